package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.method.StepCompiler;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The polynomials of a stiff step, through the ends of eight shorter ones. A long step can be right
 * at its end and say nothing of the way there. So by how much a polynomial misses the step's own
 * ends, where interpolation is worst, counts as an error of the step.
 */
final class SampledPolynomials {
  private final Program keep = new Program();
  private final Program shorten = new Program();
  private final List<Program> samples = new ArrayList<>();
  private final Program fit = new Program();

  SampledPolynomials(RegimeEquations equations, double errorWeight) {
    Layout layout = equations.layout;
    double tolerance = equations.system.accuracy.tolerance();
    double weight =
        Math.min(errorWeight, tolerance / Math.max(tolerance, equations.system.extended.roughness))
            / 2;
    Row whole = new Row(layout.reserve(1));
    keep.set(whole, Layout.read(layout.step));
    shorten.set(new Row(layout.step), whole.value().times(Program.ARGUMENT));
    Stream.generate(Program::new).limit(Interpolant.SIZE).forEach(samples::add);
    for (int of = 0; of < equations.polynomials.size(); of++) {
      int species = equations.system.extended.stored.get(of);
      Expr start = layout.read(Layout.CURRENT, species);
      Expr end = layout.read(Layout.PROPOSED, species);
      List<Row> rows = equations.polynomials.get(of);
      IntStream.range(0, rows.size()).forEach(k -> samples.get(k).set(rows.get(k), end));
      List<Expr> c = Interpolant.fit(rows.stream().map(Row::value).toList());
      Expr miss = c.get(0).minus(start).abs().plus(c.get(0).plus(c.get(1)).minus(end).abs());
      Row error = new Row(layout.row(EulerPrograms.ERROR, species));
      c.set(0, start);
      c.set(1, end.minus(start));
      fit.set(rows, c).set(error, miss.fma(Expr.number(weight), error.value().abs()));
    }
  }

  /** The whole step, from what sizes it and what adds the calls of a step that has its size. */
  Kernel compile(StepCompiler compiler, Routine sizing, Consumer<Sequence> sized) {
    Sequence calls = new Sequence();
    calls.add(sizing);
    calls.add(compiler.compile(keep));
    Routine share = compiler.compile(shorten);
    for (int k = 0; k <= samples.size(); k++) {
      boolean last = k == samples.size();
      calls.add(share, 0, last ? 1 : Interpolant.node(k));
      sized.accept(calls);
      calls.add(compiler.compile(last ? fit : samples.get(k)));
    }
    return calls.join();
  }
}
