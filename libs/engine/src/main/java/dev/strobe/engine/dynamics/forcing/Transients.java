package dev.strobe.engine.dynamics.forcing;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What a model does for a while only: pulses at listed times, and forcing that starts late, ends or
 * fades. The long run begins after them, and follows the <em>limiting model</em>, in which t has a
 * huge value wherever it stands outside a periodic term.
 */
public final class Transients {
  /** Stands for t outside periodic terms. */
  private static final Expr AGE = Expr.symbol("age of the run");

  private static final double FAR = 1e30;

  /** Ages at which the formulas must be near their limit; the first still tell odd from even. */
  private static final double[] LATE = {1_100_000_000_000.37, 2_300_000_000_001.81, 3.7e30};

  /** The share of its greatest size at which a passing term is over. */
  private static final double FADED = 1e-10;

  private static final int SAMPLES = 4;

  /**
   * When the long run begins.
   *
   * @param time infinite if the model has no limit
   * @param remainder the share of a fading term that is left then
   */
  public record Horizon(double time, double remainder) {
    static final Horizon NEVER = new Horizon(Double.POSITIVE_INFINITY, 1);
  }

  private final Model model;
  private final Model limit;
  private final Formulas dates;

  /**
   * The formulas at a state, a time within the periodic terms, and an age; null if none has an age.
   */
  private final @Nullable Formulas aged;

  /** The parts of them that depend on age alone. The long run begins after they last turn. */
  private final Formulas trends;

  public Transients(Model model) {
    this.model = model;
    List<Expr> listed = new ArrayList<>();
    List<Pulse> lasting = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.Times times && !times.times().isEmpty()) {
        listed.addAll(times.times());
        lasting.add(pulse.silenced());
      } else if (pulse.timing() instanceof Pulse.Phase phase && hasWindow(phase)) {
        listed.add(Objects.requireNonNullElse(phase.until(), phase.from()));
        Pulse.Phase always =
            new Pulse.Phase(phase.phase(), phase.every(), phase.period(), Expr.ZERO, null);
        lasting.add(
            pulse.ends()
                ? pulse.silenced()
                : new Pulse(pulse.name(), always, pulse.set(), pulse.inspection()));
      } else {
        lasting.add(pulse);
      }
    }
    double last = listed.stream().filter(Expr::isNumber).mapToDouble(Expr::value).max().orElse(-1);
    listed.removeIf(Expr::isNumber);
    listed.add(Expr.number(last));
    dates = Formulas.of(model.parameters(), listed);
    Model split = model.with(model.species(), model.equations(), lasting).rewritten(this::withAge);
    List<String> inputs = new ArrayList<>(model.parameters());
    inputs.add(AGE.name());
    trends = Formulas.of(inputs, trends(formulasOf(Delays.removed(split))));
    // A condition on age alone has fired for the last time when the long run begins.
    lasting = new ArrayList<>(split.pulses());
    lasting.replaceAll(
        p -> p.timing() instanceof Pulse.When when && isTrend(when.excess()) ? p.silenced() : p);
    split = split.with(split.species(), split.equations(), lasting);
    inputs.add(Expr.TIME.name());
    inputs.addAll(model.species());
    List<Expr> changing = changing(formulasOf(Delays.removed(split)));
    aged = changing.isEmpty() ? null : Formulas.of(inputs, changing);
    limit = split.rewritten(formula -> formula.substitute(Map.of(AGE, Expr.number(FAR))));
  }

  /** Whether a model has anything that passes. It costs no compilation to ask. */
  public static boolean areIn(Model model) {
    return model.pulses().stream()
            .anyMatch(p -> p.timing() instanceof Pulse.Times listed && !listed.times().isEmpty())
        || model.pulses().stream()
            .anyMatch(p -> p.timing() instanceof Pulse.Phase phase && hasWindow(phase))
        || formulasOf(model).stream().anyMatch(f -> !withAge(f, model).equals(f));
  }

  /** All that moves the species, by chance too. */
  private static List<Expr> formulasOf(Model model) {
    List<Expr> formulas = model.formulas();
    Chance chance = model.chance();
    if (chance != null) {
      chance.formulas().forEach(formula -> formulas.add(Draws.atMeans(formula)));
    }
    return formulas;
  }

  private static boolean hasWindow(Pulse.Phase phase) {
    return !phase.from().is(0) || phase.until() != null;
  }

  public Model limit() {
    return limit;
  }

  private Expr withAge(Expr formula) {
    return withAge(formula, model);
  }

  private static Expr withAge(Expr formula, Model model) {
    Set<Expr> timed = PeriodicTerms.timed(List.of(formula));
    return Expr.<Expr>fold(
            List.of(formula),
            (node, operands) ->
                node.equals(Expr.TIME)
                    ? AGE
                    : !timed.contains(node) || PeriodicTerms.frequencies(node, model) != null
                        ? node
                        : node.with(operands))
        .get(0);
  }

  private boolean isTrend(Expr node) {
    Set<String> symbols = node.symbols();
    return symbols.remove(AGE.name()) && model.parameters().containsAll(symbols);
  }

  private List<Expr> trends(List<Expr> formulas) {
    List<Expr> trends = new ArrayList<>();
    for (Expr node : Expr.readers(formulas, List.of(AGE))) {
      trends.add(node);
      if (node.op() == Op.IF_LESS || node.op() == Op.MIN || node.op() == Op.MAX) {
        trends.add(node.arg(0).minus(node.arg(1)));
      }
    }
    trends.removeIf(node -> !isTrend(node));
    return trends;
  }

  /** The formulas that change with age, and their thresholds, which few states would reveal. */
  private List<Expr> changing(List<Expr> formulas) {
    Set<Expr> readers = Expr.readers(formulas, List.of(AGE));
    List<Expr> changing = new ArrayList<>(formulas.stream().filter(readers::contains).toList());
    for (Expr node : readers) {
      if (node.op() == Op.IF_LESS && !isTrend(node.arg(0).minus(node.arg(1)))) {
        node.args().stream().limit(2).filter(readers::contains).forEach(changing::add);
      }
    }
    return changing;
  }

  /**
   * Finds when the long run begins at a point.
   *
   * @param sizes a positive typical value of each species
   * @param longestWait the longest time to wait for a term to fade
   */
  public Horizon horizon(double[] parameters, double[] sizes, double longestWait) {
    double listed = Arrays.stream(dates.evaluate(parameters)).max().orElseThrow();
    double time = Math.max(listed < 0 ? 0 : Math.nextUp(listed), lastTurn(parameters));
    Formulas formulas = aged;
    if (formulas == null) {
      return new Horizon(time, 0);
    }
    double[] far = sample(formulas, parameters, sizes, FAR);
    double[] greatest = new double[far.length];
    List<double[]> gaps = new ArrayList<>();
    double[] ages = ages();
    for (double age : ages) {
      double[] gap = gap(sample(formulas, parameters, sizes, age), far);
      Arrays.setAll(greatest, k -> Math.max(greatest[k], Double.isFinite(gap[k]) ? gap[k] : 0));
      gaps.add(gap);
    }
    for (double age : LATE) {
      double left = share(gap(sample(formulas, parameters, sizes, age), far), greatest);
      if (!(left <= (age < FAR ? 1e-4 : FADED))) {
        return Horizon.NEVER;
      }
    }
    double remainder = 0;
    for (int k = ages.length - 1; k >= 0; k--) {
      double left = share(gaps.get(k), greatest);
      if (ages[k] > Math.max(time, longestWait)) {
        remainder = Math.max(remainder, left);
      } else if (!(left <= FADED)) {
        return new Horizon(Math.max(time, 2 * ages[k]), remainder);
      }
    }
    return new Horizon(time, remainder);
  }

  /** Doubling from a billionth to a trillion, and never whole. */
  private static double[] ages() {
    return IntStream.range(-30, 40).mapToDouble(k -> Math.scalb(1.0137, k)).toArray();
  }

  /** A time after which no trend changes its sign; 0 if none ever does. */
  private double lastTurn(double[] parameters) {
    double[] inputs = Arrays.copyOf(parameters, parameters.length + 1);
    double[] before = trends.evaluate(inputs);
    double last = 0;
    for (double age : before.length == 0 ? new double[0] : ages()) {
      inputs[parameters.length] = age;
      double[] now = trends.evaluate(inputs);
      for (int k = 0; k < now.length; k++) {
        last = Math.signum(now[k]) * Math.signum(before[k]) < 0 ? 2 * age : last;
        before[k] = now[k] == 0 ? before[k] : now[k];
      }
    }
    return last;
  }

  private static double[] sample(
      Formulas formulas, double[] parameters, double[] sizes, double age) {
    Random random = new Random(1);
    DoubleStream.Builder values = DoubleStream.builder();
    int at = parameters.length;
    double[] inputs = Arrays.copyOf(parameters, at + 2 + sizes.length);
    inputs[at] = age;
    for (int k = 0; k < SAMPLES; k++) {
      inputs[at + 1] = 1000 * random.nextDouble();
      for (int i = 0; i < sizes.length; i++) {
        inputs[at + 2 + i] = sizes[i] * FastMath.pow(10, 2 * k * (random.nextDouble() - 0.5));
      }
      Arrays.stream(formulas.evaluate(inputs)).forEach(values);
    }
    return values.build().toArray();
  }

  /** How far values lie from their limits, beyond rounding. */
  private static double[] gap(double[] values, double[] far) {
    double[] gap = new double[far.length];
    for (int k = 0; k < gap.length; k++) {
      boolean undefined = Double.isNaN(values[k]) && Double.isNaN(far[k]);
      gap[k] = undefined ? 0 : Math.max(0, Math.abs(values[k] - far[k]) - 1e-14 * Math.abs(far[k]));
    }
    return gap;
  }

  private static double share(double[] gap, double[] greatest) {
    double share = 0;
    for (int k = 0; k < gap.length; k++) {
      share = Math.max(share, gap[k] == 0 ? 0 : gap[k] / greatest[k]);
    }
    return share;
  }
}
