package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A motion of a face's residents, on which rare species grow.
 *
 * @param trip in the residents' own system. It is the whole of a closed orbit, or else one cycle
 * @param multipliers those of the residents on a closed orbit, if they are known
 * @param memory about how long the residents take to forget where they started
 * @param approached whether a plain run from the start has come near it
 * @param obstacle why nothing is known of it
 */
public record Host(
    Orbit trip,
    Closure closure,
    List<Multiplier> multipliers,
    double memory,
    boolean approached,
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

  public static Host open(Orbit trip, double memory) {
    return new Host(trip, Closure.OPEN, List.of(), memory, false, null);
  }

  /** Where a run of a stretch has got to. */
  public static Host after(Orbit stretch, Solution run) {
    return open(stretch.from(run.state()), 0).failed(Obstacle.of(run));
  }

  public static Host closed(Orbit orbit, Closure closure, List<Multiplier> multipliers) {
    DoubleStream decays = multipliers.stream().mapToDouble(each -> -each.log());
    double slowest =
        decays
            .filter(decay -> decay > Tolerances.CLOSED / 10)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return new Host(orbit, closure, multipliers, orbit.duration() / slowest, false, null);
  }

  /**
   * That of a limit set of the residents' own system, which was judged on a stretch.
   *
   * @param rest the length of the trip, if they are at rest
   */
  public static Host of(LimitSet limitSet, Orbit stretch, double rest) {
    LimitSet.Cycle cycle = limitSet.cycle();
    if (cycle == null) {
      return open(stretch.from(limitSet.state()), Lengths.memory(stretch.duration())).reached();
    }
    LimitSet.Cycle trip = cycle.sections() == 0 ? cycle.lasting(rest) : cycle;
    return closed(trip.orbit(), cycle.free() ? Closure.FREE : Closure.TIED, trip.multipliers())
        .reached();
  }

  /** The same, once a plain run has come near it. */
  public Host reached() {
    return new Host(trip, closure, multipliers, memory, trip.start().size() > 0, obstacle);
  }

  public Host failed(@Nullable Obstacle why) {
    return new Host(trip, closure, multipliers, memory, approached, why);
  }

  /** The same motion at other parameters, which the residents do not feel. */
  public Host at(double[] parameters) {
    Orbit moved = new Orbit(parameters, trip.start(), trip.duration());
    return new Host(moved, closure, multipliers, memory, approached, obstacle);
  }

  /** Whether it is a closed orbit that does not attract even the residents. */
  public boolean repels(Dynamics residents) {
    return Multiplier.leading(multipliers) > residents.tolerances().noise()
        && closure == Closure.TIED;
  }

  /** The second opinions on it, and on the growth of rare species there. */
  public List<SecondOpinion> checked(RareGrowth growth) {
    return SecondOpinion.union(
        growth.checked(), approached ? List.of(SecondOpinion.APPROACH) : List.of());
  }
}
