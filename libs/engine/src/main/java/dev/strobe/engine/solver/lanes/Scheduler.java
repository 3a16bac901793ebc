package dev.strobe.engine.solver.lanes;

import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.state.Solution;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Queues solutions by the regime that they are in, and steps each queue with vectors or without.
 * The order of the work changes no solution's bits.
 */
public final class Scheduler {
  /** With fewer solutions than this, one at a time is faster than a vector that is mostly empty. */
  private static final int FEWEST_FOR_VECTORS = 3;

  /** Fewer solutions than this gain too little from vectors to pay for compiling them. */
  private static final int FEWEST_FOR_COMPILING = 8;

  /**
   * Vector code crawls until the JIT has compiled it, so a regime turns to it only after this many
   * operations, a quarter of a second or so, and a large one after more. The bits are the same
   * either way.
   */
  private static final long WORTH_VECTORS = 500_000_000;

  private static final class Queue {
    final Deque<Solution> solutions = new ArrayDeque<>();
    @Nullable Lanes wide;
    @Nullable Lanes narrow;
  }

  private final Map<Regime, Queue> queues = new LinkedHashMap<>();
  private final Deque<Solution> one = new ArrayDeque<>();
  private boolean added;

  public void add(Solution solution) {
    queues.computeIfAbsent(solution.regime, regime -> new Queue()).solutions.add(solution);
    added = true;
  }

  /** Moves each solution until it is over or pauses. */
  public void run() {
    while (added) {
      added = false;
      for (Map.Entry<Regime, Queue> entry : List.copyOf(queues.entrySet())) {
        drain(entry.getKey(), entry.getValue());
      }
    }
  }

  /** How many schedulers can share these solutions and still fill half of their lanes. */
  public static int mostShares(List<Solution> solutions) {
    int count = solutions.size();
    return count > 0 && usesVectors(solutions.get(0).regime) ? 2 * count / Regime.LANES : count;
  }

  private static boolean usesVectors(Regime regime) {
    return regime.work.get() > WORTH_VECTORS * regime.vectorWarmUp();
  }

  private void drain(Regime regime, Queue queue) {
    Deque<Solution> solutions = queue.solutions;
    while (!solutions.isEmpty()) {
      Solution first = solutions.getFirst();
      if (solutions.size() >= FEWEST_FOR_VECTORS && usesVectors(regime)) {
        queue.wide = queue.wide != null ? queue.wide : new Lanes(regime.wide(), first, this::add);
        queue.wide.run(solutions, FEWEST_FOR_VECTORS);
      } else {
        long start = first.steps();
        queue.narrow =
            queue.narrow != null ? queue.narrow : new Lanes(regime.narrow(), first, this::add);
        one.add(solutions.removeFirst());
        queue.narrow.run(one, 1);
        if (solutions.size() >= FEWEST_FOR_COMPILING) {
          regime.work.addAndGet((first.steps() - start + 1) * regime.cost());
        }
      }
    }
  }
}
