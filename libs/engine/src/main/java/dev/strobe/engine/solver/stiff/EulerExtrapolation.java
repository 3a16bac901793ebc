package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.method.ErrorEstimate;
import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.method.PlaneSums;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.StepAcceptance;
import dev.strobe.engine.solver.method.StepCompiler;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The linearly implicit Euler method, extrapolated to order 7 (Deuflhard's method; Hairer and
 * Wanner, Solving Ordinary Differential Equations II, section IV.9). A step is taken in 2, 3, 4, 6,
 * 8, 12 and 16 parts, which costs 51 slopes, one Jacobian and seven factorisations. It damps the
 * fastest modes altogether.
 *
 * <p>Its high order suits tolerances of 1e-9, at which Rosenbrock methods take many steps. And it
 * has that order with any matrix, so tangents and indicators need no second derivatives.
 */
public final class EulerExtrapolation implements Scheme {
  /** Consecutive numbers would cost a little less, but magnify rounding twenty times as much. */
  private static final int[] PARTS = {2, 3, 4, 6, 8, 12, 16};

  /** So many planes hold slopes from along the step. */
  private static final int SAMPLES = 8;

  private static final PlaneSums SUMS = new PlaneSums(3, EulerExtrapolation::sums);

  /** The compiled step, which pauses for Java to find the fast modes of a tangent. */
  record Steps(
      EulerPrograms programs,
      int lanesWithTangent,
      Kernel opening,
      Kernel proposing,
      @Nullable Kernel withPolynomials,
      Kernel judging)
      implements Stepper {
    StiffRows rows() {
      return programs.rows;
    }

    @Override
    public void propose(Workspace workspace) {
      if (withPolynomials != null) {
        workspace.run(withPolynomials);
        return;
      }
      workspace.run(opening);
      for (int lane = 0; lane < lanesWithTangent; lane++) {
        programs.fastModes.mark(workspace, lane);
      }
      workspace.run(proposing);
      for (int lane = 0; lane < lanesWithTangent; lane++) {
        programs.fastModes.amendError(workspace, lane);
      }
    }

    @Override
    public void judge(Workspace workspace) {
      workspace.run(judging);
    }

    @Override
    public void denseOutput(Workspace workspace) {
      workspace.run(opening);
      workspace.run(proposing);
    }
  }

  @Override
  public Plan plan(RegimeEquations equations, UnaryOperator<Program> amendment) {
    Layout layout = equations.layout;
    EulerPrograms programs = new EulerPrograms(equations);
    StepAcceptance acceptance = new StepAcceptance(equations, new Estimate(programs), amendment);
    Program ends = equations.suppliedEnds();
    SampledPolynomials sampled =
        equations.polynomials.isEmpty()
            ? null
            : new SampledPolynomials(equations, programs.errorWeight);
    Map<Program, Program> hoisted = new HashMap<>();
    Stream.of(
            programs.choose,
            programs.linearise,
            programs.euler,
            programs.quadratures,
            programs.jacobian)
        .forEach(program -> hoisted.put(program, equations.hoist(program)));
    long part =
        Stream.of(programs.euler, programs.quadratures, programs.jacobian)
                .mapToLong(program -> Objects.requireNonNull(hoisted.get(program)).operations())
                .sum()
            + (long) layout.columns * programs.column.operations();
    long cost =
        IntStream.of(PARTS).sum() * part
            + (long) PARTS.length * programs.factorise.operations()
            + acceptance.cost();
    return new Plan(
        cost * (sampled == null ? 1 : 1 + Interpolant.SIZE),
        compiler -> {
          Function<Program, Routine> compiled =
              program -> compiler.compile(hoisted.getOrDefault(program, program));
          Routine sizing = compiler.compile(new StepControl(layout).begin());
          List<Routine> linearising =
              List.of(
                  SUMS.compile(compiler).get(0),
                  compiled.apply(programs.choose),
                  compiled.apply(programs.linearise));
          Sequence opening = new Sequence();
          opening.add(sizing);
          linearising.forEach(opening::add);
          Sequence runs = runs(programs, compiled, compiler);
          runs.add(compiler.compile(ends));
          Kernel proposing = runs.join();
          Consumer<Sequence> sized =
              calls -> {
                linearising.forEach(calls::add);
                calls.add(proposing);
              };
          return new Steps(
              programs,
              layout.columns > 0 ? compiler.lanes : 0,
              opening.join(),
              proposing,
              sampled == null ? null : sampled.compile(compiler, sizing, sized),
              acceptance.compile(compiler));
        });
  }

  private static Sequence runs(
      EulerPrograms programs, Function<Program, Routine> compiled, StepCompiler compiler) {
    Routine factorise = compiled.apply(programs.factorise);
    Routine euler = compiled.apply(programs.euler);
    Routine quadratures = compiled.apply(programs.quadratures);
    Routine jacobian = compiled.apply(programs.jacobian);
    Routine column = compiled.apply(programs.column);
    Sequence calls = new Sequence();
    for (int run = 0; run < PARTS.length; run++) {
      int parts = PARTS[run];
      calls.add(factorise, 0, 1.0 / parts);
      for (int part = 0; part < parts; part++) {
        calls.add(euler);
        calls.add(quadratures, compiler.shift(part * SAMPLES / parts), 0);
        calls.add(jacobian, 0, weight(run, 0));
        compiler.addForColumns(calls, column, 0);
      }
      calls.add(SUMS.compile(compiler).get(1 + run));
    }
    calls.add(compiled.apply(programs.finish));
    compiler.addForColumns(calls, compiled.apply(programs.finishColumn), 0);
    return calls;
  }

  /** That of one run, in the polynomial through all runs from a first on, at a step of 0. */
  private static double weight(int run, int first) {
    double weight = run < first ? 0 : 1;
    for (int other = first; other < PARTS.length; other++) {
      weight *= other == run ? 1 : (double) PARTS[run] / (PARTS[run] - PARTS[other]);
    }
    return weight;
  }

  /**
   * What opens a step, and then what closes each run. The error is the share of the coarsest run.
   */
  private static List<Program> sums() {
    Row moved = new Row(EulerPrograms.MOVED);
    Row sum = new Row(EulerPrograms.SUM);
    Row error = new Row(EulerPrograms.ERROR);
    List<Program> sums = new ArrayList<>();
    sums.add(
        new Program()
            .set(new Row(Layout.PREVIOUS), Layout.read(Layout.CURRENT))
            .set(moved, Expr.ZERO)
            .set(sum, Expr.ZERO)
            .set(error, Expr.ZERO));
    for (int run = 0; run < PARTS.length; run++) {
      double weight = weight(run, 0);
      sums.add(
          new Program()
              .set(sum, moved.value().fma(Expr.number(weight), sum.value()))
              .set(error, moved.value().fma(Expr.number(weight - weight(run, 1)), error.value()))
              .set(moved, Expr.ZERO));
    }
    return sums;
  }

  /** As many as the explicit method has, whose rows it shares. */
  @Override
  public int planes(boolean polynomials) {
    return StiffRows.FAST_RATES + 1 - Layout.STAGES;
  }

  private record Estimate(EulerPrograms programs) implements ErrorEstimate {
    @Override
    public int order() {
      return PARTS.length;
    }

    @Override
    public Expr errorSquared(IntFunction<Expr> squares) {
      return squares.apply(EulerPrograms.ERROR);
    }

    @Override
    public List<Integer> slopePlanes() {
      return IntStream.range(0, SAMPLES).mapToObj(part -> EulerPrograms.SLOPES + part).toList();
    }

    @Override
    public Expr lasting(int species) {
      return programs.lasting(species);
    }
  }
}
