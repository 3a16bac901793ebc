package dev.strobe.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.criteria.Claim;
import dev.strobe.engine.criteria.Criterion;
import dev.strobe.engine.scenario.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Holds each criterion that is met against what the analyses found at the same point. Where they
 * refute its claim it is marked as contradicted, with a scenario that shows it.
 */
final class Refutation {
  /** The size at which a counterexample starts a species that is absent from the refuting orbit. */
  private static final double RARE = 1e-6;

  private static final Run DEMONSTRATION = new Run(2000L, null, 1500, 0);

  private final Setting setting;

  Refutation(Setting setting) {
    this.setting = setting;
  }

  void check(Point point, ObjectNode result) {
    JsonNode findings = result.path("stability").path("criteria");
    for (Criterion criterion : setting.study().criteria().list()) {
      if (findings.path(criterion.name()) instanceof ObjectNode finding
          && finding.path("holds").asBoolean()) {
        double[] start = witness(criterion.claim(), point, result);
        if (start != null) {
          String title = "Counterexample to " + criterion.name();
          List<String> analyses = List.of("stability", "attractor");
          finding.put("contradicted", true);
          finding.put(
              "counterexample",
              setting
                  .study()
                  .pointScenario(title, point.parameters(), start, DEMONSTRATION, analyses));
        }
      }
    }
  }

  /** A start from which the claim fails, or null if none is known. */
  private double @Nullable [] witness(Claim claim, Point point, JsonNode result) {
    JsonNode pestFree = result.path("stability").path("pestFree");
    JsonNode stable = pestFree.path("stable");
    List<String> pests = setting.study().model().pests();
    boolean eradicates =
        claim.kind() == Claim.Kind.LOCAL_ERADICATION || claim.extinct().containsAll(pests);
    if (stable.isBoolean()
        && (stable.asBoolean()
            ? anyOf(claim.persistent(), pests::contains)
            : eradicates && !diesToo(claim, pestFree))) {
      return near(pestFree.path("state"));
    }
    JsonNode attractor = result.path("attractor");
    if (attractor.has("kind") && Arrays.stream(point.initial()).allMatch(value -> value > 0)) {
      List<String> extinct = texts(attractor.path("extinct"));
      boolean settled = !attractor.path("kind").asText().equals("undecided");
      if (settled && refutes(claim, extinct::contains)) {
        return point.initial();
      }
    }
    for (JsonNode orbit : result.path("invasion").path("orbits")) {
      List<String> present = texts(orbit.path("present"));
      if (orbit.path("attracts").asBoolean() && refutes(claim, s -> !present.contains(s))) {
        return near(orbit.path("state"));
      }
    }
    return null;
  }

  /** Whether the claim also lets die a species that lives on the pest-free orbit. */
  private static boolean diesToo(Claim claim, JsonNode pestFree) {
    return anyOf(claim.extinct(), species -> pestFree.path("state").path(species).asDouble() != 0);
  }

  private static boolean refutes(Claim claim, Predicate<String> diesOut) {
    return anyOf(claim.persistent(), diesOut) || anyOf(claim.extinct(), diesOut.negate());
  }

  private static boolean anyOf(List<String> species, Predicate<String> test) {
    return species.stream().anyMatch(test);
  }

  private double[] near(JsonNode state) {
    return setting.species().stream()
        .mapToDouble(species -> state.path(species).asDouble())
        .map(value -> value == 0 ? RARE : value)
        .toArray();
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
