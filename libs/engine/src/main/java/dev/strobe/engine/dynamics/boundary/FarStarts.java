package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.attractor.Extinction;
import dev.strobe.engine.dynamics.attractor.OrbitSegment;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs that start far beyond the threshold of a conditional pulse. If one firing leaves the
 * condition true, the pulse may never fire again. A species that depends on it is then lost, on a
 * face of the boundary that ordinary starts never stay on.
 */
final class FarStarts {
  private static final double FAR = 1e4;

  /**
   * A run that loses species while a condition goes on holding.
   *
   * @param moved the species that started far from its typical size
   * @param abundant whether it started above that size
   * @param pulse the name of the pulse whose condition holds
   * @param lost one bit for each species
   */
  record Loss(int moved, boolean abundant, String pulse, long lost) {}

  /** The pulses whose conditions have held whenever they were looked at are bits. */
  private record Run(int moved, boolean abundant, State state, long holding) {}

  private final Dynamics dynamics;
  private final double[] parameters;
  private final Lengths lengths;
  private final ReplayLog replay;

  FarStarts(Dynamics dynamics, double[] parameters, Lengths lengths, ReplayLog replay) {
    this.lengths = lengths;
    this.dynamics = dynamics;
    this.parameters = parameters;
    this.replay = replay;
  }

  /**
   * The first such loss among some species, or null.
   *
   * @param start gives the state nearest to some values that the conserved totals allow
   */
  @Nullable Loss loss(double[] sizes, long species, Function<double[], State> start) {
    List<Run> runs = stillHolding(beyondThresholds(sizes, species, start));
    if (runs.isEmpty()) {
      return null;
    }
    List<Orbit> orbits =
        runs.stream().map(run -> new Orbit(parameters, run.state, 2 * lengths.ample())).toList();
    List<OrbitSegment> segments = OrbitSegment.of(dynamics, orbits, replay);
    long[] gone = Extinction.of(dynamics, segments, replay);
    for (int k = 0; k < gone.length; k++) {
      if (segments.get(k).obstacle() != null || (gone[k] & species) == 0) {
        continue;
      }
      Run run = reaching(runs.get(k), segments.get(k).end());
      if (run.holding != 0) {
        String pulse =
            dynamics.model().pulses().get(Long.numberOfTrailingZeros(run.holding)).name();
        return new Loss(run.moved, run.abundant, pulse, gone[k] & species);
      }
    }
    return null;
  }

  private List<Run> beyondThresholds(
      double[] sizes, long species, Function<double[], State> start) {
    List<Run> runs = new ArrayList<>();
    for (int i : SpeciesSets.members(species)) {
      long reading = dynamics.conditions().reading(1L << i);
      if (reading == 0) {
        continue;
      }
      for (double factor : new double[] {FAR, 1 / FAR}) {
        double[] values = sizes.clone();
        values[i] *= factor;
        State state = start.apply(values);
        runs.add(reaching(new Run(i, factor > 1, state, reading), state));
      }
    }
    runs.removeIf(run -> run.holding == 0);
    return runs;
  }

  private List<Run> stillHolding(List<Run> runs) {
    List<Solution> solutions =
        dynamics.advance(
            runs.stream().map(run -> new Orbit(parameters, run.state, lengths.brief())).toList(),
            replay);
    List<Run> later = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      if (solutions.get(k).failure() == null) {
        later.add(reaching(runs.get(k), solutions.get(k).state()));
      }
    }
    later.removeIf(run -> run.holding == 0);
    return later;
  }

  private Run reaching(Run run, State state) {
    long holding = run.holding & dynamics.conditions().holding(parameters, state);
    return new Run(run.moved, run.abundant, state, holding);
  }
}
