package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.ResidentShooting;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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
        k ->
            quick.get(k).closure() != Host.Closure.OPEN
                && !quick.get(k).repels(inside.tolerances());
    boolean proven = ApproachCheck.isNeedless(inside);
    List<Boolean> reached =
        Batches.some(
            starts,
            k -> !proven && attracts.test(k),
            some ->
                ApproachCheck.of(inside, Batches.at(starts, some), Batches.at(quick, some), replay),
            attracts::test);
    List<Host> hosts =
        Batches.some(
            starts,
            k -> !reached.get(k) && quick.get(k).obstacle() == null,
            some -> byRunning(Batches.at(starts, some), replay),
            k ->
                proven || !reached.get(k)
                    ? quick.get(k)
                    : Host.closed(
                        quick.get(k).trip(),
                        Host.Closure.TIED,
                        quick.get(k).multipliers(),
                        List.of(SecondOpinion.APPROACH)));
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
    List<Judged> all =
        Batches.where(
            brief,
            each -> !each.attracts() && !each.hasFailed(),
            open ->
                settled(
                    open.stream()
                        .map(each -> each.stretch().from(each.limitSet().state()))
                        .toList(),
                    Lengths::ample,
                    patience,
                    replay));
    return all.stream()
        .map(
            each ->
                Host.of(each.limitSet(), each.stretch(), Lengths.of(inside, each.stretch()).cycle())
                    .failed(
                        each.hasFailed() || each.limitSet().obstacle() == null
                            ? each.limitSet().obstacle()
                            : unsettled(each)))
        .toList();
  }

  private List<Judged> settled(
      List<Orbit> starts, ToDoubleFunction<Lengths> length, Patience onward, ReplayLog replay) {
    return Settling.after(
        inside,
        starts.stream()
            .map(start -> start.lasting(length.applyAsDouble(Lengths.of(inside, start))))
            .toList(),
        onward,
        replay);
  }

  private static Obstacle unsettled(Judged last) {
    return new Obstacle(
        Obstacle.Kind.UNSETTLED,
        String.format(
            Locale.ROOT,
            "The remaining species have not settled by t = %.0f.",
            last.limitSet().state().time()));
  }

  /**
   * Where chance moves the residents, their motion without it only saves the paths the way there.
   * It may tame what has no bound without it, or save a species that would be lost.
   */
  private Host underChance(Orbit start, Host calm) {
    if (calm.obstacle() != null) {
      return Host.open(start, 0, List.of());
    }
    State settled = calm.trip().start();
    long lost =
        IntStream.range(0, settled.size())
            .filter(
                i ->
                    inside.isMultiplied(i)
                        && settled.log(i) < start.start().log(i) - Tolerances.VANISHING)
            .mapToLong(i -> 1L << i)
            .sum();
    return Host.open(
        calm.trip().from(settled.withValuesOf(start.start(), lost)), calm.memory(), List.of());
  }

  /**
   * Those of one point's starts whose runs neither fail nor soon merge with an earlier one's, each
   * from where it is then.
   */
  List<Orbit> distinct(List<Orbit> starts, ReplayLog replay) {
    double time = Lengths.of(inside, starts.get(0)).brief();
    List<Solution> runs =
        inside.advance(starts.stream().map(start -> start.lasting(time)).toList(), replay);
    List<Orbit> distinct = new ArrayList<>();
    for (Solution run : runs) {
      if (run.failure() == null
          && distinct.stream()
              .noneMatch(other -> haveMerged(other.start(), run.state(), starts.get(0).start()))) {
        distinct.add(starts.get(0).from(run.state()));
      }
    }
    return distinct;
  }

  /** Whether each species is the same in both, or in both far below its typical size. */
  private static boolean haveMerged(State a, State b, State sizes) {
    return IntStream.range(0, a.size())
        .allMatch(
            i ->
                a.sign(i) == b.sign(i)
                    && (a.sign(i) == 0
                        || Math.abs(a.log(i) - b.log(i)) < Tolerances.CLOSED
                        || Math.max(a.log(i), b.log(i)) < sizes.log(i) - Tolerances.VANISHING));
  }
}
