package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.dynamics.SpeciesSets.has;

import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * An orbit on the boundary, and how each absent species fares there when it is rare.
 *
 * @param present the species that live on it, one bit each
 * @param repels whether it is a closed orbit that does not attract even those
 */
public record Invasibility(Host host, RareGrowth growth, long present, boolean repels) {
  /** The species that have vanished from a face can never be there, whatever their rates. */
  static Invasibility of(Face face, Host host, RareGrowth growth, boolean repels) {
    RareGrowth barred =
        growth.withRates(
            i -> has(face.vanished(), i) ? Estimate.BOTTOMLESS : growth.rates().get(i));
    return new Invasibility(
        host, barred, growth.trip().start().present() & face.whole().species(), repels);
  }

  /** A state of the whole system on it. */
  public State state() {
    return growth.trip().start();
  }

  /** The absent species whose rates have a sign that passes a test, one bit each. */
  public long absent(IntPredicate test) {
    return growth.withSign(test);
  }

  public List<SecondOpinion> checked() {
    return host.checked(growth);
  }

  /** Whether the two have the same species and the same rates, and so play the same part. */
  boolean resembles(Invasibility other) {
    long unlike =
        SpeciesSets.where(
            absent(sign -> true),
            i -> {
              Estimate own = growth.rates().get(i);
              Estimate theirs = other.growth.rates().get(i);
              double slack = own.error() + Tolerances.CLOSED * Math.abs(own.value());
              return own.sign() != theirs.sign() || !own.widened(slack).agreesWith(theirs);
            });
    return present == other.present && repels == other.repels && unlike == 0;
  }
}
