package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.fit.LeastSquaresRound.Progress;
import dev.strobe.engine.replay.Batches;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows many starts downhill, with their runs side by side.
 *
 * @param tolerance the fall of the sum, as a share of it, below which a start has come to rest
 */
record Descent(Objective objective, Predictor.Method method, double tolerance) {
  private static final int STEPS_IN_A_ROUND = 8;

  /** Some values, and the unknown that keeps its own; -1 if all are free. */
  record Start(double[] values, int held) {}

  /** Where a start has ended. The sum is infinite if the model gave no values there. */
  record Minimum(double[] values, double sum, boolean converged) {}

  private record Front(List<Progress> starts, int rounds) {}

  /** With all unknowns free, for at most so many rounds. */
  List<Minimum> from(List<double[]> starts, int rounds) {
    return holding(Batches.map(starts, values -> new Start(values, -1)), rounds);
  }

  List<Minimum> holding(List<Start> starts, int rounds) {
    List<Minimum> minima = new ArrayList<>();
    for (List<Start> some : Batches.groups(starts, objective.linearisedTogether())) {
      minima.addAll(objective.replay.all(Minimum[].class, () -> together(some, rounds)));
    }
    return minima;
  }

  private List<Minimum> together(List<Start> starts, int rounds) {
    List<LinearisedFit> fits = objective.linearise(Batches.map(starts, Start::values), method);
    List<Progress> first =
        Batches.each(fits, k -> new Progress(fits.get(k), starts.get(k).held, 1, false));
    Front last =
        objective.replay.repeat(
            Front.class,
            new Front(first, 0),
            front -> front.rounds == rounds || front.starts.stream().allMatch(Progress::over),
            this::round);
    return Batches.map(
        last.starts, end -> new Minimum(end.best().values(), end.best().sum(), end.converged()));
  }

  private Front round(Front front) {
    List<LeastSquaresRound> rounds =
        Batches.map(
            front.starts, start -> new LeastSquaresRound(objective.unknowns, start, tolerance));
    for (int step = 0; step <= STEPS_IN_A_ROUND; step++) {
      Map<LeastSquaresRound, double[]> asking = new LinkedHashMap<>();
      rounds.forEach(round -> round.wanted().ifPresent(values -> asking.put(round, values)));
      if (asking.isEmpty() || step == STEPS_IN_A_ROUND) {
        break;
      }
      Iterator<LinearisedFit> answers =
          objective.linearise(List.copyOf(asking.values()), method).iterator();
      asking.keySet().forEach(round -> round.answer(answers.next()));
    }
    return new Front(Batches.map(rounds, LeastSquaresRound::progress), front.rounds + 1);
  }
}
