package dev.strobe.engine.properties.solved;

import static dev.strobe.engine.properties.inquiry.Check.wrongIf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * What is known of the runs of {@code risk}. Luck alone refutes a fact less than once in a million
 * times, even with the bias of a quarter of a standard error that the engine allows itself. So the
 * 40 or so facts of the default run give a false alarm less than once in 10,000 runs.
 */
final class Ensemble {
  /** In standard errors: 5 for luck, and the rest for that bias and for a skewed distribution. */
  private static final double MARGIN = 6;

  /** The chance of each tail of a count. The bias can make it four times as great. */
  private static final double TAIL = 1e-7;

  private final Sketch sketch;
  private final int runs;
  private final List<String> events = new ArrayList<>();

  Ensemble(Sketch sketch, int runs) {
    this.sketch = sketch;
    this.runs = runs;
  }

  /** The mean of a species whose distribution is so even that the runs can tell its deviation. */
  void mean(String species, double truth) {
    sketch.expect(
        Fact.of(
            "risk.final." + species,
            reply -> {
              JsonNode said = reply.json().at("/risk/final/" + species);
              return unlessNear(said, truth, said.path("meanError").asDouble());
            }));
  }

  /** The mean of a species whose skewness is at most a quarter of the root of the runs. */
  void mean(String species, double truth, double variance) {
    sketch.expect(
        Fact.of(
            "risk.final." + species,
            reply ->
                unlessNear(
                    reply.json().at("/risk/final/" + species), truth, Math.sqrt(variance / runs))));
  }

  void event(String name, String condition, double probability) {
    events.add(name + ": '" + condition + "'");
    sketch.expect(
        Fact.of(
            "risk.events." + name,
            reply -> {
              int count = reply.json().at("/risk/events/" + name + "/count").asInt(-1);
              var law = new BinomialDistribution(runs, probability);
              return wrongIf(
                  law.cumulativeProbability(count) < TAIL
                      || 1 - law.cumulativeProbability(count - 1) < TAIL,
                  "said %d of %d runs, but the chance is %s",
                  count,
                  runs,
                  probability);
            }));
  }

  /** Asks for the runs, of which none may fail. */
  List<Question> finish(double until, String... options) {
    sketch.runUntil(until, options);
    sketch.ask(
        "risk",
        "runs: " + runs + (events.isEmpty() ? "" : ", events: {" + String.join(", ", events) + "}"),
        new Fact(
            "risk.failed",
            reply -> reply.json().has("status"),
            reply ->
                wrongIf(
                    reply.json().at("/risk/failed").asInt(runs) > 0,
                    "runs failed: %s",
                    reply.decides("risk")
                        ? reply.json().at("/risk/doubt")
                        : reply.reason("risk"))));
    return sketch.finish();
  }

  private static Optional<String> unlessNear(JsonNode said, double truth, double error) {
    double mean = said.path("mean").asDouble(Double.NaN);
    return wrongIf(
        !(Math.abs(mean - truth) <= MARGIN * error),
        "said %s, but it is %s, and the standard error is %s",
        mean,
        truth,
        error);
  }
}
