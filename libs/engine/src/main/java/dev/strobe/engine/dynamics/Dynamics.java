package dev.strobe.engine.dynamics;

import static dev.strobe.engine.dynamics.SpeciesSets.has;

import dev.strobe.engine.dynamics.forcing.Forcing;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.forcing.Transients;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.Present;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Accuracy;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Tangent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A model at an accuracy, as a system that can be advanced, and whose {@link FullState states} can
 * be rescaled, displaced and compared. That is the same with delays, with chance and with neither.
 * Its faces, its limit in the long run and its simpler forms are systems again, each made when
 * first needed.
 */
public final class Dynamics {
  private final Model model;
  private final Accuracy accuracy;
  private final boolean delayed;
  private final long holders;
  private final Map<Extras, Flow> flows = new ConcurrentHashMap<>();
  private final Map<List<Long>, Face> faces = new ConcurrentHashMap<>();
  private final Map<String, Dynamics> variants = new ConcurrentHashMap<>();
  private final Map<Model, Dynamics> relatives = new ConcurrentHashMap<>();
  private final Derived derived = new Derived();

  public Dynamics(Model model, Accuracy accuracy) {
    this.model = Delays.settled(model);
    this.accuracy = accuracy;
    delayed = Delays.areIn(this.model);
    holders = model.holders();
  }

  public Model model() {
    return model;
  }

  public int size() {
    return model.species().size();
  }

  public double tolerance() {
    return accuracy.tolerance();
  }

  public Tolerances tolerances() {
    return new Tolerances(tolerance());
  }

  /** The variables that are species and hold no parameter, one bit each. They come first. */
  public long species() {
    return SpeciesSets.first(size()) & ~holders;
  }

  /** The pests, one bit each. */
  public long pests() {
    return model.pests().stream().mapToLong(pest -> 1L << model.species().indexOf(pest)).sum();
  }

  public boolean hasDelays() {
    return delayed;
  }

  /** The system with every delay 0, from which its calendar, forcing and scales are read. */
  public Dynamics undelayed() {
    return delayed ? variants.computeIfAbsent("undelayed", key -> of(Delays.removed(model))) : this;
  }

  /** The same system for perturbed runs, in which an absent species may turn negative. */
  public Dynamics allowingNegatives() {
    return of(model.species(), model.equations(), model.pulses());
  }

  public boolean isRandom() {
    return model.chance() != null;
  }

  /**
   * The same system at a point, without the delays that are 0 there and chance that moves nothing.
   */
  public Dynamics at(double[] parameters) {
    double[] delays = TimeScales.of(this).delays(parameters);
    List<Integer> nil =
        IntStream.range(0, delays.length).filter(k -> delays[k] == 0).boxed().toList();
    Dynamics prompt =
        nil.isEmpty()
            ? this
            : variants.computeIfAbsent(
                "prompt " + nil,
                key -> of(Delays.removed(model, Batches.at(Delays.of(model), nil))));
    return prompt.calm(parameters, List.of());
  }

  /** Without its chance if that moves nothing at a point, whatever some of its parameters are. */
  public Dynamics calm(double[] parameters, List<String> open) {
    Chance chance = model.chance();
    if (chance == null) {
      return this;
    }
    Map<Expr, Expr> values = new HashMap<>();
    for (int p = 0; p < model.parameters().size(); p++) {
      values.put(Expr.symbol(model.parameters().get(p)), Expr.number(parameters[p]));
    }
    open.forEach(name -> values.remove(Expr.symbol(name)));
    return chance.moved(model, formula -> formula.substitute(values)).isEmpty()
        ? of(model.skeleton())
        : this;
  }

  /** The system that a point follows in the long run. */
  public Dynamics inTheLongRun(double[] parameters) {
    return at(parameters).eventual();
  }

  /** Takes each stretch to its end. */
  public List<Solution> advance(List<Orbit> stretches, ReplayLog replay) {
    List<Solution> solutions = stretches.stream().map(stretch -> stretch.start(flow())).toList();
    if (!solutions.isEmpty()) {
      replay.integrate(flow(), solutions);
    }
    return solutions;
  }

  public Solution advance(Orbit stretch, ReplayLog replay) {
    return advance(List.of(stretch), replay).get(0);
  }

  /** A state with all that its future depends on. */
  public FullState full(double[] parameters, State state) {
    return delayed ? flow().past(parameters, state) : new Present(state);
  }

  /**
   * A state with some species, one bit each, multiplied by about {@code exp(log)}, in their past
   * too.
   */
  public State grown(double[] parameters, State state, long species, double log) {
    return full(parameters, state).scaled(i -> (species >>> i & 1) * State.twos(log));
  }

  /**
   * A stretch of another system as one of this. Species go by name, and new ones have always been
   * 0.
   */
  public Orbit adopted(Dynamics other, Orbit stretch) {
    if (other.equals(this)) {
      return stretch;
    }
    int[] sources = model.species().stream().mapToInt(other.model.species()::indexOf).toArray();
    State state = stretch.start().rearranged(sources).forgetting();
    return stretch.from(
        delayed
            ? flow()
                .past(stretch.parameters(), state)
                .inheriting(other.full(stretch.parameters(), stretch.start()), sources)
            : state);
  }

  /**
   * The variables that hold parameters which pulses set, one bit each, unless some of these follow
   * the species. No disturbance of the species then reaches them, and they have no multipliers.
   */
  public long settings() {
    return derive(
        Long.class, () -> SpeciesSets.where(holders, this::followsSpecies) == 0 ? holders : 0);
  }

  private boolean followsSpecies(int holder) {
    List<String> names = SpeciesSets.named(model.species(), species());
    return undelayed().model.formulasOf(holder).stream()
        .anyMatch(value -> names.stream().anyMatch(by -> !Derivative.of(value, by).is(0)));
  }

  public Flow flow() {
    return flow(Extras.NONE);
  }

  public Flow flow(Tangent tangent) {
    return flow(Extras.of(tangent));
  }

  public Flow flow(Extras extras) {
    return flows.computeIfAbsent(extras, key -> new Flow(model, accuracy, key));
  }

  public ForcingPeriod forcing(double[] parameters) {
    return delayed
        ? undelayed().forcing(parameters)
        : derive(Forcing.class, () -> new Forcing(model)).at(parameters);
  }

  /** The system in the limit of some species, one bit each, becoming very rare. */
  public Face face(long absent) {
    return face(absent, 0);
  }

  /** The same, with those of them that are not just rare but exactly 0. */
  public Face face(long absent, long vanished) {
    return faces.computeIfAbsent(
        List.of(absent, vanished), key -> new Face(this, absent, vanished));
  }

  /** The same model, solved to at least this tolerance. */
  public Dynamics atTolerance(double tolerance) {
    return tolerance >= tolerance()
        ? this
        : variants.computeIfAbsent(
            "at " + tolerance,
            key -> new Dynamics(model, new Accuracy(tolerance, accuracy.stepBudget())));
  }

  /** The system as it is in the long run, when its {@link Transients} are over. */
  public Dynamics eventual() {
    return variants.computeIfAbsent(
        "eventual", key -> Transients.areIn(model) ? of(transients().limit()) : this);
  }

  /** When the long run begins. A fading term is waited for no longer than the given time. */
  Transients.Horizon horizon(double[] parameters, double[] values, double longestWait) {
    return transients().horizon(parameters, sizes(parameters, values), longestWait);
  }

  private Transients transients() {
    return derive(Transients.class, () -> new Transients(model));
  }

  /** A positive typical value of each species: its own, or for 0 one that suits the others. */
  public double[] sizes(double[] parameters, double[] values) {
    return Arrays.stream(values).anyMatch(value -> value == 0)
        ? Magnitudes.of(this).typical(parameters, values)
        : Arrays.stream(values).map(Math::abs).toArray();
  }

  public Dynamics withoutPulses() {
    return variants.computeIfAbsent(
        "smooth", key -> of(model.species(), model.equations(), List.of()));
  }

  public PulseConditions conditions() {
    return derive(PulseConditions.class, () -> new PulseConditions(undelayed().model));
  }

  public Dynamics of(List<String> species, List<Expr> equations, List<Pulse> pulses) {
    return of(model.with(species, equations, pulses));
  }

  /** Another model at the same accuracy. Equal models share their compiled code. */
  public Dynamics of(Model other) {
    return other.equals(model)
        ? this
        : relatives.computeIfAbsent(other, key -> new Dynamics(key, accuracy));
  }

  /**
   * Which species are best measured by their logarithms in a state: those that are there, and that
   * equations and pulses only ever multiply.
   */
  public boolean[] relative(State state) {
    boolean[] relative = derive(boolean[].class, this::multiplied).clone();
    for (int i = 0; i < relative.length; i++) {
      relative[i] &= state.sign(i) != 0 && !has(holders, i);
    }
    return relative;
  }

  /** Whether equations and pulses only ever multiply a species. */
  public boolean isMultiplied(int species) {
    return derive(boolean[].class, this::multiplied)[species];
  }

  private boolean[] multiplied() {
    boolean[] multiplied = new boolean[size()];
    for (int i = 0; i < size(); i++) {
      String name = model.species().get(i);
      multiplied[i] =
          RemovableSingularities.regular(undelayed().model.formulasOf(i)).stream()
              .allMatch(f -> Quotient.of(f, Expr.symbol(name)) != null);
    }
    return multiplied;
  }

  public <T> T derive(Class<T> type, Supplier<T> make) {
    return derived.get(type, make);
  }
}
