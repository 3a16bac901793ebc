package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * The leading Floquet multipliers of a periodic orbit, where delays make them infinitely many.
 * {@link NearbyRuns} go round the orbit, and a trip's map is projected on the directions that they
 * span. Twins change sides from round to round, and a multiplier counts only once two rounds agree.
 */
public final class SubspaceIteration {
  /** The runs are solved this finely, since their differences must give five digits. */
  private static final double FINE = 1e-13;

  /** Further directions, which speed up the convergence of those that are wanted. */
  private static final int GUARDS = 4;

  private static final int MOST_ROUNDS = 24;

  /** A multiplier that changes by less than this share between two rounds is listed. */
  private static final double USABLE = 100 * Tolerances.CONVERGED;

  /**
   * A trip so far.
   *
   * @param growth of the directions since it began, each row divided by the exponential of its log
   */
  private record Trip(NearbyRuns runs, double[][] growth, double[] logs) {}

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
    Dynamics dynamics = written.atTolerance(FINE);
    int wanted = wanted(units.length);
    double time = Lengths.covering(2 * Lengths.of(written, orbit).delay(), orbit.duration());
    NearbyRuns first = NearbyRuns.beside(dynamics, orbit.lasting(time), units, wanted + GUARDS, 1);
    return replay.repeat(
            Round.class,
            new Round(first, 0, List.of(), List.of(), first.twins().isEmpty()),
            Round::done,
            before -> {
              double end = before.runs.base().start().time() + time;
              NearbyRuns opening =
                  travel(dynamics, before.runs, end - orbit.duration(), replay).runs;
              Trip trip = travel(dynamics, opening, end, replay);
              if (trip.runs.twins().isEmpty()) {
                return new Round(trip.runs, before.number, before.latest, before.agreed, true);
              }
              List<Multiplier> found =
                  projected(trip, opening.directions(dynamics), trip.runs.directions(dynamics));
              boolean done =
                  agreeing(found, before.latest, Tolerances.CONVERGED, wanted).size()
                          >= Math.min(wanted, found.size())
                      || before.number + 1 == MOST_ROUNDS;
              return new Round(
                  trip.runs.mirrored(dynamics),
                  before.number + 1,
                  found,
                  agreeing(found, before.latest, USABLE, wanted),
                  done);
            })
        .agreed;
  }

  private static Trip travel(Dynamics dynamics, NearbyRuns from, double end, ReplayLog replay) {
    int count = from.twins().size();
    double[][] identity = new double[count][count];
    IntStream.range(0, count).forEach(k -> identity[k][k] = 1);
    return replay.repeat(
        Trip.class,
        new Trip(from, identity, new double[count]),
        trip -> trip.runs.twins().isEmpty() || trip.runs.hasReached(end),
        trip ->
            grown(trip, NearbyRuns.advance(dynamics, List.of(trip.runs), k -> end, replay).get(0)));
  }

  private static Trip grown(Trip now, NearbyRuns leg) {
    int count = leg.growth().length;
    double[][] growth = new double[count][count];
    double[] logs = new double[count];
    for (int i = 0; i < count; i++) {
      logs[i] = Arrays.stream(now.logs, i, count).max().orElseThrow();
      for (int k = i; k < count; k++) {
        double factor = leg.growth()[i][k] * FastMath.exp(now.logs[k] - logs[i]);
        for (int j = k; j < count; j++) {
          growth[i][j] += factor * now.growth[k][j];
        }
      }
      double largest = Norms.maximum(growth[i]);
      MathArrays.scaleInPlace(1 / largest, growth[i]);
      logs[i] += FastMath.log(largest);
    }
    return new Trip(leg, growth, logs);
  }

  /**
   * Multipliers that lie far apart are found block by block, so that the small keep their digits.
   */
  private static List<Multiplier> projected(Trip trip, double[][] opening, double[][] closing) {
    int count = closing.length;
    double[][] overlap = new double[count][count];
    for (int i = 0; i < count; i++) {
      double[] direction = opening[i];
      Arrays.setAll(overlap[i], j -> MathArrays.linearCombination(direction, closing[j]));
    }
    List<Multiplier> all = new ArrayList<>();
    for (int from = 0, to = 1; from < count; to++) {
      if (to == count || (trip.logs[from] - trip.logs[to] > 6 && isSplit(overlap, to))) {
        all.addAll(block(trip, overlap, from, to));
        from = to;
      }
    }
    all.sort(Multiplier.ORDER);
    return all;
  }

  private static boolean isSplit(double[][] overlap, int at) {
    return Arrays.stream(overlap, at, overlap.length)
        .allMatch(row -> Norms.maximum(Arrays.copyOf(row, at)) < USABLE);
  }

  private static List<Multiplier> block(Trip trip, double[][] overlap, int from, int to) {
    double top = Arrays.stream(trip.logs, from, to).max().orElseThrow();
    List<double[]> rows = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (int k = from; k < to; k++) {
      int column = k;
      rows.add(
          MathArrays.scale(
              FastMath.exp(trip.logs[k] - top), Arrays.copyOfRange(trip.growth[k], from, to)));
      columns.add(Arrays.stream(overlap, from, to).mapToDouble(row -> row[column]).toArray());
    }
    return Multiplier.of(rows, columns).stream()
        .map(m -> new Multiplier(m.log() + top, m.cos(), m.sin()))
        .toList();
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
