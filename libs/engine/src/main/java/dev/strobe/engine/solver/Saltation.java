package dev.strobe.engine.solver;

import java.util.Arrays;

/**
 * Carries the tangent through the pulses of one instant. Where a condition set the instant, a
 * perturbed orbit meets it earlier or later, so each column is first moved along the flow by its
 * delay, and moved back afterwards: together that is the saltation matrix.
 */
final class Saltation {
  private final Flow flow;
  private final Layout layout;
  private final int n;
  private final double[] delays;
  private final double[][] jumped;
  private boolean delayed;

  Saltation(Flow flow) {
    this.flow = flow;
    this.layout = flow.layout;
    n = layout.columns;
    delays = new double[n];
    jumped = new double[n][n];
  }

  void enter(Lane lane, int trigger) {
    Arrays.fill(delays, 0);
    delayed = trigger >= 0;
    if (delayed) {
      Probe gradient = flow.probes.conditions.get(trigger);
      lane.evaluate(gradient);
      for (int j = 0; j < n; j++) {
        double slope = gradient.value(lane, j, scale(lane, j) - gradient.exponent(lane, n));
        for (int c = 0; c < n; c++) {
          delays[c] -= slope * lane.get(layout.tangent(j, c)) / gradient.mantissa(lane, n);
        }
      }
      drift(lane, 1);
    }
  }

  /** Applies a pulse's derivative; its values have been evaluated, but not yet stored. */
  void jump(Lane lane, Probes.Jump jump, Frame frame) {
    Probe gradients = jump.gradients();
    int[] targets = jump.targets();
    lane.evaluate(gradients);
    for (int k = 0; k < targets.length; k++) {
      double after = newScale(lane, jump, k, frame);
      double byTime = gradients.value(lane, k * (n + 1) + n, -after);
      for (int c = 0; c < n; c++) {
        jumped[k][c] = byTime * delays[c];
      }
      for (int j = 0; j < n; j++) {
        double slope = gradients.value(lane, k * (n + 1) + j, scale(lane, j) - after);
        for (int c = 0; c < n && slope != 0; c++) {
          jumped[k][c] += slope * lane.get(layout.tangent(j, c));
        }
      }
    }
    for (int k = 0; k < targets.length; k++) {
      lane.set(layout.tangentExponents + targets[k], newScale(lane, jump, k, frame));
      for (int c = 0; c < n; c++) {
        lane.set(layout.tangent(targets[k], c), jumped[k][c]);
      }
    }
  }

  void leave(Lane lane) {
    if (delayed) {
      drift(lane, -1);
    }
  }

  private static double newScale(Lane lane, Probes.Jump jump, int k, Frame frame) {
    return frame.isRelative(jump.targets()[k]) ? jump.values().exponent(lane, k) : 0;
  }

  private double scale(Lane lane, int species) {
    return lane.get(layout.tangentExponents + species);
  }

  private void drift(Lane lane, double direction) {
    Probe slopes = flow.probes.slopes;
    lane.evaluate(slopes);
    for (int i = 0; i < n; i++) {
      double slope = direction * slopes.value(lane, i, -scale(lane, i));
      for (int c = 0; c < n; c++) {
        int entry = layout.tangent(i, c);
        lane.set(entry, lane.get(entry) + slope * delays[c]);
      }
    }
  }
}
