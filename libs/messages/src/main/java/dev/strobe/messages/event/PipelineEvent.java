package dev.strobe.messages.event;

/** What one service tells the others. Each topic carries one kind; docs/events has the schemas. */
public sealed interface PipelineEvent
    permits StatusEvent,
        DemandEvent,
        WorkItem,
        ChunksEvent,
        ResultsEvent,
        ProgressEvent,
        ReceivedResults,
        PackedChunks {
  /** The id of the scenario that this is about. */
  String scenario();

  /** What tells this event from the scenario's others on its topic. A repeat has the same. */
  String position();

  /** The version of its format. The services' own events all have the newest. */
  default int version() {
    return 1;
  }

  /** The record's key, which decides its partition. */
  default String recordKey() {
    return scenario();
  }
}
