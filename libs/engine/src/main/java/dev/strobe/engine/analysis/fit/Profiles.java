package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.replay.Batches;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * Profile likelihood intervals (Venzon and Moolgavkar 1988): all values of an unknown at which the
 * others can still make a fit nearly as likely as the best. All profiles are followed side by side.
 */
record Profiles(Objective objective, Likelihood likelihood, Predictor.Method method, Minimum best) {
  private static final int ROUNDS = 12;

  /** A station's drop is wanted to about this. */
  private static final double PRECISION = 1e-4;

  /** Two walks for each unknown, the downward one first. */
  List<Walk> walks(Covariance covariance) {
    Walk.Station origin = new Walk.Station(best.values(), 0);
    List<Walk> first = new ArrayList<>();
    for (int j = 0; j < best.values().length; j++) {
      double[] step =
          covariance.direction(
              j, likelihood.unit(best.sum()), objective.unknowns.get(j).size(best.values()[j]));
      first.add(new Walk(j, -1, List.of(origin), MathArrays.scale(-1, step), 0));
      first.add(new Walk(j, 1, List.of(origin), step, 0));
    }
    return follow(first);
  }

  /**
   * Draws show where a walk has stuck at a jump: any that is likely enough lies within the
   * interval, so the walk goes on from there.
   */
  List<Walk> widened(List<Walk> walks, List<MonteCarlo.Draw> draws) {
    List<Walk.Station> likely =
        draws.stream()
            .map(draw -> new Walk.Station(draw.values(), likelihood.drop(best.sum(), draw.sum())))
            .filter(station -> station.drop() < Walk.LEVEL)
            .toList();
    return follow(Batches.map(walks, walk -> widened(walk, likely)));
  }

  private static Walk widened(Walk walk, List<Walk.Station> likely) {
    return likely.stream()
        .filter(station -> walk.isBeyond(station.values()[walk.unknown()]))
        .max(Comparator.comparingDouble(station -> walk.side() * station.values()[walk.unknown()]))
        .map(walk::resumedAt)
        .orElse(walk);
  }

  private List<Walk> follow(List<Walk> walks) {
    return Batches.inLockstep(
        objective.replay,
        Walk[].class,
        walks,
        walk -> walk.next(objective.unknowns).isEmpty(),
        this::step);
  }

  private List<Walk> step(List<Walk> walks) {
    double unit = likelihood.unit(best.sum());
    List<Minimum> found =
        new Descent(objective, method, PRECISION * unit / Math.max(unit, best.sum()))
            .holding(
                Batches.map(
                    walks,
                    walk ->
                        new Descent.Start(
                            walk.next(objective.unknowns).orElseThrow(), walk.unknown())),
                ROUNDS);
    return Batches.each(
        walks,
        k ->
            walks
                .get(k)
                .with(
                    new Walk.Station(
                        found.get(k).values(), likelihood.drop(best.sum(), found.get(k).sum()))));
  }
}
