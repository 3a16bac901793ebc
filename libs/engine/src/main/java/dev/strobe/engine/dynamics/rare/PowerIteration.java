package dev.strobe.engine.dynamics.rare;

import static dev.strobe.engine.dynamics.SpeciesSets.has;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Follows an inoculum for {@link Round rounds} of doubling length, scaling it back after each,
 * until its mixture of species and their growth have settled. It needs no linearity, only that the
 * growth no longer depends on how few there are. On a closed orbit the residents start each round
 * afresh.
 *
 * @param rare the species that are scaled back, one bit each
 * @param states where each path stands
 * @param rates over the last round, by species and then of the commonest rare one
 * @param spread by how many e-folds species with different rates have been moved apart
 */
record PowerIteration(
    Site site,
    long rare,
    Effort effort,
    Round.Plan plan,
    List<State> states,
    List<Estimate> rates,
    double spread,
    @Nullable RareGrowth result) {
  /**
   * Steady but different rates may hold only until the faster species catches up with the slower,
   * as the scarcer sex does. So the species are moved apart in steps of so many e-folds.
   */
  private static final double STRIDE = 5;

  /** Rates that differ by no more than so many times the solver's errors are one rate. */
  private static final double ALIKE = 10;

  /**
   * From a state whose rare species have any size.
   *
   * @param pace about how many steps a unit of time takes
   */
  static PowerIteration from(
      Dynamics dynamics,
      Site site,
      State start,
      long rare,
      double depth,
      double pace,
      Effort effort) {
    Lengths lengths = Lengths.of(dynamics, site.trip());
    boolean random = dynamics.isRandom();
    double trip = site.trip().duration();
    double length =
        site.closed()
            ? lengths.firstTrips(trip)
            : Lengths.covering(lengths.firstRound(random, site.memory(), pace), trip);
    List<State> paths = Collections.nCopies(random ? Lengths.PATHS : 1, start);
    boolean affordable =
        site.closed()
            || Lengths.wantsRound(
                effort, Estimate.UNKNOWN, false, random, 3 * paths.size() * pace * length);
    return new PowerIteration(
        site,
        rare,
        effort,
        new Round.Plan(0, length, depth, 0, 0),
        paths,
        List.of(),
        0,
        affordable ? null : tooSlow(site, length));
  }

  /** The same from a mixture in which one species is by far the commonest. */
  PowerIteration ledBy(Dynamics dynamics, int leader) {
    double[] parameters = site.trip().parameters();
    State even =
        dynamics.full(parameters, states.get(0)).holding(rare & states.get(0).present(), i -> 1);
    State led = dynamics.grown(parameters, even, rare & ~(1L << leader), -Tolerances.VANISHING);
    return then(plan, Collections.nCopies(states.size(), led), rates, 0);
  }

  /** Runs each to its end. The rates of the species that were not put in mean nothing. */
  static List<RareGrowth> run(Dynamics dynamics, List<PowerIteration> first, ReplayLog replay) {
    UnaryOperator<List<PowerIteration>> step =
        open -> {
          List<Round> rounds = map(open, each -> each.round(dynamics));
          replay.integrate(
              dynamics.flow(), rounds.stream().flatMap(round -> round.runs.stream()).toList());
          return Batches.each(open, k -> open.get(k).after(dynamics, rounds.get(k)));
        };
    List<PowerIteration> done =
        Batches.inLockstep(
            replay, PowerIteration[].class, first, each -> each.result != null, step);
    return map(done, each -> Objects.requireNonNull(each.result));
  }

  /** It starts so deep that the species stay rare if they grow as they did. */
  private Round round(Dynamics dynamics) {
    double growth = rates.isEmpty() ? 0 : Math.max(0, rates.get(rates.size() - 1).value());
    double depth = plan.depth() + 2 * growth * plan.length();
    List<State> starts = new ArrayList<>();
    for (State state : states) {
      FullState full = dynamics.full(site.trip().parameters(), state);
      IntToDoubleFunction size =
          i -> State.log(Norms.maximum(full.samples(i, full.scale(i))), full.scale(i));
      double top = Arrays.stream(SpeciesSets.members(rare)).mapToDouble(size).max().orElseThrow();
      State scaled =
          full.scaled(i -> has(rare, i) && Double.isFinite(top) ? State.twos(-depth - top) : 0);
      starts.add(site.closed() ? scaled.withValuesOf(site.trip().start(), ~rare) : scaled);
    }
    return new Round(dynamics, site.trip(), rare, plan, starts);
  }

  private PowerIteration after(Dynamics dynamics, Round round) {
    int n = dynamics.size();
    if (round.hasSurfaced() && plan.depth() < Tolerances.RAREST) {
      return then(
          new Round.Plan(
              plan.number(), plan.length(), 32 * plan.depth(), plan.halvings(), plan.steps()),
          states,
          rates,
          spread);
    }
    if (round.hasSurfaced()) {
      // They become common from any depth, so their growth has no bound.
      IntPredicate lifted =
          i -> i == n || round.ends().stream().anyMatch(end -> end.log(i) > -plan.depth() / 2);
      return ending(round, i -> lifted.test(i) ? Estimate.BOTTOMLESS.times(-1) : round.slope(i));
    }
    for (Solution run : round.runs) {
      if (run.failure() != null) {
        return ending(RareGrowth.unknown(site.trip(), Inocula.failure(run)));
      }
    }
    List<Estimate> now = IntStream.rangeClosed(0, n).mapToObj(round::slope).toList();
    List<Integer> series =
        IntStream.rangeClosed(0, n)
            .filter(i -> (i == n || has(rare, i)) && Double.isFinite(now.get(i).value()))
            .boxed()
            .toList();
    if (!series.contains(n)) {
      return ending(round, now::get);
    }
    return site.closed()
        ? onOrbit(dynamics, round, now, series)
        : averaged(dynamics, round, now, series);
  }

  private double moved(List<Estimate> now, int index) {
    return rates.isEmpty() ? Double.POSITIVE_INFINITY : now.get(index).distance(rates.get(index));
  }

  /**
   * On a closed orbit the rates become steady. Until then the fastest lies between the least and
   * the greatest of them (Collatz and Wielandt), which bounds its error.
   */
  private PowerIteration onOrbit(
      Dynamics dynamics, Round round, List<Estimate> now, List<Integer> series) {
    Orbit trip = site.trip();
    double floor =
        round.floor()
            + dynamics.tolerances().ofGrowth(0)
                / Lengths.of(dynamics, trip).firstTrips(trip.duration());
    double moved = series.stream().mapToDouble(i -> moved(now, i)).max().orElseThrow();
    double[] values = series.stream().mapToDouble(i -> now.get(i).value()).toArray();
    double range = StatUtils.max(values) - StatUtils.min(values);
    boolean steady = moved <= floor;
    if (steady && (range <= ALIKE * floor || spread >= Tolerances.UNITS_APART)) {
      double error = floor + moved + (range <= ALIKE * floor ? range : 0);
      return ending(round, i -> new Estimate(now.get(i).value(), error));
    }
    boolean spent =
        plan.number() + 1 == Lengths.mostRounds(effort)
            || !(steady
                || rates.isEmpty()
                || Lengths.wantsRound(
                    effort, Estimate.UNKNOWN, true, false, round.stepsAfterNext()));
    if (spent) {
      return ending(round, i -> now.get(i).widened(floor + moved + range));
    }
    double stride = steady ? STRIDE : 0;
    IntToDoubleFunction rank =
        i ->
            series.contains(i)
                ? Arrays.stream(values)
                    .filter(other -> other < now.get(i).value() - ALIKE * floor / 2)
                    .count()
                : 0;
    State end =
        dynamics
            .full(trip.parameters(), round.ends().get(0))
            .scaled(i -> State.twos(stride * rank.applyAsDouble(i)));
    return then(round.next(steady || site.repels() ? 1 : 2, 0), List.of(end), now, spread + stride);
  }

  /** On any other motion they are averages, and two rounds must agree. */
  private PowerIteration averaged(
      Dynamics dynamics, Round round, List<Estimate> now, List<Integer> series) {
    boolean random = dynamics.isRandom();
    double floor = round.floor();
    double unseen = round.unseen();
    double blur = random ? 1 : Lengths.of(dynamics, site.trip()).blur(plan.length());
    boolean agree =
        !rates.isEmpty()
            && series.stream().allMatch(i -> now.get(i).widened(floor).agreesWith(rates.get(i)));
    // Under chance nothing but the paths shows that the residents have stopped moving.
    long moving = random ? SpeciesSets.where(dynamics.species() & ~rare, round::drifts) : 0;
    boolean settled = moving == 0;
    if (!settled
        && SpeciesSets.where(moving, i -> round.hasLost(i, site.trip().start().log(i))) == moving) {
      // What is left of them would still outnumber the rare species.
      List<State> without =
          map(round.ends(), end -> dynamics.full(round.parameters, end).holding(moving, i -> 0));
      return then(round.next(1, 0), without, now, 0);
    }
    IntFunction<Estimate> rate =
        i -> {
          // The round before is the less exact, so under chance a change within its error says
          // nothing.
          double error = Math.max(now.get(i).error(), random && agree ? 0 : moved(now, i));
          return new Estimate(
              now.get(i).value(), blur * error + floor + unseen + Math.abs(round.bias(i).value()));
        };
    Estimate fastest = series.stream().map(rate::apply).reduce(Estimate::max).orElseThrow();
    boolean best = agree && settled && fastest.error() <= ALIKE * floor;
    if (rates.isEmpty()
        || (!best
            && Lengths.wantsRound(
                effort, fastest, agree && settled, random, round.stepsAfterNext()))) {
      // Where the step of the noise is the larger error, the next round is finer instead of longer.
      Estimate whole = now.get(dynamics.size());
      boolean coarse =
          round
                  .bias(dynamics.size())
                  .widened(whole.error() + floor + Tolerances.PRECISE * Math.abs(whole.value()))
                  .sign()
              != 0;
      return then(coarse ? round.next(1, 1) : round.next(2, 0), round.ends(), now, 0);
    }
    return settled ? ending(round, rate) : ending(tooSlow(site, 2 * plan.length()));
  }

  private PowerIteration then(
      Round.Plan next, List<State> from, List<Estimate> last, double apart) {
    return new PowerIteration(site, rare, effort, next, from, last, apart, result);
  }

  /** Life stages that take turns to be empty have no rate of their own, but that of the whole. */
  private PowerIteration ending(Round round, IntFunction<Estimate> rate) {
    int n = site.trip().start().size();
    boolean inTurn = SpeciesSets.where(rare, i -> !rate.apply(i).equals(Estimate.BOTTOMLESS)) == 0;
    List<Estimate> own =
        IntStream.range(0, n)
            .mapToObj(i -> has(rare, i) ? rate.apply(inTurn ? n : i) : Estimate.UNKNOWN)
            .toList();
    // Under chance the residents have no orbit, and results give the end of the first path.
    Orbit trip =
        states.size() > 1 ? site.trip().from(round.ends().get(0).without(rare)) : site.trip();
    return ending(RareGrowth.of(own, trip, site.closed(), SecondOpinion.INOCULA));
  }

  private PowerIteration ending(RareGrowth found) {
    return new PowerIteration(site, rare, effort, plan, List.of(), List.of(), spread, found);
  }

  private static RareGrowth tooSlow(Site site, double time) {
    String reason =
        String.format(
            Locale.ROOT,
            "The slowest change in the model needs runs of over %.0f units of time,"
                + " which is beyond the budget.",
            time);
    return RareGrowth.unknown(site.trip(), new Obstacle(Obstacle.Kind.TOO_SLOW, reason));
  }
}
