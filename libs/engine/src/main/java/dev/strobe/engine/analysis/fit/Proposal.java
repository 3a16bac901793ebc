package dev.strobe.engine.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * A distribution near the likelihood that is easy to draw from: Laplace's approximation at the
 * optimum, and further ones where a profile bends away from it. One alone would leave out the arms
 * of a curved ridge. Each has the heavy tails of Student's distribution.
 */
final class Proposal {
  private static final int MOST_PARTS = 64;

  /** Stations with a larger drop hold too little to need a part. */
  private static final double FARTHEST = 9;

  /** A station is explained where a part puts its drop no more than this too high. */
  private static final double TOLERATED = 1.5;

  /** The optimum's part counts for so many others. */
  private static final int CENTRAL = 4;

  /** Each is as likely as any other. */
  private final List<Gaussian> parts = new ArrayList<>();

  /** Heavy tails cost more in many dimensions. */
  private final int freedom;

  /**
   * Around an optimum with this information.
   *
   * @param unit by how much the sum rises at one standard error
   */
  Proposal(
      LinearisedFit optimum,
      double unit,
      List<Walk> walks,
      Function<List<double[]>, List<LinearisedFit>> linearise,
      Unbounded space) {
    freedom = 4 + 2 * optimum.values().length;
    Gaussian central = space.laplace(optimum, unit);
    parts.addAll(Collections.nCopies(CENTRAL, central));
    ToDoubleFunction<Walk.Station> excess =
        station -> central.squaredDistance(space.of(station.values())) - station.drop();
    List<double[]> astray =
        walks.stream()
            .flatMap(walk -> walk.stations().stream().skip(1))
            .filter(
                station -> station.drop() < FARTHEST && excess.applyAsDouble(station) > TOLERATED)
            .sorted(Comparator.comparingDouble(Walk.Station::drop))
            .limit(4L * MOST_PARTS)
            .map(Walk.Station::values)
            .toList();
    for (LinearisedFit station : linearise.apply(astray)) {
      if (station.sound() && parts.size() < MOST_PARTS) {
        Gaussian own = space.laplace(station, unit);
        if (parts.stream().allMatch(part -> part.squaredDistance(own.mean()) > 1)) {
          parts.add(own);
        }
      }
    }
  }

  double[] draw(Random random) {
    Gaussian part = parts.get(random.nextInt(parts.size()));
    double squares =
        DoubleStream.generate(random::nextGaussian).limit(freedom).map(z -> z * z).sum();
    return MathArrays.ebeAdd(
        part.mean(), MathArrays.scale(Math.sqrt(freedom / squares), part.deviation(random)));
  }

  /** But for a constant. */
  double logDensity(double[] place) {
    double[] logs =
        parts.stream()
            .mapToDouble(
                part ->
                    -(freedom + place.length)
                            / 2.0
                            * FastMath.log1p(part.squaredDistance(place) / freedom)
                        - part.logVolume())
            .toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    return most + FastMath.log(Arrays.stream(logs).map(log -> FastMath.exp(log - most)).sum());
  }

  /** How many distributions it mixes. */
  int size() {
    return parts.size();
  }
}
