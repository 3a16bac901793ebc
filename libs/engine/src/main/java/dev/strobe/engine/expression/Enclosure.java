package dev.strobe.engine.expression;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Two formulas between which a third lies, up to rounding, wherever it has a value. They come from
 * interval arithmetic, done on symbols.
 */
public record Enclosure(Expr low, Expr high) {
  private static final Expr INFINITY = number(Double.POSITIVE_INFINITY);
  private static final Expr MINUS_ONE = number(-1);
  private static final Enclosure WAVE = new Enclosure(MINUS_ONE, ONE);
  private static final Enclosure EVERYTHING = new Enclosure(INFINITY.negated(), INFINITY);

  /**
   * Bounds each formula while some symbols stay in ranges, whose ends may be infinite. What reads
   * none of them is its own bound. The bounds close in as the ranges do, but for those of a series.
   */
  public static List<Enclosure> of(List<Expr> formulas, Map<Expr, Enclosure> ranges) {
    Arithmetic arithmetic = new Arithmetic();
    return Expr.fold(
        formulas,
        (node, operands) -> {
          Enclosure given = ranges.get(node);
          return given != null ? given : arithmetic.enclose(node, operands);
        });
  }

  private static Enclosure point(Expr value) {
    return new Enclosure(value, value);
  }

  private static Enclosure hull(Expr... values) {
    List<Expr> distinct = Stream.of(values).distinct().toList();
    return new Enclosure(
        distinct.stream().reduce(Expr::min).orElseThrow(),
        distinct.stream().reduce(Expr::max).orElseThrow());
  }

  private static Enclosure ifLess(Expr a, Expr b, Enclosure then, Enclosure otherwise) {
    return new Enclosure(
        a.ifLess(b, then.low, otherwise.low), a.ifLess(b, then.high, otherwise.high));
  }

  private boolean isPoint() {
    return low.equals(high);
  }

  private Enclosure rising(UnaryOperator<Expr> function) {
    return new Enclosure(function.apply(low), function.apply(high));
  }

  private Enclosure falling(UnaryOperator<Expr> function) {
    return new Enclosure(function.apply(high), function.apply(low));
  }

  private Enclosure plus(Enclosure other) {
    return new Enclosure(low.plus(other.low), high.plus(other.high));
  }

  /** The rules, with what is known of signs and infinities, which saves operations. */
  private static final class Arithmetic {
    private final Map<Expr, Boolean> signs = new HashMap<>();
    private final Set<Enclosure> finite = new HashSet<>();

    Enclosure enclose(Expr node, List<Enclosure> operands) {
      if (operands.stream().allMatch(Enclosure::isPoint)) {
        return point(node.with(operands.stream().map(Enclosure::low).toList()));
      }
      Enclosure result = ranged(node, operands);
      boolean bounded =
          switch (node.op()) {
            case SIN, COS, TANH, ATAN -> true;
            case ADD, SUB, MUL, NEG, FMA, SQRT, ABS, MIN, MAX, FLOOR ->
                operands.stream().allMatch(this::isFinite);
            case POW -> isFinite(operands.get(0)) && isPositiveNumber(node.arg(1));
            default -> false;
          };
      if (bounded) {
        finite.add(result);
      }
      return result;
    }

    private Enclosure ranged(Expr node, List<Enclosure> operands) {
      Enclosure a = operands.get(0);
      Enclosure b = operands.get(Math.min(1, operands.size() - 1));
      UnaryOperator<Expr> function = x -> node.with(List.of(x));
      return switch (node.op()) {
        case ADD -> a.plus(b);
        case SUB ->
            node.arg(0).equals(node.arg(1))
                ? new Enclosure(Expr.ZERO, Expr.ZERO)
                : new Enclosure(a.low.minus(b.high), a.high.minus(b.low));
        case NEG -> a.falling(Expr::negated);
        case MUL -> node.arg(0).equals(node.arg(1)) ? power(a, 2) : product(a, b);
        case FMA -> product(a, b).plus(operands.get(2));
        case DIV -> quotient(a, b);
        case ABS -> abs(a);
        case MIN -> new Enclosure(a.low.min(b.low), a.high.min(b.high));
        case MAX -> new Enclosure(a.low.max(b.low), a.high.max(b.high));
        case IF_LESS -> choice(a, b, operands.get(2), operands.get(3));
        case POW -> b.isPoint() ? power(a, b.low) : power(a, b);
        case EXP, EXP2, TANH, ATAN, FLOOR -> a.rising(function);
        case SQRT, LN -> positivePart(a).rising(function);
        case SIN, COS -> wave(a, function);
        case EXPREL -> positive(a.rising(function));
        case LOGREL -> {
          // Its derivatives alternate in sign, and each falls in size.
          Enclosure within = a.rising(x -> x.max(MINUS_ONE));
          yield node.value() % 2 == 0
              ? positive(within.falling(function))
              : positive(within.falling(x -> function.apply(x).negated())).falling(Expr::negated);
        }
        case SERIES -> {
          DoubleSummaryStatistics extent = node.series().extent();
          yield node.value() == 0
              ? new Enclosure(number(extent.getMin()), number(extent.getMax()))
              : EVERYTHING;
        }
        default -> EVERYTHING;
      };
    }

    private Enclosure product(Enclosure a, Enclosure b) {
      if (b.isPoint() && !a.isPoint()) {
        return product(b, a);
      }
      if (a.isPoint() && a.low.isNumber()) {
        UnaryOperator<Expr> scaled = x -> a.low.is(0) ? ZERO : a.low.times(x);
        return a.low.value() < 0 ? b.falling(scaled) : b.rising(scaled);
      }
      // An infinite end is never reached, so 0 times it is 0.
      UnaryOperator<Expr> mend = isFinite(a) && isFinite(b) ? x -> x : Arithmetic::zeroIfUndefined;
      Expr lowLow = mend.apply(a.low.times(b.low));
      Expr lowHigh = mend.apply(a.low.times(b.high));
      Expr highLow = mend.apply(a.high.times(b.low));
      Expr highHigh = mend.apply(a.high.times(b.high));
      if (isNonNegative(a.low)) {
        return isNonNegative(b.low)
            ? new Enclosure(lowLow, highHigh)
            : new Enclosure(lowLow.min(highLow), lowHigh.max(highHigh));
      }
      return isNonNegative(b.low)
          ? new Enclosure(lowLow.min(lowHigh), highLow.max(highHigh))
          : hull(lowLow, lowHigh, highLow, highHigh);
    }

    private Enclosure quotient(Enclosure a, Enclosure b) {
      if (b.isPoint()) {
        Enclosure ends = a.rising(x -> x.over(b.low));
        return isNonNegative(b.low)
            ? ifLess(ZERO, b.low, ends, EVERYTHING)
            : ifLess(ZERO, b.low.abs(), hull(ends.low, ends.high), EVERYTHING);
      }
      Expr clearance = isNonNegative(b.low) ? b.low : b.low.max(b.high.negated());
      return ifLess(ZERO, clearance, product(a, b.falling(ONE::over)), EVERYTHING);
    }

    private Enclosure abs(Enclosure a) {
      if (a.isPoint()) {
        return point(a.low.abs());
      }
      return isNonNegative(a.low)
          ? a
          : new Enclosure(a.low.max(a.high.negated()).max(ZERO), a.high.max(a.low.negated()));
    }

    private static Enclosure choice(Enclosure a, Enclosure b, Enclosure then, Enclosure otherwise) {
      Enclosure either = new Enclosure(then.low.min(otherwise.low), then.high.max(otherwise.high));
      boolean decided = a.isPoint() && b.isPoint();
      return ifLess(
          a.high, b.low, then, decided ? otherwise : ifLess(a.low, b.high, either, otherwise));
    }

    private Enclosure power(Enclosure base, double exponent) {
      UnaryOperator<Expr> raised = x -> x.pow(number(exponent));
      if (exponent != Math.rint(exponent)) {
        return exponent < 0
            ? positivePart(base).falling(raised)
            : positivePart(base).rising(raised);
      }
      return exponent < 0
          ? quotient(point(ONE), power(base, -exponent))
          : (exponent % 2 == 0 ? abs(base) : base).rising(raised);
    }

    /** A power is monotone on each side of 0. */
    private Enclosure power(Enclosure base, Expr exponent) {
      if (exponent.isNumber()) {
        return power(base, exponent.value());
      }
      if (base.isPoint() || isNonNegative(base.low)) {
        return hull(base.low.pow(exponent), base.high.pow(exponent));
      }
      Enclosure ends = base.rising(x -> zeroIfUndefined(x.pow(exponent)));
      Enclosure beside = hull(ends.low, ends.high);
      Expr atZero = ZERO.ifLess(exponent, ZERO, ONE);
      Enclosure across = ifLess(exponent, ZERO, EVERYTHING, hull(ends.low, ends.high, atZero));
      return ifLess(base.high, ZERO, beside, ifLess(base.low, ZERO, across, beside));
    }

    private Enclosure power(Enclosure base, Enclosure exponent) {
      Enclosure size = product(exponent, abs(base).rising(Functions::ln)).rising(Functions::exp);
      if (isNonNegative(base.low)) {
        return size;
      }
      // A negative base has powers where the exponent is whole, as in (-1)^floor(t).
      Enclosure signed = new Enclosure(size.high.negated(), size.high);
      Enclosure negative = ifLess(exponent.low, exponent.high, signed, power(base, exponent.low));
      return ifLess(base.low, ZERO, negative, size);
    }

    /** Its slope is at most 1. The middle of a wide range is not read, as it may be NaN. */
    private static Enclosure wave(Enclosure a, UnaryOperator<Expr> function) {
      if (a.low.equals(EVERYTHING.low) || a.high.equals(INFINITY)) {
        return WAVE;
      }
      Expr half = a.high.minus(a.low).times(0.5);
      Expr middle = function.apply(a.low.plus(half));
      Enclosure near = new Enclosure(middle.minus(half).max(MINUS_ONE), middle.plus(half).min(ONE));
      return ifLess(half, number(2), near, WAVE);
    }

    /** The bounds of a positive function, whose formula may give NaN at the end of its domain. */
    private static Enclosure positive(Enclosure a) {
      return new Enclosure(
          ZERO.ifLess(a.low, a.low, ZERO), a.high.ifLess(INFINITY, a.high, INFINITY));
    }

    private Enclosure positivePart(Enclosure a) {
      return isNonNegative(a.low) ? a : a.rising(x -> x.max(ZERO));
    }

    private static Expr zeroIfUndefined(Expr x) {
      return MINUS_ONE.ifLess(x.abs(), x, ZERO);
    }

    private static boolean isPositiveNumber(Expr x) {
      return x.isNumber() && x.value() > 0;
    }

    private boolean isFinite(Enclosure a) {
      if (a.low.isNumber() && a.high.isNumber()) {
        return Double.isFinite(a.high.value() - a.low.value());
      }
      return a.isPoint() || finite.contains(a);
    }

    private boolean isNonNegative(Expr x) {
      Boolean known = signs.get(x);
      if (known == null) {
        known =
            switch (x.op()) {
              case NUMBER -> x.value() >= 0;
              case ABS, SQRT, EXP, EXP2 -> true;
              case ADD, MUL, MIN -> isNonNegative(x.arg(1)) && isNonNegative(x.arg(0));
              case MAX -> isNonNegative(x.arg(1)) || isNonNegative(x.arg(0));
              case POW -> x.arg(1).is(2) || isNonNegative(x.arg(0));
              case IF_LESS -> isNonNegative(x.arg(2)) && isNonNegative(x.arg(3));
              default -> false;
            };
        signs.put(x, known);
      }
      return known;
    }
  }
}
