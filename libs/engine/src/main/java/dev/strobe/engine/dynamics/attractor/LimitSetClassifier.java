package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges one stretch of each run: who is dying out, what the {@link Survivors} settle on in their
 * own system, and whether the others could come back there.
 */
final class LimitSetClassifier {
  private final Face face;
  private final Dynamics whole;

  private LimitSetClassifier(Face face) {
    this.face = face;
    whole = face.whole();
  }

  static List<Judged> of(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    List<OrbitSegment> segments = OrbitSegment.of(dynamics, stretches, replay);
    long[] gone = Extinction.of(dynamics, segments, replay);
    return Batches.some(
        segments,
        k -> segments.get(k).obstacle() == null,
        sound ->
            Batches.byKey(
                sound,
                k -> dynamics.face(gone[k], gone[k] & ~segments.get(k).end().present()),
                (face, alike) ->
                    List.of(
                        replay.once(
                            Judged[].class,
                            () ->
                                new LimitSetClassifier(face)
                                    .on(Batches.at(segments, alike), replay)
                                    .toArray(Judged[]::new)))),
        k ->
            Survivors.judged(
                segments.get(k),
                Survivors.undecided(
                    segments.get(k),
                    segments.get(k).recent(),
                    Double.NaN,
                    segments.get(k).obstacle())));
  }

  private List<Judged> on(List<OrbitSegment> segments, ReplayLog replay) {
    // Irregular forcing may reach only species that have died out. The others then repeat.
    List<OrbitSegment> narrowed =
        Batches.where(
            segments.stream().map(each -> each.on(face)).toList(),
            each ->
                each.forcing().kind() == ForcingPeriod.Kind.QUASI_PERIODIC
                    && face.residents() > 0
                    && face.inside().forcing(each.stretch().parameters()).span() > 0,
            unforced ->
                OrbitSegment.of(
                    face.inside(), unforced.stream().map(OrbitSegment::onward).toList(), replay));
    List<Judged> own = new Survivors(face.inside()).of(narrowed, replay);
    List<Host> hosts =
        Batches.some(
            own,
            k ->
                own.get(k).limitSet().kind() == LimitSet.Kind.UNDECIDED
                    && segments.get(k).living(face.absent()) != 0,
            some ->
                ResidentShooting.of(
                    face.inside(),
                    some.stream().map(k -> narrowed.get(k).onward()).toList(),
                    replay),
            k -> host(own.get(k), segments.get(k)));
    List<RareGrowth> growth =
        Batches.some(
            own,
            k ->
                face.absent() != 0
                    && (own.get(k).limitSet().cycle() != null
                        || segments.get(k).living(face.absent()) != 0),
            some -> new Invasion(face, Effort.SIGN).on(Batches.at(hosts, some), replay),
            k -> RareGrowth.unknown(segments.get(k).onward().lasting(0), null));
    return Batches.each(
        own,
        k -> {
          Judged found = own.get(k);
          OrbitSegment segment = segments.get(k);
          Obstacle doubt = doubt(segment, found.limitSet(), hosts.get(k), growth.get(k));
          LimitSet limitSet =
              doubt == null
                  ? widened(segment, found.limitSet(), growth.get(k))
                  : undecided(segment, face.vanished(), segment.recent(), Double.NaN, doubt);
          return new Judged(
              limitSet,
              segment.stretch(),
              segment.steps(),
              doubt == null ? found.remaining() : 0,
              0);
        });
  }

  /** On an equilibrium the trip is so short that no mode turns half round in it. */
  private Host host(Judged own, OrbitSegment segment) {
    double rest =
        segment.forcing().drives() || face.absent() == 0
            ? segment.forcing().cycle()
            : Eigenvalues.fastestTime(
                whole, segment.onward().lasting(segment.stretch().duration() / 8));
    return Host.of(own.limitSet(), own.stretch(), rest);
  }

  /** Why the species that are falling may not be dying out, or null. */
  private @Nullable Obstacle doubt(
      OrbitSegment segment, LimitSet own, Host host, RareGrowth growth) {
    if (growth.obstacle() != null) {
      return own.obstacle() != null ? own.obstacle() : growth.obstacle();
    }
    boolean bound =
        own.kind() == LimitSet.Kind.QUASI_PERIODIC
            || (host.closure() != Host.Closure.OPEN
                && (own.cycle() != null || !host.repels(whole.tolerances())));
    List<String> names = whole.model().species();
    OptionalInt drifter =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    !face.isAbsent(i)
                        && segment.trends().get(i).isMonotone(whole.tolerances().noise()))
            .findFirst();
    for (int i : SpeciesSets.members(segment.living(face.absent()))) {
      String why =
          switch (Rules.fate(growth.rates().get(i), bound, drifter.isPresent())) {
            case DIES_OUT -> null;
            case RETURNS -> "will grow again once the others have settled";
            case MAY_RECOVER ->
                "may recover, since " + names.get(drifter.orElseThrow()) + " is still changing";
          };
      if (why != null) {
        return new Obstacle(
            Obstacle.Kind.UNSETTLED,
            names.get(i) + " is falling, but " + why + ".",
            "Run and discard at least "
                + segment.more(whole, 10 * segment.stretch().duration())
                + ".");
      }
    }
    return null;
  }

  private LimitSet widened(OrbitSegment segment, LimitSet own, RareGrowth growth) {
    int count = own.samples().length == 0 ? 1 : own.samples()[0].length;
    double[][] samples = new double[whole.size()][];
    Arrays.setAll(
        samples, i -> face.isAbsent(i) ? new double[count] : own.samples()[face.placeOf(i)]);
    if (own.kind() == LimitSet.Kind.UNDECIDED) {
      return undecided(segment, face.absent(), samples, own.exponent(), own.obstacle());
    }
    LimitSet.Cycle cycle = own.cycle();
    State state = face.widen(segment.stretch().from(own.state())).start();
    return new LimitSet(
        own.kind(),
        face.absent(),
        extinct(segment, face.absent()),
        state,
        samples,
        cycle == null ? null : widened(segment, cycle, state, growth),
        own.exponent(),
        null,
        SecondOpinion.union(own.checked(), growth.checked()));
  }

  private LimitSet.Cycle widened(
      OrbitSegment segment, LimitSet.Cycle own, State state, RareGrowth growth) {
    double trip =
        own.sections() == 0 && growth.closed() ? growth.trip().duration() : own.orbit().duration();
    LimitSet.Cycle cycle = own.sections() == 0 ? own.lasting(trip) : own;
    List<Multiplier> all = growth.multipliersWith(face, cycle.multipliers(), trip);
    cycle =
        new LimitSet.Cycle(
                cycle.orbit().from(state),
                own.sections(),
                own.free(),
                all,
                null,
                Math.min(trip, own.trip()))
            .judged(all, Rules.stable(own.stable(), growth.fastest()));
    // An equilibrium's multipliers are given for the period, or for a unit of time.
    return own.sections() > 0
        ? cycle
        : cycle.lasting(whole.model().period() == null ? 1 : segment.forcing().samplingPeriod());
  }

  private LimitSet undecided(
      OrbitSegment segment,
      long gone,
      double[][] samples,
      double exponent,
      @Nullable Obstacle why) {
    return new LimitSet(
        LimitSet.Kind.UNDECIDED,
        gone,
        extinct(segment, gone),
        segment.end(),
        samples,
        null,
        exponent,
        why,
        List.of());
  }

  /**
   * Variables that change sign are no populations. But a latent class is a difference of two flows,
   * which rounding may leave a little below 0.
   */
  private long extinct(OrbitSegment segment, long gone) {
    return gone & (~segment.signed() | (whole.hasDelays() ? whole.pests() : 0));
  }
}
