package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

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
   * Whether all positive starts share their limit set: the system is affine, or each species keeps
   * to itself with an affine or logistic equation and affine pulses.
   */
  static boolean isNeedless(Dynamics dynamics) {
    return dynamics.derive(
            Proof.class,
            () -> new Proof(!dynamics.hasDelays() && hasOneAttractor(dynamics.model())))
        .holds;
  }

  private record Proof(boolean holds) {}

  private static boolean hasOneAttractor(Model model) {
    if (model.pulses().stream()
        .anyMatch(
            p -> p.timing() instanceof Pulse.When when && readsSpecies(when.excess(), model))) {
      return false;
    }
    boolean affine = true;
    boolean apart = true;
    for (int i = 0; i < model.species().size(); i++) {
      Expr own = model.speciesSymbols().get(i);
      List<Expr> formulas = new ArrayList<>(model.formulasOf(i));
      affine &= areAffine(formulas, model);
      apart &=
          formulas.stream()
              .allMatch(f -> !readsSpecies(f.substitute(Map.of(own, Expr.ONE)), model));
      formulas.set(
          0, Objects.requireNonNullElse(Quotient.of(formulas.get(0), own), formulas.get(0)));
      apart &= areAffine(formulas, model);
    }
    return affine || apart;
  }

  private static boolean readsSpecies(Expr formula, Model model) {
    return !Collections.disjoint(formula.symbols(), model.species());
  }

  private static boolean areAffine(List<Expr> formulas, Model model) {
    Set<Expr> varying = Expr.readers(formulas, model.speciesSymbols());
    return varying.stream()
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
    return Batches.inLockstep(
            replay,
            ApproachCheck[].class,
            first,
            each -> each.near || each.leg() == 0,
            open -> {
              List<Solution> runs =
                  dynamics.advance(
                      open.stream()
                          .map(each -> each.goal.trip().from(each.run).lasting(each.leg()))
                          .toList(),
                      replay);
              return Batches.each(open, k -> open.get(k).after(dynamics, runs.get(k)));
            })
        .stream()
        .map(ApproachCheck::near)
        .toList();
  }

  private double leg() {
    return Lengths.approach(goal.trip().duration(), goal.memory(), elapsed, steps);
  }

  private ApproachCheck after(Dynamics dynamics, Solution solution) {
    State now = solution.state();
    State end = goal.trip().start();

    boolean arrived = solution.failure() == null;
    for (int i = 0; i < now.size(); i++) {
      arrived &=
          (dynamics.model().holders() >>> i & 1) != 0
              ? Math.abs(now.value(i) - end.value(i))
                  < Tolerances.APPROACHED * Magnitudes.of(dynamics).at(goal.trip())[i]
              : end.sign(i) == 0
                  ? now.sign(i) == 0 || now.log(i) < first.log(i) - FALLEN
                  : now.sign(i) == end.sign(i)
                      && Math.abs(now.log(i) - end.log(i)) < Tolerances.APPROACHED;
    }
    return new ApproachCheck(
        first,
        now,
        goal,
        solution.failure() == null ? elapsed + leg() : Double.POSITIVE_INFINITY,
        steps + solution.steps(),
        arrived);
  }
}
