package dev.strobe.engine.dynamics.equilibrium;

import dev.strobe.engine.dynamics.equilibrium.CharacteristicRoots.Feedback;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldVector;

/**
 * Counts the characteristic roots to the right of a line, by Nyquist's criterion: those without the
 * feedbacks, and the turns of det(I - G) along the line, where G is the feedbacks' loop gain.
 *
 * <p>Where the gain is below 1 the determinant cannot turn, so long steps pass over it. The work
 * thus grows with the number of roots, and not with the fastest rate times the delay.
 */
final class NyquistCount {
  /** The first rounds give up early, since a line that is far too low still yields good starts. */
  private static final int FIRST_LOOKS = 1000;

  private static final int MOST_LOOKS = 64_000;
  private static final int STARTS = 48;

  /**
   * The determinant at a point of the line.
   *
   * @param slack by how much the gain is below 1; not positive if it is not
   * @param phase the determinant's argument, without any turn, if there is slack
   */
  private record Look(Complex at, Complex value, double slack, double phase) {}

  private final CharacteristicRoots equation;
  private final List<Look> looks = new ArrayList<>();
  private final long roots;

  NyquistCount(
      CharacteristicRoots equation, double line, List<Complex> known, int round, ReplayLog replay) {
    this.equation = equation;
    List<Complex> poles = Eigenvalues.of(equation.present());
    double delays = equation.feedbacks().stream().mapToDouble(Feedback::delay).sum();
    double reach = 2 * equation.bound(line) + Math.abs(line);
    Look now = look(new Complex(line));
    double step = 1 / delays;
    double turned = 0;
    int left = Math.min(MOST_LOOKS, FIRST_LOOKS << round);
    for (; left > 0 && now.at.getImaginary() < reach; left--) {
      replay.spend(equation.cost());
      Look next = look(now.at.add(new Complex(0, step)));
      Complex ratio = next.value.divide(now.value);
      double room = distance(now.at, poles) / 2;
      boolean quiet = next.slack > 0 && step <= room * Math.sqrt(now.slack);
      boolean followed =
          step * delays <= 1
              && step <= Math.min(room, distance(now.at, known) / 2)
              && ratio.subtract(1).norm() < 0.5;
      if (quiet || followed) {
        turned += quiet ? next.phase - now.phase : ratio.getArgument();
        now = next;
        if (!quiet
            && (looks.isEmpty()
                || now.at.subtract(looks.get(looks.size() - 1).at).norm() * delays > 1)) {
          looks.add(now);
        }
      }
      step *= quiet || followed ? 1.5 : 0.5;
    }
    long open = poles.stream().filter(pole -> pole.getReal() > line).count();
    roots = left > 0 && now.slack > 0 ? open + Math.round((now.phase - turned) / Math.PI) : -1;
  }

  /** -1 if it would take too long to tell. */
  long roots() {
    return roots;
  }

  /** The points of the line with the greatest gain, beside which the rightmost roots lie. */
  List<Complex> starts() {
    return looks.stream()
        .sorted(Comparator.comparingDouble(Look::slack))
        .limit(STARTS)
        .map(Look::at)
        .toList();
  }

  private static double distance(Complex from, List<Complex> others) {
    return others.stream()
        .mapToDouble(other -> from.subtract(other).norm())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** If I - |G| has positive pivots, those of I - G have positive real parts (Ostrowski). */
  private Look look(Complex at) {
    List<Feedback> feedbacks = equation.feedbacks();
    int m = feedbacks.size();
    FieldDecompositionSolver<Complex> solver =
        new FieldLUDecomposition<>(equation.shifted(at)).getSolver();
    if (!solver.isNonSingular()) {
      return new Look(at, Complex.NaN, Double.NaN, 0);
    }
    Complex[][] gain = new Complex[m][m];
    double[][] size = new double[m][m];
    for (int k = 0; k < m; k++) {
      FieldVector<Complex> response =
          solver.solve(
              new ArrayFieldVector<>(ComplexUtils.convertToComplex(feedbacks.get(k).effects())));
      Complex echo = at.multiply(-feedbacks.get(k).delay()).exp();
      for (int i = 0; i < m; i++) {
        gain[i][k] = response.getEntry(feedbacks.get(i).species()).multiply(echo);
        size[i][k] = gain[i][k].norm();
      }
    }
    Look look = new Look(at, Complex.ONE, 1, 0);
    for (int k = 0; k < m; k++) {
      Complex pivot = Complex.ONE.subtract(gain[k][k]);
      double slack = look.slack > 0 ? Math.min(look.slack, 1 - size[k][k]) : look.slack;
      look = new Look(at, look.value.multiply(pivot), slack, look.phase + pivot.getArgument());
      for (int i = k + 1; i < m; i++) {
        for (int j = k + 1; j < m; j++) {
          gain[i][j] = gain[i][j].add(gain[i][k].multiply(gain[k][j]).divide(pivot));
          size[i][j] += size[i][k] * size[k][j] / (1 - size[k][k]);
        }
      }
    }
    return look;
  }
}
