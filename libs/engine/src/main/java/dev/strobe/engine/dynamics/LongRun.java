package dev.strobe.engine.dynamics;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.forcing.Transients;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.List;

/** Takes runs through a model's {@link Transients}, to where its long run begins. */
public final class LongRun {
  private LongRun() {}

  /** When the long run begins, in whole cycles of the forcing; infinite if it is out of reach. */
  public static double start(Dynamics dynamics, double[] parameters, double[] values) {
    if (dynamics.eventual().equals(dynamics)) {
      return 0;
    }
    Lengths lengths = Lengths.of(dynamics.eventual(), parameters, values);
    double time = dynamics.horizon(parameters, values, lengths.fading(0)).time();
    return time > lengths.farthestDate(0) ? Double.POSITIVE_INFINITY : after(time, lengths);
  }

  /**
   * By how long a stretch must be put off to lie after the transients. That is infinite unless they
   * end, and soon enough to be run through.
   */
  private static double postponement(Dynamics dynamics, Orbit stretch) {
    if (dynamics.eventual().equals(dynamics)) {
      return 0;
    }
    Lengths lengths = Lengths.of(dynamics.eventual(), stretch);
    Transients.Horizon horizon =
        dynamics.horizon(
            stretch.parameters(), stretch.start().values(), lengths.fading(stretch.end()));
    if (horizon.time() > lengths.farthestDate(stretch.end())
        || horizon.remainder() > Tolerances.FADED) {
      return Double.POSITIVE_INFINITY;
    }
    return horizon.time() > stretch.start().time() ? after(horizon.time(), lengths) : 0;
  }

  /** Whether its postponement is finite. */
  public static boolean isInReach(Dynamics dynamics, Orbit stretch) {
    return Double.isFinite(postponement(dynamics, stretch));
  }

  /** Stretches that are in reach, as stretches of the limiting model. */
  public static List<Orbit> moved(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    return Batches.where(
            stretches,
            stretch -> postponement(dynamics, stretch) > 0,
            early -> {
              List<Solution> runs =
                  dynamics.advance(
                      map(early, stretch -> stretch.lasting(postponement(dynamics, stretch))),
                      replay);
              return Batches.each(early, k -> early.get(k).from(runs.get(k).state()));
            })
        .stream()
        .map(stretch -> dynamics.eventual().adopted(dynamics, stretch))
        .toList();
  }

  /** The state in which a run enters its long run; its start if that is out of reach. */
  public static State begun(Dynamics dynamics, Orbit run, ReplayLog replay) {
    return (isInReach(dynamics, run) ? moved(dynamics, List.of(run), replay).get(0) : run).start();
  }

  private static double after(double time, Lengths lengths) {
    return time > 0 ? (Math.floor(time / lengths.cycle()) + 1) * lengths.cycle() : 0;
  }
}
