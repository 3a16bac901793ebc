package dev.strobe.engine.analysis.equilibria;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.equilibrium.Equilibrium;
import dev.strobe.engine.dynamics.equilibrium.EquilibriumFinder;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.ComplexValue;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The non-negative equilibria of the system without pulses, with their eigenvalues. */
public final class EquilibriaAnalysis implements Search<EquilibriaResult> {
  public static final AnalysisType<EquilibriaResult> TYPE =
      new AnalysisType<>(
          "equilibria",
          EquilibriaResult.class,
          WithoutTallies.of(EquilibriaAnalysis::new),
          new EquilibriaSentences());

  private final Setting setting;

  /** The system without pulses. The parameters that they set come after its others. */
  private final Dynamics smooth;

  /** Whether such a parameter is set on dates that have an end. */
  private final boolean changesForGood;

  private EquilibriaAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    options.allow();
    Model model = setting.dynamics().model();
    int species = model.species().size() - Long.bitCount(model.holders());
    List<String> names = model.species();
    Model bare =
        model.with(names.subList(0, species), model.equations().subList(0, species), List.of());
    smooth =
        setting.dynamics().of(bare.skeleton().withParameters(names.subList(species, names.size())));
    changesForGood =
        model.pulses().stream()
            .filter(
                pulse -> pulse.set().keySet().stream().anyMatch(name -> Model.heldIn(name) != null))
            .anyMatch(
                pulse ->
                    pulse.ends()
                        || (pulse.timing() instanceof Pulse.When when
                            && !when.excess().readsAny(model.species())));
    if (species > EquilibriumFinder.MOST_SPECIES) {
      options.fault(
          "it tries every set of species, and has a limit of "
              + EquilibriumFinder.MOST_SPECIES
              + " species. Ask for attractor instead.");
    }
  }

  @Override
  public Answer<EquilibriaResult> search(Point point, ReplayLog replay) {
    Orbit run = point.until(Lengths.withoutRun());
    double[] held =
        (changesForGood ? LongRun.begun(setting.dynamics(), run, replay) : run.start()).values();
    double[] parameters =
        DoubleStream.concat(
                Arrays.stream(point.parameters()), Arrays.stream(held).skip(smooth.size()))
            .toArray();
    double[] start = Arrays.copyOf(point.initial(), smooth.size());
    if (!LongRun.isInReach(smooth, new Orbit(parameters, State.initial(start), run.duration()))
        || smooth.eventual().forcing(parameters).kind() != ForcingPeriod.Kind.AUTONOMOUS) {
      return Answer.failed(
          "The equations change with time, so they have no equilibria. Set the forcing to 0.");
    }
    List<Equilibrium> all =
        smooth.hasDelays()
            ? FrozenDelays.of(smooth).equilibria(parameters, start, replay)
            : Equilibrium.all(smooth.eventual(), parameters, start, replay);
    return Answer.of(new EquilibriaResult(all.stream().map(this::describe).toList()));
  }

  private EquilibriaResult.Item describe(Equilibrium found) {
    return new EquilibriaResult.Item(
        setting.state(i -> found.state()[i]),
        Batches.map(found.eigenvalues(), value -> new ComplexValue(value.re(), value.im())),
        found.stable(),
        found.isolated(),
        found.sliding() ? Boolean.TRUE : null);
  }
}
