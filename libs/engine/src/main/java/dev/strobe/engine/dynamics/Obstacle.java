package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Why a question about the long run has no answer.
 *
 * @param reason whole sentences for the user. Code goes by the kind
 * @param cure what a user whose own run it is can do about it, or nothing
 */
public record Obstacle(Kind kind, String reason, String cure) {
  public static final Obstacle NO_LONG_RUN =
      new Obstacle(
          Kind.NO_LONG_RUN,
          "The model goes on changing with time, or its last change is too far off, so it has no long run.");

  /** What stands in the way. */
  public enum Kind {
    RUN_FAILS,
    NO_LONG_RUN,
    /** An absent species is brought back. */
    RETURNS,
    /** The absent variables change sign, so they are no populations. */
    SIGNED,
    /** The pests share a conserved total that cannot do without them. */
    SHARED_TOTAL,
    /** The scenario keeps too little of its run. */
    TOO_SHORT,
    /** The run that it would take is beyond the budget. */
    TOO_SLOW,
    NO_SPECTRUM,
    /** Two methods disagree. */
    DISPUTED,
    /** A species keeps rising. */
    RISING,
    /** The run is on its way in some other manner. */
    UNSETTLED
  }

  public Obstacle(Kind kind, String reason) {
    this(kind, reason, "");
  }

  /** Why a solution failed, or null if it did not. */
  public static @Nullable Obstacle of(Solution solution) {
    Failure failure = solution.failure();
    return failure == null ? null : new Obstacle(Kind.RUN_FAILS, failure.reason());
  }
}
