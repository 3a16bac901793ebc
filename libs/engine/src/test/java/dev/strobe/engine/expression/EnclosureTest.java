package dev.strobe.engine.expression;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.TIME;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.compile.Formulas;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Expr K = Expr.symbol("k");
  private static final Enclosure STEP = new Enclosure(Expr.symbol("from"), Expr.symbol("to"));
  private static final List<Op> UNARY =
      List.of(Op.NEG, Op.SQRT, Op.ABS, Op.EXP, Op.LN, Op.SIN, Op.COS, Op.TANH, Op.ATAN, Op.FLOOR);
  private static final List<Op> BINARY =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MIN, Op.MAX, Op.POW);

  private static Enclosure over(Expr formula, Enclosure range) {
    return Enclosure.of(List.of(formula), Map.of(TIME, range)).get(0);
  }

  private static Formulas bounds(Expr formula) {
    Enclosure found = over(formula, STEP);
    return Formulas.of(List.of("k", "from", "to"), List.of(found.low(), found.high()));
  }

  private static Expr formula(Random random, int depth) {
    if (depth == 0) {
      return List.of(TIME, TIME, TIME, K, number(0.7), number(-1.3)).get(random.nextInt(6));
    }
    Expr a = formula(random, depth - 1);
    Expr b = formula(random, random.nextInt(depth));
    return switch (random.nextInt(12)) {
      case 0 -> a.pow(number(random.nextInt(-6, 7) / 2.0));
      case 1 -> a.ifLess(b, formula(random, depth - 1), formula(random, 0));
      case 2 -> a.fma(b, formula(random, 0));
      case 3 -> Expr.of(random.nextBoolean() ? Op.EXPREL : Op.LOGREL, random.nextInt(2), a);
      case 4, 5, 6 -> Expr.of(UNARY.get(random.nextInt(UNARY.size())), a);
      default -> Expr.of(BINARY.get(random.nextInt(BINARY.size())), a, b);
    };
  }

  @Test
  void randomFormulasLieWithinBoundsThatCloseInOnThem() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Expr formula = formula(random, 1 + trial % 3);
      Formulas parts = Formulas.of(List.of("k", "t"), Expr.nodes(List.of(formula)));
      Formulas bounds = bounds(formula);
      for (int point = 0; point < 40; point++) {
        double k = point % 2 == 0 ? random.nextInt(-3, 4) : random.nextGaussian();
        double t = 2 * random.nextGaussian();
        double[] values = parts.evaluate(k, t);
        if (!Arrays.stream(values).allMatch(part -> Math.abs(part) < 1e4)) {
          continue;
        }
        double value = values[values.length - 1];
        for (double width : new double[] {1e-13, 0.1, 3, INFINITY}) {
          double from = t - (point % 3 == 0 ? 0 : width * random.nextDouble());
          double to = t + width * random.nextDouble();
          double[] found = bounds.evaluate(k, from, to);
          String where = formula + " at " + List.of(k, t, from, to);
          assertThat(found[0]).as(where).isNotNaN().isLessThanOrEqualTo(value + 1e-8);
          assertThat(found[1]).as(where).isNotNaN().isGreaterThanOrEqualTo(value - 1e-8);
          if (width < 1e-9 && isClearOfJumps(formula, values)) {
            assertThat(found[1] - found[0]).as(where).isLessThan(1e-4);
          }
        }
      }
    }
  }

  private static boolean isClearOfJumps(Expr formula, double[] values) {
    List<Expr> nodes = Expr.nodes(List.of(formula));
    return nodes.stream()
        .allMatch(
            node -> {
              double[] a =
                  node.args().stream().mapToDouble(x -> values[nodes.indexOf(x)]).toArray();
              return switch (node.op()) {
                case IF_LESS -> Math.abs(a[0] - a[1]) > 1e-6;
                case FLOOR -> Math.abs(a[0] - Math.rint(a[0])) > 1e-6;
                case DIV -> a[1] != 0;
                case POW -> a[0] > 1e-6 || (a[0] < -1e-6 && !node.arg(1).readsTime());
                default -> true;
              };
            });
  }

  @Test
  void whatReadsNoRangeIsItsOwnBound() {
    Expr formula = Functions.sin(K).over(K.plus(1));
    assertThat(over(formula, STEP)).isEqualTo(new Enclosure(formula, formula));
  }

  @Test
  void aSeasonalRateIsBoundedByOneSineAndOneExponential() {
    Expr season = Functions.sin(TIME.plus(-0.5).times(Math.PI)).pow(number(2));
    Expr rate = K.times(Functions.exp(Expr.symbol("s").negated().times(season)));
    List<Expr> nodes = Expr.nodes(List.of(over(rate, STEP).high()));
    assertThat(nodes).filteredOn(node -> node.op() == Op.SIN).hasSize(1);
    assertThat(nodes).filteredOn(node -> node.op() == Op.EXP).hasSizeLessThanOrEqualTo(2);
    assertThat(nodes).filteredOn(node -> !node.args().isEmpty()).hasSizeLessThan(40);
  }

  @Test
  void wavesAndSeriesAreBoundedForAllTime() {
    Enclosure always = new Enclosure(ZERO, number(INFINITY));
    TimeSeries rain = new TimeSeries(new double[] {0, 1}, new double[] {5, 2}, false, 2);
    assertThat(over(Functions.cos(TIME), always)).isEqualTo(new Enclosure(number(-1), ONE));
    assertThat(bounds(Functions.sin(K.times(TIME))).evaluate(2, 0, INFINITY))
        .containsExactly(-1, 1);
    assertThat(over(Expr.series("rain", rain, 0, TIME), STEP))
        .isEqualTo(new Enclosure(number(2), number(5)));
  }

  @Test
  void aSquareWaveIsKnownBetweenItsJumps() {
    Formulas bounds = bounds(number(-1).pow(Functions.floor(TIME)));
    assertThat(bounds.evaluate(0, 1.2, 1.8)).containsExactly(-1, -1);
    assertThat(bounds.evaluate(0, 1.2, 2.8)).containsExactly(-1, 1);
  }

  @Test
  void aPoleOrAnUnknownOperationHasNoBounds() {
    Stream.of(K.over(TIME), Expr.of(Op.XOR, TIME, K))
        .forEach(
            x -> assertThat(bounds(x).evaluate(1, -1, 1)).containsExactly(-INFINITY, INFINITY));
  }
}
