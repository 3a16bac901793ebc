package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.scenario.read.Run;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.OutputValues;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one point's rows of the trajectory. */
final class Sampler extends Observer {
  /** A chunk is cut at this many characters, each of which may take three bytes. */
  private static final int CHUNK = 80_000;

  /**
   * A single run that asks for no samples is drawn in about so many rows, over its last periods.
   */
  private static final int DRAWN_ROWS = 8000;

  private static final int DRAWN_PERIODS = 200;
  private static final int TAKEN = 0;
  private static final int ROWS = 1;

  private final long point;
  private final Model model;
  private final double[] parameters;
  private final int species;
  private final @Nullable OutputValues outputs;
  private final Grid grid;
  private final int mostCharacters;
  private final List<Chunk> chunks = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /**
   * Unless samples are asked for, the births and deaths of individuals get no rows. One bit each.
   */
  private final long unlisted;

  private int rowsInText;
  private long characters;

  /** Sample k lies at {@code origin + (skipped + k / samples) * unit}: no sum that could drift. */
  private record Grid(double origin, double skipped, double unit, int samples) {
    double time(double k) {
      return origin + (skipped * samples + k) * unit / samples;
    }
  }

  private Sampler(Setting setting, long point, double[] parameters, Grid grid, int mostCharacters) {
    super(2);
    this.parameters = parameters;
    this.species = setting.study().species().size();
    this.outputs = setting.study().outputs().isEmpty() ? null : setting.outputs();
    this.point = point;
    this.model = setting.study().model();
    Chance chance = model.chance();
    unlisted =
        chance == null || Objects.requireNonNull(setting.study().run()).samples() > 0
            ? 0
            : chance.ofIndividuals(model);
    this.grid = grid;
    this.mostCharacters = mostCharacters;
  }

  /**
   * The sampler of a point, or null if it has no trajectory.
   *
   * @param mostCharacters after about so many the solution pauses
   */
  static @Nullable Sampler of(
      Setting setting, long point, double[] parameters, int mostCharacters) {
    Run run = Objects.requireNonNull(setting.study().run());
    Model model = setting.study().model();
    if (run.samples() == 0 && setting.study().points() > 1) {
      return null;
    }
    double end = setting.end(parameters);
    if (model.period() == null) {
      int samples = run.samples() > 0 ? run.samples() : DRAWN_ROWS;
      return new Sampler(
          setting,
          point,
          parameters,
          new Grid(run.discard(), 0, end - run.discard(), samples),
          mostCharacters);
    }
    double period = setting.dynamics().flow().period(parameters);
    Grid grid = new Grid(0, run.discard(), period, run.samples());
    if (run.samples() == 0) {
      double skipped = Math.max(run.discard(), Math.ceil(end / period - 1e-6) - DRAWN_PERIODS);
      double drawn = end / period - skipped;
      double rows = Math.min(DRAWN_ROWS, 400 * Math.max(1, drawn));
      grid = new Grid(0, skipped, period, (int) Math.ceil(rows / drawn));
    }
    return new Sampler(setting, point, parameters, grid, mostCharacters);
  }

  long rows() {
    return (long) memory[ROWS];
  }

  /** Hands over all that has been written. */
  List<Chunk> drain() {
    cut();
    List<Chunk> drained = List.copyOf(chunks);
    chunks.clear();
    return drained;
  }

  @Override
  public double nextSample() {
    return grid.time(memory[TAKEN]);
  }

  @Override
  public long ignoredPulses() {
    return unlisted;
  }

  @Override
  public boolean isFull() {
    return characters >= mostCharacters;
  }

  @Override
  public void sample(StateView now, boolean atPulse) {
    if (!atPulse) {
      row(nextSample(), "", now, Output.AFTER_ALL);
    }
    memory[TAKEN]++;
  }

  @Override
  public void beforePulse(int pulse, StateView now) {
    pulseRow("before:", pulse, now, pulse);
  }

  @Override
  public void afterPulse(int pulse, StateView now) {
    pulseRow("after:", pulse, now, pulse + 1);
  }

  private void pulseRow(String side, int pulse, StateView now, int turn) {
    if ((unlisted >>> pulse & 1) == 0 && now.time() >= grid.time(0) * (1 - 0x1p-50)) {
      // A pulse's name holds nothing that CSV would have to quote.
      row(now.time(), side + model.pulses().get(pulse).name(), now, turn);
    }
  }

  private void row(double time, String event, StateView now, int turn) {
    int before = text.length();
    text.append(point).append(',').append(ResultJson.digits(time)).append(',').append(event);
    for (int i = 0; i < species; i++) {
      text.append(',').append(ResultJson.digits(now.value(i)));
    }
    if (outputs != null) {
      for (double value : outputs.at(parameters, now, time, turn)) {
        text.append(',').append(Double.isFinite(value) ? ResultJson.digits(value + 0.0) : "");
      }
    }
    text.append('\n');
    characters += text.length() - before;
    memory[ROWS]++;
    rowsInText++;
    if (text.length() >= CHUNK) {
      cut();
    }
  }

  private void cut() {
    if (rowsInText > 0) {
      chunks.add(new Chunk(point, rows() - rowsInText, rowsInText, text.toString()));
      text.setLength(0);
      rowsInText = 0;
    }
  }
}
