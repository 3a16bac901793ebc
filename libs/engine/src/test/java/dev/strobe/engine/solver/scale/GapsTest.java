package dev.strobe.engine.solver.scale;

import static dev.strobe.engine.expression.Expr.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.solver.scale.Gaps.Gap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GapsTest {
  private static final Expr X = Expr.symbol("x");
  private static final Gap SHARE = new Gap(ONE.minus(X), List.of(0), 0);
  private static final String SELECTION = "x: x*a/(x*a + (1 - x)*b)";

  private static Model model(String x, String y, String... pulses) {
    String sets =
        IntStream.range(0, pulses.length)
            .mapToObj(k -> "{name: p%d, phase: 0.%d, set: {%s}}".formatted(k, k + 1, pulses[k]))
            .collect(Collectors.joining(", "));
    return Studies.of(
            """
            model:
              parameters: {a: 1, b: 2, K: 3}
              equations: {x: '%s', y: '%s'}
              period: 1
              pulses: [%s]
            initial: {x: 0.1, y: 0.1}
            run: {until: 1}
            """
                .formatted(x, y, sets))
        .model();
  }

  private static List<Gap> gaps(String x, String y, String... pulses) {
    return Gaps.of(model(x, y, pulses), 2);
  }

  @Test
  void ordinaryModelsHaveNone() {
    assertThat(gaps("a*x*(1 - x/K)", "a - b*y", "x: 0.6*x")).isEmpty();
    assertThat(gaps("x*(1 - x - y)", "y*(a*x - b)")).isEmpty();
    assertThat(gaps("x*(1 - x) - x*y/(K + x)", "sin(t)*y/(1 - y)")).isEmpty();
    assertThat(gaps("0", "0", "x: x + 1", "x: x*x", "x: 0.5*x", "y: 1", "y: y - 1")).isEmpty();
  }

  @Test
  void aShareUnderChangingSelectionHasOneHoweverItIsWritten() {
    for (String equation :
        List.of(
            "sin(t)*x*(1 - x)",
            "x*(y - (x*y + (1 - x)*b))",
            "cos(t)*(x - x^2)",
            "sin(t)*x*(a - a*x)",
            "sin(t)*x*max(0, 1 - x)",
            "if(t < 500, a, -a)*x*(1 - x)",
            "if(y < 500, a, -a)*x*(1 - x)")) {
      assertThat(gaps(equation, "-y")).as(equation).containsExactly(SHARE);
    }
    assertThat(gaps("100*x*(1 - x)*(1 - 2*y)", "y*(1 - y)*(2*x - 1)"))
        .containsExactly(SHARE, new Gap(ONE.minus(Expr.symbol("y")), List.of(1), 0));
  }

  @Test
  void theDistanceHasTheConstantTermOne() {
    Gap capacity = new Gap(ONE.minus(X.over(Expr.symbol("K"))), List.of(0), 0);
    assertThat(gaps("sin(t)*x*(K - x)", "0")).containsExactly(capacity);
    assertThat(gaps("sin(t)*x*(x - K)", "y*(1 - x/K)")).containsExactly(capacity);
    assertThat(gaps("sin(t)*x*(1 - x - y)", "a*y*(1 - y - x)"))
        .containsExactly(new Gap(ONE.minus(X).minus(Expr.symbol("y")), List.of(0, 1), 0));
  }

  @Test
  void aFlowThatLeavesThePlaneOnlyLateOrFarAwayDoesNotKeepIt() {
    for (String loss :
        List.of(
            "1e-20",
            "if(t > 500, if(t < 501, 0.1, 0), 0)",
            "exp(-(t - 500)^2)",
            "floor(y/500)",
            "max(0, y - 500)",
            "if(K + y > 500, y, 0)")) {
      assertThat(gaps("sin(t)*x*(1 - x) - x*" + loss, "-y")).as(loss).isEmpty();
    }
  }

  @Test
  void aShareHasOneIfALossCanBeSweptToZero() {
    assertThat(gaps("sin(t)*x*(1 - x) - a*x", "-y")).hasSize(1);
  }

  @Test
  void selectingPulsesMakeOneAndOthersUpsetIt() {
    assertThat(gaps("0", "0", SELECTION)).containsExactly(SHARE);
    assertThat(gaps("a*x*(1 - x)", "0", "x: x*x")).containsExactly(SHARE);
    assertThat(gaps("0", "0", "y: 2*y", "x: 0.5*x", SELECTION, "x: x + y"))
        .containsExactly(new Gap(SHARE.distance(), List.of(0), 0b1010));
  }

  @Test
  void laterVariablesAndTheSolversInputsChangeButHaveNoGaps() {
    assertThat(Gaps.of(model("y*x*(1 - x)", "x*y*(1 - y)"), 1)).containsExactly(SHARE);
    Expr noisy = Expr.symbol("#input").times(X).times(ONE.minus(X));
    Model model =
        new Model(List.of("x"), List.of(noisy), List.of("#input"), null, List.of(), List.of());
    assertThat(Gaps.of(model, 1)).containsExactly(SHARE);
  }

  @Test
  void eachOfSixtyFourSharesHasItsOwn() {
    List<String> names = IntStream.range(0, 64).mapToObj(i -> "x" + i).toList();
    List<Expr> shares = names.stream().map(Expr::symbol).toList();
    Expr total = shares.stream().reduce(Expr::plus).orElseThrow();
    List<Expr> equations =
        shares.stream().map(x -> x.times(ONE.minus(x)).times(ONE.minus(total))).toList();
    assertThat(Gaps.of(new Model(names, equations, List.of(), null, List.of(), List.of()), 64))
        .extracting(Gap::distance)
        .isEqualTo(shares.stream().map(ONE::minus).toList());
  }
}
