package dev.strobe.engine.solver.system;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.scale.LimitsAtAbsence;
import dev.strobe.engine.solver.scale.Radicals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A model as the solver sees it: its jumps locked, its event indicators listed, its rows laid out.
 */
public final class PreparedModel {
  public final Model model;

  /** The same with its series as they are written, and so with only the user's parameters. */
  public final Model unlocked;

  /** How many variables a state has. Those after them belong to the inputs. */
  public final int species;

  public final LockedSeries series;

  /** What the inputs have added to the written model. */
  public final ExtendedModel extended;

  /** The formulas of its probes, with their series locked. */
  final List<List<Expr>> probes;

  /** The species that must not turn negative, one bit each. */
  public final long nonNegative;

  /** Whether the equations could take one of those below 0, so that an indicator watches it. */
  public final boolean watchesSigns;

  public final Accuracy accuracy;
  public final Extras extras;
  public final Layout layout;

  /** The rows of the inputs whose values go with a state. */
  public final int[] carried;

  public final EventIndicator[] indicators;

  /** For each species, whether its slope is a multiple of it, so that it keeps its sign. */
  public final boolean[] proportional;

  /** For each species, whether it cannot pass 0: it is proportional, or a root stops it there. */
  public final boolean[] keepsSign;

  /** For each species, whether its equation has a root. */
  public final boolean[] rooted;

  public final boolean hasInflows;

  /** The indicators from the first up to the end are those of the switches. */
  public final int firstSwitch;

  public final int switchesEnd;
  final Map<Expr, List<Set<Expr>>> removable;

  /** The pulses that have a condition, one bit each. */
  public final long conditional;

  /** Whether there are neither indicators, listed times nor series. */
  public final boolean isPlain;

  public final Switches switches;
  private final int planes;

  /** Analyses a model, for schemes that work in so many planes. */
  public PreparedModel(ExtendedModel extended, Accuracy accuracy, Extras extras, int planes) {
    this.extended = extended;
    species = extended.species;
    Model written = extended.model().skeleton();
    this.planes = planes;

    List<Expr> regular = RemovableSingularities.regular(written.equations());
    unlocked = written.with(written.species(), regular, written.pulses());
    List<Expr> read = extended.formulas();
    read.addAll(extras.levels());
    read.addAll(extras.extremes());
    series = new LockedSeries(read);
    probes = extended.probes.stream().map(this::regular).toList();
    this.model = series.lock(unlocked);
    this.accuracy = accuracy;
    this.extras = extras;
    nonNegative =
        extras.tangent() != Tangent.NONE
            ? 0
            : extended.nonNegative.stream().mapToLong(s -> 1L << model.species().indexOf(s)).sum();
    proportional = new boolean[model.species().size()];
    keepsSign = new boolean[proportional.length];
    rooted = new boolean[proportional.length];
    boolean inflows = false;
    for (int i = 0; i < species; i++) {
      Expr symbol = Expr.symbol(model.species().get(i));
      proportional[i] = Quotient.of(model.equations().get(i), symbol) != null;
      rooted[i] = model.equations().get(i).has(Radicals::isRoot);
      keepsSign[i] =
          proportional[i] || (rooted[i] && Radicals.stopsAtZero(model.equations().get(i), symbol));
      inflows |= !proportional[i];
    }
    hasInflows = inflows;
    switches = new Switches(model);
    int[] signs =
        IntStream.range(0, species)
            .filter(i -> (nonNegative >>> i & 1) != 0 && !keepsSign[i])
            .toArray();
    watchesSigns = signs.length > 0;
    List<EventIndicator> indicatorValues =
        EventIndicator.all(
            switches,
            extended.limits.stream()
                .map(
                    limit ->
                        new ExtendedModel.Limit(
                            regular(List.of(limit.margin())).get(0), limit.complaint()))
                .toList(),
            signs,
            series.lock(extras.levels()),
            series.lock(extras.extremes()));
    indicators = indicatorValues.toArray(EventIndicator[]::new);
    conditional =
        indicatorValues.stream()
            .filter(indicator -> indicator.kind() == EventIndicator.Kind.PULSE)
            .mapToLong(indicator -> 1L << indicator.index())
            .sum();
    firstSwitch = Long.bitCount(conditional);
    switchesEnd = firstSwitch + switches.all.size();
    List<Expr> formulas = new ArrayList<>(switches.locked.equations());
    indicatorValues.subList(0, switchesEnd).forEach(indicator -> formulas.add(indicator.surface()));
    for (Pulse pulse : model.pulses()) {
      formulas.addAll(
          RemovableSingularities.regular(List.copyOf(new TreeMap<>(pulse.set()).values())));
    }
    probes.forEach(formulas::addAll);
    removable = LimitsAtAbsence.of(formulas, model.speciesSymbols());
    isPlain =
        indicatorValues.isEmpty()
            && model.pulses().stream().noneMatch(pulse -> pulse.timing() instanceof Pulse.Times)
            && series.all().isEmpty();

    layout = newLayout();
    carried = extended.carriedRows(layout);
  }

  private List<Expr> regular(List<Expr> formulas) {
    return series.lock(RemovableSingularities.regular(formulas));
  }

  /** The rows that all regimes share. Each adds its own after them. */
  Layout newLayout() {
    return new Layout(
        extended, switches.locked.parameters().size(), extras, indicators.length, planes);
  }

  public boolean hasSwitches() {
    return switchesEnd > firstSwitch;
  }

  /** The row that holds the mode of a switch's indicator. */
  public int modeRow(int indicator) {
    return layout.parameters + model.parameters().size() + indicator - firstSwitch;
  }

  public boolean isFloor(int indicator) {
    return indicators[indicator].kind() == EventIndicator.Kind.SWITCH
        && switches.all.get(indicator - firstSwitch).floor();
  }
}
