package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.CandidateOrbits.Guess;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.dynamics.orbit.PoincareSection.Cut;
import dev.strobe.engine.dynamics.orbit.PoincareSection.Kind;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the closed orbit, if any, that a segment is settling on: it runs on to find near returns,
 * and takes the shortest that passes the tests of {@link CandidateOrbits}.
 */
final class PeriodicOrbitSearch {
  /**
   * The search for one segment's orbit.
   *
   * @param guesses what is left to try
   * @param samples each species' values at the sections
   */
  record SearchState(
      List<Guess> guesses,
      double[] units,
      double[][] samples,
      double kept,
      CandidateOrbits.@Nullable Found found) {
    boolean over() {
      return found != null || guesses.isEmpty();
    }

    private SearchState after(Optional<CandidateOrbits.Found> tested) {
      List<Guess> rest = List.copyOf(guesses.subList(1, guesses.size()));
      return new SearchState(rest, units, samples, kept, tested.orElse(null));
    }
  }

  private final Dynamics dynamics;
  private final boolean lengthy;

  /**
   * Prepares the search.
   *
   * @param lengthy whether to look for one period as long as the segment, and not for several short
   *     ones
   */
  PeriodicOrbitSearch(Dynamics dynamics, boolean lengthy) {
    this.dynamics = dynamics;
    this.lengthy = lengthy;
  }

  List<SearchState> find(List<OrbitSegment> segments, ReplayLog replay) {
    List<SearchState> first =
        replay.all(
            SearchState[].class,
            () -> Batches.byKey(segments, this::section, (kind, some) -> scan(kind, some, replay)));
    return Batches.inLockstep(
        replay, SearchState[].class, first, SearchState::over, open -> tryNext(open, replay));
  }

  private Optional<Kind> section(OrbitSegment segment) {
    return switch (segment.forcing().kind()) {
      case PERIODIC -> Optional.of(Kind.STROBOSCOPIC);
      case AUTONOMOUS ->
          segment.latePulses() > 1
              ? Optional.of(Kind.PULSE)
              : Optional.of(Kind.MAXIMUM)
                  .filter(
                      s -> swing(segment, mostVariable(segment)) > dynamics.tolerances().upon());
      case QUASI_PERIODIC, APERIODIC -> Optional.empty();
    };
  }

  private List<SearchState> scan(
      Optional<Kind> section, List<OrbitSegment> segments, ReplayLog replay) {
    if (section.isEmpty()) {
      return map(segments, segment -> search(segment, atRest(segment), segment.recent()));
    }
    Flow flow = section.get().flow(dynamics);
    List<NearReturns> observers = new ArrayList<>();
    List<Solution> solutions = new ArrayList<>();
    for (OrbitSegment segment : segments) {
      ForcingPeriod forcing = segment.forcing();
      Orbit onward = segment.onward();
      Cut cut = new Cut(section.get(), mostVariable(segment), 0);
      if (section.get() == Kind.STROBOSCOPIC) {
        double fitting = onward.duration() / forcing.cycle();
        double spans =
            lengthy ? Math.ceil(fitting) : Math.min(Lengths.SHORT_PERIODS, Math.ceil(fitting / 2));
        onward = onward.lasting(spans * forcing.cycle() + forcing.samplingPeriod());
        cut = new Cut(Kind.STROBOSCOPIC, forcing.span(), OrbitSegment.spacing(dynamics, forcing));
      }
      NearReturns returns = new NearReturns(cut, segment.units(), onward.start().time());
      observers.add(returns);
      solutions.add(onward.start(flow).observedBy(returns));
    }
    replay.integrate(flow, solutions);
    return section.get() == Kind.STROBOSCOPIC
        ? Batches.each(segments, k -> driven(segments.get(k), observers.get(k)))
        : free(segments, observers, replay);
  }

  private SearchState driven(OrbitSegment segment, NearReturns returns) {
    List<Guess> guesses = new ArrayList<>();
    List<NearReturns.Return> found = returns.found();
    for (NearReturns.Return near :
        found.subList(lengthy ? Math.max(0, found.size() - 1) : 0, found.size())) {
      int samplingPeriods = near.sections() * segment.forcing().span();
      Orbit orbit = segment.onward().lasting(samplingPeriods * segment.forcing().samplingPeriod());
      guesses.addAll(guesses(orbit, samplingPeriods, false, returns.cut, near.distance()));
    }
    return search(segment, guesses, segment.recent());
  }

  private List<SearchState> free(
      List<OrbitSegment> segments, List<NearReturns> observers, ReplayLog replay) {
    IntToDoubleFunction wait =
        k -> Math.max(0, observers.get(k).betweenSections() - segments.get(k).end().time());
    List<Solution> between =
        dynamics.advance(
            Batches.each(segments, k -> segments.get(k).onward().lasting(wait.applyAsDouble(k))),
            replay);
    return Batches.each(
        segments,
        k -> {
          OrbitSegment segment = segments.get(k);
          NearReturns returns = observers.get(k);
          List<Guess> guesses = new ArrayList<>(atRest(segment));
          for (NearReturns.Return near : returns.found()) {
            Orbit orbit = segment.stretch().from(between.get(k).state()).lasting(near.time());
            guesses.addAll(guesses(orbit, near.sections(), true, returns.cut, near.distance()));
          }
          double[][] samples = returns.recent();
          return search(segment, guesses, samples[0].length > 0 ? samples : segment.recent());
        });
  }

  /** A guess for Newton's method and then, if the run misses by next to nothing, the run itself. */
  private List<Guess> guesses(Orbit orbit, int sections, boolean free, Cut cut, double miss) {
    Guess polished = new Guess(orbit, sections, free, cut, false);
    return miss <= dynamics.tolerances().upon()
        ? List.of(polished, new Guess(orbit, sections, free, cut, true))
        : List.of(polished);
  }

  /** An equilibrium is sought as a fixed point of the flow over the time of its fastest mode. */
  private List<Guess> atRest(OrbitSegment segment) {
    boolean autonomous = segment.forcing().kind() == ForcingPeriod.Kind.AUTONOMOUS;
    double swing = swing(segment, mostVariable(segment));
    if (!autonomous || segment.latePulses() > 1 || !(swing < Tolerances.STILL)) {
      return List.of();
    }
    Orbit orbit = segment.onward();
    double time = Eigenvalues.fastestTime(dynamics, orbit.lasting(orbit.duration() / 8));
    return guesses(orbit.lasting(time), 0, false, new Cut(Kind.STROBOSCOPIC, 1, time), swing);
  }

  private List<SearchState> tryNext(List<SearchState> open, ReplayLog replay) {
    List<CandidateOrbits.Candidate> next =
        map(open, s -> new CandidateOrbits.Candidate(s.guesses.get(0), s.units, s.samples, s.kept));
    List<Optional<CandidateOrbits.Found>> tested = new CandidateOrbits(dynamics).test(next, replay);
    return Batches.each(open, k -> open.get(k).after(tested.get(k)));
  }

  private SearchState search(OrbitSegment segment, List<Guess> guesses, double[][] samples) {
    return new SearchState(guesses, segment.units(), samples, segment.stretch().duration(), null);
  }

  private int mostVariable(OrbitSegment segment) {
    return IntStream.range(0, dynamics.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> swing(segment, i)))
        .orElseThrow();
  }

  private double swing(OrbitSegment segment, int species) {
    Trend trend = segment.trends().get(species);
    double unit = Math.max(segment.units()[species], trend.size());
    return unit == 0 ? 0 : trend.swing() / unit;
  }
}
