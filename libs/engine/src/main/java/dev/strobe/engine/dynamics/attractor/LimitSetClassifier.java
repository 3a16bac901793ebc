package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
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
    List<Long> gone = Extinction.of(dynamics, segments, replay);
    Function<Integer, Face> face =
        k -> dynamics.face(gone.get(k), gone.get(k) & ~segments.get(k).end().present());
    BiFunction<Face, List<Integer>, List<Judged>> judge =
        (on, some) ->
            replay.all(
                Judged[].class, () -> new LimitSetClassifier(on).judge(at(segments, some), replay));
    return Batches.some(
        segments,
        k -> segments.get(k).obstacle() == null,
        sound -> Batches.byKey(sound, face, judge),
        k -> failed(segments.get(k), segments.get(k).obstacle()));
  }

  private static Judged failed(OrbitSegment segment, @Nullable Obstacle why) {
    return segment.judged(LimitSet.undecided(segment.end(), segment.recent(), Double.NaN, why), 0);
  }

  private List<Judged> judge(List<OrbitSegment> segments, ReplayLog replay) {
    Dynamics inside = face.inside();
    UnaryOperator<List<OrbitSegment>> afresh =
        some -> OrbitSegment.of(inside, map(some, OrbitSegment::onward), replay);
    List<OrbitSegment> narrowed =
        Batches.where(map(segments, each -> each.on(face)), this::isUnforced, afresh);
    List<Judged> own = new Survivors(inside).of(narrowed, replay);
    IntPredicate falls = k -> segments.get(k).living(face.absent()) != 0;
    // Survivors that are still on their way are taken to where they will end up, if that can be
    // found.
    Function<List<Integer>, List<Host>> ahead =
        some -> ResidentShooting.of(inside, map(at(narrowed, some), OrbitSegment::onward), replay);
    IntFunction<Host> seen = k -> host(own.get(k), segments.get(k));
    List<Host> found =
        Batches.some(own, falls.and(k -> own.get(k).limitSet().obstacle() != null), ahead, seen);
    List<Host> hosts =
        Batches.each(found, k -> found.get(k).repels(inside) ? seen.apply(k) : found.get(k));
    Function<List<Integer>, List<RareGrowth>> invade =
        some -> new Invasion(face, Effort.SIGN).on(at(hosts, some), replay);
    List<RareGrowth> growth =
        Batches.some(
            own,
            falls.or(k -> own.get(k).limitSet().cycle() != null),
            invade,
            k -> RareGrowth.unknown(segments.get(k).onward(), null));
    return Batches.each(own, k -> joined(segments.get(k), own.get(k), hosts.get(k), growth.get(k)));
  }

  /** Irregular forcing may reach only species that have died out. The others then repeat. */
  private boolean isUnforced(OrbitSegment own) {
    return own.forcing().kind() == ForcingPeriod.Kind.QUASI_PERIODIC
        && face.residents() > 0
        && face.inside().forcing(own.stretch().parameters()).span() > 0;
  }

  /** On an equilibrium the trip is so short that no mode turns half round in it. */
  private Host host(Judged own, OrbitSegment segment) {
    Orbit brief = segment.onward().lasting(segment.stretch().duration() / 8);
    boolean free = !segment.forcing().drives() && face.absent() != 0;
    return Host.of(
        own.limitSet(),
        own.stretch(),
        free ? Eigenvalues.fastestTime(whole, brief) : segment.forcing().cycle());
  }

  /** Why the species that are falling may not be dying out, or null. */
  private @Nullable Obstacle doubt(
      OrbitSegment segment, LimitSet own, Host host, RareGrowth growth) {
    if (growth.obstacle() != null) {
      return own.obstacle() != null ? own.obstacle() : growth.obstacle();
    }
    boolean bound =
        own.kind() == LimitSet.Kind.QUASI_PERIODIC || host.closure() != Host.Closure.OPEN;
    List<String> names = whole.model().species();
    long drifting =
        segment.those(trend -> trend.isMonotone(whole.tolerances().noise())) & ~face.absent();
    String cure =
        "Run and discard at least " + segment.more(whole, 10 * segment.stretch().duration()) + ".";
    for (int i : SpeciesSets.members(segment.living(face.absent()))) {
      String why =
          switch (Rules.fate(growth.rates().get(i), bound, drifting != 0)) {
            case DIES_OUT -> null;
            case RETURNS -> "will grow again once the others have settled.";
            case MAY_RECOVER ->
                "may recover, since "
                    + names.get(Long.numberOfTrailingZeros(drifting))
                    + " is still changing.";
          };
      if (why != null) {
        return new Obstacle(
            Obstacle.Kind.UNSETTLED, names.get(i) + " is falling, but " + why, cure);
      }
    }
    return null;
  }

  /** The survivors' verdict in terms of all species. */
  private Judged joined(OrbitSegment segment, Judged survivors, Host host, RareGrowth growth) {
    LimitSet own = survivors.limitSet();
    // Variables that change sign are no populations. But a latent class is a difference of two
    // flows, which rounding may leave a little below 0.
    long populations = ~segment.those(Trend::signed) | (whole.hasDelays() ? whole.pests() : 0);
    Obstacle doubt = doubt(segment, own, host, growth);
    if (doubt != null) {
      return segment.judged(
          failed(segment, doubt).limitSet().losing(face.vanished(), populations), 0);
    }
    int count = own.samples().length == 0 ? 1 : own.samples()[0].length;
    double[][] samples = new double[whole.size()][];
    Arrays.setAll(
        samples, i -> face.isAbsent(i) ? new double[count] : own.samples()[face.placeOf(i)]);
    LimitSet all = LimitSet.undecided(segment.end(), samples, own.exponent(), own.obstacle());
    if (own.obstacle() == null) {
      State state = face.widen(segment.stretch().from(own.state())).start();
      all =
          LimitSet.of(
              own.kind(),
              state,
              samples,
              own.exponent(),
              SecondOpinion.union(own.checked(), growth.checked()));
      LimitSet.Cycle cycle = own.cycle();
      all = cycle == null ? all : all.with(widened(segment, cycle, state, growth));
    }
    return segment.judged(all.losing(face.absent(), populations), survivors.remaining());
  }

  private LimitSet.Cycle widened(
      OrbitSegment segment, LimitSet.Cycle own, State state, RareGrowth growth) {
    boolean rests = own.sections() == 0;
    LimitSet.Cycle same = rests && growth.closed() ? own.lasting(growth.trip().duration()) : own;
    Orbit orbit = same.orbit().from(state);
    List<Multiplier> all = growth.multipliersWith(face, same.multipliers(), orbit.duration());
    Boolean stable = Rules.stable(own.stable(), growth.fastest());
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(
            orbit, own.sections(), own.free(), all, stable, Math.min(orbit.duration(), own.trip()));
    // An equilibrium's multipliers are given for the period, or for a unit of time.
    return rests
        ? cycle.lasting(whole.model().period() == null ? 1 : segment.forcing().samplingPeriod())
        : cycle;
  }
}
