package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A motion of a face's residents, on which rare species grow.
 *
 * @param trip in the residents' own system. It is the whole of a closed orbit, or else one cycle
 * @param multipliers those of the residents on a closed orbit, if they are known
 * @param memory about how long the residents take to forget where they started
 * @param obstacle why nothing is known of it
 */
public record Host(
    Orbit trip,
    Closure closure,
    List<Multiplier> multipliers,
    double memory,
    List<SecondOpinion> checked,
    @Nullable Obstacle obstacle) {
  /** Whether the motion repeats. */
  public enum Closure {
    /** It does not, and the trip is only where it goes on from. */
    OPEN,
    /** It repeats in step with the calendar, or rests. */
    TIED,
    /** It repeats in a time of its own. */
    FREE
  }

  public static Host open(Orbit trip, double memory, List<SecondOpinion> checked) {
    return new Host(trip, Closure.OPEN, List.of(), memory, checked, null);
  }

  /**
   * That of a limit set of the residents' own system, which was judged on a stretch.
   *
   * @param rest the length of the trip, if they are at rest
   */
  public static Host of(LimitSet limitSet, Orbit stretch, double rest) {
    LimitSet.Cycle cycle = limitSet.cycle();
    List<SecondOpinion> checked =
        limitSet.state().size() == 0 ? List.of() : List.of(SecondOpinion.APPROACH);
    if (cycle == null) {
      return open(stretch.from(limitSet.state()), stretch.duration() / 16, checked);
    }
    LimitSet.Cycle trip = cycle.sections() == 0 ? cycle.lasting(rest) : cycle;
    return closed(
        trip.orbit(), cycle.free() ? Closure.FREE : Closure.TIED, trip.multipliers(), checked);
  }

  public static Host closed(
      Orbit orbit, Closure closure, List<Multiplier> multipliers, List<SecondOpinion> checked) {
    double slowest =
        multipliers.stream()
            .mapToDouble(each -> -each.log())
            .filter(decay -> decay > Tolerances.CLOSED / 10)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return new Host(orbit, closure, multipliers, orbit.duration() / slowest, checked, null);
  }

  public Host failed(@Nullable Obstacle why) {
    return new Host(trip, closure, multipliers, memory, checked, why);
  }

  /** The same motion at other parameters, which the residents do not feel. */
  public Host at(double[] parameters) {
    return new Host(
        new Orbit(parameters, trip.start(), trip.duration()),
        closure,
        multipliers,
        memory,
        checked,
        obstacle);
  }

  /** Whether it is a closed orbit that does not attract even the residents. */
  public boolean repels(Tolerances tolerances) {
    return Multiplier.leading(multipliers) > tolerances.noise() && closure == Closure.TIED;
  }
}
