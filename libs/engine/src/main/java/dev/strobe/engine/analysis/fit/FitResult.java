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
 * The values that match the counts best. Results of 0.1.0 have no likelihood, and nothing that
 * follows from it.
 *
 * @param best the shared unknowns. In the fields that name all unknowns, one that is fitted for
 *     each group is named like {@code initial.x (control)}
 * @param errors the standard errors; NaN for the unidentified, and for all where there is a doubt
 * @param intervals of 95%, from the profiles, with NaN for an end that is not reached
 * @param groups by label; none without {@code by}
 * @param dispersion the k of each column; infinite where it scatters no more than Poisson's law
 *     says
 * @param sse the sum of squared residuals, of natural logarithms if the scale is log
 * @param scatter under a law of counts, the variance of each column over the law's
 * @param overdispersed the columns whose scatter the law cannot explain
 * @param dominant under least squares, the columns that scatter far more than another
 * @param uneven the columns in which pooled plots differ from each other throughout
 * @param unidentified those that can change, alone or together, without changing the fit
 * @param atBound those whose best value is an end of their range
 * @param agreeing how many of the starts ended with this likelihood
 * @param rival other values, outside the intervals, that match about as well; empty if none do
 * @param doubt why the errors could not be confirmed
 * @param residuals the counts of each column, for the pictures. With groups, each has its own, and
 *     its own curve and band
 * @param curve the run at the best values, for the picture
 * @param scenario the scenario with the best values, as YAML
 */
public record FitResult(
    Map<String, Double> best,
    Map<String, Double> errors,
    Map<String, double[]> intervals,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Group> groups,
    @Nullable String likelihood,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> dispersion,
    double logLikelihood,
    double aic,
    double sse,
    int counts,
    Map<String, Map<String, Double>> correlation,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> scatter,
    List<String> overdispersed,
    List<String> dominant,
    List<String> uneven,
    @OmittedIfNull @Nullable Outlier outlier,
    List<String> unidentified,
    List<String> atBound,
    boolean converged,
    int starts,
    int agreeing,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> rival,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String doubt,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Column> residuals,
    @OmittedIfNull @Nullable TimeCourse curve,
    @OmittedIfNull @Nullable Band band,
    Map<String, Profile> profiles,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, double[]> draws,
    @Nullable String scenario)
    implements AnalysisResult {
  /** How many were fitted. */
  int unknowns() {
    return best.size() + groups.values().stream().mapToInt(group -> group.best.size()).sum();
  }

  /** The unknowns that are fitted for one group, and its counts. */
  public record Group(
      Map<String, Double> best,
      Map<String, Double> errors,
      Map<String, double[]> intervals,
      int counts,
      Map<String, Column> residuals,
      @Nullable TimeCourse curve,
      @OmittedIfNull @Nullable Band band) {}

  /** For each count its time, its value and its residual, as {@link Residuals} defines it. */
  public record Column(double[] t, double[] count, double[] residual) {}

  /**
   * For each counted column, the values between which its true curve lies, with 95% at each time.
   */
  public record Band(double[] t, Map<String, double[]> low, Map<String, double[]> high) {}

  /** At some values of an unknown, twice the fall of the log-likelihood from its greatest. */
  public record Profile(double[] value, double[] drop) {}

  /** A count that the law could not have given. Without groups, the group is empty. */
  public record Outlier(String group, String column, double t, double count, double fitted) {}
}
