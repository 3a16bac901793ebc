package dev.strobe.engine.compile;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The elementary functions as argument reduction and a polynomial, good to a few units in the last
 * place. The JVM's own change their bits when the JIT steps in, and from machine to machine.
 */
final class Elementary {
  /** Adding this rounds to a whole number, which then stands in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0.6931471805599453;
  private static final double LN2_LOW = 2.3190468138462996e-17;
  private static final Expr INFINITY = number(Double.POSITIVE_INFINITY);

  /** {@code sin(pi r) / r} in powers of r squared, interpolated at Chebyshev points of [0, 1/4]. */
  private static final double[] SINE = {
    3.141592653589793,
    -5.167712780049888,
    2.5501640398667056,
    -0.5992645289078831,
    0.08214587945527053,
    -0.007370366608286918,
    0.0004659900989491093,
    -2.1133714397960184e-05
  };

  private Elementary() {}

  static List<Expr> lower(List<Expr> expressions) {
    return Expr.fold(expressions, (node, operands) -> lower(node.with(operands)));
  }

  private static Expr lower(Expr node) {
    return switch (node.op()) {
      case EXP -> exp(node.arg(0));
      case EXP2 -> exp2(node.arg(0));
      case LN -> ln(node.arg(0));
      case SIN -> sin(node.arg(0));
      case COS -> cos(node.arg(0));
      case TANH -> tanh(node.arg(0));
      case ATAN -> atan(node.arg(0));
      case FLOOR -> floor(node.arg(0));
      case POW -> pow(node.arg(0), node.arg(1));
      case EXPREL -> derivative(node, Elementary::exprel);
      case LOGREL -> derivative(node, Elementary::logrel);
      default -> node;
    };
  }

  private static Expr exp(Expr a) {
    Expr clamped = clamp(a, -750, 710);
    Expr k = round(clamped.times(1 / LN2_HIGH));
    Expr rest = k.fma(number(-LN2_LOW), k.fma(number(-LN2_HIGH), clamped));
    // In two halves, because 2^k alone may lie outside the doubles when the product does not.
    Expr half = round(k.times(0.5));
    Expr near = horner(rest, series(14, j -> 1 / factorial(j)));
    return near.times(powerOfTwo(half)).times(powerOfTwo(k.minus(half)));
  }

  /**
   * A factor between two scales. It is 0 where it would make subnormal numbers, which are slow, and
   * capped so that it turns no 0 into NaN.
   */
  private static Expr exp2(Expr a) {
    return a.ifLess(number(-1000), ZERO, a.ifLess(number(800), powerOfTwo(a), number(0x1p800)));
  }

  private static Expr ln(Expr a) {
    Expr tiny = number(0x1p-900);
    Expr huge = number(0x1p900);
    Expr normal = a.times(a.ifLess(tiny, number(0x1p200), huge.ifLess(a, number(0x1p-200), ONE)));
    Expr field = Expr.of(Op.SHIFT_RIGHT, 52, normal.times(Math.sqrt(2)));
    Expr k = Expr.of(Op.XOR, field, number(0x1p52)).plus(-0x1p52 - 1023);
    Expr m = normal.times(powerOfTwo(k.negated()));
    Expr s = m.plus(-1).over(m.plus(1));
    Expr twos = k.plus(a.ifLess(tiny, number(-200), huge.ifLess(a, number(200), ZERO)));
    Expr fraction = s.times(horner(s.times(s), series(11, j -> 2.0 / (2 * j + 1))));
    Expr finite = twos.fma(number(LN2_HIGH), twos.fma(number(LN2_LOW), fraction));
    Expr atZeroOrBelow = a.ifLess(ZERO, number(Double.NaN), a.minus(INFINITY));
    return ZERO.ifLess(a, a.ifLess(INFINITY, finite, a), atZeroOrBelow);
  }

  private static Expr sin(Expr a) {
    Expr shifted = a.fma(number(1 / Math.PI), number(ROUNDER));
    return halfTurns(a.fma(number(1 / Math.PI), number(ROUNDER).minus(shifted)), shifted);
  }

  private static Expr cos(Expr a) {
    Expr shifted = a.fma(number(1 / Math.PI), number(-0.5)).plus(ROUNDER);
    return halfTurns(a.fma(number(-1 / Math.PI), shifted.plus(-ROUNDER).plus(0.5)), shifted);
  }

  /** {@code sin(pi r)}, negated where the whole number in the lowest bits of shifted is odd. */
  private static Expr halfTurns(Expr r, Expr shifted) {
    Expr signed = Expr.of(Op.XOR, r, Expr.of(Op.SHIFT_LEFT, 63, shifted));
    Expr square = r.times(r);
    // In pairs of terms, which halves the chain of operations that wait for one another.
    Expr fourth = square.times(square);
    Expr sum = ZERO;
    for (int k = SINE.length - 2; k >= 0; k -= 2) {
      sum = sum.fma(fourth, square.fma(number(SINE[k + 1]), number(SINE[k])));
    }
    return sum.times(signed);
  }

  private static Expr tanh(Expr a) {
    Expr twice = clamp(a, -20, 20).times(2);
    Expr grown = twice.times(lower(List.of(exprel(twice))).get(0));
    return grown.over(grown.plus(2));
  }

  private static Expr atan(Expr a) {
    Expr x = ONE.ifLess(a.abs(), ONE.over(a), a);
    for (int halving = 0; halving < 2; halving++) {
      x = x.over(Functions.sqrt(x.fma(x, ONE)).plus(1));
    }
    Expr angle = x.times(horner(x.times(x), series(12, k -> 4 * alternate(k) / (2 * k + 1))));
    Expr quarter = a.ifLess(ZERO, number(-Math.PI / 2), number(Math.PI / 2));
    return ONE.ifLess(a.abs(), quarter.minus(angle), angle);
  }

  private static Expr floor(Expr a) {
    Expr nearest = round(a);
    return a.abs().ifLess(number(0x1p51), a.ifLess(nearest, nearest.plus(-1), nearest), a);
  }

  private static Expr pow(Expr base, Expr exponent) {
    double twice = 2 * exponent.value();
    if (exponent.isNumber() && twice == Math.rint(twice) && Math.abs(twice) <= 128) {
      int halves = (int) Math.abs(twice);
      Expr power = halves % 2 == 1 ? Functions.sqrt(base) : ONE;
      Expr square = base;
      for (int n = halves / 2; n > 0; n /= 2, square = square.times(square)) {
        power = n % 2 == 1 ? power.times(square) : power;
      }
      return twice < 0 ? ONE.over(power) : power;
    }
    Expr size = exp(ZERO.ifLess(exponent.abs(), exponent.times(ln(base.abs())), exponent));
    Expr parity = exponent.minus(floor(exponent.times(0.5)).times(2));
    Expr sign = ZERO.ifLess(parity.times(parity.plus(-1)).abs(), number(Double.NaN), ONE);
    return base.ifLess(ZERO, size.times(sign.minus(parity.times(2))), size);
  }

  private static Expr exprel(Expr a) {
    Expr near = horner(a, series(17, k -> 1 / factorial(k + 1)));
    return a.abs().ifLess(number(0.5), near, Functions.exp(a).plus(-1).over(a));
  }

  private static Expr logrel(Expr a) {
    Expr near = horner(a, series(20, k -> alternate(k) / (k + 1)));
    return a.abs().ifLess(number(0.125), near, Functions.ln(a.plus(1)).over(a));
  }

  private static Expr derivative(Expr node, UnaryOperator<Expr> function) {
    Expr variable = Expr.symbol("#variable");
    Expr formula = function.apply(variable);
    for (int order = 0; order < node.value(); order++) {
      formula = Derivative.of(formula, variable.name());
    }
    return lower(List.of(formula)).get(0).substitute(Map.of(variable, node.arg(0)));
  }

  /** By comparisons, which let a NaN through and are cheaper in vectors than min and max. */
  private static Expr clamp(Expr a, double low, double high) {
    return a.ifLess(number(low), number(low), number(high).ifLess(a, number(high), a));
  }

  private static Expr round(Expr a) {
    return a.plus(ROUNDER).plus(-ROUNDER);
  }

  private static Expr powerOfTwo(Expr whole) {
    return Expr.of(Op.SHIFT_LEFT, 52, whole.plus(ROUNDER + 1023));
  }

  private static Expr horner(Expr x, double[] coefficients) {
    Expr sum = ZERO;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum.fma(x, number(coefficients[k]));
    }
    return sum;
  }

  private static double[] series(int terms, IntToDoubleFunction coefficient) {
    return IntStream.range(0, terms).mapToDouble(coefficient).toArray();
  }

  private static double alternate(int k) {
    return k % 2 == 0 ? 1 : -1;
  }

  private static double factorial(int k) {
    return k <= 1 ? 1 : k * factorial(k - 1);
  }
}
