package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.orbit.PoincareSection;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A second opinion on a period: how well a plain run repeats, turn after turn. On a torus a near
 * return can be very near, but its miss adds up with each further turn.
 *
 * @param misses from one turn to the next, the largest in each quarter of the run
 * @param drift the largest distance from the first turn to any later one; NaN if the run failed, or
 *     stopped turning
 * @param end where the run stopped
 */
record RecurrenceCheck(double[] misses, double drift, long turns, State end) {

  /**
   * A run that is said to repeat.
   *
   * @param turn the run's first turn
   * @param lag how many sections a turn has
   * @param units of each species, as {@link OrbitSegment#units} gives them
   */
  record PeriodClaim(Orbit turn, PoincareSection.Cut cut, int lag, long turns, double[] units) {}

  static List<RecurrenceCheck> of(Dynamics dynamics, List<PeriodClaim> claims, ReplayLog replay) {
    return replay.all(
        RecurrenceCheck[].class,
        () ->
            Batches.byKey(
                claims,
                each -> each.cut.kind(),
                (kind, some) -> run(kind.flow(dynamics), some, replay)));
  }

  private static List<RecurrenceCheck> run(Flow flow, List<PeriodClaim> claims, ReplayLog replay) {
    List<Misses> observers = map(claims, Misses::new);
    List<Orbit> all =
        map(claims, each -> each.turn.lasting((each.turns + 1) * each.turn.duration()));
    List<Solution> runs =
        Batches.each(all, k -> all.get(k).start(flow).observedBy(observers.get(k)));
    replay.integrate(flow, runs);
    return Batches.each(claims, k -> observers.get(k).result(runs.get(k)));
  }

  /** Whether the run is back after every turn, to within what the solver's errors add up to. */
  boolean closes(double slack, double slackPerTurn) {
    return drift <= slack + slackPerTurn * (double) turns;
  }

  /** Whether the run is as near to repeating as a settled one, and does not move away. */
  boolean stays() {
    return drift < Tolerances.ELSEWHERE
        && misses[3]
            <= Math.max(4 * Tolerances.SETTLED, Math.min(misses[0], Tolerances.NEAR_RETURN));
  }

  /** Whether the misses shrink throughout, as they do on any approach, however slow. */
  boolean converges() {
    return !Double.isNaN(drift)
        && misses[3] < 0.9 * misses[0]
        && IntStream.range(1, 4).allMatch(quarter -> misses[quarter] < misses[quarter - 1]);
  }

  /** Memory: the four misses, the drift, then each species' first and latest place. */
  private static final class Misses extends PoincareSection {
    private static final int DRIFT = FREE + 4;
    private static final int PLACES = FREE + 5;

    private final PeriodClaim claim;

    Misses(PeriodClaim claim) {
      super(claim.cut, 5 + 2 * claim.units.length, claim.turn.start().time());
      this.claim = claim;
    }

    @Override
    protected void cross(long number, StateView now) {
      long turn = number / claim.lag;
      if (number % claim.lag != 0 || turn > claim.turns) {
        return;
      }
      for (int i = 0; i < claim.units.length; i++) {
        double place = place(now, i, claim.units[i]);
        int at = PLACES + 2 * i;
        if (turn == 0) {
          memory[at] = place;
        } else {
          int quarter = FREE + (int) ((turn - 1) * 4 / claim.turns);
          memory[quarter] = Math.max(memory[quarter], Math.abs(place - memory[at + 1]));
          memory[DRIFT] = Math.max(memory[DRIFT], Math.abs(place - memory[at]));
        }
        memory[at + 1] = place;
      }
    }

    RecurrenceCheck result(Solution solution) {
      boolean whole = solution.failure() == null && seen() > (claim.turns - 1) * claim.lag;
      return new RecurrenceCheck(
          Arrays.copyOfRange(memory, FREE, DRIFT),
          whole ? memory[DRIFT] : Double.NaN,
          claim.turns,
          solution.state());
    }
  }
}
