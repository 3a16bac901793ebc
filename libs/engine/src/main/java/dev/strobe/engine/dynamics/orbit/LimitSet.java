package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
  /** A motion in which nothing dies out. */
  public static LimitSet of(
      Kind kind, State state, double[][] samples, double exponent, List<SecondOpinion> checked) {
    return new LimitSet(kind, 0, 0, state, samples, null, exponent, null, checked);
  }

  /** A closed orbit on which nothing dies out, with the samples of its last trip. */
  public static LimitSet of(Cycle cycle, double[][] samples, List<SecondOpinion> checked) {
    int count = Math.max(1, cycle.sections);
    double[][] last = new double[samples.length][];
    Arrays.setAll(
        last,
        i -> Arrays.stream(samples[i]).skip(Math.max(0, samples[i].length - count)).toArray());
    Kind kind = cycle.sections == 0 ? Kind.EQUILIBRIUM : Kind.PERIODIC;
    return of(kind, cycle.orbit.start(), last, Double.NaN, checked).with(cycle);
  }

  public static LimitSet undecided(
      State state, double[][] samples, double exponent, @Nullable Obstacle why) {
    return new LimitSet(Kind.UNDECIDED, 0, 0, state, samples, null, exponent, why, List.of());
  }

  public LimitSet with(@Nullable Cycle other) {
    return new LimitSet(kind, gone, extinct, state, samples, other, exponent, obstacle, checked);
  }

  public LimitSet losing(long lost, long populations) {
    return new LimitSet(
        kind, lost, lost & populations, state, samples, cycle, exponent, obstacle, checked);
  }

  public LimitSet withoutSamples() {
    return new LimitSet(
        kind, gone, extinct, state, new double[0][], cycle, exponent, obstacle, checked);
  }

  public @Nullable String hint() {
    return obstacle == null ? null : (obstacle.reason() + " " + obstacle.cure()).strip();
  }

  /** The kinds of attractor, each with its word in results. */
  public enum Kind {
    PERIODIC,
    QUASI_PERIODIC,
    CHAOTIC,
    EQUILIBRIUM,
    UNDECIDED;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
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
    public Cycle {
      multipliers = multipliers.stream().sorted(Multiplier.ORDER).toList();
    }

    /** An equilibrium, with its multipliers over another time. */
    public Cycle lasting(double time) {
      double times = time / orbit.duration();
      List<Multiplier> over = times == 1 ? multipliers : map(multipliers, each -> each.over(times));
      return new Cycle(orbit.lasting(time), sections, free, over, stable, trip);
    }

    public Cycle judged(List<Multiplier> all, @Nullable Boolean attracts) {
      return new Cycle(orbit, sections, free, all, attracts, trip);
    }
  }
}
