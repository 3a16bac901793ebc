package dev.strobe.engine.analysis.equilibria;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.delay.FrozenDelays;
import dev.strobe.engine.dynamics.equilibrium.Equilibrium;
import dev.strobe.engine.dynamics.equilibrium.EquilibriumFinder;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.ComplexValue;
import dev.strobe.engine.scenario.text.Field;

/** The non-negative equilibria of the system without pulses, with their eigenvalues. */
public final class EquilibriaAnalysis implements Search<EquilibriaResult> {
  public static final AnalysisType<EquilibriaResult> TYPE =
      new AnalysisType<>(
          "equilibria",
          EquilibriaResult.class,
          WithoutTallies.of(EquilibriaAnalysis::new),
          new EquilibriaSentences());

  private final Setting setting;

  private EquilibriaAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    options.allow();
    if (setting.species().size() > EquilibriumFinder.MOST_SPECIES) {
      options.fault(
          "it tries every set of species, and has a limit of "
              + EquilibriumFinder.MOST_SPECIES
              + " species. Ask for attractor instead.");
    }
  }

  @Override
  public Answer<EquilibriaResult> search(Point point, ReplayLog replay) {
    Dynamics smooth = setting.dynamics().withoutPulses();
    if (smooth.undelayed().forcing(point.parameters()).kind() != ForcingPeriod.Kind.AUTONOMOUS) {
      return Answer.failed(
          "The equations change with time, so they have no equilibria. Set the forcing to 0.");
    }
    return Answer.of(
        new EquilibriaResult(
            (smooth.hasDelays()
                    ? FrozenDelays.of(smooth)
                        .equilibria(point.parameters(), point.initial(), replay)
                    : Equilibrium.all(smooth, point.parameters(), point.initial(), replay))
                .stream().map(this::describe).toList()));
  }

  private EquilibriaResult.Item describe(Equilibrium found) {
    return new EquilibriaResult.Item(
        setting.state(i -> found.state()[i]),
        found.eigenvalues().stream()
            .map(value -> new ComplexValue(value.re(), value.im()))
            .toList(),
        found.stable(),
        found.isolated(),
        found.sliding() ? Boolean.TRUE : null);
  }
}
