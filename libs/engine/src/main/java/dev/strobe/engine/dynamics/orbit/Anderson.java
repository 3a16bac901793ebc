package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * Closes nearly periodic orbits of a known duration where there is no tangent for Newton's method,
 * as with delays. It runs on, turn after turn, and starts each turn from the combination of the
 * latest ends that would have missed least (Anderson, 1965). So it reaches in a few turns what a
 * slow species would take thousands to settle on.
 */
public final class Anderson {
  private static final int MOST_TURNS = 24;

  /** So many of the latest turns are combined. */
  private static final int DEPTH = 6;

  /**
   * A guess at an orbit.
   *
   * @param turn whole trips round it, the more the slower the motion settles
   * @param units for each species the size against which a difference counts, or 0 for its value
   */
  public record Guess(Orbit turn, double[] units) {}

  /** The ends of the latest turns and their misses, the last first. */
  private record Attempt(
      Guess next, List<State> ends, List<double[]> misses, int turns, boolean closed) {}

  private Anderson() {}

  /**
   * For each guess a state of the closed orbit, some whole turns later, if the method converges.
   */
  public static List<Optional<State>> close(
      Dynamics written, List<Guess> guesses, ReplayLog replay) {
    Dynamics dynamics = written.allowingNegatives().atTolerance(Tolerances.FINE);
    UnaryOperator<List<Attempt>> turn =
        open -> {
          List<Solution> runs = dynamics.advance(map(open, attempt -> attempt.next.turn), replay);
          return Batches.each(open, k -> after(dynamics, open.get(k), runs.get(k)));
        };
    List<Attempt> first = map(guesses, guess -> new Attempt(guess, List.of(), List.of(), 0, false));
    List<Attempt> last =
        Batches.inLockstep(
            replay, Attempt[].class, first, each -> each.closed || each.turns >= MOST_TURNS, turn);
    return map(last, each -> Optional.of(each.next.turn.start()).filter(state -> each.closed));
  }

  private static Attempt after(Dynamics dynamics, Attempt before, Solution run) {
    if (run.failure() != null) {
      return new Attempt(before.next, List.of(), List.of(), MOST_TURNS, false);
    }
    Orbit turn = before.next.turn;
    double[] units = before.next.units;
    Function<State, FullState> full = state -> dynamics.full(turn.parameters(), state);
    FullState end = full.apply(run.state());
    double[] miss = full.apply(turn.start()).difference(end, units);
    double[][] weights = {weights(miss, before.misses, dynamics.tolerances().ofGrowth(0))};
    State next = end.plus(weights, map(before.ends, full)).get(0);
    double step = Norms.maximum(end.difference(full.apply(next), units));
    // The first miss alone does not tell how far a slow species has to go.
    boolean closed =
        before.turns > 0
            && step <= Tolerances.CLOSED / 10
            && Norms.maximum(miss) <= dynamics.tolerances().ofGrowth((double) run.steps());
    int turns = step < Tolerances.ELSEWHERE ? before.turns + 1 : MOST_TURNS;
    Guess guess = new Guess(turn.from(closed || before.turns == 0 ? run.state() : next), units);
    return new Attempt(
        guess, latest(run.state(), before.ends), latest(miss, before.misses), turns, closed);
  }

  /**
   * By least squares, in which a difference between misses that is only noise counts for nothing.
   */
  private static double[] weights(double[] miss, List<double[]> earlier, double noise) {
    if (earlier.isEmpty()) {
      return new double[0];
    }
    RealMatrix system = MatrixUtils.createRealMatrix(miss.length + earlier.size(), earlier.size());
    for (int k = 0; k < earlier.size(); k++) {
      system.setColumn(
          k, Arrays.copyOf(MathArrays.ebeSubtract(miss, earlier.get(k)), system.getRowDimension()));
      system.setEntry(miss.length + k, k, noise);
    }
    return new SingularValueDecomposition(system)
        .getSolver()
        .solve(new ArrayRealVector(Arrays.copyOf(miss, system.getRowDimension()), false))
        .toArray();
  }

  private static <T> List<T> latest(T last, List<T> earlier) {
    return Stream.concat(Stream.of(last), earlier.stream()).limit(DEPTH).toList();
  }
}
