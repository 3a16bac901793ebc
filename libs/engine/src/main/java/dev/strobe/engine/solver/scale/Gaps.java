package dev.strobe.engine.solver.scale;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.solver.scale.RandomTrials.differ;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where rounding can lose a complement, as 1 - p near p = 1: the planes that the flow keeps,
 * and that a run can come very near and leave again. It tries formulas at seeded random points.
 */
public final class Gaps {
  /**
   * The distance from such a plane.
   *
   * @param distance affine in the species, with the constant term 1
   * @param species the indices of those that it reads, rising
   * @param upsetBy one bit for each pulse that takes a state off the plane
   */
  public record Gap(Expr distance, List<Integer> species, long upsetBy) {}

  private static final int MOST_SPECIES = 4;
  private final Model model;
  private final List<Expr> symbols;
  private final RandomTrials trial;

  private Gaps(Model model, int species) {
    this.model = model;
    symbols = model.speciesSymbols().subList(0, species);
    trial = new RandomTrials(model, symbols);
  }

  /**
   * The gaps among the first so many variables, of which there are usually none. The other
   * variables, and the solver's own inputs, whose names begin with #, may change with time.
   */
  public static List<Gap> of(Model model, int species) {
    return new Gaps(model, species).find(true);
  }

  /** The same with the planes that a run only ever nears. */
  public static List<Gap> kept(Model model) {
    return new Gaps(model, model.species().size()).find(false);
  }

  private List<Gap> find(boolean onlyReturning) {
    Set<Expr> distances = new LinkedHashSet<>();
    symbols.forEach(x -> distances.add(ONE.minus(x)));
    List<Expr> formulas = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      formulas.addAll(model.formulasOf(i));
    }
    // Whole sums only: the first few terms of a longer one are no complement.
    Set<Expr> whole = new LinkedHashSet<>(formulas);
    for (Expr formula : Expr.nodes(formulas)) {
      if (!isAffineSum(formula)) {
        whole.addAll(formula.args());
      }
    }
    for (Expr formula : whole) {
      if (isAffineSum(formula) && Long.bitCount(trial.speciesIn(formula)) <= MOST_SPECIES) {
        distances.add(normalised(formula));
      }
    }
    distances.remove(ZERO);
    List<Plane> planes = new ArrayList<>();
    List<Gap> gaps = new ArrayList<>();
    for (Expr distance : distances) {
      Plane plane = new Plane(distance);
      Gap gap = plane.species.isEmpty() ? null : plane.gap(onlyReturning);
      if (gap != null && planes.stream().noneMatch(plane::isSameAs)) {
        planes.add(plane);
        gaps.add(gap);
      }
    }
    return List.copyOf(gaps);
  }

  private boolean isAffineSum(Expr formula) {
    return trial.isAffine(formula) && (formula.op() == Op.ADD || formula.op() == Op.SUB);
  }

  /** An affine formula over its constant term, or 0 if it has none. */
  private Expr normalised(Expr affine) {
    List<Expr> read = speciesOf(affine).stream().map(symbols::get).toList();
    Map<Expr, Expr> absent = new HashMap<>();
    read.forEach(x -> absent.put(x, ZERO));
    Expr constant = affine.substitute(absent);
    if (constant.is(0) || constant.is(1)) {
      return constant.times(affine);
    }
    boolean negative = constant.op() == Op.NEG || (constant.isNumber() && constant.value() < 0);
    Expr distance = ONE;
    for (Expr x : read) {
      Expr slope = Derivative.of(affine, x.name());
      distance =
          distance.minus(
              negative
                  ? slope.times(x).over(constant.negated())
                  : slope.negated().times(x).over(constant));
    }
    return distance;
  }

  private List<Integer> speciesOf(Expr formula) {
    return BitSet.valueOf(new long[] {trial.speciesIn(formula)}).stream().boxed().toList();
  }

  /** Where a distance is 0. */
  private final class Plane {
    private final Expr distance;
    private final List<Integer> species;
    private final List<Expr> slopes;

    Plane(Expr distance) {
      this.distance = distance;
      species =
          speciesOf(distance).stream()
              .filter(i -> !Derivative.of(distance, symbols.get(i).name()).is(0))
              .toList();
      slopes = species.stream().map(i -> Derivative.of(distance, symbols.get(i).name())).toList();
    }

    @Nullable Gap gap(boolean onlyReturning) {
      Expr rate = ZERO;
      for (int k = 0; k < species.size(); k++) {
        rate = rate.plus(slopes.get(k).times(model.equations().get(species.get(k))));
      }
      rate = keeping(rate);
      if (rate == null) {
        return null;
      }
      List<double[]> growth = sample(across(rate), value -> false);
      boolean returns = growth.stream().anyMatch(pair -> differ(pair[0], pair[1]));
      boolean drifts = growth.stream().anyMatch(pair -> pair[0] != 0);
      long upsetBy = 0;
      for (int p = 0; p < model.pulses().size(); p++) {
        Expr after = after(model.pulses().get(p));
        if (after.equals(distance)) {
          continue;
        }
        if (vanishes(after)) {
          returns = returns || isSelecting(sample(across(after), value -> false), drifts);
        } else {
          upsetBy |= 1L << p;
        }
      }
      return returns || !onlyReturning ? new Gap(distance, species, upsetBy) : null;
    }

    /**
     * The rate of the distance if it keeps the plane. For a share that is written with its
     * complement, it is enough that it does when one parameter is 0, as a rate of mutation may be.
     */
    private @Nullable Expr keeping(Expr rate) {
      boolean share =
          distance.equals(ONE.minus(symbols.get(species.get(0)))) && rate.has(distance::equals);
      Stream<Expr> without =
          rate.symbols().stream()
              .filter(name -> share && model.parameters().contains(name) && !name.startsWith("#"))
              .map(name -> rate.substitute(Map.of(Expr.symbol(name), ZERO)));
      return Stream.concat(Stream.of(rate), without)
          .filter(this::vanishes)
          .findFirst()
          .orElse(null);
    }

    private Expr after(Pulse pulse) {
      Map<Expr, Expr> set = new HashMap<>();
      for (int i : species) {
        set.put(symbols.get(i), pulse.set().getOrDefault(symbols.get(i).name(), symbols.get(i)));
      }
      return distance.substitute(set);
    }

    /** The derivative by the distance. */
    private Expr across(Expr formula) {
      Map<Expr, Expr> away = Map.of(symbols.get(species.get(0)), ONE.over(slopes.get(0)));
      return Derivative.along(List.of(formula), away).get(0);
    }

    private boolean vanishes(Expr formula) {
      List<double[]> found = sample(formula, value -> value != 0);
      return !found.isEmpty() && found.stream().allMatch(pair -> pair[0] == 0 && pair[1] == 0);
    }

    /**
     * In each round, a formula's values at two points of the plane that have the same parameters.
     * It leaves out the rounds without finite values, and ends with the first that decides.
     */
    private List<double[]> sample(Expr formula, DoublePredicate decides) {
      int rounds = RandomTrials.rounds(formula);
      List<double[]> found = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        double[] pair = new double[2];
        for (int point = 0; point < 2; point++) {
          double[] values = onPlane(round, point);
          pair[point] = values == null ? Double.NaN : trial.value(formula, values, round, point);
        }
        if (Double.isFinite(pair[0] + pair[1])) {
          found.add(pair);
          if (decides.test(pair[0]) || decides.test(pair[1])) {
            break;
          }
        }
      }
      return found;
    }

    /** Positive values of the species on the plane, or null if it has none. */
    private double @Nullable [] onPlane(int round, int point) {
      double[] slope = slopesIn(round);
      double[] values = trial.species(round, point);
      double gained = 1;
      double lost = 0;
      for (int k = 0; k < slope.length; k++) {
        gained += Math.max(0, slope[k]) * values[species.get(k)];
        lost -= Math.min(0, slope[k]) * values[species.get(k)];
      }
      for (int k = 0; k < slope.length; k++) {
        values[species.get(k)] *= slope[k] < 0 ? gained / lost : 1;
      }
      return lost > 0 && Double.isFinite(gained + lost) ? values : null;
    }

    private double[] slopesIn(int round) {
      return slopes.stream()
          .mapToDouble(slope -> trial.value(slope, trial.species(round, 0), round, 0))
          .toArray();
    }

    boolean isSameAs(Plane other) {
      if (!species.equals(other.species)) {
        return false;
      }
      double[] mine = slopesIn(0);
      double[] theirs = other.slopesIn(0);
      for (int k = 0; k < mine.length; k++) {
        if (differ(mine[k], theirs[k])) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * Whether a pulse that multiplies the distance by these factors matters. One that always widens
   * it by the same factor, as n * n does at 1, matters only beside a flow that changes it too.
   */
  private static boolean isSelecting(List<double[]> factors, boolean drifts) {
    return factors.stream()
        .flatMapToDouble(Arrays::stream)
        .anyMatch(
            factor ->
                differ(factor, factors.get(0)[0])
                    || (factor != 0 && differ(factor, 1) && (drifts || Math.abs(factor) < 1)));
  }
}
