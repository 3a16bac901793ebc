import dev.strobe.engine.Scenario;
import dev.strobe.engine.verdict.Verdict;

/** Finds the least release that eradicates a pest, for three lengths of the period. */
public final class LeastRelease {
  public static void main(String[] arguments) throws InterruptedException {
    Scenario scenario =
        Scenario.parse(
            """
            model: holling3
            sweep: {T: [1, 2, 4]}
            analyses:
              threshold: {vary: mu, from: 0.01, to: 5}
            """);
    scenario.run(
        Runtime.getRuntime().availableProcessors(),
        result -> {
          System.out.println(result.json());
          Verdict.of(scenario.describe(), result.json()).forEach(System.out::println);
        });
  }
}
