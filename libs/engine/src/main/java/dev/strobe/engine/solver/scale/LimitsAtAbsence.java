package dev.strobe.engine.solver.scale;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Finds the quotients and logarithms that have no value when some species are absent, but stand
 * only in terms whose limit is then 0, such as {@code x*y/(x + y)} and {@code x*ln(x)}. Putting 1
 * for the denominator, or the logarithm's argument, gives such a term its limit.
 *
 * <p>The species go to 0 as powers of one small number, in many combinations. A term tends to 0 if
 * its own power of that number, its order, is positive in all of them.
 */
public final class LimitsAtAbsence {
  private static final double[] POWERS = {1, 2, 3, 4, 6, 1000};
  private static final int PATHS = 216;
  private static final int MOST_SETS = 12;

  /** The order of a logarithm, which grows more slowly than any power. */
  private static final double LOGARITHM = -1e-9;

  /**
   * How a formula behaves on each path.
   *
   * @param orders it is at most the small number to this power; NaN if nothing is known
   * @param exact whether it is also at least that
   * @param reads whether it reads an absent species
   * @param guarded its value with the species at 0, and 1 for what may not be 0
   */
  private record Behaviour(double[] orders, boolean exact, boolean reads, Expr guarded) {
    boolean vanishes() {
      return guarded.is(0) && Arrays.stream(orders).allMatch(order -> order > 0);
    }
  }

  private LimitsAtAbsence() {}

  /** For each such node, the sets of species whose joint absence it must be guarded against. */
  public static Map<Expr, List<Set<Expr>>> of(List<Expr> formulas, List<Expr> species) {
    Map<Expr, List<Set<Expr>>> zeros = new HashMap<>();
    Map<Expr, List<Set<Expr>>> found = new HashMap<>();
    for (Expr node : Expr.nodes(formulas)) {
      zeros.put(node, species.contains(node) ? List.of(Set.of(node)) : zeros(node, zeros));
      if (node.op() == Op.DIV || node.op() == Op.LN) {
        for (Set<Expr> cause : zeros.getOrDefault(node.arg(node.args().size() - 1), List.of())) {
          List<Expr> users =
              formulas.stream().filter(each -> Expr.nodes(List.of(each)).contains(node)).toList();
          for (Set<Expr> absent : harmless(node, cause, users, species)) {
            found.computeIfAbsent(node, key -> new ArrayList<>()).add(absent);
          }
        }
      }
    }
    return found;
  }

  /** The least sets of species whose absence makes a node 0. */
  private static List<Set<Expr>> zeros(Expr node, Map<Expr, List<Set<Expr>>> known) {
    if (node.args().isEmpty()) {
      return List.of();
    }
    List<Set<Expr>> a = known.getOrDefault(node.arg(0), List.of());
    List<Set<Expr>> b = known.getOrDefault(node.arg(node.args().size() - 1), List.of());
    Set<Set<Expr>> sets = new LinkedHashSet<>();
    switch (node.op()) {
      case NEG, ABS, SQRT, POW, DIV, SIN, TANH, ATAN -> sets.addAll(a);
      case MUL, MIN -> {
        sets.addAll(a);
        sets.addAll(b);
      }
      case ADD, SUB, MAX -> a.forEach(x -> b.forEach(y -> sets.add(union(x, y))));
      default -> {}
    }
    return sets.stream().limit(MOST_SETS).toList();
  }

  private static Set<Expr> union(Set<Expr> a, Set<Expr> b) {
    Set<Expr> both = new LinkedHashSet<>(a);
    both.addAll(b);
    return both;
  }

  /** The cause alone if that will do; else with one more species, or with all that are read. */
  private static List<Set<Expr>> harmless(
      Expr node, Set<Expr> cause, List<Expr> users, List<Expr> species) {
    if (isHarmless(node, cause, users)) {
      return List.of(cause);
    }
    Set<Expr> read = new LinkedHashSet<>(Expr.nodes(users));
    read.retainAll(species);
    List<Set<Expr>> sets =
        read.stream()
            .filter(one -> !cause.contains(one))
            .limit(MOST_SETS)
            .map(one -> union(cause, Set.of(one)))
            .filter(absent -> isHarmless(node, absent, users))
            .toList();
    return sets.isEmpty() && isHarmless(node, read, users) ? List.of(read) : sets;
  }

  private static boolean isHarmless(Expr singular, Set<Expr> absent, List<Expr> users) {
    Map<Expr, Behaviour> known = new HashMap<>();
    Random random = new Random(0);
    int place = 1;
    for (Expr species : absent) {
      int stride = place;
      double[] orders = new double[PATHS];
      Arrays.setAll(
          orders,
          path -> POWERS[absent.size() > 3 ? random.nextInt(6) : path / stride % POWERS.length]);
      known.put(species, new Behaviour(orders, true, true, Expr.ZERO));
      place = Math.min(PATHS, place * POWERS.length);
    }
    Set<Expr> undefined = new HashSet<>();
    for (Expr node : Expr.nodes(users)) {
      List<Behaviour> operands = node.args().stream().map(known::get).toList();
      Behaviour behaviour = known.computeIfAbsent(node, key -> behaviour(node, operands));
      boolean inherits =
          node.equals(singular) || node.args().stream().anyMatch(undefined::contains);
      if (inherits && !behaviour.vanishes()) {
        undefined.add(node);
      }
    }
    return users.stream().noneMatch(undefined::contains);
  }

  private static Behaviour behaviour(Expr node, List<Behaviour> operands) {
    double[] orders = new double[PATHS];
    if (operands.stream().noneMatch(Behaviour::reads)) {
      Arrays.fill(orders, node.is(0) ? Double.POSITIVE_INFINITY : 0);
      return new Behaviour(orders, true, false, node);
    }
    Behaviour a = operands.get(node.op() == Op.IF_LESS ? 2 : 0);
    Behaviour b = operands.get(operands.size() - 1);
    boolean exact = a.exact && b.exact;
    boolean cancels = node.op() == Op.SUB || (node.op() == Op.ADD && isNegative(node));
    for (int path = 0; path < PATHS; path++) {
      orders[path] = order(node, a.orders[path], b.orders[path], b.exact, path);
      exact &= !(cancels && a.orders[path] == b.orders[path]);
    }
    exact &=
        switch (node.op()) {
          case ADD, SUB, MUL, DIV, NEG, ABS, SQRT, POW, MAX, TANH, ATAN -> true;
          case EXP, EXPREL, LOGREL -> Arrays.stream(a.orders).allMatch(order -> order >= 0);
          default -> false;
        };
    List<Expr> guarded = new ArrayList<>(operands.stream().map(Behaviour::guarded).toList());
    if ((node.op() == Op.DIV || node.op() == Op.LN) && b.guarded.is(0)) {
      guarded.set(guarded.size() - 1, Expr.ONE);
    }
    boolean zero = node.op() == Op.POW && a.guarded.is(0);
    return new Behaviour(orders, exact, true, zero ? Expr.ZERO : node.with(guarded));
  }

  private static double order(Expr node, double a, double b, boolean exact, int path) {
    return switch (node.op()) {
      case ADD, SUB, MAX, IF_LESS -> Math.min(a, b);
      case MIN -> isNegative(node) ? Math.min(a, b) : Math.max(a, b);
      case MUL -> a + b;
      case DIV -> exact ? a - b : Double.NaN;
      case NEG, ABS -> a;
      case SQRT -> a / 2;
      // An exponent that is no plain number is taken to be positive, below 1 or above.
      case POW -> a * (node.arg(1).isNumber() ? node.arg(1).value() : path % 7 < 3 ? 0.5 : 2);
      case LN -> exact && !Double.isNaN(a) ? (a == 0 ? 0 : LOGARITHM) : Double.NaN;
      case SIN, TANH, ATAN -> Math.max(a, 0);
      case COS -> 0;
      case EXP -> a >= 0 || isNegative(node.arg(0)) ? 0 : Double.NaN;
      case EXPREL -> a >= 0 ? 0 : isNegative(node.arg(0)) ? -a : Double.NaN;
      case LOGREL -> a >= 0 ? 0 : Double.NaN;
      default -> Double.NaN;
    };
  }

  /** Whether a product, or a term of a sum, is written with a minus sign. */
  private static boolean isNegative(Expr node) {
    return switch (node.op()) {
      case NUMBER -> node.value() < 0;
      case NEG -> !isNegative(node.arg(0));
      case MUL, DIV -> isNegative(node.arg(0)) != isNegative(node.arg(1));
      case ADD, MIN -> isNegative(node.arg(0)) || isNegative(node.arg(1));
      default -> false;
    };
  }
}
