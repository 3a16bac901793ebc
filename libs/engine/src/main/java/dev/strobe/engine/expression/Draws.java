package dev.strobe.engine.expression;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The random draws in a pulse's new values. Each is a formula of a standard random number, for
 * which a symbol stands.
 */
public final class Draws {
  /** The distribution of a standard random number. */
  public enum Standard {
    UNIFORM(0.5),
    NORMAL(0),
    EXPONENTIAL(1);

    private final double mean;

    Standard(double mean) {
      this.mean = mean;
    }

    private String prefix() {
      return "#" + name() + " ";
    }
  }

  /** The formula gets the arguments, and then the standard number. */
  private record Law(List<String> arguments, Standard standard, Function<Expr[], Expr> formula) {}

  private static final Map<String, Law> LAWS =
      Map.of(
          "uniform",
              new Law(
                  List.of("low", "high"),
                  Standard.UNIFORM,
                  a -> a[0].plus(a[1].minus(a[0]).times(a[2]))),
          "normal",
              new Law(List.of("mean", "sd"), Standard.NORMAL, a -> a[0].plus(a[1].times(a[2]))),
          "lognormal",
              new Law(
                  List.of("meanlog", "sdlog"),
                  Standard.NORMAL,
                  a -> Functions.exp(a[0].plus(a[1].times(a[2])))),
          "exponential", new Law(List.of("mean"), Standard.EXPONENTIAL, a -> a[0].times(a[1])),
          "binomial", new Law(List.of("n", "p"), Standard.UNIFORM, a -> Expr.of(Op.BINOMIAL, a)),
          "poisson", new Law(List.of("mean"), Standard.UNIFORM, a -> Expr.of(Op.POISSON, a)));

  private Draws() {}

  public static boolean isFunction(String name) {
    return LAWS.containsKey(name);
  }

  /** The names of a function's arguments. */
  public static List<String> arguments(String function) {
    return Objects.requireNonNull(LAWS.get(function)).arguments;
  }

  /** Draws with different numbers are independent. */
  public static Expr call(String function, int number, List<Expr> arguments) {
    Law law = Objects.requireNonNull(LAWS.get(function));
    Expr standard = Expr.symbol(law.standard.prefix() + String.format(Locale.ROOT, "%06d", number));
    return law.formula.apply(
        Stream.concat(arguments.stream(), Stream.of(standard)).toArray(Expr[]::new));
  }

  /** The draws in some formulas, in an order that does not depend on other formulas. */
  public static List<String> in(Collection<Expr> formulas) {
    return formulas.stream()
        .flatMap(formula -> formula.symbols().stream())
        .filter(symbol -> standards(symbol).findAny().isPresent())
        .distinct()
        .sorted()
        .toList();
  }

  public static Standard standardOf(String draw) {
    return standards(draw).findAny().orElseThrow();
  }

  private static Stream<Standard> standards(String symbol) {
    return Stream.of(Standard.values()).filter(standard -> symbol.startsWith(standard.prefix()));
  }

  /** Whether a node draws a number of individuals. */
  public static boolean counts(Expr node) {
    return node.op() == Op.BINOMIAL || node.op() == Op.POISSON;
  }

  /** The formula with each draw at its mean or, if it is lognormal, at its median. */
  public static Expr atMeans(Expr formula) {
    List<String> draws = in(List.of(formula));
    return formula.fold(
        (node, operands) ->
            switch (node.op()) {
              case BINOMIAL -> operands.get(0).times(operands.get(1));
              case POISSON -> operands.get(0);
              case SYMBOL ->
                  draws.contains(node.name()) ? Expr.number(standardOf(node.name()).mean) : node;
              default -> node.with(operands);
            });
  }
}
