package dev.strobe.engine.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jdk.incubator.vector.DoubleVector;

/**
 * What bench/solver runs. Its arguments: the bench folder, the compiled baseline, and the parts.
 */
public final class SolverBenchmark {
  private static final String SPRAY = "    - {name: spray,";
  private static final String NEVER = "    - {name: never, when: y >= 1000000, set: {y: 0.5*y}}\n";

  private SolverBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    List<String> parts =
        arguments.length > 2
            ? List.of(arguments).subList(2, arguments.length)
            : List.of(
                "race", "costs", "delayed", "stiff", "noisy", "events", "scipy", "threads",
                "trial");
    System.out.println(
        "Java "
            + Runtime.version().feature()
            + ", vectors of "
            + DoubleVector.SPECIES_PREFERRED.vectorBitSize()
            + " bits");
    for (Workload workload : Workload.values()) {
      if (parts.contains("race")) {
        new Race(workload, folder, Path.of(arguments[1])).print();
      }
      if (parts.contains("costs")) {
        printCosts(
            workload,
            Files.readString(folder.resolve(workload.title() + ".yaml")),
            Files.readString(folder.resolve(workload.title() + "-written.yaml")));
      }
    }
    if (parts.contains("delayed")) {
      String delayed = Files.readString(folder.resolve("delayed.yaml"));
      Path library = Path.of(arguments[1]).resolveSibling("desolve_rates.so");
      new PeerRace(
              "delayed",
              delayed,
              "deSolve (Debian: r-cran-desolve)",
              library,
              "Rscript",
              folder.resolve("desolve_sweep.R").toString())
          .print();
      String plain = delayed.replace("x(t - 1.3)", "x");
      print("delayed", "a sweep, in sweeps without the delay", Stopwatch.warmRatio(delayed, plain));
      print(
          "delayed",
          "a step, in steps without the delay",
          Stopwatch.perStep(delayed) / Stopwatch.perStep(plain));
    }
    if (parts.contains("stiff")) {
      new PeerRace(
              "stiff",
              Files.readString(folder.resolve("stiff.yaml")),
              "CVODE (Debian: libsundials-dev)",
              Path.of(arguments[1]).resolveSibling("cvode_sweep"))
          .print();
    }
    if (parts.contains("scipy")) {
      QuestionsBenchmark.printBesideScipy(folder.resolve("scipy_questions.py"));
    }
    if (parts.contains("threads")) {
      QuestionsBenchmark.printOnTwoThreads();
    }
    if (parts.contains("trial")) {
      QuestionsBenchmark.printTrial();
    }
    if (parts.contains("noisy")) {
      String noisy = Files.readString(folder.resolve("noisy.yaml"));
      String plain = noisy.replaceAll("  noise: .*\n", "");
      print("noisy", "a sweep, in sweeps without the noise", Stopwatch.warmRatio(noisy, plain));
      print(
          "noisy",
          "a step, in steps without the noise",
          Stopwatch.perStep(noisy) / Stopwatch.perStep(plain));
      new TwinRace("noisy", "periods", "x", Path.of(arguments[1]).resolveSibling("noisy_sweep"))
          .print(noisy);
    }
    if (parts.contains("events")) {
      new TwinRace("events", "events", "I", Path.of(arguments[1]).resolveSibling("events_sweep"))
          .print(Files.readString(folder.resolve("events.yaml")));
    }
    if (parts.contains("costs")) {
      for (int species : new int[] {30, 64}) {
        double ratio = Stopwatch.ratio(ring(3, 256 * species / 3), ring(species, 256));
        print(species + " species", "throughput per term, against 3 species", ratio);
      }
      print("peak", "operations on one double per nanosecond", Peak.operationsPerNanosecond());
    }
  }

  private static void printCosts(Workload workload, String catalogue, String written) {
    Runnable plain = Stopwatch.sweep(catalogue);
    print(
        workload.title(),
        "lyapunov, in plain runs",
        Stopwatch.ratio(Stopwatch.sweep(catalogue + "analyses: [lyapunov]\n"), plain));
    int points = 65_536;
    String map =
        catalogue
            .replaceAll("run: .*", "analyses: [stability]")
            .replace("points: 1024", "points: " + points);
    print(
        workload.title(),
        "stability of a point, in periods",
        Stopwatch.ratio(Stopwatch.sweep(map), plain) * Workload.POINTS * workload.periods / points);
    Runnable watched = Stopwatch.sweep(written.replace(SPRAY, NEVER + SPRAY));
    print(
        workload.title(),
        "a threshold that never fires, in plain runs",
        Stopwatch.ratio(watched, Stopwatch.sweep(written)));
  }

  /** A ring of competitors, which has the same three terms for each species at any size. */
  private static Runnable ring(int species, int points) {
    StringBuilder equations = new StringBuilder();
    List<String> starts = new ArrayList<>();
    List<String> kills = new ArrayList<>();
    for (int i = 0; i < species; i++) {
      equations.append(
          "    x%1$d: x%1$d*(r - x%1$d - 0.5*x%2$d/(1 + x%2$d))\n".formatted(i, (i + 1) % species));
      starts.add("x%d: 1 + %d/10".formatted(i, i % 3));
      kills.add("x%1$d: 0.5*x%1$d".formatted(i));
    }
    String scenario =
        """
        model:
          parameters: {r: 1}
          equations:
        %s  period: 4
          pulses: [{name: spray, phase: 1, set: {%s}}]
        initial: {%s}
        sweep: {r: {from: 1, to: 2, points: %d}}
        run: {periods: 500}
        """
            .formatted(equations, String.join(", ", kills), String.join(", ", starts), points);
    return Stopwatch.sweep(scenario);
  }

  private static void print(String workload, String what, double ratio) {
    System.out.printf(Locale.ROOT, "%-10s %-45s %6.2f%n", workload, what, ratio);
  }
}
