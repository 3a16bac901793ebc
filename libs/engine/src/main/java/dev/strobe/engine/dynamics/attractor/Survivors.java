package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.dynamics.Obstacle.Kind.UNSETTLED;
import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.attractor.PeriodicOrbitSearch.SearchState;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.orbit.LimitSet.Cycle;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/**
 * Decides what a system settles on in which no species dies out: first whether it closes an orbit,
 * and only then, from its exponents, whether it moves on a torus or chaotically.
 */
final class Survivors {
  /** A hint asks for at most so many times the run so far. */
  private static final double LONGEST_HINT = 1000;

  private final Dynamics dynamics;

  /** The variables after so many hold parameters, and have no trends that count. */
  private final int species;

  Survivors(Dynamics dynamics) {
    this.dynamics = dynamics;
    species = Long.bitCount(dynamics.species());
  }

  List<Judged> of(List<OrbitSegment> segments, ReplayLog replay) {
    if (dynamics.size() == 0) {
      return map(segments, this::empty);
    }
    List<SearchState> searches = new PeriodicOrbitSearch(dynamics, false).find(segments, replay);
    Function<List<Integer>, List<Judged>> open =
        some -> irregular(at(segments, some), at(searches, some), replay);
    return Batches.some(
        segments,
        k -> searches.get(k).found() == null,
        open,
        k -> closed(segments.get(k), searches.get(k)));
  }

  private Judged empty(OrbitSegment segment) {
    ForcingPeriod forcing = segment.forcing();
    double time = Math.min(forcing.cycle(), segment.stretch().duration());
    int sections = forcing.kind() == ForcingPeriod.Kind.PERIODIC ? forcing.span() : 0;
    Orbit orbit = segment.onward().lasting(sections > 0 ? forcing.cycle() : time);
    Cycle cycle = new Cycle(orbit, sections, false, List.of(), true, orbit.duration());
    return segment.judged(LimitSet.of(cycle, new double[0][], List.of()), 0);
  }

  private Judged closed(OrbitSegment segment, SearchState search) {
    CandidateOrbits.Found found = Objects.requireNonNull(search.found());
    if (found.remaining() == 0) {
      return segment.judged(LimitSet.of(found.cycle(), search.samples(), found.checked()), 0);
    }
    State goal = found.cycle().orbit().start();
    List<String> names = dynamics.model().species();
    List<String> values =
        SpeciesSets.each(
            dynamics.species(),
            i -> String.format(Locale.ROOT, "%s = %.4g", names.get(i), goal.value(i)));
    String approach =
        "The run is still approaching "
            + (found.cycle().sections() == 0 ? "an equilibrium" : "a periodic orbit");
    Obstacle why =
        found.remaining() < LONGEST_HINT * segment.end().time()
            ? new Obstacle(
                UNSETTLED,
                approach + ".",
                "Run and discard about " + segment.more(dynamics, found.remaining()) + ".")
            : new Obstacle(
                UNSETTLED,
                approach + ", too slowly for a longer run to get there.",
                "Start nearer to it, at " + String.join(", ", values) + ".");
    return segment.judged(
        LimitSet.undecided(segment.end(), search.samples(), Double.NaN, why), found.remaining());
  }

  private List<Judged> irregular(
      List<OrbitSegment> segments, List<SearchState> searches, ReplayLog replay) {
    List<Integer> totals =
        map(segments, each -> NeutralDirections.totals(dynamics, each.onward()).length);
    List<Exponents.Request> requests =
        Batches.each(
            segments,
            k -> segments.get(k).exponents(dynamics, segments.get(k).onward(), totals.get(k) + 2));
    List<Exponents> exponents = Exponents.of(dynamics, requests, replay);
    List<Rules.Evidence> seen =
        Batches.each(segments, k -> evidence(segments.get(k), totals.get(k), exponents.get(k)));
    List<Estimate> twins =
        Exponents.checked(
            dynamics, requests, exponents, k -> Rules.motion(seen.get(k)).isIrregular(), replay);
    Function<List<Integer>, List<SearchState>> atLength =
        some -> new PeriodicOrbitSearch(dynamics, true).find(at(segments, some), replay);
    List<SearchState> lengthy =
        Batches.some(segments, k -> Rules.mayRepeatSlowly(seen.get(k)), atLength, searches::get);
    return Batches.each(
        segments,
        k -> {
          CandidateOrbits.Found found = lengthy.get(k).found();
          OrbitSegment segment = segments.get(k);
          return found != null && Boolean.TRUE.equals(found.cycle().stable())
              ? closed(segment, lengthy.get(k))
              : segment.judged(
                  named(segment, searches.get(k).samples(), seen.get(k), twins.get(k)), 0);
        });
  }

  private Rules.Evidence evidence(OrbitSegment segment, int totals, Exponents exponents) {
    List<Trend> trends = segment.trends().subList(0, species);
    double[] noise = new double[species];
    Arrays.setAll(
        noise,
        i -> dynamics.tolerances().noise() * Math.max(trends.get(i).size(), segment.units()[i]));
    boolean pulsed =
        segment.latePulses() > 0
            && dynamics.model().pulses().stream().anyMatch(pulse -> !pulse.set().isEmpty());
    int dimensions = dynamics.hasDelays() ? Integer.MAX_VALUE : species - totals;
    double time = segment.stretch().duration();
    return new Rules.Evidence(
        segment.forcing().kind(), time, trends, noise, pulsed, dimensions, totals, exponents);
  }

  private LimitSet named(
      OrbitSegment segment, double[][] samples, Rules.Evidence seen, Estimate twins) {
    Estimate largest = seen.exponents().largest();
    Rules.Motion motion = Rules.motion(seen);
    if (seen.exponents().obstacle() != null) {
      return LimitSet.undecided(segment.end(), samples, Double.NaN, seen.exponents().obstacle());
    }
    if (!Rules.isBorneOut(motion, largest, twins)) {
      String dispute =
          motion == Rules.Motion.CHAOS
              ? "chaos, but two runs from nearby starts do not"
              : "no chaos, but two runs from nearby starts";
      String reason = "The linearised equations show " + dispute + " drift apart.";
      String cure = "The motion may lie on a switch or a corner of the model. Try another start.";
      return LimitSet.undecided(
          segment.end(), samples, Double.NaN, new Obstacle(Obstacle.Kind.DISPUTED, reason, cure));
    }
    List<SecondOpinion> checked = twins.isKnown() ? List.of(SecondOpinion.PERTURBATION) : List.of();
    return switch (motion) {
      case CHAOS ->
          LimitSet.of(LimitSet.Kind.CHAOTIC, segment.end(), samples, largest.value(), checked);
      case TORUS ->
          LimitSet.of(
              LimitSet.Kind.QUASI_PERIODIC, segment.end(), samples, largest.value(), checked);
      case REST -> LimitSet.of(unmoved(segment, seen), samples, checked);
      default ->
          LimitSet.undecided(
              segment.end(), samples, largest.value(), obstacle(segment, seen, motion));
    };
  }

  private Obstacle obstacle(OrbitSegment segment, Rules.Evidence seen, Rules.Motion motion) {
    String cure = "Run and keep about " + segment.more(dynamics, 3 * seen.time()) + ".";
    if (motion == Rules.Motion.DRIFT) {
      String name = dynamics.model().species().get(seen.drifter());
      return seen.trends().get(seen.drifter()).fall() > 0
          ? new Obstacle(UNSETTLED, name + " is still falling.", cure)
          : new Obstacle(Obstacle.Kind.RISING, name + " is still rising.", cure);
    }
    return switch (motion) {
      case APERIODIC ->
          new Obstacle(
              Obstacle.Kind.NO_LONG_RUN,
              "The model changes with time in a way that never repeats.");
      case MAYBE_CHAOS ->
          new Obstacle(UNSETTLED, "The motion may be chaotic, or a long transient.", cure);
      default ->
          new Obstacle(UNSETTLED, "The motion has not settled, or has a very long period.", cure);
    };
  }

  /** A state that irregular forcing leaves where it is. Its multipliers are averages. */
  private static Cycle unmoved(OrbitSegment segment, Rules.Evidence seen) {
    double turn = segment.forcing().samplingPeriod();
    List<Multiplier> all =
        map(seen.exponents().values(), each -> new Multiplier(each.value() * turn, 1, 0));
    Boolean stable = seen.exponents().largestBut(seen.totals()).isNegative();
    return new Cycle(segment.onward().lasting(turn), 0, false, all, stable, turn);
  }
}
