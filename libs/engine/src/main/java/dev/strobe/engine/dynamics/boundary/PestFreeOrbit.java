package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LeadingMultipliers;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the other species do in the long run without the pests, from the start as given, and how a
 * few pests would grow there.
 *
 * @param values of all species on it; NaN for a tally that goes on counting
 * @param reduced whether the variables that nothing reads had to be left out, since they never
 *     settle
 */
public record PestFreeOrbit(Host host, RareGrowth growth, double[] values, boolean reduced) {
  /** For the starts of some points, at t = 0. */
  public static List<PestFreeOrbit> of(
      Dynamics written, List<Orbit> points, Effort effort, ReplayLog replay) {
    return Batches.byKey(
        points,
        point -> written.at(point.parameters()),
        (dynamics, alike) -> PestFreeSearch.of(dynamics).find(alike, effort, replay));
  }

  /**
   * The face on which it lies, of the model that it was found for or of one with the same
   * residents.
   */
  public Face face(Dynamics written) {
    return PestFreeSearch.of(written.at(host.trip().parameters())).face(reduced);
  }

  /** The same motion for a model with further parameters, which only the pests feel. */
  public PestFreeOrbit at(double[] parameters) {
    return new PestFreeOrbit(host.at(parameters), growth, values, reduced);
  }

  public List<SecondOpinion> checked() {
    return host.checked(growth);
  }

  /** The number of periods that it lasts, or 0 if it is not tied to them. */
  public int periods(Dynamics written) {
    boolean tied = growth.closed() && host.closure() == Host.Closure.TIED;
    double period = written.flow().period(host.trip().parameters());
    return tied ? (int) Math.round(growth.trip().duration() / period) : 0;
  }

  /**
   * The multipliers over those periods: with delays the leading ones, if they hold the pests' own
   * growth.
   */
  public List<Multiplier> multipliers(Dynamics written, ReplayLog replay) {
    Face face = face(written);
    Orbit trip = growth.trip();
    int trips = (int) Math.round(trip.duration() / host.trip().duration());
    List<Multiplier> residents = map(host.multipliers(), each -> each.power(trips));
    List<Multiplier> all = growth.multipliersWith(face, residents, trip.duration());
    if (!all.isEmpty() || !face.whole().hasDelays()) {
      return all;
    }
    List<Multiplier> leading = LeadingMultipliers.of(face.whole(), trip, replay);
    double own = growth.fastest().value() * trip.duration();
    return leading.stream().anyMatch(m -> Math.abs(m.log() - own) < Tolerances.SETTLED)
            || leading.stream().allMatch(m -> m.log() > own)
        ? leading
        : List.of();
  }

  /** Whether it may be one of a family, as it is where a total is conserved. */
  boolean mayBeNeutral() {
    Predicate<Multiplier> neutral =
        each -> Math.abs(each.log()) < Tolerances.SETTLED && each.cos() > 0;
    boolean known =
        growth.closed() && (!host.multipliers().isEmpty() || host.trip().start().size() == 0);
    return !known
        || host.multipliers().stream().anyMatch(neutral)
        || growth.multipliers().stream().anyMatch(neutral);
  }
}
