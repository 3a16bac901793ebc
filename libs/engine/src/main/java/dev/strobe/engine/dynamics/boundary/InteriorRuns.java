package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.PulseConditions;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.attractor.Extinction;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.OrbitSegment;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plain runs with all species, which look for what the orbits of the boundary do not show. */
public record InteriorRuns(Starts starts, ReplayLog replay) {
  /** A species that starts rare lies so many e-folds below its typical size. */
  private static final double FEW = 50;

  /** A start far beyond a threshold is so many times the typical size, or that small a share. */
  private static final double FAR = 1e4;

  /** What they show against permanence, to follow "a run with all species"; or null. */
  public @Nullable String objection() {
    Judged run =
        settled(starts.at(starts.sizes, starts.everyone, starts.lengths.brief()), Patience.NONE);
    if (!run.hasFailed() && !(run.attracts() && lost(run) == 0)) {
      run =
          settled(starts.at(starts.sizes, starts.everyone, starts.lengths.ample()), Patience.NONE);
    }
    if (run.isHeldUpBy(Obstacle.Kind.RISING)) {
      run = settled(run.onward(), Patience.THOROUGH);
    }
    if (run.hasFailed() || run.isHeldUpBy(Obstacle.Kind.RISING)) {
      String reason = Objects.requireNonNull(run.limitSet().obstacle()).reason();
      return (run.hasFailed() ? "fails. " : "may be unbounded. ") + reason;
    }
    String objection = lost(run) == 0 ? null : "loses " + starts.names(lost(run)) + ".";
    for (int i : SpeciesSets.members(starts.everyone)) {
      objection = objection != null ? objection : beyondThreshold(i, FAR);
      objection = objection != null ? objection : beyondThreshold(i, 1 / FAR);
    }
    return objection;
  }

  private Judged settled(Orbit discarded, Patience patience) {
    return Settling.after(starts.dynamics, List.of(discarded), patience, replay).get(0);
  }

  private long lost(Judged run) {
    return run.limitSet().gone() & starts.everyone;
  }

  /**
   * If one firing leaves a condition true, the pulse may never fire again. A species that depends
   * on it is then lost, on a face of the boundary that ordinary starts never stay on.
   */
  private @Nullable String beyondThreshold(int moved, double factor) {
    PulseConditions conditions = starts.dynamics.conditions();
    double[] values = starts.sizes.clone();
    values[moved] *= factor;
    Orbit far = starts.at(values, starts.everyone, starts.lengths.brief());
    long holding =
        conditions.reading(1L << moved) & conditions.holding(far.parameters(), far.start());
    Solution soon = holding == 0 ? null : starts.dynamics.advance(far, replay);
    if (soon == null
        || soon.failure() != null
        || (holding & conditions.holding(far.parameters(), soon.state())) == 0) {
      return null;
    }
    List<OrbitSegment> run =
        OrbitSegment.of(
            starts.dynamics,
            List.of(far.from(soon.state()).lasting(starts.lengths.ample())),
            replay);
    long lost =
        run.get(0).obstacle() != null
            ? 0
            : Extinction.of(starts.dynamics, run, replay).get(0) & starts.everyone;
    holding &= conditions.holding(far.parameters(), run.get(0).end());
    if (holding == 0 || lost == 0) {
      return null;
    }
    String pulse = starts.dynamics.model().pulses().get(Long.numberOfTrailingZeros(holding)).name();
    return "loses %s if %s starts very %s. The condition of '%s' then goes on holding, and a pulse fires only as its condition turns true."
        .formatted(
            starts.names(lost), starts.names(1L << moved), factor > 1 ? "high" : "low", pulse);
  }

  /**
   * The species that a run loses for good if it starts with very few of one of them, by name; empty
   * if there are none. A root can drain a species in finite time, far from any boundary orbit.
   */
  public String drained(Communities boundary) {
    Dynamics dynamics = starts.dynamics;
    Orbit usual = starts.at(starts.sizes, starts.everyone, starts.lengths.brief());
    long rough =
        SpeciesSets.where(
            starts.everyone, i -> !dynamics.face(1L << i).isSmoothAt(usual.parameters()));
    List<Orbit> runs =
        SpeciesSets.each(
            rough,
            i -> usual.from(dynamics.grown(usual.parameters(), usual.start(), 1L << i, -FEW)));
    for (Solution run : dynamics.advance(runs, replay)) {
      long left = run.state().present() & starts.species;
      if (run.failure() == null && boundary.faces().contains(left)) {
        return starts.names(starts.everyone & ~left);
      }
    }
    return "";
  }

  /**
   * Whether the absent species of an orbit, which can each invade it, dwindle together in some
   * proportions. That can happen only where their growth is not linear, as with ratio dependence.
   */
  public boolean canCollapse(Invasibility orbit) {
    Face face = starts.face(orbit.present());
    return Long.bitCount(face.absent() & starts.everyone) > 1
        && !face.isSmoothAt(starts.parameters)
        && new Invasion(face, Effort.SIGN).canCollapse(orbit.host(), replay);
  }
}
