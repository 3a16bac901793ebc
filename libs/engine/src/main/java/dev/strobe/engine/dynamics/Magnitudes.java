package dev.strobe.engine.dynamics;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.numerics.Blocks;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The natural size of each species near a state, against which a difference in it is measured.
 *
 * <p>A species' own value will not do where it passes through 0, or where rounding holds it near 0.
 * Nor will another species' value, which has other units. So the sizes of the others are converted
 * by the model's own coefficients, and change with the units as the species itself does.
 */
public final class Magnitudes {
  /** The share of what the others can do to a species below which its own value is no measure. */
  private static final double FLOOR = 1e-4;

  /** A size up to this is none. */
  private static final double LEAST = 1e-290;

  private final int n;

  /**
   * A parameter that pulses set may fade to 0, so it counts against the size at which it matters.
   */
  private final long holders;

  /** For each species its slope, the slope's gradient, and how far pulses pass the others on. */
  private final Formulas formulas;

  private Magnitudes(Model model) {
    n = model.species().size();
    holders = model.holders();
    List<Expr> outputs = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Expr equation = RemovableSingularities.regular(model.equations().get(i));
      outputs.add(equation);
      model.species().forEach(by -> outputs.add(Derivative.of(equation, by)));
      for (String by : model.species()) {
        Expr passed = Expr.ZERO;
        for (Pulse pulse : model.pulses()) {
          Expr after = pulse.set().get(model.species().get(i));
          if (after != null && !pulse.ends()) {
            passed = passed.plus(Derivative.of(RemovableSingularities.regular(after), by).abs());
          }
        }
        outputs.add(passed);
      }
    }
    formulas = Formulas.of(model.inputs(), outputs);
  }

  public static Magnitudes of(Dynamics dynamics) {
    return dynamics.derive(Magnitudes.class, () -> new Magnitudes(dynamics.undelayed().model()));
  }

  /** A positive size for each species at the start of a stretch. */
  public double[] at(Orbit stretch) {
    return at(stretch, stretch.start().values());
  }

  /**
   * The same, given the sizes that the species are known to reach. One that is 0, and that nothing
   * brings in, gets the size at which it would matter to another or to itself.
   */
  public double[] at(Orbit stretch, double[] known) {
    return at(stretch, known, FLOOR);
  }

  /**
   * For a species that is 0 at t = 0, the size that the others soon give it, or at which it
   * matters.
   */
  double[] typical(double[] parameters, double[] start) {
    Orbit endless = new Orbit(parameters, State.initial(start), Double.POSITIVE_INFINITY);
    double slowest =
        Arrays.stream(responseTimes(evaluate(endless, start)))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double[] sizes = at(endless.lasting(slowest), start, 1);
    Arrays.setAll(sizes, i -> start[i] == 0 ? sizes[i] : Math.abs(start[i]));
    return sizes;
  }

  private double[] at(Orbit stretch, double[] known, double floor) {
    double[] values = evaluate(stretch, stretch.start().values());
    double[] own = responseTimes(values);
    double[] times = new double[n];
    Arrays.setAll(times, i -> Math.min(own[i], stretch.duration()));
    double[] reach = new double[n];
    Arrays.setAll(reach, i -> Math.abs(known[i]));
    for (int round = 0; round < Math.min(n, 3); round++) {
      double[] before = reach.clone();
      for (int i = 0; i < n; i++) {
        reach[i] = Math.max(reach[i], Math.abs(values[i * (2 * n + 1)]) * times[i]);
        for (int j = 0; j < n; j++) {
          reach[i] = Math.max(reach[i], j == i ? 0 : effect(values, times, i, j) * before[j]);
        }
      }
    }
    double[] sizes = new double[n];
    Arrays.setAll(sizes, i -> Math.max(Math.abs(known[i]), floor * reach[i]));
    long absent = SpeciesSets.where(SpeciesSets.first(n), i -> !(sizes[i] > LEAST));
    // The ratios of absent life stages are those of their own times, however short the stretch.
    Arrays.setAll(
        times, i -> SpeciesSets.has(absent, i) && own[i] < 1e9 * times[i] ? own[i] : times[i]);
    convert(values, times, sizes);
    for (int i = 0; i < n; i++) {
      if (!(sizes[i] > LEAST)) {
        // Absent life stages matter to none that is there, and yet have their ratios.
        sizes[i] = 1;
        convert(values, times, sizes);
      }
    }
    if (Long.bitCount(absent) > 1) {
      balance(values, times, sizes, absent);
    }
    Arrays.setAll(sizes, i -> sizes[i] > LEAST && sizes[i] < 1e290 ? sizes[i] : 1);
    return sizes;
  }

  /**
   * Absent species that give rise to one another get sizes at which their links are alike, and none
   * gets a larger one. Converted one by one, a ring would have all its weakness in the last link,
   * and rounding there would move its multipliers by a high root of the error.
   */
  private void balance(double[] values, double[] times, double[] sizes, long absent) {
    double[][] links = new double[n][n];
    for (int i : SpeciesSets.members(absent)) {
      for (int j : SpeciesSets.members(absent)) {
        links[i][j] = effect(values, times, i, j);
      }
    }
    for (int[] ring : Blocks.of(links)) {
      double[] units = Blocks.balancing(links, ring);
      double scale =
          IntStream.range(0, ring.length)
              .mapToDouble(k -> sizes[ring[k]] / units[k])
              .min()
              .orElseThrow();
      for (int k = 0; k < ring.length; k++) {
        sizes[ring[k]] = scale * units[k];
      }
    }
  }

  /** Gives sizes to the species that lack one, from those that they act on. */
  private void convert(double[] values, double[] times, double[] sizes) {
    for (int round = 0; round < 2; round++) {
      for (int j = 0; j < n; j++) {
        boolean telling = sizes[j] > LEAST && (holders >>> j & 1) == 0;
        sizes[j] = telling ? sizes[j] : Math.max(sizes[j], mattering(values, times, sizes, j));
      }
    }
  }

  /** The size of a species that changes some other by its own size; 0 if it changes none. */
  private double mattering(double[] values, double[] times, double[] sizes, int species) {
    double strongest = 0;
    for (int i = 0; i < n; i++) {
      if (i != species && sizes[i] > LEAST) {
        strongest = Math.max(strongest, effect(values, times, i, species) / sizes[i]);
      }
    }
    return strongest == 0 ? 0 : 1 / strongest;
  }

  /** The Jacobian at the start of a stretch, with 0 where it is not finite. */
  public double[][] jacobian(Orbit stretch) {
    double[] values = evaluate(stretch, stretch.start().values());
    double[][] jacobian = new double[n][n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(values, i * (2 * n + 1) + 1, jacobian[i], 0, n);
    }
    return jacobian;
  }

  private double[] responseTimes(double[] values) {
    double[] times = new double[n];
    for (int i = 0; i < n; i++) {
      times[i] = Double.POSITIVE_INFINITY;
      for (int j = 0; j < n; j++) {
        double loop = Math.sqrt(slope(values, i, j)) * Math.sqrt(slope(values, j, i));
        times[i] = Math.min(times[i], 1 / loop);
      }
    }
    return times;
  }

  private double slope(double[] values, int of, int by) {
    return Math.abs(values[of * (2 * n + 1) + 1 + by]);
  }

  /** How much of one species a unit of another makes, within the former's response time. */
  private double effect(double[] values, double[] times, int of, int by) {
    return slope(values, of, by) * times[of] + values[of * (2 * n + 1) + 1 + n + by];
  }

  private double[] evaluate(Orbit stretch, double[] state) {
    double[] values = formulas.at(stretch.parameters(), stretch.start().time(), state);
    Arrays.setAll(values, k -> Double.isFinite(values[k]) ? values[k] : 0);
    return values;
  }
}
