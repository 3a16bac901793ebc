package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.dynamics.orbit.SubspaceIteration;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov exponents of a stretch in the model's own variables, falling.
 *
 * @param doubt why the largest may not be that of the settled motion
 * @param obstacle why there are none
 */
public record LyapunovSpectrum(
    List<Estimate> exponents,
    List<SecondOpinion> checked,
    @Nullable String doubt,
    @Nullable Obstacle obstacle) {
  public static List<LyapunovSpectrum> of(
      Dynamics written, List<Orbit> stretches, ReplayLog replay) {
    BiFunction<Dynamics, List<Orbit>, List<LyapunovSpectrum>> simplified =
        (dynamics, alike) ->
            along(dynamics, map(alike, each -> dynamics.adopted(written, each)), replay);
    return Batches.byKey(stretches, each -> written.at(each.parameters()), simplified);
  }

  private static List<LyapunovSpectrum> along(
      Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    List<OrbitSegment> segments = OrbitSegment.of(dynamics, stretches, replay);
    int wanted = SubspaceIteration.wanted(dynamics.size());
    List<Exponents.Request> requests =
        Batches.each(segments, k -> segments.get(k).exponents(dynamics, stretches.get(k), wanted));
    List<Exponents> all = Exponents.of(dynamics, requests, replay);
    List<Estimate> twins = Exponents.checked(dynamics, requests, all, k -> true, replay);
    return Batches.each(
        all,
        k -> {
          LyapunovSpectrum found =
              new LyapunovSpectrum(all.get(k).values(), List.of(), null, all.get(k).obstacle());
          List<Trend> trends = SpeciesSets.each(dynamics.species(), segments.get(k).trends()::get);
          return found.obstacle != null
              ? found.orOnFace(dynamics, segments.get(k), replay)
              : found.after(twins.get(k), trends, stretches.get(k).duration());
        });
  }

  /** With a second opinion on the largest, and with what the species' trends say against it. */
  private LyapunovSpectrum after(Estimate twins, List<Trend> trends, double time) {
    Estimate largest = exponents.get(0);
    List<SecondOpinion> checks = twins.isKnown() ? List.of(SecondOpinion.PERTURBATION) : List.of();
    if (twins.refutes(largest)) {
      List<Estimate> wider = new ArrayList<>(exponents);
      wider.set(0, largest.widened(Math.max(largest.distance(twins), Math.abs(largest.value()))));
      String runs =
          twins.sign() > 0
              ? "drift apart"
              : twins.sign() < 0 ? "draw together" : "keep their distance";
      return new LyapunovSpectrum(
          wider,
          checks,
          "Two runs from nearby starts "
              + runs
              + ", which the linearised equations do not show. The motion may lie on a switch or a corner of the model.",
          null);
    }
    // While a rare species invades, nearby runs part at its rate, whatever they settle on later.
    boolean invades =
        largest.sign() > 0
            && trends.stream()
                .anyMatch(
                    trend ->
                        trend.drifts()
                            && trend.peak(3) - trend.peak(1) > largest.value() * time / 4);
    // Runs that creep along the same path keep their distance, however stable its end is.
    boolean creeps =
        largest.sign() == 0
            && trends.stream()
                .anyMatch(trend -> trend.fall() < 0 && trend.isMonotone(Tolerances.STEADY));
    String why =
        invades
            ? "A species grows at about that rate throughout the kept time, so this is no sign of chaos."
            : "A species rises throughout the kept time, so the run has not settled.";
    return new LyapunovSpectrum(
        exponents,
        checks,
        invades || creeps ? why + " If its growth ends, discard more of the run." : null,
        null);
  }

  /**
   * A root takes a species to exactly 0 and has no derivative there. The survivors still have their
   * exponents, and the lost species have their growth when rare.
   */
  private LyapunovSpectrum orOnFace(Dynamics dynamics, OrbitSegment segment, ReplayLog replay) {
    long lost = segment.those(Trend::absent) & dynamics.species();
    if (lost == 0) {
      return this;
    }
    Face face = dynamics.face(lost, lost);
    Orbit onward = face.narrow(segment.onward());
    RareGrowth rare =
        new Invasion(face, Effort.VALUE).on(List.of(Host.open(onward, 0)), replay).get(0);
    LyapunovSpectrum own =
        lost == dynamics.species()
            ? new LyapunovSpectrum(List.of(), List.of(), null, null)
            : along(face.inside(), List.of(onward), replay).get(0);
    if (own.obstacle != null || !(rare.fastest().value() < Double.POSITIVE_INFINITY)) {
      return this;
    }
    List<Estimate> all = new ArrayList<>(own.exponents);
    all.addAll(SpeciesSets.each(lost, rare.rates()::get));
    all.sort(Comparator.comparingDouble(each -> -each.value()));
    return new LyapunovSpectrum(
        all, SecondOpinion.union(own.checked, rare.checked()), own.doubt, null);
  }
}
