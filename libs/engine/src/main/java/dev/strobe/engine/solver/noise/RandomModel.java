package dev.strobe.engine.solver.noise;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.system.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A model with its chance written in, as an ordinary one with further parameters, its
 * <em>inputs</em>: the slope of each Brownian motion, the next value of each draw, and the next
 * time of each Poisson process. {@link RandomInputs} keeps them up to date.
 */
public final class RandomModel {
  /** The parameters that follow the model's own, and that {@link #ofRun} fills in. */
  private static final List<String> OF_RUN = List.of("#run", "#halvings", "#mirrored");

  /**
   * The inputs of one pulse.
   *
   * @param firstDraw the index of the first among the parameters; the others follow
   * @param arrival the index of its next time, or -1 if it keeps a calendar
   */
  record PulseInputs(long name, int firstDraw, boolean[] normal, int arrival) {}

  /** The model to solve. */
  public final Model model;

  final Chance chance;
  final int firstOfRun;
  final int firstSlope;
  final long[] sourceNames;
  final List<PulseInputs> pulses = new ArrayList<>();

  /** The period, infinite if there is none, and then the rate of each pulse. */
  final Formulas times;

  final NoiseGrid grid;

  private final List<String> parameters;

  public RandomModel(Model skeleton, Chance chance) {
    this.chance = chance;
    parameters = new ArrayList<>(skeleton.parameters());
    firstOfRun = parameters.size();
    parameters.addAll(OF_RUN);
    firstSlope = parameters.size();
    sourceNames =
        chance.sources().stream().mapToLong(source -> RandomNumbers.of(source.name())).toArray();
    List<Expr> equations = new ArrayList<>(skeleton.equations());
    for (Chance.Source source : chance.sources()) {
      Stratonovich.terms(source, input(), skeleton)
          .forEach(
              (species, term) -> {
                int i = skeleton.species().indexOf(species);
                equations.set(i, equations.get(i).plus(term));
              });
    }
    List<Pulse> random = skeleton.pulses().stream().map(this::withInputs).toList();
    model =
        new Model(
            skeleton.species(),
            equations,
            List.copyOf(parameters),
            skeleton.period(),
            random,
            skeleton.pests(),
            skeleton.nonNegative(),
            Map.of(),
            null);
    List<Expr> formulas = new ArrayList<>();
    formulas.add(
        Objects.requireNonNullElse(skeleton.period(), Expr.number(Double.POSITIVE_INFINITY)));
    skeleton
        .pulses()
        .forEach(pulse -> formulas.add(chance.rates().getOrDefault(pulse.name(), Expr.ZERO)));
    times = Formulas.of(skeleton.parameters(), formulas);
    grid = new NoiseGrid(skeleton, chance);
  }

  /**
   * A point's parameters for one of its many runs. Without this a point has its run 0.
   *
   * @param halvings how often the usual step of the noise is halved; it may be -2 and more
   */
  public static double[] ofRun(Model skeleton, double[] parameters, long run, int halvings) {
    int own = skeleton.parameters().size();
    double[] all = Arrays.copyOf(parameters, own + OF_RUN.size());
    all[own] = (double) run;
    all[own + 1] = halvings;
    return all;
  }

  /** The same run with each random number on the other side of its median (antithetic variates). */
  public static double[] mirrored(double[] ofRun) {
    double[] all = ofRun.clone();
    all[all.length - 1] = 1;
    return all;
  }

  private Expr input() {
    parameters.add(Symbols.INPUT + parameters.size());
    return Expr.symbol(parameters.get(parameters.size() - 1));
  }

  private Pulse withInputs(Pulse pulse) {
    Map<String, Expr> set = new LinkedHashMap<>(pulse.set());
    set.putAll(chance.draws().getOrDefault(pulse.name(), Map.of()));
    List<String> draws = Draws.in(set.values());
    int firstDraw = parameters.size();
    boolean[] normal = new boolean[draws.size()];
    Map<Expr, Expr> inputs = new HashMap<>();
    for (int k = 0; k < normal.length; k++) {
      normal[k] = Draws.isNormal(draws.get(k));
      inputs.put(Expr.symbol(draws.get(k)), input());
    }
    set.replaceAll((species, value) -> value.substitute(inputs));
    boolean poisson = chance.rates().containsKey(pulse.name());
    pulses.add(
        new PulseInputs(
            RandomNumbers.of(pulse.name()), firstDraw, normal, poisson ? parameters.size() : -1));
    return new Pulse(
        pulse.name(),
        poisson ? new Pulse.When(Expr.TIME.minus(input()), false) : pulse.timing(),
        set,
        pulse.inspection());
  }
}
