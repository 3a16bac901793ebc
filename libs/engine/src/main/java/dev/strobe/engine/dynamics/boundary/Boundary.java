package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.ResidentShooting;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Finds what the residents of a face settle on, from starts in their own system.
 *
 * <p>Most settle on an orbit as long as the span, which Newton's method finds after a period or
 * two. Only where that fails are they run for long, and judged as any run is.
 */
final class Boundary {
  private final Face face;
  private final Dynamics inside;
  private final Patience patience;

  Boundary(Face face, Patience patience) {
    this.face = face;
    this.inside = face.inside();
    this.patience = patience;
  }

  /** By the quick way, where that leads to an attracting orbit which the start is heading for. */
  List<Host> of(List<Orbit> starts, ReplayLog replay) {
    List<Host> quick = ResidentShooting.of(inside, starts, replay);
    IntPredicate attracts =
        k -> quick.get(k).closure() != Host.Closure.OPEN && !quick.get(k).repels(inside);
    boolean proven = face.residents() == 0 || ApproachCheck.isNeedless(inside);
    Function<List<Integer>, List<Boolean>> approach =
        some -> ApproachCheck.of(inside, at(starts, some), at(quick, some), replay);
    List<Boolean> reached =
        Batches.some(starts, k -> !proven && attracts.test(k), approach, attracts::test);
    List<Host> hosts =
        Batches.some(
            starts,
            k -> !reached.get(k) && quick.get(k).obstacle() == null,
            some -> byRunning(at(starts, some), replay),
            k -> proven ? quick.get(k) : quick.get(k).reached());
    return face.feelsChance()
        ? Batches.each(hosts, k -> underChance(starts.get(k), hosts.get(k)))
        : hosts;
  }

  /** By running until they have settled: briefly, which is enough for most, and then at length. */
  List<Host> byRunning(List<Orbit> starts, ReplayLog replay) {
    if (face.residents() == 0) {
      return ResidentShooting.of(inside, starts, replay);
    }
    List<Judged> brief = settled(starts, Lengths::brief, Patience.NONE, replay);
    UnaryOperator<List<Judged>> atLength =
        open -> settled(map(open, Judged::onward), Lengths::ample, patience, replay);
    return map(
        Batches.where(brief, each -> !each.attracts() && !each.hasFailed(), atLength), this::host);
  }

  private List<Judged> settled(
      List<Orbit> starts, ToDoubleFunction<Lengths> length, Patience onward, ReplayLog replay) {
    List<Orbit> discarded =
        map(starts, start -> start.lasting(length.applyAsDouble(Lengths.of(inside, start))));
    return Settling.after(inside, discarded, onward, replay);
  }

  private Host host(Judged run) {
    Obstacle obstacle = run.limitSet().obstacle();
    if (obstacle != null && !run.hasFailed()) {
      long time = (long) Math.ceil(run.limitSet().state().time());
      obstacle =
          new Obstacle(
              obstacle.kind(), "The remaining species have not settled by t = " + time + ".");
    }
    return Host.of(run.limitSet(), run.stretch(), Lengths.of(inside, run.stretch()).cycle())
        .failed(obstacle);
  }

  /**
   * Where chance moves the residents, their motion without it only saves the paths the way there.
   * It may tame what has no bound without it, or save a species that would be lost.
   */
  private Host underChance(Orbit start, Host calm) {
    if (calm.obstacle() != null) {
      return Host.open(start, 0);
    }
    State settled = calm.trip().start();
    long lost =
        SpeciesSets.where(
            inside.species(),
            i ->
                inside.isMultiplied(i)
                    && settled.log(i) < start.start().log(i) - Tolerances.VANISHING);
    // What moves only by jumps must start at a value that it can have, and not at its mean.
    Model whole = face.whole().model();
    long still =
        SpeciesSets.where(
            SpeciesSets.first(inside.size()),
            i ->
                whole
                    .equations()
                    .get(whole.species().indexOf(inside.model().species().get(i)))
                    .is(0));
    return Host.open(
        calm.trip().from(settled.withValuesOf(start.start(), lost | still)), calm.memory());
  }

  /** Where one point's starts soon are, but for those that fail or merge with an earlier one. */
  List<Orbit> distinct(List<Orbit> starts, ReplayLog replay) {
    Orbit first = starts.get(0);
    double time = Lengths.of(inside, first).brief();
    List<Orbit> distinct = new ArrayList<>();
    for (Solution run : inside.advance(map(starts, start -> start.lasting(time)), replay)) {
      if (run.failure() == null
          && distinct.stream()
              .allMatch(other -> differ(other.start(), run.state(), first.start()))) {
        distinct.add(first.from(run.state()));
      }
    }
    return distinct;
  }

  /** Whether some species that is not far below its typical size is not the same in both. */
  private static boolean differ(State a, State b, State sizes) {
    IntPredicate counts = i -> Math.max(a.log(i), b.log(i)) >= sizes.log(i) - Tolerances.VANISHING;
    return a.present() != b.present()
        || SpeciesSets.where(
                a.present(), counts.and(i -> Math.abs(a.log(i) - b.log(i)) > Tolerances.CLOSED))
            != 0;
  }
}
