package dev.strobe.engine.solver.method;

import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.system.Hoisted;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.List;

/**
 * The programs that begin a step and evaluate its stages. A stage replaces the values in its plane
 * by the step times the slopes there. What is the same for all stages is computed once.
 */
public final class StagePrograms {
  private final Program begin;
  private final Program perStep;
  private final Program forcing;
  private final Program stage;
  private final Program column;
  private final int columns;

  public StagePrograms(RegimeEquations equations) {
    Layout layout = equations.layout;
    Program slope = equations.hoist(equations.slopes.state);
    List<Expr> constantInStep = equations.constants();
    constantInStep.addAll(List.of(read(layout.step), read(layout.time)));
    constantInStep.addAll(equations.symbols.inputs());
    Hoisted inStep = new Hoisted(layout, constantInStep);
    Program timed = inStep.from(slope);
    perStep = inStep.program();

    List<Expr> constantInStage = inStep.symbols();
    constantInStage.add(Program.ARGUMENT);
    Hoisted inStage = new Hoisted(layout, constantInStage);
    stage = inStage.from(timed);
    forcing = inStage.program();
    begin = new StepControl(layout).begin();
    column = equations.slopes.column;
    columns = layout.columns;
  }

  /** The operations of one stage. */
  public long cost() {
    return forcing.operations() + stage.operations() + (long) columns * column.operations();
  }

  /** A sequence that sizes the step, to which the method adds its stages. */
  public Calls begin(StepCompiler compiler) {
    return new Calls(compiler);
  }

  /** The calls of one step, in the order in which they are added. */
  public final class Calls {
    public final Sequence sequence = new Sequence();
    private final StepCompiler compiler;
    private final Routine ofTime;
    private final Routine ofState;
    private final Routine ofColumn;

    private Calls(StepCompiler compiler) {
      this.compiler = compiler;
      ofTime = compiler.compile(forcing);
      ofState = compiler.compile(stage);
      ofColumn = compiler.compile(column);
      sequence.add(compiler.compile(begin));
      sequence.add(compiler.compile(perStep));
    }

    /**
     * Adds a stage.
     *
     * @param index of its plane, counted from {@link Layout#STAGES}
     * @param node how far through the step it lies
     * @param sum fills the plane with the values at which the slopes are wanted
     */
    public void addStage(int index, double node, Routine sum) {
      // The forcing does not wait for the sum, so the processor overlaps the two.
      sequence.add(ofTime, 0, node);
      sequence.add(sum);

      sequence.add(ofState, compiler.shift(index), 0);
      compiler.addForColumns(sequence, ofColumn, compiler.shift(index));
    }
  }
}
