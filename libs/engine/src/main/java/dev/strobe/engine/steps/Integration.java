package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Packing;
import dev.strobe.engine.scenario.read.Run;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Advances a batch by one slice. Its points go in groups, each small enough for a checkpoint. */
final class Integration {
  /** Characters of trajectory after which a slice ends. */
  private static final int MOST_CHARACTERS = 8 << 20;

  /** What the checkpoint of a group should take at most, so that one message carries it. */
  private static final int GROUP_BYTES = 500 << 10;

  private final Setting setting;
  private final long slice;
  private final int groupSize;

  /** Whether runs carry a past, whose size shows only as they go. */
  private final boolean delayed;

  Integration(Setting setting, long slice) {
    this.setting = setting;
    this.slice = slice;
    Model model = setting.study().model();
    long numbers =
        8L * model.species().size() + model.parameters().size() + 12L * model.pulses().size();
    numbers += 4L * Model.seriesIn(model.formulas()).size();
    long operations = Expr.nodes(model.equations()).size();
    // Generous: it also covers watches, a failure's text and the calendar.
    long bytes = 8L * (numbers + operations / 2) + 600;
    delayed = setting.dynamics().hasDelays();
    Run run = setting.study().run();
    // A run whose rows have been sent cannot be started afresh, as one must that finds no room.
    long most = !delayed ? 8L * Flow.LANES : run != null && run.samples() > 0 ? 1 : 2L * Flow.LANES;
    groupSize = (int) Math.max(1, Math.min(most, GROUP_BYTES / bytes));
  }

  Advanced advance(Batch batch) {
    if (setting.study().run() == null) {
      Ends ends = new Ends(batch.first(), batch.count(), 0, new byte[0]);
      return new Advanced(List.of(), List.of(ends), Optional.empty(), batch.count());
    }
    List<Chunk> chunks = new ArrayList<>();
    List<Ends> ends = new ArrayList<>();
    long first = batch.first();
    long last = first + batch.count();
    long left = slice;
    double progress = 0;
    byte[] checkpoint = batch.checkpoint();
    while (first < last && left > 0 && characters(chunks) < MOST_CHARACTERS) {
      List<PointRun> group = open(first, (int) Math.min(groupSize, last - first), checkpoint);
      progress -= group.stream().mapToDouble(PointRun::share).sum();
      left = run(group, left);
      group.forEach(run -> chunks.addAll(run.drain()));
      boolean paused = !group.stream().allMatch(PointRun::isOver);
      checkpoint = paused ? save(group) : new byte[0];
      while (checkpoint.length > GROUP_BYTES && delayed && group.size() > 1) {
        group = group.subList(0, group.size() / 2);
        checkpoint = save(group);
      }
      progress += group.stream().mapToDouble(PointRun::share).sum();
      if (paused) {
        break;
      }
      addEnds(ends, first, group.stream().map(PointRun::ending).toList());
      first += group.size();
    }
    Batch rest = new Batch(first, (int) (last - first), batch.slice() + 1, checkpoint);
    return new Advanced(chunks, ends, Optional.of(rest).filter(b -> b.count() > 0), progress);
  }

  /** Ends with long pasts are sent apart, since each slice of their analyses carries them all. */
  private void addEnds(List<Ends> ends, long first, List<EndState> endings) {
    byte[] packed = AnalysisStep.pack(endings);
    int half = endings.size() / 2;
    if (delayed && half > 0 && packed.length > GROUP_BYTES / 4) {
      addEnds(ends, first, endings.subList(0, half));
      addEnds(ends, first + half, endings.subList(half, endings.size()));
    } else {
      ends.add(new Ends(first, endings.size(), 0, packed));
    }
  }

  /** Returns the operations that are left. */
  private long run(List<PointRun> group, long operations) {
    Flow flow = setting.dynamics().flow();
    long left = operations;
    while (left > 0) {
      List<Solution> moving =
          group.stream()
              .filter(run -> !run.isOver() && !run.mustSend())
              .map(PointRun::solution)
              .toList();
      if (moving.isEmpty()) {
        break;
      }
      left -= flow.advance(moving, Math.max(1, left / (flow.cost() * moving.size())));
    }
    return left;
  }

  private List<PointRun> open(long first, int size, byte[] checkpoint) {
    List<PointRun> group = new ArrayList<>();
    for (long point = first; point < first + size; point++) {
      group.add(new PointRun(setting, point, MOST_CHARACTERS / size));
    }
    Packing.unpack(
        checkpoint,
        in -> {
          int restored = 0;
          do {
            group.get(restored++).restore(in);
          } while (restored < group.size() && (!delayed || in.available() > 0));
          group.subList(restored, group.size()).clear();
        });
    return group;
  }

  private static byte[] save(List<PointRun> group) {
    return Packing.pack(
        out -> {
          for (PointRun run : group) {
            run.save(out);
          }
        });
  }

  private static long characters(List<Chunk> chunks) {
    return chunks.stream().mapToLong(chunk -> chunk.csv().length()).sum();
  }
}
