package dev.strobe.engine.analysis.control;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The gradients of a problem's terms. A formula in parameters and in {@link QuantityTangents} has
 * its own by the chain rule. Any other term, and any whose tangent fails, has it from differences
 * of plain runs.
 */
final class ControlGradients {
  private final ControlProblem problem;
  private final @Nullable QuantityTangents tangents;
  private final int paths;

  /** For each term that has them, its derivatives by the unknowns and then by the quantities. */
  private final Map<Integer, Formulas> partials = new HashMap<>();

  ControlGradients(Setting setting, ControlProblem problem) {
    this.problem = problem;
    Set<String> read = new HashSet<>();
    problem.formulas().forEach(formula -> read.addAll(formula.symbols()));
    tangents = QuantityTangents.of(setting, problem, read);
    List<String> served = tangents == null ? List.of() : tangents.paths();
    paths = served.size();
    List<String> inputs =
        Stream.concat(setting.study().model().parameters().stream(), served.stream()).toList();
    for (int term = 0; term < problem.formulas().size(); term++) {
      Expr formula = problem.formulas().get(term);
      if (inputs.containsAll(formula.symbols())) {
        partials.put(
            term,
            Formulas.of(
                inputs,
                Stream.concat(problem.names().stream(), served.stream())
                    .map(name -> Derivative.of(formula, name))
                    .toList()));
      }
    }
  }

  /** The pieces of all terms at a place, which has these terms. */
  List<Piece> at(Point point, double[] place, double[] terms, ReplayLog replay) {
    Point candidate = problem.candidate(point, place);
    List<List<Piece>> quantities = tangents == null ? List.of() : tangents.at(candidate, replay);
    boolean whole = quantities.size() == paths && quantities.stream().noneMatch(List::isEmpty);
    List<Piece> pieces = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int term = 0; term < terms.length; term++) {
      Formulas partial = partials.get(term);
      List<Piece> own =
          partial != null && whole
              ? chained(term, terms[term], partial, candidate, quantities)
              : List.of();
      if (!own.isEmpty() && own.stream().allMatch(Piece::finite)) {
        pieces.addAll(own);
      } else {
        left.add(term);
      }
    }
    if (!left.isEmpty()) {
      List<Piece> all = byDifferences(point, place, terms, replay);
      left.forEach(term -> pieces.add(all.get(term)));
    }
    return pieces;
  }

  private List<Piece> chained(
      int term, double value, Formulas partial, Point candidate, List<List<Piece>> quantities) {
    int n = problem.varied().size();
    double[] values = quantities.stream().mapToDouble(pieces -> pieces.get(0).value()).toArray();
    double[] by = partial.evaluate(MathArrays.concatenate(candidate.parameters(), values));
    RealVector gradient = new ArrayRealVector(n);
    for (int d = 0; d < n; d++) {
      gradient.setEntry(d, by[d] * problem.varied().get(d).width());
    }
    for (int q = 0; q < paths; q++) {
      gradient =
          gradient.combine(1, by[n + q], new ArrayRealVector(quantities.get(q).get(0).gradient()));
    }
    List<Piece> pieces = new ArrayList<>();
    for (int q = 0; q < paths; q++) {
      List<Piece> peaks = quantities.get(q);
      Piece top = peaks.get(0);
      // Lesser peaks count only where the term is the worse for the greatest.
      double relief = by[n + q] * (peaks.get(peaks.size() - 1).value() - top.value());
      if (term == 0 ? relief < 0 : relief > 0) {
        RealVector without = gradient.combine(1, -by[n + q], new ArrayRealVector(top.gradient()));
        for (Piece peak : peaks) {
          double[] slopes =
              without.combine(1, by[n + q], new ArrayRealVector(peak.gradient())).toArray();
          pieces.add(
              new Piece(
                  term,
                  1 + peak.key() * paths + q,
                  value + by[n + q] * (peak.value() - top.value()),
                  slopes));
        }
      }
    }
    return pieces.isEmpty() ? List.of(new Piece(term, 0, value, gradient.toArray())) : pieces;
  }

  /** One piece for each term. */
  List<Piece> byDifferences(Point point, double[] place, double[] terms, ReplayLog replay) {
    DifferenceStencil stencil =
        DifferenceStencil.around(
            place, d -> 0, d -> 1, d -> step(problem.varied().get(d), place[d]));
    RealMatrix slopes =
        new Array2DRowRealMatrix(
            stencil.slopes(terms, problem.terms(point, stencil.places(), replay)));
    return IntStream.range(0, terms.length)
        .mapToObj(term -> new Piece(term, 0, terms[term], slopes.getColumn(term)))
        .toList();
  }

  private static double step(Variation unknown, double share) {
    double size = unknown.size(unknown.atShare(share)) / unknown.width();
    return DifferenceStencil.STEP * Math.max(size, 1e-2);
  }
}
