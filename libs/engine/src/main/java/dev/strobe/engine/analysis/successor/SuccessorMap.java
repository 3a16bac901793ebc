package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The map of one point, from a species' value just before a firing to its value just before the
 * next.
 */
final class SuccessorMap {
  /**
   * Where a value leads.
   *
   * @param next NaN if no firing comes
   * @param astray whether the firing comes at a state other than the one that its value stands for
   */
  record Image(double next, double time, boolean astray, @Nullable String failure) {
    static final Image NONE = new Image(Double.NaN, Double.NaN, false, null);
  }

  /** What the maps of all points share. */
  record Section(Dynamics dynamics, Threshold threshold, int pulse, int varied) {}

  private final Section section;
  private final double[] parameters;
  private final ReplayLog replay;
  private final Lengths lengths;
  private final double run;
  private final Map<Double, Image> known = new HashMap<>();

  /** The typical value sets the scale of time. The wait is at least as long as the run. */
  SuccessorMap(Section section, double[] parameters, double typical, double run, ReplayLog replay) {
    this.section = section;
    this.parameters = parameters;
    this.replay = replay;
    State state = section.threshold.at(parameters, typical);
    double[] values = state == null ? new double[] {typical, typical} : state.values();
    lengths = Lengths.of(section.dynamics, parameters, values);
    this.run = run;
    known.put(Double.NaN, Image.NONE);
  }

  double leastWait() {
    return lengths.firing(run);
  }

  /** Whether the threshold passes a value. */
  boolean isDefinedAt(double value) {
    return section.threshold.at(parameters, value) != null;
  }

  List<Image> of(double... values) {
    List<Double> fresh =
        Arrays.stream(values).boxed().distinct().filter(v -> !known.containsKey(v)).toList();
    if (!fresh.isEmpty()) {
      List<Image> images = replay.all(Image[].class, () -> follow(fresh));
      IntStream.range(0, fresh.size()).forEach(k -> known.put(fresh.get(k), images.get(k)));
    }
    return Arrays.stream(values)
        .mapToObj(value -> Objects.requireNonNull(known.get(value)))
        .toList();
  }

  /** The map applied so many times, each time from the threshold anew. */
  double[] iterated(int times, double... values) {
    return times == 0
        ? values
        : iterated(
            times - 1,
            of(values).stream()
                .mapToDouble(image -> image.astray ? Double.NaN : image.next)
                .toArray());
  }

  private List<Image> follow(List<Double> values) {
    List<Optional<State>> starts = Batches.map(values, this::start);
    List<State> sound = starts.stream().flatMap(Optional::stream).toList();
    Iterator<Image> images = follow(sound, lengths.towardsFiring(run, 0, true)).iterator();
    return Batches.map(starts, start -> start.isPresent() ? images.next() : Image.NONE);
  }

  private Optional<State> start(double value) {
    return Optional.ofNullable(section.threshold.at(parameters, value))
        .map(state -> state.underWay(lengths.turn() / 1024));
  }

  /** Runs for a time, and those that may yet come back for longer. */
  private List<Image> follow(List<State> starts, double time) {
    Flow flow = section.dynamics.flow();
    List<FiringWatch> watches =
        Batches.each(starts, k -> new FiringWatch(section.pulse, 1, time, false));
    List<Solution> runs =
        Batches.each(
            starts, k -> flow.start(parameters, starts.get(k), time).observedBy(watches.get(k)));
    replay.integrate(flow, runs);
    return Batches.some(
        starts,
        k ->
            !watches.get(k).hasReturned()
                && runs.get(k).failure() == null
                && lengths.towardsFiring(run, time, watches.get(k).isOnItsWay()) > 0,
        late -> follow(Batches.at(starts, late), lengths.towardsFiring(run, time, true)),
        k -> image(watches.get(k), runs.get(k).failure()));
  }

  private Image image(FiringWatch watch, @Nullable Failure failure) {
    if (!watch.hasReturned()) {
      return failure == null
          ? Image.NONE
          : new Image(Double.NaN, Double.NaN, false, failure.reason());
    }
    double next = watch.value(section.varied);
    State meant = section.threshold.at(parameters, next);
    int other = 1 - section.varied;
    double slack = 1e-6 * Math.abs(watch.value(other)) + 1e-10 * Math.abs(next) + 1e-12;
    boolean astray = meant == null || Math.abs(meant.value(other) - watch.value(other)) > slack;
    return new Image(next, watch.elapsed(), astray, null);
  }

  /** One unbroken run from a value through so many firings, which take about this long. */
  FiringWatch unbroken(double value, int turns, double duration) {
    Flow flow = section.dynamics.flow();
    FiringWatch watch = new FiringWatch(section.pulse, turns, duration, true);
    replay.integrate(
        flow,
        List.of(
            flow.start(parameters, start(value).orElseThrow(), 1.01 * duration).observedBy(watch)));
    return watch;
  }
}
