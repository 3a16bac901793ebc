package dev.strobe.engine.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final String DESCRIPTION =
      json(
          """
          {'pests': ['x1', 'x2'], 'axes': [{'name': 'q'}],
           'analyses': {'threshold': {'vary': 'q', 'from': 0, 'to': 10}, 'injury': {'x1': 2},
                        'branch': {'vary': 'q', 'from': 1, 'to': 0}},
           'criteria': [
             {'name': 'eradication-global', 'claims': 'eradication-global', 'own': false},
             {'name': 'permanence', 'claims': 'permanence', 'own': false},
             {'name': 'only-x1', 'claims': 'fates', 'extinct': ['x2'], 'persistent': ['x1']},
             {'name': 'can-suffice', 'claims': 'nothing', 'says': 'Where this fails, no release works.'},
             {'name': 'mine', 'claims': 'permanence', 'own': true}]}
          """);

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private static List<String> verdict(String fields) {
    return Verdict.of(DESCRIPTION, json("{'point': 0, 'status': 'ok', " + fields + "}"));
  }

  private static List<String> criteria(String criteria) {
    return verdict("'stability': {'criteria': {" + criteria + "}}");
  }

  private static List<String> sweep(int points, IntFunction<String> fields) {
    SweepVerdict verdict = new SweepVerdict(DESCRIPTION);
    for (int i = 0; i < points; i++) {
      verdict.add(
          json("{'point': %s, 'parameters': {'q': %s}, %s}".formatted(i, i, fields.apply(i))));
    }
    return verdict.sentences();
  }

  @Test
  void onlyTheCataloguesCriteriaAreCalledProven() {
    assertThat(
            criteria(
                "'eradication-global': {'holds': true}, 'only-x1': {'holds': true}, 'mine': {'holds': true}, 'permanence': {'holds': false}"))
        .containsExactly(
            "Proven: the pests die out from any start (eradication-global).",
            "Proven: x2 dies out while x1 persists (only-x1).",
            "Claimed: all species persist (your criterion mine, which Strobe has not proven).",
            "Not met, which proves nothing either way: permanence.");
  }

  @Test
  void aStoredFitWithoutIntervalsIsToldByItsErrors() {
    assertThat(
            verdict(
                "'fit': {'best': {'r': 0.5}, 'errors': {'r': 0.012}, 'sse': 3, 'counts': 9, 'unidentified': [], 'atBound': [], 'converged': true, 'starts': 32, 'agreeing': 30}"))
        .startsWith(
            "Computed: the best fit to 9 counts, with standard errors, is r = 0.5 ± 0.012.",
            "Computed: the sum of squared residuals is 3; 30 of 32 starts led to this fit.");
  }

  @Test
  void aRefutedOrInapplicableCriterionProvesNothing() {
    assertThat(
            criteria(
                "'permanence': {'holds': true, 'contradicted': true}, 'only-x1': {'holds': null, 'broken': 'q > 0'}"))
        .containsExactly(
            "Contradicted: permanence holds, but the dynamics refute that all species persist.",
            "Undecided: only-x1 does not apply, because this hypothesis fails: q > 0.");
  }

  @Test
  void aNecessaryConditionMattersWhereItFails() {
    assertThat(criteria("'can-suffice': {'holds': false}"))
        .containsExactly(
            "Computed: can-suffice does not hold. It says: \"Where this fails, no release works.\"");
  }

  @Test
  void aThresholdNamesItsSideAndTheRangeSearched() {
    assertThat(
            verdict(
                """
                'threshold': {'pest-free': [1, 2], 'eradication-global': [5.780060056], 'permanence': [],
                  'windows': {'pest-free': [[0, 1], [2, 3]], 'eradication-global': [[5.780060056, 10]], 'permanence': []}}
                """))
        .containsExactly(
            "Computed: the pest-free orbit is stable for q below 1 and from 2 to 3 (searched from 0 to 10).",
            "Proven: by eradication-global, the pests die out from any start for q above 5.78006.",
            "Not met at any q searched: permanence.");
  }

  @Test
  void aStretchWithoutAnAnswerIsNotCalledUnmet() {
    assertThat(
            verdict(
                "'threshold': {'windows': {'pest-free': [], 'permanence': []}, 'undecided': {'permanence': [[4, 10]]}}"))
        .containsExactly(
            "Computed: the pest-free orbit is stable at no q (searched from 0 to 10).",
            "Undecided: whether permanence holds for q above 4.");
  }

  @Test
  void aSearchThatStoppedShortSaysSo() {
    assertThat(
            verdict(
                "'branch': {'end': 'extinction', 'orbit': [{'value': 0.4}]}, 'control': {'cost': 1, 'best': {'q': 1}, 'converged': false}"))
        .containsExactly(
            "Computed: followed from q = 1, the orbit loses a species near q = 0.4.",
            "Computed: the cheapest control found is q = 1, at a cost of 1. The search did not converge, so a cheaper one may exist.");
  }

  @Test
  void aSpeciesNamedErrorIsNoError() {
    assertThat(verdict("'range': {'error': {'min': 1, 'max': 3, 'mean': 2}}"))
        .containsExactly("Observed: over the kept time error lies between 1 and 3 (mean 2).");
  }

  @Test
  void nullIsUndecidedAndNeverFalse() {
    assertThat(
            verdict(
                "'stability': {'pestFree': {'stable': null}}, 'invasion': {'permanent': null, 'reason': 'a cycle'}, 'attractor': {'kind': 'undecided', 'hint': 'run longer'}, 'basins': {'attractors': [], 'failed': 0.5}"))
        .hasSize(4)
        .allMatch(line -> line.startsWith("Undecided: "));
  }

  @Test
  void anAnalysisThatDidNotFinishIsNotReadAsAnAnswer() {
    assertThat(
            verdict(
                "'control': {'error': 'Out of budget', 'feasible': false}, 'attractor': {'kind': 'chaotic', 'extinct': ['x1']}"))
        .containsExactly(
            "Observed: x1 dies out.",
            "Observed: the motion is chaotic.",
            "Undecided: control did not finish. Out of budget.");
  }

  @Test
  void anExponentBeyondItsErrorHasASign() {
    assertThat(verdict("'lyapunov': {'exponents': [2e-5], 'errors': [1e-5], 'sign': 1}"))
        .singleElement()
        .asString()
        .endsWith("so nearby starts drift apart.");
  }

  @Test
  void anExponentStoredWithItsStandardErrorHasNoSignWithinThreeOfThem() {
    assertThat(verdict("'lyapunov': {'exponents': [2e-5], 'errors': [1e-5]}"))
        .containsExactly(
            "Observed: the largest Lyapunov exponent is 2e-5 +/- 1e-5 per unit time, which this run cannot tell from 0.");
  }

  @Test
  void theOtherAnalysesEachHaveTheirLine() {
    assertThat(
            verdict(
                """
                'range': {'x1': {'min': 0.5, 'max': 3, 'mean': 1}},
                'injury': {'x1': {'firstBelow': 1.5, 'staysBelow': null, 'timeAbove': 4}},
                'equilibria': [{'state': {'x1': 0}, 'stable': false}, {'state': {'x1': 2}, 'stable': true}],
                'basins': {'attractors': [{'kind': 'periodic', 'periods': 2, 'state': {'x1': 1}, 'share': 0.75}]},
                'branch': {'points': [{'kind': 'flip', 'value': 0.25}]},
                'control': {'feasible': true, 'cost': 1.5, 'best': {'q': 1}}
                """))
        .containsExactlyInAnyOrder(
            "Observed: over the kept time x1 lies between 0.5 and 3 (mean 1).",
            "Observed: x1 is first below its injury level of 2 at t = 1.5, does not stay below, and spends 4 time units above it.",
            "Computed: without pulses, 2 non-negative equilibria were found; stable: (x1 = 2).",
            "Observed: of the starts tried, 75% reach an orbit of 2 periods (x1 = 1); 25% are undecided.",
            "Computed: followed from q = 1, the orbit has a period doubling (flip) at q = 0.25.",
            "Computed: the cheapest control found is q = 1, at a cost of 1.5.");
  }

  @Test
  void aPopulationBelowTheSmallestDoubleIsNotCalledZero() {
    assertThat(verdict("'final': {'x1': 0.0, 'y': 0.0}, 'finalLog10': {'x1': -812.5, 'y': null}"))
        .containsExactly("Observed: the run ends at x1 = 10^-812.5, y = 0.");
  }

  @Test
  void aSweepCountsEachFindingAndSaysWhere() {
    assertThat(
            sweep(
                10,
                i ->
                    i == 9
                        ? "'status': 'failed', 'error': 'x1 blew up'"
                        : i < 2 || i > 3
                            ? "'attractor': {'kind': 'periodic', 'periods': 4}"
                            : "'attractor': {'kind': 'undecided'}"))
        .containsExactly(
            "Failed: no result, at 1 of 10 points (q = 9).",
            "The first to fail is point 9: x1 blew up.",
            "Observed: the run settles on an orbit of 4 periods, at 7 of 10 points (q = 0 to 1 and 4 to 8).",
            "Undecided: the run does not show what it settles on, at 2 of 10 points (q = 2 to 3).");
  }

  @Test
  void aSweepOfManyOutcomesStaysShortAndStillTellsItsDoubts() {
    assertThat(
            sweep(
                5000,
                i ->
                    i == 4999
                        ? "'attractor': {'kind': 'undecided'}"
                        : "'attractor': {'kind': 'periodic', 'periods': " + (i + 1) + "}"))
        .hasSizeLessThan(12)
        .anyMatch(line -> line.startsWith("Undecided: "));
  }
}
