package dev.strobe.engine.analysis.invasion;

import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether all species persist, and the orbits on the boundary that this was judged from.
 *
 * @param permanent null if the rates do not settle it
 * @param orbits those that attract among the species that they hold
 * @param saddles the others
 * @param edges pairs of indices into {@code orbits}: an invasion leads from the first to the second
 */
public record InvasionResult(
    @Nullable Boolean permanent,
    String reason,
    @Override List<SecondOpinion> checked,
    List<BoundaryOrbit> orbits,
    List<BoundaryOrbit> saddles,
    List<List<Integer>> edges)
    implements AnalysisResult {
  /**
   * An orbit on which some species are absent.
   *
   * @param rates the log growth of each absent species when rare
   * @param errors those of the rates, unless they are right to six digits
   * @param attracts whether none of them can invade
   */
  public record BoundaryOrbit(
      List<String> present,
      Map<String, Double> rates,
      @OmittedIfNull @Nullable Map<String, Double> errors,
      Map<String, Double> state,
      boolean attracts) {}

  /** With the claim of permanence withdrawn, since another result speaks against it. */
  public InvasionResult doubtedSince(String objection) {
    return new InvasionResult(
        null,
        "Every boundary orbit found can be invaded, but " + objection + ".",
        checked,
        orbits,
        saddles,
        edges);
  }
}
