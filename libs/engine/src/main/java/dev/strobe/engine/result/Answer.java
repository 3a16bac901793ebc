package dev.strobe.engine.result;

import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The result of one analysis at one point, or the reason why it did not finish. A result that is
 * right as far as it goes has both, and then its record has a component {@code error} too.
 */
public record Answer<R extends AnalysisResult>(@Nullable R result, @Nullable String error) {
  public static <R extends AnalysisResult> Answer<R> of(R result) {
    return new Answer<>(result, null);
  }

  public static <R extends AnalysisResult> Answer<R> failed(String reason) {
    return new Answer<>(null, reason);
  }

  /** For each run its failure, or else the result that is made for its index. */
  public static <R extends AnalysisResult> List<Answer<R>> ofEach(
      List<Solution> runs, IntFunction<R> result) {
    return Batches.each(
        runs,
        k -> {
          Failure failure = runs.get(k).failure();
          return failure == null ? of(result.apply(k)) : failed(failure.reason());
        });
  }

  /** The answer as a field of results.jsonl. */
  public String toJson() {
    return ResultJson.write(result != null ? result : Collections.singletonMap("error", error));
  }
}
