package dev.strobe.engine.analysis.reproduction;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The terms that a scenario names as births, and the model in which a factor multiplies them. */
final class Births {
  /** The parameter that holds the factor, after the model's own. */
  private static final String FACTOR = "factor of births";

  private final Study study;
  private final Model model;

  /** The pests, and the other species that turn into them, as undeclared life stages do. */
  private final Set<String> stages;

  private final List<Expr> terms = new ArrayList<>();
  private final Model scaled;

  /** Records a fault for each term that is not a part of its formula. */
  Births(Study study, Field options) {
    this.study = study;
    model = study.written();
    stages = stagesOf(model);
    scaled = read(options);
  }

  /** The model with the factor for its last parameter. */
  Model scaled() {
    return scaled;
  }

  /** Whether the births per head may rise without bound as the pests become rare. */
  boolean mayHaveNoBound() {
    return Expr.readers(terms, stages.stream().map(Expr::symbol).toList()).stream()
        .anyMatch(node -> Set.of(Op.SQRT, Op.POW, Op.LN).contains(node.op()));
  }

  private static Set<String> stagesOf(Model model) {
    Set<String> stages = new LinkedHashSet<>(model.pests());
    for (int known = 0; known < stages.size(); ) {
      known = stages.size();
      Map<Expr, Expr> none = new HashMap<>();
      stages.forEach(stage -> none.put(Expr.symbol(stage), Expr.ZERO));
      for (String stage : List.copyOf(stages)) {
        Expr.substitute(model.formulasOf(model.species().indexOf(stage)), none).stream()
            .flatMap(inflow -> inflow.symbols().stream())
            .filter(model.species()::contains)
            .forEach(stages::add);
      }
    }
    return stages;
  }

  private Model read(Field options) {
    options.allow("births", "pulses");
    Map<String, Expr> equations = Named.values(model.species(), model.equations()::get);
    int named = scale(equations, options.get("births"), List.of(), "the equation of %s");
    List<Pulse> pulses = new ArrayList<>(model.pulses());
    List<String> names = pulses.stream().map(Pulse::name).toList();
    for (Map.Entry<String, Field> entry : options.get("pulses").entries().entrySet()) {
      int index = names.indexOf(entry.getKey());
      if (index < 0) {
        entry.getValue().unknown(entry.getKey(), "a pulse", names);
        named++;
      } else {
        Pulse pulse = pulses.get(index);
        Map<String, Expr> set = new LinkedHashMap<>(pulse.set());
        Set<String> amounts =
            pulse.timing() instanceof Pulse.Times listed ? listed.amounts().keySet() : Set.of();
        named += scale(set, entry.getValue(), amounts, "the value that this pulse gives %s");
        pulses.set(index, new Pulse(pulse.name(), pulse.timing(), set, pulse.inspection()));
      }
    }
    if (named == 0) {
      options.fault(
          "R0 needs to know which terms are new cases or offspring. Name them under analyses, as in"
              + " reproduction: {births: {I: beta*S*I}}.");
    }
    return study
        .completed(model.with(model.species(), List.copyOf(equations.values()), pulses))
        .withParameters(List.of(FACTOR));
  }

  /** Changes the formulas of the species that a field names, and returns how many it names. */
  private int scale(
      Map<String, Expr> formulas, Field births, Collection<String> amounts, String place) {
    Map<String, Field> named = births.entries();
    named.forEach(
        (species, field) -> {
          Expr term = study.formulas().formula(field, amounts);
          if (!model.species().contains(species)) {
            field.unknown(species, "a species of this model", model.species());
          } else if (term != null && !model.pests().isEmpty()) {
            Expr formula = formulas.getOrDefault(species, Expr.ZERO);
            formulas.put(species, scaled(formula, term));
            terms.add(term);
            check(species, field, term, !formula.equals(formulas.get(species)), place);
          }
        });
    return named.size();
  }

  /** The formula with the factor on a term, in each of its cases that has the term. */
  private static Expr scaled(Expr formula, Expr term) {
    Optional<Expr> part = Terms.partOf(term, formula);
    if (part.isPresent()) {
      return formula.plus(Expr.symbol(FACTOR).minus(Expr.ONE).times(part.get()));
    }
    boolean product = formula.op() == Op.MUL;
    for (int k = 0; k < (product ? 2 : 1); k++) {
      Expr choice = product ? formula.arg(k) : formula;
      if (choice.op() == Op.IF_LESS) {
        Expr rest = product ? formula.arg(1 - k) : Expr.ONE;
        List<Expr> cases = List.of(choice.arg(2).times(rest), choice.arg(3).times(rest));
        List<Expr> changed = cases.stream().map(each -> scaled(each, term)).toList();
        if (!changed.equals(cases)) {
          return choice.arg(0).ifLess(choice.arg(1), changed.get(0), changed.get(1));
        }
      }
    }
    return formula;
  }

  private void check(String species, Field field, Expr term, boolean found, String place) {
    if (!stages.contains(species)) {
      field.fault(
          "%s is not a pest, so its births play no part in R0. Remove them, or add %s to the model's pests."
              .formatted(species, species));
    } else if (!found) {
      field.fault(
          "these births, %s, are not part of %s. Copy the terms from there, with all their factors."
              .formatted(field.text(""), place.formatted(species)));
    } else if (!term.readsAny(stages)) {
      field.fault(
          "%s does not depend on any pest, so it is immigration and not births. Remove it."
              .formatted(field.text("")));
    }
  }
}
