package dev.strobe.engine.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.properties.Observation.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Puts the verdicts on generated models to the test. The Maven profile {@code generated} runs 2,000
 * models. These system properties choose others:
 *
 * <ul>
 *   <li>{@code generated.first} and {@code generated.count}: the seeds.
 *   <li>{@code generated.families}: a regular expression. Seeds of other families are passed over,
 *       so a seed always gives the same model.
 *   <li>{@code generated.seconds}: the time that a scenario may take. After it, its answers are
 *       null.
 *   <li>{@code generated.threads}: how many models run at once.
 * </ul>
 */
class GeneratedModelsTest {
  /** The families that run unless {@code generated.families} names others. */
  private static final String FAMILIES = ".*";

  private static final Path FOLDER = Path.of("target", "generated-models");

  @Test
  void noVerdictIsRefutedByARewriteAPlainRunOrAnExactAnswer() throws Exception {
    Scorecard card = run(seeds(), Replays.emptied(FOLDER));

    Files.writeString(FOLDER.resolve("report.txt"), card.summary() + card.details());
    System.out.println(
        card.summary() + "\nDetails and scenarios are in " + FOLDER.toAbsolutePath());
    assertThat(card.headlines(Status.WRONG)).isEmpty();
    assertThat(card.headlines(Status.REFUSED)).isEmpty();
    assertThat(card.total().nullShare()).as("the share of null answers").isLessThan(0.1);
    assertThat(card.total().abstainedShare())
        .as("the share of tests that cannot tell")
        .isLessThan(0.1);
  }

  private static LongStream seeds() {
    String wanted = System.getProperty("generated.families", FAMILIES);
    assertThat(Family.values()).anyMatch(family -> family.toString().matches(wanted));
    return LongStream.iterate(Long.getLong("generated.first", 1), seed -> seed + 1)
        .filter(seed -> Family.of(seed).toString().matches(wanted))
        .limit(Long.getLong("generated.count", 40));
  }

  private static Scorecard run(LongStream seeds, Replays replays) throws Exception {
    int threads =
        Integer.getInteger("generated.threads", Runtime.getRuntime().availableProcessors());
    List<Callable<List<Examination>>> trials =
        seeds.<Callable<List<Examination>>>mapToObj(seed -> () -> examine(seed, replays)).toList();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Examination> all = new ArrayList<>();
      for (Future<List<Examination>> done : pool.invokeAll(trials)) {
        all.addAll(done.get());
      }
      return new Scorecard(all);
    } finally {
      pool.shutdownNow();
    }
  }

  private static List<Examination> examine(long seed, Replays replays) throws Exception {
    Duration limit = Duration.ofSeconds(Long.getLong("generated.seconds", 30));
    List<Examination> examinations = new Trial(seed, Family.of(seed), limit).run();
    replays.keep(examinations);
    return examinations;
  }
}
