package dev.strobe.engine.dynamics.rare;

import static dev.strobe.engine.dynamics.SpeciesSets.has;
import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.PulseConditions;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.MathArrays;

/**
 * The growth of rare species by the true equations and pulses, from tiny positive densities. It
 * assumes nothing of the formulas at 0, so it is right for ratios, minima, roots, guards, cut-offs
 * and restocking, where linearising is not. It is the same with delays and with chance.
 *
 * <p>An {@link InoculumLimit} finds how few are rare enough. A {@link PowerIteration} then follows
 * them until their mixture and their growth have settled.
 */
final class Inocula {
  private final Face face;
  private final Dynamics dynamics;
  private final Formulas slopes;

  static Inocula of(Face face) {
    return face.derive(Inocula.class, () -> new Inocula(face));
  }

  private Inocula(Face face) {
    this.face = face;
    dynamics =
        face.whole()
            .of(Cancellations.without(face.whole().model(), face.absent()))
            .allowingNegatives();
    slopes = Formulas.of(dynamics.model().inputs(), dynamics.undelayed().model().equations());
  }

  List<RareGrowth> on(List<Site> sites, Effort effort, ReplayLog replay) {
    // A species that is exactly 0 is no company for those that are merely rare.
    long rare = face.absent() & ~face.vanished();
    List<RareGrowth> all =
        replay.all(RareGrowth[].class, () -> measure(sites, face.absent(), effort, replay));
    if (rare == 0 || rare == face.absent()) {
      return all;
    }
    List<RareGrowth> some =
        replay.all(RareGrowth[].class, () -> measure(sites, rare, effort, replay));
    return Batches.each(sites, k -> some.get(k).completedBy(all.get(k)));
  }

  boolean canCollapse(Site site, ReplayLog replay) {
    long rare = face.absent() & ~face.vanished();
    double depth = 2 * Tolerances.RARE;
    State start = inoculated(site.trip(), rare, depth);
    PowerIteration even =
        PowerIteration.from(dynamics, site, start, face.absent(), depth, 0, Effort.SIGN);
    List<PowerIteration> mixtures =
        new ArrayList<>(SpeciesSets.each(rare, i -> even.ledBy(dynamics, i)));
    mixtures.add(even);
    return PowerIteration.run(dynamics, mixtures, replay).stream()
        .anyMatch(found -> found.declines(rare));
  }

  private List<RareGrowth> measure(
      List<Site> sites, long species, Effort effort, ReplayLog replay) {
    List<InoculumLimit> first =
        map(
            sites,
            site ->
                InoculumLimit.from(
                    site, species, unbounded(site.trip(), site.trip().start(), species)));
    List<InoculumLimit> deepest =
        Batches.inLockstep(
            replay,
            InoculumLimit[].class,
            first,
            InoculumLimit::over,
            open -> deepen(open, replay));
    List<InoculumLimit> limits =
        Batches.where(
            deepest,
            each -> each.rises() && !dynamics.isRandom(),
            rising -> unlessFed(rising, replay));
    List<RareGrowth> settled =
        Batches.some(
            limits,
            k -> needsRounds(limits.get(k), species),
            some -> iterate(at(limits, some), effort, replay),
            k -> limits.get(k).inOneTrip(dynamics.tolerances()));
    return Batches.each(limits, k -> limits.get(k).inTheLimit(settled.get(k), species));
  }

  /** An inflow, too, looks like growth without bound. It shows itself by needing no inoculum. */
  private List<InoculumLimit> unlessFed(List<InoculumLimit> rising, ReplayLog replay) {
    List<Solution> trips =
        dynamics.advance(map(rising, each -> armed(each.site().trip(), 0, 0)), replay);
    return Batches.each(
        rising,
        k -> {
          Obstacle trouble = face.trouble(trips.get(k));
          return trouble != null && trouble.kind() == Obstacle.Kind.RETURNS
              ? rising.get(k).failed(trouble)
              : rising.get(k);
        });
  }

  private List<InoculumLimit> deepen(List<InoculumLimit> open, ReplayLog replay) {
    List<Orbit> armed = map(open, each -> armed(each.site().trip(), each.open(), each.depth()));
    List<Solution> trips = dynamics.advance(armed, replay);
    return Batches.each(open, k -> deepen(open.get(k), trips.get(k)));
  }

  private InoculumLimit deepen(InoculumLimit limit, Solution trip) {
    State end = trip.state();
    if (limit.site().closed()
        && !dynamics.hasDelays()
        && SpeciesSets.where(face.absent(), i -> end.sign(i) < 0) != 0) {
      return limit.failed(
          new Obstacle(Obstacle.Kind.SIGNED, "A few of the absent species turn negative."));
    }
    if (trip.failure() == null) {
      return limit.next(trip, dynamics.tolerances());
    }
    double[] infinite = unbounded(limit.site().trip(), end, limit.open());
    return Norms.maximum(infinite) == 0
        ? limit.failed(failure(trip))
        : InoculumLimit.from(
            limit.site(), limit.open(), MathArrays.ebeAdd(infinite, limit.unbounded()));
  }

  static Obstacle failure(Solution run) {
    String reason = Objects.requireNonNull(run.failure()).reason();
    return new Obstacle(Obstacle.Kind.RUN_FAILS, "With a few of the absent species: " + reason);
  }

  /**
   * The start of a trip with some species, one bit each, so many e-folds below 1, now and earlier.
   */
  private State inoculated(Orbit trip, long species, double depth) {
    State common = dynamics.full(trip.parameters(), trip.start()).holding(species, i -> 1);
    return dynamics.grown(trip.parameters(), common, species, -depth);
  }

  /**
   * An inoculated trip with the pulses due that a start from so few would set off: cut-offs,
   * restocking, and those whose conditions are false while there are none.
   */
  private Orbit armed(Orbit trip, long species, double depth) {
    State start = inoculated(trip, species, depth);
    return trip.from(start.withDue(due(trip, start)));
  }

  private long due(Orbit trip, State inoculated) {
    PulseConditions conditions = dynamics.conditions();
    long holding = conditions.holding(trip.parameters(), inoculated);
    long onFace = conditions.holding(trip.parameters(), trip.start());
    return holding == 0 ? 0 : holding & (~onFace | conditions.actingOn(face.absent()));
  }

  /** The rates per head that no solver could follow, as under a square root: infinite, else 0. */
  private double[] unbounded(Orbit trip, State state, long species) {
    double[] fewer = perHead(trip.parameters(), state, species, 1e-120);
    double[] few = perHead(trip.parameters(), state, species, 1e-60);
    double[] rates = new double[few.length];
    for (int i : SpeciesSets.members(species)) {
      boolean steep = Math.abs(fewer[i]) * trip.duration() > 1e6 && fewer[i] / few[i] > 1e3;
      rates[i] = steep ? Math.copySign(Double.POSITIVE_INFINITY, fewer[i]) : 0;
    }
    return rates;
  }

  private double[] perHead(double[] parameters, State state, long species, double size) {
    double[] values = state.values();
    Arrays.setAll(values, i -> has(species, i) ? size : values[i]);
    return MathArrays.scale(1 / size, slopes.at(parameters, state.time(), values));
  }

  /** One trip tells all of a single species that has no past, if it leaves all else as it was. */
  private boolean needsRounds(InoculumLimit limit, long species) {
    Orbit trip = limit.site().trip();
    long others = limit.end().present() & ~trip.start().present() & ~species;
    boolean alone =
        Long.bitCount(species) == 1
            && others == 0
            && limit.site().isBackAt(limit.end())
            && due(trip, inoculated(trip, species, limit.depth())) == 0;
    boolean open = dynamics.hasDelays() ? limit.open() != 0 : limit.alive() != 0 && !alone;
    return limit.obstacle() == null && open;
  }

  /**
   * From the mixture that the last trip of the smallest inoculum left. If that dwindles where the
   * growth need not be linear, from others too.
   */
  private List<RareGrowth> iterate(List<InoculumLimit> limits, Effort effort, ReplayLog replay) {
    List<PowerIteration> first = map(limits, limit -> after(limit, effort));
    List<RareGrowth> found = new ArrayList<>(PowerIteration.run(dynamics, first, replay));
    List<Integer> owners = new ArrayList<>();
    List<PowerIteration> others = new ArrayList<>();
    for (int k = 0; k < first.size(); k++) {
      long alive = limits.get(k).alive();
      if (Long.bitCount(alive) > 1
          && found.get(k).declines(alive)
          && !face.isSmoothAt(found.get(k).trip().parameters())) {
        for (int leader : SpeciesSets.members(alive)) {
          owners.add(k);
          others.add(first.get(k).ledBy(dynamics, leader));
        }
      }
    }
    List<RareGrowth> tried = PowerIteration.run(dynamics, others, replay);
    for (int m = 0; m < tried.size(); m++) {
      if (tried.get(m).fastest().sign() > 0) {
        found.set(owners.get(m), tried.get(m));
      }
    }
    return found;
  }

  private PowerIteration after(InoculumLimit limit, Effort effort) {
    Site site = limit.site();
    Orbit trip = site.trip();
    State end = limit.end();
    // A resident that is 0 on the orbit may be a life stage of the absent species.
    long young =
        SpeciesSets.where(
            end.present() & ~trip.start().present(), i -> end.log(i) < -limit.depth() / 4);
    long infinite = SpeciesSets.where(face.absent(), i -> limit.unbounded()[i] != 0);
    State start = dynamics.full(trip.parameters(), end).holding(infinite, i -> 0);
    // A few of the absent species can set off a pulse or a guard that the residents feel.
    Site met = site.isBackAt(end) ? site : new Site(trip, false, false, site.memory(), null);
    double pace = (double) limit.steps() / trip.duration();
    return PowerIteration.from(
        dynamics, met, start, face.absent() | young, limit.depth(), pace, effort);
  }
}
