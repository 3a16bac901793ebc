package dev.strobe.engine.solver;

/**
 * Decides what it means when even the shortest step is rejected. Relative control cannot pass a
 * jump in a slope, or a species that rises from exactly 0 like a high power of t; there the step
 * changes next to nothing, and is taken. Anywhere else the solution is breaking down.
 */
final class ShortestStep {
  private static final double NEGLIGIBLE = 1e-6;

  private ShortestStep() {}

  /** Takes the rejected step and returns true, or fails the track. */
  static boolean force(Lane lane) {
    Layout layout = lane.layout;
    Track track = lane.track;
    int worst = -1;
    double most = NEGLIGIBLE;
    for (int i = 0; i < layout.species; i++) {
      double old = lane.get(i);
      double change = Math.abs(lane.get(layout.row(Layout.PROPOSED, i)) - old);
      double size = Math.abs(old);
      if (!track.flow.proportional[i]) {
        size = Math.max(size, Scales.shifted(1, Math.min(-lane.exponent(i), 1000)));
      }
      double share = Double.isNaN(change) ? Double.MAX_VALUE : change == 0 ? 0 : change / size;
      share = Math.abs(old) > 1e299 ? Double.POSITIVE_INFINITY : share;
      if (share > most) {
        most = share;
        worst = i;
      }
    }
    if (worst >= 0) {
      diagnose(lane, worst);
      return false;
    }
    for (int v = layout.species; v < layout.firstIntegral; v++) {
      if (!Double.isFinite(lane.get(layout.row(Layout.PROPOSED, v)))) {
        track.fail(Failure.Cause.BAD_TANGENT, 0);
        return false;
      }
    }
    lane.takeCurrent(lane, Layout.PROPOSED);
    lane.set(layout.offset, lane.get(layout.nextOffset));
    return true;
  }

  private static void diagnose(Lane lane, int worst) {
    Layout layout = lane.layout;
    Track track = lane.track;
    Probe slopes = track.flow.probes.slopes;
    lane.evaluate(slopes);
    int largest = 0;
    int undefined = -1;
    for (int i = layout.species - 1; i >= 0; i--) {
      largest = lane.moment.log(i) > lane.moment.log(largest) ? i : largest;
      undefined = Double.isFinite(slopes.mantissa(lane, i)) ? undefined : i;
    }
    int suspect = lane.moment.log(largest) > 200 ? largest : worst;
    boolean grows = slopes.mantissa(lane, suspect) * lane.get(suspect) > 0;
    double outgrown = lane.moment.log(suspect) - Math.max(0, track.start.log(suspect));
    if (outgrown > 200 || (grows && outgrown > 3)) {
      track.fail(Failure.Cause.UNBOUNDED, suspect);
    } else if (undefined >= 0 || !Double.isFinite(lane.get(layout.row(Layout.PROPOSED, worst)))) {
      track.fail(Failure.Cause.UNDEFINED, undefined >= 0 ? undefined : worst);
    } else {
      track.fail(Failure.Cause.SINGULAR, worst);
    }
  }
}
