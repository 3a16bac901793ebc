package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.rare.Inocula;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Tangent;
import dev.strobe.engine.solver.tangent.TangentFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The multipliers of periodic orbits. The eigenvalues of a monodromy matrix are accurate only next
 * to the largest, so where they lie far apart the orbit is travelled again from the basis that it
 * ended with. That is orthogonal iteration: it splits the matrix into blocks of like modulus.
 */
public final class Floquet {
  private static final int MOST_TRIPS = 12;

  /**
   * The smallest modulus, next to a block's largest entry, that its eigenvalues may be trusted to.
   */
  private static final double SPREAD = 1e-3;

  /**
   * An orbit's multipliers: the residents' first, then one for each absent species.
   *
   * @param rare how the absent species grow over one trip
   * @param error why there are none
   */
  public record Spectrum(List<Multiplier> multipliers, RareGrowth rare, @Nullable String error) {
    static Spectrum unknown(@Nullable String error) {
      return new Spectrum(List.of(), RareGrowth.unknown(error), error);
    }

    Spectrum checkedBy(SecondOpinion... checks) {
      return new Spectrum(
          multipliers, new RareGrowth(rare.rates(), rare.errors(), List.of(checks), error), error);
    }

    public double[] logs() {
      return multipliers.stream().mapToDouble(Multiplier::log).toArray();
    }

    public List<Multiplier> sorted() {
      return multipliers.stream().sorted(Multiplier.ORDER).toList();
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Trip(Orbit orbit, double[][] basis, int count, @Nullable Spectrum spectrum) {}

  private final Face face;
  private final Dynamics dynamics;

  /** For orbits of the whole system that lie on a face. */
  public Floquet(Face face) {
    this.face = face;
    this.dynamics = face.whole();
  }

  public List<Spectrum> of(List<Orbit> orbits, ReplayLog replay) {
    return Batches.byKey(
        orbits,
        orbit ->
            face.isSmoothAt(orbit.parameters())
                && (face.logarithmic() != null || Long.bitCount(face.absent()) < 2),
        (smooth, alike) -> smooth ? linearised(alike, replay) : withSecondOpinion(alike, replay));
  }

  /**
   * Linearising still gives the lesser multipliers of several absent species, if inocula bear out
   * its rates. Otherwise each absent species gets its measured one.
   */
  private List<Spectrum> withSecondOpinion(List<Orbit> orbits, ReplayLog replay) {
    Inocula inocula = Inocula.of(face);
    if (Long.bitCount(face.absent()) == 1) {
      return measured(orbits, replay);
    }
    List<Spectrum> linear = linearised(orbits, replay);
    List<Boolean> borneOut =
        inocula.bearOut(orbits, linear.stream().map(Spectrum::rare).toList(), replay);
    return Batches.byKey(
        Batches.each(orbits, k -> k),
        borneOut::get,
        (agreed, some) ->
            agreed
                ? some.stream()
                    .map(
                        k ->
                            face.isSmoothAt(orbits.get(k).parameters())
                                ? linear
                                    .get(k)
                                    .checkedBy(SecondOpinion.FORMULAS, SecondOpinion.INOCULA)
                                : linear.get(k).checkedBy(SecondOpinion.INOCULA))
                    .toList()
                : measured(some.stream().map(orbits::get).toList(), replay));
  }

  private List<Spectrum> measured(List<Orbit> orbits, ReplayLog replay) {
    List<RareGrowth> growth = Inocula.of(face).on(orbits, true, replay);
    return Batches.byKey(
        Batches.each(orbits, k -> k),
        k -> Inocula.changeSign(growth.get(k)),
        (signed, some) -> {
          List<Orbit> chosen = some.stream().map(orbits::get).toList();
          if (signed) {
            return linearised(chosen, replay).stream().map(Spectrum::checkedBy).toList();
          }
          List<Spectrum> own = ofResidents(chosen, replay);
          return Batches.each(some, m -> joined(own.get(m), growth.get(some.get(m))));
        });
  }

  /** The residents' multipliers, then each absent species' growth as a factor. */
  private Spectrum joined(Spectrum residents, RareGrowth rare) {
    if (rare.error() != null || residents.error != null) {
      return Spectrum.unknown(rare.error() != null ? rare.error() : residents.error);
    }
    List<Multiplier> all = new ArrayList<>(residents.multipliers);
    for (int i = 0; i < rare.rates().length; i++) {
      if (face.isAbsent(i)) {
        all.add(new Multiplier(rare.rates()[i], 1, 0));
      }
    }
    return new Spectrum(all, rare, null);
  }

  private List<Spectrum> ofResidents(List<Orbit> orbits, ReplayLog replay) {
    return face.residents() == 0
        ? Batches.each(orbits, k -> new Spectrum(List.of(), RareGrowth.unknown(null), null))
        : new Floquet(face.inside().face(0))
            .byTrips(
                orbits.stream().map(orbit -> orbit.from(face.narrow(orbit.start()))).toList(),
                replay);
  }

  private RareGrowth linearGrowth(double[] rates) {
    double[] errors = new double[rates.length];
    Arrays.fill(errors, 10 * dynamics.tolerance());
    List<SecondOpinion> checked = face.absent() == 0 ? List.of() : List.of(SecondOpinion.FORMULAS);
    return new RareGrowth(rates, errors, checked, null);
  }

  private List<Spectrum> linearised(List<Orbit> orbits, ReplayLog replay) {
    Dynamics logarithmic = face.logarithmic();
    if (logarithmic == null) {
      return byTrips(orbits, replay);
    }
    List<Solution> solutions =
        orbits.stream().map(orbit -> orbit.start(logarithmic.flow())).toList();
    replay.integrate(logarithmic.flow(), solutions);
    // A pulse that wipes a species out, or changes its sign, has no logarithm.
    return Batches.byKey(
        Batches.each(orbits, k -> k),
        k -> solutions.get(k).failure() == null,
        (sound, some) -> {
          List<Orbit> chosen = some.stream().map(orbits::get).toList();
          return sound
              ? withAbsent(
                  chosen, some.stream().map(k -> solutions.get(k).state()).toList(), replay)
              : byTrips(chosen, replay);
        });
  }

  /**
   * The residents' multipliers, then the absent species' from their integrated logarithms, which
   * take few steps however fast they would grow or die.
   */
  private List<Spectrum> withAbsent(List<Orbit> orbits, List<State> logarithms, ReplayLog replay) {
    List<Spectrum> own = ofResidents(orbits, replay);
    return Batches.each(
        orbits,
        k -> {
          double[] rates = logarithms.get(k).values();
          Arrays.setAll(rates, i -> face.isAbsent(i) ? rates[i] : Double.NaN);
          return joined(own.get(k), linearGrowth(rates));
        });
  }

  private List<Spectrum> byTrips(List<Orbit> orbits, ReplayLog replay) {
    Trip[] done =
        replay.repeat(
            Trip[].class,
            orbits.stream()
                .map(o -> new Trip(o, face.lineages(o.parameters()).basis(), 1, null))
                .toArray(Trip[]::new),
            all -> Arrays.stream(all).allMatch(trip -> trip.spectrum != null),
            all ->
                Batches.where(
                        List.of(all), trip -> trip.spectrum == null, open -> travel(open, replay))
                    .toArray(Trip[]::new));
    return Arrays.stream(done).map(Trip::spectrum).toList();
  }

  private List<Trip> travel(List<Trip> open, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.MONODROMY);
    List<Solution> solutions = new ArrayList<>();
    for (Trip trip : open) {
      Solution solution = trip.orbit.start(flow);
      Coordinates coordinates = Coordinates.at(dynamics, trip.orbit);
      solution
          .frame()
          .relative(coordinates.relative())
          .inUnits(coordinates.units())
          .from(trip.basis);
      solutions.add(solution);
    }
    replay.integrate(flow, solutions);
    return Batches.each(
        open,
        k -> {
          Trip trip = open.get(k);
          Solution solution = solutions.get(k);
          return new Trip(
              trip.orbit, solution.frame().basis(), trip.count + 1, read(trip, solution));
        });
  }

  /** Null if another trip is needed. */
  private @Nullable Spectrum read(Trip trip, Solution solution) {
    String trouble = face.trouble(solution);
    if (trouble != null) {
      return Spectrum.unknown(trouble);
    }
    int n = dynamics.size();
    double[][] turn = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          turn[i][j] += trip.basis[i][k] * solution.frame().basis()[j][k];
        }
      }
    }
    List<Multiplier> multipliers = new ArrayList<>();
    double negligible = trip.count == 1 ? 0 : Math.min(1e-4, 100 * dynamics.tolerance());
    for (int from = 0, to = 1; to <= n; to++) {
      if (splitsAt(turn, solution.frame().triangle(), to, negligible)) {
        List<Multiplier> block = block(turn, solution.frame(), from, to, trip.count >= MOST_TRIPS);
        if (block.isEmpty()) {
          return trip.count < MOST_TRIPS
              ? null
              : Spectrum.unknown("The multipliers lie too far apart to be computed.");
        }
        multipliers.addAll(block);
        from = to;
      }
    }
    double[] logs = multipliers.stream().mapToDouble(Multiplier::log).toArray();
    double[] rates = face.lineages(trip.orbit.parameters()).bySpecies(logs);
    return new Spectrum(multipliers, linearGrowth(rates), null);
  }

  /** What is left below the diagonal moves the multipliers by its product with the shear above. */
  private static boolean splitsAt(double[][] turn, double[][] triangle, int at, double negligible) {
    for (int i = at; i < turn.length; i++) {
      for (int j = 0; j < at; j++) {
        double shear = Math.abs(triangle[j][i] / triangle[j][j]);
        if (Math.abs(turn[i][j]) * (Double.isFinite(shear) ? Math.max(1, shear) : 1) > negligible) {
          return false;
        }
      }
    }
    return true;
  }

  /** The eigenvalues of a diagonal block; none if they would not be accurate. */
  private static List<Multiplier> block(
      double[][] turn, TangentFrame frame, int from, int to, boolean last) {
    int size = to - from;
    if (size == 1) {
      return List.of(new Multiplier(frame.logGrowth(from), Math.signum(turn[from][from]), 0));
    }
    double[][] matrix = new double[size][size];
    double largest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k <= j; k++) {
          matrix[i][j] += turn[from + i][from + k] * frame.triangle()[from + k][from + j];
        }
        largest = Math.max(largest, Math.abs(matrix[i][j]));
      }
    }
    if (!(largest > 1e-290 && largest < 1e290)) {
      return List.of();
    }
    List<Multiplier> multipliers = new ArrayList<>();
    for (Complex value : Eigenvalues.scaled(matrix, largest)) {
      double modulus = FastMath.hypot(value.getReal(), value.getImaginary());
      if (modulus < (last ? 1e3 * SPREAD * SPREAD * SPREAD : SPREAD)) {
        return List.of();
      }
      multipliers.add(
          new Multiplier(
              FastMath.log(modulus * largest),
              value.getReal() / modulus,
              value.getImaginary() / modulus));
    }
    return multipliers;
  }
}
