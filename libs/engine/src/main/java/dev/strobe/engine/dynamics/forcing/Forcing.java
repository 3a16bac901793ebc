package dev.strobe.engine.dynamics.forcing;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model's forcing period from its formulas: t may stand in sines, cosines and remainders of
 * linear functions of it. A term whose amplitude is 0 at a point does not count there.
 */
public final class Forcing {
  /** Forcing that takes more periods than this to repeat, and more seasons, is taken never to. */
  private static final int MOST_PERIODS = 1000;

  private static final int MOST_SEASONS = 32;

  /** Two rhythms in a ratio of larger whole numbers than this hardly feel each other's phase. */
  private static final int HARMONICS = 8;

  /** The frequencies, in cycles per unit of time, or null if t stands somewhere else too. */
  private record Frequencies(@Nullable Formulas frequencies) {}

  private final Model model;
  private final List<Expr> formulas = new ArrayList<>();
  private final List<Expr> amplitudes = new ArrayList<>();
  private final Formulas amplitudesAndPeriod;
  private final Map<BitSet, Frequencies> byVanished = new ConcurrentHashMap<>();

  /** For the pulses of the model's period, in every how-manyth they fire. */
  private final List<Expr> strides = new ArrayList<>();

  /** The frequencies of the pulses that have a period of their own. */
  private final List<Expr> ofPulses = new ArrayList<>();

  /**
   * Harmonics fall with this power of their number: 1 if pulses jump with t, 2 at other corners.
   */
  private final double decay;

  public Forcing(Model model) {
    this.model = model;
    formulas.addAll(model.equations());
    for (Pulse pulse : model.pulses()) {
      if (pulse.ends()) {
        continue;
      }
      formulas.addAll(pulse.set().values());
      if (pulse.timing() instanceof Pulse.When when) {
        formulas.add(when.excess());
      } else if (pulse.timing() instanceof Pulse.Phase phase) {
        Expr own = phase.period();
        if (own == null) {
          strides.add(phase.every());
        } else {
          ofPulses.add(Expr.ONE.over(own.times(phase.every())));
        }
      }
    }
    Chance chance = model.chance();
    formulas.addAll(chance == null ? List.of() : chance.formulas());
    formulas.replaceAll(this::withSwitchesAsAmplitudes);
    List<Expr> jumps = formulas.subList(model.equations().size(), formulas.size());
    decay = hasCorners(jumps) ? 1 : hasCorners(formulas) ? 2 : Double.POSITIVE_INFINITY;
    for (Expr node : PeriodicTerms.timed(formulas)) {
      if (node.op() == Op.MUL) {
        node.args().forEach(this::addAmplitudes);
      }
    }
    List<Expr> outputs = new ArrayList<>(amplitudes);
    Expr period = model.period();
    outputs.add(period == null ? Expr.number(Double.POSITIVE_INFINITY) : period);
    outputs.addAll(strides);
    amplitudesAndPeriod = Formulas.of(model.parameters(), outputs);
  }

  private static boolean hasCorners(List<Expr> formulas) {
    Set<Op> corners = Set.of(Op.IF_LESS, Op.FLOOR, Op.ABS, Op.MIN, Op.MAX, Op.SERIES);
    return PeriodicTerms.timed(formulas).stream().anyMatch(node -> corners.contains(node.op()));
  }

  /** A branch that the parameters rule out counts as a term with amplitude 0. */
  private Expr withSwitchesAsAmplitudes(Expr formula) {
    return Expr.<Expr>fold(
            List.of(formula),
            (node, operands) -> {
              if (node.op() != Op.IF_LESS || !model.isConstant(node.arg(0).minus(node.arg(1)))) {
                return node.with(operands);
              }
              Expr taken = node.arg(0).ifLess(node.arg(1), Expr.ONE, Expr.ZERO);
              return taken
                  .times(operands.get(2))
                  .plus(Expr.ONE.minus(taken).times(operands.get(3)));
            })
        .get(0);
  }

  private void addAmplitudes(Expr factor) {
    if (model.isConstant(factor)) {
      amplitudes.add(factor);
    } else if (factor.op() == Op.MUL) {
      factor.args().forEach(this::addAmplitudes);
    }
  }

  public ForcingPeriod at(double[] parameters) {
    double[] values = amplitudesAndPeriod.evaluate(parameters);
    BitSet vanished = new BitSet();
    for (int k = 0; k < amplitudes.size(); k++) {
      vanished.set(k, values[k] == 0);
    }
    double period = values[amplitudes.size()];
    long every = 0;
    for (int k = amplitudes.size() + 1; k < values.length; k++) {
      long stride = Math.max(1, Math.round(values[k]));
      every = Math.min(ArithmeticUtils.lcm(Math.max(every, 1), stride), Integer.MAX_VALUE);
    }
    Formulas periodicTerms = byVanished.computeIfAbsent(vanished, this::periodicTerms).frequencies;
    if (periodicTerms == null) {
      return new ForcingPeriod(
          ForcingPeriod.Kind.APERIODIC, period, 0, 0, 0, 0, new double[0], decay);
    }
    double[] signed = periodicTerms.evaluate(parameters);
    double[] frequencies =
        signed.length == 0
            ? signed
            : Arrays.stream(signed).map(Math::abs).filter(f -> f > 0).toArray();
    if (frequencies.length == 0 && every == 0) {
      return new ForcingPeriod(
          ForcingPeriod.Kind.AUTONOMOUS, period, 1, 0, 0, 0, frequencies, decay);
    }
    double slowest = frequencies.length == 0 ? 0 : 1 / StatUtils.min(frequencies);
    double samplingPeriod = model.period() != null ? period : slowest > 0 ? slowest : 1;
    long stride = Math.max(every, 1);
    double season = Math.max(stride * samplingPeriod, slowest);
    double most = Math.min(1 << 24, Math.max(MOST_PERIODS, MOST_SEASONS * season / samplingPeriod));
    long span = stride;
    for (double frequency : frequencies) {
      span *=
          span == 0
              ? 0
              : ForcingPeriod.denominator(frequency * samplingPeriod * span, most / span, 0);
    }
    double[] rhythms = Arrays.copyOf(frequencies, frequencies.length + (every == 0 ? 0 : 1));
    Arrays.fill(rhythms, frequencies.length, rhythms.length, 1 / (stride * period));
    double beat = 0;
    int locks = 0;
    for (int k = 0; k < rhythms.length; k++) {
      for (int other = 0; other < k; other++) {
        double drift = drift(rhythms[k], rhythms[other]);
        locks += drift == 0 ? 1 : 0;
        beat = drift == 0 ? beat : Math.max(beat, 1 / drift);
      }
    }
    return new ForcingPeriod(
        span > 0 ? ForcingPeriod.Kind.PERIODIC : ForcingPeriod.Kind.QUASI_PERIODIC,
        samplingPeriod,
        (int) span,
        season,
        beat,
        locks,
        frequencies,
        decay);
  }

  /** The least difference between a harmonic of one frequency and one of another. */
  private static double drift(double one, double other) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= HARMONICS; k++) {
      double nearest = Math.max(1, Math.min(HARMONICS, Math.rint(k * one / other)));
      least = Math.min(least, Math.abs(k * one - nearest * other));
    }
    return least <= HARMONICS * ForcingPeriod.ROUNDING * one ? 0 : least;
  }

  private Frequencies periodicTerms(BitSet vanished) {
    Map<Expr, Expr> zeros = new HashMap<>();
    vanished.stream().forEach(k -> zeros.put(amplitudes.get(k), Expr.ZERO));
    List<Expr> frequencies = new ArrayList<>(ofPulses);
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(Expr.substitute(formulas, zeros));
    while (!pending.isEmpty()) {
      Expr node = pending.pop();
      if (node.equals(Expr.TIME)) {
        return new Frequencies(null);
      }
      List<Expr> own = seen.add(node) ? PeriodicTerms.frequencies(node, model) : List.of();
      if (own == null) {
        pending.addAll(node.args());
      } else {
        own.stream().filter(frequency -> !frequency.is(0)).forEach(frequencies::add);
      }
    }
    return new Frequencies(Formulas.of(model.parameters(), frequencies));
  }
}
