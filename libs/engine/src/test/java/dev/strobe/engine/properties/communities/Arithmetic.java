package dev.strobe.engine.properties.communities;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Turns a generated formula into a Java function of its variables, with no code of the engine. A
 * quotient of 0 is 0 and a root of a negative number is 0, as they are for absent species.
 */
final class Arithmetic {
  private static final Pattern TOKEN = Pattern.compile("[0-9.]+(E-?[0-9]+)?|\\w+|\\S");

  private final Deque<String> tokens;
  private final List<String> variables;

  private Arithmetic(String formula, List<String> variables) {
    tokens = new ArrayDeque<>(TOKEN.matcher(formula).results().map(MatchResult::group).toList());
    this.variables = variables;
  }

  static ToDoubleFunction<double[]> of(String formula, List<String> variables) {
    // The difference would be 0 for a rare species.
    String exact = formula.replace("(1 - exp(", "(-expm1(");
    return new Arithmetic(exact + ";", variables).sumBefore(";");
  }

  private ToDoubleFunction<double[]> sumBefore(String end) {
    var sum = sum();
    if (!takes(end)) {
      throw new IllegalArgumentException("Expected " + end + " before " + tokens);
    }
    return sum;
  }

  private ToDoubleFunction<double[]> sum() {
    var sum = product();
    for (boolean plus; (plus = takes("+")) || takes("-"); ) {
      var a = sum;
      var b = product();
      double sign = plus ? 1 : -1;
      sum = v -> a.applyAsDouble(v) + sign * b.applyAsDouble(v);
    }
    return sum;
  }

  private ToDoubleFunction<double[]> product() {
    var product = factor();
    for (boolean times; (times = takes("*")) || takes("/"); ) {
      var a = product;
      var b = factor();
      product =
          times
              ? v -> a.applyAsDouble(v) * b.applyAsDouble(v)
              : v -> quotient(a.applyAsDouble(v), b.applyAsDouble(v));
    }
    return product;
  }

  private static double quotient(double dividend, double divisor) {
    return dividend == 0 ? 0 : dividend / divisor;
  }

  private ToDoubleFunction<double[]> factor() {
    if (takes("-")) {
      var a = factor();
      return v -> -a.applyAsDouble(v);
    }
    var base = atom();
    if (!takes("^")) {
      return base;
    }
    var power = factor();
    return v -> Math.pow(base.applyAsDouble(v), power.applyAsDouble(v));
  }

  private ToDoubleFunction<double[]> atom() {
    String token = tokens.remove();
    int index = variables.indexOf(token);
    if (index >= 0) {
      return v -> v[index];
    } else if (token.equals("(")) {
      return sumBefore(")");
    } else if (takes("(")) {
      return call(token);
    }
    double value = token.equals("pi") ? Math.PI : Double.parseDouble(token);
    return v -> value;
  }

  private ToDoubleFunction<double[]> call(String name) {
    if (name.equals("if")) {
      return cases();
    } else if (name.equals("min") || name.equals("mod")) {
      var a = sumBefore(",");
      var b = sumBefore(")");
      return name.equals("min")
          ? v -> Math.min(a.applyAsDouble(v), b.applyAsDouble(v))
          : v -> a.applyAsDouble(v) % b.applyAsDouble(v);
    }
    DoubleUnaryOperator function =
        switch (name) {
          case "exp" -> Math::exp;
          case "expm1" -> Math::expm1;
          case "sin" -> Math::sin;
          case "cos" -> Math::cos;
          case "sqrt" -> u -> Math.sqrt(Math.max(0, u));
          default -> throw new IllegalArgumentException("No function " + name);
        };
    var argument = sumBefore(")");
    return v -> function.applyAsDouble(argument.applyAsDouble(v));
  }

  private ToDoubleFunction<double[]> cases() {
    var left = sum();
    double sign = tokens.remove().equals(">") ? 1 : -1;
    var right = sumBefore(",");
    var then = sumBefore(",");
    var otherwise = sumBefore(")");
    return v ->
        (sign * (left.applyAsDouble(v) - right.applyAsDouble(v)) > 0 ? then : otherwise)
            .applyAsDouble(v);
  }

  private boolean takes(String token) {
    boolean next = token.equals(tokens.peek());
    if (next) {
      tokens.remove();
    }
    return next;
  }
}
