package dev.strobe.engine.solver.method;

import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Runge-Kutta method of order 8 with error estimates of orders 5 and 3, at 12 slopes a step
 * (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.10). Its
 * polynomials have order 7, and take four more slopes.
 */
public final class DormandPrince853 implements Scheme, ErrorEstimate {
  private static final int STAGES = 12;

  // Stages 1 and 2 are dead by the time that the error is estimated.
  private static final int FIFTH = Layout.STAGES + 1;
  private static final int THIRD = Layout.STAGES + 2;

  private static final double[] NODES = {
    0,
    0.05260015195876773,
    0.0789002279381516,
    0.1183503419072274,
    0.2816496580927726,
    1.0 / 3,
    0.25,
    4.0 / 13,
    127.0 / 195,
    0.6,
    6.0 / 7,
    1
  };

  private static final double[][] COUPLING = {
    {},
    {0.05260015195876773},
    {0.0197250569845379, 0.0591751709536137},
    {0.02958758547680685, 0, 0.08876275643042054},
    {0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792},
    {1.0 / 27, 0, 0, 0.17082860872947386, 0.12546768756682242},
    {0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125},
    {
      0.03709200011850479,
      0,
      0,
      0.17038392571223998,
      0.10726203044637328,
      -0.015319437748624402,
      0.008273789163814023
    },
    {
      0.6241109587160757,
      0,
      0,
      -3.3608926294469414,
      -0.868219346841726,
      27.59209969944671,
      20.154067550477894,
      -43.48988418106996
    },
    {
      0.47766253643826434,
      0,
      0,
      -2.4881146199716677,
      -0.590290826836843,
      21.230051448181193,
      15.279233632882423,
      -33.28821096898486,
      -0.020331201708508627
    },
    {
      -0.9371424300859873,
      0,
      0,
      5.186372428844064,
      1.0914373489967295,
      -8.149787010746927,
      -18.52006565999696,
      22.739487099350505,
      2.4936055526796523,
      -3.0467644718982196
    },
    {
      2.273310147516538,
      0,
      0,
      -10.53449546673725,
      -2.0008720582248625,
      -17.9589318631188,
      27.94888452941996,
      -2.8589982771350235,
      -8.87285693353063,
      12.360567175794303,
      0.6433927460157636
    }
  };

  private static final double[] WEIGHTS = {
    0.054293734116568765,
    0,
    0,
    0,
    0,
    4.450312892752409,
    1.8915178993145003,
    -5.801203960010585,
    0.3111643669578199,
    -0.1521609496625161,
    0.20136540080403034,
    0.04471061572777259
  };

  private static final double[] ERROR_5 = {
    0.01312004499419488,
    0,
    0,
    0,
    0,
    -1.2251564463762044,
    -0.4957589496572502,
    1.6643771824549864,
    -0.35032884874997366,
    0.3341791187130175,
    0.08192320648511571,
    -0.022355307863886294
  };

  private static final double[] ORDER_3 = {
    0.2440944881889764, 0, 0, 0, 0, 0, 0, 0, 0.7338466882816118, 0, 0, 0.022058823529411766
  };

  private static final PlaneSums SUMS = new PlaneSums(STAGES, DormandPrince853::sums);

  @Override
  public Plan plan(RegimeEquations equations, UnaryOperator<Program> amendment) {
    StagePrograms stages = new StagePrograms(equations);
    StepAcceptance acceptance = new StepAcceptance(equations, this, amendment);
    Program ends = equations.suppliedEnds();
    boolean dense = !equations.polynomials.isEmpty();
    long cost =
        planes(dense) * stages.cost() + 100L * equations.layout.variables + acceptance.cost();
    return new Plan(
        cost,
        compiler -> {
          StagePrograms.Calls calls = stages.begin(compiler);
          addStages(calls, compiler);
          calls.sequence.add(compiler.compile(ends));
          Kernel plain = calls.sequence.join();
          return new Stepper.Generated(
              dense ? DenseCoefficients.added(calls, equations, compiler) : plain,
              acceptance.compile(compiler),
              plain);
        });
  }

  /** How far through a step each stage lies. */
  static DoubleStream nodes() {
    return Arrays.stream(NODES);
  }

  /** Adds the stages, and the sums that propose the step's end and estimate its error. */
  private static void addStages(StagePrograms.Calls calls, StepCompiler compiler) {
    List<Routine> sums = SUMS.compile(compiler);
    calls.addStage(0, 0, PlaneSums.START.compile(compiler).get(0));
    for (int stage = 1; stage < STAGES; stage++) {
      calls.addStage(stage, NODES[stage], sums.get(stage - 1));
    }
    sums.subList(STAGES - 1, sums.size()).forEach(calls.sequence::add);
  }

  @Override
  public int planes(boolean polynomials) {
    return polynomials ? DenseCoefficients.NODES.length : STAGES;
  }

  @Override
  public int order() {
    return 8;
  }

  /** Those of the stages that are accurate enough to tell how a variable moved. */
  @Override
  public List<Integer> slopePlanes() {
    return IntStream.range(0, STAGES)
        .filter(k -> WEIGHTS[k] != 0)
        .mapToObj(DormandPrince853::plane)
        .toList();
  }

  @Override
  public Expr errorSquared(IntFunction<Expr> squares) {
    Expr fifth = squares.apply(FIFTH);
    Expr third = squares.apply(THIRD);
    return fifth.times(fifth).over(third.fma(number(0.01), fifth).plus(1e-300));
  }

  /** The sum that comes before each stage but the first, and last those that end the step. */
  private static List<Program> sums() {
    Expr current = read(Layout.CURRENT);
    List<Program> programs = new ArrayList<>();
    for (int stage = 1; stage < STAGES; stage++) {
      programs.add(
          new Program().set(new Row(plane(stage)), PlaneSums.sum(COUPLING[stage], current)));
    }
    Expr change = PlaneSums.sum(WEIGHTS, ZERO);
    programs.add(
        new Program()
            .set(new Row(Layout.PROPOSED), current.plus(change))
            .set(new Row(THIRD), PlaneSums.sum(ORDER_3, ZERO).minus(change)));
    // In one loop with the others, its weights would not fit into 16 registers.
    programs.add(new Program().set(new Row(FIFTH), PlaneSums.sum(ERROR_5, ZERO)));
    return programs;
  }

  private static int plane(int stage) {
    return Layout.STAGES + stage;
  }
}
