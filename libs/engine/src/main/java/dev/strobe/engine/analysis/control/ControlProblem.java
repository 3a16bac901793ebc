package dev.strobe.engine.analysis.control;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.quantity.Quantities;
import dev.strobe.engine.analysis.quantity.ResultFormula;
import dev.strobe.engine.analysis.stability.PestFree;
import dev.strobe.engine.analysis.threshold.ThresholdAnalysis;
import dev.strobe.engine.criteria.Criteria;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code control}: unknowns, an objective and requirements. A place in the unit cube
 * stands for values of the unknowns. Its terms are the cost, then each requirement's margin, which
 * is positive if the requirement is met.
 */
final class ControlProblem {
  private static final int MOST_VARIED = 100;

  /** A requirement that is no formula. */
  private interface Requirement {
    double[] margins(List<Point> candidates, ReplayLog replay);
  }

  private final Setting setting;
  private final Quantities quantities;
  private final boolean maximises;
  private final List<Variation> varied = new ArrayList<>();
  private final List<Inequality> inequalities = new ArrayList<>();
  private final List<Requirement> others = new ArrayList<>();
  private final List<Expr> formulas = new ArrayList<>();
  private final List<String> theorems = new ArrayList<>();
  private @Nullable PestFree pestFree;
  private final ResultFormula compiled;

  ControlProblem(Setting setting, Field options, List<AnalysisType<?>> types) {
    this.setting = setting;
    Study study = setting.study();
    quantities = new Quantities(setting, options, types);
    options.allow("minimize", "maximize", "vary", "require");
    maximises = options.has("maximize");
    Expr objective = null;
    if (maximises && options.has("minimize")) {
      options
          .get("maximize")
          .fault(
              "there is a minimize too. Keep one, and write the other as a requirement or as a term of it.");
    } else if (!maximises && !options.has("minimize")) {
      options
          .get("minimize")
          .fault("it is missing. Give a cost to minimize, or a yield to maximize.");
    } else {
      objective =
          study
              .formulas()
              .expression(options.get(maximises ? "maximize" : "minimize"), quantities.offered());
    }
    formulas.add(objective == null ? Expr.ZERO : maximises ? objective.negated() : objective);
    Field vary = options.get("vary");
    vary.entries().forEach((name, ends) -> varied.add(Variation.read(study, name, ends)));
    if (varied.isEmpty() && (vary.isMap() || !vary.isPresent())) {
      vary.fault("it needs a range for a parameter, as in vary: {mu: [0, 5]}.");
    } else if (varied.size() > MOST_VARIED) {
      vary.fault(
          "it varies more parameters than the limit of " + MOST_VARIED + ". Fix or sweep some.");
    }
    options.get("require").items().forEach(this::require);
    inequalities.forEach(inequality -> formulas.add(inequality.excess()));
    compiled = new ResultFormula(setting, quantities, formulas.toArray(Expr[]::new));
  }

  private void require(Field field) {
    Criteria criteria = setting.study().criteria();
    String text = field.text("");
    if (criteria.names().contains(text)) {
      theorems.add(text);
      others.add(
          (candidates, replay) -> margins(criteria.names().indexOf(text), candidates, replay));
    } else if (text.equals(PestFree.NAME)) {
      setting.needPests(field);
      PestFree orbit = new PestFree(setting, setting.dynamics());
      pestFree = orbit;
      // Clear of the error, so that stability calls the answer stable.
      others.add(
          (candidates, replay) ->
              orbit.margins(candidates, replay).values().stream()
                  .mapToDouble(margin -> margin.value() - 2 * margin.error())
                  .toArray());
    } else if (text.matches("[\\p{L}\\p{N}_ -]+")) {
      List<String> names = new ArrayList<>(criteria.names());
      names.add(PestFree.NAME);
      field.unknown(text, "a criterion, pest-free or an inequality", names);
    } else if (!text.isEmpty()) {
      Inequality inequality = setting.study().formulas().inequality(field, quantities.offered());
      if (inequality != null) {
        inequalities.add(inequality);
      }
    }
  }

  private double[] margins(int criterion, List<Point> candidates, ReplayLog replay) {
    return replay.once(
        double[].class,
        () -> {
          replay.spend(candidates.size() * ThresholdAnalysis.CRITERION_OPERATIONS);
          return candidates.stream()
              .map(
                  candidate ->
                      setting.study().criteria().evaluate(criterion, candidate.parameters()))
              .mapToDouble(
                  finding ->
                      finding.holds() == null ? Double.NaN : ThresholdAnalysis.signed(finding))
              .toArray();
        });
  }

  List<Variation> varied() {
    return varied;
  }

  List<String> names() {
    return Batches.map(varied, Variation::name);
  }

  /** The first terms: the cost, then the excess of each inequality. */
  List<Expr> formulas() {
    return formulas;
  }

  /** The criteria that are required. */
  List<String> theorems() {
    return theorems;
  }

  double objective(Trial trial) {
    return maximises ? -trial.cost() : trial.cost();
  }

  Map<String, Double> values(Trial trial) {
    return Named.values(names(), d -> varied.get(d).atShare(trial.place()[d]));
  }

  Point candidate(Point point, double[] place) {
    return Variation.applied(varied, point, d -> varied.get(d).atShare(place[d]));
  }

  /** The place that is nearest to a point's own values. */
  double[] place(Point point) {
    return varied.stream()
        .mapToDouble(each -> (each.nearest(point) - each.low()) / each.width())
        .toArray();
  }

  /** The second opinions that the requirements and the objective go through at a candidate. */
  List<SecondOpinion> checked(Point candidate, ReplayLog replay) {
    PestFree orbit = pestFree;
    return SecondOpinion.union(
        orbit == null ? List.of() : orbit.margins(List.of(candidate), replay).checked(),
        quantities.used().isEmpty() ? List.of() : List.of(SecondOpinion.RUN));
  }

  List<Trial> trials(Point point, List<double[]> places, ReplayLog replay) {
    List<double[]> terms = terms(point, places, replay);
    return Batches.each(places, k -> Trial.of(places.get(k), terms.get(k)));
  }

  /** The terms of each place, from plain runs. */
  List<double[]> terms(Point point, List<double[]> places, ReplayLog replay) {
    List<double[]> terms = new ArrayList<>();
    for (List<double[]> some : Batches.groups(places, setting.groupSize())) {
      List<Point> candidates = Batches.map(some, place -> candidate(point, place));
      terms.addAll(List.of(replay.once(double[][].class, () -> terms(candidates, replay))));
    }
    return terms;
  }

  private double[][] terms(List<Point> candidates, ReplayLog replay) {
    List<double[]> read = quantities.of(candidates, replay);
    List<double[]> margins = others.stream().map(each -> each.margins(candidates, replay)).toList();
    double[][] terms = new double[candidates.size()][];
    for (int k = 0; k < terms.length; k++) {
      double[] values = compiled.evaluate(candidates.get(k), read.get(k));
      terms[k] = Arrays.copyOf(values, values.length + margins.size());
      for (int r = 1; r < values.length; r++) {
        boolean holds = inequalities.get(r - 1).holdsAt(values[r]);
        terms[k][r] = holds ? Math.max(values[r], Double.MIN_NORMAL) : values[r];
      }
      for (int r = 0; r < margins.size(); r++) {
        terms[k][values.length + r] = margins.get(r)[k];
      }
    }
    return terms;
  }
}
