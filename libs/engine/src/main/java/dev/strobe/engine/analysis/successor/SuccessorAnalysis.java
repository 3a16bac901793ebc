package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The successor map of two species under a pulse with a condition, and its orbits of orders 1 and
 * 2.
 */
public final class SuccessorAnalysis implements Search<SuccessorResult> {
  public static final AnalysisType<SuccessorResult> TYPE =
      new AnalysisType<>(
          "successor", SuccessorResult.class, SuccessorAnalysis::new, new SuccessorSentences());

  /**
   * Multipliers are differences of nearby runs, which must be solved more finely than a run needs.
   */
  private static final double TOLERANCE = 1e-12;

  private final Setting setting;
  private final double[] values;
  private final SuccessorMap.@Nullable Section section;

  private SuccessorAnalysis(Setting whole, Field options) {
    setting = new Setting(whole.study(), plane(whole.dynamics(), options));
    whole.calm(options).needOrbits(options);
    if (setting.dynamics().hasDelays()) {
      Setting.refuse(
          options,
          "cannot take a model with a delay. Ask for stability or attractor, along a sweep if you like.");
    }
    options.allow("pulse", "vary", "from", "to", "points");
    Double from = end(options.get("from"));
    Double to = end(options.get("to"));
    int points = (int) options.get("points").whole(2, 10_000, 101);
    if (from != null && to != null && from >= to) {
      options.get("to").fault("it must be greater than from.");
    }
    values = from == null || to == null ? new double[0] : FixedPoints.evenly(from, to, points - 1);
    section = isPlanar(setting.dynamics().model(), options) ? read(setting, options) : null;
  }

  /**
   * The system of the variables that the options name or the pulse watches, and all that they read.
   */
  private static Dynamics plane(Dynamics whole, Field options) {
    Model model = whole.model();
    List<String> named = new ArrayList<>(List.of(options.get("vary").text("")));
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when
          && options.get("pulse").text(pulse.name()).equals(pulse.name())) {
        named.addAll(when.excess().symbols());
      }
    }
    // Pests are never taken for tallies.
    Model marked =
        new Model(
            model.species(),
            model.equations(),
            model.parameters(),
            model.period(),
            model.pulses(),
            named);
    Dynamics rest = Tallies.withSelfRenewing(whole.of(marked)).rest();
    return rest.size() < 2 ? new Tallies(whole, named).rest() : rest;
  }

  private static @Nullable Double end(Field field) {
    if (!field.isPresent()) {
      field.fault("the map needs a range of values, as in from: 0, to: 5.");
      return null;
    }
    return field.number();
  }

  /** Whether the value of one species on the threshold decides all that follows. */
  private static boolean isPlanar(Model model, Field options) {
    boolean dated =
        model.pulses().stream()
            .anyMatch(p -> !(p.timing() instanceof Pulse.When) && !p.set().isEmpty());
    if (model.species().size() != 2) {
      options.fault(
          "a successor map needs exactly two variables, and this model has %s. Use attractor instead."
              .formatted(Words.list(model.species())));
    } else if (model.pulses().stream().noneMatch(p -> p.timing() instanceof Pulse.When)) {
      options.fault(
          "a successor map needs a pulse with a condition, such as when: x >= 1, that is watched all the time. For pulses on a calendar, use attractor.");
    } else if (dated || model.formulas().stream().anyMatch(Expr::readsTime)) {
      options.fault(
          "a successor map needs a model in which the date plays no part, and this one has pulses on a calendar, or reads t, a series or the past. Use attractor instead.");
    } else {
      return true;
    }
    return false;
  }

  private static SuccessorMap.@Nullable Section read(Setting setting, Field options) {
    Model model = setting.dynamics().model();
    List<Pulse> pulses =
        model.pulses().stream().filter(p -> p.timing() instanceof Pulse.When).toList();
    List<String> names = pulses.stream().map(Pulse::name).toList();
    String name =
        names.size() == 1 && !options.has("pulse")
            ? names.get(0)
            : options.get("pulse").choice("a pulse with a condition", names);
    String species = options.get("vary").choice("a species", model.species());
    if (name == null || species == null) {
      return null;
    }
    int pulse = names.indexOf(name);
    int varied = model.species().indexOf(species);
    Expr excess = ((Pulse.When) pulses.get(pulse).timing()).excess();
    String other = model.species().get(1 - varied);
    if (!excess.symbols().contains(other)) {
      options
          .get("vary")
          .fault(
              "the condition of %s does not read %s, so %s has the same value at every firing. Write vary: %s."
                  .formatted(name, other, species, other));
      return null;
    }
    Dynamics dynamics =
        setting
            .dynamics()
            .of(
                new Model(
                    model.species(),
                    model.equations(),
                    model.parameters(),
                    null,
                    pulses,
                    List.of(),
                    setting.study().nonNegative() ? model.species() : List.of(),
                    Map.of(),
                    null))
            .atTolerance(TOLERANCE);
    return new SuccessorMap.Section(
        dynamics,
        new Threshold(dynamics, excess, varied, setting.study().allowsNegative()),
        pulse,
        varied);
  }

  @Override
  public Answer<SuccessorResult> search(Point point, ReplayLog replay) {
    SuccessorMap.Section cut = Objects.requireNonNull(section);
    String species = setting.species().get(cut.varied());
    double low = values[0];
    double high = values[values.length - 1];
    double run = setting.study().run() == null ? 0 : setting.end(point.parameters());
    SuccessorMap map = new SuccessorMap(cut, point.parameters(), (low + high) / 2, run, replay);
    if (Arrays.stream(values).noneMatch(map::isDefinedAt)) {
      return Answer.failed(
          "The pulse's condition turns true at none of these values of %s. Change from and to."
              .formatted(species));
    }
    List<SuccessorMap.Image> images = map.of(values);
    for (int k = 0; k < values.length; k++) {
      if (images.get(k).astray()) {
        return Answer.failed(
            "From %1$s = %2$s the next firing comes on another part of the threshold, or beyond it, so %1$s alone does not tell the state. Narrow from and to, vary the other species, or use attractor."
                .formatted(species, Words.number(values[k])));
      }
    }
    FixedPoints found = new FixedPoints(map, cut.varied(), low, high);
    found.find(1, values);
    found.find(2, values);
    List<String> failures =
        images.stream().map(SuccessorMap.Image::failure).filter(Objects::nonNull).toList();
    return Answer.of(
        new SuccessorResult(
            Batches.each(
                images,
                k ->
                    new SuccessorResult.Step(
                        values[k], images.get(k).next(), images.get(k).time())),
            found.orbits,
            found.jumps,
            found.families,
            map.leastWait(),
            failures.size(),
            failures.isEmpty() ? null : failures.get(0),
            setting.species(),
            found.paths,
            found.orbits.isEmpty() ? List.of() : List.of(SecondOpinion.RETURN)));
  }
}
