package dev.strobe.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.text.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static Study sweeping(String sweep) {
    return Studies.of("{model: holling3, run: {periods: 1}, sweep: {" + sweep + "}}");
  }

  private static List<Double> firstAxis(Study study) {
    return LongStream.range(0, study.points()).mapToObj(point -> study.swept(point)[0]).toList();
  }

  @Test
  void theLastAxisVariesFastestAndStartsCanBeSwept() {
    Study study = sweeping("T: [1, 2.5], initial.x: [0.1, 1, 5]");

    assertThat(study.sweptNames()).containsExactly("T", "initial.x");
    assertThat(study.swept(4)).containsExactly(2.5, 1);
    assertThat(study.initial(5)).containsExactly(5, 1);
    assertThat(study.parameters(3)[study.model().parameters().indexOf("T")]).isEqualTo(2.5);
  }

  @Test
  void evenStepsBetweenDecimalsAreDecimals() {
    assertThat(firstAxis(sweeping("mu: {from: 0.7, to: 0.1, points: 7}")))
        .containsExactly(0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1);
    assertThat(firstAxis(sweeping("mu: {from: 0, to: 2*pi, points: 3}")))
        .containsExactly(0.0, Math.PI, 2 * Math.PI);
  }

  @Test
  void aLogarithmicAxisHitsThePowersOfTen() {
    assertThat(firstAxis(sweeping("mu: {from: 1e-3, to: 10, points: 5, log: true}")))
        .containsExactly(0.001, 0.01, 0.1, 1.0, 10.0);
  }

  @Test
  void aSobolSampleIsThatOfHipparchus() {
    Study study =
        sweeping(
            "sobol: {points: 500, ranges: {mu: [0, 4], b: [1, 2], T: {from: 1, to: 100, log: true}}}");
    SobolSequenceGenerator reference = new SobolSequenceGenerator(3);

    for (long point = 0; point < 500; point++) {
      double[] unit = reference.nextVector();
      double[] expected = {4 * unit[0], 1 + unit[1], Math.pow(100, unit[2])};
      assertThat(study.swept(point)).containsExactly(expected, within(1e-12));
    }
    assertThat(study.describe()).contains("\"grid\":false");
  }

  @Test
  void aTableIsOneAxisOfTheGrid() {
    Study study = sweeping("table: {mu: [1, 2], b: [3, 4]}, T: [5, 6, 7]");

    assertThat(study.points()).isEqualTo(6);
    assertThat(study.swept(4)).containsExactly(2, 4, 6);
  }

  @Test
  void wordsThatYamlOnceReadAsBooleansAreNames() {
    Study study =
        Studies.of(
            """
            model:
              parameters: {δ: 1, on: 2, e: 3, no: 4}
              equations: {y: -δ*y*e, n: min(on, no)}
            initial: {y: 1, n: 0}
            run: {until: 1}
            """);

    assertThat(study.model().species()).containsExactly("y", "n");
    assertThat(study.model().parameters()).containsExactly("δ", "on", "e", "no");
  }

  @Test
  void everyKindOfPulseIsRead() {
    Study study =
        Studies.of(
            """
            model:
              equations: {x: 1}
              period: 1
              pulses:
                - {phase: 0.5, every: 3, set: {x: 0}}
                - {times: [1, 2], set: {x: 0}}
                - {when: x < 2, set: {x: 0}}
            initial: {x: 1}
            run: {periods: 1}
            """);

    assertThat(study.model().pulses().stream().map(Pulse::timing))
        .containsExactly(
            new Pulse.Phase(Expr.number(0.5), Expr.number(3)),
            new Pulse.Times(List.of(Expr.ONE, Expr.number(2)), Map.of()),
            new Pulse.When(Expr.number(2).minus(Expr.symbol("x")), true));
  }

  @Test
  void aFunctionKeepsItsLimitWhateverIsPutForItsArgument() {
    Study study =
        Studies.of(
            """
            model:
              equations: {x: f(x + y), y: f(0)}
            functions: {f(u): (1 - exp(-k*u))/u}
            parameters: {k: 1.5}
            initial: {x: 0, y: 0}
            run: {until: 1}
            """);

    assertThat(Formulas.of(List.of("x", "y", "k"), study.model().equations()).evaluate(0, 0, 1.5))
        .containsExactly(1.5, 1.5);
  }

  @Test
  void aWrittenModelRepeatsOverAnIndex() {
    Study study =
        Studies.of(
            """
            model:
              sizes: {patches: 3}
              indices: {i: patches}
              equations:
                x[i]: sum[i](x[i]) - [i]*x[i]
              pulses:
                - name: cull[i]
                  times: "[i]"
                  set:
                    x[i]: 0
            initial:
              x[i]: 1
            run: {until: 1}
            """);

    assertThat(Formulas.of(study.model().species(), study.model().equations()).evaluate(1, 2, 4))
        .containsExactly(6, 3, -5);
    assertThat(study.model().pulses().get(2).set()).containsOnlyKeys("x3");
  }

  @Test
  void anOptionMayReadParametersAndResults() {
    Faults faults = new Faults();
    Study study =
        StudyReader.read(
            "{model: holling3, analyses: {a: {good: range.x.max < K/2, bad: x < 1}}}", faults);
    Field options = study.analyses().get("a");

    assertThat(
            study
                .formulas()
                .inequality(options.get("good"), List.of("range.x.max"))
                .excess()
                .symbols())
        .containsExactly("K", "range.x.max");
    assertThat(study.formulas().inequality(options.get("bad"), List.of("range.x.max"))).isNull();
    assertThat(faults.list()).singleElement().asString().contains("such as range.x.max");
  }
}
