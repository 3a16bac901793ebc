package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows the first runs of a point over time, for the picture of their quantiles. */
final class QuantileFan {
  private static final int TIMES = 61;
  private static final int MOST_RUNS = 1024;
  private static final int MOST_SPECIES = 4;
  private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** The distribution of each species at each time, over the runs so far. */
  private record Followed(long done, List<Distribution> cells) {}

  private final Setting setting;
  private final Ensemble ensemble;

  /** The pests, and then other species. */
  private final List<String> shown;

  QuantileFan(Setting setting, Ensemble ensemble) {
    this.setting = setting;
    this.ensemble = ensemble;
    shown =
        Stream.concat(setting.study().model().pests().stream(), setting.species().stream())
            .distinct()
            .limit(MOST_SPECIES)
            .toList();
  }

  RiskResult.Fan of(Point point, long total, int halvings, ReplayLog replay) {
    long runs = Math.min(MOST_RUNS, total);
    double end = setting.end(point.parameters());
    double[] times =
        IntStream.range(0, TIMES)
            .mapToDouble(k -> k == TIMES - 1 ? end : end * k / (TIMES - 1))
            .toArray();
    Followed all =
        replay.repeat(
            Followed.class,
            new Followed(0, List.of()),
            sofar -> sofar.done == runs,
            sofar -> more(point, sofar, runs, times, halvings, replay));
    List<List<Distribution>> bySpecies = Batches.groups(all.cells, TIMES);
    return new RiskResult.Fan(
        runs, times, SHARES, Named.values(shown, s -> rows(bySpecies.get(s))));
  }

  /** For each of the shares, its quantile at each time. */
  private static double[][] rows(List<Distribution> overTime) {
    return Arrays.stream(SHARES)
        .mapToObj(share -> overTime.stream().mapToDouble(each -> each.quantile(share)).toArray())
        .toArray(double[][]::new);
  }

  private Followed more(
      Point point, Followed before, long total, double[] times, int halvings, ReplayLog replay) {
    int count = (int) Math.min(setting.groupSize(), total - before.done);
    int[] species = shown.stream().mapToInt(setting.species()::indexOf).toArray();
    List<Orbit> runs = setting.whole(ensemble.runs(point, before.done, count, halvings));
    List<Samples> samples = Batches.each(runs, k -> new Samples(species, times));
    Setting.finish(setting.dynamics().flow(), runs, samples, replay);
    List<Distribution> cells = new ArrayList<>();
    for (int cell = 0; cell < species.length * TIMES; cell++) {
      int at = cell;
      double[] values = samples.stream().mapToDouble(run -> run.value(at)).toArray();
      cells.add(
          (before.done == 0 ? Distribution.binnedBy(values) : before.cells.get(cell)).and(values));
    }
    return new Followed(before.done + count, cells);
  }

  /** The memory holds how many samples have been taken, and then each species at each time. */
  private static final class Samples extends Observer {
    private final int[] species;
    private final double[] times;

    Samples(int[] species, double[] times) {
      super(1 + species.length * TIMES);
      this.species = species;
      this.times = times;
      Arrays.fill(memory, 1, memory.length, Double.NaN);
    }

    @Override
    public long ignoredPulses() {
      return -1;
    }

    @Override
    public double nextSample() {
      return memory[0] < TIMES ? times[(int) memory[0]] : Double.POSITIVE_INFINITY;
    }

    @Override
    public void sample(StateView now, boolean atPulse) {
      for (int s = 0; s < species.length; s++) {
        memory[1 + s * TIMES + (int) memory[0]] = now.value(species[s]);
      }
      memory[0]++;
    }

    double value(int cell) {
      return memory[1 + cell];
    }
  }
}
