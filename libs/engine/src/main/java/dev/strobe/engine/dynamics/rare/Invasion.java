package dev.strobe.engine.dynamics.rare;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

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

  public List<RareGrowth> on(List<Host> hosts, ReplayLog replay) {
    List<Site> sites = map(hosts, host -> Site.of(face, host));
    List<RareGrowth> found =
        Batches.some(
            sites,
            k -> sites.get(k).obstacle() == null && face.absent() != 0,
            some -> measure(at(sites, some), replay),
            k -> RareGrowth.unknown(sites.get(k).trip(), sites.get(k).obstacle()));
    return Batches.each(found, k -> allowingFor(hosts.get(k), found.get(k)));
  }

  /** The same by runs alone, as a second opinion. */
  public List<RareGrowth> byRuns(List<Host> hosts, ReplayLog replay) {
    return Inocula.of(face).on(map(hosts, host -> Site.of(face, host)), effort, replay);
  }

  /** Whether some mixture of the absent species dwindles as a whole, though others may invade. */
  public boolean canCollapse(Host host, ReplayLog replay) {
    return replay.once(
        Boolean.class, () -> Inocula.of(face).canCollapse(Site.of(face, host), replay));
  }

  /** An orbit that keeps its own time, or that has a past, is closed less exactly. */
  private RareGrowth allowingFor(Host host, RareGrowth growth) {
    boolean rough = host.closure() == Host.Closure.FREE || face.inside().hasDelays();
    double error = whole.tolerances().noise() / growth.trip().duration();
    return rough && growth.closed()
        ? growth.withRates(i -> growth.rates().get(i).widened(error))
        : growth;
  }

  /**
   * Species that simply multiply have logarithms, which take few steps however fast they grow or
   * die.
   */
  private List<RareGrowth> measure(List<Site> sites, ReplayLog replay) {
    Dynamics logarithmic = face.logarithmic();
    IntPredicate simple =
        k ->
            logarithmic != null
                && sites.get(k).closed()
                && face.isSmoothAt(sites.get(k).trip().parameters());
    Function<List<Integer>, List<Optional<RareGrowth>>> quickly =
        some -> byLogarithms(map(at(sites, some), Site::trip), replay);
    List<Optional<RareGrowth>> quick = Batches.some(sites, simple, quickly, k -> Optional.empty());
    Function<List<Integer>, List<RareGrowth>> otherwise =
        some ->
            Batches.byKey(
                at(sites, some),
                site -> site.closed() && !whole.hasDelays(),
                (linear, alike) ->
                    linear ? byTangent(alike, replay) : Inocula.of(face).on(alike, effort, replay));
    return Batches.some(
        sites, k -> quick.get(k).isEmpty(), otherwise, k -> quick.get(k).orElseThrow());
  }

  /** Empty where a pulse wipes a species out or changes its sign, which has no logarithm. */
  private List<Optional<RareGrowth>> byLogarithms(List<Orbit> trips, ReplayLog replay) {
    List<Orbit> bare = map(trips, trip -> trip.from(trip.start().forgetting()));
    List<Solution> runs = Objects.requireNonNull(face.logarithmic()).advance(bare, replay);
    return Batches.each(
        trips,
        k -> {
          List<Estimate> rates =
              rates(trips.get(k), runs.get(k).state().values(), runs.get(k).steps());
          return Optional.of(RareGrowth.of(rates, trips.get(k), true, SecondOpinion.FORMULAS))
              .filter(any -> runs.get(k).failure() == null);
        });
  }

  private List<Estimate> rates(Orbit trip, double[] logs, long steps) {
    Estimate[] rates = new Estimate[logs.length];
    double time = trip.duration();
    double error = whole.tolerances().ofGrowth((double) steps) / time;
    Arrays.setAll(
        rates, i -> face.isAbsent(i) ? new Estimate(logs[i] / time, error) : Estimate.UNKNOWN);
    return List.of(rates);
  }

  /** Where the formulas prove linearising right, a few short runs check only its arithmetic. */
  private List<RareGrowth> byTangent(List<Site> sites, ReplayLog replay) {
    List<Floquet.Spectrum> spectra = Floquet.on(face, map(sites, Site::trip), replay);
    IntPredicate proven =
        k -> spectra.get(k).obstacle() == null && face.isSmoothAt(sites.get(k).trip().parameters());
    List<RareGrowth> measured =
        Batches.byKey(
            Batches.each(sites, k -> k),
            proven::test,
            (check, some) ->
                Inocula.of(face).on(at(sites, some), check ? Effort.CHECK : effort, replay));
    return Batches.each(
        sites,
        k -> {
          RareGrowth linear = linear(sites.get(k).trip(), spectra.get(k));
          RareGrowth runs = measured.get(k);
          Obstacle obstacle = runs.obstacle();
          if (obstacle != null && obstacle.kind() == Obstacle.Kind.SIGNED) {
            // Variables that change sign are no populations, and only linearising works for them.
            return linear;
          }
          if (proven.test(k)) {
            return linear.agreesWith(runs)
                ? linear.checkedBy(SecondOpinion.FORMULAS, SecondOpinion.INOCULA)
                : runs;
          }
          boolean upheld = face.vanished() == 0 && linear.agreesWith(runs.takenAtItsWord());
          return upheld ? linear.checkedBy(SecondOpinion.INOCULA) : runs;
        });
  }

  private RareGrowth linear(Orbit trip, Floquet.Spectrum spectrum) {
    if (spectrum.obstacle() != null) {
      return RareGrowth.unknown(trip, spectrum.obstacle());
    }
    List<Multiplier> all = spectrum.multipliers();
    double[] logs = all.stream().mapToDouble(Multiplier::log).toArray();
    List<Estimate> rates =
        rates(trip, face.lineages(trip.parameters()).bySpecies(logs), spectrum.steps());
    return new RareGrowth(
        rates, trip, true, all.subList(face.residents(), all.size()), List.of(), null);
  }
}
