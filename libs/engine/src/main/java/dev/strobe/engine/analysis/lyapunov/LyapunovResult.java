package dev.strobe.engine.analysis.lyapunov;

import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov exponents per unit time, from the largest down.
 *
 * @param errors how far each may be off
 * @param sign that of the largest, or 0 where its error leaves that open
 * @param doubt why they may mislead: a second run does not bear them out, or a species still grows
 */
public record LyapunovResult(
    double[] exponents,
    double[] errors,
    @Nullable Integer sign,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String doubt)
    implements AnalysisResult {
  /** Results stored in formats 1 and 2 have no sign, and standard errors in place of bounds. */
  int signOfLargest() {
    return sign != null ? sign : new Estimate(exponents[0], 3 * errors[0]).sign();
  }
}
