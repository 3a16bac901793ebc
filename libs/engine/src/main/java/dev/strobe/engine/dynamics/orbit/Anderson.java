package dev.strobe.engine.dynamics.orbit;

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

  /** The runs are solved this finely, since the differences of their misses must mean something. */
  private static final double FINE = 1e-11;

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
    Dynamics dynamics = written.allowingNegatives().atTolerance(FINE);
    return Batches.inLockstep(
            replay,
            Attempt[].class,
            guesses.stream()
                .map(guess -> new Attempt(guess, List.of(), List.of(), 0, false))
                .toList(),
            attempt -> attempt.closed || attempt.turns >= MOST_TURNS,
            open -> {
              List<Solution> runs =
                  dynamics.advance(
                      open.stream().map(attempt -> attempt.next.turn).toList(), replay);
              return Batches.each(open, k -> after(dynamics, open.get(k), runs.get(k)));
            })
        .stream()
        .map(attempt -> Optional.of(attempt.next.turn.start()).filter(state -> attempt.closed))
        .toList();
  }

  private static Attempt after(Dynamics dynamics, Attempt before, Solution run) {
    Orbit turn = before.next.turn;
    double[] units = before.next.units;
    if (run.failure() != null) {
      return new Attempt(before.next, List.of(), List.of(), MOST_TURNS, false);
    }
    FullState end = dynamics.full(turn.parameters(), run.state());
    double[] miss = dynamics.full(turn.parameters(), turn.start()).difference(end, units);
    double noise = dynamics.tolerances().ofGrowth(0);
    double[] weights = weights(miss, before.misses, noise);
    State next =
        weights.length == 0
            ? run.state()
            : end.plus(
                    new double[][] {weights},
                    before.ends.stream()
                        .map(state -> dynamics.full(turn.parameters(), state))
                        .toList())
                .get(0);
    double step = Norms.maximum(end.difference(dynamics.full(turn.parameters(), next), units));
    boolean closed =
        Norms.maximum(miss)
                <= dynamics.tolerances().ofGrowth((double) run.steps())
                    * (weights.length == 0 ? 0.1 : 1)
            && step <= Tolerances.CLOSED / 10;
    return new Attempt(
        new Guess(turn.from(closed ? run.state() : next), units),
        latest(run.state(), before.ends),
        latest(miss, before.misses),
        step < Tolerances.ELSEWHERE ? before.turns + 1 : MOST_TURNS,
        closed);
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
