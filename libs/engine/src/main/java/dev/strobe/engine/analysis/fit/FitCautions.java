package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The reasons not to take a fit at its word. */
final class FitCautions {
  /** A finding holds no figure, so that the points of a sweep can share it. */
  record Caution(String finding, String cure) {}

  private final FitResult result;
  private final List<Caution> all = new ArrayList<>();

  private FitCautions(FitResult result) {
    this.result = result;
  }

  static List<Caution> of(FitResult result) {
    FitCautions cautions = new FitCautions(result);
    cautions.ofScatter();
    cautions.ofUnknowns();
    cautions.ofMethod();
    return cautions.all;
  }

  private void add(String finding, String cure) {
    all.add(new Caution("Undecided: " + finding, cure));
  }

  private void ofScatter() {
    if (!result.overdispersed().isEmpty()) {
      overdispersed("the counts of " + Words.list(result.overdispersed()));
    }
    if (!result.dominant().isEmpty()) {
      add(
          "the counts of "
              + Words.list(result.dominant())
              + " scatter far more than others, but least squares weighs all columns alike, so the intervals mislead",
          "Rescale a column and fit it to an output such as 100*y, or choose another likelihood or scale.");
    }
    if (!result.uneven().isEmpty()) {
      add(
          "some plots have more "
              + Words.list(result.uneven())
              + " than others of their group, count after count, so the intervals are too narrow",
          "Add the column of the plots to by, and name a start or a rate under separate.");
    }
    FitResult.Outlier odd = result.outlier();
    if (odd != null && !result.overdispersed().contains(odd.column())) {
      add(
          "the model could not have given some of the counts",
          "At t = %s%s it has %s for %s, and %s were counted. Check that cell, and the start."
              .formatted(
                  Words.number(odd.t()),
                  odd.group().isEmpty() ? "" : " in " + odd.group(),
                  Words.roughly(odd.fitted()),
                  odd.column(),
                  Words.number(odd.count())));
    }
  }

  private void overdispersed(String counts) {
    String law = result.likelihood();
    if (Law.NORMAL.word.equals(law)) {
      add(
          counts
              + " scatter more where they are large, which least squares does not allow for, so the intervals mislead",
          "Write likelihood: negative-binomial for whole counts, and scale: log for others.");
    } else if (Law.LOGNORMAL.word.equals(law)) {
      add(
          "the logarithms of "
              + counts
              + " scatter more where they are small, so the intervals mislead",
          "For whole counts, write likelihood: negative-binomial in the place of scale.");
    } else {
      double most =
          result.overdispersed().stream()
              .mapToDouble(name -> result.scatter().getOrDefault(name, 1.0))
              .max()
              .orElseThrow();
      boolean poisson = Law.POISSON.word.equals(law);
      add(
          counts
              + " scatter more than "
              + (poisson ? "Poisson's" : "the negative binomial")
              + " law allows, so the intervals are too narrow",
          "Their variance is %s times the law's. %s"
              .formatted(
                  Words.roughly(most),
                  poisson
                      ? "Write likelihood: negative-binomial."
                      : "Look in the residuals for a mistyped count, or for something that the model lacks."));
    }
  }

  private void ofUnknowns() {
    List<String> free = result.unidentified();
    if (!free.isEmpty()) {
      boolean one = free.size() == 1;
      String within =
          result.profiles().isEmpty()
              ? ""
              : one ? " within its interval" : " within their intervals";
      add(
          "the counts do not determine "
              + Words.list(free)
              + within
              + ", since other values fit just as well",
          one
              ? "To know it better, count something that it affects."
              : "One's interval may end only where another's range does. To know them better, fix one, or count something that tells them apart.");
    }
    for (String name : result.atBound()) {
      add(
          "the best " + name + " lies at an end of its range",
          "Widen the range if the model allows it. Otherwise trust the intervals and not the standard errors, which assume a minimum inside the ranges.");
    }
    Map<String, double[]> intervals = new LinkedHashMap<>(result.intervals());
    result
        .groups()
        .forEach(
            (label, group) ->
                group
                    .intervals()
                    .forEach((name, ends) -> intervals.put(Design.labelled(name, label), ends)));
    intervals.keySet().removeIf(name -> free.contains(name) || result.atBound().contains(name));
    intervals.values().removeIf(ends -> Double.isFinite(ends[0] + ends[1]));
    if (!intervals.isEmpty()) {
      add(
          "the counts do not close the interval of " + Words.list(List.copyOf(intervals.keySet())),
          "The draws, and what is predicted from them, then depend on the range. Give it the ends that you believe.");
    }
  }

  private void ofMethod() {
    int unknowns = result.unknowns();
    if (result.doubt() != null) {
      add(
          "the fit has no standard errors, because " + result.doubt(),
          "The best values may not be the only ones, and the intervals may be too narrow.");
    } else if (result.scatter().isEmpty() && result.counts() <= unknowns) {
      add(
          "the fit has no standard errors, because there are no more counts than unknowns",
          "Fix some, or count more.");
    }
    if (!result.profiles().isEmpty() && result.draws().isEmpty()) {
      add(
          "the fit has no draws and no bands, because the likely values form too thin or too ragged a ridge",
          "Fix an unknown that the counts hardly determine, or narrow the ranges.");
    }
    if (!result.converged()) {
      add(
          "the search did not converge, so a better fit may exist",
          "Narrow the ranges, or fix some of the unknowns.");
    } else if (result.agreeing() <= 1) {
      add(
          "only one start led to this fit, so a better one may exist",
          "Raise starts, or narrow the ranges.");
    }
  }
}
