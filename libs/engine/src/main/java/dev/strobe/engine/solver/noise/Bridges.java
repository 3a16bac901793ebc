package dev.strobe.engine.solver.noise;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * The extremes of noisy formulas, and their times above a level. The solver's path is straight
 * within a cell, and the true one reaches further. So between the ends of each cell, and on either
 * side of each pulse, the extremes are drawn from the Brownian bridge.
 */
public final class Bridges {
  /** A formula that is watched. Its name keys its draws, so that every analysis sees the same. */
  public record Watched(String name, Expr formula) {}

  private static final int VALUE = 0;
  private static final int VARIANCE = 1;
  private static final int LEAST = 2;
  private static final int GREATEST = 3;
  private static final int FIRST_BELOW = 4;
  private static final int FIRST_ABOVE = 5;
  private static final int LAST_ABOVE = 6;
  private static final int TIME_ABOVE = 7;
  private static final int INTEGRAL = 8;
  private static final int SIZE = 9;

  private final int parameters;
  private final long[] names;
  private final Formulas formulas;

  /** Whether a formula's noise is a multiple of it, so that its logarithm makes the bridge. */
  private final boolean[] geometric;

  /** Whether its noise vanishes with it, so that the noise cannot take it through 0. */
  private final boolean[] keepsSign;

  public Bridges(Model model, List<Watched> watched) {
    Chance chance = Objects.requireNonNull(model.chance());
    parameters = model.parameters().size();

    names =
        watched.stream().mapToLong(each -> RandomNumbers.of("bridge of " + each.name)).toArray();
    geometric = new boolean[names.length];
    keepsSign = new boolean[names.length];
    List<Expr> outputs = new ArrayList<>();
    for (int k = 0; k < names.length; k++) {
      Expr formula = watched.get(k).formula;
      Expr variance = chance.variance(formula);
      if (formula.op() == Op.SYMBOL && !variance.is(0)) {
        geometric[k] =
            chance.sources().stream()
                .map(source -> source.strengths().get(formula.name()))
                .filter(Objects::nonNull)
                .allMatch(strength -> Quotient.of(strength, formula) != null);
        keepsSign[k] = variance.substitute(Map.of(formula, Expr.ZERO)).is(0);
      }
      outputs.addAll(List.of(formula, variance));
    }
    formulas = Formulas.of(model.inputs(), outputs);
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
    private final RandomInputs inputs;
    private final double[] levels;
    private final double[] own;

    /** Where the memory holds the time of the latest look. */
    private final int latest = SIZE * names.length;

    private Path(Solution solution, double[] levels) {
      super(SIZE * names.length + 1);
      this.solution = solution;
      this.levels = levels;
      inputs = (RandomInputs) Objects.requireNonNull(solution.memory);
      own = Arrays.copyOf(solution.parameters, parameters);
      double[] now = formulas.at(own, solution.start.time(), solution.start::value);
      for (int k = 0; k < names.length; k++) {
        Arrays.fill(memory, SIZE * k, SIZE * k + TIME_ABOVE, Double.NaN);
        memory[SIZE * k + VALUE] =
            memory[SIZE * k + LEAST] = memory[SIZE * k + GREATEST] = now[2 * k];
      }
      memory[latest] = solution.start.time();
      look(memory[latest], solution.start::value);
    }

    @Override
    public double nextSample() {
      double cell = inputs.cell();
      return (Math.floor(memory[latest] / cell + 0x1p-10) + 1) * cell;
    }

    @Override
    public void sample(StateView now, boolean atPulse) {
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
      for (int k = 0; k < names.length; k++) {
        bridge(k, Math.max(time, memory[latest]), now[2 * k], now[2 * k + 1]);
      }
      memory[latest] = Math.max(time, memory[latest]);
    }

    private void bridge(int k, double time, double to, double variance) {
      int at = SIZE * k;
      double from = memory[at + VALUE];
      double since = memory[latest];
      double low = Math.min(from, to);
      double high = Math.max(from, to);
      boolean inLogs = geometric[k] && low > 0;
      double spread =
          (time - since)
              / 2
              * (inLogs
                  ? memory[at + VARIANCE] / from / from + variance / to / to
                  : memory[at + VARIANCE] + variance);
      if (spread > 0) {
        double rise = inLogs ? FastMath.log(high / low) : high - low;
        double above = beyond(k, since, 0, rise, spread);
        double below = beyond(k, since, 1, rise, spread);
        high = inLogs ? high * FastMath.exp(above) : high + above;
        low =
            inLogs
                ? low * FastMath.exp(-below)
                : keepsSign[k] && low >= 0 ? Math.max(0, low - below) : low - below;
      }
      memory[at + LEAST] = Math.min(memory[at + LEAST], low);
      memory[at + GREATEST] = Math.max(memory[at + GREATEST], high);
      passLevel(at, from - levels[k], to - levels[k], low <= levels[k], high > levels[k], time);
      memory[at + INTEGRAL] += (from + to) / 2 * (time - since);
      memory[at + VALUE] = to;
      memory[at + VARIANCE] = variance;
    }

    /** How far a bridge whose ends differ by so much reaches past the further of them. */
    private double beyond(int k, double since, int side, double rise, double variance) {
      long stream = RandomNumbers.key(inputs.key(names[k]), side);
      double chance = RandomNumbers.uniform(stream, Double.doubleToLongBits(since));
      return (Math.sqrt(rise * rise - 2 * variance * FastMath.log(chance)) - rise) / 2;
    }

    /** The ends are excesses over the level. A touch between two ends of one side is put midway. */
    private void passLevel(
        int at, double from, double to, boolean below, boolean above, double time) {
      double since = memory[latest];
      double passage = since + (time - since) * ((from > 0) != (to > 0) ? from / (from - to) : 0.5);
      if (below && Double.isNaN(memory[at + FIRST_BELOW])) {
        memory[at + FIRST_BELOW] = from > 0 ? passage : since;
      }
      if (above && Double.isNaN(memory[at + FIRST_ABOVE])) {
        memory[at + FIRST_ABOVE] = from > 0 ? since : passage;
      }
      if (above) {
        memory[at + LAST_ABOVE] = to > 0 ? time : passage;
      }
      memory[at + TIME_ABOVE] += (from > 0 ? passage - since : 0) + (to > 0 ? time - passage : 0);
    }

    public double least(int k) {
      return memory[SIZE * k + LEAST];
    }

    public double greatest(int k) {
      return memory[SIZE * k + GREATEST];
    }

    public double mean(int k) {
      return memory[SIZE * k + INTEGRAL] / (memory[latest] - solution.start.time());
    }

    /** NaN for never, as the other times. */
    public double firstBelow(int k) {
      return memory[SIZE * k + FIRST_BELOW];
    }

    public double firstAbove(int k) {
      return memory[SIZE * k + FIRST_ABOVE];
    }

    /** From when the formula stays at or below its level to the end. */
    public double staysBelow(int k) {
      double last = memory[SIZE * k + LAST_ABOVE];
      return memory[SIZE * k + VALUE] > levels[k]
          ? Double.NaN
          : Double.isNaN(last) ? solution.start.time() : last;
    }

    public double timeAbove(int k) {
      return memory[SIZE * k + TIME_ABOVE];
    }
  }
}
