package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * At how many points of a sweep some expressions in the parameters pass a test.
 *
 * @param example their values at the first such point
 * @param where " at 3 of 8 points", for a message; nothing if there is only one point
 */
public record PointCount(double[] example, String where) {
  /** Beyond so many values of the expressions in all, the count rests on an even sample. */
  private static final int TRIALS = 1 << 20;

  /** Empty if no point passes. */
  public static Optional<PointCount> of(
      Sweep sweep, List<String> parameters, List<Expr> expressions, Predicate<double[]> test) {
    List<String> read = expressions.stream().flatMap(e -> e.symbols().stream()).distinct().toList();
    Formulas formulas =
        expressions.stream().allMatch(Expr::isNumber) ? null : Formulas.of(read, expressions);
    int[] slots = read.stream().mapToInt(parameters::indexOf).toArray();
    long[] points = sweep.pointsVarying(read, Math.max(2, TRIALS / (16 + expressions.size())));
    double[] example = null;
    long passed = 0;
    for (long point : points) {
      double[] values =
          formulas == null
              ? expressions.stream().mapToDouble(Expr::value).toArray()
              : formulas.evaluate(
                  Arrays.stream(slots).mapToDouble(slot -> sweep.parameter(slot, point)).toArray());
      if (test.test(values) && passed++ == 0) {
        example = values;
      }
    }
    if (example == null) {
      return Optional.empty();
    }
    String all = Numbers.count((double) sweep.points());
    String some = Numbers.count((double) passed / points.length * (double) sweep.points());
    String about = points.length < sweep.combinations(read) ? "about " : "";
    String where = passed == points.length ? "all " + all : about + some + " of " + all;
    return Optional.of(
        new PointCount(example, sweep.points() == 1 ? "" : " at " + where + " points"));
  }
}
