package dev.strobe.engine.dynamics;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.numerics.NullSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Finds the weighted sums of species that neither the equations nor any pulse can change, such as
 * {@code S + I + R} in a closed population.
 *
 * <p>The weights are the {@link NullSpace} of the changes at sampled states.
 */
public final class ConservedTotals {
  private static final int SAMPLES = 160;

  /**
   * The decades over which samples are spread around the typical sizes. The narrow ones come first,
   * since they give the steadiest weights.
   */
  private static final double[] WIDTHS = {2, 2, 1, 6, 24, 120};

  /** How many times its error a change must be to count. Clear ones go first, as pivots. */
  private static final double[] CLEARANCES = {1e12, 1e10, 1e8, 1e6, 1e4, 16};

  /** A sample that has nothing more to tell. */
  private static final double[] SPENT = {};

  private final int n;

  /** For the equations and then for each pulse, each species' change and its rounding bound. */
  private final Formulas changes;

  /** For each further input, the values that it may take. */
  private final List<List<Double>> choices = new ArrayList<>();

  /** For each sample the factors of the typical sizes, then the time, then the choices. */
  private final double[][] samples = new double[SAMPLES][];

  private ConservedTotals(Model model) {
    n = model.species().size();
    List<String> inputs = new ArrayList<>(model.species());
    inputs.add(Expr.TIME.name());
    List<Expr> all = new ArrayList<>(model.equations());
    for (Pulse pulse : model.pulses()) {
      Map<Expr, Expr> amounts = new HashMap<>();
      if (pulse.timing() instanceof Pulse.Times listed) {
        for (String name : listed.amounts().keySet().stream().sorted().toList()) {
          amounts.put(
              Expr.symbol(name), choice(listed.amounts().getOrDefault(name, List.of()), inputs));
        }
      }
      for (String name : model.species()) {
        Expr after = pulse.set().get(name);
        all.add(after == null ? Expr.ZERO : after.substitute(amounts).minus(Expr.symbol(name)));
      }
    }
    all = withDatesAsChoices(RemovableSingularities.regular(all), model, inputs);
    inputs.addAll(model.parameters());
    List<Expr> rounded =
        inputs.stream().map(Expr::symbol).filter(s -> !s.equals(Expr.TIME)).toList();
    List<Expr> outputs = new ArrayList<>();
    all.forEach(
        change -> outputs.addAll(List.of(change, Derivative.roundingBound(change, rounded))));
    changes = Formulas.of(inputs, outputs);
    Random random = new Random(1);
    Arrays.setAll(samples, k -> sample(WIDTHS[k * WIDTHS.length / SAMPLES], random));
  }

  /**
   * A basis of the conserved totals at this point, one row of weights each, in reduced row echelon
   * form with exact zeros. A species that never changes is a total by itself.
   *
   * @param sizes a positive typical value of each species
   */
  public static double[][] of(Dynamics dynamics, double[] parameters, double[] sizes) {
    return dynamics
        .derive(ConservedTotals.class, () -> new ConservedTotals(dynamics.model()))
        .at(parameters, sizes);
  }

  private Expr choice(List<Double> values, List<String> inputs) {
    String name = "choice " + choices.size();
    choices.add(values.isEmpty() ? List.of(0.0) : values);
    inputs.add(name);
    return Expr.symbol(name);
  }

  /** Sampled times could miss a short season, so each condition on time is tried both ways. */
  private List<Expr> withDatesAsChoices(List<Expr> formulas, Model model, List<String> inputs) {
    Map<List<Expr>, Expr> sides = new HashMap<>();
    return Expr.fold(
        formulas,
        (node, operands) -> {
          if (node.op() == Op.SERIES) {
            // The same goes for the few days on which a measured series is at its extremes.
            DoubleSummaryStatistics extent = node.series().extent();
            double width = extent.getMax() - extent.getMin();
            return choice(
                IntStream.rangeClosed(0, 8).mapToObj(k -> extent.getMin() + k * width / 8).toList(),
                inputs);
          }
          if (node.op() == Op.IF_LESS) {
            Expr a = node.arg(0);
            Expr b = node.arg(1);
            Set<String> read = a.minus(b).symbols();
            if (read.contains(Expr.TIME.name()) && Collections.disjoint(read, model.species())) {
              Expr opposite = sides.get(List.of(b, a));
              Expr side =
                  opposite != null
                      ? opposite.negated()
                      : sides.computeIfAbsent(
                          List.of(a, b), key -> choice(List.of(-1.0, 1.0), inputs));
              return side.ifLess(Expr.ZERO, operands.get(2), operands.get(3));
            }
          }
          return node.with(operands);
        });
  }

  private double[] sample(double width, Random random) {
    double[] sample = new double[n + 1 + choices.size()];
    for (int i = 0; i < n; i++) {
      sample[i] = FastMath.pow(10, width * (random.nextDouble() - 0.5));
    }
    sample[n] = FastMath.pow(10, 12 * random.nextDouble() - 6);
    for (int c = 0; c < choices.size(); c++) {
      sample[n + 1 + c] = choices.get(c).get(random.nextInt(choices.get(c).size()));
    }
    return sample;
  }

  private double[][] at(double[] parameters, double[] sizes) {
    NullSpace totals = new NullSpace(n);
    double[][] sampled = new double[SAMPLES][];
    for (double clearance : CLEARANCES) {
      for (int k = 0; k < SAMPLES && !totals.isEmpty(); k++) {
        sampled[k] = sampled[k] != null ? sampled[k] : evaluate(samples[k], parameters, sizes);
        boolean spent = true;
        for (int from = 0; from < sampled[k].length; from += 2 * n) {
          spent &= totals.eliminate(sampled[k], from, k, clearance);
        }
        sampled[k] = spent ? SPENT : sampled[k];
      }
    }
    return totals.echelon();
  }

  private double[] evaluate(double[] sample, double[] parameters, double[] sizes) {
    double[] inputs = Arrays.copyOf(sample, sample.length + parameters.length);
    for (int i = 0; i < n; i++) {
      inputs[i] *= sizes[i];
    }
    System.arraycopy(parameters, 0, inputs, sample.length, parameters.length);
    return changes.evaluate(inputs);
  }
}
