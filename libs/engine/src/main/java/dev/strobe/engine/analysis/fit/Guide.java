package dev.strobe.engine.analysis.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.util.FastMath;

/**
 * A misfit that leads a search from far away. It compares ratios, so that small early counts weigh
 * as much as a peak, and a wrong rate shows a slope where the plain misfit is flat. It grows only
 * linearly with a large residual (the pseudo-Huber loss, by reweighting), so that a count on the
 * wrong side of a pulse does not drag the rest.
 */
final class Guide implements Misfit {
  /** The logarithm of the ratio beyond which a residual counts as large. */
  private static final double LARGE = 0.05;

  /** Counts below this quantile of their column are compared as differences, since some are 0. */
  private static final double SMALL = 0.1;

  private final List<Cell> cells;
  private final boolean logarithmic;
  private final Map<Integer, Double> small = new HashMap<>();
  private final double[] targets;

  Guide(List<Cell> cells, Law law) {
    this.cells = cells;
    logarithmic = law == Law.LOGNORMAL;
    cells.stream()
        .filter(cell -> cell.mean() != 0)
        .collect(Collectors.groupingBy(Cell::column))
        .forEach(
            (column, own) -> {
              double[] sizes =
                  own.stream().mapToDouble(cell -> Math.abs(cell.mean())).sorted().toArray();
              small.put(column, sizes[(int) (SMALL * sizes.length)]);
            });
    targets = cells.stream().mapToDouble(cell -> ratio(cell, cell.mean())).toArray();
  }

  private double ratio(Cell cell, double value) {
    return logarithmic ? value : FastMath.asinh(value / small.getOrDefault(cell.column(), 1.0));
  }

  @Override
  public Terms at(double[] fitted) {
    double[] residuals = new double[fitted.length];
    double[] weights = new double[fitted.length];
    double rest = 0;
    for (int i = 0; i < fitted.length; i++) {
      Cell cell = cells.get(i);
      double miss = targets[i] - ratio(cell, fitted[i]);
      double root = Math.sqrt(1 + miss * miss / (LARGE * LARGE));
      double weight = Math.sqrt(cell.size() / root);
      residuals[i] = weight * miss;
      weights[i] =
          logarithmic
              ? weight
              : weight / FastMath.hypot(fitted[i], small.getOrDefault(cell.column(), 1.0));
      rest += cell.size() * LARGE * LARGE * (root - 1) * (root - 1) / root;
    }
    return new Terms(residuals, weights, rest);
  }
}
