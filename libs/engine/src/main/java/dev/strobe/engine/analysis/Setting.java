package dev.strobe.engine.analysis;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.read.Run;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.rounding.LostOutputs;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.OutputValues;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Accuracy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A study with its compiled dynamics: what the run and all analyses share. */
public final class Setting {
  private final Study study;
  private final Dynamics dynamics;
  private final Lazy<OutputValues> outputs;
  private final Lazy<LostOutputs> lost;

  public Setting(Study study) {
    this(study, new Dynamics(study.model(), new Accuracy(study.tolerance(), study.stepBudget())));
  }

  /** The study with a part of its system, or with dynamics that are compiled already. */
  public Setting(Study study, Dynamics dynamics) {
    this.study = study;
    this.dynamics = dynamics;
    outputs = new Lazy<>(() -> new OutputValues(study.model(), study.outputs()));
    lost = new Lazy<>(() -> new LostOutputs(study.model(), study.outputs(), study.tolerance()));
  }

  /** For an analysis of orbits: without chance that moves nothing at any point that it looks at. */
  public Setting calm(Field options) {
    if (!dynamics.isRandom()) {
      return this;
    }
    List<String> open = new ArrayList<>(study.sweptNames());
    open.add(options.has("vary") ? options.get("vary").text("") : "");
    return new Setting(study, dynamics.calm(study.parameters(0), open));
  }

  /** What computes the study's outputs from a state of its whole model. */
  public OutputValues outputs() {
    return outputs.get();
  }

  /** Why a run of the whole model has no result: it has failed, or rounding has lost an output. */
  public @Nullable Failure failure(Solution run) {
    Failure failure = run.failure();
    return failure != null || study.outputs().isEmpty()
        ? failure
        : lost.get().at(run.parameters, run.state());
  }

  /** The values of the study's {@link Study#columns} at a state of its whole model. */
  public double[] columns(double[] parameters, State state) {
    return DoubleStream.concat(
            Arrays.stream(state.values()).limit(study.species().size()),
            Arrays.stream(outputs().at(parameters, state).values()))
        .toArray();
  }

  /** The formula of a species or an output. */
  public Expr column(String name) {
    return study.outputs().stream()
        .filter(output -> output.name().equals(name))
        .map(Output::value)
        .findAny()
        .orElse(Expr.symbol(name));
  }

  /**
   * The whole model with one more variable for each of some outputs, after its own: the output's
   * integral. The steps then resolve the outputs as they do the species.
   */
  public Dynamics integrating(List<Output> some) {
    Model model = study.model();
    List<String> variables = new ArrayList<>(model.species());
    List<Expr> rates = new ArrayList<>(model.equations());
    for (Output output : some) {
      variables.add("the integral of " + output.name());
      rates.add(output.value());
    }
    return new Dynamics(
        model.with(variables, rates, model.pulses()),
        new Accuracy(study.tolerance(), study.stepBudget()));
  }

  public Study study() {
    return study;
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  public List<String> species() {
    return dynamics.model().species();
  }

  /** A state's species by name. Those that are no part of these dynamics are NaN. */
  public Map<String, Double> state(IntToDoubleFunction values) {
    return Named.values(
        study.species(),
        i -> {
          int place = species().indexOf(study.species().get(i));
          return place < 0 ? Double.NaN : values.applyAsDouble(place);
        });
  }

  /** How many points to analyse together: enough to fill the lanes, few enough for a replay log. */
  public int groupSize() {
    return dynamics.hasDelays()
        ? Flow.LANES / 2
        : Math.max(1, 32 * Flow.LANES / Math.max(16, species().size() * species().size()));
  }

  /** The time to which results refer a rate of growth: the period or, without one, 1. */
  public double unitOfRates(double[] parameters) {
    return study.model().period() == null ? 1 : dynamics.flow().period(parameters);
  }

  /** The time at which the run ends. */
  public double end(double[] parameters) {
    Run run = Objects.requireNonNull(study.run());
    Long periods = run.periods();
    return periods != null
        ? periods * dynamics.flow().period(parameters)
        : Objects.requireNonNull(run.until());
  }

  /** The time at which the kept part of the run starts. */
  public double keptFrom(double[] parameters) {
    double discard = Objects.requireNonNull(study.run()).discard();
    boolean inPeriods = study.model().period() != null && discard > 0;
    return inPeriods ? discard * dynamics.flow().period(parameters) : discard;
  }

  /** For each point the kept part of its run, to be integrated again. */
  public List<Orbit> kept(List<Point> points) {
    return Batches.map(
        points, p -> new Orbit(p.parameters(), p.kept(), end(p.parameters()) - p.kept().time()));
  }

  /** For each point all of its run. */
  public List<Orbit> whole(List<Point> points) {
    return Batches.map(points, point -> point.until(end(point.parameters())));
  }

  /** Takes stretches that end with the run to that end. Each has an observer, or none has. */
  public static List<Solution> finish(
      Flow flow, List<Orbit> stretches, List<? extends Observer> observers, ReplayLog replay) {
    List<Solution> runs = Batches.map(stretches, stretch -> stretch.start(flow).endingRun());
    IntStream.range(0, observers.size()).forEach(k -> runs.get(k).observedBy(observers.get(k)));
    replay.integrate(flow, runs);
    return runs;
  }

  /** Runs points from t = 0 to the start of the kept time; empty where the run fails. */
  public List<Optional<Point>> discard(List<Point> points, ReplayLog replay) {
    List<Solution> solutions =
        dynamics.advance(Batches.map(points, p -> p.until(keptFrom(p.parameters()))), replay);
    return Batches.each(
        points,
        k ->
            Optional.of(solutions.get(k))
                .filter(solution -> solution.failure() == null)
                .map(
                    solution ->
                        new Point(
                            points.get(k).parameters(),
                            points.get(k).initial(),
                            solution.state(),
                            points.get(k).number())));
  }

  /** Whether there is a run that keeps at least so many periods. */
  public boolean keeps(int periods) {
    Run run = study.run();
    return run != null && !(periodsOf(run) - run.discard() < periods - 1e-9);
  }

  /** Refuses an analysis whose scenario has no run, or keeps fewer periods than these. */
  public void needRun(Field analysis, int periods) {
    Run run = study.run();
    if (run == null) {
      String length = study.model().period() == null ? "until: 1000" : "periods: 1000";
      analysis.fault("it looks at a run, and there is none. Add one, as in run: {" + length + "}.");
    } else if (periods > 0 && !keeps(periods)) {
      analysis.fault(
          "the run is too short for it: it needs at least "
              + periods
              + " kept periods. Raise run."
              + (run.periods() == null ? "until" : "periods")
              + ", or lower run.discard.");
    }
  }

  /**
   * How many periods the run has; NaN if there are none, or if that differs from point to point.
   */
  private double periodsOf(Run run) {
    Long periods = run.periods();
    Double until = run.until();
    Expr period = study.model().period();
    if (until == null || period == null || period.readsAny(study.sweptNames())) {
      return periods == null ? Double.NaN : (double) periods;
    }
    return until
        / Formulas.of(study.model().parameters(), List.of(period)).evaluate(study.parameters(0))[0];
  }

  /**
   * Refuses an analysis of what happens as time goes on for ever, if a series ends or a delay
   * varies.
   */
  public void needLongRun(Field analysis) {
    if (Delays.vary(study.model())) {
      refuse(
          analysis,
          "asks about the long run, for which Strobe needs delays that are constant. Ask for range, injury or risk, or put the mean delay in place of the one that varies.");
    }
    Model.seriesIn(study.model().allFormulas()).stream()
        .filter(node -> !node.series().repeats())
        .findFirst()
        .ifPresent(
            node ->
                refuse(
                    analysis,
                    "asks about the long run, but the series %s ends at t = %s. Give the series a repeat, or ask for range or injury."
                        .formatted(node.name(), study.dates().shown(node.series().end()))));
  }

  /** Refuses an analysis that looks at a single run, if the model is random. */
  public void needNoChance(Field analysis) {
    Chance chance = dynamics.model().chance();
    if (chance != null) {
      refuse(
          analysis,
          "cannot take %s, since a random run has no orbit. Ask for risk, stability or threshold."
              .formatted(chance.feature()));
    }
  }

  /** Refuses an analysis of orbits, if the model has no long run or is random. */
  public void needOrbits(Field analysis) {
    needLongRun(analysis);
    needNoChance(analysis);
  }

  /** Records a fault that opens with the name of the analysis to which some options belong. */
  public static void refuse(Field options, String predicate) {
    options.fault(options.path().replaceFirst("^analyses\\.(\\w+).*", "$1") + " " + predicate);
  }

  /** Refuses an analysis of rare pests if the model names none, or counts them in individuals. */
  public void needPests(Field analysis) {
    Model model = study.model();
    Chance chance = model.chance();
    model.pests().stream()
        .filter(pest -> chance != null && chance.counts(model, pest))
        .findFirst()
        .ifPresent(
            pest ->
                refuse(
                    analysis,
                    "asks how a vanishingly rare pest grows, but %1$s comes in whole individuals. Ask for risk, with an event such as gone: final.%1$s < 0.5."
                        .formatted(pest)));
    if (study.model().pests().isEmpty()) {
      analysis.fault(
          "it needs to know which species are pests, and the model names none. Add pests: ["
              + species().get(0)
              + "] to the model.");
    }
  }
}
