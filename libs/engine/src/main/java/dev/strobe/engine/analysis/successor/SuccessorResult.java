package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The successor map and its periodic orbits.
 *
 * @param jumps where the map leaps over its diagonal, so that there is no orbit
 * @param families the orders of which a whole stretch of values is periodic; their orbits are not
 *     listed
 * @param waited how long a next firing was waited for, at least
 * @param failed how many runs of the map failed before a firing
 * @param failure why the first of those did
 * @param plane the two species, in the order of the paths
 * @param paths for each orbit, pairs of the two species along it
 */
public record SuccessorResult(
    List<Step> map,
    List<Cycle> orbits,
    List<Double> jumps,
    List<Integer> families,
    double waited,
    long failed,
    @OmittedIfNull @Nullable String failure,
    List<String> plane,
    List<List<List<Double>>> paths,
    @Override List<SecondOpinion> checked)
    implements AnalysisResult {
  /** From one firing to the next, which is NaN if none comes. */
  public record Step(double value, double next, double time) {}

  /**
   * A periodic orbit.
   *
   * @param order the firings in one turn
   * @param multiplier NaN if the map has no single slope there
   */
  public record Cycle(
      int order,
      List<Double> values,
      double duration,
      double multiplier,
      @Nullable Boolean stable) {}
}
