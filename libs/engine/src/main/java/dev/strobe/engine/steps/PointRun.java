package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.replay.Packing;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Slips;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One point's run, in two legs: the discarded time, then the kept. */
final class PointRun {
  private final Setting setting;
  private final Flow flow;
  private final double[] parameters;
  private final double keptFrom;
  private final double end;
  private final @Nullable Sampler sampler;
  private double[] firedEarlier;
  private Solution solution;
  private @Nullable State kept;

  PointRun(Setting setting, long point, int mostCharacters) {
    this.setting = setting;
    flow = setting.dynamics().flow();
    parameters = setting.study().parameters(point);
    keptFrom = setting.keptFrom(parameters);
    end = setting.end(parameters);
    sampler = Sampler.of(setting, point, parameters, mostCharacters);
    firedEarlier = new double[flow.model().pulses().size()];
    State start = State.initial(setting.study().initial(point));
    solution = keptFrom > 0 ? flow.start(parameters, start, keptFrom) : keep(start);
  }

  private Solution keep(State from) {
    kept = from;
    Solution leg = flow.start(parameters, from, end).endingRun();
    return sampler == null ? leg : leg.observedBy(sampler);
  }

  /** The leg that is under way; it goes on to the second when the first is over. */
  Solution solution() {
    if (kept == null && solution.isOver() && solution.failure() == null) {
      firedEarlier = fired();
      Slips slips = solution.slips;
      solution = keep(solution.state());
      solution.slips = slips;
    }
    return solution;
  }

  boolean isOver() {
    return solution().isOver();
  }

  boolean mustSend() {
    return sampler != null && sampler.isFull();
  }

  /** How much of the run is done, from 0 to 1. */
  double share() {
    return isOver() ? 1 : solution.state().time() / end;
  }

  List<Chunk> drain() {
    return sampler == null ? List.of() : sampler.drain();
  }

  EndState ending() {
    State last = solution.state();
    long rows = sampler == null ? 0 : sampler.rows();
    return new EndState(
        kept == null ? last : kept,
        last.forgetting(),
        fired(),
        solution.slips,
        rows,
        setting.failure(solution));
  }

  private double[] fired() {
    double[] fired = new double[firedEarlier.length];
    Arrays.setAll(fired, p -> firedEarlier[p] + (double) solution.fired(p));
    return fired;
  }

  void save(DataOutputStream out) throws IOException {
    Packing.write(out, kept == null ? new double[0] : kept.toArray());
    Packing.write(out, firedEarlier);
    Packing.write(out, solution.save());
  }

  void restore(DataInputStream in) throws IOException {
    double[] from = Packing.readDoubles(in);
    if (from.length > 0) {
      solution = keep(State.fromArray(from));
    }
    firedEarlier = Packing.readDoubles(in);
    solution.restore(Packing.readDoubles(in));
  }
}
