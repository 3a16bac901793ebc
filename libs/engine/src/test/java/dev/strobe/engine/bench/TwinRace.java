package dev.strobe.engine.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times a random sweep and its twin in C++ by turns. Their random numbers differ, so the mean of a
 * species at the end shows only roughly that they solve the same model. The twin prints its work
 * per CPU second, and then that mean.
 *
 * @param unit what the work is counted in
 */
record TwinRace(String title, String unit, String species, Path twin) {
  private static final int TURNS = 5;

  /** The work is the number of pulses that fire. */
  void print(String scenario) throws IOException {
    List<JsonNode> results = Runs.results(scenario);
    double work =
        results.stream()
            .flatMapToDouble(one -> Arrays.stream(Runs.numbers(one.get("pulses"))))
            .sum();
    double mean =
        results.stream()
            .mapToDouble(one -> one.get("final").get(species).asDouble())
            .average()
            .orElseThrow();
    Runnable sweep = Stopwatch.sweep(scenario);
    sweep.run();
    sweep.run();
    double[] own = new double[TURNS];
    double[] theirs = new double[TURNS];
    double[] ratios = new double[TURNS];
    double twinMean = Double.NaN;
    for (int turn = 0; turn < TURNS; turn++) {
      own[turn] = work / Stopwatch.seconds(sweep);
      double[] said = runTwin();
      theirs[turn] = said[0];
      twinMean = said[1];
      ratios[turn] = own[turn] / theirs[turn];
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "%-10s %.2f x plain C++ (%.2f to %.2f): %,.0f against %,.0f %s a second; mean %s %.4g against %.4g%n",
        title,
        ratios[TURNS / 2],
        ratios[0],
        ratios[TURNS - 1],
        Stopwatch.median(Arrays.stream(own)),
        Stopwatch.median(Arrays.stream(theirs)),
        unit,
        species,
        mean,
        twinMean);
  }

  private double[] runTwin() throws IOException {
    Process process =
        new ProcessBuilder(twin.toString()).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return Arrays.stream(said.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
