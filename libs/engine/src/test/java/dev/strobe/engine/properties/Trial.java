package dev.strobe.engine.properties;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.strobe.engine.properties.Observation.Status;
import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.NoEvidence;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import dev.strobe.engine.scenario.InvalidScenarioException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts the questions of one seed to the engine, and tests each reply. */
final class Trial {
  private final long seed;
  private final Family family;
  private final Duration limit;
  private final List<Reply> replies = new ArrayList<>();

  /** The limit is that of each scenario. */
  Trial(long seed, Family family, Duration limit) {
    this.seed = seed;
    this.family = family;
    this.limit = limit;
  }

  List<Examination> run() throws InterruptedException, JsonProcessingException {
    List<Examination> examinations = new ArrayList<>();
    for (Question question : family.questions(seed)) {
      List<Observation> seen = new ArrayList<>();
      long start = System.nanoTime();
      replies.add(ask(question, seen));
      double seconds = (System.nanoTime() - start) / 1e9;
      question.checks().apply(replies).forEach((claim, check) -> seen.add(apply(claim, check)));
      examinations.add(new Examination(seed, family, question, seen, seconds));
    }
    return examinations;
  }

  private Reply ask(Question question, List<Observation> seen)
      throws InterruptedException, JsonProcessingException {
    try {
      Reply reply = Reply.to(question.scenario(), limit);
      String error = reply.json().path("error").asText();
      if (error.contains("a fault of its own")) {
        seen.add(new Observation("crash", Status.WRONG, error));
      }
      for (String analysis : question.analyses()) {
        seen.add(
            reply.decides(analysis)
                ? new Observation(analysis, Status.DECIDED, "")
                : new Observation(analysis, Status.UNDECIDED, reply.reason(analysis)));
      }
      return reply;
    } catch (InvalidScenarioException | Reply.Overdue none) {
      Status status = none instanceof Reply.Overdue ? Status.TIMEOUT : Status.REFUSED;
      question.analyses().forEach(one -> seen.add(new Observation(one, status, none.getMessage())));
    } catch (RuntimeException crash) {
      seen.add(new Observation("crash", Status.WRONG, crash.toString()));
    }
    return Reply.NONE;
  }

  private static Observation apply(String claim, Check check) {
    try {
      Optional<String> evidence = check.refutation();
      Status status = evidence.isPresent() ? Status.WRONG : Status.UPHELD;
      return new Observation(claim, status, evidence.orElse(""));
    } catch (NoEvidence none) {
      return new Observation(claim, Status.ABSTAINED, none.getMessage());
    }
  }
}
