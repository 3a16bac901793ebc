package dev.strobe.engine.dynamics.equilibrium;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.ConservedTotals;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * A model's equations in the long run, with its past values taken as given: their slopes and
 * derivatives. Absent species are taken to be very rare, as guards and ratios act there.
 */
public final class FrozenDelays {
  /** The share of its size at which a species is very rare; its cube is still a double. */
  private static final double RARE = 1e-40;

  /** The fewest roots that are listed. */
  private static final int LISTED = 4;

  /** The points by which a stretch of the past is averaged. */
  private static final int MOMENTS = 32;

  private final Dynamics delayed;
  private final Dynamics frozen;
  private final List<Delays.Lag> lags;
  private final int n;
  private final Formulas delays;
  private final Formulas history;
  private final Formulas slopes;
  private final Formulas derivatives;
  private final Map<List<Long>, FrozenDelays> mixtures = new ConcurrentHashMap<>();

  private FrozenDelays(Dynamics delayed, UnaryOperator<Model> extension) {
    this.delayed = delayed;
    Model own = delayed.model();
    lags = Delays.of(own);
    frozen = delayed.of(Delays.frozen(own)).eventual();
    Model model = extension.apply(frozen.model());
    n = model.species().size();
    List<String> by =
        new ArrayList<>(
            model.parameters().subList(own.parameters().size(), model.parameters().size()));
    by.addAll(model.species());
    List<Expr> equations = RemovableSingularities.regular(model.equations());
    slopes = Formulas.of(model.inputs(), equations);
    derivatives =
        Formulas.of(
            model.inputs(),
            equations.stream()
                .flatMap(f -> by.stream().map(name -> Derivative.of(f, name)))
                .toList());
    delays = Formulas.of(own.parameters(), lags.stream().map(Delays.Lag::delay).toList());
    history =
        Formulas.of(
            own.inputs(),
            Batches.map(
                own.species(), name -> own.history().getOrDefault(name, Expr.symbol(name))));
  }

  public static FrozenDelays of(Dynamics delayed) {
    return delayed.derive(FrozenDelays.class, () -> new FrozenDelays(delayed, model -> model));
  }

  /**
   * The {@link SwitchingSurface#mixed} equations, as a parameter moves and some species are absent.
   */
  public FrozenDelays mixed(long absent, int parameter) {
    Model model = frozen.model();
    Set<String> moving = new HashSet<>(model.species());
    moving.removeIf(name -> SpeciesSets.has(absent, model.species().indexOf(name)));
    int first = delayed.model().parameters().size();
    IntStream.range(0, lags.size())
        .filter(k -> moving.contains(lags.get(k).species()))
        .forEach(k -> moving.add(model.parameters().get(first + k)));
    return mixtures.computeIfAbsent(
        List.of(absent, (long) parameter),
        key ->
            new FrozenDelays(
                delayed,
                plain -> SwitchingSurface.mixed(plain, moving, plain.parameters().get(parameter))));
  }

  public int size() {
    return n;
  }

  /** The parameters, and then the value of each lag. */
  private double[] withLags(double[] parameters, IntToDoubleFunction past) {
    return MathArrays.concatenate(
        parameters, IntStream.range(0, lags.size()).mapToDouble(past).toArray());
  }

  private double[] resting(
      Formulas formulas, double[] parameters, double[] state, double[] sizes, double rare) {
    IntToDoubleFunction near = i -> state[i] == 0 ? rare * sizes[i] : state[i];
    return formulas.at(withLags(parameters, k -> near.applyAsDouble(species(k))), 0, near);
  }

  private int species(int lag) {
    return delayed.model().species().indexOf(lags.get(lag).species());
  }

  /** Values where the absent species are rare, with 0 for those that vanish with them. */
  private double[] limit(Formulas formulas, double[] parameters, double[] state, double[] sizes) {
    double[] rare = resting(formulas, parameters, state, sizes, RARE);
    double[] rarer = resting(formulas, parameters, state, sizes, RARE * RARE);
    Arrays.setAll(rare, k -> Math.abs(rarer[k]) < Math.abs(rare[k]) / 2 ? 0 : rare[k]);
    return rare;
  }

  /** The slopes at a state that has always been there. */
  public double[] slopes(double[] parameters, double[] state, double[] sizes) {
    return limit(slopes, parameters, state, sizes);
  }

  /** The linear equation near such a state. */
  public CharacteristicRoots near(double[] parameters, double[] state, double[] sizes) {
    double[] values = limit(derivatives, parameters, state, sizes);
    double[] lengths = delays.evaluate(parameters);
    int row = lags.size() + n;
    double[][] present = new double[n][];
    Arrays.setAll(present, i -> Arrays.copyOfRange(values, i * row + lags.size(), (i + 1) * row));
    return new CharacteristicRoots(
        present,
        Batches.each(
            lags,
            k ->
                new CharacteristicRoots.Feedback(
                    species(k),
                    lengths[k],
                    IntStream.range(0, n).mapToDouble(i -> values[i * row + k]).toArray())));
  }

  /**
   * A state together with what is on its way through the delays, up to a constant that depends on
   * the reference alone. What the model without delays conserves of a state, it conserves of this.
   *
   * @param atStart whether the model's history came before the state, and not the state itself
   */
  public double[] withTransit(
      double[] parameters, double[] state, boolean atStart, double[] reference) {
    double[] lengths = delays.evaluate(parameters);
    double[] sum = state.clone();
    for (double delay : Arrays.stream(lengths).distinct().toArray()) {
      for (int moment = 0; moment < MOMENTS; moment++) {
        double time = -delay * (moment + 0.5) / MOMENTS;
        double[] then = atStart ? history.at(parameters, time, state) : state;
        IntToDoubleFunction past = k -> (lengths[k] == delay ? then : reference)[species(k)];
        double[] flow = slopes.at(withLags(parameters, past), 0, reference);
        Arrays.setAll(sum, i -> sum[i] + flow[i] * delay / MOMENTS);
      }
    }
    return sum;
  }

  /** How many weighted sums of the species never change. */
  public int totals(double[] parameters, double[] sizes) {
    double[] unlike = withLags(parameters, k -> sizes[species(k)] * FastMath.pow(0.83, k + 1));
    return ConservedTotals.of(frozen, unlike, sizes).length;
  }

  /** Whether some total is conserved only together with what is on its way through a delay. */
  public boolean hidesTotals(double[] parameters, double[] sizes) {
    return ConservedTotals.of(delayed.undelayed().eventual(), parameters, sizes).length
        > totals(parameters, sizes);
  }

  /** The equilibria are those of the model without its delays. Their stability is not. */
  public List<Equilibrium> equilibria(double[] parameters, double[] start, ReplayLog replay) {
    List<Equilibrium> all =
        Equilibrium.all(delayed.undelayed().eventual(), parameters, start, replay);
    if (Norms.maximum(delays.evaluate(parameters)) == 0) {
      return all;
    }
    double[] sizes = delayed.sizes(parameters, start);
    boolean hides = hidesTotals(parameters, sizes);
    List<Equilibrium> found = new ArrayList<>();
    for (Equilibrium plain : all) {
      boolean rough = plain.sliding() || plain.eigenvalues().isEmpty();
      Equilibrium judged = judge(plain.state(), rough, parameters, sizes, replay);
      boolean isolated = plain.isolated() && !hides;
      found.add(
          new Equilibrium(
              plain.state(), judged.eigenvalues(), judged.stable(), isolated, plain.sliding()));
    }
    return found;
  }

  /**
   * An equilibrium with its rightmost roots.
   *
   * @param rough whether no linear equation describes its neighbourhood
   */
  public Equilibrium judge(
      double[] state, boolean rough, double[] parameters, double[] sizes, ReplayLog replay) {
    if (rough) {
      return new Equilibrium(state, List.of(), null, true, false);
    }
    return replay.once(
        Equilibrium.class,
        () -> {
          int totals = totals(parameters, sizes);
          int wanted = Math.max(1, Math.max(LISTED, n) - totals);
          List<Complex> roots =
              near(parameters, state, sizes)
                  .rightmost(wanted, Double.POSITIVE_INFINITY, totals, replay);
          Linearisation linear = new Linearisation(roots, !roots.isEmpty());
          return new Equilibrium(
              state, linear.listed(totals), Linearisation.stable(List.of(linear)), true, false);
        });
  }
}
