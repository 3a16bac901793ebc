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

  /** A hundred million points, which no test waits for. */
  static final String VAST =
      """
      model: seasonal-two-prey
      sweep:
        q: {from: 0, to: 1, points: 10000}
        p1: {from: 0, to: 0.9, points: 10000}
      run: {periods: 2000}
      """;

  private Samples() {}

  /** The sweep of Kim and Baek's Figure 6, whose tori and chaos magnify any difference of a bit. */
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
}
