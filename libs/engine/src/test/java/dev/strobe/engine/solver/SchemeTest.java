package dev.strobe.engine.solver;

import static dev.strobe.engine.solver.system.Layout.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.solver.method.ErrorEstimate;
import dev.strobe.engine.solver.method.PlaneSums;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.StagePrograms;
import dev.strobe.engine.solver.method.StepAcceptance;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Accuracy;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A scheme that the solver has never heard of runs through its interface, and takes inputs. */
class SchemeTest {
  /** Heun's method, with Euler's for its error. */
  private static final class Heun implements Scheme, ErrorEstimate {
    private static final int ERROR = Layout.STAGES + 2;
    private static final PlaneSums SUMS =
        new PlaneSums(
            3,
            () ->
                List.of(
                    new Program()
                        .set(
                            new Row(Layout.STAGES + 1),
                            PlaneSums.sum(new double[] {1}, read(Layout.CURRENT))),
                    new Program()
                        .set(
                            new Row(Layout.PROPOSED),
                            PlaneSums.sum(new double[] {0.5, 0.5}, read(Layout.CURRENT)))
                        .set(new Row(ERROR), PlaneSums.sum(new double[] {-0.5, 0.5}, Expr.ZERO))));

    @Override
    public Plan plan(RegimeEquations equations, UnaryOperator<Program> amendment) {
      StagePrograms stages = new StagePrograms(equations);
      StepAcceptance acceptance = new StepAcceptance(equations, this, amendment);
      return new Plan(
          2 * stages.cost(),
          compiler -> {
            StagePrograms.Calls calls = stages.begin(compiler);
            calls.addStage(0, 0, PlaneSums.START.compile(compiler).get(0));
            calls.addStage(1, 1, SUMS.compile(compiler).get(0));
            calls.sequence.add(SUMS.compile(compiler).get(1));
            Kernel proposing = calls.sequence.join();
            return new Stepper.Generated(proposing, acceptance.compile(compiler), proposing);
          });
    }

    @Override
    public int planes(boolean polynomials) {
      return 3;
    }

    @Override
    public int order() {
      return 2;
    }

    @Override
    public Expr errorSquared(IntFunction<Expr> squares) {
      return squares.apply(ERROR);
    }

    @Override
    public List<Integer> slopePlanes() {
      return List.of(Layout.STAGES, Layout.STAGES + 1);
    }
  }

  @Test
  void itTakesNoiseDrawsAndRandomTimes() {
    Model model =
        StudyReader.read(
                """
                model:
                  equations: {x: -x, w: 0}
                  noise: {x: {v: 0.3*x}, w: {v: 1}}
                  pulses: [{name: storm, rate: 5*x, set: {x: "x*uniform(0.9, 0.9)"}}]
                initial: {x: 1, w: 0}
                run: {until: 2}
                """,
                new Faults())
            .model();
    Flow flow = new Flow(model, new Accuracy(1e-7, 1_000_000), Extras.NONE, new Heun(), null);
    Solution run = flow.start(new double[0], State.initial(1, 0), 2);
    flow.advance(List.of(run), Integer.MAX_VALUE);

    assertThat(run.fired(0)).isPositive();
    assertThat(run.state().log(0))
        .isCloseTo(
            -2 * 1.045 + 0.3 * run.state().value(1) + (double) run.fired(0) * Math.log(0.9),
            within(1e-6));
  }
}
