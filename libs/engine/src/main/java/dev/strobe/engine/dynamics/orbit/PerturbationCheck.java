package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * A second opinion on the stability of closed orbits, from plain runs that start beside them.
 *
 * <p>One trip from either side in each direction gives the monodromy matrix by differences. Where
 * the two sides disagree the orbit lies on a corner or a switch, and no matrix describes it. Then a
 * difference is followed for many trips, and scaled back after each.
 */
public final class PerturbationCheck {
  /** An orbit, and the rate that its multipliers claim for it. */
  public record OrbitClaim(Orbit orbit, boolean free, double rate) {}

  /** Where a trip from an orbit's own start ends, and the directions that count there. */
  private record Base(Orbit orbit, Coordinates coordinates, State end, NeutralDirections neutral) {}

  private record Followed(double[][] directions, double[][] logs, int trips) {}

  private final Dynamics dynamics;
  private final double size;

  public PerturbationCheck(Dynamics dynamics) {
    this.dynamics = dynamics;
    size = dynamics.tolerances().disturbance();
  }

  /** A direction with no symmetry, and positive so that it can bring in an absent species. */
  public static double[] anyDirection(int species) {
    double[] direction = new double[species];
    Arrays.setAll(direction, i -> 0.25 + (i + 1) * 0.6180339887498949 % 1);
    return direction;
  }

  /** For each, the logarithm of the factor by which a small difference grows in a trip. */
  public List<Estimate> of(List<OrbitClaim> claims, ReplayLog replay) {
    return replay.all(Estimate[].class, () -> measure(claims, replay));
  }

  private List<Estimate> measure(List<OrbitClaim> claims, ReplayLog replay) {
    List<Base> bases = bases(offSwitches(claims, replay), replay);
    List<List<double[]>> directions = bases.stream().map(base -> base.neutral.others()).toList();
    List<Base> from = new ArrayList<>();
    List<double[]> steps = new ArrayList<>();
    for (int k = 0; k < bases.size(); k++) {
      for (double[] direction : directions.get(k)) {
        from.addAll(List.of(bases.get(k), bases.get(k)));
        steps.addAll(List.of(direction, MathArrays.scale(-1, direction)));
      }
    }
    List<double[]> images =
        List.of(replay.once(double[][].class, () -> images(from, steps, replay)));
    List<Estimate> found = new ArrayList<>();
    for (int k = 0, at = 0; k < bases.size(); k++) {
      int count = 2 * directions.get(k).size();
      Estimate linear = linear(directions.get(k), images.subList(at, at + count));
      Base base = bases.get(k);
      boolean settled = linear.isKnown() && !linear.refutes(Estimate.exact(claims.get(k).rate));
      found.add(settled ? linear : replay.once(Estimate.class, () -> follow(base, replay)));
      at += count;
    }
    return found;
  }

  /**
   * A free orbit often starts at an extreme, which may be a kink. The motion has no one direction
   * there to take out of a difference, so the start is moved on by an odd share of a trip.
   */
  private List<OrbitClaim> offSwitches(List<OrbitClaim> claims, ReplayLog replay) {
    if (claims.stream().noneMatch(OrbitClaim::free) || !dynamics.flow().hasSwitches()) {
      return claims;
    }
    List<Orbit> parts =
        map(claims, each -> each.orbit.lasting(Lengths.UNEVEN / 10 * each.orbit.duration()));
    List<Solution> moved = dynamics.advance(parts, replay);
    return Batches.each(
        claims,
        k ->
            !claims.get(k).free
                ? claims.get(k)
                : new OrbitClaim(
                    claims.get(k).orbit.from(moved.get(k).state()), true, claims.get(k).rate));
  }

  private List<Base> bases(List<OrbitClaim> claims, ReplayLog replay) {
    List<Solution> solutions = new ArrayList<>();
    for (OrbitClaim claim : claims) {
      Orbit orbit = claim.orbit;
      solutions.add(orbit.start(dynamics.flow()));
      // Two more trips, a little longer and shorter, show the direction of the motion.
      for (int side = -1; side <= 1 && claim.free; side += 2) {
        solutions.add(orbit.lasting(orbit.duration() * (1 + side * 1e-5)).start(dynamics.flow()));
      }
    }
    replay.integrate(dynamics.flow(), solutions);
    List<Base> bases = new ArrayList<>();
    int at = 0;
    for (OrbitClaim claim : claims) {
      Coordinates coordinates = Coordinates.at(dynamics, claim.orbit);
      NeutralDirections neutral = NeutralDirections.at(dynamics, claim.orbit, coordinates);
      bases.add(new Base(claim.orbit, coordinates, solutions.get(at++).state(), neutral));
      if (claim.free) {
        neutral.along(
            coordinates.difference(solutions.get(at++).state(), solutions.get(at++).state()));
      }
    }
    return bases;
  }

  /** What one trip makes of each step from its orbit; NaN where the run fails. */
  private double[][] images(List<Base> bases, List<double[]> steps, ReplayLog replay) {
    List<Solution> solutions = new ArrayList<>();
    for (int k = 0; k < bases.size(); k++) {
      Base base = bases.get(k);
      State start =
          base.coordinates.moved(base.orbit.start(), MathArrays.scale(size, steps.get(k)));
      solutions.add(base.orbit.from(start).start(dynamics.flow()));
    }
    replay.integrate(dynamics.flow(), solutions);
    double[][] images = new double[solutions.size()][];
    for (int k = 0; k < images.length; k++) {
      Base base = bases.get(k);
      double factor = solutions.get(k).failure() == null ? 1 / size : Double.NaN;
      double[] apart = base.coordinates.difference(base.end, solutions.get(k).state());
      images[k] = base.neutral.without(MathArrays.scale(factor, apart));
    }
    return images;
  }

  /** Unknown unless opposite steps have opposite images. */
  private Estimate linear(List<double[]> directions, List<double[]> images) {
    List<double[]> columns = new ArrayList<>();
    double largest = 1;
    double bend = 0;
    for (int c = 0; c < images.size(); c += 2) {
      columns.add(MathArrays.scale(0.5, MathArrays.ebeSubtract(images.get(c), images.get(c + 1))));
      largest = Math.max(largest, Norms.maximum(images.get(c)));
      bend = Math.max(bend, Norms.maximum(MathArrays.ebeAdd(images.get(c), images.get(c + 1))));
    }
    double error = dynamics.tolerances().ofDisturbance() * largest;
    if (!(bend <= 4 * error && error < Double.POSITIVE_INFINITY)) {
      return Estimate.UNKNOWN;
    }
    List<Multiplier> multipliers = Multiplier.of(directions, columns);
    return multipliers.size() < directions.size()
        ? Estimate.UNKNOWN
        : new Estimate(Multiplier.leading(multipliers), Math.min(1, 2 * error));
  }

  /** The faster growth of two opposite differences, over the later half of many trips. */
  private Estimate follow(Base base, ReplayLog replay) {
    double[] first = base.neutral.without(anyDirection(dynamics.size()));
    first = MathArrays.scale(1 / MathArrays.safeNorm(first), first);
    Followed all =
        replay.repeat(
            Followed.class,
            new Followed(new double[][] {first, MathArrays.scale(-1, first)}, new double[2][0], 0),
            sofar -> sofar.trips == Lengths.CHECK_TRIPS,
            sofar -> trip(base, sofar, replay));
    Estimate fastest = Estimate.UNKNOWN;
    for (double[] logs : all.logs) {
      double mean =
          Arrays.stream(logs, Lengths.CHECK_TRIPS / 2, Lengths.CHECK_TRIPS).average().orElseThrow();
      double sum = 0;
      double wobble = 0;
      for (int trip = Lengths.CHECK_TRIPS / 2; trip < Lengths.CHECK_TRIPS; trip++) {
        sum += logs[trip] - mean;
        wobble = Math.max(wobble, Math.abs(sum));
      }
      if (!fastest.isKnown() || mean > fastest.value()) {
        // Shear alone stretches a difference in proportion to the number of trips.
        fastest =
            new Estimate(
                mean,
                dynamics.tolerances().ofDisturbance() + (4 * wobble + 1.5) / Lengths.CHECK_TRIPS);
      }
    }
    return fastest;
  }

  private Followed trip(Base base, Followed before, ReplayLog replay) {
    double[][] images = images(List.of(base, base), List.of(before.directions), replay);
    double[][] logs = new double[2][];
    for (int side = 0; side < 2; side++) {
      double length = MathArrays.safeNorm(images[side]);
      logs[side] = Arrays.copyOf(before.logs[side], before.trips + 1);
      logs[side][before.trips] = FastMath.log(Math.min(1 / size, Math.max(size, length)));
      boolean usable = length > 0 && length < Double.POSITIVE_INFINITY;
      images[side] = usable ? MathArrays.scale(1 / length, images[side]) : before.directions[side];
    }
    return new Followed(images, logs, before.trips + 1);
  }
}
