package dev.strobe.engine.properties.communities;

import static java.util.stream.Collectors.joining;

import dev.strobe.engine.properties.communities.GeneratedModel.Once;
import dev.strobe.engine.properties.communities.GeneratedModel.Population;
import dev.strobe.engine.properties.communities.GeneratedModel.RateSwitch;
import dev.strobe.engine.properties.communities.GeneratedModel.Regular;
import dev.strobe.engine.properties.communities.GeneratedModel.Treatment;
import dev.strobe.engine.properties.communities.GeneratedModel.Triggered;
import dev.strobe.engine.properties.inquiry.Nothing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Writes a generated model, under a rewrite, as a scenario in YAML. */
record ScenarioText(GeneratedModel model, Rewrite rewrite) {
  /** The range of p in which {@code threshold} searches. */
  static final double LEAST_SURVIVAL = 0.02;

  static final double MOST_SURVIVAL = 0.98;

  private static final Pattern NAME = Pattern.compile("\\b[A-Za-z]+\\b");

  String asking(List<String> analyses) {
    List<String> lines = new ArrayList<>();
    List<String> initial = new ArrayList<>();
    String nil = rewrite.nothing() == null ? "" : ", " + Nothing.PARAMETER + ": 0";
    lines.addAll(
        List.of("model:", "  parameters: {p: " + model.survival() + nil + "}", "  equations:"));
    for (String species : rewrite.names().keySet()) {
      Population one = model.populations().get(model.species().indexOf(species));
      lines.add(equation(name(species), delayed(one.rate()), rewrite.unit(species)));
      initial.add(name(species) + ": " + one.initial() * rewrite.unit(species));
    }
    if (rewrite.tally() != null) {
      lines.add(equation(Rewrite.TALLY, rewrite.tally(), 1));
      initial.add(Rewrite.TALLY + ": 0");
    }
    if (rewrite.bystander()) {
      lines.add(equation(Rewrite.BYSTANDER, "%1$s*(1 - %1$s)".formatted(Rewrite.BYSTANDER), 1));
      initial.add(Rewrite.BYSTANDER + ": 0.5");
    }
    if (model.period() > 0) {
      lines.add("  period: " + time(1));
    }
    lines.add("  pests: " + model.pests().stream().map(this::name).toList());
    List<String> pulses = new ArrayList<>(model.treatments().stream().map(this::pulse).toList());
    if (rewrite.nothing() == Nothing.NOISE) {
      lines.add("  noise: {x: " + Nothing.PARAMETER + "*x}");
    } else if (rewrite.nothing() == Nothing.PULSE) {
      pulses.add("    - {name: idle, rate: 0.3, set: {x: (1 - " + Nothing.PARAMETER + ")*x}}");
    }
    if (!pulses.isEmpty()) {
      lines.add("  pulses:");
      lines.addAll(pulses);
    }
    lines.add("initial: {" + String.join(", ", initial) + "}");
    int run = GeneratedModel.RUN;
    String length =
        model.period() > 0
            ? "periods: " + run + ", discard: " + run / 2
            : "until: " + time(run) + ", discard: " + time(run / 2.0);
    // A period takes some twenty steps. The budget ends a run that is stuck.
    lines.add("run: {" + length + ", steps: 5000}");
    lines.add("analyses:");
    analyses.forEach(analysis -> lines.add("  " + analysis + ": {" + options(analysis) + "}"));
    return String.join("\n", lines) + "\n";
  }

  private String options(String analysis) {
    double unit = rewrite.unit("x");
    return switch (analysis) {
      case "threshold" -> "vary: p, from: " + LEAST_SURVIVAL + ", to: " + MOST_SURVIVAL;
      case "basins" -> name("x") + ": " + List.of(0.04 * unit, 0.44 * unit) + ", starts: 8";
      case "reproduction" -> "births: {" + formulas(model.births(), this::births) + "}";
      default -> "";
    };
  }

  private String births(String pest, String term) {
    return scaled(term, rewrite.unit(pest) / rewrite.timeUnit());
  }

  private String formulas(Map<String, String> bySpecies, BiFunction<String, String, String> write) {
    return bySpecies.entrySet().stream()
        .map(one -> name(one.getKey()) + ": " + write.apply(one.getKey(), one.getValue()))
        .collect(joining(", "));
  }

  private String delayed(String rate) {
    return rewrite.nothing() == Nothing.DELAY ? Nothing.delayed(rate, "x") : rate;
  }

  private String equation(String name, String rate, double unit) {
    return "    " + name + ": " + scaled(rate, unit / rewrite.timeUnit());
  }

  private String pulse(Treatment treatment) {
    String timing = "";
    if (treatment.occasion() instanceof Regular regular) {
      timing = "phase: " + regular.quarter() / 4.0 + ", every: " + regular.every();
    } else if (treatment.occasion() instanceof Once once) {
      timing = "times: [" + time(once.date() / 4.0) + "]";
    } else if (treatment.occasion() instanceof Triggered when) {
      timing = "when: " + scaled(when.greater() + " >= " + when.lesser(), 1);
    }
    String set =
        formulas(treatment.set(), (species, value) -> scaled(value, rewrite.unit(species)));
    String count = rewrite.tally() == null ? "" : ", %1$s: %1$s + 1".formatted(Rewrite.TALLY);
    return "    - {name: " + treatment.name() + ", " + timing + ", set: {" + set + count + "}}";
  }

  /** A formula in the new names and units, times a factor, in quotes. */
  private String scaled(String formula, double factor) {
    String text = NAME.matcher(withSwitch(formula)).replaceAll(name -> inOldUnits(name.group()));
    return "'" + (factor == 1 || text.equals("0") ? text : factor + "*(" + text + ")") + "'";
  }

  private String withSwitch(String formula) {
    RateSwitch at = model.rateSwitch();
    if (at == null) {
      return formula;
    }
    String on = at.withSign() ? "(1 + sign(x - %s))/2" : "if(x > %s, 1, 0)";
    return formula.replace("ON", on.formatted(at.level()));
  }

  private String inOldUnits(String word) {
    double unit = word.equals("t") ? rewrite.timeUnit() : rewrite.unit(word);
    return unit == 1 ? name(word) : "(" + name(word) + "/" + unit + ")";
  }

  private String name(String species) {
    return rewrite.names().getOrDefault(species, species);
  }

  private double time(double strides) {
    return strides * model.stride() * rewrite.timeUnit();
  }
}
