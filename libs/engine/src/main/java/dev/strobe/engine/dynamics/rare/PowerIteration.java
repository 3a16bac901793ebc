package dev.strobe.engine.dynamics.rare;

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
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
 * @param change their largest difference from those of the round before
 * @param spread by how many e-folds species with different rates have been moved apart
 */
record PowerIteration(
    Site site,
    long rare,
    Effort effort,
    Plan plan,
    List<State> states,
    List<Estimate> rates,
    double change,
    double spread,
    @Nullable RareGrowth result) {
  /**
   * Steady but different rates may hold only until the faster species catches up with the slower,
   * as the scarcer sex does. So the species are moved apart in steps of so many e-folds.
   */
  private static final double STRIDE = 5;

  /** The rounds of a check that only looks for a gross error, and of any other. */
  private static final int FEW_ROUNDS = 4;

  private static final int MOST_ROUNDS = 1024;

  /**
   * The next round.
   *
   * @param left how many rounds may follow
   * @param longest the length beyond which the residents leave an orbit that repels
   * @param depth in e-folds below 1: where the commonest rare species starts
   * @param halvings of the usual step of the noise
   * @param steps of all rounds so far
   */
  record Plan(
      int number,
      int left,
      double length,
      double longest,
      double depth,
      int halvings,
      long steps) {}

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
    int paths = dynamics.isRandom() ? Lengths.PATHS : 1;
    boolean affordable =
        site.closed()
            || Lengths.wantsRound(
                effort, Estimate.UNKNOWN, false, paths > 1, 3 * paths * pace * site.first());
    return new PowerIteration(
        site,
        rare,
        effort,
        new Plan(0, MOST_ROUNDS, site.first(), Double.POSITIVE_INFINITY, depth, 0, 0),
        Collections.nCopies(paths, start),
        List.of(),
        0,
        effort == Effort.CHECK ? Tolerances.UNITS_APART : 0,
        affordable ? null : RareGrowth.unknown(site.trip(), tooSlow(site.first())));
  }

  /** The same with a few rounds only, after which its errors say how little they show. */
  PowerIteration limitedIf(boolean brief) {
    return brief
        ? replanned(new Plan(0, FEW_ROUNDS, plan.length, plan.longest, plan.depth, 0, 0), states)
        : this;
  }

  /** The same from a mixture in which one species is by far the commonest. */
  PowerIteration ledBy(Dynamics dynamics, int leader) {
    State even =
        dynamics
            .full(site.trip().parameters(), states.get(0))
            .holding(rare & states.get(0).present(), i -> 1);
    State led =
        dynamics.grown(
            site.trip().parameters(), even, rare & ~(1L << leader), -Tolerances.VANISHING);
    return new PowerIteration(
        site,
        rare,
        Effort.SIGN,
        plan,
        Collections.nCopies(states.size(), led),
        rates,
        0,
        0,
        result);
  }

  private PowerIteration replanned(Plan next, List<State> from) {
    return new PowerIteration(site, rare, effort, next, from, rates, change, spread, result);
  }

  /** Runs each to its end. The rates of the species that were not put in mean nothing. */
  static List<RareGrowth> run(Dynamics dynamics, List<PowerIteration> first, ReplayLog replay) {
    return Batches.inLockstep(
            replay,
            PowerIteration[].class,
            first,
            each -> each.result != null,
            open -> {
              List<Round> rounds = open.stream().map(each -> each.round(dynamics)).toList();
              replay.integrate(
                  dynamics.flow(),
                  rounds.stream().flatMap(round -> round.runs().stream()).toList());
              return Batches.each(open, k -> open.get(k).after(dynamics, rounds.get(k)));
            })
        .stream()
        .map(each -> Objects.requireNonNull(each.result))
        .toList();
  }

  private Round round(Dynamics dynamics) {
    double[] parameters = site.trip().parameters();
    double room =
        rates.isEmpty() ? 0 : 2 * Math.max(0, rates.get(rates.size() - 1).value()) * plan.length;
    List<State> starts =
        states.stream()
            .map(
                state -> {
                  FullState full = dynamics.full(parameters, state);
                  double top =
                      Arrays.stream(SpeciesSets.members(rare))
                          .mapToDouble(
                              i ->
                                  State.log(
                                      Norms.maximum(full.samples(i, full.scale(i))), full.scale(i)))
                          .max()
                          .orElseThrow();
                  State scaled =
                      full.scaled(
                          i ->
                              (rare >>> i & 1) != 0 && Double.isFinite(top)
                                  ? State.twos(-plan.depth - room - top)
                                  : 0);
                  return site.closed() ? scaled.withValuesOf(site.trip().start(), ~rare) : scaled;
                })
            .toList();
    return new Round(dynamics, site.trip(), starts, plan.length, rare, plan.number, plan.halvings);
  }

  private PowerIteration after(Dynamics dynamics, Round round) {
    Optional<Solution> failed =
        round.runs().stream().filter(run -> run.failure() != null).findFirst();
    int n = dynamics.size();
    long steps = plan.steps + round.steps();
    if (round.highest() > -Tolerances.RARE / 4) {
      // They have become common. If they do so from any depth, their growth has no bound.
      return plan.depth < Tolerances.RAREST
          ? replanned(
              new Plan(
                  plan.number,
                  plan.left,
                  plan.length,
                  plan.longest,
                  32 * plan.depth,
                  plan.halvings,
                  steps),
              states)
          : ending(
              round,
              i ->
                  round.ends().stream()
                              .anyMatch(end -> end.log(Math.min(i, n - 1)) > -plan.depth / 2)
                          || i == n
                      ? Estimate.exact(Double.POSITIVE_INFINITY)
                      : round.slope(i));
    }
    if (failed.isPresent()) {
      return ending(RareGrowth.unknown(site.trip(), failure(failed.get())));
    }
    if (site.closed()
        && plan.length > site.first()
        && !haveReturned(site.trip().start(), round.ends().get(0))) {
      return replanned(
          new Plan(plan.number, plan.left, site.first(), site.first(), plan.depth, 0, steps),
          states);
    }
    List<Estimate> now = IntStream.rangeClosed(0, n).mapToObj(round::slope).toList();
    if (now.get(n).value() == Double.NEGATIVE_INFINITY) {
      return ending(round, now::get);
    }
    int[] series =
        IntStream.rangeClosed(0, n)
            .filter(i -> (i == n || (rare >>> i & 1) != 0) && Double.isFinite(now.get(i).value()))
            .toArray();
    IntToDoubleFunction moved =
        i -> rates.isEmpty() ? Double.POSITIVE_INFINITY : now.get(i).distance(rates.get(i));
    return site.closed()
        ? onOrbit(
            dynamics,
            round,
            now,
            series,
            Arrays.stream(series).mapToDouble(moved).max().orElseThrow())
        : averaged(dynamics, round, now, series, moved);
  }

  /**
   * On a closed orbit the rates become steady. Until then the fastest lies between the least and
   * the greatest of them (Collatz and Wielandt), which bounds its error.
   */
  private PowerIteration onOrbit(
      Dynamics dynamics, Round round, List<Estimate> now, int[] series, double moved) {
    double floor = round.floor(plan.length) + dynamics.tolerances().ofGrowth(0) / site.first();
    int[] ranks = new int[now.size()];
    Arrays.stream(series)
        .forEach(
            i ->
                ranks[i] =
                    (int)
                        Arrays.stream(series)
                            .filter(
                                j ->
                                    j < ranks.length - 1
                                        && now.get(j).value() < now.get(i).value() - 100 * floor)
                            .count());
    boolean alike = Arrays.stream(ranks).allMatch(rank -> rank == 0);
    // What is left of a geometric series whose ratio is that of the last two changes.
    boolean steady =
        moved <= floor * (alike ? 1 : Math.max(0.02, 1 - moved / (change + Double.MIN_NORMAL)));
    DoubleSummaryStatistics all =
        Arrays.stream(series).mapToDouble(i -> now.get(i).value()).summaryStatistics();
    double range = all.getMax() - all.getMin();
    Plan next = next(round, steady ? plan.length : Math.min(plan.longest, 2 * plan.length), 0);
    if (steady
        && (alike
            ? range <= floor || dynamics.hasDelays() || plan.number > FEW_ROUNDS
            : spread >= Tolerances.UNITS_APART)) {
      return ending(
          round, i -> new Estimate(now.get(i).value(), floor + moved + (alike ? range : 0)));
    }
    if (plan.left <= 1
        || (plan.number > 0
            && !Lengths.wantsRound(
                effort,
                Estimate.UNKNOWN,
                now.get(now.size() - 1).widened(moved + range).sign() != 0
                    && plan.number > 2 * FEW_ROUNDS,
                false,
                next.steps + 2.0 * round.steps())
            && !steady)) {
      return ending(round, i -> now.get(i).widened(floor + moved + range));
    }
    double stride = steady && !alike ? STRIDE : 0;
    State end =
        dynamics
            .full(site.trip().parameters(), round.ends().get(0))
            .scaled(i -> State.twos(stride * ranks[i]));
    return new PowerIteration(
        site,
        rare,
        effort,
        steady && alike ? next(round, Math.min(plan.longest, 2 * plan.length), 0) : next,
        List.of(end),
        now,
        moved,
        spread + stride,
        null);
  }

  /** On any other motion they are averages, and two rounds must agree. */
  private PowerIteration averaged(
      Dynamics dynamics, Round round, List<Estimate> now, int[] series, IntToDoubleFunction moved) {
    int n = dynamics.size();
    boolean random = states.size() > 1;
    double floor = round.floor(plan.length);
    boolean agree =
        Arrays.stream(series)
            .allMatch(i -> !rates.isEmpty() && now.get(i).widened(floor).agreesWith(rates.get(i)));
    boolean settled =
        !random
            || IntStream.range(0, n)
                .allMatch(
                    i -> (rare >>> i & 1) != 0 || hasSettled(i, now.get(i).widened(floor), round));
    IntFunction<Estimate> rate =
        i ->
            now.get(i)
                .widened(
                    floor
                        + Math.abs(round.bias(i).value())
                        + (random && agree
                            ? 0
                            : Math.max(0, moved.applyAsDouble(i) - now.get(i).error())));
    Estimate bias = round.bias(n);
    boolean coarse =
        Math.abs(bias.value())
            > bias.error()
                + now.get(n).error()
                + floor
                + Tolerances.PRECISE * Math.abs(now.get(n).value());
    // A step that matters is refined, and the rounds so far no longer count.
    Plan next = next(round, coarse ? plan.length : 2 * plan.length, coarse ? 1 : 0);
    Estimate fastest = Arrays.stream(series).mapToObj(rate).reduce(Estimate::max).orElseThrow();
    boolean best = agree && settled && fastest.error() <= 4 * floor;
    if (rates.isEmpty()
        || (!best
            && Lengths.wantsRound(
                effort, fastest, agree && settled, random, next.steps + 2.0 * round.steps()))) {
      return new PowerIteration(site, rare, effort, next, round.ends(), now, 0, 0, null);
    }
    return settled
        ? ending(round, rate)
        : ending(RareGrowth.unknown(site.trip(), tooSlow(next.length)));
  }

  /**
   * Under chance nothing but the paths shows that a resident has stopped moving, or is as good as
   * gone.
   */
  private boolean hasSettled(int resident, Estimate slope, Round round) {
    double level =
        round.ends().stream().mapToDouble(end -> end.log(resident)).average().orElseThrow();
    boolean gone =
        slope.value() < 0 && !(level > site.trip().start().log(resident) - Tolerances.VANISHING);
    return gone
        || !Double.isFinite(slope.value())
        || Math.abs(slope.value()) * plan.length < Tolerances.SETTLED
        || slope.sign() == 0;
  }

  private Plan next(Round round, double length, int halvings) {
    return new Plan(
        plan.number + 1,
        plan.left - 1,
        length,
        plan.longest,
        plan.depth,
        plan.halvings + halvings,
        plan.steps + round.steps());
  }

  /** Life stages that take turns to be empty have no rate of their own, but that of the whole. */
  private PowerIteration ending(Round round, IntFunction<Estimate> rate) {
    int n = site.trip().start().size();
    List<Estimate> own =
        IntStream.range(0, n)
            .mapToObj(i -> (rare >>> i & 1) != 0 ? rate.apply(i) : Estimate.UNKNOWN)
            .toList();
    boolean inTurn = own.stream().noneMatch(each -> each.value() > Double.NEGATIVE_INFINITY);
    Orbit trip =
        states.size() > 1
            ? site.trip().from(round.ends().get(0).without(rare).forgetting())
            : site.trip();
    return ending(
        RareGrowth.of(
            inTurn ? Collections.nCopies(n, rate.apply(n)) : own,
            trip,
            site.closed(),
            SecondOpinion.INOCULA));
  }

  private PowerIteration ending(RareGrowth found) {
    return new PowerIteration(
        site, rare, effort, plan, List.of(), List.of(), change, spread, found);
  }

  /** Whether the residents came back to where they started, as they do with no inoculum. */
  static boolean haveReturned(State start, State end) {
    return Arrays.stream(SpeciesSets.members(start.present()))
        .allMatch(
            i ->
                start.sign(i) == end.sign(i)
                    && Math.abs(end.log(i) - start.log(i)) < Tolerances.SETTLED);
  }

  static Obstacle failure(Solution run) {
    return new Obstacle(
        Obstacle.Kind.RUN_FAILS,
        "With a few of the absent species: " + Objects.requireNonNull(run.failure()).reason());
  }

  private static Obstacle tooSlow(double time) {
    return new Obstacle(
        Obstacle.Kind.TOO_SLOW,
        String.format(
            Locale.ROOT,
            "The slowest change in the model needs runs of over %.2g units of time, which is beyond the budget. If a season is meant to keep step with the pulses, write their ratio exactly, with pi.",
            time));
  }
}
