package dev.strobe.engine.analysis.course;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Records the {@link TimeCourse} of some formulas over a stretch of one run. */
public final class CourseRecorder {
  /** A course has the jumps of so many firings at most. */
  public static final int MOST_FIRINGS = 200;

  private static final int SAMPLES = 300;
  private static final int DIGITS = 6;

  // The memory holds three counts, then rows: the time, the pulse that follows or -1, the values.
  private static final int ROWS = 0;
  private static final int TAKEN = 1;
  private static final int FIRED = 2;
  private static final int FIRST_ROW = 3;

  private final Dynamics dynamics;
  private final List<String> names;
  private final Lazy<Formulas> formulas;
  private final int width;

  /** With one formula for each name. */
  public CourseRecorder(Dynamics dynamics, List<String> names, List<Expr> columns) {
    this.dynamics = dynamics;
    this.names = names;
    formulas = new Lazy<>(() -> Formulas.of(dynamics.model().inputs(), columns));
    width = names.size() + 2;
  }

  /** Runs a point from its start, and records it between two times, or until it fails. */
  public TimeCourse record(Point point, double from, double to, ReplayLog replay) {
    return replay.once(
        TimeCourse.class,
        () -> {
          Rows rows = new Rows(point.parameters(), from, to);
          Setting.finish(dynamics.flow(), List.of(point.until(to)), List.of(rows), replay);
          return rows.course(dynamics.model().pulses());
        });
  }

  private final class Rows extends Observer {
    private final double[] parameters;
    private final double from;
    private final double to;

    Rows(double[] parameters, double from, double to) {
      super(FIRST_ROW + (SAMPLES + 1 + 2 * MOST_FIRINGS) * width);
      this.parameters = parameters;
      this.from = from;
      this.to = to;
    }

    TimeCourse course(List<Pulse> pulses) {
      double[] following = column(1);
      return new TimeCourse(
          column(0),
          Named.values(
              names,
              k ->
                  Arrays.stream(column(2 + k))
                      .map(value -> Numbers.rounded(value, DIGITS))
                      .toArray()),
          IntStream.range(0, following.length)
              .filter(row -> following[row] >= 0)
              .mapToObj(row -> new TimeCourse.Firing(pulses.get((int) following[row]).name(), row))
              .toList());
    }

    private double[] column(int column) {
      return IntStream.range(0, (int) memory[ROWS])
          .mapToDouble(row -> memory[FIRST_ROW + row * width + column])
          .toArray();
    }

    @Override
    public double nextSample() {
      return memory[TAKEN] > SAMPLES
          ? Double.POSITIVE_INFINITY
          : Math.min(to, from + (to - from) * memory[TAKEN] / SAMPLES);
    }

    @Override
    public void sample(StateView now, boolean atPulse) {
      memory[TAKEN]++;
      add(now, -1);
    }

    @Override
    public void beforePulse(int pulse, StateView now) {
      if (now.time() >= from && memory[FIRED] < MOST_FIRINGS) {
        add(now, pulse);
      }
    }

    @Override
    public void afterPulse(int pulse, StateView now) {
      if (now.time() >= from && memory[FIRED] < MOST_FIRINGS) {
        memory[FIRED]++;
        add(now, -1);
      }
    }

    private void add(StateView now, int pulse) {
      int at = FIRST_ROW + ((int) memory[ROWS]) * width;
      memory[ROWS]++;
      memory[at] = now.time();
      memory[at + 1] = pulse;
      System.arraycopy(
          formulas.get().at(parameters, now.time(), now::value), 0, memory, at + 2, width - 2);
    }
  }
}
