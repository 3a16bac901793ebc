package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.solver.noise.RandomNumbers;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The parameters and starts that differ from run to run: the columns of {@code draws}, and the
 * formulas under {@code vary}. A run's values depend on its number and not on its point, so the
 * differences between the points of a sweep are paired.
 */
final class Uncertainty {
  /** A formula in the parameters and some standard random numbers, each with its stream. */
  private record Law(Variation input, Interval range, List<String> draws, Lazy<Formulas> formula) {}

  private final Study study;
  private final long seed;
  private final DrawsTable table;
  private final List<Law> laws = new ArrayList<>();

  /** The names that the formulas so far have read. */
  private final Set<String> read = new HashSet<>();

  Uncertainty(Study study, DrawsTable table, Field vary) {
    this.study = study;
    seed = study.seed();
    this.table = table;
    vary.entries().forEach(this::readLaw);
  }

  private void readLaw(String name, Field field) {
    if (!Variation.isInput(study, name, field)) {
      return;
    }
    if (table.has(name)) {
      field.fault(name + " is a column of draws too. Keep one of the two.");
    }
    if (read.contains(name)) {
      field.fault("a draw above reads " + name + " before it is drawn. Move this one up.");
    }
    Expr value;
    boolean isRange = field.isList() || field.isMap();
    if (isRange) {
      Variation range = Variation.readEnds(study, name, field);
      value =
          Draws.call("uniform", 0, List.of(Expr.number(range.low()), Expr.number(range.high())));
    } else {
      value = study.formulas().drawn(field);
    }
    if (value == null) {
      return;
    }
    // A sweep may move the centre of a draw, as in r: normal(r, 0.03).
    if (!isRange && !value.symbols().contains(name)) {
      Variation.refuseIfSwept(study, name, field);
    }
    read.addAll(value.symbols());
    List<String> draws = Draws.in(List.of(value));
    if (draws.isEmpty()) {
      field.fault(
          "it draws nothing. Give a range such as [0, 1], or a draw such as normal(1, 0.1).");
    }
    List<String> inputs =
        Stream.concat(study.model().parameters().stream(), draws.stream()).toList();
    laws.add(
        new Law(
            Variation.of(study, name),
            study.range(name),
            draws,
            new Lazy<>(() -> Formulas.of(inputs, List.of(value)))));
  }

  /** Whether runs differ by more than their rows of the table. */
  boolean drawsAnew() {
    return !laws.isEmpty();
  }

  /**
   * The point with the values of one of its runs. If a value is out of range, the start is NaN, so
   * that the run fails.
   */
  Point at(Point point, long run) {
    Point drawn = drawn(point, run);
    if (objection(drawn).isPresent()) {
      Arrays.fill(drawn.initial(), Double.NaN);
    }
    return drawn;
  }

  /** Why a run's values cannot be taken, if they cannot. */
  Optional<String> objection(Point point, long run) {
    return objection(drawn(point, run));
  }

  private Optional<String> objection(Point drawn) {
    for (Law law : laws) {
      String name = law.input.name();
      double value = law.input.valueAt(drawn);
      if (!law.range.contains(value)) {
        return Optional.of(
            "%s is drawn as %s, but %s. Draw it from a range, or from lognormal."
                .formatted(name, Words.number(value), law.range.demand()));
      }
    }
    return Optional.empty();
  }

  /** Each formula reads the values of the table's row, and of the formulas before it. */
  private Point drawn(Point point, long run) {
    Point drawn = table.at(point, run);
    for (Law law : laws) {
      long key = RandomRuns.key(seed, (double) run, RandomNumbers.of("#" + law.input.name()));
      double[] standard = new double[law.draws.size()];
      Arrays.setAll(
          standard, d -> RandomNumbers.draw(Draws.standardOf(law.draws.get(d)), key, d, false));
      double[] inputs = MathArrays.concatenate(drawn.parameters(), standard);
      drawn = law.input.at(drawn, law.formula.get().evaluate(inputs)[0]);
    }
    return drawn;
  }

  /** The names that are drawn at a point. */
  List<String> drawn(Point point) {
    return Stream.concat(table.names(point).stream(), laws.stream().map(law -> law.input.name()))
        .distinct()
        .toList();
  }
}
