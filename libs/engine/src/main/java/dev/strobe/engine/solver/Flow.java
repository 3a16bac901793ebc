package dev.strobe.engine.solver;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.calendar.Timetable;
import dev.strobe.engine.solver.delay.Past;
import dev.strobe.engine.solver.method.DormandPrince853;
import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.method.Regimes;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.noise.BrownianMotions;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.stiff.EulerExtrapolation;
import dev.strobe.engine.solver.system.Accuracy;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.PreparedModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A model compiled for solving. Threads may share it; a solution belongs to one at a time. */
public final class Flow {
  /** How many solutions step side by side. */
  public static final int LANES = Regime.LANES;

  /** What the calls and the observers of a step take, however small the model. */
  private static final long LEAST_COST = 1200;

  /** How much slower code is before the JIT has compiled it. */
  private static final long MOST_SLOWDOWN = 16;

  /** Building and compiling one operation takes nearly a tenth of a millisecond. */
  private static final long COMPILING_AN_OPERATION = 250_000;

  private final Model model;
  private final Inputs inputs;
  private final PreparedModel prepared;
  private final Regimes regimes;
  private final Timetable timetable;

  /**
   * Compiles a model with the inputs that it needs. A solution changes scheme where it is stiff.
   */
  public Flow(Model model, Accuracy accuracy, Extras extras) {
    this(model, accuracy, extras, new DormandPrince853(), new EulerExtrapolation());
  }

  Flow(Model model, Accuracy accuracy, Extras extras, Scheme usual, @Nullable Scheme stiff) {
    this.model = model;
    inputs = new Inputs(model, extras);
    boolean polynomials = !inputs.extended.stored.isEmpty();
    int planes = Math.max(usual.planes(polynomials), stiff == null ? 0 : stiff.planes(polynomials));
    prepared = new PreparedModel(inputs.extended, accuracy, extras, planes);
    regimes =
        new Regimes(
            prepared,
            equations -> inputs.plan(usual, equations),
            stiff == null ? null : equations -> inputs.plan(stiff, equations));
    timetable = new Timetable(prepared.unlocked, prepared.series.all());
  }

  public Model model() {
    return model;
  }

  /** Whether a rate or a condition jumps with the state. */
  public boolean hasSwitches() {
    return prepared.hasSwitches();
  }

  /**
   * About how many arithmetic operations one step of one solution takes. Those of a large model
   * count several times, because it runs slowly until the JIT has compiled it, which takes minutes.
   */
  public long cost() {
    Regime free = regimes.free;
    return Math.max(LEAST_COST, free.cost() * Math.min(MOST_SLOWDOWN, free.warmUp()));
  }

  /** About how many operations take as long as differentiating and compiling this flow. */
  public long compilationCost() {
    return COMPILING_AN_OPERATION * regimes.free.size;
  }

  /** The length of the period at a point, infinite if the model has none. */
  public double period(double[] parameters) {
    return timetable.evaluate(padded(parameters))[0];
  }

  /** A state of another point, moved to an offset within the same period of this one. */
  public State retimed(State state, double[] parameters, double offset) {
    return state.retimed(period(parameters), offset);
  }

  /** For a model with delays, a state with the past that it carries. */
  public Past past(double[] parameters, State state) {
    return Objects.requireNonNull(inputs.history).past(parameters, state);
  }

  /** In a model with noise, the shortest of the usual cells that a solution has had. */
  public double cell(Solution solution) {
    return Arrays.stream(inputs.all)
        .filter(BrownianMotions.class::isInstance)
        .mapToDouble(input -> ((BrownianMotions) input).shortestCell(solution))
        .findAny()
        .orElseThrow();
  }

  /** A solution that has yet to take its first step. */
  public Solution start(double[] parameters, State start, double end) {
    return new Solution(regimes, inputs.all, timetable, padded(parameters), start, end);
  }

  /** With 0 for the inputs' own parameters, as far as they are not given. */
  private double[] padded(double[] parameters) {
    int count = prepared.unlocked.parameters().size();
    return parameters.length < count ? Arrays.copyOf(parameters, count) : parameters;
  }

  /**
   * Moves each solution until it is over, its observer is full, or it has taken about so many more
   * steps. Returns the operations spent, which depend on nothing but the solutions.
   */
  public long advance(List<Solution> solutions, long steps) {
    long before = 0;
    for (Solution solution : solutions) {
      before += solution.steps();
      solution.denseSteps = 0;
      solution.pauseAt = (double) solution.steps() + (double) steps;
    }
    Team.solve(solutions.stream().filter(solution -> !solution.isOver()).toList());
    return (solutions.stream().mapToLong(solution -> solution.steps() + solution.denseSteps).sum()
            - before
            + solutions.size())
        * cost();
  }
}
