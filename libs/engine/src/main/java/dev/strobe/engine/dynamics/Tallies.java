package dev.strobe.engine.dynamics;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The variables that only count, such as a cost or a dose: they add up what the others do, and
 * nothing reads them. They may grow for ever, so orbits are sought in the system without them.
 */
public final class Tallies {
  private final Dynamics whole;
  private final Dynamics rest;
  private final int[] others;

  /** The named species are never taken for tallies; nor are the pests. */
  public Tallies(Dynamics whole, Collection<String> spared) {
    this(whole, spared, false);
  }

  /** Also the variables that only they themselves read, such as a debt that bears interest. */
  public static Tallies withSelfRenewing(Dynamics whole) {
    return new Tallies(whole, List.of(), true);
  }

  private Tallies(Dynamics whole, Collection<String> spared, boolean selfRenewing) {
    this.whole = whole;
    Model model = whole.model();
    List<String> kept = new ArrayList<>(model.species());
    for (int size = -1; size != kept.size(); ) {
      size = kept.size();
      Set<String> read = selfRenewing ? readByOthers(model, kept) : read(model, kept);
      Chance chance = model.chance();
      (chance == null ? List.<Expr>of() : chance.formulas())
          .forEach(formula -> read.addAll(formula.symbols()));
      kept.removeIf(
          s ->
              !read.contains(s)
                  && !Delays.areIn(model.formulasOf(model.species().indexOf(s)))
                  && !spared.contains(s)
                  && !model.pests().contains(s));
    }
    List<String> names = kept.isEmpty() ? model.species() : List.copyOf(kept);
    others = names.stream().mapToInt(model.species()::indexOf).toArray();
    rest =
        names.size() == whole.size()
            ? whole
            : whole.of(
                model.with(
                    names,
                    Arrays.stream(others).mapToObj(model.equations()::get).toList(),
                    model.pulses().stream().map(pulse -> restricted(pulse, names)).toList()));
  }

  private static Pulse restricted(Pulse pulse, List<String> names) {
    return onlyCounts(pulse, names) ? pulse.silenced() : pulse.restrictedTo(names);
  }

  private static boolean onlyCounts(Pulse pulse, List<String> kept) {
    return !pulse.set().isEmpty() && Collections.disjoint(pulse.set().keySet(), kept);
  }

  /** The symbols that the formulas of some species read, other than to add to themselves. */
  private static Set<String> read(Model model, List<String> kept) {
    Set<String> read = new HashSet<>();
    kept.forEach(s -> read.addAll(model.equations().get(model.species().indexOf(s)).symbols()));
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when && !onlyCounts(pulse, kept)) {
        read.addAll(when.excess().symbols());
      }
      pulse
          .restrictedTo(kept)
          .set()
          .forEach(
              (name, value) -> {
                value.symbols().stream().filter(s -> !s.equals(name)).forEach(read::add);
                if (!pulse.ends() && !accumulates(name, value)) {
                  read.add(name);
                }
              });
    }
    return read;
  }

  private static Set<String> readByOthers(Model model, List<String> kept) {
    Set<String> read = new HashSet<>();
    for (String name : kept) {
      read(model, List.of(name)).stream().filter(other -> !other.equals(name)).forEach(read::add);
    }
    return read;
  }

  /** Whether a pulse adds to a variable, or keeps a record high or low in it. */
  private static boolean accumulates(String name, Expr value) {
    boolean extreme = value.op() == Op.MAX || value.op() == Op.MIN;
    if (extreme && value.args().contains(Expr.symbol(name))) {
      return value.args().stream().anyMatch(operand -> !operand.symbols().contains(name));
    }
    boolean steps =
        Expr.readers(List.of(value), List.of(Expr.symbol(name))).stream()
            .anyMatch(node -> node.op() == Op.FLOOR || node.op() == Op.PAST);
    return !steps && Derivative.of(value, name).is(1);
  }

  public boolean isEmpty() {
    return others.length == whole.size();
  }

  /** The system without them. */
  public Dynamics rest() {
    return rest;
  }

  public double[] strip(double[] values) {
    return isEmpty() ? values : Arrays.stream(others).mapToDouble(i -> values[i]).toArray();
  }

  public State strip(State state) {
    return isEmpty() ? state : state.rearranged(others);
  }
}
