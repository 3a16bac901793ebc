package dev.strobe.engine.steps;

import dev.strobe.engine.replay.Packing;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Slips;
import dev.strobe.engine.solver.state.State;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What one point's run hands to the analyses. They go over the kept time again from its start,
 * which gives the same bits, so nothing of the trajectory has to travel.
 *
 * @param fired how often each pulse fired
 * @param rows how many the point has in the trajectory
 */
record EndState(
    State kept, State end, double[] fired, Slips slips, long rows, @Nullable Failure failure) {
  void write(DataOutputStream out) throws IOException {
    Packing.write(out, kept.toArray());
    Packing.write(out, end.toArray());
    Packing.write(out, fired);
    out.writeInt(slips.code());
    out.writeLong(rows);
    out.writeUTF(failure == null ? "" : failure.reason());
  }

  static EndState read(DataInputStream in) throws IOException {
    State kept = State.fromArray(Packing.readDoubles(in));
    State end = State.fromArray(Packing.readDoubles(in));
    double[] fired = Packing.readDoubles(in);
    Slips slips = Slips.of(in.readInt());
    long rows = in.readLong();
    String reason = in.readUTF();
    return new EndState(
        kept, end, fired, slips, rows, reason.isEmpty() ? null : new Failure(end.time(), reason));
  }
}
