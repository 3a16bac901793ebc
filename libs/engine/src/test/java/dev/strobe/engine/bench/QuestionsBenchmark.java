package dev.strobe.engine.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.Runs;
import dev.strobe.engine.analysis.fit.MadeUpTrial;
import dev.strobe.engine.solver.Team;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Single questions about one point: beside SciPy, and on two threads against one. */
final class QuestionsBenchmark {
  private static final String MODEL =
      """
      model:
        parameters: {r: 0.8, c: 0.1, p: 0.6}
        equations: {x: x*(r - x/10 - 0.5*y), y: y*(c*x - 0.3)}
        period: 6
        pulses: [{name: treat, phase: 1, set: {x: (1 - p)*x, y: y + 0.2}}]
      initial: {x: 2, y: 0.5}
      """;
  private static final String VARY = "vary: {r: [0.1, 3], c: [0.01, 0.5], p: [0, 0.95]}";
  private static final String SENSITIVITY =
      MODEL + "run: {periods: 20}\nanalyses: {sensitivity: {of: final.x, " + VARY + "}}";

  private QuestionsBenchmark() {}

  /** The model's own values on 24 days, with errors of 15%. */
  private static String counts() {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int day = 1; day <= 24; day++) {
      double[] state =
          Runs.numbers(
              Runs.results(MODEL + "run: {until: " + (day - 1e-9) + "}").get(0).get("final"));
      lines.append(day);
      DoubleStream.of(state)
          .forEach(
              value -> lines.append(',').append(value * Math.exp(0.15 * random.nextGaussian())));
      lines.append('\n');
    }
    return lines.toString();
  }

  private static String fit(String counts) {
    return MODEL
        + "analyses: {fit: {intervals: false, "
        + VARY
        + ", table: \"t,x,y\\n"
        + counts.replace("\n", "\\n")
        + "\"}}";
  }

  static void printBesideScipy(Path script) throws IOException {
    String counts = counts();
    for (String question : List.of("fit", "sensitivity")) {
      Process python =
          new ProcessBuilder("python3", script.toString(), question)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (OutputStream in = python.getOutputStream()) {
        in.write(counts.getBytes(UTF_8));
      }
      String said = new String(python.getInputStream().readAllBytes(), UTF_8);
      if (said.isEmpty()) {
        System.out.println(question + " is skipped: python3 has no SciPy (Debian: python3-scipy).");
        continue;
      }
      Runnable own = Stopwatch.sweep(question.equals("fit") ? fit(counts) : SENSITIVITY);
      double first = Stopwatch.seconds(own);
      warm(own);
      double seconds =
          Stopwatch.seconds(() -> IntStream.range(0, 10).forEach(turn -> own.run())) / 10;
      double theirs = Double.parseDouble(said);
      System.out.printf(
          Locale.ROOT,
          "%-12s %.3f s (%.2f s the first time) against SciPy's %.1f s: %.0f x%n",
          question,
          seconds,
          first,
          theirs,
          theirs / seconds);
    }
  }

  static void printTrial() {
    for (int plots : new int[] {4, 40}) {
      Runnable fit = Stopwatch.sweep(MadeUpTrial.scenario(1, plots));
      double first = Stopwatch.seconds(fit);
      double warm = Stopwatch.median(DoubleStream.generate(() -> Stopwatch.seconds(fit)).limit(5));
      System.out.printf(
          Locale.ROOT,
          "a trial of %d plots a treatment: %.1f s (%.1f s the first time)%n",
          plots,
          warm,
          first);
    }
  }

  static void printOnTwoThreads() {
    Map<String, String> questions = new LinkedHashMap<>();
    String run = "run: {periods: 300, discard: 200}\n";
    questions.put(
        "basins", MODEL + run + "analyses: {basins: {x: [0.1, 10], y: [0.1, 2], starts: 2048}}");
    questions.put(
        "risk",
        MODEL.replace("  period:", "  noise: {x: 0.2*x}\n  period:")
            + "run: {periods: 20}\nanalyses: {risk: {runs: 4000}}");
    questions.put(
        "sensitivity", MODEL + run + "analyses: {sensitivity: {of: final.x, " + VARY + "}}");
    questions.put("fit", fit(counts()));
    questions.put(
        "control",
        MODEL + run + "analyses: {control: {minimize: range.x.mean + 5*p, " + VARY + "}}");
    questions.forEach(
        (name, scenario) -> {
          Runnable work = Stopwatch.sweep(scenario);
          warm(work);
          double gain =
              Stopwatch.median(
                  DoubleStream.generate(() -> elapsed(work, 1) / elapsed(work, 2)).limit(5));
          Runnable twice = () -> IntStream.range(0, 2).parallel().forEach(copy -> work.run());
          double most =
              Stopwatch.median(
                  DoubleStream.generate(() -> 2 * elapsed(work, 1) / elapsed(twice, 1)).limit(5));
          System.out.printf(
              Locale.ROOT,
              "%-12s %.2f s on one thread, and %.2f times as fast on two; two copies gain %.2f%n",
              name,
              elapsed(work, 1),
              gain,
              most);
        });
  }

  /** Until the JIT is done, it takes the second core for itself. */
  private static void warm(Runnable work) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    double busy = 1;
    for (int round = 0; round < 10 && busy > 0.05; round++) {
      long before = jit.getTotalCompilationTime();
      double seconds = 0;
      while (seconds < 2) {
        seconds += elapsed(work, 1) + elapsed(work, 2);
      }
      busy = (double) (jit.getTotalCompilationTime() - before) / 1000 / seconds;
    }
  }

  private static double elapsed(Runnable work, int threads) {
    return new Team(threads)
        .work(
            () -> {
              long began = System.nanoTime();
              work.run();
              return (double) (System.nanoTime() - began) / 1e9;
            });
  }
}
