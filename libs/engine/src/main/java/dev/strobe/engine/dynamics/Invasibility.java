package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attractor on a face, and how each absent species fares there when it is rare.
 *
 * @param state of the whole system, after a period's last pulse
 * @param periods how many the orbit lasts, or 0 if it does not repeat
 * @param multipliers of the whole system over those periods
 * @param rates by species: the log growth per period of an absent one, else NaN
 * @param errors by species: how far the rate may be off
 * @param error why nothing is known; the other fields then mean nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Invasibility(
    Fate.Kind kind,
    State state,
    int periods,
    List<Multiplier> multipliers,
    double[] rates,
    double[] errors,
    @Nullable String error) {

  static Invasibility unknown(State state, @Nullable String error) {
    return new Invasibility(
        Fate.Kind.UNDECIDED, state, 0, List.of(), new double[0], new double[0], error);
  }

  /** 1 if an absent species invades, -1 if it cannot, 0 if its rate is too near 0 to tell. */
  public int sign(int species) {
    return Math.abs(rates[species]) > errors[species] ? (int) Math.signum(rates[species]) : 0;
  }
}
