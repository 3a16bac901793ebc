package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.dynamics.SpeciesSets.has;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.ResidentShooting;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The second opinion on which orbit a start leads to. Newton's method may close one of several, so
 * a plain run from the start has to come near it, unless the formulas prove that there is only one.
 *
 * @param first the start
 * @param run where the run stands
 * @param elapsed the time that it has run, in so many steps
 */
record ApproachCheck(State first, State run, Host goal, double elapsed, long steps, boolean near) {
  /** By so many e-folds a species that is absent from the orbit must have fallen. */
  private static final double FALLEN = 3;

  /**
   * Whether all positive starts share their limit set: some species form an affine system, and each
   * other reads only these and itself, with an affine or logistic equation and affine pulses.
   */
  static boolean isNeedless(Dynamics dynamics) {
    return ResidentShooting.appliesTo(dynamics)
        && dynamics.derive(Proof.class, () -> new Proof(hasOneAttractor(dynamics.model()))).holds;
  }

  private record Proof(boolean holds) {}

  private static boolean hasOneAttractor(Model model) {
    List<Expr> all = model.speciesSymbols();
    List<Expr> affine = new ArrayList<>(all);
    for (int round = 0; round < all.size(); round++) {
      List<Expr> others = all.stream().filter(each -> !affine.contains(each)).toList();
      affine.removeIf(each -> !isAffine(model.formulasOf(all.indexOf(each)), all, others));
    }
    for (Expr own : all.stream().filter(each -> !affine.contains(each)).toList()) {
      List<Expr> formulas = new ArrayList<>(model.formulasOf(all.indexOf(own)));
      formulas.set(
          0, Objects.requireNonNullElse(Quotient.of(formulas.get(0), own), formulas.get(0)));
      if (!isAffine(
          formulas,
          List.of(own),
          all.stream().filter(each -> !affine.contains(each) && !each.equals(own)).toList())) {
        return false;
      }
    }
    return true;
  }

  /** Whether formulas are affine in some species, and read none of some others. */
  private static boolean isAffine(List<Expr> formulas, List<Expr> in, List<Expr> without) {
    Set<Expr> varying = Expr.readers(formulas, in);
    return Expr.readers(formulas, without).isEmpty()
        && varying.stream()
            .allMatch(
                node ->
                    switch (node.op()) {
                      case SYMBOL, ADD, SUB, NEG -> true;
                      case MUL -> !varying.containsAll(node.args());
                      case DIV -> !varying.contains(node.arg(1));
                      case IF_LESS -> Collections.disjoint(varying, node.args().subList(0, 2));
                      default -> false;
                    });
  }

  /** For each start, whether its run comes near the orbit. */
  static List<Boolean> of(
      Dynamics dynamics, List<Orbit> starts, List<Host> goals, ReplayLog replay) {
    List<ApproachCheck> first =
        Batches.each(
            starts,
            k ->
                new ApproachCheck(
                    starts.get(k).start(), starts.get(k).start(), goals.get(k), 0, 0, false));
    UnaryOperator<List<ApproachCheck>> onward =
        open -> {
          List<Solution> runs = dynamics.advance(map(open, ApproachCheck::leg), replay);
          return Batches.each(open, k -> open.get(k).after(dynamics, runs.get(k)));
        };
    return map(
        Batches.inLockstep(replay, ApproachCheck[].class, first, ApproachCheck::isOver, onward),
        ApproachCheck::near);
  }

  private Orbit leg() {
    Orbit trip = goal.trip().from(run);
    return trip.lasting(Lengths.approach(trip.duration(), goal.memory(), elapsed, steps));
  }

  private boolean isOver() {
    return near || leg().duration() == 0;
  }

  private ApproachCheck after(Dynamics dynamics, Solution solution) {
    State now = solution.state();
    boolean sound = solution.failure() == null;
    boolean arrived =
        sound && IntStream.range(0, now.size()).allMatch(i -> isNear(dynamics, now, i));
    double time = sound ? elapsed + leg().duration() : Double.POSITIVE_INFINITY;
    return new ApproachCheck(first, now, goal, time, steps + solution.steps(), arrived);
  }

  private boolean isNear(Dynamics dynamics, State now, int i) {
    State end = goal.trip().start();
    if (!has(dynamics.species(), i)) {
      return Math.abs(now.value(i) - end.value(i))
          < Tolerances.APPROACHED * Magnitudes.of(dynamics).at(goal.trip())[i];
    }
    return end.sign(i) == 0
        ? now.sign(i) == 0 || now.log(i) < first.log(i) - FALLEN
        : now.sign(i) == end.sign(i) && Math.abs(now.log(i) - end.log(i)) < Tolerances.APPROACHED;
  }
}
