package dev.strobe.engine.solver;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.delay.DelayedSeries;
import dev.strobe.engine.solver.delay.MethodOfSteps;
import dev.strobe.engine.solver.jumps.DirectMethod;
import dev.strobe.engine.solver.jumps.Hazard;
import dev.strobe.engine.solver.jumps.PulseDraws;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.noise.BrownianMotions;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.rounding.Balance;
import dev.strobe.engine.solver.rounding.Complement;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import dev.strobe.engine.solver.system.Tangent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that a model needs. They depend on the model alone, so every worker chooses the same.
 * Each is written into the model that those before it have left, and works around their steps.
 */
final class Inputs {
  final ExtendedModel extended;
  final SolverInput[] all;
  final @Nullable MethodOfSteps history;

  Inputs(Model written, Extras extras) {
    extended = new ExtendedModel(written);
    List<SolverInput> found = new ArrayList<>();
    RandomRuns runs = written.chance() == null ? null : new RandomRuns(extended);
    history = Delays.areIn(written) ? new MethodOfSteps(extended) : null;
    if (history != null) {
      found.add(history);
    }
    found.addAll(DelayedSeries.in(extended));
    if (runs != null) {
      found.addAll(PulseDraws.in(extended, runs));
      found.addAll(DirectMethod.in(extended, runs));
      found.addAll(Hazard.in(extended, runs));
      found.addAll(BrownianMotions.in(extended, runs, written));
    }
    if (extras.tangent() == Tangent.NONE) {
      found.addAll(Complement.in(extended));
      found.addAll(Balance.in(extended));
    }
    all = found.toArray(SolverInput[]::new);
  }

  /** A scheme's step with the inputs around it. */
  Scheme.Plan plan(Scheme scheme, RegimeEquations equations) {
    Scheme.Plan plan = scheme.plan(equations, decision -> amended(decision, equations));
    for (SolverInput input : all) {
      plan = input.around(plan, equations);
    }
    Layout layout = equations.layout;
    if (layout.limit < 0) {
      return plan;
    }
    Scheme.Plan held = plan;
    Expr never = Expr.number(Double.POSITIVE_INFINITY);
    Program free = new Program().set(new Row(layout.limit), never).set(new Row(layout.call), never);
    return new Scheme.Plan(
        held.cost(),
        compiler -> Stepper.Around.after(compiler.compile(free), held.stepper().apply(compiler)));
  }

  private Program amended(Program decision, RegimeEquations equations) {
    Program amended = decision;
    for (SolverInput input : all) {
      amended = input.amended(amended, equations);
    }
    return amended;
  }
}
