package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Frame;
import dev.strobe.engine.solver.State;
import dev.strobe.engine.solver.Track;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * What one trip along an orbit does to its start, to first order. Coordinates are the logarithm of
 * a relative species, and any other in units of its own size.
 */
public final class ReturnMap {
  private final Orbit orbit;
  private final Track track;
  private final boolean[] relative;
  private final double[] units;
  private final double[] miss;

  private ReturnMap(Orbit orbit, Track track, boolean[] relative) {
    this.orbit = orbit;
    this.track = track;
    this.relative = relative;
    State start = orbit.start();
    State end = track.state();
    units = new double[start.size()];
    Arrays.setAll(units, i -> Math.max(Math.abs(start.value(i)), Math.abs(end.value(i))));
    double floor = 1e-4 * Arrays.stream(units).max().orElse(0);
    Arrays.setAll(units, i -> relative[i] || floor == 0 ? 1 : Math.max(units[i], floor));
    miss = new double[units.length];
    Arrays.setAll(
        miss,
        i ->
            relative[i]
                ? end.sign(i) == start.sign(i)
                    ? end.log(i) - start.log(i)
                    : Double.NEGATIVE_INFINITY
                : (end.value(i) - start.value(i)) / units[i]);
  }

  public static List<ReturnMap> of(Dynamics dynamics, List<Orbit> orbits, Journal journal) {
    Flow flow = dynamics.flow(Flow.Tangent.MONODROMY);
    List<Track> tracks = orbits.stream().map(orbit -> orbit.launch(flow)).toList();
    List<boolean[]> relative = orbits.stream().map(o -> dynamics.relative(o.start())).toList();
    for (int k = 0; k < tracks.size(); k++) {
      tracks.get(k).frame().relative(relative.get(k));
    }
    journal.fly(flow, tracks);
    return Batches.each(orbits, k -> new ReturnMap(orbits.get(k), tracks.get(k), relative.get(k)));
  }

  public boolean failed() {
    return track.failure() != null;
  }

  public boolean isRelative(int species) {
    return relative[species];
  }

  /** The size that counts as 1 for a species that is not relative. */
  public double unit(int species) {
    return units[species];
  }

  /** From the start to the end. */
  public double[] miss() {
    return miss.clone();
  }

  /** The monodromy matrix. */
  public RealMatrix derivative() {
    Frame frame = track.frame();
    int n = units.length;
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int c = 0; c <= j; c++) {
          double entry = frame.basis()[c][i];
          matrix[i][j] += entry == 0 ? 0 : entry * frame.triangle()[c][j] * units[j] / units[i];
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  /** The derivative of the end by the duration. */
  public double[] velocity() {
    double[] velocity = track.frame().velocity().clone();
    Arrays.setAll(velocity, i -> velocity[i] / units[i]);
    return velocity;
  }

  /** The start, moved in these coordinates. */
  public State moved(double[] step) {
    State state = orbit.start();
    for (int i = 0; i < units.length; i++) {
      if (step[i] != 0) {
        state =
            relative[i]
                ? state.grown(i, step[i])
                : state.with(i, state.value(i) + step[i] * units[i]);
      }
    }
    return state;
  }

  /** The largest absolute value. */
  public static double size(double[] vector) {
    double size = 0;
    for (double entry : vector) {
      size = Math.max(size, Math.abs(entry));
    }
    return size;
  }
}
