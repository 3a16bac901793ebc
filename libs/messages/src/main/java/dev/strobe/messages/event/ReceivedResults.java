package dev.strobe.messages.event;

/** A record of {@code strobe.results} in the form in which persistence stores it. */
public sealed interface ReceivedResults extends PipelineEvent permits PackedResults, ResultPart {
  /** Its first point. */
  long first();

  /** How many consecutive points it is about. */
  int count();
}
