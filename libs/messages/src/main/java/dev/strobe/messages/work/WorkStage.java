package dev.strobe.messages.work;

import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.WorkItem;
import dev.strobe.messages.flow.Publisher;
import java.util.List;
import java.util.Optional;

/** One of the engine's steps, as a service offers it to its {@link Workers}. */
@FunctionalInterface
public interface WorkStage {
  /** Computes one slice. It has no effect but its answer, which is the same every time. */
  Output compute(Steps steps, WorkItem work);

  /**
   * What a slice gave.
   *
   * @param continuation the next item of the chain, for the topic that this one came from
   * @param progress how much of the runs it did, in points, or 0 if its results will soon tell
   */
  record Output(
      List<Publisher.Addressed> events, Optional<WorkItem> continuation, double progress) {}
}
