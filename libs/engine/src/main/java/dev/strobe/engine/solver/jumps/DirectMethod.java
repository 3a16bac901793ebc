package dev.strobe.engine.solver.jumps;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Enclosure;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.noise.RandomNumbers;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.noise.RandomWords;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times of the pulses whose rates read nothing that flows, by Gillespie's direct method (1977):
 * the next event is drawn beforehand, with which pulse it is. Rates that read time are thinned
 * (Lewis and Shedler, 1979): events are proposed at a bound of the rates over a short window, and
 * kept with the chance that the true rates give. Both are exact.
 *
 * <p>The draws depend only on the pulses that change what the rates read. So a run has the same
 * events whatever else is integrated or watched beside it.
 */
public final class DirectMethod implements SolverInput {
  /** A window should hold about so many proposals. It may double, or shrink by a factor. */
  private static final double PER_WINDOW = 4;

  private static final double SHRINKING = 0.125;

  /** A window in which a rate may be negative is shortened, down to this share of the time. */
  private static final double FINEST = 0x1p-16;

  /** The places of its pulses in the model's list. */
  final int[] pulses;

  /**
   * The time of the next event, and which it is: a place in {@link #pulses}, or none past their
   * end.
   */
  final Slot next;

  /** A negative one is the place of a rate that is unsound, less 1. */
  final Slot chosen;

  /** The time that the next draw starts from; negative while the event has been drawn. */
  final Slot clock;

  /** For each of its pulses, 1 if no observer must be told of it. */
  final List<Slot> unwatched;

  private final RandomRuns runs;
  private final Slot draws;
  private final Slot window;
  private final Slot waits;
  private final Slot choices;
  private final Probe rates;
  private final int[] complaints;

  /** The pulses that change what the rates read, one bit each. */
  private final long upsetting;

  private DirectMethod(ExtendedModel extended, RandomRuns runs, int[] pulses, List<Expr> formulas) {
    this.runs = runs;
    this.pulses = pulses;
    next = extended.carried(extended.slot());
    chosen = extended.carried(extended.slot());
    clock = extended.carried(extended.slot());
    draws = extended.carried(extended.slot());
    window = extended.carried(extended.slot());
    unwatched = Arrays.stream(pulses).mapToObj(p -> extended.parameter("#unwatched " + p)).toList();
    waits = extended.parameter("#key of waits");
    choices = extended.parameter("#key of choices");
    rates =
        extended.probe(
            Stream.concat(formulas.stream(), formulas.stream().map(Hazard::withMargin)).toList());
    List<Pulse> all = extended.model().pulses();
    complaints = Arrays.stream(pulses).map(p -> Hazard.complaint(extended, all.get(p))).toArray();
    for (int p : pulses) {
      extended.setPulse(
          p,
          new Pulse(
              all.get(p).name(), new Pulse.Prompted(), all.get(p).set(), all.get(p).inspection()));
      extended.random |= 1L << p;
      extended.counters.put(p, extended.slot());
    }
    upsetting = extended.model().pulsesSetting(formulas);
    extended.holdsSteps = true;
    extended.hearsPulses = true;
  }

  /**
   * One for a model with individuals: a pulse whose rate reads nothing that flows either reads a
   * species or sets only those that do not flow. It takes all pulses with such rates.
   */
  public static List<SolverInput> in(ExtendedModel extended, RandomRuns runs) {
    Model model = extended.model();
    Chance chance = RandomRuns.chanceOf(extended);
    Set<String> flowing = new HashSet<>();
    chance.sources().forEach(source -> flowing.addAll(source.strengths().keySet()));
    IntStream.range(0, model.species().size())
        .filter(i -> i >= extended.species || !model.equations().get(i).is(0))
        .forEach(i -> flowing.add(model.species().get(i)));
    Map<Integer, Expr> still = new TreeMap<>();
    boolean individuals = false;
    for (int p = 0; p < model.pulses().size(); p++) {
      Expr rate = chance.rates().get(model.pulses().get(p).name());
      if (rate != null && !rate.readsAny(flowing) && !rate.has(ExtendedModel::isPiecewise)) {
        still.put(p, rate);
        Set<String> set = model.pulses().get(p).set().keySet();
        individuals |=
            rate.readsAny(model.species())
                || (!set.isEmpty() && Collections.disjoint(set, flowing));
      }
    }
    int[] pulses = still.keySet().stream().mapToInt(Integer::intValue).toArray();
    return individuals
        ? List.of(new DirectMethod(extended, runs, pulses, List.copyOf(still.values())))
        : List.of();
  }

  @Override
  public void start(Lane lane, boolean carried) {
    waits.set(lane, RandomWords.key(runs.key(lane, RandomNumbers.of("waits of events"))));
    choices.set(lane, RandomWords.key(runs.key(lane, RandomNumbers.of("choices of events"))));
    Observer observer = lane.solution.observer;
    long ignored = observer == null ? -1 : observer.ignoredPulses();
    for (int k = 0; k < pulses.length; k++) {
      unwatched.get(k).set(lane, (double) (ignored >>> pulses[k] & 1));
    }
    if (!carried) {
      clock.set(lane, lane.time());
      window.set(lane, Math.min(1, lane.solution.calendar.length));
    }
  }

  @Override
  public long due(Lane lane) {
    double origin = lane.get(lane.layout.origin);
    if (clock.get(lane) >= 0
        || StepControl.reach(origin, lane.offset()) < next.get(lane) - origin) {
      return 0;
    }
    clock.set(lane, next.get(lane));
    int place = (int) chosen.get(lane);
    if (place < 0) {
      lane.solution.fail(complaints[-1 - place]);
    }
    return place >= 0 && place < pulses.length ? 1L << pulses[place] : 0;
  }

  /** An event that was drawn at other rates is void, and a wait has no memory. */
  @Override
  public boolean afterPulse(Lane lane, int pulse) {
    if ((upsetting >>> pulse & 1) != 0 && clock.get(lane) < 0) {
      clock.set(lane, lane.time());
    }
    return false;
  }

  @Override
  public Scheme.Plan around(Scheme.Plan inner, RegimeEquations equations) {
    Program drawing = equations.hoist(drawing(equations));
    Scheme.Plan step = Standstill.suits(equations) ? new Standstill(this, equations).plan() : inner;
    return new Scheme.Plan(
        step.cost() + drawing.operations(),
        compiler ->
            Stepper.Around.after(compiler.compile(drawing), step.stepper().apply(compiler)));
  }

  /**
   * An event.
   *
   * @param level lies within the sum of the rates up to its pulse; past them all for none
   */
  private record Proposal(Expr time, Expr level) {}

  /** Draws the next event in each lane that has none, and holds the step to it. */
  private Program drawing(RegimeEquations equations) {
    Layout layout = equations.layout;
    List<Expr> formulas = equations.unbound(rates);
    Expr from = clock.read(layout);
    Expr wait = Functions.ln(runs.uniform(layout, waits, draws.read(layout))).negated();
    Expr share = runs.uniform(layout, choices, draws.read(layout));
    Program drawn = new Program();
    boolean timed = formulas.stream().anyMatch(Expr::readsTime);
    Expr total =
        sum(equations.symbols.bind(formulas.subList(0, pulses.length), Layout.CURRENT, from));
    Proposal proposal =
        timed
            ? thinned(equations, formulas.subList(0, pulses.length), wait, share, drawn)
            : new Proposal(
                ZERO.ifLess(total, from.plus(wait.over(total)), number(Double.POSITIVE_INFINITY)),
                share.times(total));
    List<Expr> then = equations.symbols.bind(formulas, Layout.CURRENT, proposal.time);
    Expr place = ZERO;
    Expr unsound = ZERO;
    for (int k = 0; k < pulses.length; k++) {
      place = proposal.level.ifLess(sum(then.subList(0, k + 1)), place, number(k + 1));
      Expr rate = then.get(pulses.length + k);
      unsound =
          rate.ifLess(ZERO, number(-1 - k), rate.ifLess(number(1e300), unsound, number(-1 - k)));
    }
    drawn
        .set(next.row(layout), timed ? proposal.time : unsound.ifLess(ZERO, from, proposal.time))
        .set(chosen.row(layout), unsound.ifLess(ZERO, unsound, place))
        .set(draws.row(layout), draws.read(layout).plus(1));
    Program program = new Program().set(clock.row(layout), number(-1));
    for (Slot slot : List.of(next, chosen, draws, window)) {
      program.set(
          slot.row(layout), from.ifLess(ZERO, slot.read(layout), drawn.get(slot.row(layout))));
    }
    Expr offset = program.get(next.row(layout)).minus(read(layout.origin));
    for (int row : new int[] {layout.limit, layout.call}) {
      program.set(new Row(row), offset.ifLess(read(row), offset, read(row)));
    }
    return program;
  }

  /** A proposal within the window, or none at its end. It also sizes the next window. */
  private Proposal thinned(
      RegimeEquations equations, List<Expr> formulas, Expr wait, Expr share, Program drawn) {
    Layout layout = equations.layout;
    Expr from = clock.read(layout);
    Expr length = window.read(layout);
    Expr to = from.plus(length);
    List<Enclosure> bounds = Enclosure.of(formulas, Map.of(Expr.TIME, new Enclosure(from, to)));
    List<Expr> highs =
        equations.symbols.bind(bounds.stream().map(Enclosure::high).toList(), Layout.CURRENT, from);
    List<Expr> lows =
        equations.symbols.bind(bounds.stream().map(Enclosure::low).toList(), Layout.CURRENT, from);
    Expr bound = sum(highs.stream().map(high -> high.ifLess(ZERO, ZERO, high)).toList());
    Expr doubtful = ZERO;
    for (int k = 0; k < formulas.size(); k++) {
      doubtful =
          formulas.get(k).readsTime()
              ? lows.get(k).ifLess(highs.get(k).abs().times(-0.01), ONE, doubtful)
              : doubtful;
    }
    Expr trusted =
        bound.ifLess(
            number(1e300),
            length.ifLess(from.plus(1).times(FINEST), ONE, ONE.minus(doubtful)),
            ZERO);
    Expr least = length.times(SHRINKING).max(from.times(StepControl.SLACK));
    Expr ideal = ZERO.ifLess(bound, number(PER_WINDOW).over(bound), length.times(2));
    drawn.set(
        window.row(layout), ZERO.ifLess(trusted, ideal.min(length.times(2)).max(least), least));
    Expr none = number(Double.POSITIVE_INFINITY);
    Expr inWindow = bound.times(length);
    return new Proposal(
        ZERO.ifLess(trusted, wait.ifLess(inWindow, from.plus(wait.over(bound)), to), from),
        ZERO.ifLess(trusted, wait.ifLess(inWindow, share.times(bound), none), none));
  }

  private static Expr sum(List<Expr> terms) {
    return terms.stream().reduce(ZERO, Expr::plus);
  }
}
