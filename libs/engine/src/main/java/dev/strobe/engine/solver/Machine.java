package dev.strobe.engine.solver;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import java.util.ArrayList;
import java.util.List;

/** A blueprint compiled for a number of lanes: with vectors for many, without for one. */
final class Machine {
  private record Call(Kernel kernel, int end, int shift, double argument) {}

  final int lanes;
  final Routine prepare;
  final Routine[] probes;
  private final Layout layout;
  private final Call[] calls;
  private final int callsToPropose;
  private final Kernel copy;
  private int rows;

  Machine(Blueprint blueprint, int lanes) {
    this.lanes = lanes;
    this.layout = blueprint.layout;
    boolean vector = lanes > 1;
    prepare = compile(blueprint.prepare, false);
    probes = blueprint.probePrograms.stream().map(p -> compile(p, false)).toArray(Routine[]::new);
    int plane = layout.variables * lanes;
    List<Routine> sums = DormandPrince853.sums(plane, vector);
    copy = sums.get(0).kernels().get(0);
    Routine forcing = compile(blueprint.forcing, vector);
    Routine stage = compile(blueprint.stage, vector);
    Routine column = compile(blueprint.column, vector);
    List<Call> step = new ArrayList<>();
    add(step, compile(blueprint.begin, vector), lanes, 0, 0);
    add(step, compile(blueprint.perStep, vector), lanes, 0, 0);
    for (int s = 0; s < DormandPrince853.STAGES; s++) {
      // The forcing does not wait for the sums, so the processor overlaps the two.
      add(step, forcing, lanes, 0, DormandPrince853.node(s));
      add(step, sums.get(s), plane, 0, 0);
      add(step, stage, lanes, 0, 0);
      addForColumns(step, column);
    }
    add(step, sums.get(DormandPrince853.STAGES), plane, 0, 0);
    callsToPropose = step.size();
    if (layout.columns > 0) {
      addForColumns(step, compile(blueprint.columnError, vector));
    }
    add(step, compile(blueprint.finish, vector), lanes, 0, 0);
    add(step, compile(blueprint.commit, vector), lanes, 0, 0);
    addForColumns(step, compile(blueprint.commitColumn, vector));
    calls = step.toArray(Call[]::new);
  }

  Workspace newWorkspace() {
    return new Workspace(rows * lanes, lanes == 1 ? 0 : layout.row(Layout.SLOPE, 0) * lanes);
  }

  void align(Workspace workspace) {
    if (lanes > 1) {
      workspace.align(copy, layout.variables * lanes);
    }
  }

  /** Tries one step in every lane. */
  void step(Workspace workspace) {
    run(workspace, calls.length);
  }

  /** Leaves the end of a step in the stage plane, and judges nothing. */
  void propose(Workspace workspace) {
    run(workspace, callsToPropose);
  }

  private void run(Workspace workspace, int count) {
    double[] numbers = workspace.numbers;
    int origin = workspace.origin;
    for (int i = 0; i < count; i++) {
      Call call = calls[i];
      call.kernel.run(numbers, origin, origin + call.end, call.shift, call.argument);
    }
  }

  private Routine compile(Program program, boolean vector) {
    Routine routine = program.compile(lanes, vector, layout.rows());
    rows = Math.max(rows, routine.rows());
    return routine;
  }

  private void addForColumns(List<Call> step, Routine routine) {
    for (int column = 0; column < layout.columns; column++) {
      add(step, routine, lanes, column * layout.species * lanes, 0);
    }
  }

  private static void add(List<Call> step, Routine routine, int end, int shift, double argument) {
    routine.kernels().forEach(kernel -> step.add(new Call(kernel, end, shift, argument)));
  }
}
