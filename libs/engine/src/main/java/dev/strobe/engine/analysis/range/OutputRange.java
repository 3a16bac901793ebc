package dev.strobe.engine.analysis.range;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.OutputValues;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.state.StateView;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Tangent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds one output's least, greatest and mean value, by integrating the kept time again with it.
 */
final class OutputRange {
  private final Dynamics dynamics;
  private final Output output;
  private final Lazy<OutputValues> values;

  OutputRange(Setting setting, Output output) {
    this.dynamics = setting.integrating(List.of(output));
    this.output = output;
    values = new Lazy<>(() -> new OutputValues(setting.study().model(), List.of(output)));
  }

  /** All three are NaN where the output has no finite value at some time. */
  List<RangeResult.Extent> of(List<Orbit> kept, ReplayLog replay) {
    Flow flow = dynamics.flow(new Extras(Tangent.NONE, List.of(), List.of(output.value()), false));
    int last = dynamics.size() - 1;
    int[] sources = IntStream.rangeClosed(0, last).map(i -> i == last ? -1 : i).toArray();
    List<Bounds> bounds = kept.stream().map(Bounds::new).toList();
    List<Orbit> widened = Batches.map(kept, each -> each.from(each.start().rearranged(sources)));
    List<Solution> solutions = Setting.finish(flow, widened, bounds, replay);
    return Batches.each(
        kept,
        k -> {
          State end = solutions.get(k).state();
          return solutions.get(k).failure() != null
              ? new RangeResult.Extent(Double.NaN, Double.NaN, Double.NaN)
              : bounds.get(k).extent(end, end.value(last) / kept.get(k).duration());
        });
  }

  /** The extremes lie at an end, beside a pulse or a corner, or where the output turns. */
  private final class Bounds extends Observer {
    private final double[] parameters;
    private final OutputValues formula = values.get();

    Bounds(Orbit kept) {
      super(2);
      parameters = kept.parameters();
      Arrays.fill(memory, formula.at(parameters, kept.start()).value(0));
    }

    RangeResult.Extent extent(State end, double mean) {
      include(formula.at(parameters, end).value(0));
      return new RangeResult.Extent(memory[0], memory[1], mean);
    }

    private void include(double value) {
      memory[0] = Math.min(memory[0], value);
      memory[1] = Math.max(memory[1], value);
    }

    private void include(StateView now, double time, int turn) {
      include(formula.at(parameters, now, time, turn)[0]);
    }

    @Override
    public void beforePulse(int pulse, StateView now) {
      include(now, now.time(), pulse);
    }

    @Override
    public void afterPulse(int pulse, StateView now) {
      include(now, now.time(), pulse + 1);
    }

    @Override
    public void atCorner(StateView now, boolean before) {
      include(now, now.time() * (before ? 1 - 0x1p-47 : 1), Output.AFTER_ALL);
    }

    @Override
    public void periodEnded(StateView now) {
      include(now, now.time(), Output.AFTER_ALL);
    }

    @Override
    public void turned(int extreme, boolean maximum, StateView now) {
      include(now, now.time(), Output.AFTER_ALL);
    }
  }
}
