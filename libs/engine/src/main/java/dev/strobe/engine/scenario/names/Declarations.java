package dev.strobe.engine.scenario.names;

import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.ExpressionReader.Defined;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.syntax.Definition;
import dev.strobe.engine.syntax.Scope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names of a model and of the scenario around it: species, parameters and functions, with the
 * scenario's values and functions in place of the model's.
 */
public final class Declarations {
  public static final String START = "initial.";

  public final Dates dates;
  public final ExpressionReader vocabulary;
  public final Scope modelScope = new Scope();
  public final Scope scenarioScope;
  public final Map<String, Input> starts = new LinkedHashMap<>();
  public final Map<String, Input> parameters = new LinkedHashMap<>();
  public final boolean nonNegative;

  public final Map<String, MeasuredSeries> series = new LinkedHashMap<>();

  /** Where each output is written. */
  public final Map<String, Field> outputs = new LinkedHashMap<>();

  /** The parameters that others define. They are not among {@link #parameters}. */
  public final Map<String, DerivedParameter> derived = new LinkedHashMap<>();

  /** The starts that parameters define, by species. Among {@link #starts} their value is NaN. */
  public final Map<String, DerivedParameter> derivedStarts = new LinkedHashMap<>();

  /** Parameters that the scenario brings, each with the place that first names it. */
  private final Map<String, Field> brought = new LinkedHashMap<>();

  private final List<Defined> added = new ArrayList<>();
  private final List<Defined> all = new ArrayList<>();
  private final Map<String, Defined> functions;
  private final ModelSource source;
  private final Lazy<Set<String>> words;
  private boolean replaced;

  public Declarations(ModelSource source) {
    this.source = source;
    words = new Lazy<>(() -> WrittenWords.inFormulas(source));
    Field model = source.model();
    dates = new Dates(source.scenario().get("start"));
    vocabulary = new ExpressionReader(dates, WrittenWords.inKeys(source));
    // A written model and its scenario have one author, who may define a name in either.
    scenarioScope = source.isCatalogue() ? modelScope.inner() : modelScope;
    nonNegative = model.get("nonNegative").flag();
    declareSpecies(model);
    model.get("parameters").entries().forEach(this::declareParameter);
    functions = vocabulary.definitions(model.get("functions"), modelScope);
    functions.values().forEach(function -> define(function, modelScope));
    vocabulary
        .definitions(model.get("definitions"), modelScope)
        .values()
        .forEach(definition -> define(definition, modelScope));

    source.section("parameters").entries().forEach(this::setParameter);
    source.section("initial").entries().forEach(this::setStart);
    vocabulary.definitions(source.section("functions"), scenarioScope).values().forEach(this::add);
    vocabulary
        .definitions(source.section("definitions"), scenarioScope)
        .values()
        .forEach(this::add);
    series.putAll(SeriesReader.read(model.get("series"), this));
    series.keySet().forEach(modelScope::declareVariable);
    declareOutputs(model.get("outputs"), modelScope);
    declareOutputs(source.section("outputs"), scenarioScope);
  }

  /** An output is a definition too. One that only names a definition or a series shows that. */
  private void declareOutputs(Field section, Scope scope) {
    Map<String, Field> entries = section.isMap() ? section.entries() : new LinkedHashMap<>();
    if (!section.isMap()) {
      section.items().forEach(item -> entries.put(item.text(""), item));
    }
    entries.forEach(
        (name, field) -> {
          boolean shows = name.equals(field.text("")) && !starts.containsKey(name);
          if (name.matches("point|event")) {
            field.fault("trajectory.csv has a column of this name. Choose another.");
          } else if (outputs.size() == ScenarioLimits.OUTPUTS) {
            section.fault("there are more than the limit of " + ScenarioLimits.OUTPUTS + ".");
          } else if (!shows && (scope.has(name) || outputs.containsKey(name))) {
            field.fault(name + " already names something else. Rename one of the two.");
          } else if (ExpressionReader.isFreeName(name, field)) {
            outputs.put(name, field);
            if (!shows) {
              define(vocabulary.definition(name, field, scope), scope);
            }
          }
        });
  }

  private void declareSpecies(Field model) {
    Interval range = nonNegative ? Interval.NON_NEGATIVE : Interval.ANY;
    for (Map.Entry<String, Field> equation : model.get("equations").entries().entrySet()) {
      String name = equation.getKey();
      if (ExpressionReader.isFreeName(name, equation.getValue())) {
        Field field = model.get("initial").get(name);
        Input start = Input.described(field, range);
        String meaning = start.meaning().isEmpty() ? name : "the " + start.meaning();
        starts.put(name, new Input("start of " + meaning, start.range(), null));
        Field value = field.isMap() ? field.get("default") : field;
        if (value.isPresent()) {
          start(name, value, modelScope);
        }
        modelScope.declareVariable(name);
      }
    }
    model.get("initial").allow(starts.keySet());
  }

  private void declareParameter(String name, Field field) {
    if (isParameterName(name, field)) {
      Field value = field.isMap() ? field.get("default") : field;
      parameters.put(name, valued(name, Input.described(field, Interval.ANY), value, modelScope));
      modelScope.declare(name);
    }
  }

  private boolean isParameterName(String name, Field field) {
    if (scenarioScope.has(name) && outputs.containsKey(name)) {
      field.fault(name + " is an output. Set or sweep the parameters that it is made of.");
      return false;
    }
    if (starts.containsKey(name)) {
      field.fault(
          "%s is a species. Set its start under initial, or sweep initial.%s."
              .formatted(name, name));
      return false;
    }
    if (parameters.size() >= ScenarioLimits.PARAMETERS) {
      field.fault("there are more parameters than the limit of " + ScenarioLimits.PARAMETERS + ".");
      field.faults().throwIfAny();
    }
    return ExpressionReader.isFreeName(name, field);
  }

  /** Makes sure that there is such a parameter; false, with a fault, if there cannot be. */
  public boolean bring(String name, Field field) {
    if (series.containsKey(name)) {
      field.fault(
          name + " is a measured series. To sweep it, add a parameter to it in the formulas.");
      return false;
    }
    if (!parameters.containsKey(name) && isParameterName(name, field)) {
      parameters.put(name, Input.FREE);
      brought.put(name, field);
      scenarioScope.declare(name);
    }
    return parameters.containsKey(name);
  }

  private void setParameter(String name, Field field) {
    if (bring(name, field)) {
      if (!field.isPresent()) {
        field.number();
      }
      parameters.put(
          name, valued(name, quantity(name).withValue(Double.NaN), field, scenarioScope));
    }
  }

  /** The parameter with the number, date or formula in a field; as it was, if that is empty. */
  private Input valued(String name, Input parameter, Field field, Scope scope) {
    derived.remove(name);
    Field value = dates.inDays(field);
    if (DerivedParameter.isFormula(value)) {
      derived.put(name, new DerivedParameter(parameter, value, scope));
      return parameter.withValue(Double.NaN);
    }
    return value.isPresent() ? parameter.setBy(value) : parameter;
  }

  /**
   * Makes each parameter that has a formula, unless it is swept, into a definition. It then follows
   * the others wherever a sweep, a search or a pulse takes them.
   */
  public void deriveParameters(Set<String> swept) {
    derived.keySet().removeAll(swept);
    derivedStarts.keySet().removeIf(species -> swept.contains(START + species));
    derived.forEach(
        (name, parameter) -> {
          parameters.remove(name);
          Defined defined = vocabulary.definition(name, parameter.field(), parameter.scope());
          scenarioScope.replace(defined.definition());
          all.add(defined);
        });
  }

  private void start(String species, Field value, Scope scope) {
    Input start = quantity(START + species);
    derivedStarts.remove(species);
    if (DerivedParameter.isFormula(value)) {
      derivedStarts.put(species, new DerivedParameter(start, value, scope));
      starts.put(species, start.withValue(Double.NaN));
    } else {
      starts.put(species, start.setBy(value));
    }
  }

  private void setStart(String species, Field field) {
    if (starts.containsKey(species)) {
      start(species, field, scenarioScope);
    } else if (!source.model().get("equations").has(species) && !starts.isEmpty()) {
      field.unknown(species, "a species of this model", starts.keySet());
    }
  }

  /** Whether a column of this name is meant for the model, although no parameter is called so. */
  public boolean mayRead(String name) {
    return starts.containsKey(name)
        || name.startsWith(START)
        || (wordsInFormulas().contains(name)
            && !scenarioScope.defines(name)
            && !series.containsKey(name)
            && !name.equals("t"));
  }

  /** Whatever looks like a name in the formulas that the scenario's author wrote. */
  public Set<String> wordsInFormulas() {
    return words.get();
  }

  /** Each as {@code initial.x}. */
  public List<String> startNames() {
    return starts.keySet().stream().map(species -> START + species).toList();
  }

  /** A parameter, or for {@code initial.x} a start. */
  public Input quantity(String name) {
    return name.startsWith(START)
        ? starts.getOrDefault(name.substring(START.length()), Input.FREE)
        : parameters.getOrDefault(name, Input.FREE);
  }

  private void add(Defined defined) {
    Definition definition = defined.definition();
    Defined standard = functions.get(definition.name());
    if (standard == null) {
      if (added.stream().anyMatch(other -> other.definition().name().equals(definition.name()))) {
        defined.field().fault(definition.name() + " is defined twice. Keep one of the two.");
      }
      added.add(defined);
      define(defined, scenarioScope);
    } else if (standard.definition().arguments().size() == definition.arguments().size()) {
      replaced = true;
      define(defined, modelScope);
      functions.put(definition.name(), defined);
    } else {
      String signature = standard.definition().signature();
      defined.field().fault("the model calls it as " + signature + ". Give it those arguments.");
      vocabulary.mention(defined.field());
    }
  }

  private void define(Defined defined, Scope scope) {
    scope.define(defined.definition());
    all.add(defined);
  }

  /** What a reader needs beside the equations: all definitions but the catalogue's for criteria. */
  public List<Definition> shown() {
    Map<String, Definition> shown = new LinkedHashMap<>();
    for (Defined defined : all) {
      if (!source.isCatalogue() || !defined.field().path().startsWith("model.definitions")) {
        shown.put(defined.definition().name(), defined.definition());
      }
    }
    return List.copyOf(shown.values());
  }

  /** Whether the scenario put a function of its own in the place of one of the model's. */
  public boolean hasReplacedFunctions() {
    return replaced;
  }

  /** Checks the body of every definition. All names must be declared by now. */
  public void checkDefinitions() {
    for (Defined defined : all) {
      Definition definition = defined.definition();
      String name = definition.name();
      boolean hidden = brought.containsKey(name) && !definition.scope().equals(scenarioScope);
      DerivedParameter formula = derived.get(name);
      boolean isParameter =
          parameters.containsKey(name)
              || (formula != null && !formula.field().equals(defined.field()));
      boolean taken = starts.containsKey(name) || (isParameter && !hidden);
      if (taken && definition.arguments().isEmpty()) {
        defined.field().fault(name + " is already a species or a parameter. Rename one of them.");
      }
      vocabulary.check(defined);
    }
  }

  private boolean isUsedFormula(String name) {
    return derived.containsKey(name)
        && all.stream()
            .map(Defined::definition)
            .anyMatch(formula -> formula.name().equals(name) && vocabulary.calls(formula));
  }

  /** Refuses what the scenario brought and nothing uses: it is most likely misspelt. */
  public void checkUse() {
    Set<String> used = new LinkedHashSet<>(parameters.keySet());
    used.removeIf(name -> brought.containsKey(name) && !vocabulary.reads(name));
    brought.forEach(
        (name, field) -> {
          if (!used.contains(name) && !isUsedFormula(name)) {
            field.unknown(name, "a parameter of the model, and no function reads it", used);
          }
        });
    for (Defined defined : added) {
      Definition function = defined.definition();
      if (source.isCatalogue()
          && defined.field().path().startsWith("functions")
          && !function.arguments().isEmpty()
          && !vocabulary.calls(function)) {
        String what = "a function of the model, and nothing calls it";
        defined.field().unknown(function.name(), what, functions.keySet());
      }
    }
  }
}
