package dev.strobe.engine.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The verdict reads the fields that the analyses really write. The numbers are closed forms. */
class RealResultsTest {
  private static List<String> verdict(String text) throws InterruptedException {
    Scenario scenario = Scenario.parse(text);
    SweepVerdict verdict = new SweepVerdict(scenario.describe());
    scenario.run(1, result -> verdict.add(result.json()));
    return verdict.sentences();
  }

  @Test
  void theLeastReleaseIsTheSameByEveryRoute() throws InterruptedException {
    // Without sprays the enemy's orbit has the integral mu/w, so the pest needs b mu/w < T.
    assertThat(
            verdict(
                """
                model: holling3
                parameters: {p1: 0, p2: 0, b: 0.5, w: 0.3, T: 2, mu: 1.5}
                analyses:
                  stability:
                  invasion:
                  threshold: {vary: mu, from: 0.5, to: 2}
                  control: {minimize: 10*mu, vary: {mu: [0.5, 2]}, require: eradication-global}
                """))
        .containsSubsequence(
            "Computed: the pest-free orbit is stable for mu above 1.2 (searched from 0.5 to 2).",
            "Proven: by permanence, all species persist for mu below 1.2.",
            "Computed: the cheapest control found is mu = 1.2, at a cost of 12.",
            "Proven: at mu = 1.5, the pest dies out from any start (eradication-global).",
            "Computed: at mu = 1.5, the pest-free orbit is stable (log growth per period when rare: x = -0.5).")
        .noneMatch(line -> line.contains("eradication-local"))
        .anyMatch(line -> line.startsWith("Computed: the system is not permanent"));
  }

  @Test
  void aFitWithOneMinimumLeavesNothingUndecided() throws InterruptedException {
    assertThat(
            verdict(
                """
                model: {parameters: {r: 0.5}, equations: {x: r*x}}
                initial: {x: 1}
                analyses: {fit: {vary: {r: [0.1, 2]}, table: "t,x\\n1,2.1\\n2,3.9\\n3,8.1"}}
                """))
        .anyMatch(
            line ->
                line.startsWith(
                    "Computed: the best fit to 3 counts, with 95% intervals, is r = 0.69"))
        .noneMatch(line -> line.startsWith("Undecided"));
  }

  @Test
  void aBistableSystemIsToldFromEverySide() throws InterruptedException {
    List<String> lines =
        verdict(
            """
            model:
              parameters: {h: 0}
              equations: {x: -(x - 1)*(x - 2)*(x - 3) - h}
            initial: {x: 2.5}
            run: {until: 200, discard: 100}
            analyses:
              attractor:
              lyapunov:
              range:
              injury: {x: 4}
              equilibria:
              basins: {x: [0, 4], starts: 8}
              branch: {vary: h, from: 0, to: 1}
            """);
    assertThat(lines)
        .contains(
            "Observed: the run settles on an equilibrium.",
            "Observed: over the kept time x stays at 3.",
            "Observed: x never rises above its injury level of 4.",
            "Computed: followed from h = 0, the orbit turns back (fold) at h = 0.3849.");
    assertThat(String.join("\n", lines))
        .contains(
            "exponent is -2 per unit time",
            "equilibria were found; stable: (x = 3) and (x = 1).",
            "50% reach an equilibrium (x = 1)",
            "50% reach an equilibrium (x = 3)");
  }

  @Test
  void aSweepSaysEachThingOnceAndAnswersTheFirstQuestionFirst() throws InterruptedException {
    String sweep = "sweep: {mu: [0.5, 2, 3]}\nrun: {periods: 300, discard: 200}\n";
    assertThat(verdict("model: holling3\n" + sweep + "analyses: [attractor, stability]"))
        .startsWith("Observed: x dies out, at 2 of 3 points (mu = 2 to 3).")
        .contains("Proven: all species persist (permanence), at 1 of 3 points (mu = 0.5).")
        .noneMatch(line -> line.contains("pest-free orbit"));

    String written =
        """
        model:
          parameters: {mu: 1}
          equations: {x: x*(1 - x - y), y: -y}
          period: 1
          pulses: [{phase: 1, set: {y: y + mu}}]
          pests: [x]
        initial: {x: 1, y: 1}
        analyses: [stability]
        """;
    assertThat(verdict(written + sweep))
        .filteredOn(line -> line.startsWith("Computed:"))
        .containsExactly(
            "Computed: the pest-free orbit is stable, so a small outbreak dies out, at 2 of 3 points (mu = 2 to 3). It is not stable at the rest.");
  }

  @Test
  void thresholdsThatShareTheirRangeAreToldTogether() throws InterruptedException {
    // Without sprays every condition turns at mu = wT/b.
    String scenario =
        """
        model: holling3
        parameters: {p1: 0, p2: 0, b: 0.5, w: 0.3}
        sweep: {T: [1, 2]}
        analyses: {threshold: {vary: mu, from: 0.5, to: 2}}
        """;
    assertThat(verdict(scenario))
        .filteredOn(line -> line.contains("ranges from 0.6 to 1.2"))
        .singleElement()
        .asString()
        .contains("changes stability", "eradication-global turns", "permanence turns");
  }
}
