package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.delay.DelayedExponents;
import dev.strobe.engine.dynamics.delay.DelayedInocula;
import dev.strobe.engine.dynamics.delay.DelayedMultipliers;
import dev.strobe.engine.dynamics.delay.NearbyRuns;
import dev.strobe.engine.dynamics.equilibrium.Equilibrium;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Decides what runs of a model with delays settle on. */
final class DelayedLimitSets {
  /** A run that is still settling is followed for up to 32 times its kept time. */
  private static final int ROUNDS = 5;

  private final Dynamics dynamics;
  private final Settling run;
  private final double[] sizes;
  private final NearbyRuns nearby;
  private final ReplayLog replay;

  private DelayedLimitSets(Dynamics dynamics, Orbit stretch, Settling run, ReplayLog replay) {
    this.dynamics = dynamics;
    this.run = run;
    this.replay = replay;
    sizes = typicalSizes(dynamics, stretch);
    nearby = run.nearby(dynamics, sizes);
  }

  /** Those at the start of a stretch, but for species that have all but gone by then. */
  static double[] typicalSizes(Dynamics dynamics, Orbit stretch) {
    return dynamics.sizes(
        stretch.parameters(),
        Arrays.stream(stretch.start().values())
            .map(value -> Math.abs(value) < 1e-100 ? 0 : value)
            .toArray());
  }

  static List<LimitSet> of(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    List<Settling> runs = Settling.of(dynamics, stretches, ROUNDS, replay);
    return Batches.each(
        runs,
        k ->
            replay.once(
                LimitSet.class,
                () ->
                    new DelayedLimitSets(dynamics, stretches.get(k), runs.get(k), replay)
                        .decide()));
  }

  private LimitSet decide() {
    OrbitSegment segment = run.segment();
    if (segment.error() != null || Double.isNaN(run.miss())) {
      return undecided(
          0, Objects.requireNonNullElse(segment.error(), "The run fails soon after its end."));
    }
    if (segment.forcing().kind() == ForcingPeriod.Kind.APERIODIC) {
      return undecided(0, "The model changes with time in a way that never repeats.");
    }
    long living = segment.living(run.gone());
    Orbit trip =
        run.onward()
            .lasting(
                run.sections() > 0
                    ? run.duration()
                    : segment.forcing().span() > 0 && !run.free()
                        ? segment.forcing().cycle()
                        : segment.stretch().duration() / 64);
    long invaders =
        living == 0
            ? 0
            : DelayedInocula.on(
                    dynamics, List.of(new DelayedInocula.Host(trip, living, sizes)), replay)
                .get(0)
                .invaders(0);
    if (invaders != 0) {
      return undecided(
          living,
          dynamics.model().species().get(Long.numberOfTrailingZeros(invaders))
              + " is falling, but will grow again once the others have settled."
              + longer(10));
    }
    return run.sections() == 0 ? equilibrium() : run.sections() > 0 ? periodic(trip) : irregular();
  }

  private LimitSet equilibrium() {
    double[] parameters = run.onward().parameters();
    double unit = dynamics.model().period() == null ? 1 : dynamics.flow().period(parameters);
    // Beside a switch the roots would be those of one side alone.
    Equilibrium found =
        FrozenDelays.of(dynamics)
            .judge(
                run.state().values(),
                dynamics.flow().hasSwitches()
                    || run.segment().forcing().kind() != ForcingPeriod.Kind.AUTONOMOUS,
                parameters,
                sizes,
                replay);
    int seen = nearby.kick(run.onward(), replay);
    boolean disputed =
        found.eigenvalues().isEmpty()
            || (seen != 0 && Boolean.valueOf(seen > 0).equals(found.stable()));
    List<Multiplier> multipliers =
        disputed
            ? List.of()
            : found.eigenvalues().stream()
                .map(
                    root ->
                        new Multiplier(
                            root.re() * unit,
                            FastMath.cos(root.im() * unit),
                            FastMath.sin(root.im() * unit)))
                .sorted(Multiplier.ORDER)
                .toList();
    Boolean stable = disputed ? seen == 0 ? null : Boolean.valueOf(seen < 0) : found.stable();
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(run.onward().lasting(unit), 0, false, multipliers, stable, unit);
    return limitSet(
        LimitSet.Kind.EQUILIBRIUM, 1, cycle, Double.NaN, List.of(SecondOpinion.PERTURBATION));
  }

  /** The species came back at the sections. The whole past must do so too. */
  private LimitSet periodic(Orbit orbit) {
    Solution trip = orbit.start(dynamics.flow());
    replay.integrate(dynamics.flow(), List.of(trip));
    if (!(nearby.distance(orbit.start(), trip.state()) < LimitSet.SETTLED)) {
      return irregular();
    }
    int trivial =
        (run.free() ? 1 : 0) + FrozenDelays.of(dynamics).totals(orbit.parameters(), sizes);
    DelayedMultipliers found = DelayedMultipliers.of(nearby, orbit, trivial, replay);
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(
            orbit,
            run.sections(),
            run.free(),
            found.multipliers(),
            found.stable(),
            orbit.duration());
    return limitSet(
        LimitSet.Kind.PERIODIC,
        run.sections(),
        cycle,
        Double.NaN,
        List.of(SecondOpinion.PERTURBATION, SecondOpinion.RETURN));
  }

  private LimitSet irregular() {
    OrbitSegment segment = run.segment();
    if (run.nearing()) {
      return undecided(0, "The run is still settling." + longer(4));
    }
    int neutral =
        (run.free() ? 1 : 0) + FrozenDelays.of(dynamics).totals(run.onward().parameters(), sizes);
    DelayedExponents exponents = DelayedExponents.of(nearby, run.onward(), neutral + 1, replay);
    if (exponents.values().length == 0) {
      return undecided(0, DelayedExponents.FAILED);
    }
    double largest = exponents.values()[0];
    List<Trend> trends =
        IntStream.range(0, dynamics.size())
            .filter(i -> (run.gone() >>> i & 1) == 0)
            .mapToObj(segment.trends()::get)
            .toList();
    boolean chaotic =
        exponents.sign(0) > 0
            && largest * run.onward().duration() > Classification.STRETCHED
            && exponents.kick() > 0
            && trends.stream().noneMatch(trend -> trend.isMonotone(1e-3));
    boolean forced = segment.forcing().kind() == ForcingPeriod.Kind.QUASI_PERIODIC;
    boolean torus =
        exponents.sign(0) <= 0
            && exponents.kick() <= 0
            && (forced || (exponents.values().length > neutral && exponents.sign(neutral) == 0))
            && trends.stream()
                .allMatch(
                    trend ->
                        trend.change()
                            <= Classification.STATIONARY * trend.deviation()
                                + 1e3 * dynamics.tolerance() * trend.size());
    if (!chaotic && !torus) {
      return undecided(
          0,
          (exponents.sign(0) > 0
                  ? "The motion may be chaotic, or a long transient."
                  : "The motion has not settled, or has a very long period.")
              + longer(3));
    }
    return limitSet(
        chaotic ? LimitSet.Kind.CHAOTIC : LimitSet.Kind.QUASI_PERIODIC,
        SegmentStatistics.SAMPLES,
        null,
        largest,
        List.of(SecondOpinion.PERTURBATION));
  }

  /** A latent class is a difference of two flows, which rounding may leave a little below 0. */
  private long extinct(long gone) {
    return run.segment().populations(gone) | (gone & dynamics.pests());
  }

  private String longer(double times) {
    return " Run and keep about "
        + run.segment().more(dynamics, times * run.onward().duration())
        + ".";
  }

  private LimitSet undecided(long spared, String hint) {
    long gone = run.gone() & ~spared;
    return new LimitSet(
        LimitSet.Kind.UNDECIDED,
        gone,
        extinct(gone),
        run.segment().end(),
        run.samples(),
        null,
        Double.NaN,
        hint,
        List.of(),
        false);
  }

  private LimitSet limitSet(
      LimitSet.Kind kind,
      int sections,
      LimitSet.@Nullable Cycle cycle,
      double exponent,
      List<SecondOpinion> checked) {
    double[][] samples = new double[run.samples().length][];
    for (int i = 0; i < samples.length; i++) {
      double[] all = run.samples()[i];
      samples[i] =
          (run.gone() >>> i & 1) != 0
              ? new double[Math.min(sections, all.length)]
              : Arrays.copyOfRange(all, Math.max(0, all.length - sections), all.length);
    }
    return new LimitSet(
        kind,
        run.gone(),
        extinct(run.gone()),
        run.state(),
        samples,
        cycle,
        exponent,
        null,
        checked,
        false);
  }
}
