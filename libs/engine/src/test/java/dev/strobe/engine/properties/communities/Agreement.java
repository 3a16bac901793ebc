package dev.strobe.engine.properties.communities;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Compares the verdicts on a model with those on its rewrite. A verdict that either leaves open is
 * not compared, and neither is one on a run from which nearby runs separate.
 */
record Agreement(Answers first, Answers second, Oracle oracle) {

  /** A test for each verdict that both give, which returns the difference if there is one. */
  Map<String, Check> tests() {
    Map<String, Check> tests = new LinkedHashMap<>();
    if (bothDecide("stability")) {
      tests.put("pestFree.stable", () -> differ(Answers::pestFreeStable));
      tests.put("pestFree.invasion", this::invasionRates);
    }
    if (bothDecide("reproduction")) {
      tests.put(
          "reproduction.R0",
          () -> differ(Answers::aboveOne).or(() -> apart(Answers::reproductionNumber)));
    }
    if (bothDecide("attractor")) {
      tests.put("attractor.kind", () -> oracle.unlessSensitive(attractors()));
      tests.put("attractor.extinct", () -> onRun(a -> a.names(a.attractor().path("extinct"))));
      tests.put("attractor.stable", () -> onRun(a -> Answers.truth(a.attractor().path("stable"))));
    }
    if (bothDecide("invasion")) {
      tests.put("invasion.permanent", () -> differ(Answers::permanent));
    }
    if (bothDecide("lyapunov")) {
      tests.put("lyapunov.exponents", () -> onRun(Answers::stretches));
    }
    if (bothDecide("threshold")) {
      tests.put("threshold", this::thresholds);
    }
    if (bothDecide("basins")) {
      tests.put("basins", () -> onRun(Agreement::basins));
    }
    // A tally that grows leaves no state at rest.
    if (bothDecide("equilibria") && second.rewrite().tally() == null) {
      tests.put("equilibria", this::equilibria);
    }
    return tests;
  }

  private Optional<String> invasionRates() {
    // A life stage that another feeds has two rates: its own, and that of its feeder.
    if (!first.model().separatePests()) {
      return apart(Answers::fastestInvasion);
    }
    return first.model().pests().stream()
        .flatMap(pest -> apart(said -> said.invasionRate(pest)).stream())
        .findFirst();
  }

  private Optional<String> apart(Function<Answers, Stated> number) {
    return showIf(excludes(number.apply(first), number.apply(second)), number::apply);
  }

  /** Whether no truth lies within both errors. A number near 0 has the solver's absolute error. */
  private static boolean excludes(Stated one, Stated other) {
    return Math.abs(one.value() - other.value()) > one.reach() + other.reach() + 1e-8;
  }

  private Optional<String> attractors() {
    boolean longer = Math.abs(first.duration() / second.duration() - 1) > 1e-4;
    return differ(said -> shape(said.attractor())).or(() -> showIf(longer, Answers::duration));
  }

  private static String shape(JsonNode attractor) {
    return Answers.kind(attractor) + " " + attractor.path("periods").asText("");
  }

  private Optional<String> thresholds() {
    List<Stated> one = first.thresholds();
    List<Stated> other = second.thresholds();
    return showIf(
        one.size() != other.size()
            || IntStream.range(0, one.size()).anyMatch(k -> excludes(one.get(k), other.get(k))),
        Answers::thresholds);
  }

  private static List<String> basins(Answers said) {
    return said.json()
        .at("/basins/attractors")
        .valueStream()
        .map(one -> shape(one) + " without " + said.names(one.path("extinct")) + one.get("share"))
        .sorted()
        .toList();
  }

  private Optional<String> equilibria() {
    return showIf(
        !holdsAll(first, second) || !holdsAll(second, first),
        said ->
            isolated(said).stream()
                .map(one -> Arrays.toString(said.state(one.get("state"))) + one.get("stable"))
                .toList());
  }

  private static boolean holdsAll(Answers said, Answers other) {
    return isolated(other).stream()
        .allMatch(wanted -> withBystander(said).stream().anyMatch(same(said, other, wanted)));
  }

  private static Predicate<JsonNode> same(Answers said, Answers other, JsonNode wanted) {
    double[] b = other.state(wanted.get("state"));
    return found -> {
      double[] a = said.state(found.get("state"));
      JsonNode stable = found.path("stable");
      return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) < 1e-5)
          && (stable.isNull()
              || wanted.path("stable").isNull()
              || stable.equals(wanted.get("stable")));
    };
  }

  /** Of a line of equilibria any one may be given. */
  private static List<JsonNode> isolated(Answers said) {
    return withBystander(said).stream().filter(one -> one.path("isolated").asBoolean()).toList();
  }

  /** The equilibria, but for those that lack the uncoupled species, if there is one. */
  private static List<JsonNode> withBystander(Answers said) {
    return said.json()
        .get("equilibria")
        .valueStream()
        .filter(one -> one.get("state").path(Rewrite.BYSTANDER).asDouble(1) > 0.5)
        .toList();
  }

  private boolean bothDecide(String analysis) {
    return first.decides(analysis) && second.decides(analysis);
  }

  private Optional<String> onRun(Function<Answers, Object> verdict) {
    return oracle.unlessSensitive(differ(verdict));
  }

  private Optional<String> differ(Function<Answers, Object> verdict) {
    Object one = verdict.apply(first);
    Object other = verdict.apply(second);
    return showIf(one != null && other != null && !one.equals(other), verdict);
  }

  private Optional<String> showIf(boolean different, Function<Answers, Object> verdict) {
    return different
        ? Optional.of(verdict.apply(first) + " became " + verdict.apply(second))
        : Optional.empty();
  }
}
