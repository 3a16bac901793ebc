package dev.strobe.engine.dynamics;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Reads times from a model's formulas: its delays, its waits, and that of a typical process. */
public final class TimeScales {
  /** A rate that varies is averaged over so many times. */
  private static final int TIMES = 32;

  private final Dynamics dynamics;
  private final @Nullable Formulas delays;
  private final @Nullable Formulas arrivals;
  private final @Nullable Formulas intensities;

  private record Slopes(Formulas formulas) {}

  private TimeScales(Dynamics dynamics) {
    this.dynamics = dynamics;
    Model model = dynamics.model();
    Chance chance = model.chance();
    Map<String, Expr> rates = chance == null ? Map.of() : chance.rates();
    Function<Pulse, Expr> rate =
        pulse -> pulse.set().isEmpty() ? Expr.ZERO : rates.getOrDefault(pulse.name(), Expr.ZERO);
    List<Expr> all = map(model.pulses(), rate);
    // NaN stands for a delay that varies, which no analysis of the long run takes.
    delays =
        dynamics.hasDelays()
            ? constants(model, map(Delays.of(model), Delays.Lag::delay), Double.NaN)
            : null;
    arrivals = chance == null ? null : constants(model, all, 0);
    intensities =
        chance == null
            ? null
            : Formulas.of(model.inputs(), map(all, each -> Delays.removed(each, model)));
  }

  private static Formulas constants(Model model, List<Expr> formulas, double otherwise) {
    return Formulas.of(
        model.parameters(),
        map(formulas, each -> model.isConstant(each) ? each : Expr.number(otherwise)));
  }

  public static TimeScales of(Dynamics dynamics) {
    return dynamics.derive(TimeScales.class, () -> new TimeScales(dynamics));
  }

  /** That of each lag. */
  double[] delays(double[] parameters) {
    return delays == null ? new double[0] : delays.evaluate(parameters);
  }

  double longestDelay(double[] parameters) {
    return Norms.maximum(delays(parameters));
  }

  /**
   * For each pulse the constant rate at which it comes at random times; 0 if it has none, or sets
   * nothing.
   */
  public double[] arrivals(double[] parameters) {
    return arrivals == null ? new double[0] : arrivals.evaluate(parameters);
  }

  /**
   * The longest mean wait, over a season and without pests, for a pulse that comes at random times.
   */
  double longestLull(double[] parameters, double[] values, double season) {
    if (intensities == null) {
      return 0;
    }
    double[] free = values.clone();
    Arrays.setAll(free, i -> SpeciesSets.has(dynamics.pests(), i) ? 0 : values[i]);
    double[] sums = new double[dynamics.model().pulses().size()];
    for (int k = 0; k < TIMES; k++) {
      sums =
          MathArrays.ebeAdd(
              sums, intensities.at(parameters, season * (k + Lengths.UNEVEN) / TIMES, free));
    }
    return Arrays.stream(sums).filter(sum -> sum > 0).map(sum -> TIMES / sum).max().orElse(0);
  }

  /**
   * It stands in for the period of a model that has none, so that no answer depends on the unit of
   * time. It is a power of 2, whose multiples are exact.
   *
   * @param sizes a positive typical value of each species
   * @param among the species whose processes count, one bit each
   */
  double typical(double[] parameters, double[] sizes, long among) {
    Model model = dynamics.undelayed().model();
    Formulas slopes =
        dynamics.derive(
                Slopes.class, () -> new Slopes(Formulas.of(model.inputs(), model.equations())))
            .formulas;
    int n = sizes.length;
    double[] base = slopes.at(parameters, 0, sizes);
    double[][] jacobian = new double[n][];
    for (int j = 0; j < n; j++) {
      double[] moved = sizes.clone();
      moved[j] *= 1.001;
      jacobian[j] =
          MathArrays.scale(
              1000 / sizes[j], MathArrays.ebeSubtract(slopes.at(parameters, 0, moved), base));
      // At half its capacity a logistic species has the slope 0, and is no slower for that.
      moved[j] = sizes[j] / 2;
      double chord = (base[j] - slopes.at(parameters, 0, moved)[j]) / moved[j];
      jacobian[j][j] = Math.abs(chord) > Math.abs(jacobian[j][j]) ? chord : jacobian[j][j];
    }
    // A species' effect on itself, directly or through one other, has the unit of a rate.
    double[] rates = new double[n];
    for (int i : SpeciesSets.members(among)) {
      for (int j = 0; j < n; j++) {
        rates[i] = Math.max(rates[i], Math.sqrt(Math.abs(jacobian[i][j] * jacobian[j][i])));
      }
      rates[i] = rates[i] > 0 ? rates[i] : Math.abs(base[i] / sizes[i]);
    }
    double[] sorted = Arrays.stream(rates).filter(r -> r > 0 && r < 1e100).sorted().toArray();
    return sorted.length == 0
        ? 1
        : Math.scalb(1.0, -Math.getExponent(sorted[(sorted.length - 1) / 2]));
  }
}
