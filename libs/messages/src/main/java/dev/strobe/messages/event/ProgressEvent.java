package dev.strobe.messages.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strobe.engine.steps.EngineBuild;
import org.jspecify.annotations.Nullable;

/**
 * A heartbeat from a worker that works on a scenario, or word that it has declined work of another
 * build.
 *
 * @param counter names one of the counters whose greatest values add up to the scenario's progress
 * @param step tells this event from the others of the scenario
 * @param advanced the counter's value: how much of the runs is done, in points
 * @param threads how many the worker computes with
 * @param declined the attempt of the work that was declined
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProgressEvent(
    String scenario,
    long counter,
    String step,
    double advanced,
    int threads,
    @Nullable Integer declined)
    implements PipelineEvent {
  public ProgressEvent {
    EventCodec.requireId(scenario);
    EventCodec.require(
        step != null && counter >= 0 && threads >= 0 && advanced >= 0 && Double.isFinite(advanced),
        "it is incomplete");
  }

  public static ProgressEvent declining(WorkItem work) {
    String step = "declined/" + EngineBuild.ID + "/" + work.attempt();
    return new ProgressEvent(work.scenario(), 0, step, 0, 0, work.attempt());
  }

  @Override
  public String position() {
    return step;
  }

  @Override
  public String recordKey() {
    return BatchPartitioner.key(scenario, counter);
  }

  @Override
  public int version() {
    return EventCodec.VERSION;
  }
}
