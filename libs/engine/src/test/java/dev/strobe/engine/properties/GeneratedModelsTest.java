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
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Puts the verdicts on generated models to the test. The Maven profile {@code generated} runs 2,000
 * models of the long run, and as many of the solver. These system properties choose others:
 *
 * <ul>
 *   <li>{@code generated.first} and {@code generated.count}: the seeds. As many are taken downwards
 *       from minus the first, for the {@linkplain Family families of the solver}.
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

  static final int USUAL_COUNT = 40;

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
    long first = Math.abs(Long.getLong("generated.first", 1));
    return LongStream.concat(seeds(wanted, first, 1), seeds(wanted, -Math.max(1, first), -1));
  }

  private static LongStream seeds(String wanted, long first, int direction) {
    Predicate<Family> chosen =
        family -> family.toString().matches(wanted) && family.hasNegativeSeeds() == (direction < 0);
    return LongStream.iterate(first, seed -> seed + direction)
        .filter(seed -> chosen.test(Family.of(seed)))
        .limit(
            Stream.of(Family.values()).anyMatch(chosen)
                ? Long.getLong("generated.count", USUAL_COUNT)
                : 0);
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
