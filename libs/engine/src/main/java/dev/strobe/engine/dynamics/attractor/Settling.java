package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Finds what runs settle on, for every analysis and every kind of model. A run that has not settled
 * is continued for as long as {@link Lengths} allows, and each stretch is judged by the same rules.
 */
public final class Settling {
  private Settling() {}

  /** A run, and the length of the stretch that is to follow; 0 if none is. */
  private record Progress(Judged judged, double next) {}

  /**
   * Stretches that begin before the model's transients are over are moved to after them. A limit
   * set that is decided belongs to the system that its point follows {@link Dynamics#inTheLongRun}.
   */
  public static List<Judged> of(
      Dynamics written, List<Orbit> stretches, Patience patience, ReplayLog replay) {
    BiFunction<Dynamics, List<Orbit>, List<Judged>> simplified =
        (dynamics, alike) ->
            inTheLongRun(
                dynamics, map(alike, each -> dynamics.adopted(written, each)), patience, replay);
    return replay.all(
        Judged[].class,
        () -> Batches.byKey(stretches, each -> written.at(each.parameters()), simplified));
  }

  /** The same for the stretches that follow some which are discarded, and are as long. */
  public static List<Judged> after(
      Dynamics dynamics, List<Orbit> discarded, Patience patience, ReplayLog replay) {
    List<Solution> runs = dynamics.advance(discarded, replay);
    return of(
        dynamics,
        Batches.each(
            runs,
            k ->
                runs.get(k).failure() == null
                    ? discarded.get(k).from(runs.get(k).state())
                    : discarded.get(k)),
        patience,
        replay);
  }

  /** Forcing that never settles has no long run to wait for, and may not be known any further. */
  private static List<Judged> inTheLongRun(
      Dynamics dynamics, List<Orbit> stretches, Patience patience, ReplayLog replay) {
    return Batches.byKey(
        stretches,
        stretch -> LongRun.isInReach(dynamics, stretch),
        (inReach, some) ->
            inReach
                ? follow(
                    dynamics.eventual(), LongRun.moved(dynamics, some, replay), patience, replay)
                : follow(dynamics, some, Patience.NONE, replay));
  }

  private static List<Judged> follow(
      Dynamics dynamics, List<Orbit> stretches, Patience patience, ReplayLog replay) {
    List<Judged> first =
        replay.all(Judged[].class, () -> LimitSetClassifier.of(dynamics, stretches, replay));
    UnaryOperator<List<Progress>> onward =
        open -> {
          List<Judged> later =
              LimitSetClassifier.of(
                  dynamics, map(open, each -> each.judged.onward().lasting(each.next)), replay);
          // A continuation that fails, as by overflow, has nothing to add.
          return Batches.each(
              open,
              k ->
                  later.get(k).hasFailed()
                      ? new Progress(open.get(k).judged, 0)
                      : plan(dynamics, later.get(k).after(open.get(k).judged), patience));
        };
    List<Progress> planned = map(first, each -> plan(dynamics, each, patience));
    return map(
        Batches.inLockstep(replay, Progress[].class, planned, each -> each.next == 0, onward),
        Progress::judged);
  }

  private static Progress plan(Dynamics dynamics, Judged run, Patience patience) {
    if (!run.isHeldUpBy(Obstacle.Kind.UNSETTLED) && !run.isHeldUpBy(Obstacle.Kind.RISING)) {
      return new Progress(run, 0);
    }
    Lengths lengths = Lengths.of(dynamics, run.stretch());
    return new Progress(
        run,
        lengths.onward(
            patience, run.rounds(), run.stretch().duration(), run.steps(), run.remaining()));
  }
}
