package dev.strobe.engine.analysis.attractor;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.ComplexValue;
import dev.strobe.engine.result.OmittedIfNull;
import dev.strobe.engine.result.Truth;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run settles on.
 *
 * @param periods the length of a periodic orbit in periods, where it is tied to them
 * @param sections otherwise, how many times it crosses the section before it closes
 * @param stable left out where there is no orbit to be stable, and open where it is neutral
 * @param hint what would let an undecided run be decided
 * @param continuedUntil the time to which the run was continued, if it was too short to decide
 * @param samples each species on the section, for a bifurcation diagram
 * @param share among the attractors of {@code basins}, the share of starts that reach it
 */
public record AttractorResult(
    String kind,
    @Nullable Integer periods,
    double duration,
    @OmittedIfNull @Nullable Integer sections,
    List<String> extinct,
    Map<String, Double> state,
    @Nullable List<ComplexValue> multipliers,
    @OmittedIfNull @Nullable String doubt,
    @OmittedIfNull @Nullable Truth stable,
    @OmittedIfNull @Nullable Double exponent,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String hint,
    @OmittedIfNull @Nullable Double continuedUntil,
    @OmittedIfNull @Nullable Map<String, double[]> samples,
    @OmittedIfNull @Nullable Double share)
    implements AnalysisResult {
  private static final String DISPUTED =
      "Runs from nearby starts do not bear out the linearised equations, so the orbit has no"
          + " multipliers, and its stability is that of the runs.";

  /** One of several attractors, which draws this share of the starts. */
  public static AttractorResult drawing(Setting setting, LimitSet limitSet, double share) {
    return of(setting, limitSet, setting.state(limitSet.state()::value), null, share, null);
  }

  static AttractorResult of(
      Setting setting,
      LimitSet limitSet,
      Map<String, Double> state,
      @Nullable Map<String, double[]> samples,
      @Nullable Double share,
      @Nullable Double continuedUntil) {
    LimitSet.Cycle cycle = limitSet.cycle();
    LimitSet.Cycle periodic = limitSet.kind() == LimitSet.Kind.PERIODIC ? cycle : null;
    Integer length = periodic == null ? null : Integer.valueOf(periodic.sections());
    boolean inPeriods =
        periodic != null && !periodic.free() && setting.study().model().period() != null;
    return new AttractorResult(
        limitSet.kind().word(),
        inPeriods ? length : null,
        periodic == null ? Double.NaN : periodic.orbit().duration(),
        inPeriods ? null : length,
        SpeciesSets.named(setting.species(), limitSet.extinct()),
        state,
        cycle == null || cycle.multipliers().isEmpty()
            ? null
            : ComplexValue.of(cycle.multipliers()),
        cycle != null && cycle.multipliers().isEmpty() && !setting.dynamics().hasDelays()
            ? DISPUTED
            : null,
        cycle == null ? null : Truth.of(cycle.stable()),
        Double.isNaN(limitSet.exponent()) ? null : Double.valueOf(limitSet.exponent()),
        limitSet.checked(),
        limitSet.hint(),
        continuedUntil,
        samples,
        share);
  }

  /** Whether the run shows what it settles on. */
  public boolean hasSettled() {
    return !LimitSet.Kind.UNDECIDED.word().equals(kind);
  }
}
