package dev.strobe.engine.dynamics;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.system.Accuracy;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConservedTotalsTest {
  private static double[][] totals(String model, String initial) {
    Study study =
        Studies.of("model: {%s}\ninitial: {%s}\nrun: {until: 1}".formatted(model, initial));
    Dynamics dynamics = new Dynamics(study.model(), new Accuracy(1e-9, 1000));
    return ConservedTotals.of(dynamics, study.parameters(0), study.initial(0));
  }

  @Test
  void hostsAndVectorsEachKeepTheirNumber() {
    String model =
        "equations: {S: 0.1*R - 3*S*V, U: 2*V - 5*U*I, I: 3*S*V - I, V: 5*U*I - 2*V, R: I - 0.1*R}";
    assertThat(totals(model, "S: 1, U: 1000, I: 1.0e-6, V: 1, R: 1"))
        .isDeepEqualTo(new double[][] {{1, 0, 1, 0, 1}, {0, 1, 0, 1, 0}});
  }

  @Test
  void aTotalHoldsOnlyWhereBirthsEqualDeaths() {
    String model =
        "parameters: {b: %s, d: 0.3}, equations: {S: b*(S + I) - S*I - d*S, I: S*I - d*I}";
    assertThat(totals(model.formatted("0.1 + 0.2"), "S: 1, I: 1"))
        .isDeepEqualTo(new double[][] {{1, 1}});
    assertThat(totals(model.formatted("0.3000001"), "S: 1, I: 1")).isEmpty();
  }

  @Test
  void aPulseThatRemovesSomeEndsTheTotalAndAConstantIsOne() {
    String model =
        "equations: {S: I - S*I, I: S*I - I, c: 0}, period: 1,"
            + " pulses: [{name: treat, phase: 1, set: {S: S + %s*I, I: 0.8*I}}]";
    assertThat(totals(model.formatted("0.2"), "S: 1, I: 1, c: 1"))
        .isDeepEqualTo(new double[][] {{1, 1, 0}, {0, 0, 1}});
    assertThat(totals(model.formatted("0.1"), "S: 1, I: 1, c: 1"))
        .isDeepEqualTo(new double[][] {{0, 0, 1}});
  }

  @Test
  void unitsChangeOnlyTheWeights() {
    String model = "equations: {S: 1e18*R - S*I, I: 1e-9*S*I - I, R: 1e-9*I - R}";
    double[][] found = totals(model, "S: 1.0e9, I: 1, R: 1.0e-9");
    assertThat(found).hasDimensions(1, 3);
    assertThat(found[0][1]).isCloseTo(1e9, withinPercentage(1e-10));
    assertThat(found[0][2]).isCloseTo(1e18, withinPercentage(1e-10));
  }

  /**
   * Individuals move round a ring and along some short cuts, each class counted in its own unit.
   */
  @ParameterizedTest
  @ValueSource(ints = {6, 12, 17, 23, 30, 38, 47, 60})
  void dozensOfClassesKeepTheirTotalUnlessOneLeaks(int n) {
    Random random = new Random(n);
    double[] units = random.doubles(n, -3, 3).map(decades -> Math.pow(10, decades)).toArray();
    String[] slopes = new String[n];
    Arrays.setAll(slopes, i -> "x" + i + ": 0");
    for (int k = 0; k < 3 * n / 2; k++) {
      int from = k % n;
      int to = (from + 1 + (k < n ? 0 : random.nextInt(n - 1))) % n;
      String flow = "%s*x%d*%s".formatted(random.nextDouble(0.01, 2), from, units[from]);
      flow += random.nextInt(4) == 0 ? "*x%d*%s".formatted(to, units[to]) : "";
      slopes[from] += " - " + flow + "/" + units[from];
      slopes[to] += " + " + flow + "/" + units[to];
    }
    String equations = String.join(", ", slopes);
    String initial =
        IntStream.range(0, n).mapToObj(i -> "x" + i + ": " + 1 / units[i]).collect(joining(", "));

    double[][] found = totals("equations: {" + equations + "}", initial);

    assertThat(found).hasDimensions(1, n);
    for (int i = 0; i < n; i++) {
      assertThat(found[0][i]).isCloseTo(units[i] / units[0], withinPercentage(1e-5));
    }
    assertThat(totals("equations: {" + equations + " - 1e-5*x" + (n - 1) + "}", initial)).isEmpty();
  }

  @Test
  void aLeakInAShortSeasonOrAtHighDensityCounts() {
    String model = "equations: {S: I - S*I, I: 'S*I - I - if(%s, I, 0)'}";
    assertThat(totals(model.formatted("mod(t, 365) < 0.001"), "S: 1, I: 1")).isEmpty();
    assertThat(totals(model.formatted("I > 1e6"), "S: 1, I: 1")).isEmpty();
  }
}
