package dev.strobe.engine.analysis.quantity;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * A formula, or several, in the parameters and in named quantities. It is compiled at its first
 * use, when all options have been read and the quantities that are used are known.
 */
public final class ResultFormula {
  private final Quantities quantities;
  private final int count;
  private final Lazy<Formulas> compiled;

  /** Make it only while the options are read. */
  public ResultFormula(Setting setting, Quantities quantities, Expr... formulas) {
    this.quantities = quantities;
    Arrays.stream(formulas).forEach(quantities::provideFor);
    List<String> parameters = setting.study().model().parameters();
    count = parameters.size();
    compiled =
        new Lazy<>(
            () ->
                Formulas.of(
                    Stream.concat(parameters.stream(), quantities.used().stream()).toList(),
                    List.of(formulas)));
  }

  /** The value of each, given those of the {@link Quantities#used} quantities. */
  public double[] evaluate(Point point, double[] read) {
    // A random run has further parameters, after the model's own.
    double[] parameters = Arrays.copyOf(point.parameters(), count);
    return compiled.get().evaluate(MathArrays.concatenate(parameters, read));
  }

  /**
   * The first one's value at points that have not been run; NaN where a quantity that it reads is
   * unknown.
   */
  public double[] at(List<Point> points, ReplayLog replay) {
    return Batches.groups(points, quantities.groupSize()).stream()
        .map(some -> replay.once(double[].class, () -> ofGroup(some, replay)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] ofGroup(List<Point> points, ReplayLog replay) {
    List<double[]> read = quantities.of(points, replay);
    double[] values = new double[points.size()];
    for (int k = 0; k < values.length; k++) {
      // A comparison would turn an unknown quantity into a plain "false".
      values[k] =
          Arrays.stream(read.get(k)).anyMatch(Double::isNaN)
              ? Double.NaN
              : evaluate(points.get(k), read.get(k))[0];
    }
    return values;
  }
}
