package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.LevelSet;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.PulseConditions;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.ResidentShooting;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds what lives on the boundary: each set of species that can be absent for good, and the orbits
 * of the rest. Sets of species are bits.
 */
public final class Communities {
  /** A species that starts rare lies so many e-folds below its typical size. */
  private static final double FEW = 50;

  private static final int MOST_FACES = 128;

  /**
   * Starts on each face that are spread over five decades, around the scenario's own and around the
   * highest reached.
   */
  private static final int STARTS = 8;

  /**
   * Further starts, with all species so many times their usual size, lead to the highest and the
   * lowest attractors. The first sets the scale by which they are told apart.
   */
  private static final double[] FAR = {1, 1e-8, 1e4, 1e6, 1e9};

  /**
   * The boundary of one point.
   *
   * @param faces each set of species that keeps the others out by itself
   * @param orbits the attractors of the faces, and such repelling orbits as were met
   * @param doubt why the orbits may not be all
   */
  public record BoundaryOrbits(
      List<Long> faces, List<Invasibility> orbits, @Nullable String doubt) {}

  private record Progress(
      int done,
      List<Long> faces,
      List<Invasibility> orbits,
      List<Invasibility> leads,
      @Nullable String doubt) {}

  private final Dynamics dynamics;
  private final double[] parameters;
  private final ReplayLog replay;
  private final Scale scale;
  private final double[] sizes;
  private final LevelSet totals;
  private final Lengths lengths;

  /** The variables that are species, and hold no parameter. */
  private final long species;

  /** The species that can be there at all. */
  private final long everyone;

  /**
   * How large the species are.
   *
   * @param values at the start of the long run, which fix the conserved totals
   * @param sizes a positive typical value of each
   */
  private record Scale(double[] values, double[] sizes, @Nullable String doubt) {}

  /** The scenario's start says how large the species and their conserved totals are. */
  public Communities(Dynamics written, double[] parameters, double[] initial, ReplayLog replay) {
    this.dynamics = written.inTheLongRun(parameters);
    this.parameters = parameters;
    this.replay = replay;
    scale = replay.once(Scale.class, () -> scale(written.at(parameters), initial));
    sizes = scale.sizes;
    totals = new LevelSet(dynamics, parameters, scale.values);
    lengths = Lengths.of(dynamics, parameters, sizes);
    species = -1L >>> (Long.SIZE - initial.length) & ~dynamics.model().holders();
    everyone = species & ~totals.barred();
  }

  /** A species that starts at 0 is as large as the run soon makes it. */
  private Scale scale(Dynamics whole, double[] initial) {
    double time = LongRun.start(whole, parameters, initial);
    if (!Double.isFinite(time)) {
      return new Scale(initial, whole.sizes(parameters, initial), Obstacle.NO_LONG_RUN.reason());
    }
    Orbit first =
        new Orbit(
            parameters,
            State.initial(initial),
            Math.max(time, Lengths.of(dynamics, parameters, initial).glance()));
    Solution solution = whole.advance(List.of(first), replay).get(0);
    double[] later = solution.failure() == null ? solution.state().values() : initial;
    double[] known = new double[initial.length];
    Arrays.setAll(known, i -> initial[i] > 0 ? initial[i] : Math.max(0, later[i]));
    return new Scale(time > 0 ? later : initial, whole.sizes(parameters, known), null);
  }

  public BoundaryOrbits boundaryOrbits() {
    if (scale.doubt != null) {
      return new BoundaryOrbits(List.of(), List.of(), scale.doubt);
    }
    BoundaryOrbits bare = replay.once(BoundaryOrbits.class, this::faces);
    if (bare.doubt != null) {
      return bare;
    }
    Progress all =
        replay.repeat(
            Progress.class,
            new Progress(0, List.of(), List.of(), List.of(), null),
            progress -> progress.done == bare.faces.size(),
            progress -> explore(bare.faces.get(progress.done), progress));
    List<Invasibility> orbits = new ArrayList<>(all.orbits);
    orbits.sort(
        Comparator.<Invasibility>comparingInt(o -> Long.bitCount(o.present()))
            .thenComparingLong(Invasibility::present));
    return new BoundaryOrbits(all.faces, orbits, all.doubt);
  }

  /** What a run with all species shows against permanence, as a check on the boundary; or null. */
  public @Nullable String objection() {
    String typical = objectionOfRun();
    if (typical != null) {
      return typical;
    }
    FarStarts.Loss loss =
        new FarStarts(dynamics, parameters, lengths, replay)
            .loss(sizes, everyone, values -> start(values, everyone));
    return loss == null
        ? null
        : "loses %s if %s starts very %s. The condition of '%s' then goes on holding, and a pulse fires only as its condition turns true."
            .formatted(
                names(loss.lost()),
                names(1L << loss.moved()),
                loss.abundant() ? "high" : "low",
                loss.pulse());
  }

  private @Nullable String objectionOfRun() {
    Judged run =
        settled(new Orbit(parameters, start(sizes, everyone), lengths.brief()), Patience.NONE);
    if (!run.hasFailed() && !(run.attracts() && (run.limitSet().gone() & everyone) == 0)) {
      run = settled(new Orbit(parameters, start(sizes, everyone), lengths.ample()), Patience.NONE);
    }
    if (run.isHeldUpBy(Obstacle.Kind.RISING)) {
      run = settled(run.stretch().from(run.limitSet().state()), Patience.THOROUGH);
    }
    if (run.hasFailed() || run.isHeldUpBy(Obstacle.Kind.RISING)) {
      return (run.hasFailed() ? "fails. " : "may be unbounded. ")
          + Objects.requireNonNull(run.limitSet().obstacle()).reason();
    }
    long gone = run.limitSet().gone() & everyone;
    return gone == 0 ? null : "loses " + names(gone) + ".";
  }

  private Judged settled(Orbit discarded, Patience patience) {
    return Settling.after(dynamics, List.of(discarded), patience, replay).get(0);
  }

  /**
   * Whether the absent species of an orbit, which can each invade it, dwindle together in some
   * proportions. That can happen only where their growth is not linear, as with ratio dependence.
   */
  public boolean canCollapse(Invasibility orbit) {
    Face face = face(orbit.present());
    return Long.bitCount(face.absent() & everyone) > 1
        && !face.isSmoothAt(parameters)
        && replay.once(
            Boolean.class, () -> new Invasion(face, Effort.SIGN).canCollapse(orbit.host(), replay));
  }

  private Face face(long present) {
    return dynamics.face(species & ~present, species & ~present & ~everyone);
  }

  /**
   * The species that a run loses for good if it starts with very few of one of them, by name; empty
   * if there are none. A root can drain a species in finite time, far from any boundary orbit.
   */
  public String drained(BoundaryOrbits boundary) {
    List<Solution> runs =
        dynamics.advance(
            Arrays.stream(SpeciesSets.members(everyone))
                .filter(i -> !dynamics.face(1L << i).isSmoothAt(parameters))
                .mapToObj(
                    i ->
                        new Orbit(
                            parameters,
                            dynamics.grown(parameters, start(sizes, everyone), 1L << i, -FEW),
                            lengths.brief()))
                .toList(),
            replay);
    return runs.stream()
        .filter(
            run ->
                run.failure() == null && boundary.faces.contains(run.state().present() & species))
        .map(run -> names(everyone & ~run.state().present()))
        .findFirst()
        .orElse("");
  }

  /** The faces, the largest first. A run shows them, since a release may be 0 at this point. */
  private BoundaryOrbits faces() {
    Set<Long> faces =
        new TreeSet<>(
            Comparator.comparingInt(Long::bitCount).reversed().thenComparing(Long::compare));
    for (List<Long> seeds = List.of(0L); !seeds.isEmpty(); ) {
      List<Long> sown = seeds;
      Set<Long> next = new TreeSet<>();
      for (long present : replay.once(long[].class, () -> grown(sown))) {
        if (present != everyone && faces.add(present)) {
          Arrays.stream(SpeciesSets.members(everyone & ~present))
              .forEach(i -> next.add(present | 1L << i));
        }
      }
      if (faces.size() > MOST_FACES) {
        return new BoundaryOrbits(
            List.of(),
            List.of(),
            "The boundary has more faces than the limit of " + MOST_FACES + ".");
      }
      seeds = List.copyOf(next);
    }
    faces.removeIf(present -> totals.nearest(sizes, present | ~species) == null);
    return new BoundaryOrbits(List.copyOf(faces), List.of(), turnsNegative());
  }

  /** For each set of species, those that are there once every pulse and delay has acted. */
  private long[] grown(List<Long> sets) {
    List<Solution> solutions = glances(sets);
    return IntStream.range(0, sets.size())
        .mapToLong(k -> (sets.get(k) | solutions.get(k).state().present()) & everyone)
        .toArray();
  }

  private @Nullable String turnsNegative() {
    List<Solution> solutions =
        glances(
            Arrays.stream(SpeciesSets.members(species))
                .mapToObj(i -> everyone & ~(1L << i))
                .toList());
    for (int i = 0; i < solutions.size(); i++) {
      if (solutions.get(i).state().sign(i) < 0) {
        return dynamics.model().species().get(i)
            + " can become negative, and the test is for populations.";
      }
    }
    return null;
  }

  private List<Solution> glances(List<Long> sets) {
    return dynamics.advance(
        sets.stream()
            .map(set -> new Orbit(parameters, start(sizes, set), lengths.glance()))
            .toList(),
        replay);
  }

  /**
   * Some species at these values, or as near them as the conserved totals allow, now and earlier.
   */
  private State start(double[] values, long present) {
    double[] given = new double[values.length];
    Arrays.setAll(
        given,
        i -> (species >>> i & 1) == 0 ? scale.values[i] : (present >>> i & 1) != 0 ? values[i] : 0);
    double[] start = Objects.requireNonNullElse(totals.nearest(given, present | ~species), given);
    return dynamics.full(parameters, State.initial(start)).holding(-1, i -> start[i]);
  }

  /** Where residents die out, the orbit is a lead for the smaller face that it lies on. */
  private Progress explore(long present, Progress before) {
    Face face = face(present);
    Boundary boundary = new Boundary(face, Patience.THOROUGH);
    List<Orbit> starts = starts(face, boundary, before.leads);
    List<Orbit> distinct = boundary.distinct(starts, replay);
    List<Host> attractors = new ArrayList<>(boundary.byRunning(starts.subList(0, 1), replay));
    // If the first start has spent the budget, the answer is in doubt whatever the others do.
    attractors.addAll(
        (attractors.get(0).obstacle() == null ? boundary : new Boundary(face, Patience.NONE))
            .of(distinct.stream().skip(1).toList(), replay));
    List<Host> hosts = new ArrayList<>(attractors);
    ResidentShooting.of(face.inside(), starts, replay).stream()
        .filter(host -> host.repels(dynamics.tolerances()) && !hasUnderflowed(host.trip().start()))
        .forEach(hosts::add);
    List<RareGrowth> growth = new Invasion(face, Effort.VALUE).on(hosts, replay);
    List<Invasibility> orbits = new ArrayList<>(before.orbits);
    List<Invasibility> leads = new ArrayList<>(before.leads);
    Set<Long> faces = new LinkedHashSet<>(before.faces);
    String doubt = before.doubt;
    for (int k = 0; k < hosts.size(); k++) {
      RareGrowth found = growth.get(k);
      Obstacle obstacle = found.obstacle();
      // An orbit on which a pulse brings an absent species back does not lie on the boundary.
      if (obstacle != null
          && (obstacle.kind() == Obstacle.Kind.RETURNS || k >= attractors.size())) {
        continue;
      }
      faces.add(present);
      Invasibility orbit =
          new Invasibility(
              hosts.get(k),
              found.withRates(
                  i ->
                      (face.vanished() >>> i & 1) != 0
                          ? Estimate.exact(Double.NEGATIVE_INFINITY)
                          : found.rates().get(i)),
              found.trip().start().present() & species,
              k >= attractors.size());
      List<Invasibility> known = orbit.present() == present ? orbits : leads;
      if (obstacle != null) {
        doubt = "Without " + names(everyone & ~present) + ": " + obstacle.reason();
      } else if (known.stream().noneMatch(orbit::resembles)) {
        known.add(orbit);
      }
    }
    return new Progress(before.done + 1, List.copyOf(faces), orbits, leads, doubt);
  }

  /** Newton's method can close in on an orbit of a smaller face until the doubles give out. */
  private static boolean hasUnderflowed(State state) {
    return Arrays.stream(SpeciesSets.members(state.present()))
        .anyMatch(i -> Math.abs(state.value(i)) < 1e-290);
  }

  /**
   * In the residents' own system, the scenario's own first. It may lie far below where they live.
   */
  private List<Orbit> starts(Face face, Boundary boundary, List<Invasibility> leads) {
    long present = species & ~face.absent();
    Function<double[], Orbit> from =
        values -> face.narrow(new Orbit(parameters, start(values, present), 0));
    List<Orbit> starts = new ArrayList<>(List.of(from.apply(sizes)));
    leads.stream()
        .filter(lead -> lead.present() == present)
        .forEach(lead -> starts.add(from.apply(lead.state().values())));
    if (present != 0) {
      around(sizes).map(from).forEach(starts::add);
      List<Orbit> far =
          reached(
              face,
              boundary,
              Arrays.stream(FAR).mapToObj(factor -> from.apply(MathArrays.scale(factor, sizes))),
              starts.get(0));
      double[] highest = sizes.clone();
      far.forEach(
          run ->
              Arrays.setAll(highest, i -> Math.max(highest[i], face.widen(run.start()).value(i))));
      starts.addAll(far);
      if (IntStream.range(0, sizes.length).anyMatch(i -> highest[i] > 100 * sizes[i])) {
        starts.addAll(reached(face, boundary, around(highest).map(from), starts.get(0)));
      }
    }
    return starts;
  }

  /**
   * Where some starts soon lead. Those that stay beyond the threshold of a pulse are left to {@link
   * FarStarts}.
   */
  private List<Orbit> reached(Face face, Boundary boundary, Stream<Orbit> starts, Orbit usual) {
    PulseConditions conditions = face.inside().conditions();
    long always = conditions.holding(parameters, usual.start());
    return boundary.distinct(starts.toList(), replay).stream()
        .filter(run -> (conditions.holding(parameters, run.start()) & ~always) == 0)
        .toList();
  }

  private static Stream<double[]> around(double[] centre) {
    SobolSequenceGenerator spread = new SobolSequenceGenerator(centre.length);
    return Stream.generate(spread::nextVector)
        .limit(STARTS)
        .map(
            shares ->
                IntStream.range(0, centre.length)
                    .mapToDouble(i -> centre[i] * FastMath.pow(10, 5.5 * shares[i] - 3))
                    .toArray());
  }

  private String names(long some) {
    return String.join(" and ", SpeciesSets.named(dynamics.model().species(), some));
  }
}
