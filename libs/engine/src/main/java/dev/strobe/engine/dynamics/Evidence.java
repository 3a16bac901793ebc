package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.State;
import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** What is known of one course on its face, and the fate that follows from it. */
record Evidence(Face face, long gone, Course course, Cycles.Search search) {
  /** On a torus, means and deviations repeat to this share of the deviation. */
  private static final double STATIONARY = 5e-3;

  /** Chaos must have stretched a perturbation by this many e-folds in the time observed. */
  private static final double STRETCHED = 10;

  Fate byCycle() {
    Fate.Cycle cycle = search.cycle();
    if (course.error() != null) {
      return undecided(Double.NaN, course.error());
    }
    if (cycle == null) {
      return fate(
          Fate.Kind.EQUILIBRIUM, face.widen(face.narrow(course.end())), 1, null, Double.NaN, null);
    }
    if (search.distance() > Fates.SETTLED) {
      double trips = FastMath.log(0.1 * Fates.SETTLED / search.distance()) / search.rate();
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

  /** A species that falls now is not dying out if it can grow where the others end up. */
  Fate withReturnOf(long invaders) {
    String name = face.whole().model().species().get(Long.numberOfTrailingZeros(invaders));
    String hint =
        name
            + " is falling, but will grow again once the others have settled. Run and discard at least "
            + more(10 * course.stretch().duration())
            + ".";
    return new Evidence(face, gone & ~course.end().present(), course, search)
        .undecided(Double.NaN, hint);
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
