package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.communities.GeneratedModel.Treatment;
import dev.strobe.engine.properties.communities.GeneratedModel.Triggered;
import dev.strobe.engine.properties.inquiry.NoEvidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** A run of a generated model with Hipparchus's integrator and events. Time counts in strides. */
final class PlainRun {

  /** Less counts as 0, so that a product of two species cannot underflow. */
  private static final double LEAST = 1e-120;

  /** Less of x counts as 0 where a root takes it there in finite time. */
  private static final double LEAST_UNDER_ROOT = 1e-16;

  private final GeneratedModel model;
  private final RightHandSide field;
  private final DormandPrince853Integrator integrator;
  private final List<Jump> jumps = new ArrayList<>();
  private final boolean rooted;
  private final boolean closedSeason;
  private final double[] peaks;
  private double[] state;
  private double time;
  private long quarters;

  /** Starts after the pulses of a whole stride. Conditions that hold there fire. */
  PlainRun(GeneratedModel model, double[] start, int stride) {
    this.model = model;
    field = new RightHandSide(model);
    rooted = model.ratesHold("sqrt\\(x\\)");
    closedSeason = model.ratesHold("mod\\(");
    quarters = 4L * stride;
    time = stride * model.stride();
    peaks = new double[start.length];
    integrator = new DormandPrince853Integrator(1e-13, 1, 1e-140, 1e-9);
    integrator.setInitialStepSize(0.2);
    integrator.setMaxEvaluations(100_000);
    integrator.addStepHandler(step -> notePeaks(step.getCurrentState().getPrimaryState()));
    model.treatments().forEach(treatment -> jumps.add(new Jump(treatment)));
    for (Jump jump : jumps) {
      if (jump.condition != null) {
        stopWhereRising(at -> jump.margin(at.getPrimaryState()), () -> jump.held = false);
      }
    }
    if (model.rateSwitch() != null) {
      stopWhereRising(at -> field.leaving(at.getTime(), at.getPrimaryState()), () -> {});
    }
    if (rooted) {
      stopWhereRising(at -> LEAST_UNDER_ROOT - at.getPrimaryState()[0], () -> {});
    }
    moveTo(start);
  }

  double[] state() {
    return state.clone();
  }

  void moveTo(double[] values) {
    state = values.clone();
    fireConditions();
  }

  /** A run from another state at this time, whose conditions hold where this one's do. */
  PlainRun twin(double[] values) {
    PlainRun twin = new PlainRun(model, values, 0);
    twin.time = time;
    twin.quarters = quarters;
    for (int k = 0; k < jumps.size(); k++) {
      twin.jumps.get(k).held = jumps.get(k).held;
    }
    twin.moveTo(values);
    return twin;
  }

  /** Runs on, and returns the highest value of each species on the way. */
  double[] advance(double strides) {
    Arrays.fill(peaks, 0);
    double end = time + strides * model.stride();
    while (true) {
      long next = nextDate();
      double date = (double) next * model.stride() / 4;
      if (date > end + 1e-9) {
        flowTo(end);
        return peaks.clone();
      }
      flowTo(date);
      quarters = next;
      for (Jump jump : jumps) {
        if (jump.treatment.occasion().firesAt(next)) {
          jump.fire();
          fireConditions();
        }
      }
    }
  }

  /** The next quarter at which a pulse fires or the rates may jump. */
  private long nextDate() {
    for (long next = quarters + 1; ; next++) {
      boolean due = next % (closedSeason ? 2 : 4) == 0;
      for (Jump jump : jumps) {
        due |= jump.treatment.occasion().firesAt(next);
      }
      if (due) {
        return next;
      }
    }
  }

  private void flowTo(double end) {
    for (int events = 0; end - time > 1e-9; events++) {
      if (events > 200) {
        throw new NoEvidence("events pile up");
      }
      field.begin(time, end, state);
      try {
        ODEState reached = integrator.integrate(field, new ODEState(time, state), end);
        time = reached.getTime();
        state = reached.getPrimaryState();
      } catch (MathRuntimeException failure) {
        throw new NoEvidence("Hipparchus fails");
      }
      for (int i = 0; i < state.length; i++) {
        state[i] = state[i] <= (rooted && i == 0 ? LEAST_UNDER_ROOT : LEAST) ? 0 : state[i];
      }
      fireConditions();
    }
    time = end;
  }

  private void fireConditions() {
    for (boolean fired = true; fired; ) {
      fired = false;
      for (Jump jump : jumps) {
        boolean before = jump.held;
        jump.held = jump.condition != null && jump.margin(state) >= 0;
        if (jump.held && !before) {
          jump.fire();
          fired = true;
        }
      }
    }
  }

  private void notePeaks(double[] values) {
    Arrays.setAll(peaks, i -> Math.max(peaks[i], values[i]));
  }

  private void stopWhereRising(ToDoubleFunction<ODEStateAndDerivative> g, Runnable atEachRoot) {
    var solver = new BracketingNthOrderBrentSolver(0, 1e-12, 0, 5);
    integrator.addEventDetector(
        new ODEEventDetector() {
          @Override
          public AdaptableInterval getMaxCheckInterval() {
            return (at, forward) -> 0.02;
          }

          @Override
          public int getMaxIterationCount() {
            return 200;
          }

          @Override
          public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            return solver;
          }

          @Override
          public ODEEventHandler getHandler() {
            return (at, detector, rising) -> {
              atEachRoot.run();
              return rising ? Action.STOP : Action.CONTINUE;
            };
          }

          @Override
          public double g(ODEStateAndDerivative at) {
            return g.applyAsDouble(at);
          }
        });
  }

  /** A pulse of this run, and whether its condition held when last seen. */
  private final class Jump {
    private final Treatment treatment;
    private final ToDoubleFunction<double[]> condition;
    private final List<ToDoubleFunction<double[]>> values;
    private boolean held;

    Jump(Treatment treatment) {
      this.treatment = treatment;
      condition =
          treatment.occasion() instanceof Triggered when
              ? field.function(when.greater() + " - " + when.lesser())
              : null;
      values =
          model.species().stream()
              .map(name -> field.function(treatment.set().getOrDefault(name, name)))
              .toList();
    }

    double margin(double[] at) {
      return condition.applyAsDouble(field.variables(time, at));
    }

    void fire() {
      double[] before = field.variables(time, state);
      Arrays.setAll(state, i -> values.get(i).applyAsDouble(before));
    }
  }
}
