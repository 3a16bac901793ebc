package dev.strobe.engine.solver.noise;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Enclosure;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * How far noisy formulas reach beyond the solver's path. That path is straight within a cell, and
 * the true one is not. So between the ends of each cell, and on either side of each pulse, the
 * extremes are drawn from the Brownian bridge. A bridge stops at the threshold of a pulse that has
 * not fired, since a path that had touched it would have been moved.
 */
public final class Bridges {
  /** A formula that is watched. Its name keys its draws, so that every analysis sees the same. */
  public record Watched(String name, Expr formula) {}

  // What is evaluated of each formula at a look, and kept until the next.
  private static final int VALUE = 0;
  private static final int VARIANCE = 1;
  private static final int CEILING = 2;
  private static final int FLOOR = 3;
  private static final int RELAXATION = 4;
  private static final int EVALUATED = 5;

  private static final int LEAST = 5;
  private static final int GREATEST = 6;
  private static final int FIRST_DIP = 7;
  private static final int FIRST_PEAK = 8;
  private static final int LAST_PEAK = 9;
  private static final int SIZE = 10;

  /** A formula moves with a condition if the square of their correlation is above this. */
  private static final double TOGETHER = 0.99;

  /** A drift that pulls a formula back lets it wander for only so many of its relaxation times. */
  private static final double MEMORY = 3;

  private final int parameters;
  private final long seed;
  private final long[] names;
  private final Formulas formulas;

  /** Whether a formula's noise is a multiple of it, so that its logarithm makes the bridge. */
  private final boolean[] geometric;

  /** Where a strength reads the past, the bridges take the present for it. */
  public Bridges(Model written, List<Watched> watched) {
    Model model = Delays.removed(written);
    Chance chance = Objects.requireNonNull(model.chance());
    Chance clamped = RootedSource.clamped(chance, model);
    parameters = model.parameters().size();
    seed = chance.seed();
    names =
        watched.stream().mapToLong(each -> RandomNumbers.of("bridge of " + each.name)).toArray();
    geometric = new boolean[names.length];
    List<Expr> conditions = conditions(written, model);
    List<Enclosure> possible =
        Enclosure.of(watched.stream().map(Watched::formula).toList(), ranges(model, clamped));
    List<Expr> outputs = new ArrayList<>();
    for (int k = 0; k < names.length; k++) {
      Expr formula = watched.get(k).formula;
      Expr variance = clamped.variance(formula);
      if (formula.op() == Op.SYMBOL && !variance.is(0)) {
        geometric[k] =
            chance.sources().stream()
                .map(source -> source.strengths().get(formula.name()))
                .filter(Objects::nonNull)
                .allMatch(strength -> Quotient.of(strength, formula) != null);
      }
      Expr ceiling = barrier(formula, conditions, clamped, 1);
      Expr floor = barrier(formula, conditions, clamped, -1);
      outputs.addAll(
          List.of(
              formula,
              variance,
              possible.get(k).high().ifLess(ceiling, possible.get(k).high(), ceiling),
              floor.ifLess(possible.get(k).low(), possible.get(k).low(), floor),
              clamped.covariance(formula, model.rateOf(formula)).negated().over(variance)));
    }
    formulas = Formulas.of(model.inputs(), outputs);
  }

  /** What no path takes above 0: the conditions of pulses, and the factors under roots, negated. */
  private static List<Expr> conditions(Model written, Model undelayed) {
    List<Expr> all = new ArrayList<>();
    for (Pulse pulse : written.pulses()) {
      if (pulse.timing() instanceof Pulse.When when && !Delays.areIn(List.of(when.excess()))) {
        all.add(when.excess());
      }
    }
    for (Chance.Source source : Objects.requireNonNull(undelayed.chance()).sources()) {
      RootedSource.factors(source, undelayed).forEach(factor -> all.add(factor.negated()));
    }
    return all;
  }

  /** Where the noise can take each species. If it vanishes with one, it keeps that one's sign. */
  private static Map<Expr, Enclosure> ranges(Model model, Chance chance) {
    Expr far = Expr.number(Double.POSITIVE_INFINITY);
    Map<Expr, Enclosure> ranges = new HashMap<>();
    for (Expr species : model.speciesSymbols()) {
      Expr variance = chance.variance(species);
      boolean signed = variance.substitute(Map.of(species, Expr.ZERO)).is(0);
      if (!variance.is(0)) {
        ranges.put(
            species,
            new Enclosure(
                signed ? species.ifLess(Expr.ZERO, far.negated(), Expr.ZERO) : far.negated(), far));
      }
    }
    return ranges;
  }

  /** The nearest value above a formula, or for the side -1 below it, at which a condition is 0. */
  private static Expr barrier(Expr formula, List<Expr> conditions, Chance chance, int side) {
    Expr nearest = Expr.number(Double.POSITIVE_INFINITY);
    for (Expr condition : conditions) {
      Expr together = chance.covariance(formula, condition).times(side);
      Expr variance = chance.variance(condition);
      Expr room = condition.negated().times(together).over(variance);
      Expr unbound = chance.variance(formula).times(variance).times(TOGETHER);
      // At the instant of a firing the condition is a rounding error past 0.
      Expr armed = formula.abs().times(-1e-9).ifLess(room, room.min(nearest), nearest);
      nearest =
          together.is(0) ? nearest : unbound.ifLess(together.times(together.abs()), armed, nearest);
    }
    return formula.plus(nearest.times(side));
  }

  /** Observes a solution that has yet to start, with a level for each formula, or NaN. */
  public Path follow(Solution solution, double[] levels) {
    Path path = new Path(solution, levels);
    solution.observedBy(path);
    return path;
  }

  /** What one solution has shown. Call {@link #close} before reading it. */
  public final class Path extends Observer {
    private final Solution solution;
    private final double[] levels;
    private final double[] own;

    /** Where the memory holds the time of the latest look. */
    private final int latest = SIZE * names.length;

    private Path(Solution solution, double[] levels) {
      super(SIZE * names.length + 1);
      this.solution = solution;
      this.levels = levels;
      own = Arrays.copyOf(solution.parameters, parameters);
      double[] now = formulas.at(own, solution.start.time(), solution.start::value);
      Arrays.fill(memory, Double.NaN);
      for (int k = 0; k < names.length; k++) {
        System.arraycopy(now, EVALUATED * k, memory, SIZE * k, EVALUATED);
        memory[SIZE * k + LEAST] = memory[SIZE * k + GREATEST] = now[EVALUATED * k];
      }
      memory[latest] = solution.start.time();
    }

    @Override
    public boolean watchesCells() {
      return true;
    }

    @Override
    public void cellEnded(StateView now) {
      look(now.time(), now::value);
    }

    @Override
    public void beforePulse(int pulse, StateView now) {
      look(now.time(), now::value);
    }

    @Override
    public void afterPulse(int pulse, StateView now) {
      look(now.time(), now::value);
    }

    /** Takes in the solution's end. */
    public Path close() {
      State end = solution.state();
      look(end.time(), end::value);
      return this;
    }

    private void look(double time, IntToDoubleFunction values) {
      double[] now = formulas.at(own, time, values);
      double until = Math.max(time, memory[latest]);
      for (int k = 0; k < names.length; k++) {
        bridge(k, until, Arrays.copyOfRange(now, EVALUATED * k, EVALUATED * (k + 1)));
      }
      memory[latest] = until;
    }

    private void bridge(int k, double time, double[] now) {
      int at = SIZE * k;
      double from = memory[at + VALUE];
      double to = now[VALUE];
      double since = memory[latest];
      double low = Math.min(from, to);
      double high = Math.max(from, to);
      boolean inLogs = geometric[k] && low > 0;
      double free =
          now[RELAXATION] * (time - since) > MEMORY ? MEMORY / now[RELAXATION] : time - since;
      double spread =
          free
              / 2
              * (inLogs
                  ? memory[at + VARIANCE] / from / from + now[VARIANCE] / to / to
                  : memory[at + VARIANCE] + now[VARIANCE]);
      if (spread > 0) {
        double rise = inLogs ? FastMath.log(high / low) : high - low;
        double above = beyond(k, since, 0, rise, spread);
        double below = beyond(k, since, 1, rise, spread);
        double ceiling = nearer(to > from, now[CEILING], memory[at + CEILING]);
        double floor = nearer(to < from, now[FLOOR], memory[at + FLOOR]);
        double peak =
            Math.max(high, Math.min(ceiling, inLogs ? high * FastMath.exp(above) : high + above));
        double dip =
            Math.min(low, Math.max(floor, inLogs ? low * FastMath.exp(-below) : low - below));
        touch(
            at,
            high <= levels[k] && peak > levels[k],
            low > levels[k] && dip <= levels[k],
            (since + time) / 2);
        high = peak;
        low = dip;
      }
      memory[at + LEAST] = Math.min(memory[at + LEAST], low);
      memory[at + GREATEST] = Math.max(memory[at + GREATEST], high);
      System.arraycopy(now, 0, memory, at, EVALUATED);
    }

    /**
     * A barrier as the end nearer to it sees it. On a root's 0 the noise is gone, and shows none.
     */
    private static double nearer(boolean later, double now, double before) {
      double seen = later ? now : before;
      return Double.isFinite(seen) ? seen : later ? before : now;
    }

    /** How far a bridge whose ends differ by so much reaches past the further of them. */
    private double beyond(int k, double since, int side, double rise, double variance) {
      long stream =
          RandomNumbers.key(RandomRuns.key(seed, solution.parameters[parameters], names[k]), side);
      double chance = RandomNumbers.uniform(stream, Double.doubleToLongBits(since));
      return (Math.sqrt(rise * rise - 2 * variance * FastMath.log(chance)) - rise) / 2;
    }

    private void touch(int at, boolean peaks, boolean dips, double time) {
      if (dips && Double.isNaN(memory[at + FIRST_DIP])) {
        memory[at + FIRST_DIP] = time;
      }
      if (peaks) {
        memory[at + FIRST_PEAK] =
            Double.isNaN(memory[at + FIRST_PEAK]) ? time : memory[at + FIRST_PEAK];
        memory[at + LAST_PEAK] = time;
      }
    }

    public double least(int k) {
      return memory[SIZE * k + LEAST];
    }

    public double greatest(int k) {
      return memory[SIZE * k + GREATEST];
    }

    /** The middle of the first cell that dips to the level between ends above it; NaN for none. */
    public double firstDip(int k) {
      return memory[SIZE * k + FIRST_DIP];
    }

    /** The same for the first and the last that peak above the level between ends below it. */
    public double firstPeak(int k) {
      return memory[SIZE * k + FIRST_PEAK];
    }

    public double lastPeak(int k) {
      return memory[SIZE * k + LAST_PEAK];
    }
  }
}
