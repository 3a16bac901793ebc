package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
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
  /** The least wait for a firing, in times of a typical process of the model. */
  private static final double PATIENCE = 8192;

  /** So many times as long is waited for a run that is still on its way. Growth may never end. */
  private static final double LONGEST = 1e7;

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
  private final double scale;
  private final double wait;
  private final Map<Double, Image> known = new HashMap<>();

  /** The typical value sets the scale of time. The wait is at least the given one. */
  SuccessorMap(
      Section section, double[] parameters, double typical, double leastWait, ReplayLog replay) {
    this.section = section;
    this.parameters = parameters;
    this.replay = replay;
    State state = section.threshold.at(parameters, typical);
    double[] values = state == null ? new double[] {typical, typical} : state.values();
    scale = Lengths.of(section.dynamics, parameters, values).turn();
    wait = Math.max(leastWait, PATIENCE * scale);
    known.put(Double.NaN, Image.NONE);
  }

  double leastWait() {
    return wait;
  }

  /** Whether the threshold passes a value. */
  boolean isDefinedAt(double value) {
    return section.threshold.at(parameters, value) != null;
  }

  List<Image> of(double... values) {
    List<Double> fresh =
        Arrays.stream(values).boxed().distinct().filter(v -> !known.containsKey(v)).toList();
    if (!fresh.isEmpty()) {
      Image[] images =
          replay.once(Image[].class, () -> follow(fresh, 4 * scale).toArray(Image[]::new));
      for (int k = 0; k < images.length; k++) {
        known.put(fresh.get(k), images[k]);
      }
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

  /** Runs for a time, and those that may yet come back for longer. */
  private List<Image> follow(List<Double> values, double time) {
    List<Optional<State>> starts = values.stream().map(this::start).toList();
    List<Optional<Image>> images = Batches.present(starts, some -> run(some, time));
    List<Double> late =
        IntStream.range(0, values.size())
            .filter(k -> starts.get(k).isPresent() && images.get(k).isEmpty())
            .mapToObj(values::get)
            .toList();
    Iterator<Image> later =
        (late.isEmpty()
                ? List.<Image>of()
                : follow(late, time < wait ? Math.min(wait, 4 * time) : 4 * time))
            .iterator();
    return Batches.each(
        values, k -> starts.get(k).isEmpty() ? Image.NONE : images.get(k).orElseGet(later::next));
  }

  private Optional<State> start(double value) {
    return Optional.ofNullable(section.threshold.at(parameters, value))
        .map(state -> state.underWay(scale / 1024));
  }

  private List<Optional<Image>> run(List<State> starts, double time) {
    Flow flow = section.dynamics.flow();
    List<FiringWatch> watches =
        Batches.each(starts, k -> new FiringWatch(section.pulse, 1, time, false));
    List<Solution> runs =
        Batches.each(
            starts, k -> flow.start(parameters, starts.get(k), time).observedBy(watches.get(k)));
    replay.integrate(flow, runs);
    return Batches.each(
        starts,
        k ->
            watches.get(k).hasReturned()
                ? Optional.of(arrival(watches.get(k)))
                : Optional.ofNullable(runs.get(k).failure())
                    .map(failure -> new Image(Double.NaN, Double.NaN, false, failure.reason()))
                    .or(
                        () ->
                            Optional.of(Image.NONE)
                                .filter(
                                    none ->
                                        time >= wait
                                            && !(time < LONGEST * wait
                                                && watches.get(k).isOnItsWay()))));
  }

  private Image arrival(FiringWatch watch) {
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
