package dev.strobe.engine.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well19937c;

/**
 * A field trial with a known truth: aphids and ladybirds under no treatment, a spray and a release,
 * counted weekly in some plots. Its means come from Hipparchus's integrator.
 */
public final class MadeUpTrial {
  static final Map<String, Double> TRUTH =
      Map.of("r", 0.16, "K", 300.0, "a", 0.02, "c", 0.0008, "kill", 0.85, "initial.x", 0.4);

  private static final List<String> TREATMENTS = List.of("control", "spray", "release");
  private static final int WEEKS = 13;
  private static final double CLUMPING = 3;

  private MadeUpTrial() {}

  /** With four plots it has 312 counts. */
  public static String scenario(long seed, int plots) {
    RandomDataGenerator random = RandomDataGenerator.of(new Well19937c(seed));
    StringBuilder rows = new StringBuilder("t,Treatment,plot,x,y");
    for (String treatment : TREATMENTS) {
      double[][] days = run(treatment);
      for (int week = 1; week <= WEEKS; week++) {
        for (int plot = 1; plot <= plots; plot++) {
          rows.append("\\n%d,%s,%d".formatted(7 * week, treatment, plot));
          for (double mean : days[7 * week]) {
            rows.append(',')
                .append(random.nextPoisson(random.nextGamma(CLUMPING, mean / CLUMPING)));
          }
        }
      }
    }
    return """
        model:
          parameters: {r: 0.1, K: 100, a: 0.01, c: 0.001, kill: 0, mu: 0}
          equations: {x: r*x*(1 - x/K) - a*x*y, y: c*x*y - 0.04*y}
          pulses:
            - {name: release, times: [24], set: {y: y + mu}}
            - {name: spray, times: [31], set: {x: (1 - kill)*x}}
        initial: {x: 1, y: 0.3}
        analyses:
          fit:
            by: Treatment
            groups: {control: {kill: 0}, release: {kill: 0, mu: 4}}
            vary: {r: [0.01, 0.5], K: [50, 2000], a: [0, 0.2], c: [0, 0.01], kill: [0, 0.99], initial.x: [0.02, 10]}
            likelihood: negative-binomial
            table: "%s"
        """
        .formatted(rows);
  }

  /**
   * The most aphids under the spray, from the top of the parabola through the three highest days.
   */
  static double peakUnderSpray() {
    double[][] days = run("spray");
    int top =
        IntStream.range(0, days.length)
            .boxed()
            .max(Comparator.comparingDouble(day -> days[day][0]))
            .orElseThrow();
    double slope = (days[top + 1][0] - days[top - 1][0]) / 2;
    return days[top][0]
        - slope * slope / 2 / (days[top + 1][0] - 2 * days[top][0] + days[top - 1][0]);
  }

  /** Both species on each day, before its pulses. */
  private static double[][] run(String treatment) {
    OrdinaryDifferentialEquation rates =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 2;
          }

          @Override
          public double[] computeDerivatives(double t, double[] n) {
            return new double[] {
              n[0] * (TRUTH.get("r") * (1 - n[0] / TRUTH.get("K")) - TRUTH.get("a") * n[1]),
              n[1] * (TRUTH.get("c") * n[0] - 0.04)
            };
          }
        };
    double[][] days = new double[7 * WEEKS + 1][];
    days[0] = new double[] {TRUTH.get("initial.x"), 0.3};
    for (int day = 0; day < 7 * WEEKS; day++) {
      double[] now = days[day].clone();
      now[1] += day == 24 && treatment.equals("release") ? 4 : 0;
      now[0] *= day == 31 && treatment.equals("spray") ? 1 - TRUTH.get("kill") : 1;
      days[day + 1] =
          new ClassicalRungeKuttaIntegrator(0.1)
              .integrate(rates, new ODEState(day, now), day + 1)
              .getPrimaryState();
    }
    return days;
  }
}
