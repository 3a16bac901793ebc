package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds the species that are dying out. A steady fall is not enough, since a species may be
 * settling on a lower level or be in a long trough. So the suspects are made very rare and run on:
 * they die out only if they go on falling, at about the rate that was seen.
 */
public final class Extinction {
  private static final double RARE = -200;

  /** A fall of this many e-folds in a quarter of the stretch is no approach to a level. */
  private static final double PLUNGE = 5;

  /** Suspects are bits; the verdict stands once they are confirmed. */
  private record Case(int index, long suspects, boolean confirmed) {}

  private Extinction() {}

  /** For each segment, the species that are absent or vanishing, one bit each. */
  public static List<Long> of(Dynamics dynamics, List<OrbitSegment> segments, ReplayLog replay) {
    List<Case> first =
        Batches.each(
            segments,
            k -> {
              // Under a trend that never ends, a fall says nothing of what comes later.
              boolean settles = segments.get(k).forcing().kind() != ForcingPeriod.Kind.APERIODIC;
              long suspects =
                  settles ? segments.get(k).those(Trend::falls) & dynamics.species() : 0;
              return new Case(k, suspects, suspects == 0);
            });
    UnaryOperator<List<Case>> test =
        open -> {
          List<Orbit> trials =
              map(open, each -> trial(dynamics, segments.get(each.index), each.suspects));
          List<OrbitSegment> outcomes = OrbitSegment.of(dynamics, trials, replay);
          return Batches.each(
              open, k -> judge(open.get(k), segments.get(open.get(k).index), outcomes.get(k)));
        };
    List<Case> closed = Batches.inLockstep(replay, Case[].class, first, Case::confirmed, test);
    return map(
        closed,
        each ->
            each.suspects | (segments.get(each.index).those(Trend::absent) & dynamics.species()));
  }

  private static Orbit trial(Dynamics dynamics, OrbitSegment segment, long suspects) {
    double[] parameters = segment.stretch().parameters();
    State rare = dynamics.grown(parameters, segment.end(), suspects, RARE);
    return segment.stretch().from(dynamics.conditions().moved(parameters, segment.end(), rare));
  }

  /** Of the suspects that fail, only the least likely is cleared: it may have upset the others. */
  private static Case judge(Case open, OrbitSegment seen, OrbitSegment trial) {
    int cleared = -1;
    boolean allPass = trial.obstacle() == null;
    for (int i : SpeciesSets.members(open.suspects)) {
      double fall = seen.trends().get(i).fall();
      Trend rare = trial.trends().get(i);
      double rareFall = rare.absent() ? fall : (rare.peak(1) - rare.peak(3)) / 2;
      boolean staysRare = rare.peak(3) < seen.trends().get(i).peak(3) + RARE / 2;
      allPass &= staysRare && rareFall > 0.5 * fall && (fall > 0.5 * rareFall || fall > PLUNGE);
      cleared = cleared < 0 || fall < seen.trends().get(cleared).fall() ? i : cleared;
    }
    long left = allPass ? open.suspects : open.suspects & ~(1L << cleared);
    return new Case(open.index, left, allPass || left == 0);
  }
}
