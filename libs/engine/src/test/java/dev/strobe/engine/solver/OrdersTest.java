package dev.strobe.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.solver.method.DormandPrince853;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.stiff.EulerExtrapolation;
import dev.strobe.engine.solver.system.Accuracy;
import dev.strobe.engine.solver.system.Extras;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each scheme keeps its order with each set of inputs, against closed forms along the run's own
 * path.
 */
class OrdersTest {
  private static final double DELAY = 0.37;
  private static final double SPEED = 400;
  private static final double END = 4;

  enum Past {
    NONE("u"),
    CONSTANT("u(t - 0.37)"),
    VARYING("u(t - (0.37 + 0.25*t))");

    final String lag;

    Past(String lag) {
      this.lag = lag;
    }

    /** The integral of the lag over the run, where u is {@code cos(SPEED t)}. */
    double integral() {
      double pace = this == VARYING ? 0.75 : 1;
      double delay = this == NONE ? 0 : DELAY;
      return (Math.sin(SPEED * (pace * END - delay)) + Math.sin(SPEED * delay)) / (SPEED * pace);
    }
  }

  static Stream<Arguments> combinations() {
    return Stream.of(false, true)
        .flatMap(
            stiff ->
                Stream.of(Past.values())
                    .flatMap(
                        past ->
                            IntStream.range(0, 4)
                                .mapToObj(k -> Arguments.of(stiff, past, k % 2 == 1, k >= 2))));
  }

  private static Flow flow(String scenario, boolean stiff, double tolerance) {
    Model model = StudyReader.read(scenario, new Faults()).model();
    return new Flow(
        model,
        new Accuracy(tolerance, 1_000_000),
        Extras.NONE,
        stiff ? new EulerExtrapolation() : new DormandPrince853(),
        null);
  }

  private static Solution solved(Flow flow, double[] parameters, double end, double... start) {
    Solution run = flow.start(parameters, State.initial(start), end);
    flow.advance(List.of(run), Integer.MAX_VALUE);
    assertThat(run.failure()).isNull();
    return run;
  }

  /** An oscillator drives z. The noise's path ends at w, and the draws multiply to k. */
  @ParameterizedTest(name = "stiff {0}, past {1}, noise {2}, random pulses {3}")
  @MethodSource("combinations")
  void theErrorFallsWithTheSchemesPowerOfTheStep(
      boolean stiff, Past past, boolean noise, boolean pulses) {
    String scenario =
        "model:\n  equations: {u: -400*v, v: 400*u, z: '100*z*%s', w: 0, k: 0, d: 0}\n"
                .formatted(past.lag)
            + (noise ? "  noise: {z: {a: 0.3*z}, w: {a: 1}}\n" : "")
            + (pulses
                ? """
                  pulses:
                    - {name: draw, rate: 1 + u^2, set: {d: "uniform(0.5, 1)"}}
                    - {name: kill, when: d > 0.25, set: {z: z*d, k: k*d, d: 0}}
                """
                : "")
            + (past == Past.NONE ? "" : "history: {u: cos(400*t)}\n")
            + "initial: {u: 1, v: 0, z: 1, w: 0, k: 1, d: 0}\nrun: {until: 4}";
    double[] steps = new double[2];
    double[] errors = new double[2];
    for (int fine = 0; fine < 2; fine++) {
      Solution run =
          solved(
              flow(scenario, stiff, fine == 0 ? 1e-5 : 1e-9), new double[0], END, 1, 0, 1, 0, 1, 0);
      State end = run.state();
      double exact =
          100 * past.integral() + (noise ? 0.3 * end.value(3) - 0.045 * END : 0) + end.log(4);
      steps[fine] = (double) run.steps();
      errors[fine] =
          Math.hypot(
              end.log(2) - exact,
              Math.hypot(
                  end.value(0) - Math.cos(SPEED * END), end.value(1) - Math.sin(SPEED * END)));
      assertThat(end.value(4) < 1).isEqualTo(pulses);
    }

    assertThat(errors[1]).isLessThan(1e-5);
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(steps[1] / steps[0]))
        .isGreaterThan(stiff ? 6 : 7);
  }

  /**
   * Along any path the logistic x is {@code f/(2 + area)}. Very short cells give that path's f and
   * area.
   */
  @ParameterizedTest(name = "stiff {0}, past {1}")
  @CsvSource({"false, one", "true, one", "false, one(t - 0.5)", "true, one(t - 0.5)"})
  void aNoisyPathConvergesAtOrderOneInItsCells(boolean stiff, String one) {
    String scenario =
        """
        model:
          equations: {x: x*(%s - x), f: f, area: f, one: 0}
          noise: {x: {w: 0.8*x}, f: {w: 0.8*f}}
          period: 1
        initial: {x: 0.5, f: 1, area: 0, one: 1}
        run: {periods: 1}
        """
            .formatted(one);
    Flow flow = flow(scenario, stiff, 1e-8);
    double[] squares = new double[2];
    for (int run = 0; run < 96; run++) {
      int path = run;
      IntFunction<State> end =
          halvings ->
              solved(
                      flow,
                      RandomRuns.ofRun(flow.model(), new double[0], path, halvings),
                      1,
                      0.5,
                      1,
                      0,
                      1)
                  .state();
      State truth = end.apply(6);
      for (int k = 0; k < 2; k++) {
        squares[k] +=
            Math.pow(end.apply(3 * k).value(0) - truth.value(1) / (2 + truth.value(2)), 2);
      }
    }

    assertThat(Math.log(squares[0] / squares[1]) / 2 / Math.log(8)).isCloseTo(1, within(0.2));
  }

  /**
   * At the rate 1 the first firing comes at the draw itself, and at the rate exp(t) at ln(1 +
   * draw).
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRateIsFollowedAlongTheFlowToTheTolerance(boolean stiff) {
    ToDoubleFunction<String> first =
        rate -> {
          String scenario =
              "{model: {equations: {x: x, at: 0}, pulses: [{name: find, rate: %s, set: {at: 'if(at > 0, at, t)'}}]}, initial: {x: 1, at: 0}, run: {until: 5}}";
          return solved(flow(scenario.formatted(rate), stiff, 1e-10), new double[0], 5, 1, 0)
              .state()
              .value(1);
        };

    assertThat(first.applyAsDouble("x"))
        .isPositive()
        .isCloseTo(Math.log1p(first.applyAsDouble("1 + 1e-30*x")), within(1e-9));
  }
}
