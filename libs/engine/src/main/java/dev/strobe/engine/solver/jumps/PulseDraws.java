package dev.strobe.engine.solver.jumps;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.noise.RandomNumbers;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The draws in one pulse's new values. Those of its next firing wait in slots. */
public final class PulseDraws implements SolverInput {
  private record Draw(Draws.Standard standard, Slot value) {}

  private final RandomRuns runs;
  private final int pulse;
  private final long name;
  private final Slot turns;
  private final List<Draw> draws = new ArrayList<>();

  private PulseDraws(ExtendedModel extended, RandomRuns runs, int pulse, Map<String, Expr> drawn) {
    this.runs = runs;
    this.pulse = pulse;
    Pulse atMeans = extended.model().pulses().get(pulse);
    name = ~RandomNumbers.of(atMeans.name());
    turns = extended.carried(extended.slot());
    Map<Expr, Expr> slots = new HashMap<>();
    for (String symbol : Draws.in(drawn.values())) {
      Draw draw = new Draw(Draws.standardOf(symbol), extended.slot());
      draws.add(draw);
      slots.put(Expr.symbol(symbol), draw.value.symbol());
    }
    Map<String, Expr> set = new LinkedHashMap<>(atMeans.set());
    drawn.forEach((species, value) -> set.put(species, value.substitute(slots)));
    extended.setPulse(
        pulse, new Pulse(atMeans.name(), atMeans.timing(), set, atMeans.inspection()));
    extended.hearsPulses = true;
  }

  /** One for each pulse of a model that has draws. */
  public static List<SolverInput> in(ExtendedModel extended, RandomRuns runs) {
    List<SolverInput> all = new ArrayList<>();
    List<Pulse> pulses = extended.model().pulses();
    for (int p = 0; p < pulses.size(); p++) {
      Map<String, Expr> drawn = RandomRuns.chanceOf(extended).draws().get(pulses.get(p).name());
      if (drawn != null) {
        all.add(new PulseDraws(extended, runs, p, drawn));
      }
    }
    return all;
  }

  @Override
  public void start(Lane lane, boolean carried) {
    long key = runs.key(lane, name);
    for (int k = 0; k < draws.size(); k++) {
      Draw draw = draws.get(k);
      draw.value.set(
          lane, runs.draw(draw.standard, lane, RandomNumbers.key(key, k), (long) turns.get(lane)));
    }
  }

  @Override
  public boolean afterPulse(Lane lane, int fired) {
    if (fired == pulse) {
      turns.set(lane, turns.get(lane) + 1);
      start(lane, true);
    }
    return false;
  }
}
