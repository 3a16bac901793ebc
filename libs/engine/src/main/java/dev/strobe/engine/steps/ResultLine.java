package dev.strobe.engine.steps;

import dev.strobe.engine.result.Answers;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.result.RunResult;

/**
 * The result of one point, as it leaves the analysis step.
 *
 * @param trajectoryRows how many rows the point has in trajectory.csv
 * @param json its line of results.jsonl, without the line feed
 */
public record ResultLine(long point, boolean failed, long trajectoryRows, String json) {
  static ResultLine of(RunResult run, Answers answers, long trajectoryRows) {
    String head = ResultJson.write(run);
    StringBuilder line = new StringBuilder(1024).append(head, 0, head.length() - 1);
    // The names of analyses need no escaping.
    answers
        .byName()
        .forEach((name, answer) -> line.append(",\"" + name + "\":").append(answer.toJson()));
    return new ResultLine(
        run.point(), run.hasFailed(), trajectoryRows, line.append('}').toString());
  }
}
