package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.ExpressionReader;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.syntax.Condition;
import dev.strobe.engine.syntax.Inequality;
import dev.strobe.engine.syntax.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the pulses of a model. Faulty parts are read as 1. */
record PulseReader(Field model, Declarations names, ModelReader formulas) {
  private static final List<String> KEYS =
      List.of(
          "name", "phase", "every", "period", "times", "table", "rate", "when", "from", "until",
          "set");

  private static final Interval EVERY = new Interval(1, true, ScenarioLimits.PERIODS, true);

  List<Pulse> read() {
    Field section = model.get("pulses");
    if (section.items().size() > ScenarioLimits.PULSES) {
      section.fault(
          "there are more pulses than the limit of "
              + ScenarioLimits.PULSES
              + ". One pulse can have many times.");
      return List.of();
    }
    Map<String, Pulse> pulses = new LinkedHashMap<>();
    for (Field field : section.items()) {
      field.allow(Stream.concat(KEYS.stream(), Table.KEYS.stream()).toList());
      Table.refuseStrayKeys(field, "table");
      if (!field.isMap()) {
        continue;
      }
      String name = field.get("name").text("pulse" + (pulses.size() + 1));
      if (name.isEmpty()
          || name.length() > ScenarioLimits.NAME_LENGTH
          || name.matches("(?s).*[,\"\\p{Cc}].*")) {
        String rule = "a pulse's name has 1 to %d characters, and no comma or double quote.";
        field.get("name").fault(rule.formatted(ScenarioLimits.NAME_LENGTH));
      }
      if (pulses.put(name, pulse(name, field)) != null) {
        field.get("name").fault("another pulse is called " + name + ". Rename one.");
      }
    }
    return List.copyOf(pulses.values());
  }

  private Pulse pulse(String name, Field field) {
    boolean dated = checkTiming(field);
    Expr from = field.has("from") ? limit(field.get("from")) : Expr.ZERO;
    Expr until = field.has("until") ? limit(field.get("until")) : null;
    if (until != null && until.isNumber() && from.isNumber() && until.value() < from.value()) {
      field.get("until").fault("it lies before from, so the pulse never fires. Swap the two.");
    }
    List<Condition> conditions = new ArrayList<>();
    Expr rate = field.has("rate") && !field.has("phase") ? formulas.rate(field.get("rate")) : null;
    Scope scope = names.modelScope.inner();
    Pulse.Timing timing =
        field.has("phase")
            ? phase(field, from, until)
            : rate != null ? formulas.chance.atRate(name, rate) : listed(field, scope);
    Map<String, Expr> amounts = new LinkedHashMap<>();
    if (timing instanceof Pulse.Times times) {
      times.amounts().keySet().forEach(amount -> amounts.put(amount, Expr.symbol(amount)));
    }
    if (!field.has("phase")) {
      conditions.addAll(window(from, until));
    }
    if (field.has("when")) {
      Condition when = names.vocabulary.condition(field.get("when"), scope, amounts);
      conditions.add(when == null ? new Inequality(Expr.ONE, false) : when);
    }
    Map<String, Expr> set = newValues(field.get("set"), scope, amounts);
    if (conditions.isEmpty()) {
      return new Pulse(name, timing, set);
    }
    Condition condition = Condition.all(conditions);
    Inequality trigger = condition.trigger(this::readsSpecies);
    Field place = field.get("when");
    Pulse.When when = new Pulse.When(formulas.dynamic(trigger.excess(), place), trigger.strict());
    if (!dated) {
      return new Pulse(name, when, set);
    }
    if (rate != null && !names.parameters.keySet().containsAll(rate.symbols())) {
      // A rate that varies needs no meaning where the pulse cannot fire.
      formulas.chance.atRate(name, formulas.dynamic(condition.choose(rate, Expr.ZERO), place));
    }
    set.replaceAll((target, value) -> formulas.dynamic(onlyIf(condition, target, value), place));
    return new Pulse(name, timing, set, when);
  }

  /** Returns whether the pulse has dates, on which any condition is inspected. */
  private boolean checkTiming(Field pulse) {
    long dates = Stream.of("phase", "times", "table", "rate").filter(pulse::has).count();
    if (dates == 0 && (pulse.has("period") || pulse.has("every"))) {
      pulse.fault("say when in its period it fires, as in phase: 1 for the end.");
    } else if (dates > 1 || (dates == 0 && !pulse.has("when"))) {
      pulse.fault("a pulse needs exactly one of phase, times, table and rate, or a when, or both.");
    } else if (!pulse.has("phase") && (pulse.has("every") || pulse.has("period"))) {
      String key = pulse.has("every") ? "every" : "period";
      pulse.get(key).fault(key + " makes a pulse repeat, so it goes with phase.");
    } else {
      return dates == 1;
    }
    names.vocabulary.mention(pulse);
    return dates > 0;
  }

  private Expr limit(Field time) {
    return formulas.fixed(time, "a time", Interval.NON_NEGATIVE);
  }

  /** Both ends count, also where a time has been rounded. */
  private static List<Condition> window(Expr from, @Nullable Expr until) {
    List<Condition> limits = new ArrayList<>();
    if (!from.is(0)) {
      limits.add(new Inequality(Expr.TIME.minus(from.times(1 - 0x1p-48)), false));
    }
    if (until != null) {
      limits.add(new Inequality(until.times(1 + 0x1p-48).minus(Expr.TIME), false));
    }
    return limits;
  }

  /** A kill stays a factor of its species, by which the analyses know it. */
  private static Expr onlyIf(Condition condition, String target, Expr value) {
    Expr old = Expr.symbol(target);
    boolean factor = value.op() == Op.MUL && value.args().contains(old);
    return factor
        ? condition.choose(value.arg(1 - value.args().indexOf(old)), Expr.ONE).times(old)
        : condition.choose(value, old);
  }

  private boolean readsSpecies(Expr expression) {
    return expression.readsAny(names.starts.keySet());
  }

  private Pulse.Phase phase(Field pulse, Expr from, @Nullable Expr until) {
    if (!model.has("period") && !pulse.has("period")) {
      pulse.get("phase").fault("a phase needs a period. Give the model one, or use times.");
    }
    return new Pulse.Phase(
        formulas.fixed(pulse.get("phase"), "a phase", Interval.UNIT),
        pulse.has("every") ? formulas.fixed(pulse.get("every"), "every", EVERY, true) : Expr.ONE,
        pulse.has("period")
            ? formulas.fixed(pulse.get("period"), "a period", Interval.POSITIVE)
            : null,
        from,
        until);
  }

  private Pulse.Times listed(Field pulse, Scope scope) {
    return pulse.has("table")
        ? table(pulse, scope)
        : new Pulse.Times(times(pulse.get("times").items()), Map.of());
  }

  private List<Expr> times(List<Field> fields) {
    List<Field> days = names.dates.inDays(fields);
    List<Expr> times = new ArrayList<>();
    for (Field time : days) {
      if (names.dates.hasStart() && time.text("").matches("-[0-9.]+")) {
        time.fault("it lies before the start. Remove it, or move start back.");
        return List.of();
      }
      int before = time.faults().count();
      times.add(formulas.fixed(time, "a pulse's time", Interval.NON_NEGATIVE));
      if (time.faults().count() > before) {
        // The others most likely have the same fault.
        days.forEach(names.vocabulary::mention);
        return List.of();
      }
    }
    return times;
  }

  /** The table gives the times, and each column that the pulse's formulas name an amount. */
  private Pulse.Times table(Field pulse, Scope scope) {
    TimedTable table = new TimedTable(pulse, names.dates);
    scope.suggestColumns(table.names());
    Map<String, List<Double>> amounts = new LinkedHashMap<>();
    Set<String> words = ExpressionReader.words(pulse.get("set"));
    words.addAll(ExpressionReader.words(pulse.get("when")));
    for (String word : words) {
      boolean known =
          names.parameters.containsKey(word)
              || names.derived.containsKey(word)
              || names.starts.containsKey(word)
              || names.series.containsKey(word)
              || word.equals("t");
      String column = known ? word : table.match(word);
      if (column == null || !table.names().contains(column)) {
        if (!table.isSound() && !known && !names.modelScope.has(word)) {
          amounts.put(word, List.of());
        }
      } else if (known) {
        String message = "the column %s has the name of a species or a parameter. Rename it.";
        pulse.get("table").doubt(message.formatted(word));
      } else {
        amounts.put(word, Arrays.stream(table.numbers(column)).boxed().toList());
      }
    }
    return new Pulse.Times(times(table.timeCells()), amounts);
  }

  private Map<String, Expr> newValues(Field set, Scope scope, Map<String, Expr> amounts) {
    if (!set.isPresent()) {
      set.fault("it is missing. Say what the pulse does, as in set: {y: y + 1}.");
    }
    Map<String, Expr> values = new LinkedHashMap<>();
    for (Map.Entry<String, Field> entry : set.entries().entrySet()) {
      Field field = entry.getValue();
      checkTarget(entry.getKey(), field);
      Expr value = names.vocabulary.expression(field, scope.withDraws(), amounts);
      values.put(entry.getKey(), formulas.dynamic(value, field));
    }
    return values;
  }

  private void checkTarget(String target, Field field) {
    String text = field.node() instanceof Node.Scalar value ? value.text() : "";
    String species = target.replaceFirst("^(Δ|∆|[dD]elta_?) ?", "");
    boolean known = names.starts.containsKey(target) || names.parameters.containsKey(target);
    if (known ? text.matches("\\+[^-+]*") : names.starts.containsKey(species)) {
      String change = text.strip().replaceFirst("^([-+]?) *", "$1 ").replaceFirst("^ ", "+ ");
      field.fault(
          "set gives the new value, not the change. Write %1$s: %1$s %2$s."
              .formatted(known ? target : species, change));
    } else if (names.derived.containsKey(target)) {
      field.fault(target + " is defined by other parameters. Set those, or give it a number.");
    } else if (!known) {
      List<String> valid = new ArrayList<>(names.starts.keySet());
      valid.addAll(names.parameters.keySet());
      field.unknown(target, "a species or a parameter of this model", valid);
    }
  }
}
