package dev.strobe.engine.analysis.control;

import static dev.strobe.engine.analysis.control.QuadraticStep.dot;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming in the unit cube, with Powell's damped BFGS update and a line
 * search on an exact penalty (Nocedal and Wright, Numerical Optimization, chapter 18). Gradients
 * only propose steps: each is judged by a plain run.
 *
 * <p>The two such optimisers of Hipparchus 4.0 throw on a schedule of twenty harvests. They also
 * step outside the bounds, where a model may mean nothing, and cannot pause.
 */
record GradientSearch(
    ControlProblem problem,
    ControlGradients gradients,
    ConstrainedMinimiser simplex,
    Point point,
    ReplayLog replay) {
  private static final int MOST_RESTARTS = 5;

  /** The margin that steps aim at, so that the last of them pass and do not just come near. */
  private static final double CLEARANCE = 1e-9;

  /** The shares of a step that are tried together, as powers of a half. */
  private static final int[][] HALVINGS = {{0}, {1, 2, 3, 4, 6}, {8, 10, 13, 16, 20}};

  private enum Status {
    MOVING,
    STATIONARY,
    STALLED
  }

  /**
   * What one iteration leaves for the next.
   *
   * @param terms at this place and at up to two before it
   * @param scales the units of the terms, in which their first gradients had length 1
   */
  private record Iterate(
      double[] place,
      double[][] terms,
      double[] scales,
      double[][] hessian,
      double penalty,
      @Nullable Secant secant,
      Trial best,
      int count,
      Status status) {
    Iterate ended(Trial found, Status why) {
      return new Iterate(place, terms, scales, new double[0][], penalty, null, found, count, why);
    }
  }

  /**
   * The last step, and the Lagrangian before it: its pieces' weights, by name, and its gradient.
   */
  private record Secant(double[] step, Map<String, Double> weights, double[] gradient) {}

  /**
   * Scales and curvature go stale as the cost falls, so it starts afresh until that gains nothing.
   */
  ConstrainedMinimiser.Outcome from(Trial start) {
    return replay.once(
        ConstrainedMinimiser.Outcome.class,
        () -> {
          Iterate last = descend(start.place(), start);
          boolean stationary = last.status == Status.STATIONARY;
          for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            Iterate next = descend(last.place, last.best);
            boolean gained = next.best.beats(last.best);
            stationary = next.status == Status.STATIONARY || (stationary && !gained);
            last = next;
            if (!gained) {
              break;
            }
          }
          Trial reached = Trial.of(last.place, last.terms[0]);
          Trial best =
              last.best.passes() && reached.cost() < last.best.cost()
                  ? last.best.orBetter(simplex.retracted(last.best, last.place))
                  : last.best;
          // The gradient may have come to rest elsewhere, beyond a jump.
          return new ConstrainedMinimiser.Outcome(
              best, stationary && reached.passes() && !best.beats(reached));
        });
  }

  private Iterate descend(double[] place, Trial best) {
    double[][] terms = {problem.terms(point, List.of(place), replay).get(0)};
    double[][] hessian = identity(place.length, 5);
    Iterate first =
        new Iterate(place, terms, new double[0], hessian, 0, null, best, 0, Status.MOVING);
    return replay.repeat(Iterate.class, first, now -> now.status != Status.MOVING, this::next);
  }

  private Iterate next(Iterate now) {
    double[] terms = now.terms[0];
    if (now.count > 60 + 4 * now.place.length || !Double.isFinite(terms[0])) {
      return now.ended(now.best, Status.STALLED);
    }
    List<Piece> found = new ArrayList<>(gradients.at(point, now.place, terms, replay));
    found.removeIf(piece -> piece.owner() > 0 && piece.value() > 0 && !piece.finite());
    if (!found.stream().allMatch(Piece::finite)) {
      return now.ended(now.best, Status.STALLED);
    }
    double[] scales = now.count == 0 ? scales(found, terms) : now.scales;
    List<Piece> pieces =
        found.stream().map(piece -> scaled(piece, terms[0], scales[piece.owner()])).toList();
    double[][] hessian = updated(now, pieces);
    QuadraticStep plan = new QuadraticStep(now.place, hessian, pieces);
    Map<String, Double> weights = new HashMap<>();
    double pull = 0;
    for (int k = 0; k < pieces.size(); k++) {
      if (plan.multiplier(k) > 0) {
        weights.put(name(pieces.get(k)), plan.multiplier(k));
        pull += pieces.get(k).owner() > 0 ? plan.multiplier(k) : 0;
      }
    }
    double penalty = Math.max(2 * pull + 1e-3, now.penalty / 2 + pull);
    double promised = penalty * (shortfall(terms, scales) - plan.shortfall()) - plan.cost();
    double size = Math.max(Math.abs(terms[0]) / scales[0], 1e-3);
    boolean passes = Trial.of(now.place, terms).passes();
    if (promised <= (passes ? 1e-11 * size : 0)) {
      return now.ended(now.best, Status.STATIONARY);
    }
    ToDoubleFunction<double[]> merit =
        each -> each[0] / scales[0] + penalty * shortfall(each, scales);
    Trial best = now.best;
    for (int[] halvings : HALVINGS) {
      List<double[]> places =
          Arrays.stream(halvings)
              .mapToObj(k -> moved(now.place, plan.step(), Math.scalb(1.0, -k)))
              .toList();
      List<double[]> tried = problem.terms(point, places, replay);
      for (int k = 0; k < places.size(); k++) {
        best = best.orBetter(Trial.of(places.get(k), tried.get(k)));
        // A whole step may do worse for a while, as it must along a curved edge.
        double bar =
            halvings[k] == 0
                ? Arrays.stream(now.terms).mapToDouble(merit).max().orElseThrow()
                : merit.applyAsDouble(terms);
        if (merit.applyAsDouble(tried.get(k)) < bar - Math.scalb(1e-4 * promised, -halvings[k])) {
          replay.spend(plan.operations());
          // Multipliers say nothing of the curvature while the requirements are out of reach.
          Secant secant =
              plan.shortfall() > 0
                  ? null
                  : new Secant(
                      MathArrays.ebeSubtract(places.get(k), now.place),
                      weights,
                      lagrangian(pieces, weights));
          double[][] recent =
              Stream.concat(Stream.of(tried.get(k)), Arrays.stream(now.terms))
                  .limit(3)
                  .toArray(double[][]::new);
          return new Iterate(
              places.get(k),
              recent,
              scales,
              hessian,
              penalty,
              secant,
              best,
              now.count + 1,
              Status.MOVING);
        }
      }
    }
    return now.ended(best, promised <= 1e-7 * size ? Status.STATIONARY : Status.STALLED);
  }

  private static double[] scales(List<Piece> pieces, double[] terms) {
    double[] scales = new double[terms.length];
    for (Piece piece : pieces) {
      scales[piece.owner()] =
          Math.max(scales[piece.owner()], new ArrayRealVector(piece.gradient()).getLInfNorm());
    }
    return Arrays.stream(scales).map(scale -> scale > 1e-200 ? scale : 1).toArray();
  }

  private static Piece scaled(Piece piece, double cost, double scale) {
    double value =
        piece.owner() == 0 ? (piece.value() - cost) / scale : piece.value() / scale - CLEARANCE;
    return new Piece(
        piece.owner(), piece.key(), value, MathArrays.scale(1 / scale, piece.gradient()));
  }

  private static double shortfall(double[] terms, double[] scales) {
    double worst = 0;
    for (int term = 1; term < terms.length; term++) {
      worst = Math.max(worst, CLEARANCE - terms[term] / scales[term]);
    }
    return worst;
  }

  private static double[] moved(double[] place, double[] step, double share) {
    return IntStream.range(0, place.length)
        .mapToDouble(d -> place[d] + share * step[d])
        .map(x -> x < 1e-14 ? 0 : x > 1 - 1e-14 ? 1 : x)
        .toArray();
  }

  private static String name(Piece piece) {
    return piece.owner() + "." + piece.key();
  }

  private static double[] lagrangian(List<Piece> pieces, Map<String, Double> weights) {
    double[] sum = new double[pieces.get(0).gradient().length];
    for (Piece piece : pieces) {
      double weight = weights.getOrDefault(name(piece), 0.0) * (piece.owner() == 0 ? 1 : -1);
      Arrays.setAll(sum, d -> sum[d] + weight * piece.gradient()[d]);
    }
    return sum;
  }

  /** The Hessian after the last step; as it was if a piece that counted then has gone. */
  private static double[][] updated(Iterate now, List<Piece> pieces) {
    Secant secant = now.secant;
    if (secant == null
        || pieces.stream().filter(piece -> secant.weights.containsKey(name(piece))).count()
            < secant.weights.size()) {
      return now.hessian;
    }
    double[] s = secant.step;
    double[] y = MathArrays.ebeSubtract(lagrangian(pieces, secant.weights), secant.gradient);
    double sy = dot(s, y);
    double[][] old =
        now.count == 1 && sy > 1e-3 * dot(s, s) ? identity(s.length, sy / dot(s, s)) : now.hessian;
    double[] hs = Arrays.stream(old).mapToDouble(row -> dot(row, s)).toArray();
    double shs = dot(s, hs);
    if (!(shs > 1e-200)) {
      return old;
    }
    double damping = sy >= 0.2 * shs ? 1 : 0.8 * shs / (shs - sy);
    Arrays.setAll(y, d -> damping * y[d] + (1 - damping) * hs[d]);
    double curvature = dot(s, y);
    double[][] fresh = new double[s.length][s.length];
    for (int i = 0; i < s.length; i++) {
      for (int j = 0; j < s.length; j++) {
        fresh[i][j] = old[i][j] - hs[i] * hs[j] / shs + y[i] * y[j] / curvature;
      }
    }
    return fresh;
  }

  private static double[][] identity(int n, double times) {
    return MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(times).getData();
  }
}
