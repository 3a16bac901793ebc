package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.ResidentShooting;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * What lives on the boundary of one point. Sets of species are bits.
 *
 * @param faces each set of species that keeps the others out by itself
 * @param orbits the attractors of the faces, and such repelling orbits as were met
 * @param doubt why the orbits may not be all
 */
public record Communities(List<Long> faces, List<Invasibility> orbits, @Nullable String doubt) {
  private static final int MOST_FACES = 128;

  /** So many starts are spread over five decades round the usual, and round the highest reached. */
  private static final int SPREAD = 8;

  /**
   * Starts with all species so many times their usual size find the lowest and highest attractors.
   */
  private static final List<Double> FAR = List.of(1.0, 1e-8, 1e4, 1e6, 1e9);

  /** Where residents die out, the orbit is a lead for the smaller face that it lies on. */
  private record Progress(int done, Communities found, List<Invasibility> leads) {}

  public static Communities of(Starts starts, ReplayLog replay) {
    Communities bare = replay.once(Communities.class, () -> faces(starts, replay));
    if (bare.doubt != null) {
      return bare;
    }
    Progress none = new Progress(0, doubting(null), List.of());
    UnaryOperator<Progress> next =
        sofar -> explore(starts, bare.faces.get(sofar.done), sofar, replay);
    Communities all =
        replay.repeat(Progress.class, none, sofar -> sofar.done == bare.faces.size(), next).found;
    List<Invasibility> orbits = new ArrayList<>(all.orbits);
    orbits.sort(Comparator.comparing(Invasibility::present, SpeciesSets.BY_SIZE));
    return new Communities(all.faces, orbits, all.doubt);
  }

  private static Communities doubting(@Nullable String doubt) {
    return new Communities(List.of(), List.of(), doubt);
  }

  /** The faces, the largest first. A run shows them, since a release may be 0 at this point. */
  private static Communities faces(Starts starts, ReplayLog replay) {
    if (!starts.settles) {
      return doubting(Obstacle.NO_LONG_RUN.reason());
    }
    Set<Long> faces = new TreeSet<>(SpeciesSets.BY_SIZE.reversed());
    for (List<Long> seeds = List.of(0L); !seeds.isEmpty(); ) {
      Set<Long> next = new TreeSet<>();
      List<State> grown = glances(starts, seeds, replay);
      for (int k = 0; k < seeds.size(); k++) {
        long present = (seeds.get(k) | grown.get(k).present()) & starts.everyone;
        if (present != starts.everyone && faces.add(present)) {
          next.addAll(SpeciesSets.each(starts.everyone & ~present, i -> present | 1L << i));
        }
      }
      if (faces.size() > MOST_FACES) {
        return doubting("The boundary has more faces than the limit of " + MOST_FACES + ".");
      }
      seeds = List.copyOf(next);
    }
    List<State> lacking =
        glances(
            starts, SpeciesSets.each(starts.species, i -> starts.everyone & ~(1L << i)), replay);
    long signed = SpeciesSets.where(starts.species, i -> lacking.get(i).sign(i) < 0);
    String name = starts.names(Long.lowestOneBit(signed));
    faces.removeIf(present -> !starts.suffice(present));
    return new Communities(
        List.copyOf(faces),
        List.of(),
        signed == 0 ? null : name + " can become negative, and the test is for populations.");
  }

  /** For each set of species, the state once every pulse and delay has acted. */
  private static List<State> glances(Starts starts, List<Long> sets, ReplayLog replay) {
    List<Orbit> runs = map(sets, set -> starts.at(starts.sizes, set, starts.lengths.glance()));
    return replay.all(
        State[].class,
        () -> map(starts.dynamics.advance(runs, replay), run -> run.state().forgetting()));
  }

  private static Progress explore(Starts starts, long present, Progress before, ReplayLog replay) {
    Face face = starts.face(present);
    Boundary boundary = new Boundary(face, Patience.THOROUGH);
    List<Orbit> seeds = seeds(starts, present, before.leads, replay);
    List<Orbit> others = boundary.distinct(seeds, replay).stream().skip(1).toList();
    List<Host> hosts = new ArrayList<>(boundary.byRunning(seeds.subList(0, 1), replay));
    // If the first start has spent the budget, the answer is in doubt whatever the others do.
    Patience left = hosts.get(0).obstacle() == null ? Patience.THOROUGH : Patience.NONE;
    hosts.addAll(new Boundary(face, left).of(others, replay));
    int attractors = hosts.size();
    for (Host host : ResidentShooting.of(face.inside(), seeds, replay)) {
      // Newton's method can close in on an orbit of a smaller face until the doubles give out.
      State state = host.trip().start();
      if (host.repels(face.inside())
          && SpeciesSets.where(state.present(), i -> Math.abs(state.value(i)) < 1e-290) == 0) {
        hosts.add(host);
      }
    }
    List<RareGrowth> growth = new Invasion(face, Effort.VALUE).on(hosts, replay);
    List<Invasibility> orbits = new ArrayList<>(before.found.orbits);
    List<Invasibility> leads = new ArrayList<>(before.leads);
    Set<Long> faces = new LinkedHashSet<>(before.found.faces);
    String doubt = before.found.doubt;
    for (int k = 0; k < hosts.size(); k++) {
      Invasibility orbit = Invasibility.of(face, hosts.get(k), growth.get(k), k >= attractors);
      List<Invasibility> known = orbit.present() == present ? orbits : leads;
      Obstacle obstacle = growth.get(k).obstacle();
      // An orbit on which a pulse brings an absent species back does not lie on the boundary.
      if (obstacle != null && (obstacle.kind() == Obstacle.Kind.RETURNS || orbit.repels())) {
        continue;
      }
      faces.add(present);
      if (obstacle != null) {
        doubt = "Without " + starts.names(starts.everyone & ~present) + ": " + obstacle.reason();
      } else if (known.stream().noneMatch(orbit::resembles)) {
        known.add(orbit);
      }
    }
    return new Progress(before.done + 1, new Communities(List.copyOf(faces), orbits, doubt), leads);
  }

  /**
   * In the residents' own system, the scenario's own first. It may lie far from where they live.
   */
  private static List<Orbit> seeds(
      Starts starts, long present, List<Invasibility> leads, ReplayLog replay) {
    Face face = starts.face(present);
    Function<double[], Orbit> from = values -> face.narrow(starts.at(values, present, 0));
    List<Orbit> seeds = new ArrayList<>(List.of(from.apply(starts.sizes)));
    if (present == 0) {
      return seeds;
    }
    leads.stream()
        .filter(lead -> lead.present() == present)
        .forEach(lead -> seeds.add(from.apply(lead.state().values())));
    seeds.addAll(map(around(starts.sizes), from));
    List<Orbit> far =
        reached(
            face,
            map(FAR, times -> from.apply(MathArrays.scale(times, starts.sizes))),
            seeds.get(0),
            replay);
    seeds.addAll(far);
    double[] highest = starts.sizes.clone();
    for (Orbit run : far) {
      Arrays.setAll(highest, i -> Math.max(highest[i], face.widen(run.start()).value(i)));
    }
    if (SpeciesSets.where(present, i -> highest[i] > 100 * starts.sizes[i]) != 0) {
      seeds.addAll(reached(face, map(around(highest), from), seeds.get(0), replay));
    }
    return seeds;
  }

  /**
   * Where some starts soon lead. Those that stay beyond a threshold are left to {@link
   * InteriorRuns}, and those that all but lose a species to the smaller face.
   */
  private static List<Orbit> reached(Face face, List<Orbit> starts, Orbit usual, ReplayLog replay) {
    ToLongFunction<Orbit> holding =
        run -> face.inside().conditions().holding(run.parameters(), run.start());
    List<Orbit> runs = new Boundary(face, Patience.NONE).distinct(starts, replay);
    runs.removeIf(run -> (holding.applyAsLong(run) & ~holding.applyAsLong(usual)) != 0);
    runs.removeIf(run -> isCrashed(run.start(), usual.start()));
    return runs;
  }

  private static boolean isCrashed(State now, State usual) {
    return SpeciesSets.where(now.present(), i -> now.log(i) < usual.log(i) - Tolerances.RARE) != 0;
  }

  private static List<double[]> around(double[] centre) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(centre.length);
    List<double[]> all = Stream.generate(sobol::nextVector).limit(SPREAD).toList();
    all.forEach(at -> Arrays.setAll(at, i -> centre[i] * FastMath.pow(10, 5.5 * at[i] - 3)));
    return all;
  }
}
