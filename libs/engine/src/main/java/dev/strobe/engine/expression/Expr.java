package dev.strobe.engine.expression;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mathematical expression. Equal expressions are one object, so a formula is a graph
 * in which shared parts stand once, and comparing two costs nothing.
 *
 * <p>The arithmetic methods fold numbers and drop zeros and ones; they never reorder operands.
 */
@SuppressWarnings("ReferenceEquality")
public final class Expr {
  private static final Map<Expr, WeakReference<Expr>> KNOWN = new WeakHashMap<>();

  /** More than any class folds while it is initialised, which an exception would ruin for good. */
  private static final int NODES_BETWEEN_CHECKS = 4096;

  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);
  public static final Expr TIME = symbol("t");

  private final Op op;
  private final double value;
  private final String name;
  private final List<Expr> args;
  private final @Nullable TimeSeries series;
  private final int hash;

  private Expr(Op op, double value, String name, List<Expr> args) {
    this(op, value, name, args, null);
  }

  private Expr(Op op, double value, String name, List<Expr> args, @Nullable TimeSeries series) {
    this.series = series;
    this.op = op;
    this.value = value;
    this.name = name;
    this.args = args;
    int mixed = Objects.hash(op.ordinal(), value, name, args) * 0x9E3779B1;
    this.hash = mixed ^ (mixed >>> 15);
  }

  private static Expr shared(Expr fresh) {
    synchronized (KNOWN) {
      WeakReference<Expr> reference = KNOWN.get(fresh);
      Expr known = reference == null ? null : reference.get();
      if (known != null) {
        return known;
      }
      KNOWN.put(fresh, new WeakReference<>(fresh));
      return fresh;
    }
  }

  public static Expr number(double value) {
    return shared(new Expr(Op.NUMBER, value + 0.0, "", List.of()));
  }

  public static Expr symbol(String name) {
    return shared(new Expr(Op.SYMBOL, 0, name, List.of()));
  }

  /** The node exactly as given, with nothing folded. */
  public static Expr of(Op op, Expr... args) {
    return of(op, 0, args);
  }

  /** A node of an operation that carries a whole number, such as a shift. */
  public static Expr of(Op op, int number, Expr... args) {
    return shared(new Expr(op, number, "", List.of(args)));
  }

  /** A named series at a time or, for order 1, its slope. */
  public static Expr series(String name, TimeSeries series, int order, Expr time) {
    if (order > 1 || (order == 1 && series.isStepwise())) {
      return ZERO;
    }
    return time.isNumber()
        ? number(series.at(time.value, order))
        : shared(new Expr(Op.SERIES, order, name, List.of(time), series));
  }

  /** What a node of {@link Op#SERIES} looks up. */
  public TimeSeries series() {
    return Objects.requireNonNull(series);
  }

  public Op op() {
    return op;
  }

  /** The value of a number, or the whole number that an operation carries. */
  public double value() {
    return value;
  }

  /** The name of a symbol or a series. */
  public String name() {
    return name;
  }

  public List<Expr> args() {
    return args;
  }

  public Expr arg(int index) {
    return args.get(index);
  }

  public boolean isNumber() {
    return op == Op.NUMBER;
  }

  public boolean is(double number) {
    return isNumber() && value == number;
  }

  public Expr plus(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(value + other.value);
    }
    return is(0) ? other : other.is(0) ? this : of(Op.ADD, this, other);
  }

  public Expr plus(double other) {
    return plus(number(other));
  }

  public Expr minus(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(value - other.value);
    }
    return other.is(0) ? this : is(0) ? other.negated() : of(Op.SUB, this, other);
  }

  public Expr times(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(value * other.value);
    }
    if (is(0) || other.is(0)) {
      return ZERO;
    }
    return is(1) ? other : other.is(1) ? this : of(Op.MUL, this, other);
  }

  public Expr times(double other) {
    return times(number(other));
  }

  public Expr over(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(value / other.value);
    }
    return is(0) || other.is(1) ? this : of(Op.DIV, this, other);
  }

  public Expr negated() {
    return isNumber() ? number(-value) : op == Op.NEG ? arg(0) : of(Op.NEG, this);
  }

  public Expr pow(Expr exponent) {
    if (isNumber() && exponent.isNumber()) {
      return number(StrictMath.pow(value, exponent.value));
    }
    return exponent.is(0) ? ONE : exponent.is(1) ? this : of(Op.POW, this, exponent);
  }

  public Expr abs() {
    return isNumber() ? number(Math.abs(value)) : of(Op.ABS, this);
  }

  public Expr min(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(Math.min(value, other.value));
    }
    return this == other ? this : of(Op.MIN, this, other);
  }

  public Expr max(Expr other) {
    if (isNumber() && other.isNumber()) {
      return number(Math.max(value, other.value));
    }
    return this == other ? this : of(Op.MAX, this, other);
  }

  /** {@code this * factor + addend}, rounded once. */
  public Expr fma(Expr factor, Expr addend) {
    Expr product = times(factor);
    boolean plain = addend.is(0) || product.isNumber() || is(1) || factor.is(1);
    return plain ? product.plus(addend) : of(Op.FMA, this, factor, addend);
  }

  /** This, so much earlier. */
  public Expr past(Expr delay) {
    return isNumber() || delay.is(0) ? this : of(Op.PAST, this, delay);
  }

  /** {@code this < bound ? then : otherwise}; a NaN is not less. */
  public Expr ifLess(Expr bound, Expr then, Expr otherwise) {
    if (isNumber() && bound.isNumber()) {
      return value < bound.value ? then : otherwise;
    }
    return then == otherwise ? then : of(Op.IF_LESS, this, bound, then, otherwise);
  }

  /** The same operation on other operands, folded where that is possible. */
  public Expr with(List<Expr> operands) {
    if (operands.equals(args)) {
      return this;
    }
    Expr first = operands.get(0);
    return switch (op) {
      case ADD -> first.plus(operands.get(1));
      case SUB -> first.minus(operands.get(1));
      case MUL -> first.times(operands.get(1));
      case DIV -> first.over(operands.get(1));
      case NEG -> first.negated();
      case POW -> first.pow(operands.get(1));
      case ABS -> first.abs();
      case MIN -> first.min(operands.get(1));
      case MAX -> first.max(operands.get(1));
      case FMA -> first.fma(operands.get(1), operands.get(2));
      case IF_LESS -> first.ifLess(operands.get(1), operands.get(2), operands.get(3));
      case PAST -> first.past(operands.get(1));
      case SERIES -> series(name, series(), (int) value, first);
      default -> Functions.folded(shared(new Expr(op, value, name, List.copyOf(operands))));
    };
  }

  /** Every distinct node under the roots, operands before the nodes that use them. */
  public static List<Expr> nodes(Collection<Expr> roots) {
    Set<Expr> done = new LinkedHashSet<>();
    Set<Expr> opened = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Expr node = pending.getFirst();
      if (opened.add(node)) {
        for (int i = node.args.size() - 1; i >= 0; i--) {
          pending.addFirst(node.args.get(i));
        }
      } else {
        done.add(pending.removeFirst());
      }
    }
    return new ArrayList<>(done);
  }

  /** The nodes under the roots that are one of the given ones, or depend on one. Operands first. */
  public static Set<Expr> readers(Collection<Expr> roots, Collection<Expr> read) {
    Set<Expr> readers = new LinkedHashSet<>();
    for (Expr node : nodes(roots)) {
      if (read.contains(node) || node.args.stream().anyMatch(readers::contains)) {
        readers.add(node);
      }
    }
    return readers;
  }

  /** Computes a value for each root from the leaves up, once for each distinct node. */
  public static <T> List<T> fold(List<Expr> roots, BiFunction<Expr, List<T>, T> rule) {
    Map<Expr, T> values = new HashMap<>();
    for (Expr node : nodes(roots)) {
      values.put(node, rule.apply(node, lookUp(node.args, values)));
      if (values.size() % NODES_BETWEEN_CHECKS == 0) {
        Interruption.check();
      }
    }
    return lookUp(roots, values);
  }

  /** The same for this one. */
  public <T> T fold(BiFunction<Expr, List<T>, T> rule) {
    return fold(List.of(this), rule).get(0);
  }

  private static <T> List<T> lookUp(List<Expr> nodes, Map<Expr, T> values) {
    List<T> found = new ArrayList<>(nodes.size());
    for (Expr node : nodes) {
      found.add(Objects.requireNonNull(values.get(node)));
    }
    return found;
  }

  /** Replaces nodes, usually symbols, all at once. */
  public static List<Expr> substitute(List<Expr> roots, Map<Expr, Expr> replacements) {
    return fold(
        roots,
        (node, operands) -> {
          Expr replacement = replacements.get(node);
          return replacement != null ? replacement : node.with(operands);
        });
  }

  public Expr substitute(Map<Expr, Expr> replacements) {
    return substitute(List.of(this), replacements).get(0);
  }

  /** The names of the symbols in this expression, in the order in which they first stand. */
  public Set<String> symbols() {
    Set<String> names = new LinkedHashSet<>();
    for (Expr node : nodes(List.of(this))) {
      if (node.op == Op.SYMBOL) {
        names.add(node.name);
      }
    }
    return names;
  }

  /** Whether any of its nodes passes a test. */
  public boolean has(Predicate<Expr> test) {
    return nodes(List.of(this)).stream().anyMatch(test);
  }

  public boolean readsAny(Collection<String> names) {
    return has(node -> node.op == Op.SYMBOL && names.contains(node.name));
  }

  public boolean readsTime() {
    return has(TIME::equals);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    // Operands are shared, so comparing them ends at the first test.
    return this == other
        || (other instanceof Expr that
            && hash == that.hash
            && op == that.op
            && Double.compare(value, that.value) == 0
            && name.equals(that.name)
            && args.equals(that.args)
            && Objects.equals(series, that.series));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return switch (op) {
      case NUMBER -> Double.toString(value);
      case SYMBOL -> name;
      default -> op + args.toString();
    };
  }
}
