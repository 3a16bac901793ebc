package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.PulseConditions;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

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
    Model model = dynamics.undelayed().model();
    List<String> inputs = new ArrayList<>(model.parameters());
    inputs.add(Expr.TIME.name());
    inputs.addAll(model.species());
    slopes = Formulas.of(inputs, model.equations());
  }

  List<RareGrowth> on(List<Site> sites, Effort effort, ReplayLog replay) {
    // A species that is exactly 0 is no company for those that are merely rare.
    long rare = face.absent() & ~face.vanished();
    List<RareGrowth> all = measure(sites, face.absent(), effort, replay);
    if (rare == 0 || rare == face.absent()) {
      return all;
    }
    List<RareGrowth> some = measure(sites, rare, effort, replay);
    return Batches.each(
        sites,
        k -> {
          RareGrowth first = some.get(k);
          RareGrowth second = all.get(k);
          return first.obstacle() != null
              ? first
              : second.obstacle() != null
                  ? second
                  : RareGrowth.of(
                      Batches.each(
                          first.rates(),
                          i -> ((rare >>> i & 1) != 0 ? first : second).rates().get(i)),
                      first.trip(),
                      first.closed(),
                      SecondOpinion.INOCULA);
        });
  }

  boolean canCollapse(Site site, ReplayLog replay) {
    long rare = face.absent() & ~face.vanished();
    double depth = 2 * Tolerances.RARE;
    PowerIteration even =
        PowerIteration.from(
            dynamics,
            site,
            inoculated(site.trip(), rare, depth),
            face.absent(),
            depth,
            0,
            Effort.SIGN);
    return PowerIteration.run(
            dynamics, Stream.concat(led(even, rare), Stream.of(even)).toList(), replay)
        .stream()
        .anyMatch(found -> (rare & ~found.withSign(sign -> sign < 0)) == 0);
  }

  private List<RareGrowth> measure(
      List<Site> sites, long species, Effort effort, ReplayLog replay) {
    return List.of(
        replay.once(
            RareGrowth[].class,
            () -> {
              List<InoculumLimit> limits = descend(sites, species, replay);
              List<RareGrowth> settled =
                  Batches.some(
                      limits,
                      k -> needsRounds(limits.get(k), species),
                      some -> iterate(Batches.at(limits, some), effort, replay),
                      k -> asMeasured(limits.get(k)));
              return Batches.each(limits, k -> report(limits.get(k), settled.get(k), species))
                  .toArray(RareGrowth[]::new);
            }));
  }

  private List<InoculumLimit> descend(List<Site> sites, long species, ReplayLog replay) {
    List<InoculumLimit> last =
        Batches.inLockstep(
            replay,
            InoculumLimit[].class,
            sites.stream()
                .map(
                    site ->
                        InoculumLimit.from(
                            site, species, unbounded(site.trip(), site.trip().start(), species)))
                .toList(),
            InoculumLimit::over,
            open -> {
              List<Solution> trips =
                  dynamics.advance(
                      open.stream()
                          .map(each -> armed(each.site().trip(), each.open(), each.depth()))
                          .toList(),
                      replay);
              return Batches.each(open, k -> deepen(open.get(k), trips.get(k)));
            });
    // An inflow, too, looks like growth without bound. It shows itself by needing no inoculum.
    return Batches.where(
        last,
        each -> !dynamics.isRandom() && Arrays.stream(each.unbounded()).anyMatch(rate -> rate > 0),
        rising -> {
          List<Solution> trips =
              dynamics.advance(
                  rising.stream().map(each -> armed(each.site().trip(), 0, 0)).toList(), replay);
          return Batches.each(
              rising,
              k -> {
                Obstacle trouble = face.trouble(trips.get(k));
                return trouble != null && trouble.kind() == Obstacle.Kind.RETURNS
                    ? rising.get(k).failed(trouble)
                    : rising.get(k);
              });
        });
  }

  private InoculumLimit deepen(InoculumLimit limit, Solution trip) {
    State end = trip.state();
    if (limit.site().closed()
        && !dynamics.hasDelays()
        && face.absentees(i -> end.sign(i) < 0) != 0) {
      return limit.failed(
          new Obstacle(Obstacle.Kind.SIGNED, "A few of the absent species turn negative."));
    }
    if (trip.failure() == null) {
      return limit.next(trip, dynamics.tolerances());
    }
    double[] infinite = unbounded(limit.site().trip(), end, limit.open());
    if (Arrays.stream(infinite).allMatch(rate -> rate == 0)) {
      return limit.failed(PowerIteration.failure(trip));
    }
    Arrays.setAll(infinite, i -> infinite[i] + limit.unbounded()[i]);
    return InoculumLimit.from(limit.site(), limit.open(), infinite);
  }

  /**
   * The start of a trip with some species, one bit each, so many e-folds below 1, now and earlier.
   */
  private State inoculated(Orbit trip, long species, double depth) {
    return dynamics.grown(
        trip.parameters(),
        dynamics.full(trip.parameters(), trip.start()).holding(species, i -> 1),
        species,
        -depth);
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
    return holding == 0
        ? 0
        : holding
            & (~conditions.holding(trip.parameters(), trip.start())
                | conditions.actingOn(face.absent()));
  }

  /** The rates per head that no solver could follow, as under a square root: infinite, else 0. */
  private double[] unbounded(Orbit orbit, State state, long species) {
    double[] fewer = perHead(orbit.parameters(), state, species, 1e-120);
    double[] few = perHead(orbit.parameters(), state, species, 1e-60);
    double[] rates = new double[few.length];
    for (int i : SpeciesSets.members(species)) {
      boolean steep = Math.abs(fewer[i]) * orbit.duration() > 1e6 && fewer[i] / few[i] > 1e3;
      rates[i] = steep ? Math.copySign(Double.POSITIVE_INFINITY, fewer[i]) : 0;
    }
    return rates;
  }

  private double[] perHead(double[] parameters, State state, long species, double size) {
    double[] inputs = Arrays.copyOf(parameters, parameters.length + 1 + state.size());
    inputs[parameters.length] = state.time();
    for (int i = 0; i < state.size(); i++) {
      inputs[parameters.length + 1 + i] = (species >>> i & 1) != 0 ? size : state.value(i);
    }
    double[] rates = slopes.evaluate(inputs);
    Arrays.setAll(rates, i -> rates[i] / size);
    return rates;
  }

  /** One trip tells all of a single species that has no past, if it leaves all else as it was. */
  private boolean needsRounds(InoculumLimit limit, long species) {
    Orbit trip = limit.site().trip();
    boolean alone =
        limit.site().closed()
            && Long.bitCount(species) == 1
            && !dynamics.hasDelays()
            && (limit.end().present() & ~trip.start().present() & ~species) == 0
            && due(trip, inoculated(trip, species, limit.depth())) == 0
            && PowerIteration.haveReturned(trip.start(), limit.end());
    return limit.obstacle() == null
        && limit.open() != 0
        && !alone
        && (dynamics.hasDelays() || (limit.open() & limit.end().present()) != 0);
  }

  private RareGrowth asMeasured(InoculumLimit limit) {
    Orbit trip = limit.site().trip();
    double error = dynamics.tolerances().ofGrowth((double) limit.steps());
    return limit.obstacle() != null
        ? RareGrowth.unknown(trip, limit.obstacle())
        : RareGrowth.of(
            Arrays.stream(limit.growth())
                .mapToObj(log -> new Estimate(log, error).times(1 / trip.duration()))
                .toList(),
            trip,
            limit.site().closed(),
            SecondOpinion.INOCULA);
  }

  /**
   * From the mixture that the last trip of the smallest inoculum left. If that dwindles where the
   * growth need not be linear, from others too.
   */
  private List<RareGrowth> iterate(List<InoculumLimit> limits, Effort effort, ReplayLog replay) {
    List<PowerIteration> first = limits.stream().map(limit -> after(limit, effort)).toList();
    List<RareGrowth> found = new ArrayList<>(PowerIteration.run(dynamics, first, replay));
    List<Integer> owners = new ArrayList<>();
    List<PowerIteration> others = new ArrayList<>();
    for (int k = 0; k < first.size() && effort != Effort.CHECK; k++) {
      long alive = limits.get(k).open() & limits.get(k).end().present();
      if (Long.bitCount(alive) > 1
          && (alive & ~found.get(k).withSign(sign -> sign < 0)) == 0
          && !face.isSmoothAt(limits.get(k).site().trip().parameters())) {
        others.addAll(led(first.get(k), alive).toList());
        owners.addAll(Collections.nCopies(Long.bitCount(alive), k));
      }
    }
    List<RareGrowth> tried = PowerIteration.run(dynamics, others, replay);
    for (int m = 0; m < tried.size(); m++) {
      if (tried.get(m).withSign(sign -> sign > 0) != 0) {
        found.set(owners.get(m), tried.get(m));
      }
    }
    return found;
  }

  private PowerIteration after(InoculumLimit limit, Effort effort) {
    Orbit trip = limit.site().trip();
    State end = limit.end();
    long rare = face.absent();
    for (int i = 0; i < end.size(); i++) {
      // A resident that is 0 on the orbit may be a life stage of the absent species.
      rare |=
          trip.start().sign(i) == 0 && end.sign(i) != 0 && end.log(i) < -limit.depth() / 4
              ? 1L << i
              : 0;
    }
    State start =
        dynamics
            .full(trip.parameters(), end)
            .holding(face.absentees(i -> limit.unbounded()[i] != 0), i -> 0);
    Site site =
        PowerIteration.haveReturned(trip.start(), end)
            ? limit.site()
            : limit.site().opened(dynamics);
    boolean brief = effort == Effort.CHECK && face.isSmoothAt(trip.parameters());
    return PowerIteration.from(
            dynamics,
            site,
            start,
            rare,
            limit.depth(),
            (double) limit.steps() / trip.duration(),
            effort)
        .limitedIf(brief);
  }

  /** A mixture for each species, in which that one is by far the commonest. */
  private Stream<PowerIteration> led(PowerIteration even, long species) {
    return Arrays.stream(SpeciesSets.members(species))
        .mapToObj(leader -> even.ledBy(dynamics, leader));
  }

  private static RareGrowth report(InoculumLimit limit, RareGrowth settled, long species) {
    double time = limit.site().trip().duration();
    return settled.obstacle() != null
        ? settled
        : RareGrowth.of(
            Batches.each(
                settled.rates(),
                i ->
                    (species >>> i & 1) == 0
                        ? Estimate.UNKNOWN
                        : limit.unbounded()[i] != 0
                            ? Estimate.exact(limit.unbounded()[i])
                            : settled
                                .rates()
                                .get(i)
                                .widened(
                                    Double.isFinite(limit.change()[i])
                                        ? Math.abs(limit.change()[i]) / time
                                        : 0)),
            settled.trip(),
            settled.closed(),
            SecondOpinion.INOCULA);
  }
}
