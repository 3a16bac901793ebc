package dev.strobe.engine.solver.state;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A state with all that its future depends on, as something to measure and to change: the species
 * now and, where a delay reads them, earlier. The mathematics of the long run goes through this, so
 * that it is the same with delays and without.
 */
public interface FullState {
  /** What is added to a species so long ago, given its value then; both over {@code 2^exponent}. */
  interface Change {
    double of(int species, double ago, double value, double exponent);
  }

  State state();

  /** How far back it reaches: the longest delay. */
  double length();

  /** The state with each species multiplied by a whole power of 2, now and earlier. */
  State scaled(IntToDoubleFunction twos);

  /** The state in which some species, one bit each, have always had the given values. */
  State holding(long species, IntToDoubleFunction values);

  /** A species so long ago, as far as that is kept. */
  double value(int species, double ago);

  /** A species now and at some earlier instants, divided by {@code 2^exponent}. */
  double[] samples(int species, double exponent);

  /** The exponent at which all of a species' samples fit into doubles. */
  double scale(int species);

  /** The state with a smooth change made to its past and its present. */
  State changed(Change change);

  /**
   * For each row of weights, this state plus the weighted differences of some nearby ones from it.
   * They belong to the same model, and each is seen from its own time.
   */
  List<State> plus(double[][] weights, List<FullState> nearby);

  /**
   * From this state to another. Each species' present counts as much as all of its past.
   *
   * @param units for each species the size against which a difference counts, or 0 for its value
   */
  default double[] difference(FullState other, double[] units) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int i = 0; i < units.length; i++) {
      double exponent = units[i] == 0 ? scale(i) : 0;
      double[] own = samples(i, exponent);
      double[] theirs = other.samples(i, exponent);
      for (int k = 0; k < own.length; k++) {
        double unit =
            (units[i] == 0 ? Math.abs(own[k]) : units[i])
                * (k == 0 ? 1 : Math.sqrt(own.length - 1.0));
        all.add(unit > 1e-290 ? (theirs[k] - own[k]) / unit : 0);
      }
    }
    return all.build().toArray();
  }
}
