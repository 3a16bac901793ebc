package dev.strobe.engine.solver.jumps;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The step of a model in which nothing flows: it goes straight to the {@link DirectMethod}'s next
 * event and fires it, in all lanes at once. A lane leaves to the event handler what needs more
 * care: a pulse with draws, a value that is negative or needs an exponent, a stop, and a pulse that
 * is observed.
 */
record Standstill(DirectMethod events, RegimeEquations equations) {
  /** Whether there is nothing to integrate or to watch between events. */
  static boolean suits(RegimeEquations equations) {
    return equations.layout.variables == equations.system.species
        && equations.system.extended.differences.isEmpty()
        && equations.model.equations().stream().allMatch(slope -> slope.is(0));
  }

  Scheme.Plan plan() {
    Program step = equations.hoist(step());
    Program copy = new Program();
    for (int i = 0; i < equations.layout.species; i++) {
      copy.set(new Row(equations.layout.row(Layout.PROPOSED, i)), read(i));
    }
    return new Scheme.Plan(
        step.operations(),
        compiler ->
            new Stepper.Generated(
                new Sequence().join(),
                Sequence.of(compiler.compile(step)),
                Sequence.of(compiler.compile(copy))));
  }

  private Program step() {
    Layout layout = equations.layout;
    Expr time = events.next.read(layout);
    Expr chosen = events.chosen.read(layout);
    List<Expr> values =
        new ArrayList<>(IntStream.range(0, layout.species).mapToObj(Layout::read).toList());
    Expr plain = ONE;
    Map<Slot, Expr> counts = new LinkedHashMap<>();
    for (int k = events.pulses.length - 1; k >= 0; k--) {
      Pulse pulse = equations.model.pulses().get(events.pulses[k]);
      Expr upToThis = number(k + 0.5);
      boolean drawn =
          pulse.set().values().stream().anyMatch(value -> value.has(ExtendedModel::isPiecewise));
      plain = chosen.ifLess(upToThis, drawn ? ZERO : events.unwatched.get(k).read(layout), plain);
      for (int i = 0; i < values.size(); i++) {
        Expr value = drawn ? null : pulse.set().get(equations.model.species().get(i));
        values.set(
            i,
            chosen.ifLess(upToThis, value == null ? read(i) : bound(value, time), values.get(i)));
      }
      counts.put(
          equations.system.extended.counters.get(events.pulses[k]),
          chosen.plus(-k).abs().ifLess(number(0.5), passes(pulse, time), ZERO));
    }
    Expr depth =
        IntStream.range(0, layout.species)
            .mapToObj(i -> equations.symbols.exponent(i).abs())
            .reduce(ZERO, Expr::plus);
    Expr fires = chosen.ifLess(ZERO, ZERO, plain).times(ZERO.ifLess(depth, ZERO, ONE));
    for (Expr value : values) {
      Expr sized =
          value.ifLess(number(ScaledNumbers.SMALL), ZERO.ifLess(value.abs(), ZERO, fires), fires);
      fires = value.ifLess(number(ScaledNumbers.LARGE), sized, ZERO);
    }
    Expr event = read(layout.limit);
    fires = event.plus(time.times(2 * StepControl.SLACK)).ifLess(read(layout.notice), fires, ZERO);
    return moved(fires, event, values, counts);
  }

  /**
   * Goes to the event or the stop. Where the flag is 1 it also fires, and else asks for attention.
   */
  private Program moved(Expr fires, Expr event, List<Expr> values, Map<Slot, Expr> counts) {
    Layout layout = equations.layout;
    Expr offset = read(layout.offset);
    Expr steps = read(layout.steps).plus(1);
    Program program = new Program();
    for (int i = 0; i < values.size(); i++) {
      program
          .set(new Row(layout.row(Layout.PREVIOUS, i)), read(i))
          .set(new Row(i), ZERO.ifLess(fires, values.get(i), read(i)));
    }
    counts.forEach(
        (slot, count) -> program.set(slot.row(layout), count.fma(fires, slot.read(layout))));
    return program
        .set(
            new Row(layout.offset),
            event.ifLess(offset, offset, event.ifLess(read(layout.stop), event, read(layout.stop))))
        .set(new Row(layout.previousOffset), offset)
        .set(new Row(layout.previousProposal), read(layout.proposal))
        .set(new Row(layout.steps), steps)
        .set(new Row(layout.accepted), ONE)
        .set(new Row(layout.call), ZERO.ifLess(fires, number(Double.POSITIVE_INFINITY), event))
        .set(events.clock.row(layout), ZERO.ifLess(fires, events.next.read(layout), number(-1)))
        .set(
            new Row(layout.attention),
            ZERO.ifLess(fires, steps.ifLess(read(layout.due), ZERO, number(2)), number(2)));
  }

  /** 1 if a firing counts, because any condition that it is inspected for holds. */
  private Expr passes(Pulse pulse, Expr time) {
    Pulse.When when = pulse.inspection();
    if (when == null) {
      return ONE;
    }
    Expr excess = bound(when.excess(), time);
    return when.strict() ? ZERO.ifLess(excess, ONE, ZERO) : excess.ifLess(ZERO, ZERO, ONE);
  }

  private Expr bound(Expr formula, Expr time) {
    return equations.symbols.bind(formula, Layout.CURRENT, time);
  }
}
