package dev.strobe.engine.analysis.branch;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.continuation.CheckedBranch;
import dev.strobe.engine.dynamics.continuation.Continuation;
import dev.strobe.engine.dynamics.continuation.Family;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The orbit that the run settles on at one value of a parameter, followed to another. */
public final class BranchAnalysis implements Search<BranchResult> {
  public static final AnalysisType<BranchResult> TYPE =
      new AnalysisType<>(
          "branch",
          BranchResult.class,
          WithoutTallies.of(BranchAnalysis::new),
          new BranchSentences(),
          setting ->
              Map.of(
                  "points.0.value",
                  result ->
                      result.points().isEmpty() ? Double.NaN : result.points().get(0).value()));

  private static final Set<Continuation.Kind> OF_ORBITS =
      Set.of(Continuation.Kind.FOLD, Continuation.Kind.FLIP, Continuation.Kind.TORUS);

  private final Setting setting;
  private final Variation variation;
  private final Dynamics precise;

  private BranchAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    variation = Variation.read(setting.study(), options).in(setting);
    if (shiftsCalendars(setting.study().model(), options.get("vary").text(""))) {
      Setting.refuse(
          options,
          "cannot vary %s, which moves one period against another, so that no orbit lasts. Sweep it instead."
              .formatted(options.get("vary").text("")));
    }
    setting.needRun(options, Lengths.FEWEST_PERIODS);
    precise = setting.dynamics().atTolerance(Tolerances.FINE);
  }

  private static boolean shiftsCalendars(Model model, String parameter) {
    Set<Expr> periods = new HashSet<>();
    periods.add(model.period());
    model
        .pulses()
        .forEach(p -> periods.add(p.timing() instanceof Pulse.Phase own ? own.period() : null));
    Model.seriesIn(model.formulas()).forEach(s -> periods.add(Expr.number(s.series().repeat())));
    periods.remove(null);
    return periods.size() > 1 && periods.stream().anyMatch(p -> p.symbols().contains(parameter));
  }

  @Override
  public Answer<BranchResult> search(Point point, ReplayLog replay) {
    String where = "At " + where(variation.from());
    Optional<Point> start =
        setting.discard(List.of(variation.at(point, variation.from())), replay).get(0);
    if (start.isEmpty()) {
      return none(where + " the run fails. Start from another value.");
    }
    LimitSet limitSet =
        Settling.of(setting.dynamics(), setting.kept(List.of(start.get())), Patience.USUAL, replay)
            .get(0)
            .limitSet();
    LimitSet.Cycle cycle = limitSet.cycle();
    if (cycle == null) {
      String cure =
          limitSet.hint() == null ? "Start from a value where it is periodic." : limitSet.hint();
      return none(
          where
              + " the attractor is "
              + limitSet.kind().word()
              + ", so there is no orbit to follow. "
              + cure);
    }
    if (precise.hasDelays() && (cycle.free() || cycle.sections() > 0)) {
      return none(
          where
              + " the attractor is a cycle, and with a delay only equilibria are followed. Start from a value where the run comes to rest, or ask for attractor along a sweep.");
    }
    Family.Course course =
        new Family.Course(
            precise,
            variation.index(),
            variation.from(),
            variation.to(),
            value -> setting.whole(List.of(variation.at(point, value))).get(0));
    Family family = Family.of(course, cycle, limitSet.gone(), replay);
    CheckedBranch branch =
        CheckedBranch.of(family, new Continuation(family, replay).follow(), replay);
    return describe(branch, cycle);
  }

  private String where(double value) {
    return variation.name() + " = " + ResultJson.digits(value);
  }

  private static Answer<BranchResult> none(String reason) {
    return new Answer<>(
        new BranchResult(null, List.of(), List.of(), List.of(), null, reason, null, null), reason);
  }

  private Answer<BranchResult> describe(CheckedBranch branch, LimitSet.Cycle cycle) {
    Continuation.Curve curve = branch.curve();
    List<BranchResult.Member> orbit =
        Batches.map(
            curve.members(),
            member ->
                new BranchResult.Member(
                    member.value(),
                    setting.state(member.state()::value),
                    duration(member, cycle),
                    member.stable()));
    List<BranchResult.Bifurcation> points = new ArrayList<>();
    List<BranchResult.Bifurcation> others = new ArrayList<>();
    for (Continuation.Bifurcation found : curve.bifurcations()) {
      Continuation.Member member = found.member();
      (OF_ORBITS.contains(found.kind()) ? points : others)
          .add(
              new BranchResult.Bifurcation(
                  found.kind().name().toLowerCase(Locale.ROOT),
                  member.value(),
                  setting.state(member.state()::value),
                  duration(member, cycle)));
    }
    String end =
        switch (Objects.requireNonNull(curve.end())) {
          case ARRIVED -> "arrived";
          case RETURNED -> "returned";
          case BOUNDARY -> "extinction";
          case EQUILIBRIUM -> "equilibrium";
          case TOO_LONG, LOST -> "unfinished";
        };
    String doubt =
        branch.disputed().isEmpty()
            ? null
            : "At "
                + where(branch.disputed().get(0))
                + " runs from nearby starts do not bear out the orbit's multipliers, so its stability"
                + " is left open there, and a bifurcation beside it is in doubt.";
    Integer periods =
        cycle.free() || cycle.sections() == 0 ? null : Integer.valueOf(cycle.sections());
    String error = whyUnfinished(curve);
    return new Answer<>(
        new BranchResult(periods, orbit, points, others, end, error, doubt, branch.checked()),
        error);
  }

  private @Nullable String whyUnfinished(Continuation.Curve curve) {
    int count = curve.members().size();
    String last = where(count == 0 ? variation.from() : curve.members().get(count - 1).value());
    return switch (Objects.requireNonNull(curve.end())) {
      case TOO_LONG ->
          "The limit of " + count + " orbits was reached at " + last + ". Narrow the range.";
      case LOST ->
          "The orbit could not be followed past "
              + last
              + ". It may end there, graze a pulse's condition, or fall out of step with the forcing.";
      default -> null;
    };
  }

  private static @Nullable Double duration(Continuation.Member member, LimitSet.Cycle cycle) {
    return cycle.free() ? Double.valueOf(member.duration()) : null;
  }
}
