package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.numerics.Averages;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Tangent;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov exponents of a stretch, per unit of time, by repeated QR decomposition (Benettin and
 * others, 1980). What is decomposed is the tangent or, where delays leave a system without one, the
 * differences of {@link NearbyRuns}. A parameter that a pulse sets has no exponent.
 *
 * @param values from the largest down; with delays, the leading ones
 * @param late the largest's average over the last quarter
 * @param obstacle why there are none
 */
public record Exponents(List<Estimate> values, double late, @Nullable Obstacle obstacle) {
  /** A stretch of so few steps that some part of it has no average is solved again in pieces. */
  private static final int PIECES = 64;

  /** Nearby runs that stand in for a tangent are solved this finely. */
  private static final double FINE = 1e-11;

  /** Nearby runs that check an exponent take so many legs, of so many e-folds. */
  private static final int LEGS = 48;

  private static final double STRETCH = 3;

  /**
   * A stretch, and how differences are measured along it.
   *
   * @param units for each species the size against which a difference counts, or 0 for its value
   * @param wanted how many exponents, if a system with delays is to give no more than that
   */
  public record Request(Orbit stretch, double[] units, int wanted) {}

  public static List<Exponents> of(Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    return List.of(
        replay.once(
            Exponents[].class,
            () ->
                (dynamics.hasDelays()
                        ? byRuns(dynamics.atTolerance(FINE), requests, replay)
                        : byTangent(dynamics, requests, replay))
                    .toArray(Exponents[]::new)));
  }

  /**
   * A second opinion on the largest of each, from two plain runs side by side (Benettin, Galgani
   * and Strelcyn, 1976). It is unknown where they fail.
   */
  public static List<Estimate> checked(
      Dynamics dynamics, List<Request> requests, List<Exponents> claims, ReplayLog replay) {
    List<Request> shorter =
        Batches.each(
            requests,
            k -> {
              Orbit stretch = requests.get(k).stretch;
              double rate = claims.get(k).largest().value();
              // Only to tell weak chaos from none does it take the whole time.
              double time =
                  stretch.duration() * (rate * stretch.duration() > Tolerances.SHEARED ? 1 : 0.25);
              double least = Lengths.FEWEST_PERIODS * Lengths.of(dynamics, stretch).slowest();
              return new Request(
                  stretch.lasting(
                      Math.min(
                          stretch.duration(),
                          Math.max(least, Math.min(time, LEGS * STRETCH / Math.abs(rate))))),
                  requests.get(k).units,
                  1);
            });
    return byRuns(dynamics, shorter, replay).stream().map(Exponents::largest).toList();
  }

  public Estimate largest() {
    return values.isEmpty() ? Estimate.UNKNOWN : values.get(0);
  }

  /** The sums of the {@link Averages} of the twins' growth. */
  private record Followed(Request request, NearbyRuns runs, double[] sums, int legs) {
    boolean isOver() {
      return runs.twins().isEmpty() || runs.hasReached(request.stretch.end());
    }

    Followed after(NearbyRuns next) {
      double time = next.base().start().time() - runs.base().start().time();
      double share =
          (runs.base().start().time() + time / 2 - request.stretch.start().time())
              / request.stretch.duration();
      double[] more = sums.clone();
      new Averages(more, 0, request.wanted)
          .add(
              share,
              time,
              k -> time > 0 && k < next.growth().length ? FastMath.log(next.growth()[k][k]) : 0);
      return new Followed(request, next, more, legs + 1);
    }
  }

  private static List<Exponents> byRuns(
      Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    List<Followed> first =
        requests.stream()
            .map(
                each ->
                    new Followed(
                        each,
                        NearbyRuns.beside(
                            dynamics, each.stretch, each.units, each.wanted, Averages.NOTES),
                        new double[Averages.size(each.wanted)],
                        0))
            .toList();
    return Batches.inLockstep(
            replay,
            Followed[].class,
            first,
            Followed::isOver,
            open -> {
              List<NearbyRuns> next =
                  NearbyRuns.advance(
                      dynamics,
                      open.stream().map(Followed::runs).toList(),
                      k -> open.get(k).request.stretch.end(),
                      replay);
              return Batches.each(open, k -> open.get(k).after(next.get(k)));
            })
        .stream()
        .map(
            done ->
                done.runs.twins().isEmpty() && !done.runs.merged()
                    ? new Exponents(
                        List.of(),
                        Double.NaN,
                        new Obstacle(
                            Obstacle.Kind.NO_SPECTRUM,
                            "Runs from nearby starts fail, or jump apart, so the motion has no exponents."))
                    : done.runs.merged()
                        ? new Exponents(
                            List.of(Estimate.exact(Double.NEGATIVE_INFINITY)),
                            Double.NEGATIVE_INFINITY,
                            null)
                        : read(
                            new Averages(done.sums, 0, done.request.wanted),
                            done.runs.twins().size(),
                            done.request.stretch.duration(),
                            done.legs * dynamics.tolerances().ofDisturbance()))
        .toList();
  }

  private static List<Exponents> byTangent(
      Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.EXPONENTS);
    List<Stretching> observers =
        requests.stream().map(each -> new Stretching(each.stretch)).toList();
    List<Solution> runs =
        Batches.each(
            requests, k -> start(flow, requests.get(k), requests.get(k).stretch, observers.get(k)));
    replay.integrate(flow, runs);
    return Batches.each(
        requests,
        k -> {
          Exponents found = observers.get(k).read(dynamics, runs.get(k), runs.get(k).steps());
          return found.values.stream().anyMatch(each -> Double.isNaN(each.error()))
              ? inPieces(dynamics, requests.get(k), replay)
              : found;
        });
  }

  private static Solution start(Flow flow, Request request, Orbit piece, Stretching observer) {
    Solution run = piece.start(flow).observedBy(observer);
    boolean[] relative = new boolean[request.units.length];
    IntStream.range(0, relative.length).forEach(i -> relative[i] = request.units[i] == 0);
    run.frame().relative(relative).inUnits(Coordinates.of(relative, request.units).units());
    return run;
  }

  /** Each piece ends in a decomposition. */
  private static Exponents inPieces(Dynamics dynamics, Request request, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.EXPONENTS);
    Stretching observer = new Stretching(request.stretch);
    Orbit piece = request.stretch.lasting(request.stretch.duration() / PIECES);
    Solution run = start(flow, request, piece, observer);
    long steps = 0;
    for (int done = 1; ; done++) {
      replay.integrate(flow, List.of(run));
      steps += run.steps();
      if (done == PIECES || run.failure() != null) {
        return observer.read(dynamics, run, steps);
      }
      double[][] basis = run.frame().basis();
      run = start(flow, request, piece.from(run.state()), observer);
      run.frame().from(basis);
    }
  }

  /**
   * The parts of a run can agree closely on an exponent that is only the method's error. They also
   * agree on the sign of shear, whose rate is small and keeps fading.
   *
   * @param noise the e-folds that the method's errors can add up to
   */
  private static Exponents read(Averages averages, int count, double time, double noise) {
    List<Integer> order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -averages.of(c).value()))
            .toList();
    return new Exponents(
        order.stream()
            .map(
                c -> {
                  Estimate mean = averages.of(c);
                  double size = Math.abs(mean.value());
                  boolean fades =
                      size * time < Tolerances.ALGEBRAIC
                          && !(Math.abs(averages.late(c) - mean.value())
                              < Tolerances.STEADY * size);
                  return new Estimate(
                      mean.value(), Math.max(mean.error(), fades ? 1.5 * size : 0) + noise / time);
                })
            .toList(),
        count == 0 ? Double.NaN : averages.late(order.get(0)),
        null);
  }

  /** Memory: the time of the last call, and then the averages of the columns' growth. */
  private static final class Stretching extends Observer {
    private final Orbit stretch;
    private final Averages averages;

    Stretching(Orbit stretch) {
      super(1 + Averages.size(stretch.start().size()));
      this.stretch = stretch;
      averages = new Averages(memory, 1, stretch.start().size());
      memory[0] = stretch.start().time();
    }

    @Override
    public void stretched(double time, IntToDoubleFunction logs) {
      double elapsed = time - memory[0];
      memory[0] = time;
      averages.add(
          (time - elapsed / 2 - stretch.start().time()) / stretch.duration(), elapsed, logs);
    }

    Exponents read(Dynamics dynamics, Solution run, long steps) {
      return run.failure() != null
          ? new Exponents(List.of(), Double.NaN, Obstacle.of(run))
          : Exponents.read(
              averages,
              dynamics.size() - Long.bitCount(dynamics.model().holders()),
              stretch.duration(),
              3 * dynamics.tolerances().ofGrowth((double) steps));
    }
  }
}
