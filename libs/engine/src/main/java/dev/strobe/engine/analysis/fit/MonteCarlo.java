package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.solver.noise.RandomNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * Joint draws of the unknowns, each as frequent as it is likely, by sequential Monte Carlo (Del
 * Moral, Doucet and Jasra 2006). A population starts from a {@link Proposal}. It is reweighted
 * towards the likelihood in as few stages as keep half of it alive, and spread again after each by
 * Metropolis steps. So the draws follow ridges, bounds and jumps.
 *
 * @param least the sum at the optimum
 */
record MonteCarlo(
    Objective objective, Likelihood likelihood, Unbounded space, Proposal proposal, double least) {
  static final int DRAWS = 1000;

  private static final int MOST_STEPS = 100;
  private static final int MOST_STEPS_IN_A_STAGE = 20;

  /**
   * How far a stage moves the population, and the last one. At 1, a draw has half left its origin.
   */
  private static final double SPREAD = 0.7;

  private static final double LAST_SPREAD = 2;

  /** Some values of the unknowns, and their sum. */
  record Draw(double[] values, double sum) {}

  /** A place, with the logarithm of the proposal's density there, and of the aim's over that. */
  private record Member(double[] place, double sum, double logProposal, double logRatio) {}

  /**
   * The population, which follows proposal^(1 - power) times (likelihood prior)^power.
   *
   * @param stride of a local step, from 0 to 1, where its end is independent of its origin
   * @param spread how far the steps of this stage have moved it
   */
  private record Population(
      List<Member> members, double power, double stride, double spread, int stageSteps, int steps) {
    boolean hasSpread() {
      return spread >= (power < 1 ? SPREAD : LAST_SPREAD) || stageSteps == MOST_STEPS_IN_A_STAGE;
    }
  }

  /** None if the population does not reach the likelihood, or hardly moves there. */
  List<Draw> draws() {
    Population first =
        objective.replay.once(
            Population.class, () -> new Population(proposed(new Random(0)), 0, 1, SPREAD, 0, 0));
    if (first.members.stream().noneMatch(member -> Double.isFinite(member.sum))) {
      return List.of();
    }
    Population last =
        objective.replay.repeat(
            Population.class,
            first,
            now -> (now.power == 1 && now.hasSpread()) || now.steps == MOST_STEPS,
            now -> {
              Random random = new Random(RandomNumbers.key(1, now.steps));
              Population ready = now.hasSpread() ? reweighted(now, random) : now;
              return ready.steps % 2 == 0 ? leapt(ready, random) : stepped(ready, random);
            });
    long distinct = last.members.stream().mapToDouble(member -> member.place[0]).distinct().count();
    return last.power == 1 && distinct >= DRAWS / 2
        ? Batches.map(last.members, member -> new Draw(space.values(member.place), member.sum))
        : List.of();
  }

  private List<Member> proposed(Random random) {
    return members(Stream.generate(() -> proposal.draw(random)).limit(DRAWS).toList());
  }

  private List<Member> members(List<double[]> places) {
    double[] sums = objective.sums(Batches.map(places, space::values));
    long size = objective.unknowns.size() + 10L;
    objective.replay.spend(10 * size * size * (proposal.size() + 5) * DRAWS);
    return Batches.each(
        places,
        k -> {
          double[] place = places.get(k);
          double proposed = proposal.logDensity(place);
          return new Member(
              place,
              sums[k],
              proposed,
              space.logPrior(place) - likelihood.drop(least, sums[k]) / 2 - proposed);
        });
  }

  /** At the highest power that leaves an effective half of those that run, resampled evenly. */
  private static Population reweighted(Population now, Random random) {
    List<Member> alive =
        now.members.stream().filter(member -> Double.isFinite(member.logRatio)).toList();
    double rise = 1 - now.power;
    while (effective(weights(alive, rise)) < alive.size() / 2.0) {
      rise *= 0.8;
    }
    double[] weights = weights(alive, rise);
    List<Member> members = new ArrayList<>();
    double ahead = -random.nextDouble() / DRAWS;
    for (int origin = -1; members.size() < DRAWS; ahead -= 1.0 / DRAWS) {
      while (ahead <= 0 && origin < weights.length - 1) {
        ahead += weights[++origin];
      }
      members.add(alive.get(origin));
    }
    return new Population(
        members, rise == 1 - now.power ? 1 : now.power + rise, now.stride, 0, 0, now.steps);
  }

  private static double[] weights(List<Member> members, double power) {
    double most = members.stream().mapToDouble(Member::logRatio).max().orElseThrow();
    return MathArrays.normalizeArray(
        members.stream()
            .mapToDouble(member -> FastMath.exp(power * (member.logRatio - most)))
            .toArray(),
        1);
  }

  private static double effective(double[] weights) {
    return 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }

  /** Each member is offered a new draw of the proposal. */
  private Population leapt(Population now, Random random) {
    List<Member> members = new ArrayList<>(now.members);
    double share =
        accept(members, proposed(random), (member, k) -> now.power * member.logRatio, random);
    return new Population(
        members, now.power, now.stride, now.spread + share, now.stageSteps + 1, now.steps + 1);
  }

  /**
   * Each member is offered a step that leaves a normal distribution like the population's as it is
   * (preconditioned Crank-Nicolson), so it can be long even with many unknowns. That of the other
   * half is taken, since a member's own would pull it inwards.
   */
  private Population stepped(Population now, Random random) {
    double[][] places = now.members.stream().map(Member::place).toArray(double[][]::new);
    List<Gaussian> shapes =
        List.of(
            Gaussian.of(Arrays.copyOfRange(places, DRAWS / 2, DRAWS)),
            Gaussian.of(Arrays.copyOf(places, DRAWS / 2)));
    double kept = Math.sqrt(1 - now.stride * now.stride);
    List<double[]> offers = new ArrayList<>();
    for (int k = 0; k < DRAWS; k++) {
      Gaussian shape = shapes.get(2 * k / DRAWS);
      double[] from = places[k];
      double[] offer = shape.deviation(random);
      Arrays.setAll(
          offer, j -> shape.mean()[j] + kept * (from[j] - shape.mean()[j]) + now.stride * offer[j]);
      offers.add(offer);
    }
    List<Member> members = new ArrayList<>(now.members);
    double share =
        accept(
            members,
            members(offers),
            (member, k) ->
                member.logProposal
                    + now.power * member.logRatio
                    + shapes.get(2 * k / DRAWS).squaredDistance(member.place) / 2,
            random);
    // About a quarter of the steps should be taken.
    double stride = Math.min(1, now.stride * FastMath.exp(3 * (share - 0.25)));
    return new Population(
        members,
        now.power,
        stride,
        now.spread + share * now.stride * now.stride,
        now.stageSteps + 1,
        now.steps + 1);
  }

  /** Replaces members by their offers as Metropolis's rule says, and gives the share of those. */
  private static double accept(
      List<Member> members,
      List<Member> offers,
      ToDoubleBiFunction<Member, Integer> logOdds,
      Random random) {
    int accepted = 0;
    for (int k = 0; k < DRAWS; k++) {
      if (FastMath.log(random.nextDouble())
          < logOdds.applyAsDouble(offers.get(k), k) - logOdds.applyAsDouble(members.get(k), k)) {
        members.set(k, offers.get(k));
        accepted++;
      }
    }
    return (double) accepted / DRAWS;
  }
}
