package dev.strobe.engine.properties;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.strobe.engine.properties.Observation.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The counts over many scenarios, and the text that reports them. */
record Scorecard(List<Examination> examinations) {

  List<String> headlines(Status status) {
    return examinations.stream().flatMap(one -> one.headlines(status)).toList();
  }

  Counts total() {
    return new Counts(examinations.stream().flatMap(one -> one.observations().stream()).toList());
  }

  String summary() {
    StringBuilder text = new StringBuilder();
    text.append(
        "%d models, %d with a wrong verdict, %d with a timeout, %d with a refusal\n"
            .formatted(
                models(one -> true),
                models(one -> one.has(Status.WRONG)),
                models(one -> one.has(Status.TIMEOUT)),
                models(one -> one.has(Status.REFUSED))));
    text.append(
        "\n%-30s verdicts  null  share   upheld abstained wrong   models engine s\n".formatted(""));
    text.append(row("all"));
    examinations.stream()
        .collect(groupingBy(Examination::family, TreeMap::new, toList()))
        .forEach((family, some) -> text.append(new Scorecard(some).row(family.toString())));
    Map<String, List<Observation>> bySubject =
        total().observations().stream()
            .collect(groupingBy(Observation::subject, TreeMap::new, toList()));
    for (boolean analyses : new boolean[] {true, false}) {
      text.append('\n');
      bySubject.forEach(
          (subject, some) -> {
            Counts counts = new Counts(some);
            if ((counts.asked() > 0) == analyses) {
              text.append(counts.columns(subject).stripTrailing()).append('\n');
            }
          });
    }
    return text.toString();
  }

  /** A line for each fault, each null and each abstention, then for the slowest scenarios. */
  String details() {
    Stream<String> events =
        Stream.of(Status.WRONG, Status.REFUSED, Status.TIMEOUT, Status.UNDECIDED, Status.ABSTAINED)
            .flatMap(status -> headlines(status).stream());
    Stream<String> slowest =
        examinations.stream()
            .sorted(Comparator.comparingDouble(Examination::seconds).reversed())
            .limit(20)
            .map(Scorecard::duration);
    return Stream.concat(events, slowest).collect(joining("\n", "\n", "\n"));
  }

  private static String duration(Examination one) {
    return String.format(
        Locale.ROOT,
        "seed %d, %.1f s for %s (%s: %s)",
        one.seed(),
        one.seconds(),
        one.question().analyses(),
        one.family(),
        one.traits());
  }

  private String row(String title) {
    long seconds = Math.round(examinations.stream().mapToDouble(Examination::seconds).sum());
    return total().columns(title) + " %8d %8d\n".formatted(models(one -> true), seconds);
  }

  private long models(Predicate<Examination> wanted) {
    return examinations.stream().filter(wanted).mapToLong(Examination::seed).distinct().count();
  }

  /** The observations of a family, of a subject, or of the whole run. */
  record Counts(List<Observation> observations) {
    /** The share of analyses that came to no verdict, for whatever reason. */
    double nullShare() {
      return (double) nulls() / Math.max(1, asked());
    }

    /** The share of tests that could not tell. */
    double abstainedShare() {
      return (double) count(Status.ABSTAINED) / Math.max(1, tested());
    }

    private String columns(String title) {
      String verdicts =
          String.format(
              Locale.ROOT, "%8d %5d %5.1f%%", count(Status.DECIDED), nulls(), 100 * nullShare());
      String tests =
          "%8d %9d %5d"
              .formatted(count(Status.UPHELD), count(Status.ABSTAINED), count(Status.WRONG));
      return "%-30s %21s %24s"
          .formatted(title, asked() > 0 ? verdicts : "", tested() > 0 ? tests : "");
    }

    private long nulls() {
      return observations.stream().filter(one -> one.status().isNull()).count();
    }

    private long asked() {
      return count(Status.DECIDED) + nulls();
    }

    private long tested() {
      return observations.size() - asked();
    }

    private long count(Status status) {
      return observations.stream().filter(one -> one.status() == status).count();
    }
  }
}
