package dev.strobe.engine.bench;

import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The two sweeps of bench/, written out by hand for Hipparchus, which also gives the true values.
 */
enum Workload {
  SEASONAL(2000, 2, 0.6, new double[] {2, 3, 1}, new double[] {0.5, 0.55, 0.9999}) {
    @Override
    double[] perHead(double t, double[] s, double share) {
      double u = 1 / (0.9 + s[0]);
      double v = 1 / (0.5 + s[1]);
      return new double[] {
        2 + 0.01 * Math.sin(2 * Math.PI * t) - s[0] - 0.1 * s[1] - 0.25 * s[2] * u,
        3 + 0.02 * Math.sin(Math.PI / 4 * t) - 1.5 * s[1] - 0.1 * s[0] - 0.3 * s[2] * v,
        -0.6 + 0.8 * s[0] * u + 0.9 * s[1] * v
      };
    }

    @Override
    double release(double share) {
      return share;
    }
  },
  CHAIN(200, 30, 0.5, new double[] {0.75, 0.49, 0.05}, new double[] {0.9, 0.7, 0.95}) {
    @Override
    double[] perHead(double t, double[] s, double share) {
      double grazing = 10 / (1 + 3 * s[0]);
      double hunting = (0.05 + 0.1 * share) / (1 + 0.4 * s[1]);
      return new double[] {
        1 - s[0] - grazing * s[1], grazing * s[0] - hunting * s[2] - 0.4, hunting * s[1] - 0.01
      };
    }

    @Override
    double release(double share) {
      return 0.25;
    }
  };

  static final int POINTS = 1024;

  final int periods;
  private final double period;
  private final double phase;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] start;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] survival;

  Workload(int periods, double period, double phase, double[] start, double[] survival) {
    this.periods = periods;
    this.period = period;
    this.phase = phase;
    this.start = start;
    this.survival = survival;
  }

  /** Growth rates at the point that lies a share of the way through the sweep. */
  abstract double[] perHead(double t, double[] state, double share);

  abstract double release(double share);

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The state at the end of the sweep's run. */
  double[] run(double share, double tolerance) {
    return advance(start, share, tolerance, 0, periods);
  }

  /** The state one period after the end. */
  double[] oneMore(double[] end, double share, double tolerance) {
    return advance(end, share, tolerance, periods, periods + 1);
  }

  /** The largest relative error of a state that was reached in one period from the end. */
  double error(double[] end, double[] reached, double share) {
    double[] truth = oneMore(end, share, 1e-14);
    return IntStream.range(0, 3)
        .mapToDouble(i -> Math.abs(reached[i] / truth[i] - 1))
        .max()
        .orElseThrow();
  }

  private double[] advance(double[] from, double share, double tolerance, int first, int last) {
    OrdinaryDifferentialEquation equations =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public double[] computeDerivatives(double t, double[] state) {
            double[] slopes = perHead(t, state, share);
            for (int i = 0; i < 3; i++) {
              slopes[i] *= state[i];
            }
            return slopes;
          }
        };
    var method = new DormandPrince853Integrator(1e-12, period, 1e-300, tolerance);
    double[] state = from;
    for (int n = first; n < last; n++) {
      double spray = (n + phase) * period;
      state = method.integrate(equations, new ODEState(n * period, state), spray).getPrimaryState();
      for (int i = 0; i < 3; i++) {
        state[i] *= survival[i];
      }
      state =
          method
              .integrate(equations, new ODEState(spray, state), (n + 1) * period)
              .getPrimaryState();
      state[2] += release(share);
    }
    return state;
  }
}
