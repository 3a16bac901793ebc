package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;

/**
 * The leading Floquet multipliers of a periodic orbit, where delays make them infinitely many.
 * {@link NearbyRuns} go round the orbit, and a trip's map is projected on the directions that they
 * span. Twins change sides from round to round, and a multiplier counts only once two rounds agree.
 */
public final class SubspaceIteration {

  /** Further directions, which speed up the convergence of those that are wanted. */
  private static final int GUARDS = 4;

  private static final int MOST_ROUNDS = 24;

  /** A multiplier that changes by less than this share between two rounds is listed. */
  private static final double USABLE = 100 * Tolerances.CONVERGED;

  /** A trip so far, and the matrix by which the directions have grown since it began. */
  private record Trip(NearbyRuns runs, double[][] growth) {}

  /**
   * The iteration so far.
   *
   * @param latest the multipliers of the latest round
   * @param agreed those of them that the round before bore out
   */
  private record Round(
      NearbyRuns runs,
      int number,
      List<Multiplier> latest,
      List<Multiplier> agreed,
      boolean done) {}

  private SubspaceIteration() {}

  /** How many values of an endless spectrum are wanted. */
  public static int wanted(int species) {
    return Math.max(4, species);
  }

  /**
   * As far as they converge.
   *
   * @param units for each species the size against which a difference counts, or 0 for its value
   */
  public static List<Multiplier> of(
      Dynamics written, Orbit orbit, double[] units, ReplayLog replay) {
    Dynamics dynamics = written.atTolerance(Tolerances.FINEST);
    int wanted = wanted(units.length);
    double time = Lengths.covering(2 * Lengths.of(written, orbit).delay(), orbit.duration());
    NearbyRuns first = NearbyRuns.beside(dynamics, orbit.lasting(time), units, wanted + GUARDS, 1);
    UnaryOperator<Round> round =
        before -> {
          double end = before.runs.time() + time;
          NearbyRuns opening = travel(dynamics, before.runs, end - orbit.duration(), replay).runs;
          Trip trip = travel(dynamics, opening, end, replay);
          if (trip.runs.twins().isEmpty()) {
            return new Round(trip.runs, before.number, before.latest, before.agreed, true);
          }
          List<Multiplier> found =
              projected(trip, opening.directions(dynamics), trip.runs.directions(dynamics));
          int converged = agreeing(found, before.latest, Tolerances.CONVERGED, wanted).size();
          boolean done =
              converged >= Math.min(wanted, found.size()) || before.number + 1 == MOST_ROUNDS;
          return new Round(
              trip.runs.mirrored(dynamics),
              before.number + 1,
              found,
              agreeing(found, before.latest, USABLE, wanted),
              done);
        };
    return replay.repeat(
            Round.class,
            new Round(first, 0, List.of(), List.of(), first.twins().isEmpty()),
            Round::done,
            round)
        .agreed;
  }

  private static Trip travel(Dynamics dynamics, NearbyRuns from, double end, ReplayLog replay) {
    UnaryOperator<Trip> leg =
        before -> {
          NearbyRuns next =
              NearbyRuns.advance(dynamics, List.of(before.runs), k -> end, replay).get(0);
          int count = next.twins().size();
          double[][] growth = new double[count][count];
          for (int i = 0; i < count; i++) {
            for (int k = i; k < count; k++) {
              for (int j = k; j < count; j++) {
                growth[i][j] += next.growth()[i][k] * before.growth[k][j];
              }
            }
          }
          return new Trip(next, growth);
        };
    double[][] none =
        MatrixUtils.createRealIdentityMatrix(Math.max(1, from.twins().size())).getData();
    return replay.repeat(Trip.class, new Trip(from, none), trip -> trip.runs.isOverBy(end), leg);
  }

  /** The trip's map on the directions that it opened with. */
  private static List<Multiplier> projected(Trip trip, double[][] opening, double[][] closing) {
    List<double[]> overlaps =
        Arrays.stream(closing)
            .map(
                end ->
                    Arrays.stream(opening, 0, closing.length)
                        .mapToDouble(start -> MathArrays.linearCombination(start, end))
                        .toArray())
            .toList();
    return Multiplier.of(List.of(trip.growth), overlaps);
  }

  /** The leading ones that another round has too, and never half of a complex pair. */
  private static List<Multiplier> agreeing(
      List<Multiplier> found, List<Multiplier> other, double within, int wanted) {
    int count = 0;
    while (count < found.size() && (count < wanted || found.get(count).sin() < 0)) {
      Multiplier own = found.get(count);
      if (other.stream().noneMatch(m -> m.isNear(own, within))) {
        break;
      }
      count++;
    }
    return List.copyOf(found.subList(0, count));
  }
}
