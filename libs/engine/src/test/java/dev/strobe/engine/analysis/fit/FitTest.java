package dev.strobe.engine.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
  private static final Map<String, Double> TRUTH = Map.of("r", 0.6, "K", 10.0, "p", 0.5);

  /** Daily counts of a logistic pest that is sprayed on every fifth day, from its closed form. */
  private static String scenario(long seed, double error, int starts) {
    Random random = new Random(seed);
    double[] x = {1};
    String rows =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                day -> {
                  x[0] = 10 / (1 + (10 / x[0] - 1) * Math.exp(-0.6));
                  String row = day + "," + (x[0] + error * random.nextGaussian());
                  x[0] *= day % 5 == 0 ? 0.5 : 1;
                  return row;
                })
            .collect(Collectors.joining("\\n"));
    return """
        model:
          parameters: {r: 1, K: 5, p: 0.2}
          equations: {x: r*x*(1 - x/K)}
          period: 5
          pulses: [{name: spray, phase: 1, set: {x: (1 - p)*x}}]
        initial: {x: 1}
        analyses:
          fit: {vary: {r: [0.1, 2], K: [2, 30], p: [0, 0.9]}, starts: %d, intervals: false, table: "t,x\\n%s"}
        """
        .formatted(starts, rows);
  }

  @Test
  void nineteenInTwentyIntervalsOfTwoErrorsHoldTheTruth() {
    int holding = 0;
    for (int seed = 0; seed < 200; seed++) {
      JsonNode fit = Runs.results(scenario(7919L * seed, 0.4, 1)).get(0).get("fit");
      holding +=
          (int)
              TRUTH.keySet().stream()
                  .filter(
                      name ->
                          Math.abs(fit.get("best").get(name).asDouble() - TRUTH.get(name))
                              <= 2 * fit.get("errors").get(name).asDouble())
                  .count();
    }
    System.out.println(holding + " of 600 intervals hold the true value");
    assertThat(holding / 600.0).isBetween(0.92, 0.975);
  }

  @Test
  void theFittedScenarioRunsToTheLastCountAndMeetsIt() {
    JsonNode fit = Runs.results(scenario(0, 0, 8)).get(0).get("fit");
    JsonNode run = Runs.results(fit.get("scenario").asText()).get(0);

    assertThat(fit.at("/best/r").asDouble()).isCloseTo(0.6, within(1e-7));
    assertThat(run.at("/final/x").asDouble())
        .isCloseTo(0.5 * fit.at("/residuals/x/count/39").asDouble(), within(1e-6));
  }

  private static final String CONSTANT =
      """
      model: {equations: {x: 0}}
      initial: {x: 1}
      analyses:
        fit: {vary: {initial.x: [0, 50]}, likelihood: poisson, table: {t: [1, 2, 3, 4], x: %s}}
      """;

  /** With an even prior, n Poisson counts that sum to s give the distribution Gamma(s + 1, 1/n). */
  @ParameterizedTest
  @CsvSource({"'[0, 0, 0, 0]', 0", "'[0, 1, 0, 1]', 2", "'[20, 31, 25, 24]', 100"})
  void drawsFollowTheLikelihoodEvenWhereItIsSkewedOrOnABound(String counts, int sum) {
    JsonNode fit = Runs.result(CONSTANT.formatted(counts)).get("fit");
    double[] draws = Runs.numbers(fit.at("/draws/initial.x"));

    GammaDistribution exact = new GammaDistribution(sum + 1, 0.25);
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(exact, draws))
        .isLessThan(0.07);
    assertThat(exact.cumulativeProbability(fit.at("/band/high/x/0").asDouble()))
        .isCloseTo(0.975, within(0.025));
  }

  @Test
  void drawsLieAlongARidgeThatTheCountsLeaveOpen() {
    JsonNode draws =
        Runs.result(
                """
                model: {parameters: {a: 1, b: 1}, equations: {x: -a*b*x}}
                initial: {x: 1}
                analyses:
                  fit: {vary: {a: [0.1, 10], b: [0.1, 10]}, table: {t: [1, 2, 3, 4, 5, 6], x: [0.607, 0.367, 0.224, 0.135, 0.081, 0.05]}}
                """)
            .at("/fit/draws");
    double[] a = Runs.numbers(draws.get("a"));

    assertThat(StatUtils.max(a) / StatUtils.min(a)).isGreaterThan(30);
    assertThat(Arrays.stream(MathArrays.ebeMultiply(a, Runs.numbers(draws.get("b")))).boxed())
        .allSatisfy(product -> assertThat(product).isCloseTo(0.5, within(0.01)));
  }

  @Test
  void theFittedScenarioPredictsEachGroupFromItsOwnDraws() {
    JsonNode fit =
        Runs.result(
                """
                model: {parameters: {d: 0}, equations: {x: -d*x}}
                initial: {x: 1}
                analyses:
                  fit:
                    by: g
                    groups: {"=a: (b)": {d: 0}}
                    vary: {d: [0, 2], initial.x: [1, 1000]}
                    separate: [initial.x]
                    likelihood: poisson
                    table: {t: [1, 2, 1, 2], g: ["=a: (b)", "=a: (b)", c, c], x: [390, 410, 200, 100]}
                """)
            .get("fit");
    List<JsonNode> groups = Runs.results(fit.get("scenario").asText());

    assertThat(groups)
        .extracting(each -> each.at("/labels/g").asText())
        .containsExactly("=a: (b)", "c");
    // The mean of two counts of about 400, and a single count of 100.
    assertThat(groups.get(0).at("/risk/final/x/mean").asDouble()).isCloseTo(400, within(2.0));
    assertThat(groups.get(0).at("/risk/final/x/sd").asDouble()).isCloseTo(14.1, within(1.5));
    assertThat(groups.get(1).at("/risk/final/x/sd").asDouble()).isCloseTo(10, within(1.0));
    Scenario fitted = Scenario.parse(fit.get("scenario").asText());
    for (int point = 0; point < 2; point++) {
      assertThat(Runs.result(fitted.pointScenario(point)).at("/risk/final"))
          .isEqualTo(groups.get(point).at("/risk/final"));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 1000", "false, 0"})
  void theFittedScenarioRunsOnceItsGuessesAreReplaced(boolean intervals, int runs) {
    String fitted =
        Runs.result(
                """
                model: {equations: {x: 0}}
                initial: {x: 1}
                run: {until: 1}
                analyses:
                  risk: {runs: 1200, vary: {initial.x: [1, 2]}}
                  fit:
                    vary: {initial.x: [0, 50]}
                    likelihood: poisson
                    intervals: %s
                    by: g
                    separate: [initial.x]
                    table: {t: [1, 1], g: [a, b], x: [5, 20]}
                """
                    .formatted(intervals))
            .at("/fit/scenario")
            .asText();

    assertThat(Runs.results(fitted).get(0).at("/risk/runs").asInt()).isEqualTo(runs);
  }

  /** Late counts fix x0 exp(10 r), which is a bent ridge. The likelihood is summed over a grid. */
  @Test
  void drawsFillTheArmsOfACurvedRidge() {
    double[] draws =
        Runs.numbers(
            Runs.result(
                    """
                    model: {parameters: {r: 0.1}, equations: {x: r*x}}
                    initial: {x: 1}
                    analyses:
                      fit: {vary: {r: [0.01, 2], initial.x: [1e-6, 1000]}, likelihood: poisson, table: {t: [9.5, 10], x: [160, 200]}}
                    """)
                .at("/fit/draws/r"));

    double[] mass = new double[2];
    for (int i = 0; i < 400; i++) {
      double r = 0.01 * Math.pow(200, (i + 0.5) / 400);
      for (int j = 0; j < 4000; j++) {
        double start = 1e-6 * Math.pow(1e9, (j + 0.5) / 4000);
        double early = start * Math.exp(9.5 * r);
        double late = start * Math.exp(10 * r);
        mass[r < 0.1 ? 0 : 1] +=
            Math.exp(160 * Math.log(early / 160) + 200 * Math.log(late / 200) + 360 - early - late);
      }
    }
    assertThat(Arrays.stream(draws).filter(r -> r < 0.1).count() / 1000.0)
        .isCloseTo(mass[0] / (mass[0] + mass[1]), within(0.05));
  }

  @Test
  void noControlIsGivenTheValuesOfATreatment() {
    JsonNode fit =
        Runs.result(
                """
                model: {parameters: {d: 0.5, u: 0}, equations: {x: u - d*x}}
                initial: {x: 100}
                run: {until: 2}
                analyses:
                  risk: {vary: {d: [0, 1]}}
                  fit:
                    by: g
                    groups: {fed: {u: 1, d: 0}}
                    vary: {d: [0, 2]}
                    likelihood: poisson
                    table: {t: [1, 2, 1, 2], g: [fed, fed, sprayed, sprayed], x: [101, 102, 50, 25]}
                """)
            .get("fit");
    String fitted = fit.get("scenario").asText();

    assertThat(fit.get("draws").fieldNames()).toIterable().containsExactly("d (sprayed)");
    assertThat(fitted).containsPattern("(?m)^parameters:\\n  d: 0.693\\d+\\n  u: 0$");
    assertThat(Runs.results(fitted).get(0).at("/risk/final/x/mean").asDouble())
        .isCloseTo(102, within(1e-6));
  }
}
