package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.LevelSet;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.attractor.Trend;
import dev.strobe.engine.dynamics.delay.DelayedInocula;
import dev.strobe.engine.dynamics.delay.DelayedMultipliers;
import dev.strobe.engine.dynamics.delay.NearbyRuns;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.dynamics.resident.Invasibility;
import dev.strobe.engine.dynamics.resident.ResidentMotion;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.delay.Past;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@link PestFreeOrbit} of a model with delays. The pests are removed from the past too. */
final class DelayedPestFree {
  /** The periods of the first stretch. With all rounds, residents are followed for 16,000. */
  private static final int FIRST_RUN = 32;

  private static final int ROUNDS = 9;

  private final Dynamics written;
  private final Tallies tallies;
  private final Dynamics dynamics;
  private final long pests;

  /** A point on its way; the period is the model's own, or one that stands in for it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Start(
      Orbit run, double stretch, double period, double[] sizes, @Nullable String error) {}

  DelayedPestFree(Dynamics written) {
    this.written = written;
    tallies = new Tallies(written, List.of());
    dynamics = tallies.rest();
    pests = dynamics.pests();
  }

  List<PestFreeOrbit.Found> of(
      List<double[]> parameters,
      List<double[]> initial,
      boolean withMultipliers,
      ReplayLog replay) {
    List<Start> starts =
        Batches.each(parameters, k -> start(parameters.get(k), tallies.strip(initial.get(k))));
    List<Invasibility> orbits =
        Batches.byKey(
            starts,
            start -> start.error == null,
            (sound, alike) ->
                sound
                    ? settle(alike, withMultipliers, replay)
                    : alike.stream()
                        .map(start -> Invasibility.unknown(start.run.start(), start.error))
                        .toList());
    double[] unknown = new double[written.size()];
    Arrays.fill(unknown, Double.NaN);
    return Batches.each(
        starts,
        k ->
            new PestFreeOrbit.Found(
                orbits.get(k),
                tallies.merge(orbits.get(k).state().values(), unknown),
                written.model().period() != null ? 1 : starts.get(k).period));
  }

  private Start start(double[] parameters, double[] initial) {
    Dynamics timed = dynamics.undelayed().withSomePeriod();
    double[] extended = dynamics.undelayed().withTimeScale(parameters, initial);
    double[] sizes = dynamics.sizes(parameters, initial);
    double time = LongRun.start(timed, extended, initial);
    String error = Double.isFinite(time) ? null : LongRun.NEVER;
    LevelSet totals = new LevelSet(timed.eventual(), extended, initial);
    double[] values = initial;
    if ((totals.members() & pests) != 0) {
      double[] shared = totals.nearest(initial, ~pests);
      values = shared == null ? initial : shared;
      if (shared == null || FrozenDelays.of(dynamics).hidesTotals(parameters, sizes)) {
        error =
            "The pests share a conserved total, of which a part is on its way through a delay. Give that part a species of its own.";
      }
    }
    Past past = dynamics.flow().past(parameters, State.initial(values));
    double period = timed.flow().period(extended);
    double cycle = timed.eventual().forcing(extended).cycle();
    double length = cycle * Math.max(FIRST_RUN, Math.ceil(4 * past.length() / cycle));
    return new Start(
        new Orbit(parameters, past.holding(pests, i -> 0), Math.max(time, 0) + length),
        length,
        period,
        sizes,
        error);
  }

  private List<Invasibility> settle(List<Start> starts, boolean withMultipliers, ReplayLog replay) {
    List<Solution> early = starts.stream().map(start -> start.run.start(dynamics.flow())).toList();
    replay.integrate(dynamics.flow(), early);
    List<Settling> runs =
        Settling.of(
            dynamics,
            Batches.each(
                starts,
                k -> starts.get(k).run.from(early.get(k).state()).lasting(starts.get(k).stretch)),
            ROUNDS,
            replay);
    List<Invasibility> orbits =
        measure(
            Batches.each(
                starts,
                k -> motion(starts.get(k), runs.get(k), trouble(early.get(k), runs.get(k)))),
            replay);
    return Batches.each(
        orbits,
        k ->
            withMultipliers && orbits.get(k).periods() > 0 && written.model().period() != null
                ? withMultipliers(
                    orbits.get(k), runs.get(k).nearby(dynamics, starts.get(k).sizes), replay)
                : orbits.get(k));
  }

  private @Nullable String trouble(Solution early, Settling run) {
    Failure failure = early.failure();
    long returned = pests & run.segment().end().present();
    if (failure != null || run.segment().error() != null) {
      return failure != null ? failure.reason() : run.segment().error();
    }
    if (returned != 0) {
      return dynamics.model().species().get(Long.numberOfTrailingZeros(returned)) + Face.RETURNS;
    }
    boolean drifts = run.sections() < 0 && run.segment().trends().stream().anyMatch(Trend::drifts);
    return run.nearing() || drifts || Double.isNaN(run.miss())
        ? "The remaining species do not settle."
        : null;
  }

  /** Its parameters are the model's, and then the period that the rates refer to. */
  private static ResidentMotion motion(Start start, Settling run, @Nullable String error) {
    double[] parameters = Arrays.copyOf(start.run.parameters(), start.run.parameters().length + 1);
    parameters[parameters.length - 1] = start.period;
    double duration =
        run.sections() > 0
            ? run.duration()
            : run.sections() == 0 ? start.period : start.stretch / FIRST_RUN;
    boolean tied = run.sections() == 0 || (run.sections() > 0 && !run.free());
    LimitSet.Kind kind =
        run.sections() == 0
            ? LimitSet.Kind.EQUILIBRIUM
            : run.sections() > 0 ? LimitSet.Kind.PERIODIC : LimitSet.Kind.UNDECIDED;
    return new ResidentMotion(
        new Orbit(parameters, run.state(), duration),
        kind,
        tied ? ResidentMotion.Source.ATTRACTOR : ResidentMotion.Source.STRETCH,
        error);
  }

  private static Orbit trip(ResidentMotion motion) {
    double[] parameters = motion.orbit().parameters();
    return new Orbit(
        Arrays.copyOf(parameters, parameters.length - 1),
        motion.orbit().start(),
        motion.orbit().duration());
  }

  /** The pests' growth on motions that this class has found. */
  List<Invasibility> measure(List<ResidentMotion> motions, ReplayLog replay) {
    List<DelayedInocula.Host> hosts =
        motions.stream()
            .map(
                motion -> {
                  Orbit trip = trip(motion);
                  return new DelayedInocula.Host(
                      trip,
                      motion.error() == null ? pests : 0,
                      dynamics.sizes(trip.parameters(), trip.start().values()));
                })
            .toList();
    List<RareGrowth> growths = DelayedInocula.on(dynamics, hosts, replay);
    return Batches.each(motions, k -> describe(motions.get(k), growths.get(k)));
  }

  private static Invasibility describe(ResidentMotion motion, RareGrowth growth) {
    Orbit orbit = motion.orbit();
    State state = orbit.start().forgetting();
    if (motion.error() != null || growth.error() != null) {
      return Invasibility.unknown(state, motion.error() != null ? motion.error() : growth.error());
    }
    double periods = orbit.duration() / orbit.parameters()[orbit.parameters().length - 1];
    RareGrowth rates = growth.times(1 / periods);
    boolean tied = motion.source() != ResidentMotion.Source.STRETCH;
    return new Invasibility(
        motion.kind(),
        state,
        tied ? (int) Math.round(periods) : 0,
        List.of(),
        rates.rates(),
        rates.errors(),
        SecondOpinion.union(growth.checked(), tied ? List.of(SecondOpinion.RETURN) : List.of()),
        null,
        motion);
  }

  /** They must hold the pests' own growth, which they miss where that is not linear. */
  private Invasibility withMultipliers(Invasibility orbit, NearbyRuns nearby, ReplayLog replay) {
    List<Multiplier> all =
        DelayedMultipliers.of(nearby, trip(Objects.requireNonNull(orbit.motion())), 0, replay)
            .multipliers();
    double growth =
        orbit.periods()
            * Arrays.stream(SpeciesSets.members(pests))
                .mapToDouble(i -> orbit.rates()[i])
                .max()
                .orElseThrow();
    boolean borneOut =
        all.stream().anyMatch(m -> Math.abs(m.log() - growth) < 1e-3)
            || all.stream().allMatch(m -> m.log() > growth);
    return new Invasibility(
        orbit.kind(),
        orbit.state(),
        orbit.periods(),
        borneOut ? all : List.of(),
        orbit.rates(),
        orbit.errors(),
        orbit.checked(),
        null,
        orbit.motion());
  }
}
