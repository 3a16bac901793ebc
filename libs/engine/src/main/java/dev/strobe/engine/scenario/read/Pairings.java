package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.DerivedParameter;
import dev.strobe.engine.scenario.names.ExpressionReader;
import dev.strobe.engine.scenario.text.Field;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses the analyses that make no sense together with some feature of the model. */
record Pairings(Declarations names, Model model) {
  /** These ask what happens as time goes on for ever. */
  private static final Set<String> LONG_RUN =
      Set.of(
          "stability threshold invasion attractor lyapunov equilibria basins branch reproduction successor"
              .split(" "));

  /** These need every variable to be a species with a rate of its own. */
  private static final Set<String> SPECIES_ONLY =
      Set.of("invasion", "equilibria", "branch", "reproduction", "successor");

  /** These need a state that is a few numbers, and not a whole past. */
  private static final Set<String> WITHOUT_DELAYS = Set.of("invasion", "branch", "successor");

  /** These look for orbits, or compare one run with data. */
  private static final Set<String> WITHOUT_CHANCE =
      Set.of(
          "invasion attractor lyapunov equilibria basins branch reproduction successor fit"
              .split(" "));

  /** Records a fault for each such pairing, and returns whether there was none. */
  boolean check(Map<String, Field> analyses) {
    boolean sound = true;
    for (Map.Entry<String, Field> analysis : analyses.entrySet()) {
      String name = analysis.getKey();
      Field options = analysis.getValue();
      Field vary = options.get("vary");
      Set<String> varied = vary.isMap() ? vary.entries().keySet() : ExpressionReader.words(vary);
      Optional<String> objection =
          endingSeries(name, options)
              .or(() -> heldParameters(name))
              .or(() -> delays(name))
              .or(() -> chance(name))
              .or(() -> varied.stream().flatMap(one -> varying(name, one).stream()).findFirst());
      objection.ifPresent(options::fault);
      sound &= objection.isEmpty();
    }
    return sound;
  }

  private Optional<String> endingSeries(String analysis, Field options) {
    Set<String> words = ExpressionReader.words(options);
    boolean readsLongRun =
        words.containsAll(List.of("pest", "free")) || !Collections.disjoint(words, LONG_RUN);
    return Model.seriesIn(model.formulas()).stream()
        .filter(node -> !node.series().repeats() && (LONG_RUN.contains(analysis) || readsLongRun))
        .findFirst()
        .map(
            node ->
                "%s asks about the long run, but the series %s ends at t = %s. Give the series a repeat, or ask for range or injury."
                    .formatted(analysis, node.name(), names.dates.shown(node.series().end())));
  }

  private Optional<String> delays(String analysis) {
    return Optional.of(analysis)
        .filter(name -> WITHOUT_DELAYS.contains(name) && Delays.areIn(model))
        .map(
            name ->
                name
                    + " cannot take a model with a delay. Ask for stability or attractor, along a sweep if you like.");
  }

  private Optional<String> chance(String analysis) {
    return Optional.ofNullable(model.chance())
        .filter(chance -> WITHOUT_CHANCE.contains(analysis))
        .map(
            chance ->
                "%s cannot take %s, since a random run has no orbit. Ask for risk, stability or threshold."
                    .formatted(analysis, chance.feature()));
  }

  private Optional<String> heldParameters(String analysis) {
    // Unless it is set again and again, a held parameter would bring an exponent 0 of its own.
    return ChangingParameters.heldIn(model).stream()
        .filter(
            name ->
                SPECIES_ONLY.contains(analysis)
                    || (analysis.equals("lyapunov") && !isRenewed(name)))
        .findFirst()
        .map(
            name ->
                "%s cannot take a pulse that sets the parameter %s, unless it does so at a few listed times and reads no species. Write %s as a function of t under definitions, or as a variable with an equation."
                    .formatted(analysis, name, name));
  }

  private boolean isRenewed(String parameter) {
    return model.pulses().stream()
        .filter(pulse -> pulse.timing() instanceof Pulse.Phase && !pulse.ends())
        .filter(pulse -> pulse.inspection() == null)
        .anyMatch(pulse -> pulse.set().containsKey(Model.holder(parameter)));
  }

  private Optional<String> varying(String analysis, String name) {
    DerivedParameter derived = names.derived.get(name);
    List<Pulse.Phase> phases =
        model.pulses().stream()
            .map(Pulse::timing)
            .filter(Pulse.Phase.class::isInstance)
            .map(Pulse.Phase.class::cast)
            .toList();
    String reason = null;
    if (derived != null) {
      reason =
          "is defined as %s. Vary what it is made of, or give it a number."
              .formatted(derived.field().text(""));
    } else if (phases.stream().anyMatch(phase -> phase.every().symbols().contains(name))) {
      reason = "a pulse's every reads, and that is a whole number. Sweep it instead.";
    } else if (ChangingParameters.heldIn(model).contains(name)
        && !analysis.matches("threshold|control")) {
      reason = "a pulse sets. Sweep it instead.";
    } else if (analysis.equals("branch") && shiftsCalendars(name, phases)) {
      reason = "moves one period against another, so that no orbit lasts. Sweep it instead.";
    }
    return Optional.ofNullable(reason)
        .map(which -> "%s cannot vary %s, which %s".formatted(analysis, name, which));
  }

  private boolean shiftsCalendars(String name, List<Pulse.Phase> phases) {
    Set<Expr> periods = new HashSet<>();
    periods.add(model.period());
    phases.forEach(phase -> periods.add(phase.period()));
    Model.seriesIn(model.formulas()).forEach(s -> periods.add(Expr.number(s.series().repeat())));
    periods.remove(null);
    return periods.size() > 1 && periods.stream().anyMatch(p -> p.symbols().contains(name));
  }
}
