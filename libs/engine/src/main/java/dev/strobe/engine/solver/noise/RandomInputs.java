package dev.strobe.engine.solver.noise;

import dev.strobe.engine.solver.method.MethodMemory;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.Layout;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * Sets the inputs of a {@link RandomModel} for one solution. Each is a function of the seed, the
 * run, a name and a counter, so neither a pause nor a rejected step draws anything anew.
 */
final class RandomInputs implements MethodMemory {
  /** By so many levels a cell is refined around a pulse, and near a barrier. */
  private static final int AT_STOP = 5;

  private static final int AT_BARRIER = 8;

  /** The time of a pulse that never comes. The solver integrates the distance to it. */
  private static final double NEVER = 1e100;

  private final RandomModel model;
  private final double[] parameters;
  private final double[] times;
  private final double unit;
  private final long key;

  /** -1 in a mirrored run, and otherwise 1. */
  private final double side;

  /** For each pulse, how often it has fired, and when it fires next if that is random. */
  private final double[] firings;

  private final double[] arrivals;
  private BrownianPath[] paths = {};
  private int level;

  /** The cell that the slopes belong to: the start of its period, and its end within that. */
  private double cellOrigin = Double.NaN;

  private double cellEnd;

  /** The lane's own stop, while a step is held to the cell. */
  private double stop;

  RandomInputs(RandomModel model, double[] parameters) {
    this.model = model;
    this.parameters = parameters;
    times = model.times.evaluate(parameters);
    unit = NoiseGrid.unit(times[0]);
    key = RandomNumbers.key(model.chance.seed(), (long) parameters[model.firstOfRun]);
    side = 1 - 2 * parameters[model.firstOfRun + 2];
    firings = new double[model.pulses.size()];
    arrivals = new double[firings.length];
  }

  /** The length of the usual cell, once the solution has started. */
  double cell() {
    return BrownianPath.width(unit, level);
  }

  /** The key of a further stream of this run. */
  long key(long name) {
    return RandomNumbers.key(key, name);
  }

  @Override
  public void start(Column lane, double[] inherited) {
    if (inherited.length > 0) {
      restore(inherited);
    } else {
      double[] start = state(lane.layout, lane::get);
      setLevel(model.grid.level(times[0], start) + (int) parameters[model.firstOfRun + 1]);
      Arrays.setAll(arrivals, pulse -> nextArrival(pulse, start[model.firstOfRun]));
    }
    cellOrigin = Double.NaN;
    for (int pulse = 0; pulse < firings.length; pulse++) {
      prepare(lane, pulse);
    }
  }

  private void setLevel(int usual) {
    level = usual;
    paths = new BrownianPath[model.sourceNames.length];
    Arrays.setAll(
        paths, k -> new BrownianPath(key(model.sourceNames[k]), unit, level + AT_BARRIER));
  }

  /** The {@link dev.strobe.engine.model.Model#inputs} of a lane. */
  private double[] state(Layout layout, IntToDoubleFunction rows) {
    int time = model.firstOfRun;
    double[] state = Arrays.copyOf(parameters, time + 1 + layout.species);
    state[time] = rows.applyAsDouble(layout.origin) + rows.applyAsDouble(layout.offset);
    for (int i = 0; i < layout.species; i++) {
      state[time + 1 + i] =
          ScaledNumbers.shifted(rows.applyAsDouble(i), rows.applyAsDouble(layout.exponents + i));
    }
    return state;
  }

  private double nextArrival(int pulse, double after) {
    double rate = times[1 + pulse];
    if (!(rate > 0)) {
      return NEVER;
    }
    double wait = -FastMath.log(uniform(stream(pulse, -1), (long) firings[pulse])) / rate;
    // The pulse's condition must turn false before it can turn true again.
    return Math.min(NEVER, after + Math.max(wait, 0x1p-40 * after));
  }

  private double uniform(long stream, long counter) {
    double drawn = RandomNumbers.uniform(stream, counter);
    return side > 0 ? drawn : 1 - drawn;
  }

  private long stream(int pulse, int draw) {
    return RandomNumbers.key(key(~model.pulses.get(pulse).name()), draw);
  }

  /** Sets what a pulse needs for its next firing. */
  private void prepare(Column lane, int pulse) {
    RandomModel.PulseInputs inputs = model.pulses.get(pulse);
    long counter = (long) firings[pulse];
    for (int k = 0; k < inputs.normal().length; k++) {
      long stream = stream(pulse, k);
      lane.set(
          lane.layout.parameters + inputs.firstDraw() + k,
          inputs.normal()[k]
              ? side * RandomNumbers.normal(stream, counter)
              : uniform(stream, counter));
    }
    if (inputs.arrival() >= 0) {
      lane.set(lane.layout.parameters + inputs.arrival(), arrivals[pulse]);
    }
  }

  @Override
  public boolean afterPulse(Column lane, int pulse) {
    firings[pulse]++;
    arrivals[pulse] = nextArrival(pulse, arrivals[pulse]);
    prepare(lane, pulse);
    return false;
  }

  /** Under noise a cell must be refined around a random pulse as around any other. */
  @Override
  public double nextBreakpoint(double time) {
    double next = Double.POSITIVE_INFINITY;
    for (double arrival : arrivals) {
      next =
          paths.length > 0 && arrival > time * (1 + 0x1p-47) && arrival < Math.min(next, NEVER)
              ? arrival
              : next;
    }
    return next;
  }

  /** Before a step: sets the slopes of the cell that the lane is in, and ends the step with it. */
  void holdToCell(Workspace workspace, int lane, Layout layout) {
    double[] numbers = workspace.numbers;
    double origin = numbers[workspace.address(layout.origin, lane)];
    double offset = numbers[workspace.address(layout.offset, lane)];
    int stopAt = workspace.address(layout.stop, lane);
    stop = numbers[stopAt];
    if (origin != cellOrigin || offset >= cellEnd) {
      double safe =
          model.grid.hasBarriers()
              ? model.grid.longestSafe(state(layout, row -> numbers[workspace.address(row, lane)]))
              : Double.POSITIVE_INFINITY;
      int depth = level;
      while (mustRefine(depth, offset, safe)) {
        depth++;
      }
      double width = BrownianPath.width(unit, depth);
      long within = cellOf(offset, width);
      long cell = origin == 0 ? within : ((long) Math.rint(origin / unit) << depth) + within;
      for (int k = 0; k < paths.length; k++) {
        numbers[workspace.address(layout.parameters + model.firstSlope + k, lane)] =
            side * paths[k].increment(depth, cell) / width;
      }
      cellOrigin = origin;
      cellEnd = (double) (within + 1) * width;
    }
    numbers[stopAt] = Math.min(stop, cellEnd);
  }

  /** After the step. */
  void release(Workspace workspace, int lane, Layout layout) {
    workspace.numbers[workspace.address(layout.stop, lane)] = stop;
  }

  /**
   * A straight path has too little variance inside a cell. So a cell is halved if it is entered
   * midway, if a pulse lies in it, or if the true path might touch a barrier there and come back.
   */
  private boolean mustRefine(int depth, double offset, double safe) {
    double width = BrownianPath.width(unit, depth);
    double start = (double) cellOf(offset, width) * width;
    double rim = 0x1p-30 * width;
    return (depth < level + AT_BARRIER && (offset > start + rim || width > safe))
        || (depth < level + AT_STOP && stop > start + rim && stop < start + width - rim);
  }

  /** A cell's ends are products, which have the same bits at every level. */
  private static long cellOf(double offset, double width) {
    long cell = (long) (offset / width);
    return (double) (cell + 1) * width <= offset
        ? cell + 1
        : (double) cell * width > offset ? cell - 1 : cell;
  }

  @Override
  public double[] save() {
    return DoubleBuffer.allocate(3 + 2 * firings.length)
        .put(level)
        .put(cellOrigin)
        .put(cellEnd)
        .put(firings)
        .put(arrivals)
        .array();
  }

  @Override
  public void restore(double[] saved) {
    DoubleBuffer in = DoubleBuffer.wrap(saved);
    setLevel((int) in.get());
    cellOrigin = in.get();
    cellEnd = in.get();
    in.get(firings).get(arrivals);
  }
}
