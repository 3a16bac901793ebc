package dev.strobe.engine.analysis.fit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strobe.engine.analysis.course.TimeCourse;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that match the counts best.
 *
 * @param errors the standard errors; NaN for the unidentified, and for all where there is a doubt
 * @param sse the sum of squared residuals, of natural logarithms if the scale is log
 * @param unidentified those that can change, alone or together, without changing the fit
 * @param atBound those whose best value is an end of their range
 * @param agreeing how many of the starts ended with this sum of squares
 * @param rival other values, beyond two standard errors, that match about as well; empty if none do
 * @param doubt why the errors could not be confirmed
 * @param residuals the counts of each column, for the pictures
 * @param curve the run at the best values, for the picture
 * @param scenario the scenario with the best values, as YAML
 */
public record FitResult(
    Map<String, Double> best,
    Map<String, Double> errors,
    double sse,
    int counts,
    List<String> unidentified,
    List<String> atBound,
    boolean converged,
    int starts,
    int agreeing,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> rival,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String doubt,
    Map<String, Column> residuals,
    @Nullable TimeCourse curve,
    @Nullable String scenario)
    implements AnalysisResult {
  /**
   * For each count its time, its value, and by how much that exceeds the model's, on the fit's
   * scale.
   */
  public record Column(double[] t, double[] count, double[] residual) {}
}
