package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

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
  public static long[] of(Dynamics dynamics, List<OrbitSegment> segments, ReplayLog replay) {
    long species = ~dynamics.model().holders();
    List<Case> closed =
        Batches.inLockstep(
            replay,
            Case[].class,
            Batches.each(segments, k -> open(k, segments.get(k), species)),
            Case::confirmed,
            open -> test(dynamics, segments, open, replay));
    return IntStream.range(0, closed.size())
        .mapToLong(k -> closed.get(k).suspects | (those(segments.get(k), Trend::absent) & species))
        .toArray();
  }

  private static long those(OrbitSegment segment, Predicate<Trend> test) {
    return IntStream.range(0, segment.trends().size())
        .filter(i -> segment.obstacle() == null && test.test(segment.trends().get(i)))
        .mapToLong(i -> 1L << i)
        .sum();
  }

  private static Case open(int index, OrbitSegment segment, long species) {
    // Under a trend that never ends, a fall says nothing of what comes later.
    boolean settles = segment.forcing().kind() != ForcingPeriod.Kind.APERIODIC;
    long suspects = settles ? those(segment, Trend::falls) & species : 0;
    return new Case(index, suspects, suspects == 0);
  }

  private static List<Case> test(
      Dynamics dynamics, List<OrbitSegment> segments, List<Case> open, ReplayLog replay) {
    List<Orbit> trials =
        open.stream()
            .map(each -> trial(dynamics, segments.get(each.index), each.suspects))
            .toList();
    List<OrbitSegment> outcomes = OrbitSegment.of(dynamics, trials, replay);
    return Batches.each(
        open, k -> judge(open.get(k), segments.get(open.get(k).index), outcomes.get(k)));
  }

  private static Orbit trial(Dynamics dynamics, OrbitSegment segment, long suspects) {
    State rare = dynamics.grown(segment.stretch().parameters(), segment.end(), suspects, RARE);
    return segment
        .stretch()
        .from(dynamics.conditions().moved(segment.stretch().parameters(), segment.end(), rare));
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
