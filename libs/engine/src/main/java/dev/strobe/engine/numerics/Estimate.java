package dev.strobe.engine.numerics;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.jspecify.annotations.Nullable;

/**
 * A number, and a bound on how far it may be off. Where chance or chaos plays a part, the bound is
 * one of confidence.
 *
 * @param value NaN if nothing is known; infinite if it has no bound
 */
public record Estimate(double value, double error) {
  public static final Estimate UNKNOWN = exact(Double.NaN);

  /** Below any bound, as the growth of a species that is wiped out is. */
  public static final Estimate BOTTOMLESS = exact(Double.NEGATIVE_INFINITY);

  /** The share of all samples whose mean lies within its error. */
  private static final double CONFIDENCE = 0.999;

  /** An error below this share does not show in the six digits that sentences print. */
  private static final double UNSEEN = 5e-7;

  public Estimate {
    error = Double.isFinite(value) ? error : 0;
  }

  public static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  /**
   * The mean of a sample of independent values.
   *
   * @param controls for each value, some numbers whose true means are 0. What they explain of the
   *     scatter is taken out of it (control variates)
   */
  public static Estimate ofMean(double[] sample, double[][] controls) {
    if (!Arrays.stream(sample).allMatch(Double::isFinite)) {
      // One value without an upper bound speaks against all that have no lower one.
      boolean rises = Arrays.stream(sample).anyMatch(value -> value == Double.POSITIVE_INFINITY);
      return exact(rises ? Double.POSITIVE_INFINITY : Arrays.stream(sample).sum());
    }
    int count = controls.length == 0 ? 0 : controls[0].length;
    double reach =
        new TDistribution(sample.length - 1.0 - count)
            .inverseCumulativeProbability((1 + CONFIDENCE) / 2);
    if (count == 0) {
      return new Estimate(
          StatUtils.mean(sample), reach * Math.sqrt(StatUtils.variance(sample) / sample.length));
    }
    OLSMultipleLinearRegression line = new OLSMultipleLinearRegression();
    line.newSampleData(sample, controls);
    return new Estimate(
        line.estimateRegressionParameters()[0],
        reach * line.estimateRegressionParametersStandardErrors()[0]);
  }

  public boolean isKnown() {
    return !Double.isNaN(value);
  }

  /** Whether it is right to the six digits that sentences print. */
  public boolean isExact() {
    return !(error > UNSEEN * Math.abs(value));
  }

  /** 1 or -1, or 0 where the error leaves the sign open. */
  public int sign() {
    return Math.abs(value) > error ? (int) Math.signum(value) : 0;
  }

  /** Whether it is negative; null where the error leaves that open. */
  public @Nullable Boolean isNegative() {
    return sign() == 0 ? null : Boolean.valueOf(sign() < 0);
  }

  public Estimate times(double factor) {
    return new Estimate(value * factor, error * Math.abs(factor));
  }

  /** With a further error on top of its own. */
  public Estimate widened(double more) {
    return new Estimate(value, error + more);
  }

  /** How far apart the two values are; 0 for the same infinity. */
  public double distance(Estimate other) {
    return value == other.value ? 0 : Math.abs(value - other.value);
  }

  /** Whether both can be right. */
  public boolean agreesWith(Estimate other) {
    return distance(other) <= error + other.error;
  }

  /** Whether it has another sign than a claim, and rules the claim out. */
  public boolean refutes(Estimate claim) {
    return isKnown() && sign() != claim.sign() && !agreesWith(claim);
  }

  /** The larger of two, with an error that allows for either being the larger. */
  public Estimate max(Estimate other) {
    if (value == Double.NEGATIVE_INFINITY) {
      return other;
    }
    double top = Math.max(value, other.value);
    return new Estimate(top, Math.max(error - (top - value), other.error - (top - other.value)));
  }
}
