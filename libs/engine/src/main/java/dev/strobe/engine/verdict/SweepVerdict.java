package dev.strobe.engine.verdict;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.attractor.AttractorAnalysis;
import dev.strobe.engine.analysis.crosscheck.CrossCheck;
import dev.strobe.engine.analysis.registry.AnalysisTypes;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.SweepPosition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The results of a sweep in words, gathered point by point in bounded memory. The sentences open
 * like those of {@link Verdict}, which a scenario of one point gets. Not thread-safe.
 */
public final class SweepVerdict {
  private final ScenarioFacts scenario;
  private final SweepPosition position;
  private final Findings warnings;
  private final Findings failures;
  private final Findings ends;
  private final Map<String, Findings> analyses = new LinkedHashMap<>();
  private final Set<SecondOpinion> checks = EnumSet.noneOf(SecondOpinion.class);
  private @Nullable ReadResult first;
  private @Nullable String firstFailure;

  /** Starts the summary of the scenario whose {@code describe()} is given. */
  public SweepVerdict(String describeJson) {
    scenario = new ScenarioFacts(describeJson);
    position = new SweepPosition(scenario.axes());
    warnings = new Findings(position);
    failures = new Findings(position);
    ends = new Findings(position);
    Precedence.ofAnalyses(scenario)
        .forEach(type -> analyses.put(type.name(), new Findings(position)));
  }

  /** Adds the next line of results.jsonl. */
  public void add(String resultJson) {
    add(ResultJson.parse(resultJson));
  }

  /** Adds the next line of results.jsonl, already parsed. */
  public void add(JsonNode result) {
    ReadResult read = ReadResult.of(result);
    if (first == null) {
      first = read;
    }
    position.moveTo(read.run().parameters(), read.run().labels().values());
    read.run().warnings().forEach(text -> warnings.note(Verdict.WARNING + text + " This happens"));
    if (read.run().hasFailed()) {
      failures.note("Failed: no result");
      if (firstFailure == null) {
        firstFailure =
            "The first to fail is point " + read.run().point() + ": " + Verdict.reason(read.run());
      }
    }
    AnalysisTypes.all().forEach(type -> add(read, type));
    checks.addAll(read.checks());
    CrossCheck.explanation(scenario, read.answers())
        .ifPresent(line -> findings(AttractorAnalysis.TYPE).next().next().note(line));
    read.end().forEach((species, value) -> ends.measure("Observed: the final " + species, value));
  }

  private <R extends AnalysisResult> void add(ReadResult read, AnalysisType<R> type) {
    Answer<R> answer = read.answer(type);
    if (answer.error() != null) {
      findings(type).note("Undecided: " + type.name() + " did not finish");
    } else if (answer.result() != null) {
      type.sentences().addTo(findings(type), scenario, answer.result());
    }
  }

  private Findings findings(AnalysisType<?> type) {
    return Objects.requireNonNull(analyses.get(type.name()));
  }

  /** Returns the sentences for the points added so far, as plain text. */
  public List<String> sentences() {
    if (position.points() == 1 && first != null) {
      return Verdict.of(scenario, first);
    }
    List<String> lines = new ArrayList<>(Verdict.warnings(scenario.warnings()));
    warnings
        .sentences()
        .forEach(line -> lines.add(line.replace(" This happens, ", " This happens ")));
    lines.addAll(failures.sentences());
    if (firstFailure != null) {
      lines.add(firstFailure);
    }
    List<String> found =
        analyses.values().stream().flatMap(findings -> findings.sentences().stream()).toList();
    lines.addAll(found.isEmpty() ? ends.sentences() : Precedence.ofSentences(found));
    lines.addAll(Verdict.checked(checks));
    lines.addAll(Verdict.ofChance(scenario));
    return List.copyOf(lines);
  }
}
