package dev.strobe.engine.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static double valueAtThree(String text) {
    Scope scope = new Scope();
    scope.declare("a");
    Expr value = new Resolver().resolve(Parser.expression(text), scope, Map.of(), m -> fail(m));
    return Formulas.of(List.of("a"), List.of(value)).evaluate(3)[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          -a^2 + 2^3^2 + 2**-1     | 503.5
          12/a/2                   | 2
          10 - a - 2               | 5
          2*-a + +1                | -5
          (-a)^2                   | 9
          1E-3 + .5 + 2.           | 2.501
          min(a, 2, 7) + abs(-a)   | 5
          if(a > 3, 1, 2)          | 2
          if(a >= 3, 1, 2)         | 1
          if(a < 3, 1, 2)          | 2
          if(a ≤ 3, 1, 2)          | 1
          derivative(u^3, u, a)    | 27
          ln''(a)*9                | -1
          −2 × a · 1e−1 ÷ 2        | -0.3
          a² + 10⁻¹                | 9.1
          cos(π)                   | -1
          """)
  void itFollowsTheRulesOfMathematics(String text, double expected) {
    assertThat(valueAtThree(text)).isCloseTo(expected, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2x         | 'x' at column 2 needs an operator before it. To multiply, write 2*x.
          (1+x)(1-x) | write )*(...).
          x*(1 - x)) | ')' at column 10 closes nothing
          x*(1 - x   | '(' at column 3 is never closed
          x +        | ends after '+'
          x */ 2     | is missing before '/' at column 4
          0,5        | Write decimals with a point
          1 000      | without gaps
          10_000     | without gaps
          2024-05-01 | reads like a date
          1/5/24     | reads like a date
          01.05.2024 | reads like a date
          sin t      | brackets: sin(...).
          sin^2(t)   | Write sin(...)^2.
          30%        | For 30% write 0.3.
          x*[1 - x]  | round brackets
          x = 2      | only the right-hand side
          1e999      | outside the range of numbers
          1e-999     | outside the range of numbers
          x > 1      | compares where a value is needed
          """)
  void aFaultNamesItsPlaceAndItsCure(String text, String message) {
    assertThatThrownBy(() -> Parser.expression(text)).hasMessageContaining(message);
  }

  @Test
  void nestingIsLimitedButLengthIsNot() {
    assertThat(valueAtThree("abs(".repeat(200) + "a" + ")".repeat(200))).isEqualTo(3);
    assertThat(valueAtThree("a" + " + a".repeat(2999))).isEqualTo(9000);
    for (String level : List.of("(", "-", "a^", "sin(", "if(")) {
      assertThatThrownBy(() -> Parser.expression(level.repeat(50_000) + "a"))
          .hasMessageContaining("limit of 200");
    }
  }

  @Test
  void termsAreTypesetAsWritten() {
    assertThat(Tex.of(Parser.expression("delta1*x^2/(h_max + 1e-3) - 2*3")))
        .isEqualTo(
            "\\frac{{\\delta}_{1}\\,{x}^{2}}{h_{\\mathit{max}} + 1\\times 10^{-3}} - 2 \\cdot 3");
    assertThat(Tex.text("}\\href{x}$")).isEqualTo("\\text{  href x  }");
  }
}
