package dev.strobe.engine.dynamics.gradient;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model together with its tangent equations for one change of the parameters and the start. The
 * change is given by further parameters, so the columns of a Jacobian are solutions of one system,
 * and step side by side. The solver's own tangent is square, and knows nothing of parameters.
 *
 * <p>Beside each species x stands x + dx, and not dx itself. The solver's error is relative, and
 * would otherwise ask for needlessly short steps where dx leaves 0. The equations are linear in dx
 * all the same, so the size of the change brings no error of truncation.
 *
 * <p>A pulse that the change makes later by dt adds (rate before - rate after) dt to the tangent.
 */
public final class ForwardSensitivity {
  /** The change, as a share of the size of what is changed. */
  public static final double SHARE = 1e-2;

  private static final String ENTRY = "#entry";

  /** By how much the change puts off the latest pulse, and when that pulse fired. */
  private static final Expr LATER = Expr.symbol("#later");

  private static final Expr FIRED_AT = Expr.symbol("#firedAt");

  private final Model base;
  private final List<String> varied;
  private final Map<Expr, Expr> changes = new HashMap<>();
  private final Map<Expr, Expr> rates = new HashMap<>(Map.of(Expr.TIME, Expr.ONE));
  private final boolean pulsesMove;
  private final Model model;

  /** For a model to which it {@link #applies}, and changes of these parameters and of any start. */
  public ForwardSensitivity(Model base, List<String> varied) {
    this.base = base;
    this.varied = varied;
    List<String> parameters = new ArrayList<>(base.parameters());
    for (String name : varied) {
      parameters.add("#d" + name);
      changes.put(Expr.symbol(name), Expr.symbol("#d" + name));
    }
    List<String> species = new ArrayList<>(base.species());
    List<Expr> equations = new ArrayList<>(base.equations());
    for (int i = 0; i < base.species().size(); i++) {
      String name = base.species().get(i);
      species.add(moved(name));
      changes.put(Expr.symbol(name), Expr.symbol(moved(name)).minus(Expr.symbol(name)));
      rates.put(Expr.symbol(name), base.equations().get(i));
    }
    base.equations().forEach(rate -> equations.add(rate.plus(change(rate))));
    pulsesMove = base.pulses().stream().anyMatch(pulse -> !lateness(pulse.timing()).is(0));
    if (pulsesMove) {
      species.addAll(List.of(LATER.name(), FIRED_AT.name()));
      equations.addAll(List.of(Expr.ZERO, Expr.ZERO));
    }
    List<Pulse> pulses = base.pulses().stream().map(this::extended).toList();
    model = new Model(species, equations, parameters, base.period(), pulses, base.pests());
  }

  /**
   * Whether the equations can be written. They cannot where a rate or a condition jumps at an
   * instant that the change would move, since the motion may slide there. Nor do they cover delays,
   * chance, or a calendar whose first or last date moves.
   */
  public static boolean applies(Model model, List<String> varied) {
    List<Expr> followed = new ArrayList<>(model.equations());
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when) {
        followed.add(when.excess());
      }
    }
    List<Expr> moving = new ArrayList<>(model.speciesSymbols());
    varied.forEach(name -> moving.add(Expr.symbol(name)));
    Set<Expr> readers = Expr.readers(followed, moving);
    boolean endsMove =
        model.pulses().stream()
            .anyMatch(
                pulse ->
                    pulse.timing() instanceof Pulse.Phase phase
                        && Stream.of(phase.from(), phase.until())
                            .anyMatch(end -> end != null && end.readsAny(varied)));
    return 2 * model.species().size() + 2 <= Long.SIZE
        && !Delays.areIn(model)
        && model.chance() == null
        && !endsMove
        && readers.stream()
            .noneMatch(
                node ->
                    node.op() == Op.FLOOR
                        || (node.op() == Op.IF_LESS
                            && (readers.contains(node.arg(0)) || readers.contains(node.arg(1)))));
  }

  /** The extended model. Its species and its parameters begin with those of the plain one. */
  public Model model() {
    return model;
  }

  /** The change of a formula at a fixed time, as a formula of the extended model. */
  public Expr change(Expr formula) {
    return Derivative.along(List.of(formula), changes).get(0);
  }

  /** The rate at which a formula changes along the run. */
  public Expr rate(Expr formula) {
    return Derivative.along(List.of(formula), rates).get(0);
  }

  /** Whether a change can move the time of some pulse. */
  public boolean pulsesMove() {
    return pulsesMove;
  }

  /** By how much the change puts off the pulse that has just fired. */
  public Expr later() {
    return pulsesMove ? LATER : Expr.ZERO;
  }

  /**
   * The extended parameters, for a change of one of the varied ones, or of none for any other name.
   */
  public double[] parameters(double[] plain, String changed, double amount) {
    double[] all = Arrays.copyOf(plain, model.parameters().size());
    if (varied.contains(changed)) {
      all[plain.length + varied.indexOf(changed)] = amount;
    }
    return all;
  }

  /** The extended start, for a change of each species. */
  public double[] start(double[] plain, IntToDoubleFunction change) {
    int n = base.species().size();
    double[] all = Arrays.copyOf(plain, model.species().size());
    for (int i = 0; i < n; i++) {
      all[n + i] = all[i] + (i < plain.length ? change.applyAsDouble(i) : 0);
    }
    return all;
  }

  private static String moved(String species) {
    return "#moved" + species;
  }

  private Pulse extended(Pulse pulse) {
    Expr later = lateness(pulse.timing());
    Map<Expr, Expr> jump = new HashMap<>();
    pulse.set().forEach((name, value) -> jump.put(Expr.symbol(name), value));
    List<Expr> ratesAfter = Expr.substitute(base.equations(), jump);
    Map<String, Expr> set = new LinkedHashMap<>(pulse.set());
    for (int i = 0; i < ratesAfter.size(); i++) {
      String name = base.species().get(i);
      Expr value = pulse.set().getOrDefault(name, Expr.symbol(name));
      Expr before = rate(value);
      Expr shift =
          before.equals(ratesAfter.get(i))
              ? Expr.ZERO
              : before.minus(ratesAfter.get(i)).times(later);
      if (pulse.set().containsKey(name) || !shift.is(0)) {
        set.put(moved(name), value.plus(change(value)).plus(shift));
      }
    }
    if (pulsesMove) {
      set.put(LATER.name(), later);
      set.put(FIRED_AT.name(), Expr.TIME);
    }
    return new Pulse(
        pulse.name(),
        later.is(0) ? pulse.timing() : numbered(pulse.timing()),
        set,
        pulse.inspection());
  }

  /** Listed times tell {@code set} which of them it is. */
  private static Pulse.Timing numbered(Pulse.Timing timing) {
    if (!(timing instanceof Pulse.Times listed)) {
      return timing;
    }
    Map<String, List<Double>> amounts = new LinkedHashMap<>(listed.amounts());
    amounts.put(ENTRY, IntStream.range(0, listed.times().size()).asDoubleStream().boxed().toList());
    return new Pulse.Times(listed.times(), amounts);
  }

  /** By how much the change puts off a pulse, in terms of the state just before it. */
  private Expr lateness(Pulse.Timing timing) {
    if (timing instanceof Pulse.Phase phase) {
      Expr period = phase.periodIn(base);
      return change(period).times(Expr.TIME.over(period)).plus(change(phase.phase()).times(period));
    }
    if (timing instanceof Pulse.Times listed) {
      Expr later = Expr.ZERO;
      for (int k = 0; k < listed.times().size(); k++) {
        Expr distance = Expr.symbol(ENTRY).plus(-k).abs();
        later =
            later.plus(distance.ifLess(Expr.number(0.5), change(listed.times().get(k)), Expr.ZERO));
      }
      return later;
    }
    // A condition that is not at its threshold was made true by a jump, and shares that one's
    // instant.
    Expr excess = ((Pulse.When) timing).excess();
    Expr size = Derivative.roundingBound(excess, List.copyOf(rates.keySet()));
    Expr inherited = FIRED_AT.ifLess(Expr.TIME, Expr.ZERO, LATER);
    Expr speed = rate(excess);
    Expr crossed =
        Expr.ZERO.ifLess(
            speed.abs().times(Expr.TIME), change(excess).negated().over(speed), inherited);
    return size.plus(speed.abs().times(Expr.TIME).times(1e-3))
        .times(1e-8)
        .ifLess(excess.abs(), inherited, crossed);
  }
}
