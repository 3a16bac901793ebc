package dev.strobe.engine.solver.rounding;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.scale.Gaps;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Watches one of a model's {@link Gaps}, such as {@code 1 - p}. While it is wide enough, steps give
 * it the tolerance. Once it has shrunk to where rounding takes its digits, it is kept from closing,
 * so that it still shows whether it grows. If it grows back into view, the solution fails: when it
 * would have come back depends on the digits that were lost.
 */
public final class Complement implements SolverInput {
  /** Below this, rounding has taken more than a millionth of it. */
  static final double LOST = 0x1p-33;

  /** It is kept this wide, which is enough for a slow growth to change its last digits. */
  private static final double NARROWEST = 0x1p-40;

  /** From here on, what was lost shows in the species. */
  private static final double BACK = 0x1p-17;

  /**
   * A pulse that leaves it wider than this, or a flow that far past 0, has not kept the surface.
   */
  private static final double THROWN = 0x1p-7;

  private static final double CROSSED = 1e-9;

  static final String CURE =
      "Give that distance an equation of its own: for a share p write q in place of 1 - p, with the rate of p negated";

  private final Gaps.Gap gap;

  /** The gap, how fast it changes, and its derivative by each of its species. */
  private final Probe probe;

  /** Its sign, doubled once it is lost; 0 if it was put on the surface, and has not left. */
  private final Slot state;

  private final int complaint;

  private Complement(ExtendedModel extended, Gaps.Gap gap) {
    this.gap = gap;
    Model model = extended.model();
    List<String> names = gap.species().stream().map(model.species()::get).toList();
    List<Expr> formulas = new ArrayList<>(List.of(gap.distance(), model.rateOf(gap.distance())));
    names.forEach(name -> formulas.add(Derivative.of(gap.distance(), name)));
    probe = extended.probe(formulas);
    state = extended.carried(extended.slot());
    extended.differences.add(probe);
    extended.holdsSteps = true;
    extended.hearsPulses = true;
    complaint =
        extended.complaint(
            String.join(" + ", names)
                + " comes back from so near its limit that rounding has lost the distance, on which all that follows depends. "
                + CURE);
  }

  /** One for each gap of a model. */
  public static List<SolverInput> in(ExtendedModel extended) {
    return Gaps.of(extended.model().skeleton(), extended.species).stream()
        .<SolverInput>map(gap -> new Complement(extended, gap))
        .toList();
  }

  @Override
  public Program amended(Program decision, RegimeEquations equations) {
    Layout layout = equations.layout;
    Expr distance = equations.symbols.bind(equations.unbound(probe).get(0), Layout.PROPOSED, ZERO);
    Expr side = state.read(layout);
    Expr width = side.ifLess(ZERO, distance.negated(), distance);
    Expr whileLost = width.ifLess(number(NARROWEST), ONE, width.ifLess(number(BACK), ZERO, ONE));
    Expr changed =
        side.abs()
            .ifLess(
                ONE,
                distance.abs().ifLess(number(BACK), ZERO, ONE),
                side.abs().ifLess(number(2), width.ifLess(number(LOST), ONE, ZERO), whileLost));
    Expr calls = changed.times(decision.get(new Row(layout.accepted)));
    Row attention = new Row(layout.attention);
    Row call = new Row(layout.call);
    return decision
        .set(attention, ZERO.ifLess(calls, number(2), decision.get(attention)))
        .set(call, ZERO.ifLess(calls, ZERO, decision.get(call)));
  }

  @Override
  public void start(Lane lane, boolean carried) {
    if (!carried) {
      double distance = distance(lane);
      state.set(lane, Math.abs(distance) < LOST ? 0 : Math.signum(distance));
    }
  }

  @Override
  public boolean arrive(Lane lane) {
    double side = Math.signum(state.get(lane));
    double width = side * distance(lane);
    if (side == 0 ? Math.abs(distance(lane)) >= BACK : width < -CROSSED) {
      start(lane, false);
    } else if (side != 0 && width < LOST) {
      state.set(lane, 2 * side);
      if (width < NARROWEST) {
        move(lane, 1.5 * side * NARROWEST);
        return true;
      }
    } else if (Math.abs(state.get(lane)) == 2 && width >= BACK) {
      if (isFed(lane)) {
        start(lane, false);
      } else {
        lane.solution.fail(complaint);
      }
    }
    return false;
  }

  @Override
  public boolean afterPulse(Lane lane, int pulse) {
    if ((gap.upsetBy() >>> pulse & 1) != 0 || Math.abs(distance(lane)) > THROWN) {
      start(lane, false);
      return false;
    }
    return arrive(lane);
  }

  private double distance(Lane lane) {
    probe.evaluate(lane);
    return probe.value(lane, 0);
  }

  /** Gives the gap a value, by the species that has the most part in it. */
  private void move(Lane lane, double wanted) {
    int best = leading(lane);
    int species = gap.species().get(best);
    lane.set(species, lane.get(species) + (wanted - distance(lane)) / probe.value(lane, 2 + best));
  }

  private int leading(Lane lane) {
    return IntStream.range(0, gap.species().size())
        .boxed()
        .max(
            Comparator.comparingDouble(
                k -> Math.abs(probe.value(lane, 2 + k) * lane.view.value(gap.species().get(k)))))
        .orElseThrow();
  }

  /** Whether it would now open even from 0, so that it owes nothing to what it was. */
  private boolean isFed(Lane lane) {
    double rate = probe.value(lane, 1);
    int species = gap.species().get(leading(lane));
    double value = lane.get(species);
    move(lane, 0);
    probe.evaluate(lane);
    lane.set(species, value);
    return Math.abs(probe.value(lane, 1)) > 1e-3 * Math.abs(rate) && rate != 0;
  }
}
