package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.dynamics.SpeciesSets.has;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run, with the statistics of each species on it.
 *
 * @param stretch as it was solved: a whole number of sampling periods, where there are any
 * @param recent each species' last stroboscopic values
 * @param units for each species the size against which a difference counts, or 0 to compare
 *     logarithms
 * @param steps how many the solver took
 * @param latePulses how many pulses fired in the second half
 * @param obstacle why the trends mean nothing
 */
public record OrbitSegment(
    Orbit stretch,
    ForcingPeriod forcing,
    State end,
    List<Trend> trends,
    double[][] recent,
    double[] units,
    long steps,
    long latePulses,
    @Nullable Obstacle obstacle) {

  /** Samples in a stretch that no calendar or forcing divides. */
  private static final int FREE_SAMPLES = 2048;

  public static List<OrbitSegment> of(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    return replay.all(
        OrbitSegment[].class,
        () -> {
          List<ForcingPeriod> forcings =
              map(stretches, each -> dynamics.forcing(each.parameters()));
          List<Orbit> solved =
              Batches.each(stretches, k -> inWholePeriods(stretches.get(k), forcings.get(k)));
          List<SegmentStatistics> all =
              Batches.each(solved, k -> statistics(dynamics, solved.get(k), forcings.get(k)));
          List<Solution> runs =
              Batches.each(
                  solved, k -> solved.get(k).start(dynamics.flow()).observedBy(all.get(k)));
          replay.integrate(dynamics.flow(), runs);
          return Batches.each(
              runs, k -> of(dynamics, solved.get(k), forcings.get(k), runs.get(k), all.get(k)));
        });
  }

  private static OrbitSegment of(
      Dynamics dynamics,
      Orbit stretch,
      ForcingPeriod forcing,
      Solution run,
      SegmentStatistics seen) {
    List<Trend> trends = Batches.each(dynamics.model().species(), seen::trend);
    double[][] recent = Batches.each(trends, seen::recent).toArray(double[][]::new);
    double[] units = units(dynamics, stretch.from(run.state()), trends);
    Obstacle obstacle = run.failure() == null ? tooShort(stretch, forcing) : Obstacle.of(run);
    return new OrbitSegment(
        stretch,
        forcing,
        run.state(),
        trends,
        recent,
        units,
        run.steps(),
        seen.latePulses(),
        obstacle);
  }

  private static SegmentStatistics statistics(
      Dynamics dynamics, Orbit stretch, ForcingPeriod forcing) {
    return forcing.drives()
        ? new SegmentStatistics(
            stretch,
            spacing(dynamics, forcing),
            Math.round(stretch.duration() / forcing.samplingPeriod()))
        : new SegmentStatistics(stretch, stretch.duration() / FREE_SAMPLES, FREE_SAMPLES);
  }

  private static @Nullable Obstacle tooShort(Orbit stretch, ForcingPeriod forcing) {
    long needed = Lengths.fewestPeriods(forcing);
    String reason =
        "The kept time is too short to show a trend. Keep at least " + needed + " periods.";
    boolean lacks =
        forcing.drives() && Math.round(stretch.duration() / forcing.samplingPeriod()) < needed;
    return lacks ? new Obstacle(Obstacle.Kind.TOO_SHORT, reason) : null;
  }

  /** With what has been made of it. */
  Judged judged(LimitSet limitSet, double remaining) {
    return new Judged(limitSet, stretch, steps, remaining, 0);
  }

  /** The same for the residents of a face, in their own system. */
  OrbitSegment on(Face face) {
    long residents = SpeciesSets.first(units.length) & ~face.absent();
    List<Trend> own = SpeciesSets.each(residents, trends::get);
    double[][] samples = SpeciesSets.each(residents, i -> recent[i]).toArray(double[][]::new);
    double[] sizes =
        Arrays.stream(SpeciesSets.members(residents)).mapToDouble(i -> units[i]).toArray();
    State last = face.narrow(onward()).start();
    return new OrbitSegment(
        stretch.from(last), forcing, last, own, samples, sizes, steps, latePulses, obstacle);
  }

  /** The time between samples, or 0 for each period's end. */
  static double spacing(Dynamics dynamics, ForcingPeriod forcing) {
    return dynamics.model().period() == null ? forcing.samplingPeriod() : 0;
  }

  private static Orbit inWholePeriods(Orbit stretch, ForcingPeriod forcing) {
    double samplingPeriods =
        Math.max(1, Math.floor(stretch.duration() / forcing.samplingPeriod() + 1e-6));
    return forcing.drives() ? stretch.lasting(samplingPeriods * forcing.samplingPeriod()) : stretch;
  }

  /** Those of some species that are still there, one bit each. */
  long living(long species) {
    return species & end.present();
  }

  /** The variables whose trends pass a test, one bit each. */
  long those(Predicate<Trend> test) {
    return SpeciesSets.where(
        SpeciesSets.first(trends.size()), i -> obstacle == null && test.test(trends.get(i)));
  }

  /** A further time in words, for a hint. */
  String more(Dynamics dynamics, double time) {
    boolean inPeriods = dynamics.model().period() != null;
    double amount = inPeriods ? time / forcing.samplingPeriod() : time;
    BigDecimal rounded =
        BigDecimal.valueOf(inPeriods ? Math.ceil(amount) : amount)
            .round(new MathContext(2, RoundingMode.UP));
    return rounded.stripTrailingZeros().toPlainString()
        + (inPeriods ? " more periods" : " more units of time");
  }

  /** A stretch as long as this one, from its end. */
  Orbit onward() {
    return stretch.from(end);
  }

  /**
   * What exponents are asked of a stretch that is like this one. The species that keep coming back
   * are disturbed by fractions of themselves, and the others by fractions of the sizes that they
   * reach.
   */
  Exponents.Request exponents(Dynamics dynamics, Orbit along, int wanted) {
    boolean[] relative = dynamics.relative(along.start());
    double[] sizes =
        Magnitudes.of(dynamics).at(along, trends.stream().mapToDouble(Trend::size).toArray());
    for (int i = 0; i < sizes.length; i++) {
      Trend trend = trends.get(i);
      boolean dipsDeep =
          trend.lowest() < -500 && Double.isFinite(trend.lowest()) && !trend.signed();
      boolean recurs =
          (relative[i] || dipsDeep)
              && along.start().sign(i) != 0
              && !trend.drifts()
              && !trend.falls()
              && !trend.absent();
      sizes[i] = recurs ? 0 : sizes[i];
    }
    return new Exponents.Request(along, sizes, wanted);
  }

  private static double[] units(Dynamics dynamics, Orbit onward, List<Trend> trends) {
    double[] units =
        Magnitudes.of(dynamics).at(onward, trends.stream().mapToDouble(Trend::size).toArray());
    boolean[] relative = dynamics.relative(onward.start());
    for (int i = 0; i < units.length; i++) {
      Trend trend = trends.get(i);
      // What rounding holds near 0 may keep its sign, and yet its logarithm means nothing.
      boolean population =
          !trend.signed() && Double.isFinite(trend.lowest()) && has(dynamics.species(), i);
      units[i] = population && (relative[i] || trend.size() > 1e-6 * units[i]) ? 0 : units[i];
    }
    return units;
  }

  /** The largest difference between two states, each species in its unit. */
  static double distance(State a, State b, double[] units) {
    double distance = 0;
    for (int i = 0; i < units.length; i++) {
      if (a.sign(i) != 0 || b.sign(i) != 0) {
        double apart = units[i] == 0 ? a.log(i) - b.log(i) : (a.value(i) - b.value(i)) / units[i];
        distance = FastMath.max(distance, Math.abs(apart));
      }
    }
    return distance;
  }
}
