package dev.strobe.engine.solver.noise;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the level of the cells over which a {@link BrownianPath} is taken as straight. */
final class NoiseGrid {
  /**
   * The unit of a model without a period. Any power of two that no cell needs to exceed would do.
   */
  private static final double LONGEST = 0x1p30;

  /** A cell is at most this share of the fastest process, of a period, and of the run. */
  private static final double OF_PROCESS = 1.0 / 16;

  private static final double OF_PERIOD = 1.0 / 16;
  private static final double OF_RUN = 1.0 / 128;

  /** A very fast process is solved within the cells, and shortens them by no more than this. */
  private static final int MOST_FOR_PROCESS = 8;

  /** Rates between two species count in models of up to so many. */
  private static final int MOST_PAIRED = 8;

  private final double length;
  private final Formulas rates;

  /** For each threshold and root: the variance of the distance from it, over its square. */
  private final @Nullable Formulas nearness;

  NoiseGrid(Model model, Chance chance) {
    length = chance.length();
    rates = Formulas.of(model.inputs(), chance.hasNoise() ? rates(model, chance) : List.of());
    List<Expr> barriers = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when) {
        barriers.add(when.excess());
      }
    }
    chance
        .sources()
        .forEach(
            source -> Stratonovich.roots(source, model).forEach(root -> barriers.add(root.arg(0))));
    barriers.removeIf(barrier -> chance.variance(barrier).is(0));
    barriers.replaceAll(barrier -> chance.variance(barrier).over(barrier.times(barrier)));
    nearness = barriers.isEmpty() ? null : Formulas.of(model.inputs(), barriers);
  }

  private static List<Expr> rates(Model model, Chance chance) {
    List<String> species = model.species();
    List<Expr> rates = new ArrayList<>();
    for (int i = 0; i < species.size(); i++) {
      for (int j = species.size() <= MOST_PAIRED ? 0 : i; j <= i; j++) {
        Expr there = Derivative.of(model.equations().get(i), species.get(j));
        Expr back = Derivative.of(model.equations().get(j), species.get(i));
        rates.add(Functions.sqrt(there.times(back).abs()));
      }
    }
    for (Chance.Source source : chance.sources()) {
      source
          .strengths()
          .forEach(
              (name, strength) -> rates.add(Derivative.of(strength, name).pow(Expr.number(2))));
    }
    return rates;
  }

  /** The length of the cells of level 0. */
  static double unit(double period) {
    return Double.isFinite(period) ? period : LONGEST;
  }

  /** The usual level of a point, from its {@link Model#inputs} at the start. */
  int level(double period, double[] start) {
    double longest = Math.min(OF_PERIOD * period, OF_RUN * length);
    double fastest = Arrays.stream(rates.evaluate(start)).filter(Double::isFinite).max().orElse(0);
    double wanted = Math.min(longest, OF_PROCESS / fastest);
    if (Double.isFinite(longest)) {
      wanted = Math.max(wanted, Math.scalb(longest, -MOST_FOR_PROCESS));
    } else if (fastest == 0) {
      wanted = OF_PROCESS;
    }
    return Math.max(4, Math.min(80, Math.getExponent(Math.nextDown(unit(period) / wanted)) + 1));
  }

  boolean hasBarriers() {
    return nearness != null;
  }

  /**
   * The longest cell within which the path will hardly touch a barrier: it is four deviations off.
   */
  double longestSafe(double[] now) {
    double nearest = 0;
    for (double value : Objects.requireNonNull(nearness).evaluate(now)) {
      nearest = value > nearest ? value : nearest;
    }
    return 1 / (16 * nearest);
  }
}
