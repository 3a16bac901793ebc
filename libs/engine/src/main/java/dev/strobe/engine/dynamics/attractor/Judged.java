package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.orbit.LimitSet;

/**
 * A limit set, with the stretch on which it was judged.
 *
 * @param steps how many the solver took for that stretch
 * @param remaining about how much longer the run needs to reach an orbit that it is nearing, or 0
 * @param rounds how often the run was continued to get there
 */
public record Judged(LimitSet limitSet, Orbit stretch, long steps, double remaining, int rounds) {
  /** As the continuation of an earlier stretch. */
  Judged after(Judged earlier) {
    return new Judged(limitSet, stretch, steps, remaining, earlier.rounds + 1);
  }

  /** A stretch as long, from where it ends. */
  public Orbit onward() {
    return stretch.from(limitSet.state());
  }

  /** Whether it is a closed orbit that attracts from all sides. */
  public boolean attracts() {
    LimitSet.Cycle cycle = limitSet.cycle();
    return cycle != null && Boolean.TRUE.equals(cycle.stable());
  }

  public boolean isHeldUpBy(Obstacle.Kind kind) {
    Obstacle obstacle = limitSet.obstacle();
    return obstacle != null && obstacle.kind() == kind;
  }

  public boolean hasFailed() {
    return isHeldUpBy(Obstacle.Kind.RUN_FAILS);
  }
}
