package dev.strobe.messages.event;

/** The topics, which are all that the services share. */
public enum Topic {
  SCENARIOS("strobe.scenarios", false),
  PLANS("strobe.plans", false),
  STATUS("strobe.status", false),
  DEMANDS("strobe.demands", false),
  BATCHES("strobe.batches", true),
  TRAJECTORIES("strobe.trajectories", true),
  ENDS("strobe.ends", true),
  RESULTS("strobe.results", true),
  PROGRESS("strobe.progress", true),
  DEAD_LETTERS("strobe.dead-letters", false);

  private final String address;
  private final boolean wide;

  Topic(String address, boolean wide) {
    this.address = address;
    this.wide = wide;
  }

  /** The topic's name on the broker. */
  public String address() {
    return address;
  }

  /** Whether its traffic grows with the number of workers, so that it needs many partitions. */
  public boolean wide() {
    return wide;
  }
}
