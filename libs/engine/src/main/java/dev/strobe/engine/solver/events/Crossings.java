package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.system.Evaluator;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Finds where an indicator changes sign within a step. The step is first cut at the function's
 * turning points, so that a crossing is found however briefly it lasts.
 */
final class Crossings {
  /**
   * A change of sign or, for an extreme, a turning point.
   *
   * @param upward whether the indicator became true, or the turning point is a maximum
   */
  record Event(int indicator, double offset, boolean upward) {}

  private record Node(double offset, double value, double rate) {}

  private static final int PIECES = 4;
  private static final int DEPTH = 8;

  /** The root finder compares signs by multiplying values, and their product must not underflow. */
  private static final double LEAST = 1e-150;

  private final PreparedModel system;
  private final DenseOutput denseOutput;
  private final List<Event> events = new ArrayList<>();
  private int index;
  private boolean holds;

  Crossings(PreparedModel system, DenseOutput denseOutput) {
    this.system = system;
    this.denseOutput = denseOutput;
  }

  /**
   * The events of the lane's latest step, each indicator's in order; the dense output has entered
   * it.
   */
  List<Event> find(Lane lane) {
    Layout layout = lane.layout;
    events.clear();
    double start = lane.get(layout.previousOffset);
    double end = lane.offset();
    for (index = 0; index < system.indicators.length; index++) {
      double suspicion = lane.get(layout.suspicions + index);
      holds = lane.get(layout.sides + index) > 0;
      if (suspicion == 1) {
        monotone(node(start), node(end));
      } else if (suspicion > 1) {
        // Steps end at jumps, so one lies at an end, and must not hide what happened beside it.
        double rim = suspicion == 2 ? 0 : Math.min(2 * margin(start, end), (end - start) / 4);
        search(start, start + rim, end - rim, end);
        if (system.indicators[index].turnsAbruptly()) {
          DoubleStream.of(start + rim, end - rim, end)
              .forEach(offset -> events.add(new Event(index, offset, true)));
        }
      }
    }
    return events;
  }

  /** An event this near to either end of a step is taken to lie there. */
  static double margin(double start, double end) {
    return 1e-7 * (end - start) + 4 * StepControl.shortest(end, end);
  }

  private void search(double start, double first, double last, double end) {
    Node from = node(first);
    if (start < first) {
      monotone(node(start), from);
    }
    for (int piece = 1; piece <= PIECES; piece++) {
      Node to = node(piece == PIECES ? last : first + (last - first) * piece / PIECES);
      split(from, to, DEPTH);
      from = to;
    }
    if (last < end) {
      monotone(from, node(end));
    }
  }

  private void split(Node a, Node b, int depth) {
    if ((a.rate > 0) != (b.rate > 0)) {
      // An error in a turning point's time is squared in its value.
      double accuracy = 1e-9 * (b.offset - a.offset);
      double turn = root(offset -> signed(node(offset).rate), a.offset, b.offset, accuracy);
      if (system.indicators[index].kind() == EventIndicator.Kind.EXTREME) {
        events.add(new Event(index, turn, a.rate > 0));
      } else {
        Node middle = node(turn);
        monotone(a, middle);
        monotone(middle, b);
      }
      return;
    }
    double flattest = flattest(a, b);
    if (depth > 0 && flattest > a.offset && flattest < b.offset) {
      Node middle = node(flattest);
      split(a, middle, depth - 1);
      split(middle, b, depth - 1);
    } else {
      monotone(a, b);
    }
  }

  /** Where the cubic through two nodes comes near to turning twice between them, or NaN. */
  private static double flattest(Node a, Node b) {
    double width = b.offset - a.offset;
    double sign = a.rate > 0 ? 1 : -1;
    double first = sign * a.rate;
    double last = sign * b.rate;
    double curvature = 3 * (first + last) - 6 * sign * (b.value - a.value) / width;
    double at = (first - last + curvature) / (2 * curvature);
    double least = first - curvature * at * at;
    boolean resolved = width * Math.max(first, last) > 1e-12 * Math.abs(a.value);
    return resolved && curvature > 0 && least < 0.5 * Math.min(first, last)
        ? a.offset + at * width
        : Double.NaN;
  }

  private void monotone(Node a, Node b) {
    EventIndicator indicator = system.indicators[index];
    if (indicator.kind() == EventIndicator.Kind.EXTREME || indicator.holds(b.value) == holds) {
      return;
    }
    holds = !holds;
    UnivariateFunction side =
        offset -> {
          double value = node(offset).value;
          return value == 0 && !indicator.strict() ? LEAST : signed(value);
        };
    double offset =
        indicator.holds(a.value) == holds ? a.offset : root(side, a.offset, b.offset, 0);
    if (indicator.staysTrue() && offset == a.offset) {
      // A mode that was chosen at a tie must last a little, or time could stand still.
      offset = Math.min(b.offset, offset + margin(a.offset, b.offset));
    }
    events.add(new Event(index, offset, holds));
  }

  /** Never 0, so that the root is where the sign really changes, also after a stretch of zeros. */
  private static double signed(double value) {
    return Math.abs(value) < LEAST ? (value > 0 ? LEAST : -LEAST) : value;
  }

  /** The first offset past the root. */
  private static double root(UnivariateFunction function, double a, double b, double accuracy) {
    double within = Math.max(accuracy, 2 * Math.ulp(b));
    if (b - a <= within) {
      return b;
    }
    try {
      return new BracketingNthOrderBrentSolver(0, within, 0, 5)
          .solve(100, function, a, b, AllowedSolution.RIGHT_SIDE);
    } catch (MathRuntimeException stalled) {
      // Interpolation is of no use on a jump or a plateau.
      double middle = (a + b) / 2;
      return (function.value(middle) > 0) == (function.value(a) > 0)
          ? root(function, middle, b, accuracy)
          : root(function, a, middle, accuracy);
    }
  }

  private Node node(double offset) {
    Lane lane = denseOutput.at(offset);
    Evaluator indicatorValues = lane.evaluators.indicatorValues;
    lane.evaluate(indicatorValues);
    return new Node(
        offset,
        indicatorValues.mantissa(lane, 2 * index),
        indicatorValues.mantissa(lane, 2 * index + 1));
  }
}
