package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run settles on: an equilibrium, a periodic orbit, a torus or a strange attractor.
 *
 * @param gone the species that are absent or vanishing, one bit each
 * @param extinct those of them that are populations, not variables that change sign
 * @param state a state on the attractor, or the last one seen
 * @param samples for each species, its last values at the sections
 * @param cycle the closed orbit of a periodic motion or an equilibrium
 * @param exponent the largest Lyapunov exponent where it was needed, else NaN
 * @param obstacle why it is undecided, and what to do about that
 * @param checked the second opinions that it went through
 */
public record LimitSet(
    Kind kind,
    long gone,
    long extinct,
    State state,
    double[][] samples,
    @Nullable Cycle cycle,
    double exponent,
    @Nullable Obstacle obstacle,
    List<SecondOpinion> checked) {
  public LimitSet withoutSamples() {
    return new LimitSet(
        kind, gone, extinct, state, new double[0][], cycle, exponent, obstacle, checked);
  }

  public @Nullable String hint() {
    return obstacle == null ? null : (obstacle.reason() + " " + obstacle.cure()).strip();
  }

  /** The kinds of attractor, each with its word in results. */
  public enum Kind {
    PERIODIC("periodic"),
    QUASI_PERIODIC("quasi-periodic"),
    CHAOTIC("chaotic"),
    EQUILIBRIUM("equilibrium"),
    UNDECIDED("undecided");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }

    /** Whether it is a motion that goes on for ever and never repeats. */
    public boolean isIrregular() {
      return this == QUASI_PERIODIC || this == CHAOTIC;
    }
  }

  /**
   * A closed orbit.
   *
   * @param sections how many sampling periods it lasts or, if free, how many pulses or maxima it
   *     has
   * @param free whether the system is autonomous, so that the orbit sets its own duration
   * @param multipliers none if plain runs show that no linear map describes its neighbourhood
   * @param stable whether it attracts from all sides, absent species included; null if it is
   *     neutral
   * @param trip the duration or, for an equilibrium, the time of its fastest mode
   */
  public record Cycle(
      Orbit orbit,
      int sections,
      boolean free,
      List<Multiplier> multipliers,
      @Nullable Boolean stable,
      double trip) {
    /** An equilibrium, with its multipliers over another time. */
    public Cycle lasting(double time) {
      double times = time / orbit.duration();
      return new Cycle(orbit.lasting(time), sections, free, multipliers, stable, trip)
          .judged(
              multipliers.stream().map(each -> times == 1 ? each : each.over(times)).toList(),
              stable);
    }

    public Cycle judged(List<Multiplier> all, @Nullable Boolean attracts) {
      return new Cycle(
          orbit, sections, free, all.stream().sorted(Multiplier.ORDER).toList(), attracts, trip);
    }
  }
}
