package dev.strobe.engine.dynamics.equilibrium;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A non-negative state at which a system without pulses stays.
 *
 * @param eigenvalues by falling real part; none where no linear system describes its neighbourhood
 * @param stable among the states that share its conserved totals; null if that cannot be told
 * @param isolated false if it is one of a whole line or surface of them
 * @param sliding whether it is a pseudo-equilibrium: it lies on a switch, and the motions on the
 *     two sides cancel
 */
public record Equilibrium(
    double[] state,
    List<Eigenvalue> eigenvalues,
    @Nullable Boolean stable,
    boolean isolated,
    boolean sliding) {

  /** A complex number. */
  public record Eigenvalue(double re, double im) {}

  /** Those that share the start's conserved totals, the ones with the fewest species first. */
  public static List<Equilibrium> all(
      Dynamics smooth, double[] parameters, double[] start, ReplayLog replay) {
    EquilibriumFinder.Region region = EquilibriumFinder.Region.around(smooth, parameters, start);
    EquilibriumStability stability = new EquilibriumStability(smooth, region);
    List<Equilibrium> all = new ArrayList<>();
    for (EquilibriumFinder.Root root : EquilibriumFinder.of(smooth).find(region, 0, replay)) {
      all.add(stability.judge(root, replay));
    }
    for (SwitchingSurface surface : SwitchingSurface.of(smooth)) {
      for (Equilibrium found : surface.equilibria(region, replay)) {
        if (all.stream().noneMatch(old -> EquilibriumFinder.isSame(old.state, found.state))) {
          all.add(found);
        }
      }
    }
    all.sort(
        Comparator.<Equilibrium>comparingLong(
                each -> Arrays.stream(each.state).filter(x -> x > 0).count())
            .thenComparing(Equilibrium::state, (a, b) -> Arrays.compare(b, a)));
    return all;
  }
}
