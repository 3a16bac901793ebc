package dev.strobe.engine.expression;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions that a user may call, each written in terms of the few that {@link Op} has. */
public final class Functions {
  private record Builtin(int fewest, int most, Function<List<Expr>, Expr> body) {}

  private static final Map<String, Builtin> ALL = new TreeMap<>();

  static {
    one("exp", Functions::exp);
    one("expm1", Functions::expm1);
    one("ln", Functions::ln);
    one("log", Functions::ln);
    one("log10", a -> apply(ln(a).over(ln(number(10))), a, StrictMath::log10));
    one("log2", a -> ln(a).over(ln(number(2))));
    one("log1p", Functions::log1p);
    one("sqrt", Functions::sqrt);
    one("sin", Functions::sin);
    one("cos", Functions::cos);
    one("tan", a -> sin(a).over(cos(a)));
    one("asin", a -> atan(a.over(ONE.plus(sqrt(ONE.minus(a).times(ONE.plus(a)))))).times(2));
    one("acos", a -> atan(sqrt(ONE.minus(a).over(ONE.plus(a)))).times(2));
    one("atan", Functions::atan);
    one("sinh", a -> expm1(a).minus(expm1(a.negated())).times(0.5));
    one("cosh", a -> exp(a).plus(exp(a.negated())).times(0.5));
    one("tanh", Functions::tanh);
    one("abs", Expr::abs);
    one("sign", a -> a.ifLess(ZERO, number(-1), ZERO.ifLess(a, ONE, ZERO)));
    one("floor", Functions::floor);
    one("ceil", a -> floor(a.negated()).negated());
    chain("mod", 2, (a, b) -> a.minus(b.times(floor(a.over(b)))));
    chain("pow", 2, Expr::pow);
    chain("min", Integer.MAX_VALUE, Expr::min);
    chain("max", Integer.MAX_VALUE, Expr::max);
  }

  private Functions() {}

  private static void one(String name, UnaryOperator<Expr> body) {
    ALL.put(name, new Builtin(1, 1, args -> body.apply(args.get(0))));
  }

  private static void chain(String name, int most, BinaryOperator<Expr> body) {
    ALL.put(name, new Builtin(2, most, args -> args.stream().reduce(body).orElseThrow()));
  }

  public static Set<String> names() {
    return Collections.unmodifiableSet(ALL.keySet());
  }

  public static boolean takes(String name, int arguments) {
    Builtin function = ALL.get(name);
    return function != null && arguments >= function.fewest && arguments <= function.most;
  }

  public static Expr call(String name, List<Expr> arguments) {
    return Objects.requireNonNull(ALL.get(name), name).body.apply(arguments);
  }

  public static Expr exp(Expr a) {
    return apply(Expr.of(Op.EXP, a), a, StrictMath::exp);
  }

  public static Expr ln(Expr a) {
    return apply(Expr.of(Op.LN, a), a, StrictMath::log);
  }

  public static Expr sqrt(Expr a) {
    return apply(Expr.of(Op.SQRT, a), a, Math::sqrt);
  }

  public static Expr sin(Expr a) {
    return apply(Expr.of(Op.SIN, a), a, StrictMath::sin);
  }

  public static Expr cos(Expr a) {
    return apply(Expr.of(Op.COS, a), a, StrictMath::cos);
  }

  public static Expr floor(Expr a) {
    return apply(Expr.of(Op.FLOOR, a), a, Math::floor);
  }

  static Expr tanh(Expr a) {
    return apply(Expr.of(Op.TANH, a), a, StrictMath::tanh);
  }

  static Expr atan(Expr a) {
    return apply(Expr.of(Op.ATAN, a), a, StrictMath::atan);
  }

  /** {@code (exp(a) - 1) / a}, and 1 at 0. */
  static Expr exprel(Expr a) {
    return apply(Expr.of(Op.EXPREL, a), a, x -> x == 0 ? 1 : StrictMath.expm1(x) / x);
  }

  /** {@code ln(1 + a) / a}, and 1 at 0. */
  static Expr logrel(Expr a) {
    return apply(Expr.of(Op.LOGREL, a), a, x -> x == 0 ? 1 : StrictMath.log1p(x) / x);
  }

  static Expr expm1(Expr a) {
    return a.times(exprel(a));
  }

  static Expr log1p(Expr a) {
    return a.times(logrel(a));
  }

  /** The node, or its value if it is a function of a number. */
  static Expr folded(Expr node) {
    if (node.args().size() != 1 || !node.arg(0).isNumber() || node.value() != 0) {
      return node;
    }
    Expr a = node.arg(0);
    return switch (node.op()) {
      case EXP -> exp(a);
      case LN -> ln(a);
      case SQRT -> sqrt(a);
      case SIN -> sin(a);
      case COS -> cos(a);
      case TANH -> tanh(a);
      case ATAN -> atan(a);
      case FLOOR -> floor(a);
      case EXPREL -> exprel(a);
      case LOGREL -> logrel(a);
      case EXP2 -> a.is(0) ? ONE : node;
      default -> node;
    };
  }

  private static Expr apply(Expr symbolic, Expr argument, DoubleUnaryOperator function) {
    return argument.isNumber() ? number(function.applyAsDouble(argument.value())) : symbolic;
  }
}
