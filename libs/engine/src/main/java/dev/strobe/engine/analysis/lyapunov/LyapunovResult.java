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
 * @param doubt why they may mislead: a second run does not bear them out, or a species still grows
 */
public record LyapunovResult(
    double[] exponents,
    double[] errors,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String doubt)
    implements AnalysisResult {
  /** 1 or -1 if the largest exponent is further from 0 than its error reaches, else 0. */
  int signOfLargest() {
    return new Estimate(exponents[0], errors[0]).sign();
  }
}
