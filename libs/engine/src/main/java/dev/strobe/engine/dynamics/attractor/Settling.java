package dev.strobe.engine.dynamics.attractor;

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
import java.util.function.Function;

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
    return List.of(
        replay.once(
            Judged[].class,
            () ->
                Batches.byKey(
                        stretches,
                        stretch -> written.at(stretch.parameters()),
                        (dynamics, alike) ->
                            Batches.<Orbit, Boolean, Judged>byKey(
                                alike.stream()
                                    .map(stretch -> dynamics.adopted(written, stretch))
                                    .toList(),
                                stretch -> LongRun.isInReach(dynamics, stretch),
                                // Forcing that never settles has no long run to wait for, and may
                                // not be known any further.
                                (inReach, some) ->
                                    inReach
                                        ? follow(
                                            dynamics.eventual(),
                                            LongRun.moved(dynamics, some, replay),
                                            patience,
                                            replay)
                                        : follow(dynamics, some, Patience.NONE, replay)))
                    .toArray(Judged[]::new)));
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

  private static List<Judged> follow(
      Dynamics dynamics, List<Orbit> stretches, Patience patience, ReplayLog replay) {
    Function<Judged, Progress> plan =
        judged -> {
          Obstacle obstacle = judged.limitSet().obstacle();
          return new Progress(
              judged,
              obstacle == null || !obstacle.mayPass()
                  ? 0
                  : Lengths.of(dynamics, judged.stretch())
                      .onward(
                          patience,
                          judged.rounds(),
                          judged.stretch().duration(),
                          judged.steps(),
                          judged.remaining()));
        };
    List<Progress> first =
        List.of(
            replay.once(
                Progress[].class,
                () ->
                    LimitSetClassifier.of(dynamics, stretches, replay).stream()
                        .map(plan)
                        .toArray(Progress[]::new)));
    return Batches.inLockstep(
            replay,
            Progress[].class,
            first,
            each -> each.next == 0,
            open -> {
              List<Judged> later =
                  LimitSetClassifier.of(
                      dynamics,
                      open.stream()
                          .map(
                              each ->
                                  each.judged
                                      .stretch()
                                      .from(each.judged.limitSet().state())
                                      .lasting(each.next))
                          .toList(),
                      replay);
              return Batches.each(
                  open,
                  k -> {
                    Judged now = later.get(k);

                    // A continuation that fails, as by overflow, has nothing to add.
                    return now.hasFailed()
                        ? new Progress(open.get(k).judged, 0)
                        : plan.apply(
                            new Judged(
                                now.limitSet(),
                                now.stretch(),
                                now.steps(),
                                now.remaining(),
                                open.get(k).judged.rounds() + 1));
                  });
            })
        .stream()
        .map(Progress::judged)
        .toList();
  }
}
