package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

  /**
   * A stretch, and how differences are measured along it.
   *
   * @param units for each species the size against which a difference counts, or 0 for its value
   * @param wanted how many exponents, if a system with delays is to give no more than that
   */
  public record Request(Orbit stretch, double[] units, int wanted) {}

  public static List<Exponents> of(Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    return replay.all(
        Exponents[].class,
        () ->
            dynamics.hasDelays()
                ? byRuns(dynamics.atTolerance(Tolerances.FINE), requests, replay)
                : byTangent(dynamics, requests, replay));
  }

  /**
   * A second opinion on the largest exponent of those claims that need one, from two plain runs
   * side by side (Benettin, Galgani and Strelcyn, 1976). It is unknown where they fail.
   */
  public static List<Estimate> checked(
      Dynamics dynamics,
      List<Request> requests,
      List<Exponents> claims,
      IntPredicate needed,
      ReplayLog replay) {
    Function<Integer, Request> twin =
        k -> {
          Orbit stretch = requests.get(k).stretch;
          double time =
              Lengths.of(dynamics, stretch)
                  .twins(stretch.duration(), claims.get(k).largest().value());
          return new Request(stretch.lasting(time), requests.get(k).units, 1);
        };
    return Batches.some(
        claims,
        needed.and(k -> claims.get(k).obstacle == null),
        some -> map(byRuns(dynamics, map(some, twin), replay), Exponents::largest),
        k -> Estimate.UNKNOWN);
  }

  public Estimate largest() {
    return values.isEmpty() ? Estimate.UNKNOWN : values.get(0);
  }

  /** The largest but for so many that are 0 by nature. */
  public Estimate largestBut(int trivial) {
    Comparator<Estimate> bySize = Comparator.comparingDouble(each -> Math.abs(each.value()));
    return values.stream().sorted(bySize).skip(trivial).reduce(Estimate.BOTTOMLESS, Estimate::max);
  }

  /** The sums are those of the {@link Averages} of the twins' growth. */
  private record Followed(Request request, NearbyRuns runs, double[] sums, int legs) {
    static Followed from(Dynamics dynamics, Request each) {
      NearbyRuns runs =
          NearbyRuns.beside(dynamics, each.stretch, each.units, each.wanted, Averages.NOTES);
      return new Followed(each, runs, new double[Averages.size(each.wanted)], 0);
    }

    Followed after(NearbyRuns next) {
      Orbit stretch = request.stretch;
      double time = next.time() - runs.time();
      double share = (runs.time() + time / 2 - stretch.start().time()) / stretch.duration();
      double[] more = sums.clone();
      new Averages(more, 0, request.wanted).add(share, time, next::logGrowth);
      return new Followed(request, next, more, legs + 1);
    }

    Exponents read(Tolerances tolerances) {
      if (runs.merged()) {
        return new Exponents(List.of(Estimate.BOTTOMLESS), Double.NEGATIVE_INFINITY, null);
      }
      String reason =
          "Runs from nearby starts fail, or jump apart, so the motion has no exponents.";
      return runs.twins().isEmpty()
          ? new Exponents(List.of(), Double.NaN, new Obstacle(Obstacle.Kind.NO_SPECTRUM, reason))
          : Exponents.read(
              new Averages(sums, 0, request.wanted),
              runs.twins().size(),
              request.stretch.duration(),
              legs * tolerances.ofDisturbance(),
              tolerances);
    }
  }

  private static List<Exponents> byRuns(
      Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    UnaryOperator<List<Followed>> leg =
        open -> {
          IntToDoubleFunction until = k -> open.get(k).request.stretch.end();
          List<NearbyRuns> next =
              NearbyRuns.advance(dynamics, map(open, Followed::runs), until, replay);
          return Batches.each(open, k -> open.get(k).after(next.get(k)));
        };
    List<Followed> first = map(requests, each -> Followed.from(dynamics, each));
    Predicate<Followed> isOver = each -> each.runs.isOverBy(each.request.stretch.end());
    return map(
        Batches.inLockstep(replay, Followed[].class, first, isOver, leg),
        done -> done.read(dynamics.tolerances()));
  }

  private static List<Exponents> byTangent(
      Dynamics dynamics, List<Request> requests, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.EXPONENTS);
    List<Stretching> observers = map(requests, each -> new Stretching(each.stretch));
    List<Solution> runs =
        Batches.each(
            requests, k -> start(flow, requests.get(k), requests.get(k).stretch, observers.get(k)));
    replay.integrate(flow, runs);
    return Batches.each(
        requests,
        k -> {
          Exponents found = observers.get(k).read(dynamics, runs.get(k), runs.get(k).steps());
          boolean coarse = found.values.stream().anyMatch(each -> Double.isNaN(each.error()));
          return coarse ? inPieces(dynamics, requests.get(k), replay) : found;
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
  private static Exponents read(
      Averages averages, int count, double time, double noise, Tolerances tolerances) {
    List<Estimate> all = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      Estimate mean = averages.of(c);
      double size = Math.abs(mean.value());
      boolean steady = Math.abs(averages.late(c) - mean.value()) < Tolerances.STEADY * size;
      double fading = size * time < Tolerances.ALGEBRAIC && !steady ? 1.5 * size : 0;
      double error = Math.max(mean.error(), fading) + noise / time + tolerances.neutral() * size;
      all.add(new Estimate(mean.value(), error));
    }
    List<Estimate> falling =
        all.stream().sorted(Comparator.comparingDouble(each -> -each.value())).toList();
    return new Exponents(
        falling, count == 0 ? Double.NaN : averages.late(all.indexOf(falling.get(0))), null);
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
      double noise = 3 * dynamics.tolerances().ofGrowth((double) steps);
      return run.failure() != null
          ? new Exponents(List.of(), Double.NaN, Obstacle.of(run))
          : Exponents.read(
              averages,
              Long.bitCount(dynamics.species()),
              stretch.duration(),
              noise,
              dynamics.tolerances());
    }
  }
}
