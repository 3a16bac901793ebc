package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Decides what runs settle on: first who dies out, then whether the survivors close an orbit, and
 * only then, from the exponents, whether they move on a torus or chaotically.
 */
public final class Fates {
  /** A motion has settled on an attracting orbit once it is this near, in every species. */
  static final double SETTLED = 1e-3;

  /** On a torus, means and deviations repeat to this share of the deviation. */
  private static final double STATIONARY = 5e-3;

  /** Chaos must have stretched a perturbation by this many e-folds in the time observed. */
  private static final double STRETCHED = 10;

  /** The fewest beats from which a trend can be read. */
  public static final int FEWEST_BEATS = 8;

  private final Dynamics dynamics;

  public Fates(Dynamics dynamics) {
    this.dynamics = dynamics;
  }

  public List<Fate> of(List<Orbit> stretches, Journal journal) {
    return List.of(
        journal.once(Fate[].class, () -> decide(stretches, journal).toArray(Fate[]::new)));
  }

  /** The exponents of stretches, in the model's own variables. */
  public List<Exponents> exponents(List<Orbit> stretches, Journal journal) {
    List<boolean[]> relative =
        Course.of(dynamics, stretches, journal).stream()
            .map(course -> course.recurrent(dynamics, course.stretch().start()))
            .toList();
    return Exponents.of(dynamics.face(0), stretches, relative, journal);
  }

  private List<Fate> decide(List<Orbit> stretches, Journal journal) {
    List<Course> courses = Course.of(dynamics, stretches, journal);
    long[] gone = Extinction.of(dynamics, courses, journal);
    return Batches.byKey(
        IntStream.range(0, gone.length).boxed().toList(),
        k -> gone[k],
        (absent, alike) ->
            List.of(
                journal.once(
                    Fate[].class,
                    () -> onFace(absent, alike.stream().map(courses::get).toList(), journal))));
  }

  private Fate[] onFace(long gone, List<Course> courses, Journal journal) {
    Face face = dynamics.eventual().face(gone);
    List<Cycles.Search> searches = new Cycles(face).find(courses, journal);
    List<Course> irregular =
        IntStream.range(0, courses.size())
            .filter(k -> needsExponents(face, courses.get(k), searches.get(k)))
            .mapToObj(courses::get)
            .toList();
    List<Orbit> onward =
        irregular.stream().map(c -> c.onward(face.widen(face.narrow(c.end())))).toList();
    List<boolean[]> relative =
        Batches.each(irregular, k -> irregular.get(k).recurrent(dynamics, onward.get(k).start()));
    List<Exponents> exponents =
        new ArrayList<>(
            irregular.isEmpty() ? List.of() : Exponents.of(face, onward, relative, journal));
    Fate[] fates = new Fate[courses.size()];
    for (int k = 0; k < fates.length; k++) {
      Verdict verdict = new Verdict(face, gone, courses.get(k), searches.get(k));
      fates[k] =
          needsExponents(face, courses.get(k), searches.get(k))
              ? verdict.byExponents(exponents.remove(0))
              : verdict.byCycle();
    }
    return fates;
  }

  private static boolean needsExponents(Face face, Course course, Cycles.Search search) {
    return course.error() == null && search.cycle() == null && face.residents() > 0;
  }

  private record Verdict(Face face, long gone, Course course, Cycles.Search search) {
    Fate byCycle() {
      Fate.Cycle cycle = search.cycle();
      if (course.error() != null) {
        return undecided(Double.NaN, course.error());
      }
      if (cycle == null) {
        return fate(
            Fate.Kind.EQUILIBRIUM,
            face.widen(face.narrow(course.end())),
            1,
            null,
            Double.NaN,
            null);
      }
      if (search.distance() > SETTLED) {
        double trips = FastMath.log(0.1 * SETTLED / search.distance()) / search.rate();
        return undecided(
            Double.NaN,
            "The run is still approaching "
                + (cycle.sections() == 0 ? "an equilibrium" : "a periodic orbit")
                + ". Run and discard about "
                + more(Math.max(1, trips) * cycle.orbit().duration())
                + ".");
      }
      Fate.Kind kind = cycle.sections() == 0 ? Fate.Kind.EQUILIBRIUM : Fate.Kind.PERIODIC;
      return fate(
          kind, cycle.orbit().start(), Math.max(1, cycle.sections()), cycle, Double.NaN, null);
    }

    Fate byExponents(Exponents exponents) {
      if (exponents.error() != null) {
        return undecided(Double.NaN, exponents.error());
      }
      int column = exponents.largestOf(face.residents());
      double largest = exponents.values()[column];
      double time = course.stretch().duration();
      String longer = " Run and keep about " + more(3 * time) + ".";
      for (int i = 0; i < course.trends().size(); i++) {
        Trend trend = course.trends().get(i);
        // In chaos the peaks wander too, but the troughs lie far below them.
        boolean steadily =
            trend.peak(0) - trend.lowest() < 2 * Math.abs(trend.peak(3) - trend.peak(0));
        if (!face.isAbsent(i) && trend.drifts() && steadily) {
          String name = face.whole().model().species().get(i);
          return undecided(
              largest, name + " is still " + (trend.fall() > 0 ? "falling." : "rising.") + longer);
        }
      }
      Rhythm.Kind rhythm = course.rhythm().kind();
      if (rhythm == Rhythm.Kind.APERIODIC) {
        return undecided(largest, "The model changes with time in a way that never repeats.");
      }
      if (largest * time > STRETCHED
          && largest > 3 * exponents.errors()[column]
          && exponents.late()[column] > largest / 4) {
        return fate(Fate.Kind.CHAOTIC, course.end(), Survey.SAMPLES, null, largest, null);
      }
      long neutral =
          Arrays.stream(exponents.values(), 0, face.residents())
              .filter(e -> Math.abs(e) * time < 1)
              .count();
      int needed = rhythm == Rhythm.Kind.AUTONOMOUS ? 2 : rhythm == Rhythm.Kind.PERIODIC ? 1 : 0;
      if (largest * time < 1 && neutral >= needed && isStationary()) {
        return fate(Fate.Kind.QUASI_PERIODIC, course.end(), Survey.SAMPLES, null, largest, null);
      }
      return undecided(
          largest,
          (largest * time > 1
                  ? "The motion may be chaotic, or a long transient."
                  : "The motion has not settled, or has a very long period.")
              + longer);
    }

    private boolean isStationary() {
      boolean moves = false;
      for (int i = 0; i < course.trends().size(); i++) {
        Trend trend = course.trends().get(i);
        double noise = 1e3 * face.whole().tolerance() * trend.size();
        if (!face.isAbsent(i) && !(trend.change() <= STATIONARY * trend.deviation() + noise)) {
          return false;
        }
        moves |= !face.isAbsent(i) && trend.deviation() > noise;
      }
      return moves || course.rhythm().kind() == Rhythm.Kind.QUASI_PERIODIC;
    }

    private String more(double time) {
      boolean inPeriods = face.whole().model().period() != null;
      double amount = Math.min(1e15, inPeriods ? time / course.rhythm().beat() : time);
      double unit = FastMath.pow(10, Math.max(0, Math.floor(FastMath.log10(amount)) - 1));
      return (long) (Math.ceil(amount / unit) * unit)
          + (inPeriods ? " more periods" : " more units of time");
    }

    private Fate undecided(double exponent, String hint) {
      return fate(Fate.Kind.UNDECIDED, course.end(), Survey.SAMPLES, null, exponent, hint);
    }

    private Fate fate(
        Fate.Kind kind,
        State state,
        int sections,
        Fate.@Nullable Cycle cycle,
        double exponent,
        @Nullable String hint) {
      long extinct = gone;
      for (int i : Extinction.members(gone)) {
        extinct &= course.trends().get(i).signed() ? ~(1L << i) : -1;
      }
      double[][] samples =
          Arrays.stream(search.samples())
              .map(all -> Arrays.copyOfRange(all, Math.max(0, all.length - sections), all.length))
              .toArray(double[][]::new);
      return new Fate(kind, gone, extinct, state, samples, cycle, exponent, hint);
    }
  }
}
