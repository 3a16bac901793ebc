package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The dense output of order 7 of {@link DormandPrince853}, which takes four more slopes (Hairer,
 * Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.10).
 */
final class DenseCoefficients {
  /** Of all sixteen stages. */
  static final double[] NODES =
      DoubleStream.concat(DormandPrince853.nodes(), DoubleStream.of(1, 0.1, 0.2, 7.0 / 9))
          .toArray();

  /** The stage at the step's end, the first of the four. */
  private static final int END = 12;

  private static final double[][] COUPLING = {
    {
      5.6167502283047954e-2,
      0,
      0,
      0,
      0,
      0,
      2.5350021021662483e-1,
      -2.462390374708025e-1,
      -1.2419142326381637e-1,
      1.5329179827876568e-1,
      8.20105229563469e-3,
      7.567897660545699e-3,
      -8.298e-3
    },
    {
      3.183464816350214e-2,
      0,
      0,
      0,
      0,
      2.8300909672366776e-2,
      5.3541988307438566e-2,
      -5.492374857139099e-2,
      0,
      0,
      -1.0834732869724932e-4,
      3.825710908356584e-4,
      -3.4046500868740456e-4,
      1.413124436746325e-1
    },
    {
      -4.2889630158379194e-1,
      0,
      0,
      0,
      0,
      -4.697621415361164,
      7.683421196062599,
      4.06898981839711,
      3.567271874552811e-1,
      0,
      0,
      0,
      -1.3990241651590145e-3,
      2.9475147891527724,
      -9.15095847217987
    }
  };

  private static final double[][] WEIGHTS = {
    {
      -8.428938276109013,
      0,
      0,
      0,
      0,
      0.5667149535193777,
      -3.0689499459498917,
      2.38466765651207,
      2.117034582445028,
      -0.871391583777973,
      2.2404374302607883,
      0.6315787787694688,
      -0.08899033645133331,
      18.148505520854727,
      -9.194632392478356,
      -4.436036387594894
    },
    {
      10.427508642579134,
      0,
      0,
      0,
      0,
      242.28349177525817,
      165.20045171727028,
      -374.5467547226902,
      -22.113666853125306,
      7.733432668472264,
      -30.674084731089398,
      -9.332130526430229,
      15.697238121770845,
      -31.139403219565178,
      -9.35292435884448,
      35.81684148639408
    },
    {
      19.985053242002433,
      0,
      0,
      0,
      0,
      -387.0373087493518,
      -189.17813819516758,
      527.8081592054236,
      -11.57390253995963,
      6.8812326946963,
      -1.0006050966910838,
      0.7777137798053443,
      -2.778205752353508,
      -60.19669523126412,
      84.32040550667716,
      11.99229113618279
    },
    {
      -25.69393346270375,
      0,
      0,
      0,
      0,
      -154.18974869023643,
      -231.5293791760455,
      357.6391179106141,
      93.40532418362432,
      -37.45832313645163,
      104.0996495089623,
      29.8402934266605,
      -43.53345659001114,
      96.32455395918828,
      -39.17726167561544,
      -149.72683625798564
    }
  };

  /** The sum that comes before each of the four stages. */
  private static final PlaneSums SUMS = new PlaneSums(NODES.length, DenseCoefficients::sums);

  private DenseCoefficients() {}

  /** The whole step, once the four stages and the polynomials have been added to its calls. */
  static Kernel added(StagePrograms.Calls calls, RegimeEquations equations, StepCompiler compiler) {
    List<Routine> sums = SUMS.compile(compiler);
    for (int k = 0; k < sums.size(); k++) {
      calls.addStage(END + k, NODES[END + k], sums.get(k));
    }
    Program polynomials = new Program();
    for (int of = 0; of < equations.polynomials.size(); of++) {
      polynomials.set(
          equations.polynomials.get(of),
          of(equations.layout, equations.system.extended.stored.get(of)));
    }
    calls.sequence.add(compiler.compile(polynomials));
    return calls.sequence.join();
  }

  private static List<Program> sums() {
    List<Program> sums = new ArrayList<>();
    sums.add(new Program().set(new Row(Layout.STAGES + END), Layout.read(Layout.PROPOSED)));
    for (double[] weights : COUPLING) {
      sums.add(
          new Program()
              .set(
                  new Row(Layout.STAGES + weights.length),
                  PlaneSums.sum(weights, Layout.read(Layout.CURRENT))));
    }
    return sums;
  }

  /** A variable's {@link Interpolant} over the step, once all stages are known. */
  private static List<Expr> of(Layout layout, int variable) {
    Expr start = layout.read(Layout.CURRENT, variable);
    Expr change = layout.read(Layout.PROPOSED, variable).minus(start);
    Expr first = layout.read(Layout.STAGES, variable);
    Expr last = layout.read(Layout.STAGES + END, variable);
    List<Expr> all =
        new ArrayList<>(
            List.of(start, change, first.minus(change), change.times(2).minus(first.plus(last))));
    for (double[] weights : WEIGHTS) {
      Expr sum = Expr.ZERO;
      for (int stage = 0; stage < weights.length; stage++) {
        sum = layout.read(Layout.STAGES + stage, variable).fma(Expr.number(weights[stage]), sum);
      }
      all.add(sum);
    }
    return all;
  }
}
