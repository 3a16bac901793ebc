package dev.strobe.engine.analysis.basins;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.analysis.attractor.AttractorResult;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.attractor.DistinctAttractors;
import dev.strobe.engine.dynamics.orbit.LeadingMultipliers;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/** The attractors that coexist, and the share of a box of starts that each one draws. */
public final class BasinsAnalysis implements Search<BasinsResult> {
  public static final AnalysisType<BasinsResult> TYPE =
      new AnalysisType<>(
          "basins",
          BasinsResult.class,
          WithoutTallies.of(BasinsAnalysis::new),
          new BasinsSentences(),
          setting -> Map.of("attractors.0.share", BasinsResult::largestShare));

  private static final String STARTS = "starts";
  private static final int MOST_STARTS = 1_000_000;

  /** So many coordinates of starts are listed for the picture. */
  private static final int MOST_LISTED = 2048;

  private static final int FAILED = -2;

  private record Side(int species, double low, double high) {}

  /**
   * The starts so far.
   *
   * @param counts how many have reached each attractor
   * @param listed the first ones' outcomes: an attractor's index, or a negative number
   */
  private record Outcomes(
      int done,
      DistinctAttractors attractors,
      List<Integer> counts,
      int failed,
      List<Integer> listed) {}

  private final Setting setting;
  private final List<Side> box = new ArrayList<>();
  private final int starts;

  private BasinsAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    setting.needRun(options, Lengths.FEWEST_PERIODS);
    starts = (int) options.get(STARTS).whole(1, MOST_STARTS, 128);
    Map<String, Field> ranges = new LinkedHashMap<>(options.entries());
    ranges.remove(STARTS);
    ranges.forEach(this::addSide);
    if (ranges.isEmpty()) {
      options.fault(
          "it needs a range of starts for a species, as in basins: {"
              + setting.species().get(0)
              + ": [0.1, 10]}.");
    }
  }

  private void addSide(String name, Field ends) {
    if (!setting.species().contains(name)) {
      ends.unknown(name, "a species", setting.species());
    } else if (Variation.isPair(ends)) {
      Double low = setting.study().valueOf("initial." + name, ends.items().get(0));
      Double high = setting.study().valueOf("initial." + name, ends.items().get(1));
      if (low != null && high != null) {
        box.add(new Side(setting.species().indexOf(name), low, high));
      }
    }
  }

  @Override
  public Answer<BasinsResult> search(Point point, ReplayLog replay) {
    Outcomes none = new Outcomes(0, new DistinctAttractors(List.of()), List.of(), 0, List.of());
    return describe(
        point,
        replay.repeat(
            Outcomes.class,
            none,
            sofar -> sofar.done == starts,
            sofar -> more(point, sofar, replay)),
        replay);
  }

  /** A point of a Sobol sequence, moved to the middle of its cell so that it lies on no side. */
  private List<double[]> starts(Point point, int first, int count) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(box.size());
    double halfCell = 0.5 / Integer.highestOneBit(2 * starts - 1);
    long outside = ~box.stream().mapToLong(side -> 1L << side.species).sum();
    List<double[]> all = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] shares = k == 0 ? sobol.skipTo(first) : sobol.nextVector();
      double[] start = point.initial().clone();
      for (int d = 0; d < shares.length; d++) {
        Side side = box.get(d);
        start[side.species] = side.low + (side.high - side.low) * (shares[d] + halfCell);
      }
      all.add(
          DistinctAttractors.withTotalsOf(
              setting.dynamics(), point.parameters(), point.initial(), start, outside));
    }
    return all;
  }

  private Outcomes more(Point point, Outcomes before, ReplayLog replay) {
    int count = Math.min(setting.groupSize(), starts - before.done);
    List<Point> fresh =
        starts(point, before.done, count).stream()
            .map(start -> Point.starting(point.parameters(), start))
            .toList();
    List<Optional<Point>> ready = setting.discard(fresh, replay);
    List<Orbit> stretches = setting.kept(ready.stream().flatMap(Optional::stream).toList());
    DistinctAttractors.Sorted sorted =
        before.attractors.sort(setting.dynamics(), stretches, replay);
    List<Integer> counts = new ArrayList<>(before.counts);
    counts.addAll(Collections.nCopies(sorted.attractors().all().size() - counts.size(), 0));
    List<Integer> listed = new ArrayList<>(before.listed);
    int next = 0;
    for (Optional<Point> start : ready) {
      int outcome = start.isEmpty() ? FAILED : sorted.indices()[next++];
      if (outcome >= 0) {
        counts.set(outcome, counts.get(outcome) + 1);
      }
      if (listed.size() < MOST_LISTED / box.size()) {
        listed.add(outcome);
      }
    }
    int failed = before.failed + count - stretches.size();
    return new Outcomes(before.done + count, sorted.attractors(), counts, failed, listed);
  }

  private Answer<BasinsResult> describe(Point point, Outcomes sofar, ReplayLog replay) {
    DistinctAttractors found = sofar.attractors;
    int[] counts = new int[sofar.counts.size()];
    for (int k = 0; k < counts.length; k++) {
      counts[found.resolve(k)] += sofar.counts.get(k);
    }
    List<Integer> order =
        IntStream.range(0, counts.length)
            .filter(k -> counts[k] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(k -> -counts[k]))
            .toList();
    List<AttractorResult> attractors = new ArrayList<>();
    List<SecondOpinion> checked = order.size() > 1 ? List.of(SecondOpinion.SEPARATION) : List.of();
    for (int k : order) {
      LimitSet limitSet =
          LeadingMultipliers.added(setting.dynamics(), found.all().get(k).limitSet(), replay);
      attractors.add(AttractorResult.drawing(setting, limitSet, (double) counts[k] / starts));
      checked = SecondOpinion.union(checked, limitSet.checked());
    }
    int open = starts - sofar.failed - Arrays.stream(counts).sum();
    List<String> names = box.stream().map(side -> setting.species().get(side.species)).toList();
    List<double[]> listed = starts(point, 0, sofar.listed.size());
    List<BasinsResult.Start> outcomes = new ArrayList<>();
    for (int k = 0; k < listed.size(); k++) {
      double[] start = listed.get(k);
      int rank = order.indexOf(found.resolve(sofar.listed.get(k)));
      outcomes.add(
          new BasinsResult.Start(
              Named.values(names, d -> start[box.get(d).species]),
              rank < 0 ? null : Integer.valueOf(rank)));
    }
    return Answer.of(
        new BasinsResult(
            attractors, (double) open / starts, (double) sofar.failed / starts, checked, outcomes));
  }
}
