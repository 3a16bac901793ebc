package dev.strobe.engine.analysis.stability;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.boundary.PestFreeOrbit;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.ComplexValue;
import dev.strobe.engine.result.Named;
import java.util.ArrayList;
import java.util.List;

/** What the other species do without the pests, and whether a few pests would grow there. */
public final class PestFree {
  /** What options and results call a stable pest-free orbit. */
  public static final String NAME = "pest-free";

  /**
   * The margins of some points.
   *
   * @param values positive where the orbit is stable: the hardiest pest's decay
   */
  public record Margins(List<Estimate> values, List<SecondOpinion> checked) {}

  private final Setting setting;
  private final Dynamics dynamics;

  public PestFree(Setting setting, Dynamics dynamics) {
    this.setting = setting;
    this.dynamics = dynamics;
  }

  public List<PestFreeOrbit> orbits(List<Point> points, Effort effort, ReplayLog replay) {
    return PestFreeOrbit.of(dynamics, map(points, point -> point.until(0)), effort, replay);
  }

  List<PestFreeResult> describe(List<Point> points, ReplayLog replay) {
    return orbits(points, Effort.VALUE, replay).stream()
        .map(orbit -> describe(orbit, replay))
        .toList();
  }

  /** Each is as exact as its sign needs. */
  public Margins margins(List<Point> points, ReplayLog replay) {
    List<Estimate> all = new ArrayList<>();
    List<SecondOpinion> checked = List.of();
    for (List<Point> some : Batches.groups(points, dynamics.isRandom() ? 1 : setting.groupSize())) {
      Margins found = replay.once(Margins.class, () -> margins(orbits(some, Effort.SIGN, replay)));
      all.addAll(found.values);
      checked = SecondOpinion.union(checked, found.checked);
    }
    return new Margins(all, checked);
  }

  private Margins margins(List<PestFreeOrbit> orbits) {
    return new Margins(
        map(
            orbits,
            orbit ->
                orbit
                    .growth()
                    .fastest()
                    .times(-setting.unitOfRates(orbit.host().trip().parameters()))),
        orbits.stream().map(PestFreeOrbit::checked).reduce(List.of(), SecondOpinion::union));
  }

  private PestFreeResult describe(PestFreeOrbit orbit, ReplayLog replay) {
    Obstacle obstacle = orbit.growth().obstacle();
    if (obstacle != null) {
      return new PestFreeResult.NotFound(obstacle.reason(), null);
    }
    Face face = orbit.face(dynamics);
    List<String> pests = SpeciesSets.named(face.whole().model().species(), face.absent());
    double unit = setting.unitOfRates(orbit.host().trip().parameters());
    List<Estimate> rates =
        face.absentees().mapToObj(i -> orbit.growth().rates().get(i).times(unit)).toList();
    int periods = orbit.periods(dynamics);
    List<Multiplier> multipliers = periods == 0 ? List.of() : orbit.multipliers(dynamics, replay);

    return new PestFreeResult.Found(
        setting.state(i -> orbit.values()[i]),
        periods == 0 ? null : Integer.valueOf(periods),
        multipliers.isEmpty() ? null : ComplexValue.of(multipliers),
        orbit.growth().fastest().isNegative(),
        Named.values(pests, k -> rates.get(k).value()),
        orbit.growth().closed() && rates.stream().allMatch(Estimate::isExact)
            ? null
            : Named.values(pests, k -> rates.get(k).error()),
        orbit.checked());
  }
}
