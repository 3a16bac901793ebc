package dev.strobe.engine.scenario;

import java.util.List;
import java.util.stream.Collectors;

/** A scenario was refused, for all the reasons in {@link #faults}. */
public final class InvalidScenarioException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Fault> faults;

  public InvalidScenarioException(List<Fault> faults) {
    super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
    this.faults = List.copyOf(faults);
  }

  /** In the order of their lines. */
  public List<Fault> faults() {
    return faults;
  }
}
