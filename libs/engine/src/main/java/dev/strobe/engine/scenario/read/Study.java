package dev.strobe.engine.scenario.read;

import dev.strobe.engine.criteria.Criteria;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.DerivedParameter;
import dev.strobe.engine.scenario.names.DerivedStarts;
import dev.strobe.engine.scenario.names.Input;
import dev.strobe.engine.scenario.sweep.Axis;
import dev.strobe.engine.scenario.sweep.PartialTable;
import dev.strobe.engine.scenario.sweep.RangeConstraint;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that has been read: its model, its points and what is asked of them. Thread-safe, but
 * for the methods that take a {@link Field}, which belong to the reading.
 */
public final class Study {
  private final String name;
  private final ModelSource source;
  private final Declarations names;
  private final Model model;
  private final ModelReader reader;
  private final List<Output> outputs;
  private final List<String> held;
  private final DerivedStarts derivedStarts;
  private final List<RangeConstraint> demands;
  private final Sweep sweep;
  private final List<String> sweptNames;
  private final Request request;
  private final Criteria criteria;

  record Request(
      @Nullable Run run,
      double tolerance,
      long steps,
      Map<String, Field> analyses,
      long outputBytes) {}

  Study(
      String name,
      ModelSource source,
      Declarations names,
      Model model,
      ModelReader reader,
      Sweep sweep,
      Request request,
      Criteria criteria) {
    this.name = name;
    this.source = source;
    this.names = names;
    this.model = model;
    this.reader = reader;
    this.outputs = reader.outputs();
    this.held = ChangingParameters.heldIn(model);
    this.derivedStarts = reader.derivedStarts();
    this.demands = reader.demands();
    this.sweep = sweep;
    this.sweptNames = sweep.names();
    this.request = request;
    this.criteria = criteria;
  }

  public String name() {
    return name;
  }

  public Model model() {
    return model;
  }

  /** The model's species as written, without the variables that hold its changing parameters. */
  public List<String> species() {
    return model.species().subList(0, model.species().size() - held.size());
  }

  /** The named outputs, and then the parameters that pulses change. */
  public List<Output> outputs() {
    return outputs;
  }

  /** The species and then the outputs: what {@code final} and the trajectory hold. */
  public List<String> columns() {
    return Stream.concat(species().stream(), outputs.stream().map(Output::name)).toList();
  }

  /** The place among the model's species of the variable that holds a parameter, or -1. */
  public int holderOf(String parameter) {
    return model.species().indexOf(Model.holder(parameter));
  }

  /** Whether the model says in so many words that its variables may be negative. */
  public boolean allowsNegative() {
    return source.model().has("nonNegative") && !names.nonNegative;
  }

  /** Whether the model declares its species to be populations, which cannot be negative. */
  public boolean nonNegative() {
    return names.nonNegative;
  }

  public long points() {
    return sweep.points();
  }

  /** A new array, in the order of the model's parameters. */
  public double[] parameters(long point) {
    return sweep.parameters(point);
  }

  /** A new array, in the order of the model's species. */
  public double[] initial(long point) {
    double[] species = sweep.initial(point);
    if (held.isEmpty() && derivedStarts.isEmpty()) {
      return species;
    }
    double[] parameters = parameters(point);
    derivedStarts.fill(parameters, species);
    return DoubleStream.concat(
            Arrays.stream(species),
            held.stream().mapToDouble(name -> parameters[model.parameters().indexOf(name)]))
        .toArray();
  }

  public DerivedStarts derivedStarts() {
    return derivedStarts;
  }

  /** All that can be swept or varied: the parameters, and the starts as {@code initial.x}. */
  public List<String> inputNames() {
    return Stream.concat(model.parameters().stream(), names.startNames().stream()).toList();
  }

  /** Parameters by their names, and starts as {@code initial.x}. */
  public List<String> sweptNames() {
    return sweptNames;
  }

  /** A new array, in the order of {@link #sweptNames}. */
  public double[] swept(long point) {
    return sweep.swept(point);
  }

  /** The names of the columns of labels in the sweep's table. */
  public List<String> labelNames() {
    return sweep.labelNames();
  }

  /** In the order of {@link #labelNames}. */
  public List<String> labels(long point) {
    return sweep.labels(point);
  }

  /** Those of {@link #sweptNames} that the sweep's table sets. */
  public List<String> tabledNames() {
    return sweep.table().stream()
        .flatMap(axis -> axis.columns().stream())
        .map(Axis.Column::name)
        .toList();
  }

  /** What turns the scenario's dates into times. */
  public Dates dates() {
    return names.dates;
  }

  /** What the scenario says, but probably does not mean. */
  public List<Fault> warnings() {
    return source.scenario().faults().warnings();
  }

  /** Null when nothing is to be simulated. */
  public @Nullable Run run() {
    return request.run();
  }

  public double tolerance() {
    return request.tolerance();
  }

  /** What all random numbers follow from. Call it only while the options are read. */
  public long seed() {
    return ChanceReader.seed(field("run"));
  }

  /** The most steps for one period, or for a hundredth of a run that has no period. */
  public long stepBudget() {
    return request.steps();
  }

  /** The options of each analysis, in the order given. Its name has not been checked. */
  public Map<String, Field> analyses() {
    return request.analyses();
  }

  /** A section of the scenario, such as {@code run}, at which to record a fault. */
  public Field field(String key) {
    return source.scenario().get(key);
  }

  public Criteria criteria() {
    return criteria;
  }

  /** An estimate of the size of results.jsonl and trajectory.csv. */
  public long outputBytes() {
    return request.outputBytes();
  }

  /** The values that a parameter, or a start named {@code initial.x}, may take. */
  public Interval range(String quantity) {
    Interval declared = names.quantity(quantity).range();
    return demands.stream()
        .filter(demand -> demand.isOn(quantity) && declared.equals(Interval.ANY))
        .map(RangeConstraint::range)
        .findFirst()
        .orElse(declared);
  }

  /** The field's number, which must lie in the {@link #range}; null, with a fault, otherwise. */
  public @Nullable Double valueOf(String quantity, Field field) {
    String meaning = names.quantity(quantity).meaning();
    Input allowed =
        new Input(meaning.isEmpty() ? "value of " + quantity : meaning, range(quantity), null);
    Double value = dates().inDays(field).number();
    if (value == null || !allowed.admits(field, value)) {
      return null;
    }
    for (RangeConstraint demand : demands) {
      boolean follows =
          Stream.concat(names.derived.values().stream(), names.derivedStarts.values().stream())
              .anyMatch(each -> each.field().equals(demand.field()));
      if (follows && !demand.admits(field, sweep, model.parameters(), quantity, value)) {
        return null;
      }
    }
    return value;
  }

  /** What reads the formulas in the options of analyses. */
  public OptionFormulas formulas() {
    return new OptionFormulas(names, reader);
  }

  /** The model as it is written: its pulses still draw, and set parameters as they do species. */
  public Model written() {
    return reader.written();
  }

  /** What {@link #model} would be if this had been {@link #written}. */
  public Model completed(Model written) {
    return reader.completed(written, new ArrayList<>());
  }

  /** The formula of a parameter or a start that parameters define, or null if it is none such. */
  public @Nullable String definitionOf(String quantity) {
    DerivedParameter derived =
        quantity.startsWith(Declarations.START)
            ? names.derivedStarts.get(quantity.substring(Declarations.START.length()))
            : names.derived.get(quantity);
    return derived == null ? null : derived.field().text("");
  }

  /** The scenario with every default and table filled in. Reading it gives the same study. */
  public String toJson() {
    return writer().whole(name, sweep);
  }

  /** The scenario and its sweep's table apart; nothing if it has no such table. */
  public Optional<SplitScenario> split() {
    return outline().map(json -> new SplitScenario(json, sweep.rows(sweep.table().orElseThrow())));
  }

  Optional<String> outline() {
    return sweep.table().map(table -> writer().outline(name, sweep, table));
  }

  /** From the study of an outline, that of the whole sweep. It serves only to compute points. */
  public Study withTable(PartialTable table) {
    Sweep whole =
        new Sweep(
            sweep.axes().stream()
                .map(axis -> axis.isTable() ? table.inPlaceOf(axis) : axis)
                .toList(),
            names);
    Request all =
        new Request(
            request.run(),
            request.tolerance(),
            request.steps(),
            request.analyses(),
            request.outputBytes() * (whole.points() / points()));
    return new Study(name, source, names, model, reader, whole, all, criteria);
  }

  /** The scenario of one point, without the sweep. */
  public String pointScenario(long point) {
    Objects.checkIndex(point, points());
    return writer().point(name, parameters(point), initial(point), labels(point));
  }

  /** A scenario of the same model and criteria, at any point, that asks for something else. */
  public String pointScenario(
      String title,
      double[] parameters,
      double[] initial,
      @Nullable Run run,
      List<String> analyses) {
    return writer().other(title, parameters, initial, run, analyses);
  }

  /**
   * The scenario with the values that a fit has found, ready for its other analyses.
   *
   * @param groups the columns of a table to sweep; there may be none
   * @param draws the columns of {@code risk.draws}; there may be none
   */
  public String fittedScenario(
      double[] parameters,
      double[] initial,
      double lastCount,
      Map<String, List<String>> groups,
      Map<String, List<String>> draws) {
    return writer().fitted(name, parameters, initial, lastCount, groups, draws);
  }

  /** What pages and pictures need to know, as JSON. */
  public String describe() {
    return new Description(this, source, names).toJson(sweep);
  }

  private StudyWriter writer() {
    return new StudyWriter(source, names, model, request);
  }
}
