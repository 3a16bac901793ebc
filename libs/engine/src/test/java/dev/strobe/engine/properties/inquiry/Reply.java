package dev.strobe.engine.properties.inquiry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.engine.Result;
import dev.strobe.engine.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The result of a scenario's one point. */
public record Reply(JsonNode json) {
  /** Stands for a scenario that was refused, crashed or ran out of time. */
  public static final Reply NONE = new Reply(new ObjectMapper().createObjectNode());

  /** Thrown where a scenario has run for longer than it may. */
  public static final class Overdue extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overdue(Duration limit) {
      super("no answer within " + limit.toSeconds() + " s", null, false, false);
    }
  }

  /**
   * Runs a scenario on one thread.
   *
   * @throws InvalidScenarioException if it is refused
   * @throws Overdue if it takes longer than the limit
   */
  public static Reply to(String scenario, Duration limit)
      throws InterruptedException, JsonProcessingException {
    long start = System.nanoTime();
    List<Result> results = new ArrayList<>();
    Scenario.parse(scenario)
        .run(
            1,
            new Scenario.Listener() {
              @Override
              public void result(Result result) {
                results.add(result);
              }

              @Override
              public void progress(double share) {
                if (results.isEmpty() && System.nanoTime() - start > limit.toNanos()) {
                  throw new Overdue(limit);
                }
              }
            });
    return new Reply(new ObjectMapper().readTree(results.get(0).json()));
  }

  /** Whether an analysis has come to its main verdict. A plain run counts as "final". */
  public boolean decides(String analysis) {
    JsonNode answer = json.path(analysis);
    return switch (analysis) {
      case "final" -> json.has("status");
      case "risk" -> answer.has("runs");
      case "stability" -> answer.at("/pestFree/stable").isBoolean();
      case "reproduction" -> answer.path("aboveOne").isBoolean();
      case "attractor" -> !answer.path("kind").asText("undecided").equals("undecided");
      case "invasion" -> answer.path("permanent").isBoolean();
      case "lyapunov" -> answer.has("exponents");
      case "threshold" -> answer.has("pest-free") && !answer.has("undecided");
      case "branch" -> !answer.path("end").asText("unfinished").equals("unfinished");
      case "basins" ->
          answer.path("undecided").asDouble(1) + answer.path("failed").asDouble(1) == 0;
      case "equilibria" -> answer.isArray();
      default -> throw new IllegalArgumentException(analysis);
    };
  }

  /** Why an analysis has no verdict, in Strobe's words. */
  public String reason(String analysis) {
    JsonNode answer = json.has(analysis) ? json.get(analysis) : json;
    for (String field : List.of("error", "hint", "reason", "undecided")) {
      if (answer.findValue(field) != null) {
        return field + " " + answer.findValue(field);
      }
    }
    return answer.toString();
  }

  public Stated invasionRate(String pest) {
    JsonNode pestFree = json.at("/stability/pestFree");
    return Stated.of(pestFree.path("invasion").path(pest), pestFree.path("errors").path(pest));
  }

  public Stated reproductionNumber() {
    return Stated.of(json.at("/reproduction/R0"), json.at("/reproduction/uncertainty"));
  }

  /** The values at which the pest-free orbit turns. */
  public List<Stated> thresholds() {
    return parallel(json.at("/threshold/pest-free"), json.at("/threshold/errors/pest-free"));
  }

  public List<Stated> exponents() {
    return parallel(json.at("/lyapunov/exponents"), json.at("/lyapunov/errors"));
  }

  private static List<Stated> parallel(JsonNode values, JsonNode errors) {
    return IntStream.range(0, values.size())
        .mapToObj(k -> Stated.of(values.get(k), errors.path(k)))
        .toList();
  }
}
