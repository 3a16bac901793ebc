package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.result.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * How the counts lie about the fitted values, and whether that is as the law says. Under a law of
 * counts a residual is the normal quantile of the count's probability, drawn evenly within its step
 * (Dunn and Smyth 1996), so that zeros and ones make no stripes.
 */
final class Residuals {
  /** A finding is reported if the law would give it by chance less often than this. */
  private static final double SIGNIFICANCE = 1e-3;

  /** The normal quantile of that. */
  private static final double CRITICAL = 3.09;

  /** Less than this excess of variance makes an interval too narrow by less than a tenth. */
  private static final double NOTABLE_EXCESS = 1.2;

  /** Least squares bears variances that differ by this factor. */
  private static final double NOTABLE_RATIO = 4;

  /** No table is large enough for the law to give a residual of this size. */
  private static final double OUTLYING = 5.5;

  /** One count, in a group of this number. */
  private record Residual(
      int group, Cell cell, int plot, double count, double fitted, double value) {}

  private final List<String> names;
  private final List<Design.Arm> arms;
  private final Law law;
  private final double[] dispersions;
  private final List<Residual> all = new ArrayList<>();

  /** The share of the counts that the unknowns leave free. */
  private final double free;

  Residuals(List<String> names, Design design, Likelihood likelihood, double[] fitted) {
    this.names = names;
    arms = design.arms();
    law = likelihood.law;
    dispersions = likelihood.dispersions(fitted);
    free = 1 - (double) design.unknowns().size() / likelihood.size();
    PrimitiveIterator.OfDouble values =
        Arrays.stream(law.isOfCounts() ? Likelihood.means(fitted) : fitted).iterator();
    Random random = new Random(0);
    for (int g = 0; g < arms.size(); g++) {
      for (Cell cell : arms.get(g).cells()) {
        double value = values.nextDouble();
        for (int k = 0; k < cell.size(); k++) {
          double count = cell.counts()[k];
          double residual =
              law.isOfCounts()
                  ? quantile(count, value, dispersions[cell.column()], random)
                  : law.scaled(count) - value;
          all.add(new Residual(g, cell, cell.plots()[k], count, value, residual));
        }
      }
    }
  }

  private static double quantile(double count, double mean, double k, Random random) {
    double below = CountedColumn.upTo(count - 1, mean, k);
    double share = below + random.nextDouble() * (CountedColumn.upTo(count, mean, k) - below);
    return Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * share - 1)));
  }

  private List<Residual> ofColumn(int column) {
    return all.stream().filter(each -> each.cell.column() == column).toList();
  }

  /** The columns that a group has counts of. */
  Map<String, FitResult.Column> ofGroup(int group) {
    Map<String, FitResult.Column> columns = new LinkedHashMap<>();
    for (int c = 0; c < names.size(); c++) {
      List<Residual> own = ofColumn(c).stream().filter(each -> each.group == group).toList();
      if (!own.isEmpty()) {
        columns.put(
            names.get(c),
            new FitResult.Column(
                own.stream().mapToDouble(each -> each.cell.time()).toArray(),
                own.stream().mapToDouble(Residual::count).toArray(),
                own.stream().mapToDouble(Residual::value).toArray()));
      }
    }
    return columns;
  }

  /** The k of each column, where it is fitted. */
  Map<String, Double> dispersion() {
    return law == Law.NEGATIVE_BINOMIAL ? Named.values(names, c -> dispersions[c]) : Map.of();
  }

  /** Pearson's ratio of each column under a law of counts: its variance over the law's. */
  Map<String, Double> scatter() {
    return law.isOfCounts() ? Named.values(names, c -> pearson(c)[0]) : Map.of();
  }

  /** The ratio and its standard error. A count that can only be 0 says nothing of the scatter. */
  private double[] pearson(int column) {
    double k = dispersions[column];
    double squares = 0;
    double variance = 0;
    int size = 0;
    for (Residual each : ofColumn(column)) {
      double own = CountedColumn.variance(each.fitted, k);
      if (each.fitted >= 0.1) {
        squares += (each.count - each.fitted) * (each.count - each.fitted) / own;
        variance += 2 + 6 / k + 1 / own;
        size++;
      }
    }
    return free > 0
        ? new double[] {squares / (size * free), Math.sqrt(variance / free) / size}
        : new double[] {Double.NaN, Double.NaN};
  }

  /**
   * The columns that scatter more than the law allows, everywhere or at one end of their values.
   */
  List<String> overdispersed() {
    return those(
        column -> {
          if (!law.isOfCounts()) {
            return isLopsided(column);
          }
          double[] ratio = pearson(column);
          // Wilson and Hilferty's cube root makes the ratio's distribution about normal.
          return ratio[0] > NOTABLE_EXCESS
              && 3 * (FastMath.cbrt(ratio[0]) - 1) > CRITICAL * ratio[1];
        });
  }

  /** Goldfeld and Quandt's test: of large values against small, or the reverse on a log scale. */
  private boolean isLopsided(int column) {
    List<Residual> sorted =
        ofColumn(column).stream().sorted(Comparator.comparingDouble(Residual::fitted)).toList();
    int third = sorted.size() / 3;
    List<Residual> small = sorted.subList(0, third);
    List<Residual> large = sorted.subList(sorted.size() - third, sorted.size());
    return isResolved(sorted)
        && (law == Law.LOGNORMAL ? scattersMore(small, large) : scattersMore(large, small));
  }

  /** Under least squares, the columns that scatter far more than another. */
  List<String> dominant() {
    List<List<Residual>> columns = Batches.each(names, this::ofColumn);
    return those(
        column -> {
          List<Residual> own = columns.get(column);
          return !law.isOfCounts()
              && isResolved(own)
              && columns.stream().anyMatch(other -> scattersMore(own, other));
        });
  }

  private boolean scattersMore(List<Residual> some, List<Residual> others) {
    double ratio = squares(some) / some.size() / (squares(others) / others.size());
    return ratio > NOTABLE_RATIO && isSignificant(ratio, some.size() * free, others.size() * free);
  }

  /** The columns in which some plots lie above the others of their group, count after count. */
  List<String> uneven() {
    return those(
        column -> {
          List<Residual> own = ofColumn(column);
          Collection<List<Residual>> groups = split(own, each -> List.of(each.group));
          Collection<List<Residual>> plots = split(own, each -> List.of(each.group, each.plot));
          double within = plots.stream().mapToDouble(Residuals::aboutTheMean).sum();
          double between = groups.stream().mapToDouble(Residuals::aboutTheMean).sum() - within;
          int above = plots.size() - groups.size();
          int below = own.size() - plots.size();
          double ratio = between / above / (within / below);
          return isResolved(own) && ratio > NOTABLE_EXCESS && isSignificant(ratio, above, below);
        });
  }

  private static Collection<List<Residual>> split(
      List<Residual> some, Function<Residual, List<Integer>> key) {
    return some.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Whether residuals are more than the rounding of exact values. */
  private boolean isResolved(List<Residual> some) {
    return law.isOfCounts()
        || Math.sqrt(squares(some))
            > 1e-3 * law.noise(some.stream().mapToDouble(Residual::fitted).toArray());
  }

  private static boolean isSignificant(double ratio, double above, double below) {
    return above >= 1
        && below >= 1
        && (Double.isInfinite(ratio)
            || new FDistribution(above, below).cumulativeProbability(ratio) > 1 - SIGNIFICANCE);
  }

  private static double squares(List<Residual> some) {
    return some.stream().mapToDouble(each -> each.value * each.value).sum();
  }

  private static double aboutTheMean(List<Residual> some) {
    double sum = some.stream().mapToDouble(Residual::value).sum();
    return squares(some) - sum * sum / some.size();
  }

  private List<String> those(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).mapToObj(names::get).toList();
  }

  /** The least likely count, if a law of counts could not have given it. */
  FitResult.@Nullable Outlier outlier() {
    return all.stream()
        .filter(each -> law.isOfCounts() && Math.abs(each.value) > OUTLYING)
        .max(
            Comparator.comparingDouble(
                each ->
                    CountedColumn.deviance(
                        each.count, each.fitted, dispersions[each.cell.column()])))
        .map(
            each ->
                new FitResult.Outlier(
                    arms.get(each.group).name(),
                    names.get(each.cell.column()),
                    each.cell.time(),
                    each.count,
                    each.fitted < 1e-99 ? 0 : each.fitted))
        .orElse(null);
  }
}
