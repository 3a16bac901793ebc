package dev.strobe.pipeline;

/** The scenarios that the tests run. */
final class Samples {
  static final String ONE_POINT = "model: holling3\nrun: {periods: 20}\nanalyses: [stability]\n";

  /** Six by twenty points, each with a short trajectory. */
  static final String GRID =
      """
      # A comment, which the page shows again.
      name: Λ, "quoted" <b>
      model:
        parameters: {r: 1, mu: 0.5, T: 2}
        equations: {x: x*(r - x/10 - y), y: y*(0.2*x - 0.6)}
        period: T
        pests: [x]
        pulses:
          - {name: release, phase: 1, set: {y: y + mu}}
      initial: {x: 1, y: 1}
      sweep:
        r: {from: 0.5, to: 1.5, points: 6}
        mu: {from: 0.1, to: 2, points: 20}
      run: {periods: 30, discard: 28, samples: 3}
      analyses: [stability]
      """;

  /** One run that takes several slices. */
  static final String LONG_RUN = "model: seasonal-two-prey\nrun: {periods: 20000, samples: 2}\n";

  /** Over 20 MB of trajectory, more than a connection's buffers hold, at little cost. */
  static final String LARGE_TRAJECTORY =
      "model: holling3\nsweep: {mu: {from: 0.1, to: 1, points: 20}}\nrun: {periods: 100, samples: 200}\n";

  /** A hundred million points, which no test waits for. */
  static final String VAST =
      """
      model: seasonal-two-prey
      sweep:
        q: {from: 0, to: 1, points: 10000}
        p1: {from: 0, to: 0.9, points: 10000}
      run: {periods: 2000}
      """;

  /** So many species, coupled all to all, that merely compiling the model takes long. */
  static final String COUPLED =
      """
      model:
        sizes: {n: 64}
        indices: {i: n, k: n}
        parameters: {m: 0.01}
        equations:
          x[i]: x[i]*(1 - x[i] - m*sum[k](x[k]*exp(-x[i]*x[k]/[k])/(1 + x[i] + [k]*x[k]^2)))
        period: 1
        pulses: [{name: spray, phase: 1, set: {x1: 0.5*x1}}]
      initial: {"x[i]": 0.1}
      sweep: {m: {from: 0.01, to: 0.02, points: 1000}}
      run: {periods: 100000}
      """;

  /** A run that no test waits for. */
  static final String ENDLESS = "model: seasonal-two-prey\nrun: {periods: 900000000}\n";

  /** Around the chaotic attractor of Georgescu and Morosanu's Figure 8.3. */
  static final String CHAOS =
      """
      model: food-chain
      parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 3, b2: 0.4, d1: 0.4, d2: 0.01,
        delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
      initial: {x: 0.75, y: 0.49, z: 0.05}
      sweep:
        a2: {from: 0.09, to: 0.11, points: 12}
      run: {periods: 700, discard: 100, samples: 1}
      analyses: [attractor, lyapunov, range]
      """;

  /** One point whose result takes several records. */
  static final String LONG_ANSWER =
      """
      model: {sizes: {n: 11}, indices: {i: n}, equations: {"x[i]": "(1 + [i]/77)*x[i]*(1.1 - x[i]/(3 + [i]))"}}
      initial: {"x[i]": 1}
      run: {until: 1}
      analyses: [equilibria]
      """;

  /** One point whose replay log takes several records, for several slices. */
  static final String LONG_LOG =
      """
      model: {parameters: {r: 1, K: 2}, equations: {x: r*x*(1 - x/K)}}
      initial: {x: 1}
      run: {until: 400}
      analyses:
        sensitivity: {of: final.x + r, vary: {r: [0.5, 1.5], K: [2, 3]}, samples: 50000}
      """;

  private Samples() {}

  /** One point whose analysis takes many slices, in proportion to the starts. */
  static String basins(int starts) {
    return """
        model: holling3
        parameters: {K: 10, g: 2.2, h: 1, b: 0.1, beta: 0.05, w: 0.3, p1: 0.05, p2: 0.1, mu: 0.05,
          T: 2, l: 0.5}
        run: {periods: 600, discard: 500}
        analyses:
          basins: {x: [0.05, 10], y: [0.05, 0.2], starts: %d}
        """
        .formatted(starts);
  }

  /** A sweep over a table of so many rows. */
  static String table(int rows) {
    var text =
        new StringBuilder(
            "model: holling3\nrun: {periods: 1}\nsweep:\n  table: |\n    mu,initial.x\n");
    for (int row = 0; row < rows; row++) {
      text.append("    " + (row + 1) / 70_001.0 + "," + (1 + row % 7) + "\n");
    }
    return text.toString();
  }

  /** A thousand points a row, each quick to compute and long to write down. */
  static String stabilityMap(int rows) {
    return """
        model: two-prey
        sweep:
          mu: {from: 0.02, to: 4, points: %d}
          T: {from: 0.2, to: 4, points: 1000}
        analyses: [stability]
        """
        .formatted(rows);
  }

  /** The sweep of Kim and Baek's Figure 6. */
  static String figureSix(int points, int periods) {
    return """
        model: seasonal-two-prey
        parameters: {a1: 2, a2: 3, b1: 1, b2: 1.5, c1: 0.9, c2: 0.5, e1: 0.25, e2: 0.3, D: 0.6,
          mu1: 0.1, mu2: 0.1, beta1: 0.8, beta2: 0.9, p1: 0.5, p2: 0.45, p3: 0.0001, tau: 0.6, T: 2,
          lambda1: 0.01, lambda2: 0.02, omega1: 2*pi, omega2: pi/4}
        initial: {x1: 2, x2: 3, y: 1}
        sweep:
          q: {from: 0, to: 1, points: %d}
        run: {periods: %d}
        """
        .formatted(points, periods);
  }

  /** The same with a trajectory and an analysis, so that every topic has its part. */
  static String figureSixInFull(int points, int periods) {
    return figureSix(points, periods)
            .replace(
                "periods: " + periods,
                "periods: " + periods + ", discard: " + (periods - 2) + ", samples: 2")
        + "analyses: [stability]\n";
  }

  /** Two points of many random runs each. */
  static final String RISK =
      """
    model:
      parameters: {s: 0.3}
      equations: {x: x*(1 - x/10)}
      noise: {x: s*x}
      period: 1
      pulses: [{name: spray, phase: 1, set: {x: "x*uniform(0.3, 0.7)"}}]
    initial: {x: 1}
    sweep: {s: [0.2, 0.4]}
    run: {periods: 20, samples: 2}
    analyses: {risk: {runs: 20000, events: {outbreak: final.x > 3}}}
    """;
}
