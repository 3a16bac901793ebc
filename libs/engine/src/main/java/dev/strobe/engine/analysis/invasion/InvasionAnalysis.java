package dev.strobe.engine.analysis.invasion;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.boundary.Communities;
import dev.strobe.engine.dynamics.boundary.InteriorRuns;
import dev.strobe.engine.dynamics.boundary.Invasibility;
import dev.strobe.engine.dynamics.boundary.InvasionGraph;
import dev.strobe.engine.dynamics.boundary.Starts;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A test of permanence that needs no theorem: can every community on the boundary be invaded? */
public final class InvasionAnalysis implements Search<InvasionResult> {
  public static final AnalysisType<InvasionResult> TYPE =
      new AnalysisType<>(
          "invasion",
          InvasionResult.class,
          WithoutTallies.of(InvasionAnalysis::new),
          new InvasionSentences());

  /** Edges are listed for up to so many orbits. */
  private static final int MOST_DRAWN = 64;

  private record Decision(@Nullable Boolean permanent, String reason) {
    boolean claimsPermanence() {
      return Boolean.TRUE.equals(permanent);
    }
  }

  private final Setting setting;

  private InvasionAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    options.allow();
  }

  @Override
  public Answer<InvasionResult> search(Point point, ReplayLog replay) {
    Starts starts = new Starts(setting.dynamics(), point.parameters(), point.initial(), replay);
    Communities boundary = Communities.of(starts, replay);
    InteriorRuns runs = new InteriorRuns(starts, replay);
    InvasionGraph graph = new InvasionGraph(boundary);
    Decision decision = decide(runs, boundary, graph);
    // The graph speaks for bounded systems whose boundary orbits have all been found.
    String objection = decision.claimsPermanence() ? runs.objection() : null;
    if (objection != null) {
      decision =
          new Decision(
              null,
              "Every boundary orbit found can be invaded, but a run with all species " + objection);
    }
    List<SecondOpinion> checked =
        boundary.orbits().stream()
            .map(Invasibility::checked)
            .reduce(
                decision.claimsPermanence() ? List.of(SecondOpinion.RUN) : List.of(),
                SecondOpinion::union);
    List<Invasibility> attractors =
        boundary.orbits().stream().filter(orbit -> !orbit.repels()).toList();
    List<List<Integer>> edges = new ArrayList<>();
    for (int from = 0; from < attractors.size() && attractors.size() <= MOST_DRAWN; from++) {
      for (int to = 0; to < attractors.size(); to++) {
        if (graph.leads(attractors.get(from), attractors.get(to))) {
          edges.add(List.of(from, to));
        }
      }
    }
    Function<Invasibility, InvasionResult.BoundaryOrbit> describe =
        orbit -> describe(orbit, setting.unitOfRates(point.parameters()));
    return Answer.of(
        new InvasionResult(
            decision.permanent,
            decision.reason,
            checked,
            attractors.stream().map(describe).toList(),
            boundary.orbits().stream().filter(Invasibility::repels).map(describe).toList(),
            edges));
  }

  private Decision decide(InteriorRuns runs, Communities boundary, InvasionGraph graph) {
    for (Invasibility orbit : boundary.orbits()) {
      if (orbit.absent(sign -> sign >= 0) == 0) {
        return new Decision(
            false,
            "No absent species can invade "
                + place(orbit)
                + (orbit.repels()
                    ? ". That orbit is unstable, so almost all starts may still persist."
                    : "."));
      }
    }
    for (Invasibility orbit : boundary.orbits()) {
      if (runs.canCollapse(orbit)) {
        return new Decision(
            false,
            "In some proportions, the species that are absent from "
                + place(orbit)
                + " die out together.");
      }
    }
    String drained = runs.drained(boundary);
    if (!drained.isEmpty()) {
      return new Decision(
          false, "A run with all species, one of them rare, loses " + drained + " altogether.");
    }
    if (boundary.doubt() != null) {
      return new Decision(null, boundary.doubt());
    }
    for (Invasibility orbit : boundary.orbits()) {
      if (orbit.absent(sign -> sign > 0) == 0) {
        return new Decision(
            null,
            "The best rate of invasion into " + place(orbit) + " is too near 0 to tell its sign.");
      }
    }
    if (boundary.faces().isEmpty()) {
      return new Decision(true, "Every species is replenished, so none can stay absent.");
    }
    if (graph.isAcyclic()) {
      return new Decision(
          true, "Every boundary orbit can be invaded, and the invasions form no cycle.");
    }
    return graph.hasPositiveWeighting()
        ? new Decision(
            true,
            "The invasions form a cycle, but a weighted sum of the rates is positive on every boundary orbit.")
        : new Decision(
            null, "The invasions form a cycle, which may lead ever nearer to the boundary.");
  }

  private String place(Invasibility orbit) {
    List<String> present = SpeciesSets.named(setting.species(), orbit.present());
    return present.isEmpty() ? "the empty system" : "an orbit of " + String.join(" and ", present);
  }

  private InvasionResult.BoundaryOrbit describe(Invasibility orbit, double unit) {
    long absent = orbit.absent(sign -> true);
    List<String> names = SpeciesSets.named(setting.species(), absent);
    List<Estimate> rates =
        Arrays.stream(SpeciesSets.members(absent))
            .mapToObj(i -> orbit.growth().rates().get(i).times(unit))
            .toList();
    return new InvasionResult.BoundaryOrbit(
        SpeciesSets.named(setting.species(), orbit.present()),
        Named.values(names, k -> rates.get(k).value()),
        rates.stream().allMatch(Estimate::isExact)
            ? null
            : Named.values(names, k -> rates.get(k).error()),
        setting.state(orbit.state()::value),
        !orbit.repels() && orbit.absent(sign -> sign >= 0) == 0);
  }
}
