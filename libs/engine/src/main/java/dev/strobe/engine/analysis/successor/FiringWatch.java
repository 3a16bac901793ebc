package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.StateView;
import java.util.List;
import java.util.stream.IntStream;

/** Notes the state just before a later firing of one pulse, and the path that leads there. */
final class FiringWatch extends Observer {
  private static final int COUNT = 0;
  private static final int INSTANT = 1;
  private static final int STATE = 2;
  private static final int LAST_FIRING = 4;
  private static final int SAMPLES = 5;
  private static final int LENGTH = 6;

  /**
   * For each species its logarithm at the latest sample, and its rise and fall in the later half.
   */
  private static final int LOG = 7;

  private static final int RISE = 9;
  private static final int FALL = 11;
  private static final int PATH = 13;
  private static final int PATH_SAMPLES = 200;
  private static final int PATH_ROOM = PATH_SAMPLES + 40;

  /** The later half of these must not be all in one order by chance. */
  private static final int TREND_SAMPLES = 32;

  /** A logarithm that changes by less is at rest, for all that the solver can tell. */
  private static final double AT_REST = 1e-8;

  /** A species that loses more e-folds than this no longer matters. */
  private static final double GONE = 64;

  private final int watched;
  private final int turns;
  private final int samples;
  private final double spacing;

  /** It waits for so many firings after those at t = 0, in a run of about this duration. */
  FiringWatch(int watched, int turns, double duration, boolean withPath) {
    super(PATH + (withPath ? 2 * PATH_ROOM : 0));
    this.watched = watched;
    this.turns = turns;
    samples = withPath ? PATH_SAMPLES : TREND_SAMPLES;
    spacing = duration / samples;
  }

  /** Whether a species keeps rising, or keeps falling so slowly that its own time is not up. */
  boolean isOnItsWay() {
    return IntStream.range(0, 2)
        .anyMatch(
            i ->
                Math.min(memory[RISE + i], memory[FALL + i]) < AT_REST / TREND_SAMPLES
                    && memory[RISE + i] + memory[FALL + i] > AT_REST
                    && memory[FALL + i] < GONE);
  }

  boolean hasReturned() {
    return memory[COUNT] >= turns;
  }

  /** A species before the first pulse of the awaited instant. */
  double value(int species) {
    return memory[STATE + species];
  }

  double elapsed() {
    return memory[LAST_FIRING];
  }

  List<List<Double>> path() {
    return IntStream.range(0, (int) memory[LENGTH])
        .mapToObj(k -> List.of(memory[PATH + 2 * k], memory[PATH + 2 * k + 1]))
        .toList();
  }

  @Override
  public double nextSample() {
    return memory[SAMPLES] < samples ? (memory[SAMPLES] + 0.5) * spacing : Double.POSITIVE_INFINITY;
  }

  @Override
  public void sample(StateView now, boolean atPulse) {
    for (int i = 0; i < 2; i++) {
      double change = now.log(i) - memory[LOG + i];
      memory[(change > 0 ? RISE : FALL) + i] +=
          2 * memory[SAMPLES] < samples ? 0 : Math.abs(change);
      memory[LOG + i] = now.log(i);
    }
    memory[SAMPLES]++;
    trace(now);
  }

  @Override
  public void beforePulse(int pulse, StateView now) {
    trace(now);
    if (hasReturned()) {
      return;
    }
    if (now.time() > memory[INSTANT]) {
      memory[INSTANT] = now.time();
      memory[STATE] = now.value(0);
      memory[STATE + 1] = now.value(1);
    }
    if (pulse == watched && now.time() > memory[LAST_FIRING]) {
      memory[LAST_FIRING] = now.time();
      memory[COUNT]++;
    }
  }

  @Override
  public void afterPulse(int pulse, StateView now) {
    trace(now);
  }

  private void trace(StateView now) {
    int at = PATH + 2 * (int) memory[LENGTH];
    if (!hasReturned() && at < memory.length) {
      memory[at] = now.value(0);
      memory[at + 1] = now.value(1);
      memory[LENGTH]++;
    }
  }
}
