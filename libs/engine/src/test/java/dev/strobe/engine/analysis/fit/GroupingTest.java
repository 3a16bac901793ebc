package dev.strobe.engine.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.InvalidScenarioException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A further column of numbers, under a header that says nothing: treatments, or measurements? */
class GroupingTest {
  private static final int TABLES = 100;

  @ParameterizedTest
  @CsvSource({
    "2, 3, 5, 0, true",
    "3, 4, 10, 0.1, true",
    "3, 4, 10, 0.2, true",
    "3, 4, 10, 0.4, false"
  })
  void numberedTreatmentsAreNotPooledAlthoughPlotsGetLost(
      int treatments, int repeats, int rounds, double loss, boolean shuffled) {
    Random random = new Random(1);

    assertThat(
            refused(treatments * repeats, rounds, loss, shuffled, random, plot -> plot / repeats))
        .isGreaterThanOrEqualTo(TABLES - 2);
  }

  @ParameterizedTest
  @CsvSource({"2, 8, 0.5", "4, 6, 0.2", "4, 10, 1", "12, 10, 0.1", "12, 10, 3", "6, 5, 50"})
  void theCountsOfAnotherSpeciesArePassedOver(int plots, int rounds, double mean) {
    RandomDataGenerator counts = RandomDataGenerator.of(new Well19937c(1));

    assertThat(refused(plots, rounds, 0.05, false, new Random(1), plot -> counts.nextPoisson(mean)))
        .isLessThanOrEqualTo(3);
  }

  private static long refused(
      int plots, int rounds, double loss, boolean shuffled, Random random, IntUnaryOperator cell) {
    long refused = 0;
    for (int table = 0; table < TABLES; table++) {
      List<String> rows = new ArrayList<>();
      for (int round = 1; round <= rounds; round++) {
        int day = 7 * round;
        IntStream.range(0, plots)
            .filter(plot -> random.nextDouble() >= loss)
            .forEach(
                plot -> rows.add(day + "," + cell.applyAsInt(plot) + "," + random.nextInt(50)));
      }
      if (shuffled) {
        Collections.shuffle(rows, random);
      }
      try {
        Scenario.parse(
            """
            model: {parameters: {r: 0.1}, equations: {x: r*x}}
            initial: {x: 1}
            analyses: {fit: {vary: {r: [0, 1]}, table: "t,Other,x\\n%s"}}
            """
                .formatted(String.join("\\n", rows)));
      } catch (InvalidScenarioException refusal) {
        assertThat(refusal).hasMessageContaining("by: Other");
        refused++;
      }
    }
    return refused;
  }
}
