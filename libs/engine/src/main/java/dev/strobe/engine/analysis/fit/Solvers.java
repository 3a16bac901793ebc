package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.gradient.ForwardSensitivity;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.names.DerivedStarts;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.system.Accuracy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The compiled systems of a fit, at one budget of steps.
 *
 * @param plain reads each counted column
 * @param tangents null if the model has no tangent equations
 */
record Solvers(List<String> names, Solver plain, @Nullable Lazy<Tangents> tangents) {
  /** The thresholds of noise in a fit are set for runs that are at least as accurate as this. */
  private static final double TOLERANCE = 1e-9;

  /** A system, and formulas that give so many numbers for each counted column, column by column. */
  record Solver(Dynamics dynamics, Formulas columns, int layers) {}

  /**
   * The system that reads each column and its change.
   *
   * @param startSlopes for each varied name, the derivatives of the starts that read it
   */
  record Tangents(
      ForwardSensitivity sensitivity, Solver solver, Map<String, DerivedStarts> startSlopes) {}

  /** For these counted names and these unknowns. */
  static Solvers of(Study study, List<String> names, List<Variation> unknowns, long budget) {
    Dynamics dynamics =
        new Dynamics(study.model(), new Accuracy(Math.min(TOLERANCE, study.tolerance()), budget));
    List<Expr> columns = formulas(study, names);
    Solver plain = new Solver(dynamics, Formulas.of(dynamics.model().inputs(), columns), 1);
    List<String> varied =
        unknowns.stream()
            .filter(each -> each.index() >= 0)
            .map(Variation::name)
            .distinct()
            .toList();
    return new Solvers(
        names,
        plain,
        ForwardSensitivity.applies(dynamics.model(), varied)
            ? new Lazy<>(() -> tangents(dynamics, columns, varied, unknowns))
            : null);
  }

  private static Tangents tangents(
      Dynamics dynamics, List<Expr> columns, List<String> varied, List<Variation> unknowns) {
    ForwardSensitivity sensitivity = new ForwardSensitivity(dynamics.model(), varied);
    List<Expr> both =
        columns.stream().flatMap(column -> Stream.of(column, sensitivity.change(column))).toList();
    Solver extended =
        new Solver(
            dynamics.of(sensitivity.model()), Formulas.of(sensitivity.model().inputs(), both), 2);
    Map<String, DerivedStarts> slopes = new HashMap<>();
    unknowns.forEach(each -> slopes.put(each.name(), each.followers().slopes(each.name())));
    return new Tangents(sensitivity, extended, slopes);
  }

  /** Those of some species and outputs, as they read before the pulses of an instant. */
  static List<Expr> formulas(Study study, List<String> names) {
    Map<String, Expr> outputs = new HashMap<>();
    study
        .outputs()
        .forEach(
            output ->
                outputs.put(
                    output.name(), output.atPulses().substitute(Map.of(Output.TURN, Expr.ZERO))));
    return Batches.map(names, name -> outputs.getOrDefault(name, Expr.symbol(name)));
  }

  /** Whether a small change of the unknowns may make a fitted value jump. */
  boolean mayJump() {
    return tangents == null
        || tangents.get().sensitivity.pulsesMove()
        || plain.dynamics.model().pulses().stream().anyMatch(pulse -> pulse.inspection() != null);
  }

  /** The best method that the model allows. */
  Predictor.Method method() {
    return tangents == null ? Predictor.Method.DIFFERENCES : Predictor.Method.TANGENT;
  }
}
