package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** How counts scatter about the model's value. */
enum Law {
  NORMAL("normal"),
  LOGNORMAL("lognormal"),
  POISSON("poisson"),
  NEGATIVE_BINOMIAL("negative-binomial");

  /** What results call it. */
  final String word;

  Law(String word) {
    this.word = word;
  }

  /** Reads the options {@code likelihood} and {@code scale}. */
  static Law read(Field options) {
    Field scale = options.get("scale");
    Field likelihood = options.get("likelihood");
    if (!likelihood.isPresent()) {
      boolean log =
          scale.isPresent() && "log".equals(scale.choice("a scale", List.of("linear", "log")));
      return log ? LOGNORMAL : NORMAL;
    }
    if (scale.isPresent()) {
      scale.fault(
          "it belongs to least squares, and a likelihood takes the counts as they are. Keep scale or likelihood.");
    }
    String word =
        likelihood.choice("a law of counts", List.of(POISSON.word, NEGATIVE_BINOMIAL.word));
    return POISSON.word.equals(word) ? POISSON : NEGATIVE_BINOMIAL;
  }

  /** Whether it is a law of whole numbers, whose variance follows from the mean. */
  boolean isOfCounts() {
    return this == POISSON || this == NEGATIVE_BINOMIAL;
  }

  /** A value on the scale on which it is compared. */
  double scaled(double value) {
    return this == LOGNORMAL ? FastMath.log(value) : value;
  }

  /** A bound on the error of a scaled value, in units of the run's relative error. */
  double noise(double scaled) {
    return this == LOGNORMAL ? 1 : Math.abs(scaled);
  }

  /** The same for several together. */
  double noise(double[] scaled) {
    return MathArrays.safeNorm(Arrays.stream(scaled).map(this::noise).toArray());
  }

  /** Why a count cannot come from this law, with the cure. */
  Optional<String> objection(double count) {
    if (this == LOGNORMAL && count <= 0) {
      return Optional.of(
          "a count of %s has no logarithm, and scale is log. Leave scale out. For whole counts with zeros, write likelihood: negative-binomial in its place."
              .formatted(Numbers.exact(count)));
    }
    return isOfCounts() && (count < 0 || count != Math.rint(count))
        ? Optional.of(
            "%s is no whole number of individuals, which likelihood: %s needs. If it is a mean, give the totals and fit them to an output such as 25*x. Or leave likelihood out."
                .formatted(Numbers.exact(count), word))
        : Optional.empty();
  }
}
