package dev.strobe.engine.analysis.reproduction;

import dev.strobe.engine.numerics.Crossing;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the factor of the births at which rare pests neither grow nor decline. It is a
 * value that says which factor to try next, so that the searches of many points share the lanes.
 *
 * @param trials the hardiest pest's growth at each factor, in the order in which they were tried;
 *     the first is 1
 * @param tolerance how finely the factor is located, relative to its size
 * @param error why the search cannot go on
 */
record NeutralFactor(List<Crossing.Trial> trials, double tolerance, @Nullable String error) {
  /** Below this, what is left of the births drowns in the rounding of their subtraction. */
  private static final double LEAST = 1e-6;

  private static final double GREATEST = 1e12;
  private static final double LONGEST_STRIDE = 16;

  NeutralFactor failed(String reason) {
    return new NeutralFactor(trials, tolerance, reason);
  }

  NeutralFactor with(Crossing.Trial trial) {
    for (Crossing.Trial other : trials) {
      double rise =
          Math.signum(trial.place() - other.place())
              * (trial.value().value() - other.value().value());
      if (rise < -10 * (trial.value().error() + other.value().error())) {
        return failed(
            "With more of these births a few pests grow more slowly, so they are not births alone. Leave out the terms that are deaths.");
      }
    }
    return new NeutralFactor(
        Stream.concat(trials.stream(), Stream.of(trial)).toList(), tolerance, null);
  }

  /** The factor to try next; NaN if the search is over. */
  double next() {
    return error != null ? Double.NaN : crossing().map(Crossing::next).orElseGet(this::outward);
  }

  /** The search between the first two factors at which pests were seen to grow and to decline. */
  Optional<Crossing> crossing() {
    Crossing.Trial before = trials.get(0);
    for (Crossing.Trial trial : trials) {
      Crossing.Trial other = before;
      if (trial.value().sign() * other.value().sign() < 0) {
        Stream<Crossing.Trial> between =
            trials.stream()
                .filter(t -> (t.place() - other.place()) * (trial.place() - t.place()) > 0);
        return Optional.of(
            new Crossing(
                Stream.concat(Stream.of(other, trial), between).toList(),
                tolerance * Math.min(other.place(), trial.place())));
      }
      before = trial.value().sign() == 0 ? before : trial;
    }
    return Optional.empty();
  }

  /** A stride beyond all trials: a little past where the last two point, if they point anywhere. */
  private double outward() {
    DoubleSummaryStatistics tried =
        trials.stream().mapToDouble(Crossing.Trial::place).summaryStatistics();
    boolean down = trials.stream().noneMatch(t -> t.value().sign() < 0) && tried.getMin() > LEAST;
    if (!down
        && (trials.stream().anyMatch(t -> t.value().sign() > 0) || tried.getMax() >= GREATEST)) {
      return Double.NaN;
    }
    double stride = 2;
    if (trials.size() > 1) {
      double aim = Crossing.secant(trials.get(trials.size() - 2), trials.get(trials.size() - 1));
      double aimed = 1.25 * (down ? tried.getMin() / aim : aim / tried.getMax());
      stride = aimed > 1 ? Math.max(2, Math.min(LONGEST_STRIDE, aimed)) : LONGEST_STRIDE;
    }
    return down
        ? Math.max(LEAST, tried.getMin() / stride)
        : Math.min(GREATEST, tried.getMax() * stride);
  }
}
