package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.Floquet;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Measures how the absent species of a face grow when they are rare. {@link Inocula} do that for
 * any model and any motion. On a closed orbit of a model without delays or chance, linearising is a
 * short cut that also gives all their multipliers, and runs then have to bear it out.
 */
public final class Invasion {
  private final Face face;
  private final Dynamics whole;
  private final Effort effort;

  public Invasion(Face face, Effort effort) {
    this.face = face;
    this.whole = face.whole();
    this.effort = effort;
  }

  private enum Way {
    NONE,
    LOGARITHMS,
    TANGENT,
    INOCULA
  }

  public List<RareGrowth> on(List<Host> hosts, ReplayLog replay) {
    List<Site> sites = hosts.stream().map(host -> Site.of(face, host)).toList();
    List<RareGrowth> found =
        Batches.byKey(
            sites,
            this::way,
            (way, alike) ->
                switch (way) {
                  case NONE ->
                      alike.stream()
                          .map(site -> RareGrowth.unknown(site.trip(), site.obstacle()))
                          .toList();
                  case LOGARITHMS -> byLogarithms(alike, replay);
                  case TANGENT -> byTangent(alike, replay);
                  case INOCULA -> Inocula.of(face).on(alike, effort, replay);
                });
    return Batches.each(
        found,
        k -> {
          RareGrowth growth = found.get(k);
          // An orbit that keeps its own time, or that has a past, is closed less exactly.
          boolean rough =
              growth.closed()
                  && (hosts.get(k).closure() == Host.Closure.FREE || face.inside().hasDelays());
          return rough
              ? growth.withRates(
                  i ->
                      growth
                          .rates()
                          .get(i)
                          .widened(whole.tolerances().noise() / growth.trip().duration()))
              : growth;
        });
  }

  /** The same by runs alone, as a second opinion. */
  public List<RareGrowth> byRuns(List<Host> hosts, ReplayLog replay) {
    return Inocula.of(face)
        .on(hosts.stream().map(host -> Site.of(face, host)).toList(), effort, replay);
  }

  /** Whether some mixture of the absent species dwindles as a whole, though others may invade. */
  public boolean canCollapse(Host host, ReplayLog replay) {
    return Inocula.of(face).canCollapse(Site.of(face, host), replay);
  }

  private Way way(Site site) {
    if (site.obstacle() != null || face.absent() == 0) {
      return Way.NONE;
    }
    if (site.closed() && face.logarithmic() != null && face.isSmoothAt(site.trip().parameters())) {
      return Way.LOGARITHMS;
    }
    return site.closed() && !whole.hasDelays() ? Way.TANGENT : Way.INOCULA;
  }

  /**
   * Species that simply multiply: their logarithms take few steps however fast they grow or die.
   */
  private List<RareGrowth> byLogarithms(List<Site> sites, ReplayLog replay) {
    List<Solution> runs =
        Objects.requireNonNull(face.logarithmic())
            .advance(
                sites.stream()
                    .map(site -> site.trip().from(site.trip().start().forgetting()))
                    .toList(),
                replay);
    // A pulse that wipes a species out, or changes its sign, has no logarithm.
    return Batches.some(
        sites,
        k -> runs.get(k).failure() != null,
        some ->
            whole.hasDelays()
                ? Inocula.of(face).on(Batches.at(sites, some), effort, replay)
                : byTangent(Batches.at(sites, some), replay),
        k -> {
          Orbit trip = sites.get(k).trip();
          State logs = runs.get(k).state();
          return RareGrowth.of(
              rates(trip, logs::value, runs.get(k).steps()), trip, true, SecondOpinion.FORMULAS);
        });
  }

  private List<Estimate> rates(Orbit trip, IntToDoubleFunction logs, long steps) {
    Estimate[] rates = new Estimate[whole.size()];
    double error = whole.tolerances().ofGrowth((double) steps);
    Arrays.setAll(
        rates,
        i ->
            face.isAbsent(i)
                ? new Estimate(logs.applyAsDouble(i) / trip.duration(), error / trip.duration())
                : Estimate.UNKNOWN);
    return List.of(rates);
  }

  private List<RareGrowth> byTangent(List<Site> sites, ReplayLog replay) {
    List<Floquet.Spectrum> spectra =
        Floquet.on(face, sites.stream().map(Site::trip).toList(), replay);
    List<RareGrowth> linear = Batches.each(sites, k -> linear(sites.get(k).trip(), spectra.get(k)));
    IntPredicate smooth = k -> face.isSmoothAt(sites.get(k).trip().parameters());
    List<RareGrowth> checks =
        Batches.some(
            sites,
            k -> linear.get(k).obstacle() == null && (face.vanished() == 0 || smooth.test(k)),
            some -> Inocula.of(face).on(Batches.at(sites, some), Effort.CHECK, replay),
            k -> RareGrowth.unknown(sites.get(k).trip(), null));
    return Batches.some(
        sites,
        k -> !linear.get(k).agreesWith(checks.get(k)),
        some -> {
          List<RareGrowth> measured = Inocula.of(face).on(Batches.at(sites, some), effort, replay);
          return Batches.each(
              some,
              m -> {
                Obstacle obstacle = measured.get(m).obstacle();
                // Variables that change sign are no populations, and only linearising works for
                // them.
                return obstacle != null && obstacle.kind() == Obstacle.Kind.SIGNED
                    ? linear.get(some.get(m))
                    : measured.get(m);
              });
        },
        k ->
            smooth.test(k)
                ? linear.get(k).checkedBy(SecondOpinion.FORMULAS, SecondOpinion.INOCULA)
                : linear.get(k).checkedBy(SecondOpinion.INOCULA));
  }

  private RareGrowth linear(Orbit trip, Floquet.Spectrum spectrum) {
    if (spectrum.obstacle() != null) {
      return RareGrowth.unknown(trip, spectrum.obstacle());
    }
    List<Multiplier> all = spectrum.multipliers();
    double[] logs =
        face.lineages(trip.parameters())
            .bySpecies(all.stream().mapToDouble(Multiplier::log).toArray());
    return new RareGrowth(
        rates(trip, i -> logs[i], spectrum.steps()),
        trip,
        true,
        List.copyOf(all.subList(face.residents(), all.size())),
        List.of(),
        null);
  }
}
