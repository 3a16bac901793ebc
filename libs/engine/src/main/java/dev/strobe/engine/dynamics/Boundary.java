package dev.strobe.engine.dynamics;

import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.Failure;
import dev.strobe.engine.solver.State;
import dev.strobe.engine.solver.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the residents of a face settle on, and the growth rates of the absent species there.
 *
 * <p>Most residents settle on an orbit as long as the span, which Newton's method finds after a
 * period or two. Only where that fails are they run for long, and their fate decided as any run's.
 */
public final class Boundary {
  /** Periods run before and while a fate is decided, and over which rates are averaged. */
  private static final int LONG_RUN = 2048;

  /** A point's parameters, and the species of the whole system at t = 0. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Seed(double[] parameters, double[] initial) {}

  /** The residents' motion: closed, or a stretch on their attractor. */
  private record Motion(Orbit orbit, Fate.Kind kind, boolean closed, @Nullable String error) {}

  private final Face face;
  private final Dynamics inside;

  public Boundary(Face face) {
    this.face = face;
    this.inside = face.inside();
  }

  /** From the seeds' starts, by the quick way where it leads to an attracting orbit. */
  public List<Invasibility> of(List<Seed> seeds, Journal journal) {
    return List.of(
        journal.once(
            Invasibility[].class,
            () -> {
              List<Invasibility> found = quickly(seeds, true, journal);
              List<Integer> indices = Batches.each(seeds, k -> k);
              return Batches.byKey(
                      indices,
                      k -> isOpen(found.get(k)),
                      (again, some) ->
                          again
                              ? patiently(some.stream().map(seeds::get).toList(), journal)
                              : some.stream().map(found::get).toList())
                  .toArray(Invasibility[]::new);
            }));
  }

  /** The orbits, attracting or not, that Newton's method finds from the seeds' starts. */
  List<Invasibility> quickly(List<Seed> seeds, boolean onlyApproached, Journal journal) {
    List<Motion> starts = launch(seeds);
    List<Motion> moved = run(starts, 1, journal);
    // A condition on the state can catch a motion on its way, and the derivative knows nothing of
    // it.
    boolean hasTraps =
        inside.model().pulses().stream()
            .anyMatch(
                pulse ->
                    pulse.timing() instanceof Pulse.When when
                        && !inside.model().parameters().containsAll(when.excess().symbols()));
    List<Motion> closed = hasTraps ? moved : close(moved, journal);
    return measure(
        Batches.each(
            closed,
            k ->
                !onlyApproached || approaches(starts.get(k), moved.get(k), closed.get(k))
                    ? closed.get(k)
                    : moved.get(k)),
        journal);
  }

  /** Whether the first span brought a start nearer to an orbit, which may be one of several. */
  private static boolean approaches(Motion start, Motion moved, Motion closed) {
    double before = 0;
    double after = 0;
    for (int i = 0; i < closed.orbit.start().size(); i++) {
      double goal = closed.orbit.start().value(i);
      double unit = Math.abs(goal) + Math.abs(start.orbit.start().value(i)) + Double.MIN_NORMAL;
      before += Math.abs(start.orbit.start().value(i) - goal) / unit;
      after += Math.abs(moved.orbit.start().value(i) - goal) / unit;
    }
    return after <= before + 1e-6;
  }

  /** From the seeds' starts, by running until the residents have settled by themselves. */
  public List<Invasibility> patiently(List<Seed> seeds, Journal journal) {
    return List.of(
        journal.once(
            Invasibility[].class,
            () -> {
              List<Motion> settled =
                  Batches.where(
                      run(launch(seeds), LONG_RUN, journal),
                      motion -> motion.error == null && face.residents() > 0,
                      running -> decide(running, journal));
              return measure(settled, journal).stream()
                  .map(this::orUnknown)
                  .toArray(Invasibility[]::new);
            }));
  }

  /** Whether nothing went wrong, and yet no attractor was found. */
  private static boolean isOpen(Invasibility found) {
    return found.kind() == Fate.Kind.UNDECIDED && found.error() == null;
  }

  private Invasibility orUnknown(Invasibility found) {
    return isOpen(found)
        ? Invasibility.unknown(
            found.state(), "The remaining species have not settled on an attracting orbit.")
        : found;
  }

  private List<Motion> launch(List<Seed> seeds) {
    List<Motion> motions = new ArrayList<>();
    double[] ones = new double[face.residents()];
    Arrays.fill(ones, 1);
    boolean[] multiplied = inside.relative(State.initial(ones));
    for (Seed seed : seeds) {
      State start = face.narrow(State.initial(seed.initial));
      for (int i = 0; i < ones.length; i++) {
        // A resident that starts at 0 would never appear.
        start = multiplied[i] && start.sign(i) == 0 ? start.with(i, 1) : start;
      }
      Orbit orbit = new Orbit(seed.parameters, start, inside.rhythm(seed.parameters).cycle());
      boolean empty = face.residents() == 0;
      motions.add(
          new Motion(orbit, empty ? Fate.Kind.EQUILIBRIUM : Fate.Kind.UNDECIDED, empty, null));
    }
    return motions;
  }

  /** Runs for whole spans that cover at least so many periods. */
  private List<Motion> run(List<Motion> motions, int periods, Journal journal) {
    List<Track> tracks = new ArrayList<>();
    for (Motion motion : motions) {
      Orbit orbit = motion.orbit;
      double spans = Math.ceil(periods * beat(orbit) / orbit.duration() - 1e-9);
      tracks.add(orbit.lasting(spans * orbit.duration()).launch(inside.flow()));
    }
    journal.fly(inside.flow(), tracks);
    return Batches.each(
        motions,
        k -> {
          Motion motion = motions.get(k);
          Failure failure = tracks.get(k).failure();
          String error = failure == null ? null : failure.reason();
          return new Motion(
              motion.orbit.from(tracks.get(k).state()), motion.kind, motion.closed, error);
        });
  }

  private List<Motion> close(List<Motion> motions, Journal journal) {
    return Batches.where(
        motions,
        m -> m.error == null && !m.closed && inside.rhythm(m.orbit.parameters()).span() > 0,
        open -> {
          List<Optional<Orbit>> closed =
              new Newton(inside, false, true)
                  .close(open.stream().map(Motion::orbit).toList(), journal);
          return Batches.each(
              open,
              k ->
                  closed
                      .get(k)
                      .map(o -> new Motion(o, Fate.Kind.PERIODIC, true, null))
                      .orElse(open.get(k)));
        });
  }

  private List<Motion> decide(List<Motion> running, Journal journal) {
    List<Orbit> stretches =
        running.stream().map(m -> m.orbit.lasting(LONG_RUN * beat(m.orbit))).toList();
    List<Fate> fates = new Fates(inside).of(stretches, journal);
    List<Motion> motions = new ArrayList<>();
    for (int k = 0; k < fates.size(); k++) {
      Fate fate = fates.get(k);
      Fate.Cycle cycle = fate.cycle();
      State state = fate.state();
      for (int i : Extinction.members(fate.gone())) {
        state = state.with(i, 0);
      }
      boolean closed = cycle != null && !cycle.free();
      String error =
          fate.kind() == Fate.Kind.UNDECIDED
              ? "The remaining species have not settled after " + 2 * LONG_RUN + " periods."
              : null;
      Orbit orbit = cycle != null && closed ? cycle.orbit() : stretches.get(k).from(state);
      motions.add(new Motion(orbit, fate.kind(), closed, error));
    }
    return motions;
  }

  private enum Method {
    NONE,
    MULTIPLIERS,
    AVERAGES
  }

  private List<Invasibility> measure(List<Motion> motions, Journal journal) {
    return Batches.byKey(
        motions,
        this::method,
        (method, alike) ->
            switch (method) {
              case MULTIPLIERS -> byMultipliers(alike, journal);
              case AVERAGES -> byAverages(alike, journal);
              case NONE ->
                  alike.stream().map(m -> Invasibility.unknown(m.orbit.start(), m.error)).toList();
            });
  }

  private Method method(Motion motion) {
    if (motion.error != null || motion.kind == Fate.Kind.UNDECIDED) {
      return Method.NONE;
    }
    boolean repeats = face.whole().rhythm(motion.orbit.parameters()).span() > 0;
    return motion.closed && repeats ? Method.MULTIPLIERS : Method.AVERAGES;
  }

  private List<Invasibility> byMultipliers(List<Motion> motions, Journal journal) {
    int[] periods = new int[motions.size()];
    List<Orbit> orbits = new ArrayList<>();
    for (int k = 0; k < periods.length; k++) {
      Orbit orbit = motions.get(k).orbit;
      Rhythm rhythm = face.whole().rhythm(orbit.parameters());
      int own = (int) Math.round(orbit.duration() / rhythm.beat());
      periods[k] = ArithmeticUtils.lcm(own, rhythm.span());
      orbits.add(orbit.from(face.widen(orbit.start())).lasting(periods[k] * rhythm.beat()));
    }
    List<Floquet.Spectrum> spectra = new Floquet(face).of(orbits, journal);
    return Batches.each(
        motions,
        k -> {
          Floquet.Spectrum spectrum = spectra.get(k);
          State state = orbits.get(k).start();
          if (spectrum.error() != null) {
            return Invasibility.unknown(state, spectrum.error());
          }
          double[] logs = spectrum.logs();
          double[] errors = new double[logs.length];
          Arrays.fill(errors, 10 * inside.tolerance());
          boolean repels =
              Arrays.stream(logs, 0, face.residents()).anyMatch(log -> log > 100 * errors[0]);
          Fate.Kind kind = repels ? Fate.Kind.UNDECIDED : motions.get(k).kind;
          double[] rates = bySpecies(logs, 1.0 / periods[k]);
          return new Invasibility(kind, state, periods[k], spectrum.sorted(), rates, errors, null);
        });
  }

  private List<Invasibility> byAverages(List<Motion> motions, Journal journal) {
    List<Orbit> stretches =
        motions.stream()
            .map(m -> m.orbit.from(face.widen(m.orbit.start())).lasting(LONG_RUN * beat(m.orbit)))
            .toList();
    List<boolean[]> relative =
        stretches.stream().map(s -> face.whole().relative(s.start())).toList();
    List<Exponents> all = Exponents.of(face, stretches, relative, journal);
    return Batches.each(
        motions,
        k -> {
          Exponents exponents = all.get(k);
          Orbit stretch = stretches.get(k);
          if (exponents.error() != null) {
            return Invasibility.unknown(stretch.start(), exponents.error());
          }
          double[] rates = bySpecies(exponents.values(), beat(stretch));
          double[] errors = bySpecies(exponents.errors(), 3 * beat(stretch));
          boolean repels =
              face.residents() > 0
                  && motions.get(k).closed
                  && exponents.values()[exponents.largestOf(face.residents())] * stretch.duration()
                      > 1;
          Fate.Kind kind = repels ? Fate.Kind.UNDECIDED : motions.get(k).kind;
          return new Invasibility(kind, stretch.start(), 0, List.of(), rates, errors, null);
        });
  }

  private double[] bySpecies(double[] byColumn, double factor) {
    double[] values = new double[byColumn.length];
    Arrays.setAll(
        values, i -> face.isAbsent(i) ? face.greatestFor(i, byColumn) * factor : Double.NaN);
    return values;
  }

  private double beat(Orbit orbit) {
    return inside.flow().period(orbit.parameters());
  }
}
