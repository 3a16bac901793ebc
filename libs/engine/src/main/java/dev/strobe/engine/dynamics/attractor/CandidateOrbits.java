package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.dynamics.orbit.Anderson;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.orbit.OrbitStability;
import dev.strobe.engine.dynamics.orbit.PerturbationCheck;
import dev.strobe.engine.dynamics.orbit.PerturbationCheck.OrbitClaim;
import dev.strobe.engine.dynamics.orbit.PoincareSection;
import dev.strobe.engine.dynamics.orbit.Shooting;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Tests guesses at the closed orbit that a run is settling on. Each is closed, and judged by its
 * linearisation: by Newton's method and the tangent or, with delays, by {@link Anderson}'s method
 * and nearby runs. Then plain runs must bear out both its stability and that the run itself
 * repeats.
 */
final class CandidateOrbits {
  /** A run on a neutral orbit is followed for its kept time again, in at most so many turns. */
  private static final int MOST_TURNS = 256;

  /**
   * A guess at an orbit; at an equilibrium if it has no sections.
   *
   * @param asItIs whether the run closes so well that it needs no Newton's method, which cannot
   *     tell the members of a neutral family apart
   */
  record Guess(Orbit orbit, int sections, boolean free, PoincareSection.Cut cut, boolean asItIs) {}

  /**
   * A guess with what is known of its run.
   *
   * @param samples each species' last values at the sections
   * @param kept the length of the run's kept time
   */
  record Candidate(Guess guess, double[] units, double[][] samples, double kept) {
    private Closed closedAs(Orbit orbit) {
      return new Closed(
          this, orbit, OrbitSegment.distance(guess.orbit.start(), orbit.start(), units));
    }
  }

  /**
   * An orbit that a run is on, or is approaching.
   *
   * @param remaining about how much longer the run needs to settle; 0 if it has
   */
  record Found(LimitSet.Cycle cycle, double remaining, List<SecondOpinion> checked) {}

  private record Closed(Candidate candidate, Orbit orbit, double distance) {}

  private final Dynamics dynamics;
  private final Tolerances tolerances;

  CandidateOrbits(Dynamics dynamics) {
    this.dynamics = dynamics;
    tolerances = dynamics.tolerances();
  }

  List<Optional<Found>> test(List<Candidate> candidates, ReplayLog replay) {
    return Batches.byKey(
        candidates,
        candidate -> candidate.guess.free,
        (free, alike) ->
            Batches.present(close(alike, free, replay), closed -> judge(closed, free, replay)));
  }

  private List<Optional<Closed>> close(List<Candidate> candidates, boolean free, ReplayLog replay) {
    List<Optional<Orbit>> orbits =
        Batches.some(
            candidates,
            k -> !candidates.get(k).guess.asItIs,
            some -> polish(at(candidates, some), free, replay),
            k -> Optional.of(candidates.get(k).guess.orbit));
    return Batches.each(
        orbits,
        k ->
            orbits
                .get(k)
                .map(candidates.get(k)::closedAs)
                .filter(found -> found.distance < Tolerances.ELSEWHERE));
  }

  /** With delays, an orbit that keeps its own time is found only by running on until it closes. */
  private List<Optional<Orbit>> polish(List<Candidate> candidates, boolean free, ReplayLog replay) {
    List<Orbit> guesses = map(candidates, each -> each.guess.orbit);
    if (!dynamics.hasDelays()) {
      return new Shooting(dynamics, free, false).close(guesses, replay);
    }
    if (free) {
      return map(guesses, guess -> Optional.empty());
    }
    List<Optional<State>> closed = Anderson.close(dynamics, map(candidates, this::turn), replay);
    return Batches.each(guesses, k -> closed.get(k).map(guesses.get(k)::from));
  }

  private Anderson.Guess turn(Candidate candidate) {
    Orbit orbit = candidate.guess.orbit;
    double time = Lengths.of(dynamics, orbit).leap(orbit.duration(), candidate.kept);
    return new Anderson.Guess(orbit.lasting(time), candidate.units);
  }

  private List<Optional<Found>> judge(List<Closed> closed, boolean free, ReplayLog replay) {
    List<OrbitStability> first =
        dynamics.hasDelays()
            ? byRuns(closed, replay)
            : OrbitStability.byTangent(dynamics, map(closed, Closed::orbit), free, replay);
    // Chaos passes close to many a repelling orbit. A run that lies on one has kept repeating it.
    IntPredicate plausible = k -> first.get(k).rate() <= 0 || isUpon(closed.get(k));
    return Batches.some(
        closed,
        plausible,
        some -> check(at(closed, some), at(first, some), replay),
        k -> Optional.empty());
  }

  private List<OrbitStability> byRuns(List<Closed> closed, ReplayLog replay) {
    List<Exponents.Request> requests = map(closed, this::beside);
    List<Exponents> all = Exponents.of(dynamics, requests, replay);
    return Batches.each(
        all,
        k ->
            OrbitStability.byRuns(
                all.get(k), requests.get(k).wanted() - 1, closed.get(k).orbit.duration()));
  }

  /** It asks for the exponents that are 0 by nature, and one more. */
  private Exponents.Request beside(Closed closed) {
    Orbit orbit = closed.orbit;
    int trivial =
        NeutralDirections.totals(dynamics, orbit).length + (closed.candidate.guess.free ? 1 : 0);
    return new Exponents.Request(
        orbit.lasting(Lengths.of(dynamics, orbit).beside(orbit.duration(), closed.candidate.kept)),
        closed.candidate.units,
        trivial + 1);
  }

  private List<Optional<Found>> check(
      List<Closed> closed, List<OrbitStability> first, ReplayLog replay) {
    List<OrbitClaim> claims =
        Batches.each(
            closed,
            k ->
                new OrbitClaim(
                    closed.get(k).orbit, closed.get(k).candidate.guess.free, first.get(k).rate()));
    List<Estimate> runs =
        dynamics.hasDelays()
            ? map(claims, claim -> Estimate.UNKNOWN)
            : new PerturbationCheck(dynamics).of(claims, replay);
    List<OrbitStability> stabilities = Batches.each(closed, k -> first.get(k).after(runs.get(k)));
    List<RecurrenceCheck> recurrences =
        RecurrenceCheck.of(
            dynamics,
            Batches.each(closed, k -> repetition(closed.get(k), stabilities.get(k))),
            replay);
    return Batches.each(
        closed, k -> conclude(closed.get(k), stabilities.get(k), recurrences.get(k)));
  }

  /** A few turns will do where the multipliers say what comes after them. */
  private RecurrenceCheck.PeriodClaim repetition(Closed closed, OrbitStability stability) {
    Candidate candidate = closed.candidate;
    Guess guess = candidate.guess;
    boolean brief =
        !dynamics.hasDelays() && (stability.rate() > 0 || (stability.rate() < 0 && !guess.asItIs));
    long fewest = Lengths.of(dynamics, closed.orbit).repetitions(closed.orbit.duration());
    if (guess.sections == 0) {
      double spacing = brief ? guess.orbit.duration() : candidate.kept / MOST_TURNS;
      return new RecurrenceCheck.PeriodClaim(
          guess.orbit.lasting(spacing),
          new PoincareSection.Cut(PoincareSection.Kind.STROBOSCOPIC, 1, spacing),
          1,
          brief ? fewest : MOST_TURNS,
          candidate.units);
    }
    long fitting = brief ? 0 : Math.round(candidate.kept / closed.orbit.duration());
    return new RecurrenceCheck.PeriodClaim(
        guess.orbit.lasting(closed.orbit.duration()),
        guess.cut,
        guess.free ? guess.sections : guess.sections / guess.cut.stride(),
        Math.max(fewest, fitting),
        candidate.units);
  }

  private Optional<Found> conclude(Closed closed, OrbitStability stability, RecurrenceCheck run) {
    Guess guess = closed.candidate.guess;
    double rate = stability.rate();

    boolean near = closed.distance <= Tolerances.SETTLED;
    double remaining = 0;
    if (rate > 0) {
      if (!isUpon(closed)) {
        return Optional.empty();
      }
    } else if (rate < 0 && !guess.asItIs) {
      if (near && !run.stays()) {
        return Optional.empty();
      }
      double trips = FastMath.log(0.1 * Tolerances.SETTLED / closed.distance) / rate;
      remaining = near ? 0 : Math.max(1, trips) * closed.orbit.duration();
    } else if (closed.distance > tolerances.upon()
        || !run.closes(tolerances.upon(), slackPerTurn(guess))) {
      if (guess.asItIs || !run.converges()) {
        return Optional.empty();
      }
      remaining = near ? 0 : slowApproach(closed, run);
    }
    return Double.isNaN(remaining)
        ? Optional.empty()
        : Optional.of(found(closed, stability, remaining));
  }

  private double slackPerTurn(Guess guess) {
    double each = tolerances.neutral();
    return guess.sections == 0 ? 0 : Math.min(each * guess.sections, Math.max(each, 1e-5));
  }

  /**
   * The time that a run needs to reach a neutral orbit, if its distance falls like a power of time;
   * NaN if it is not falling.
   */
  private static double slowApproach(Closed closed, RecurrenceCheck run) {
    double[] units = closed.candidate.units;
    double before = closed.candidate.guess.orbit.start().time();
    double after = run.end().time();
    // A free run ends at another phase. Its misses fall like the derivative of its distance.
    double power =
        closed.candidate.guess.free
            ? FastMath.log(run.misses()[0] / run.misses()[3])
                    / FastMath.log((before + 3 * after) / (4 * before))
                - 1
            : FastMath.log(
                    closed.distance / OrbitSegment.distance(run.end(), closed.orbit.start(), units))
                / FastMath.log(after / before);
    return power > 0.1
        ? before * (FastMath.pow(2 * closed.distance / Tolerances.SETTLED, 1 / power) - 1)
        : Double.NaN;
  }

  private static Found found(Closed closed, OrbitStability stability, double remaining) {
    Guess guess = closed.candidate.guess;
    Boolean stable = Estimate.exact(stability.rate()).isNegative();
    LimitSet.Cycle cycle =
        new LimitSet.Cycle(
            closed.orbit,
            guess.sections,
            guess.free,
            stability.multipliers(),
            stable,
            closed.orbit.duration());
    return new Found(
        cycle,
        remaining,
        stability.checked()
            ? List.of(SecondOpinion.PERTURBATION, SecondOpinion.RETURN)
            : List.of(SecondOpinion.RETURN));
  }

  /** Whether the run lies on the orbit, and has done so at all its last sections. */
  private boolean isUpon(Closed closed) {
    int lag = Math.max(1, closed.candidate.guess.sections);
    for (int i = 0; i < dynamics.size(); i++) {
      double[] values = closed.candidate.samples[i];
      double size = Math.max(Norms.maximum(values), closed.candidate.units[i]);
      double allowed = tolerances.upon() * size;
      if (values.length < 2 * lag
          || IntStream.range(lag, values.length)
              .anyMatch(k -> Math.abs(values[k] - values[k - lag]) > allowed)) {
        return false;
      }
    }
    return closed.distance <= tolerances.upon();
  }
}
