package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a system settles on in which no species dies out: first whether it closes an orbit,
 * and only then, from its exponents, whether it moves on a torus or chaotically.
 */
final class Survivors {
  /** A hint asks for at most so many times the run so far. */
  private static final double LONGEST_HINT = 1000;

  private final Dynamics dynamics;

  /** The holders of parameters come last, and have no trends that count. */
  private final int species;

  Survivors(Dynamics dynamics) {
    this.dynamics = dynamics;
    species = dynamics.size() - Long.bitCount(dynamics.model().holders());
  }

  List<Judged> of(List<OrbitSegment> segments, ReplayLog replay) {
    if (dynamics.size() == 0) {
      return segments.stream().map(this::empty).toList();
    }
    List<PeriodicOrbitSearch.SearchState> searches =
        new PeriodicOrbitSearch(dynamics, false).find(segments, replay);
    return Batches.some(
        segments,
        k -> searches.get(k).found() == null,
        some -> irregular(Batches.at(segments, some), Batches.at(searches, some), replay),
        k -> closed(segments.get(k), searches.get(k)));
  }

  private Judged empty(OrbitSegment segment) {
    ForcingPeriod forcing = segment.forcing();
    boolean periodic = forcing.kind() == ForcingPeriod.Kind.PERIODIC;
    Orbit orbit =
        segment
            .onward()
            .lasting(
                Double.isFinite(forcing.cycle()) ? forcing.cycle() : segment.stretch().duration());
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(
            orbit, periodic ? forcing.span() : 0, false, List.of(), true, orbit.duration());
    return closed(segment, new double[0][], new CandidateOrbits.Found(cycle, 0, List.of()));
  }

  private Judged closed(OrbitSegment segment, PeriodicOrbitSearch.SearchState search) {
    return closed(segment, search.samples(), Objects.requireNonNull(search.found()));
  }

  private Judged closed(OrbitSegment segment, double[][] samples, CandidateOrbits.Found found) {
    LimitSet.Cycle cycle = found.cycle();
    if (found.remaining() > 0) {
      String hint =
          "The run is still approaching "
              + (cycle.sections() == 0 ? "an equilibrium" : "a periodic orbit")
              + (found.remaining() < LONGEST_HINT * segment.end().time()
                  ? ". Run and discard about " + segment.more(dynamics, found.remaining()) + "."
                  : ", too slowly for a longer run to get there. Start nearer to it, at "
                      + values(cycle.orbit().start())
                      + ".");
      return new Judged(
          undecided(segment, samples, Double.NaN, new Obstacle(Obstacle.Kind.UNSETTLED, hint)),
          segment.stretch(),
          segment.steps(),
          found.remaining(),
          0);
    }
    LimitSet.Kind kind = cycle.sections() == 0 ? LimitSet.Kind.EQUILIBRIUM : LimitSet.Kind.PERIODIC;
    return judged(
        segment,
        new LimitSet(
            kind,
            0,
            0,
            cycle.orbit().start(),
            last(samples, Math.max(1, cycle.sections())),
            cycle,
            Double.NaN,
            null,
            found.checked()));
  }

  private String values(State state) {
    return IntStream.range(0, species)
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT, "%s = %.4g", dynamics.model().species().get(i), state.value(i)))
        .collect(Collectors.joining(", "));
  }

  private List<Judged> irregular(
      List<OrbitSegment> segments,
      List<PeriodicOrbitSearch.SearchState> searches,
      ReplayLog replay) {
    int[] totals =
        segments.stream()
            .mapToInt(each -> NeutralDirections.totals(dynamics, each.onward()).length)
            .toArray();
    List<Exponents.Request> requests =
        Batches.each(
            segments,
            k -> segments.get(k).exponents(dynamics, segments.get(k).onward(), totals[k] + 2));
    List<Exponents> exponents = Exponents.of(dynamics, requests, replay);
    List<Rules.Evidence> evidence =
        Batches.each(segments, k -> evidence(segments.get(k), totals[k], exponents.get(k)));
    List<Rules.Motion> motions = evidence.stream().map(Rules::motion).toList();
    List<Estimate> twins =
        Batches.some(
            segments,
            k ->
                exponents.get(k).obstacle() == null
                    && (motions.get(k) == Rules.Motion.CHAOS
                        || motions.get(k) == Rules.Motion.TORUS),
            some ->
                Exponents.checked(
                    dynamics, Batches.at(requests, some), Batches.at(exponents, some), replay),
            k -> Estimate.UNKNOWN);
    // Under periodic forcing, runs that draw together and repeat in no short time repeat in a long
    // one.
    List<PeriodicOrbitSearch.SearchState> lengthy =
        Batches.some(
            segments,
            k ->
                motions.get(k) == Rules.Motion.UNSETTLED
                    && segments.get(k).forcing().kind() == ForcingPeriod.Kind.PERIODIC
                    && exponents.get(k).largest().value() * evidence.get(k).time() < -1,
            some ->
                new PeriodicOrbitSearch(dynamics, true).find(Batches.at(segments, some), replay),
            searches::get);
    return Batches.each(
        segments,
        k ->
            lengthy.get(k).found() != null
                    && Boolean.TRUE.equals(
                        Objects.requireNonNull(lengthy.get(k).found()).cycle().stable())
                ? closed(segments.get(k), lengthy.get(k))
                : judged(
                    segments.get(k),
                    named(
                        segments.get(k),
                        searches.get(k).samples(),
                        evidence.get(k),
                        motions.get(k),
                        twins.get(k))));
  }

  private Rules.Evidence evidence(OrbitSegment segment, int totals, Exponents exponents) {
    double[] noise = new double[species];
    Arrays.setAll(
        noise,
        i ->
            dynamics.tolerances().noise()
                * Math.max(segment.trends().get(i).size(), segment.units()[i]));
    boolean pulsed =
        segment.latePulses() > 0
            && dynamics.model().pulses().stream().anyMatch(pulse -> !pulse.set().isEmpty());
    return new Rules.Evidence(
        segment.forcing().kind(),
        segment.stretch().duration(),
        segment.trends().subList(0, species),
        noise,
        pulsed,
        dynamics.hasDelays() ? Integer.MAX_VALUE : species - totals,
        totals,
        exponents);
  }

  private LimitSet named(
      OrbitSegment segment,
      double[][] samples,
      Rules.Evidence seen,
      Rules.Motion motion,
      Estimate twins) {
    Estimate largest = seen.exponents().largest();
    if (seen.exponents().obstacle() != null) {
      return undecided(segment, samples, Double.NaN, seen.exponents().obstacle());
    }
    if (twins.isKnown() && !Rules.isBorneOut(motion, largest, twins)) {
      return undecided(
          segment,
          samples,
          Double.NaN,
          new Obstacle(
              Obstacle.Kind.DISPUTED,
              (motion == Rules.Motion.CHAOS
                      ? "The linearised equations show chaos, but two runs from nearby starts do not drift apart."
                      : "The linearised equations show no chaos, but two runs from nearby starts drift apart.")
                  + " The motion may lie on a switch or a corner of the model. Try another start."));
    }
    BiFunction<Obstacle.Kind, String, LimitSet> longer =
        (kind, why) ->
            undecided(
                segment,
                samples,
                largest.value(),
                new Obstacle(
                    kind,
                    why,
                    "Run and keep about " + segment.more(dynamics, 3 * seen.time()) + "."));
    return switch (motion) {
      case CHAOS, TORUS ->
          new LimitSet(
              motion == Rules.Motion.CHAOS ? LimitSet.Kind.CHAOTIC : LimitSet.Kind.QUASI_PERIODIC,
              0,
              0,
              segment.end(),
              samples,
              null,
              largest.value(),
              null,
              twins.isKnown() ? List.of(SecondOpinion.PERTURBATION) : List.of());
      case REST -> unmoved(segment, samples, seen);
      case DRIFT -> {
        boolean falls = seen.trends().get(seen.drifter()).fall() > 0;
        yield longer.apply(
            falls ? Obstacle.Kind.UNSETTLED : Obstacle.Kind.RISING,
            dynamics.model().species().get(seen.drifter())
                + " is still "
                + (falls ? "falling." : "rising."));
      }
      case APERIODIC ->
          undecided(
              segment,
              samples,
              largest.value(),
              new Obstacle(
                  Obstacle.Kind.NO_LONG_RUN,
                  "The model changes with time in a way that never repeats."));
      case MAYBE_CHAOS ->
          longer.apply(Obstacle.Kind.UNSETTLED, "The motion may be chaotic, or a long transient.");
      case UNSETTLED ->
          longer.apply(
              Obstacle.Kind.UNSETTLED, "The motion has not settled, or has a very long period.");
    };
  }

  /** A state that irregular forcing leaves where it is. Its multipliers are averages. */
  private LimitSet unmoved(OrbitSegment segment, double[][] samples, Rules.Evidence seen) {
    double turn = segment.forcing().samplingPeriod();
    List<Estimate> exponents = seen.exponents().values();
    Estimate leading =
        exponents.stream()
            .sorted(Comparator.comparingDouble(each -> Math.abs(each.value())))
            .skip(seen.totals())
            .reduce(Estimate::max)
            .orElse(Estimate.exact(Double.NEGATIVE_INFINITY));
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(
            segment.onward().lasting(turn),
            0,
            false,
            exponents.stream().map(each -> new Multiplier(each.value() * turn, 1, 0)).toList(),
            leading.sign() == 0 ? null : Boolean.valueOf(leading.sign() < 0),
            turn);
    return new LimitSet(
        LimitSet.Kind.EQUILIBRIUM,
        0,
        0,
        segment.end(),
        last(samples, 1),
        cycle,
        Double.NaN,
        null,
        List.of());
  }

  static LimitSet undecided(
      OrbitSegment segment, double[][] samples, double exponent, @Nullable Obstacle why) {
    return new LimitSet(
        LimitSet.Kind.UNDECIDED, 0, 0, segment.end(), samples, null, exponent, why, List.of());
  }

  static Judged judged(OrbitSegment segment, LimitSet limitSet) {
    return new Judged(limitSet, segment.stretch(), segment.steps(), 0, 0);
  }

  private static double[][] last(double[][] samples, int count) {
    return Arrays.stream(samples)
        .map(all -> Arrays.copyOfRange(all, Math.max(0, all.length - count), all.length))
        .toArray(double[][]::new);
  }
}
