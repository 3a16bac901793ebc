package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.State;
import dev.strobe.engine.solver.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds what lives on the boundary: each set of species that can be absent for good, and the orbits
 * of the rest. Sets of species are bits.
 */
public final class Communities {
  private static final int MOST_FACES = 128;
  private static final int LONG_RUN = 4096;

  /** Starts on each face besides the scenario's own, spread over five decades around it. */
  private static final int STARTS = 8;

  /**
   * The boundary of one point.
   *
   * @param faces each set of species that keeps the others out by itself
   * @param orbits the attractors of the faces, and such repelling orbits as were met
   * @param doubt why the orbits may not be all
   */
  public record Census(List<Long> faces, List<Invasibility> orbits, @Nullable String doubt) {}

  private record Progress(
      int done, List<Invasibility> orbits, List<Invasibility> leads, @Nullable String doubt) {}

  private final Dynamics dynamics;
  private final double[] parameters;
  private final double[] sizes;
  private final Journal journal;
  private final long everyone;

  /** The scenario's start says how large the species are. */
  public Communities(Dynamics dynamics, double[] parameters, double[] initial, Journal journal) {
    this.dynamics = dynamics;
    this.parameters = parameters;
    this.sizes = Arrays.stream(initial).map(value -> value > 0 ? value : 1).toArray();
    this.journal = journal;
    everyone = -1L >>> (Long.SIZE - sizes.length);
  }

  public Census census() {
    Census bare = journal.once(Census.class, this::faces);
    if (bare.doubt != null) {
      return bare;
    }
    Progress all =
        journal.repeat(
            Progress.class,
            new Progress(0, List.of(), List.of(), null),
            progress -> progress.done == bare.faces.size(),
            progress -> explore(bare.faces.get(progress.done), progress));
    List<Invasibility> orbits = new ArrayList<>(all.orbits);
    orbits.sort(
        Comparator.<Invasibility>comparingInt(o -> Long.bitCount(o.present()))
            .thenComparingLong(Invasibility::present));
    return new Census(bare.faces, orbits, all.doubt);
  }

  /** What a run with all species shows against permanence, as a check on the boundary; or null. */
  public @Nullable String objection() {
    Orbit run =
        new Orbit(parameters, State.initial(sizes), LONG_RUN * dynamics.flow().period(parameters));
    Course course = Course.of(dynamics, List.of(run), journal).get(0);
    if (course.error() != null) {
      return "fails. " + course.error();
    }
    for (int i = 0; i < sizes.length; i++) {
      if (course.trends().get(i).drifts() && course.trends().get(i).fall() < 0) {
        return "may be unbounded: " + names(1L << i) + " is still rising.";
      }
    }
    long gone = Extinction.of(dynamics, List.of(course), journal)[0];
    return gone == 0 ? null : "loses " + names(gone) + ".";
  }

  /** The faces, the largest first. A run shows them, since a release may be 0 at this point. */
  private Census faces() {
    Set<Long> faces =
        new TreeSet<>(
            Comparator.comparingInt(Long::bitCount).reversed().thenComparing(Long::compare));
    for (List<Long> seeds = List.of(0L); !seeds.isEmpty(); ) {
      List<Long> sown = seeds;
      Set<Long> next = new TreeSet<>();
      for (long present : journal.once(long[].class, () -> grown(sown))) {
        if (present != everyone && faces.add(present)) {
          Arrays.stream(Extinction.members(everyone & ~present))
              .forEach(i -> next.add(present | 1L << i));
        }
      }
      if (faces.size() > MOST_FACES) {
        return new Census(
            List.of(),
            List.of(),
            "The boundary has more faces than the limit of " + MOST_FACES + ".");
      }
      seeds = List.copyOf(next);
    }
    return new Census(List.copyOf(faces), List.of(), turnsNegative());
  }

  /** For each set of species, those that are there after two cycles of the calendar. */
  private long[] grown(List<Long> sets) {
    List<Track> tracks = sets.stream().map(set -> launch(set)).toList();
    journal.fly(dynamics.flow(), tracks);
    return IntStream.range(0, sets.size())
        .mapToLong(k -> sets.get(k) | tracks.get(k).state().present())
        .toArray();
  }

  private @Nullable String turnsNegative() {
    List<Track> tracks =
        IntStream.range(0, sizes.length).mapToObj(i -> launch(everyone & ~(1L << i))).toList();
    journal.fly(dynamics.flow(), tracks);
    for (int i = 0; i < sizes.length; i++) {
      if (tracks.get(i).state().sign(i) < 0) {
        return dynamics.model().species().get(i)
            + " can become negative, and the test is for populations.";
      }
    }
    return null;
  }

  private Track launch(long present) {
    double[] start = new double[sizes.length];
    Arrays.stream(Extinction.members(present)).forEach(i -> start[i] = sizes[i]);
    return dynamics
        .flow()
        .launch(parameters, State.initial(start), 2 * dynamics.rhythm(parameters).cycle());
  }

  /** Where residents die out, the orbit is a lead for the smaller face that it lies on. */
  private Progress explore(long present, Progress before) {
    Boundary boundary = new Boundary(dynamics.face(everyone & ~present));
    List<Boundary.Seed> seeds = seeds(present, before.leads);
    List<Invasibility> found = new ArrayList<>(boundary.patiently(seeds.subList(0, 1), journal));
    found.addAll(boundary.of(seeds, journal));
    boundary.quickly(seeds, false, journal).stream()
        .filter(Invasibility::repels)
        .forEach(found::add);
    List<Invasibility> orbits = new ArrayList<>(before.orbits);
    List<Invasibility> leads = new ArrayList<>(before.leads);
    String doubt = before.doubt;
    for (Invasibility orbit : found) {
      List<Invasibility> known = orbit.present() == present ? orbits : leads;
      if (orbit.error() != null) {
        doubt = "Without " + names(everyone & ~present) + ": " + orbit.error();
      } else if (known.stream().noneMatch(orbit::resembles)) {
        known.add(orbit);
      }
    }
    return new Progress(before.done + 1, orbits, leads, doubt);
  }

  private List<Boundary.Seed> seeds(long present, List<Invasibility> leads) {
    List<Boundary.Seed> seeds = new ArrayList<>(List.of(new Boundary.Seed(parameters, sizes)));
    SobolSequenceGenerator spread = new SobolSequenceGenerator(sizes.length);
    for (int k = 0; k < STARTS && present != 0; k++) {
      double[] start = spread.nextVector();
      Arrays.setAll(start, i -> sizes[i] * FastMath.pow(10, 5.5 * start[i] - 3));
      seeds.add(new Boundary.Seed(parameters, start));
    }
    leads.stream()
        .filter(lead -> lead.present() == present)
        .forEach(lead -> seeds.add(new Boundary.Seed(parameters, lead.state().values())));
    return seeds;
  }

  private String names(long species) {
    return String.join(
        " and ",
        Arrays.stream(Extinction.members(species))
            .mapToObj(dynamics.model().species()::get)
            .toList());
  }
}
