package dev.strobe.engine.analysis.reproduction;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A formula multiplied out into a sum of terms, so that {@code beta*S*I} can be recognised as a
 * part of {@code I*(S*beta - gamma)}. Like terms stay apart, since one may be births and the other
 * not.
 */
final class Terms {
  /** A product that would have more terms than this is left in its brackets. */
  private static final int MOST_TERMS = 2000;

  private static final int HIGHEST_POWER_EXPANDED = 4;
  private static final int MOST_LIKE_TERMS_CHOSEN_FROM = 12;
  private static final MathContext COMPARED_DIGITS = new MathContext(12);

  /** A number times factors, which are symbols or the numbers of brackets, each to its power. */
  private record Term(double coefficient, Map<Object, Double> powers) {
    Term times(Term other) {
      Map<Object, Double> product = new HashMap<>(powers);
      other.powers.forEach((factor, power) -> product.merge(factor, power, Double::sum));
      product.values().removeIf(power -> power == 0);
      return new Term(coefficient * other.coefficient, product);
    }

    Term to(double exponent) {
      Map<Object, Double> raised = new HashMap<>(powers);
      raised.replaceAll((factor, power) -> power * exponent);
      return new Term(StrictMath.pow(coefficient, exponent), raised);
    }
  }

  /** What cannot be multiplied out: a function of some sums. */
  private record Bracket(Op op, double number, List<Map<Map<Object, Double>, Double>> operands) {}

  private final Map<Bracket, Integer> brackets = new HashMap<>();

  private Terms() {}

  /**
   * The first formula if it is a part of the second. A draw is a new symbol wherever it is written,
   * so the part's draws are replaced by those of the whole that make it fit.
   */
  static Optional<Expr> partOf(Expr part, Expr whole) {
    List<Expr> readings = List.of(part);
    List<String> drawn = Draws.in(List.of(whole));
    for (String draw : Draws.in(List.of(part))) {
      readings =
          readings.stream()
              .flatMap(
                  reading ->
                      drawn.stream()
                          .filter(other -> Draws.standardOf(other) == Draws.standardOf(draw))
                          .filter(other -> !reading.symbols().contains(other))
                          .map(
                              other ->
                                  reading.substitute(
                                      Map.of(Expr.symbol(draw), Expr.symbol(other)))))
              .limit(MOST_TERMS)
              .toList();
    }
    return readings.stream().filter(reading -> isPartOf(reading, whole)).findFirst();
  }

  /** Whether the first formula is the sum of some of the second's terms, and is not 0. */
  private static boolean isPartOf(Expr part, Expr whole) {
    List<List<Term>> both = Expr.fold(List.of(part, whole), new Terms()::expand);
    Map<Map<Object, Double>, Double> wanted = collected(both.get(0));
    return !wanted.isEmpty()
        && wanted.entrySet().stream()
            .allMatch(term -> isSumOfSome(term.getValue(), like(both.get(1), term.getKey())));
  }

  private static double[] like(List<Term> sum, Map<Object, Double> powers) {
    return sum.stream()
        .filter(t -> t.powers.equals(powers))
        .mapToDouble(Term::coefficient)
        .toArray();
  }

  private static boolean isSumOfSome(double wanted, double[] numbers) {
    int free = Math.min(numbers.length, MOST_LIKE_TERMS_CHOSEN_FROM);
    for (int chosen = 0; chosen < 1 << free; chosen++) {
      double sum = 0;
      for (int k = 0; k < numbers.length; k++) {
        sum += k >= free || (chosen >> k & 1) != 0 ? numbers[k] : 0;
      }
      if (Math.abs(sum - wanted) <= 1e-10 * Math.abs(wanted)) {
        return true;
      }
    }
    return false;
  }

  private List<Term> expand(Expr node, List<List<Term>> operands) {
    if (operands.isEmpty()) {
      return node.isNumber() ? number(node.value()) : factor(node);
    }
    List<Term> first = operands.get(0);
    return switch (node.op()) {
      case ADD -> plus(first, operands.get(1));
      case SUB -> plus(first, times(number(-1), operands.get(1)));
      case NEG -> times(number(-1), first);
      case MUL -> times(first, operands.get(1));
      case FMA -> plus(times(first, operands.get(1)), operands.get(2));
      case DIV -> times(first, power(operands.get(1), -1));
      case POW ->
          node.arg(1).isNumber() ? power(first, node.arg(1).value()) : bracket(Op.POW, 0, operands);
      case SERIES -> factor(node);
      case IF_LESS ->
          plus(
              times(bracket(Op.IF_LESS, 1, operands.subList(0, 2)), operands.get(2)),
              times(bracket(Op.IF_LESS, 0, operands.subList(0, 2)), operands.get(3)));
      default -> bracket(node.op(), node.value(), operands);
    };
  }

  private static List<Term> number(double value) {
    return value == 0 ? List.of() : List.of(new Term(value, Map.of()));
  }

  private static List<Term> factor(Object factor) {
    return List.of(new Term(1, Map.of(factor, 1.0)));
  }

  private List<Term> bracket(Op op, double number, List<List<Term>> operands) {
    Bracket bracket = new Bracket(op, number, operands.stream().map(Terms::collected).toList());
    brackets.putIfAbsent(bracket, brackets.size());
    return factor(Objects.requireNonNull(brackets.get(bracket)));
  }

  /** A sum as one term. */
  private Term closed(List<Term> sum) {
    return (sum.size() == 1 ? sum : bracket(Op.ADD, 0, List.of(sum))).get(0);
  }

  private List<Term> plus(List<Term> left, List<Term> right) {
    List<Term> sum = Stream.concat(left.stream(), right.stream()).toList();
    return sum.size() > 2 * MOST_TERMS ? List.of(closed(sum)) : sum;
  }

  private List<Term> times(List<Term> left, List<Term> right) {
    return left.size() * right.size() > MOST_TERMS
        ? List.of(closed(left).times(closed(right)))
        : left.stream().flatMap(term -> right.stream().map(term::times)).toList();
  }

  private List<Term> power(List<Term> base, double exponent) {
    if (exponent != Math.rint(exponent)) {
      return bracket(Op.POW, exponent, List.of(base));
    }
    if (base.size() == 1 || exponent < 1 || exponent > HIGHEST_POWER_EXPANDED) {
      return List.of(closed(base).to(exponent));
    }
    return exponent == 1 ? base : times(base, power(base, exponent - 1));
  }

  /** Like terms added up, and rounded so that the order of the arithmetic plays no part. */
  private static Map<Map<Object, Double>, Double> collected(List<Term> sum) {
    Map<Map<Object, Double>, Double> all = new HashMap<>();
    sum.forEach(term -> all.merge(term.powers, term.coefficient, Double::sum));
    all.values().removeIf(coefficient -> coefficient == 0);
    all.replaceAll(
        (powers, c) ->
            Double.isFinite(c) ? BigDecimal.valueOf(c).round(COMPARED_DIGITS).doubleValue() : c);
    return all;
  }
}
