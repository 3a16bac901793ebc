package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run, with the statistics of each species on it.
 *
 * @param stretch as it was solved: a whole number of sampling periods, where there are any
 * @param recent each species' last stroboscopic values
 * @param units for each species the size against which a difference counts, or 0 to compare
 *     logarithms
 * @param steps how many the solver took
 * @param latePulses how many pulses fired in the second half
 * @param obstacle why the trends mean nothing
 */
public record OrbitSegment(
    Orbit stretch,
    ForcingPeriod forcing,
    State end,
    List<Trend> trends,
    double[][] recent,
    double[] units,
    long steps,
    long latePulses,
    @Nullable Obstacle obstacle) {

  /** Samples in a stretch that no calendar or forcing divides. */
  private static final int FREE_SAMPLES = 2048;

  public static List<OrbitSegment> of(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    return List.of(
        replay.once(OrbitSegment[].class, () -> statistics(dynamics, stretches, replay)));
  }

  private static OrbitSegment[] statistics(
      Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    Flow flow = dynamics.flow();
    List<ForcingPeriod> forcings =
        stretches.stream().map(s -> dynamics.forcing(s.parameters())).toList();
    List<Orbit> solved =
        Batches.each(stretches, k -> inWholePeriods(stretches.get(k), forcings.get(k)));
    List<SegmentStatistics> allStatistics = new ArrayList<>();
    for (int k = 0; k < solved.size(); k++) {
      Orbit stretch = solved.get(k);
      ForcingPeriod forcing = forcings.get(k);
      long sampleCount =
          forcing.drives()
              ? Math.round(stretch.duration() / forcing.samplingPeriod())
              : FREE_SAMPLES;
      double spacing =
          forcing.drives() ? spacing(dynamics, forcing) : stretch.duration() / sampleCount;
      allStatistics.add(new SegmentStatistics(stretch, spacing, sampleCount));
    }
    List<Solution> solutions =
        Batches.each(solved, k -> solved.get(k).start(flow).observedBy(allStatistics.get(k)));
    replay.integrate(flow, solutions);
    OrbitSegment[] segments = new OrbitSegment[solutions.size()];
    for (int k = 0; k < segments.length; k++) {
      SegmentStatistics statistics = allStatistics.get(k);
      Failure failure = solutions.get(k).failure();
      List<Trend> trends = IntStream.range(0, dynamics.size()).mapToObj(statistics::trend).toList();
      segments[k] =
          new OrbitSegment(
              solved.get(k),
              forcings.get(k),
              solutions.get(k).state(),
              trends,
              IntStream.range(0, dynamics.size())
                  .mapToObj(statistics::recent)
                  .toArray(double[][]::new),
              units(dynamics, solved.get(k).from(solutions.get(k).state()), trends),
              solutions.get(k).steps(),
              statistics.latePulses(),
              failure == null
                  ? tooShort(solved.get(k), forcings.get(k))
                  : Obstacle.of(solutions.get(k)));
    }
    return segments;
  }

  private static @Nullable Obstacle tooShort(Orbit stretch, ForcingPeriod forcing) {
    return forcing.drives()
            && stretch.duration() / forcing.samplingPeriod()
                < (double) Lengths.fewestPeriods(forcing) - 0.5
        ? new Obstacle(
            Obstacle.Kind.TOO_SHORT,
            "The kept time is too short to show a trend. Keep at least "
                + Lengths.fewestPeriods(forcing)
                + " periods.")
        : null;
  }

  /** The same for the residents of a face, in their own system. */
  OrbitSegment on(Face face) {
    int[] residents = IntStream.range(0, units.length).filter(i -> !face.isAbsent(i)).toArray();
    return new OrbitSegment(
        stretch.from(face.narrow(stretch.start())),
        forcing,
        face.narrow(onward()).start(),
        Arrays.stream(residents).mapToObj(trends::get).toList(),
        Arrays.stream(residents).mapToObj(i -> recent[i]).toArray(double[][]::new),
        Arrays.stream(residents).mapToDouble(i -> units[i]).toArray(),
        steps,
        latePulses,
        obstacle);
  }

  /** The time between samples, or 0 for each period's end. */
  static double spacing(Dynamics dynamics, ForcingPeriod forcing) {
    return dynamics.model().period() == null ? forcing.samplingPeriod() : 0;
  }

  private static Orbit inWholePeriods(Orbit stretch, ForcingPeriod forcing) {
    double samplingPeriods =
        Math.max(1, Math.floor(stretch.duration() / forcing.samplingPeriod() + 1e-6));
    return forcing.drives() ? stretch.lasting(samplingPeriods * forcing.samplingPeriod()) : stretch;
  }

  /** Those of some species that are still there, one bit each. */
  long living(long species) {
    return species & end.present();
  }

  /** The variables that have been negative, one bit each. */
  long signed() {
    return IntStream.range(0, trends.size())
        .filter(i -> trends.get(i).signed())
        .mapToLong(i -> 1L << i)
        .sum();
  }

  /** A further time in words, for a hint. */
  String more(Dynamics dynamics, double time) {
    boolean inPeriods = dynamics.model().period() != null;
    double amount = inPeriods ? time / forcing.samplingPeriod() : time;
    BigDecimal rounded =
        BigDecimal.valueOf(inPeriods ? Math.ceil(amount) : amount)
            .round(new MathContext(2, RoundingMode.UP));
    return rounded.stripTrailingZeros().toPlainString()
        + (inPeriods ? " more periods" : " more units of time");
  }

  /** A stretch as long as this one, from its end. */
  Orbit onward() {
    return stretch.from(end);
  }

  /**
   * What exponents are asked of a stretch that is like this one. The species that keep coming back
   * are disturbed by fractions of themselves, and the others by fractions of the sizes that they
   * reach.
   */
  Exponents.Request exponents(Dynamics dynamics, Orbit along, int wanted) {
    boolean[] relative = dynamics.relative(along.start());
    double[] sizes =
        Magnitudes.of(dynamics).at(along, trends.stream().mapToDouble(Trend::size).toArray());
    for (int i = 0; i < sizes.length; i++) {
      Trend trend = trends.get(i);
      boolean dipsDeep =
          trend.lowest() < -500 && Double.isFinite(trend.lowest()) && !trend.signed();
      boolean recurs =
          (relative[i] || dipsDeep)
              && along.start().sign(i) != 0
              && !trend.drifts()
              && !trend.falls()
              && !trend.absent();
      sizes[i] = recurs ? 0 : sizes[i];
    }
    return new Exponents.Request(along, sizes, wanted);
  }

  private static double[] units(Dynamics dynamics, Orbit onward, List<Trend> trends) {
    double[] units =
        Magnitudes.of(dynamics).at(onward, trends.stream().mapToDouble(Trend::size).toArray());
    boolean[] relative = dynamics.relative(onward.start());
    for (int i = 0; i < units.length; i++) {
      Trend trend = trends.get(i);
      // What rounding holds near 0 may keep its sign, and yet its logarithm means nothing.
      boolean population =
          !trend.signed()
              && Double.isFinite(trend.lowest())
              && (dynamics.model().holders() >>> i & 1) == 0;
      units[i] = population && (relative[i] || trend.size() > 1e-6 * units[i]) ? 0 : units[i];
    }
    return units;
  }

  /** The largest difference between two states, each species in its unit. */
  static double distance(State a, State b, double[] units) {
    double distance = 0;
    for (int i = 0; i < units.length; i++) {
      if (a.sign(i) != 0 || b.sign(i) != 0) {
        double apart = units[i] == 0 ? a.log(i) - b.log(i) : (a.value(i) - b.value(i)) / units[i];
        distance = FastMath.max(distance, Math.abs(apart));
      }
    }
    return distance;
  }
}
