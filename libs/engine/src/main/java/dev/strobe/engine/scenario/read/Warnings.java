package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.sweep.PointCount;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Looks through a sound scenario for what it says, but probably does not mean. */
record Warnings(
    ModelSource source, Declarations names, Model model, Sweep sweep, @Nullable Run run) {
  /** More than this share of a run is nearly all of it. */
  private static final double NEARLY_ALL = 0.9 + 1e-9;

  private static final int STATES_TRIED = 8;

  void find() {
    Field root = source.scenario();
    for (Field carried : root.get("warnings").items()) {
      carried.allow("path", "message");
      String path = carried.get("path").text("");
      root.faults().warnOfSpelling(path, carried.line(), carried.get("message").text(""));
    }
    Double until = run == null ? null : run.until();
    new LookAlikes(until == null ? Double.POSITIVE_INFINITY : until).find(source);
    unreadParameters(root.get("sweep"));
    discard(root.get("run").get("discard"));
    // The pulses of a catalogue model are not the user's to change.
    List<Field> pulses = source.isCatalogue() ? List.of() : source.model().get("pulses").items();
    for (int p = 0; p < pulses.size(); p++) {
      afterTheEnd(model.pulses().get(p), pulses.get(p));
      for (int later = p + 1; later < pulses.size(); later++) {
        newPeriodFirst(model.pulses().get(p), model.pulses().get(later), pulses.get(p));
      }
    }
  }

  private Optional<PointCount> count(List<Expr> expressions, Predicate<double[]> test) {
    return PointCount.of(sweep, model.parameters(), expressions, test);
  }

  private void unreadParameters(Field section) {
    for (String name : sweep.names()) {
      if (names.parameters.containsKey(name) && !names.vocabulary.uses(name, names.scenarioScope)) {
        (section.has(name) ? section.get(name) : section)
            .warn(
                "nothing reads %1$s, so all its values give the same result. Write %1$s in the formula that it belongs to, or take it out of the sweep."
                    .formatted(name));
      }
    }
  }

  private void discard(Field field) {
    Expr period = model.period();
    Double until = run == null ? null : run.until();
    if (run == null || until == null || period == null || run.discard() == 0) {
      return;
    }
    count(
            List.of(period),
            length -> length[0] > 1 && run.discard() * length[0] > NEARLY_ALL * until)
        .ifPresent(
            count ->
                field.warn(
                    "discard counts periods, so it drops the time up to %s of %s%s. If you mean a time, divide it by the period. If not, give the run's length in periods too."
                        .formatted(
                            names.dates.shown(run.discard() * count.example()[0]),
                            names.dates.shown(until),
                            count.where())));
  }

  private void afterTheEnd(Pulse pulse, Field field) {
    if (run == null) {
      return;
    }
    List<Expr> times = new ArrayList<>(List.of(run.end(model)));
    if (pulse.timing() instanceof Pulse.Times listed) {
      times.addAll(listed.times());
    } else if (pulse.timing() instanceof Pulse.Phase phase) {
      Expr first = phase.phase().plus(phase.every().plus(-1)).times(phase.periodIn(model));
      times.add(first.max(phase.from()));
    }
    count(times, values -> late(values) > 0)
        .ifPresent(
            count -> {
              long late = late(count.example());
              String what =
                  late == times.size() - 1
                      ? pulse.name() + " comes only"
                      : "%d of the %d times of %s %s"
                          .formatted(
                              late, times.size() - 1, pulse.name(), late == 1 ? "is" : "are");
              field.warn(
                  "%s after the run's end, %s%s. Run for longer, or check the times and their unit."
                      .formatted(what, names.dates.shown(count.example()[0]), count.where()));
            });
  }

  /** How many of the times lie after the first of them. */
  private static long late(double[] times) {
    return Arrays.stream(times).filter(time -> time > times[0] * (1 + 1e-15)).count();
  }

  /** The end of one period is the start of the next, and there the listed order holds. */
  private void newPeriodFirst(Pulse first, Pulse second, Field field) {
    if (!(first.timing() instanceof Pulse.Phase opening)
        || !(second.timing() instanceof Pulse.Phase closing)
        || !opening.periodIn(model).equals(closing.periodIn(model))
        || (opening.phase().isNumber() && !opening.phase().is(0))
        || (closing.phase().isNumber() && !closing.phase().is(1))) {
      return;
    }
    List<Expr> values = new ArrayList<>(List.of(opening.phase(), closing.phase()));
    values.addAll(List.of(opening.every(), closing.every()));
    values.addAll(inBothOrders(first, second));
    count(values, at -> at[0] == 0 && at[1] == 1 && meet(at[2], at[3]) && differ(at, 4))
        .ifPresent(
            count ->
                field.warn(
                    "%1$s (phase 0) is listed before %2$s (phase 1), so each period's %1$s comes before the %2$s that ends the period before it, and the order matters%3$s. List %2$s first. If you mean this order, give both the same phase."
                        .formatted(first.name(), second.name(), count.where())));
  }

  /** Whether some multiple of the one number follows directly on a multiple of the other. */
  private static boolean meet(double opensEvery, double closesEvery) {
    return ArithmeticUtils.gcd(Math.round(opensEvery), Math.round(closesEvery)) == 1;
  }

  /** Pairs of new values, for some states: after the one order of two pulses, and the other. */
  private List<Expr> inBothOrders(Pulse first, Pulse second) {
    List<Expr> pairs = new ArrayList<>();
    for (Expr species : model.speciesSymbols()) {
      Expr one = before(first, before(second, species));
      Expr other = before(second, before(first, species));
      pairs.addAll(one.equals(other) ? List.of() : List.of(one, other));
    }
    List<Expr> values = new ArrayList<>();
    Random random = new Random(1);
    for (int trial = 0; trial < STATES_TRIED; trial++) {
      Map<Expr, Expr> state = new HashMap<>();
      for (Expr node : Expr.nodes(pairs)) {
        if (node.op() == Op.SYMBOL && !model.isConstant(node)) {
          state.put(node, Expr.number(Math.scalb(1 + random.nextDouble(), 2 * trial - 6)));
        }
      }
      values.addAll(Expr.substitute(pairs, state));
    }
    return values;
  }

  /** An expression of the state after a pulse, in terms of the state before it. */
  private static Expr before(Pulse pulse, Expr after) {
    Map<Expr, Expr> values = new HashMap<>();
    pulse.set().forEach((species, value) -> values.put(Expr.symbol(species), value));
    return after.substitute(values);
  }

  private static boolean differ(double[] pairs, int from) {
    for (int k = from; k < pairs.length; k += 2) {
      if (Math.abs(pairs[k] - pairs[k + 1]) > 1e-9 * Math.abs(pairs[k])) {
        return true;
      }
    }
    return false;
  }
}
