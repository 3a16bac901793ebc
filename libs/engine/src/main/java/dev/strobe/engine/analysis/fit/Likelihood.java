package dev.strobe.engine.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The misfit whose minimum is the most likely fit. Under the normal laws it is the sum of squared
 * residuals. Under the laws of counts it is -2 ln L, written with deviance residuals. The variance
 * and each k take their best values wherever the unknowns are, so they are no unknowns of a search.
 */
final class Likelihood implements Misfit {
  /**
   * Where the model gives less, a count above 0 is very unlikely, but still leaves a finite sum.
   */
  private static final double LEAST_MEAN = 1e-100;

  /** Below this a deviance residual is Pearson's, which does not lose its digits. */
  private static final double SMALL_RESIDUAL = 1e-5;

  /** Residuals below this share of the counts are the solver's error. */
  private static final double RESOLUTION = 1e-7;

  final Law law;
  private final List<Cell> cells;
  private final List<CountedColumn> columns;
  private final int size;

  /** The sum of squares within the cells. */
  private final double within;

  private final double unresolved;

  /** For the cells of so many columns. */
  Likelihood(List<Cell> cells, int names, Law law) {
    this.cells = cells;
    this.law = law;
    columns =
        IntStream.range(0, law.isOfCounts() ? names : 0)
            .mapToObj(column -> new CountedColumn(cells, column))
            .toList();
    size = cells.stream().mapToInt(Cell::size).sum();
    within = cells.stream().mapToDouble(cell -> squares(cell, cell.mean())).sum();
    double noise = RESOLUTION * law.noise(cells.stream().mapToDouble(Cell::mean).toArray());
    unresolved = Math.max(noise * noise, Double.MIN_NORMAL);
  }

  /** How many counts there are. */
  int size() {
    return size;
  }

  private double squares(Cell cell, double about) {
    return Arrays.stream(cell.counts())
        .map(count -> law.scaled(count) - about)
        .map(miss -> miss * miss)
        .sum();
  }

  /** The sum of squared residuals on the law's scale. */
  double squares(double[] fitted) {
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> squares(cells.get(i), fitted[i]))
        .sum();
  }

  /** The model's values as the means of a law of counts. */
  static double[] means(double[] fitted) {
    return Arrays.stream(fitted).map(value -> Math.max(value, LEAST_MEAN)).toArray();
  }

  /** The k of each column under a law of counts. */
  double[] dispersions(double[] fitted) {
    double[] means = means(fitted);
    return columns.stream()
        .mapToDouble(
            column -> law == Law.POISSON ? Double.POSITIVE_INFINITY : column.dispersion(means))
        .toArray();
  }

  @Override
  public Terms at(double[] fitted) {
    return terms(fitted, false);
  }

  /** With Pearson's residuals, whose weights give the Fisher information. */
  Terms expected(double[] fitted) {
    return terms(fitted, true);
  }

  private Terms terms(double[] fitted, boolean pearson) {
    double[] residuals = new double[fitted.length];
    double[] weights = new double[fitted.length];
    double[] k = dispersions(fitted);
    for (int i = 0; i < fitted.length; i++) {
      Cell cell = cells.get(i);
      double mean = law.isOfCounts() ? Math.max(fitted[i], LEAST_MEAN) : fitted[i];
      double variance = law.isOfCounts() ? CountedColumn.variance(mean, k[cell.column()]) : 1;
      weights[i] = Math.sqrt(cell.size() / variance);
      residuals[i] = weights[i] * (cell.mean() - mean);
      if (law.isOfCounts() && !pearson && Math.abs(residuals[i]) > SMALL_RESIDUAL) {
        double deviance =
            Math.sqrt(cell.size() * CountedColumn.deviance(cell.mean(), mean, k[cell.column()]));
        weights[i] *= Math.abs(residuals[i]) / deviance;
        residuals[i] = Math.copySign(deviance, residuals[i]);
      }
      weights[i] = mean == fitted[i] ? weights[i] : 0;
    }
    double saturated =
        IntStream.range(0, k.length).mapToDouble(c -> columns.get(c).saturated(k[c])).sum();
    return new Terms(residuals, weights, law.isOfCounts() ? Math.max(0, -2 * saturated) : within);
  }

  /** Twice the fall of the log-likelihood from one sum to another. */
  double drop(double from, double to) {
    return law.isOfCounts()
        ? to - from
        : size * FastMath.log((to + unresolved) / (from + unresolved));
  }

  /** By how much the sum rises, at this one, for a drop of 1. */
  double unit(double sum) {
    return law.isOfCounts() ? 1 : (sum + unresolved) / size;
  }

  /**
   * What turns the inverse of J'J into a covariance, with so many unknowns. NaN if it is unknown.
   */
  double variance(double sum, int unknowns) {
    return law.isOfCounts() ? 1 : size > unknowns ? sum / (size - unknowns) : Double.NaN;
  }

  /** Of the counts as they were given, so that fits on different scales can be compared. */
  double logLikelihood(double sum) {
    if (law.isOfCounts()) {
      return -sum / 2;
    }
    double logs =
        law == Law.LOGNORMAL
            ? cells.stream().mapToDouble(cell -> cell.size() * cell.mean()).sum()
            : 0;
    return -size / 2.0 * (FastMath.log(2 * Math.PI * sum / size) + 1) - logs;
  }

  /** How many numbers of the law itself are fitted. */
  int fittedNumbers() {
    return law == Law.POISSON ? 0 : Math.max(1, columns.size());
  }
}
