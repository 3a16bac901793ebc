package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * An orbit on the boundary, and how each absent species fares there when it is rare.
 *
 * @param present the species that live on it, one bit each
 * @param repels whether it is a closed orbit that does not attract even those
 */
public record Invasibility(Host host, RareGrowth growth, long present, boolean repels) {
  /** A state of the whole system on it. */
  public State state() {
    return growth.trip().start();
  }

  /** The absent species whose rates have a sign that passes a test, one bit each. */
  public long absent(IntPredicate test) {
    return growth.withSign(test);
  }

  public List<SecondOpinion> checked() {
    return SecondOpinion.union(host.checked(), growth.checked());
  }

  /** Whether the two have the same species and the same rates, and so play the same part. */
  boolean resembles(Invasibility other) {
    return present == other.present
        && repels == other.repels
        && Arrays.stream(SpeciesSets.members(absent(sign -> true)))
            .allMatch(
                i -> {
                  Estimate own = growth.rates().get(i);
                  Estimate theirs = other.growth.rates().get(i);
                  return own.sign() == theirs.sign()
                      && own.widened(own.error() + Tolerances.CLOSED * Math.abs(own.value()))
                          .agreesWith(theirs);
                });
  }
}
