package dev.strobe.engine.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Neither a replay log nor an answer is held to the size of a message. */
class LargeWorkTest {
  private static final String MANY_RUNS =
      """
      model: {parameters: {r: 1, K: 2}, equations: {x: r*x*(1 - x/K)}}
      initial: {x: 1}
      run: {until: 0.1}
      analyses:
        sensitivity: {of: final.x, vary: {r: [0.5, 1.5], K: [2, 3]}, samples: 40000}
      """;

  /** Each slice of the analysis of a scenario's one point. */
  private static List<Analysed> slices(String scenario, long operations) {
    Steps steps = new Steps(Scenario.parse(scenario).toJson(), operations);
    List<Analysed> slices = new ArrayList<>();
    Ends next = steps.advance(steps.batch(0, 1)).ends().get(0);
    while (next != null) {
      Analysed slice = steps.analyse(next);
      slices.add(slice);
      next = slice.continuation().orElse(null);
    }
    return slices;
  }

  @Test
  void aSliceEndsAfterItsWorkHoweverLargeItsLogAndTheBytesStayTheSame() {
    List<Analysed> cut = slices(MANY_RUNS, ReplayLog.SLICE / 12);
    List<Analysed> whole = slices(MANY_RUNS, 10 * ReplayLog.SLICE);

    assertThat(cut.stream().flatMap(slice -> slice.continuation().stream()))
        .filteredOn(rest -> rest.state().length > 1 << 20)
        .hasSizeGreaterThan(2);
    assertThat(cut.get(cut.size() - 1).results()).isEqualTo(whole.get(0).results()).hasSize(1);
  }

  @Test
  void anAnswerLongerThanAMessageIsGivenWhole() {
    var result =
        Runs.result(
            """
            model: {sizes: {n: 11}, indices: {i: n}, equations: {"x[i]": "(1 + [i]/77)*x[i]*(1.1 - x[i]/(3 + [i]))"}}
            initial: {"x[i]": 1}
            analyses: [equilibria]
            """);

    assertThat(result.get("equilibria")).hasSize(2048);
    assertThat(result.toString().length()).isGreaterThan(1 << 20);
  }
}
