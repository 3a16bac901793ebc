package dev.strobe.engine.analysis.control;

import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Moves each unknown alone, up and down by large and small steps, and follows whatever does better.
 * It assumes nothing of the objective. So it crosses steps and plateaus that stop a gradient, and
 * where it finds nothing it is a second opinion on an optimum.
 */
record CoordinateSearch(Function<List<double[]>, List<Trial>> trials, ReplayLog replay) {
  private static final int MOST_MOVES = 40;

  /** As shares of an unknown's range. */
  private static final double[] STEPS = {1, 0.3, 0.1, 0.03, 0.01, 1e-3};

  /** A trial, and how many moves led to it. It has settled if no neighbour does better. */
  record Reached(Trial trial, int moves, boolean settled) {}

  Reached from(Trial start) {
    return replay.repeat(
        Reached.class,
        new Reached(start, 0, false),
        now -> now.settled || now.moves == MOST_MOVES,
        this::move);
  }

  private Reached move(Reached now) {
    double[] here = now.trial.place();
    List<double[]> places = new ArrayList<>();
    for (int d = 0; d < here.length; d++) {
      int unknown = d;
      Arrays.stream(STEPS)
          .flatMap(
              step ->
                  DoubleStream.of(
                      Math.max(0, here[unknown] - step), Math.min(1, here[unknown] + step)))
          .distinct()
          .filter(share -> share != here[unknown])
          .forEach(share -> places.add(DifferenceStencil.with(here, unknown, share)));
    }
    List<Trial> better =
        trials.apply(places).stream()
            .filter(trial -> trial.beats(now.trial))
            .sorted(Trial.BETTER)
            .toList();
    if (better.isEmpty()) {
      return new Reached(now.trial, now.moves, true);
    }
    // Moves that help alone often help together: the best, the best two, and so on.
    List<double[]> together = new ArrayList<>();
    double[] sum = here;
    for (Trial trial : better) {
      int d = Arrays.mismatch(here, trial.place());
      if (sum[d] == here[d]) {
        sum = DifferenceStencil.with(sum, d, trial.place()[d]);
        together.add(sum);
      }
    }
    return new Reached(Collections.min(trials.apply(together), Trial.BETTER), now.moves + 1, false);
  }
}
