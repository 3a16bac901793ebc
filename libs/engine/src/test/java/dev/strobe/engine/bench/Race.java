package dev.strobe.engine.bench;

import dev.strobe.engine.Runs;
import dev.strobe.engine.dynamics.Batches;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Strobe, Boost.odeint and Hipparchus on one workload, each at its loosest accurate tolerance. */
final class Race {
  private static final double ALLOWED_ERROR = 1e-8;
  private static final double[] TOLERANCES = {
    1e-7, 5e-8, 2e-8, 1e-8, 5e-9, 2e-9, 1e-9, 5e-10, 2e-10, 1e-10, 5e-11, 2e-11, 1e-11
  };

  /** The search for a tolerance starts on so few points, and Hipparchus is timed on no more. */
  private static final int FEW_POINTS = 64;

  private record Entry(double tolerance, double error, double periodsPerSecond) {}

  private final Workload workload;
  private final Path folder;
  private final Path odeint;

  Race(Workload workload, Path folder, Path odeint) {
    this.workload = workload;
    this.folder = folder;
    this.odeint = odeint;
  }

  void print() throws IOException {
    Entry baseline = odeint();
    print("Boost.odeint, fehlberg78", baseline, baseline);
    print("Hipparchus, DOP853", hipparchus(), baseline);
    print(
        "Strobe, catalogue model",
        strobe(Files.readString(folder.resolve(workload.title() + ".yaml"))),
        baseline);
    print(
        "Strobe, written model",
        strobe(Files.readString(folder.resolve(workload.title() + "-written.yaml"))),
        baseline);
  }

  private void print(String who, Entry entry, Entry baseline) {
    System.out.printf(
        Locale.ROOT,
        "%-9s %-25s tolerance %.0e  p99 error %.1e  %,10.0f periods/s  %5.2f x odeint%n",
        workload.title(),
        who,
        entry.tolerance,
        entry.error,
        entry.periodsPerSecond,
        entry.periodsPerSecond / baseline.periodsPerSecond);
  }

  private Entry odeint() {
    Entry first =
        Arrays.stream(TOLERANCES)
            .filter(tolerance -> odeint(tolerance, FEW_POINTS / 4).error <= 2 * ALLOWED_ERROR)
            .mapToObj(tolerance -> odeint(tolerance, Workload.POINTS))
            .filter(entry -> entry.error <= ALLOWED_ERROR)
            .findFirst()
            .orElseThrow();
    Entry second = odeint(first.tolerance, Workload.POINTS);
    return second.periodsPerSecond > first.periodsPerSecond ? second : first;
  }

  private Entry odeint(double tolerance, int points) {
    try {
      Process process =
          new ProcessBuilder(
                  odeint.toString(), workload.title(), "fehlberg78", "" + tolerance, "" + points)
              .start();
      String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Matcher figures = Pattern.compile("(\\S+) periods/s, p99 error (\\S+)").matcher(line);
      if (!figures.find()) {
        throw new IOException("The baseline printed: " + line);
      }
      return new Entry(
          tolerance, Double.parseDouble(figures.group(2)), Double.parseDouble(figures.group(1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Entry hipparchus() {
    List<double[]> ends = new ArrayList<>();
    IntStream.range(0, FEW_POINTS)
        .forEach(k -> ends.add(workload.run(k / (FEW_POINTS - 1.0), 1e-9)));
    for (double tolerance : TOLERANCES) {
      double error =
          error(
              ends,
              Batches.each(
                  ends, k -> workload.oneMore(ends.get(k), k / (FEW_POINTS - 1.0), tolerance)));
      if (error <= ALLOWED_ERROR) {
        double seconds =
            Stopwatch.seconds(
                () ->
                    Arrays.setAll(
                        new double[FEW_POINTS][],
                        k -> workload.run(k / (FEW_POINTS - 1.0), tolerance)));
        return new Entry(tolerance, error, FEW_POINTS * workload.periods / seconds);
      }
    }
    throw new IllegalStateException("Hipparchus is accurate at no tolerance");
  }

  private Entry strobe(String scenario) {
    for (double tolerance : TOLERANCES) {
      double error = error(ends(scenario, tolerance, 0), ends(scenario, tolerance, 1));
      if (error <= ALLOWED_ERROR) {
        double seconds = Stopwatch.seconds(withRun(scenario, tolerance, 0));
        return new Entry(tolerance, error, Workload.POINTS * workload.periods / seconds);
      }
    }
    throw new IllegalStateException("Strobe is accurate at no tolerance");
  }

  private String withRun(String scenario, double tolerance, int more) {
    return scenario.replaceAll(
        "run: .*",
        "run: {periods: " + (workload.periods + more) + ", tolerance: " + tolerance + "}");
  }

  private List<double[]> ends(String scenario, double tolerance, int more) {
    return Runs.results(withRun(scenario, tolerance, more)).stream()
        .map(result -> Runs.numbers(result.get("final")))
        .toList();
  }

  /** The 99th percentile over the points. */
  private double error(List<double[]> ends, List<double[]> reached) {
    int count = ends.size();
    return IntStream.range(0, count)
        .mapToDouble(k -> workload.error(ends.get(k), reached.get(k), k / (count - 1.0)))
        .sorted()
        .toArray()[count * 99 / 100];
  }
}
