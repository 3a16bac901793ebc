package dev.strobe.engine.properties.communities;

import static dev.strobe.engine.properties.inquiry.Check.wrongIf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.NoEvidence;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tries to refute verdicts on one model by plain runs. A test returns the evidence against its
 * verdict if that is clear, and throws {@link NoEvidence} where the runs cannot tell.
 */
final class Oracle {
  private final GeneratedModel model;
  private final Map<Double, Outbreak> outbreaks = new HashMap<>();
  private WatchedRun fromStart;
  private List<WatchedRun> fromElsewhere;
  private Double exponent;

  Oracle(GeneratedModel model) {
    this.model = model;
  }

  /** A test for each verdict that the answers hold, under the verdict's name. */
  Map<String, Check> tests(Answers said) {
    Map<String, Check> tests = new LinkedHashMap<>();
    if (said.json().has("final")) {
      tests.put("final", () -> unlessSensitive(finalState(said)));
    }
    if (said.decides("stability")) {
      tests.put("pestFree.stable", () -> pestFree(model.survival(), said.pestFreeStable()));
      tests.put("pestFree.invasion", () -> invasionRates(said));
    }
    if (said.decides("reproduction")) {
      tests.put(
          "reproduction.R0",
          () -> pestFree(model.survival(), !said.aboveOne()).or(() -> replacement(said)));
    }
    if (said.attractor().has("extinct")) {
      tests.put("attractor.extinct", () -> unlessSensitive(extinct(said)));
    }
    if (said.decides("attractor")) {
      tests.put("attractor.kind", () -> kind(said));
    }
    if (said.decides("invasion")) {
      tests.put("invasion.permanent", () -> said.permanent() ? permanent() : impermanent(said));
    }
    // A twin cannot show the exponent of a species that is absent, or of a total that is fixed.
    if (said.decides("attractor")
        && Double.isFinite(said.largestExponent())
        && said.attractor().path("extinct").isEmpty()
        && !model.conserves()) {
      tests.put("lyapunov.exponents", () -> unlessSensitive(exponent(said)));
    }
    if (said.decides("threshold")) {
      tests.put("threshold", () -> thresholds(said));
    }
    return tests;
  }

  /** Drops a difference between two runs where nearby runs separate anyway. */
  Optional<String> unlessSensitive(Optional<String> difference) {
    if (difference.isPresent() && run().sensitive()) {
      throw new NoEvidence("nearby runs separate");
    }
    return difference;
  }

  private Optional<String> finalState(Answers said) {
    double[] reported = said.state(said.json().get("final"));
    double[] seen = run().atScenarioEnd();
    return wrongIf(
        IntStream.range(0, seen.length).anyMatch(i -> !(Math.abs(reported[i] - seen[i]) < 1e-3)),
        "said %s, but the run ends at %s",
        Arrays.toString(reported),
        Arrays.toString(seen));
  }

  private Optional<String> pestFree(double survival, boolean stable) {
    Outbreak outbreak = outbreak(survival);
    return wrongIf(
        outbreak.diesOut() != stable,
        "said stable: %s at p = %s, but a small outbreak has the rate %s",
        stable,
        survival,
        outbreak.fastest());
  }

  private Optional<String> invasionRates(Answers said) {
    Outbreak outbreak = outbreak(model.survival());
    List<Stated> reported = model.pests().stream().map(said::invasionRate).toList();
    double[] seen = outbreak.rates();
    boolean off = outbreak.excludes(said.fastestInvasion(), outbreak.fastest());
    for (int i = 0; model.separatePests() && i < seen.length; i++) {
      // Beside a hardier pest, one may vanish by underflow alone.
      off |= Double.isFinite(seen[i]) && outbreak.excludes(reported.get(i), seen[i]);
    }
    return wrongIf(
        off,
        "said %s, but a small outbreak has the rates %s within %s",
        reported,
        Arrays.toString(seen),
        outbreak.doubt());
  }

  /** With its births divided by R0, an outbreak neither grows nor declines. */
  private Optional<String> replacement(Answers said) {
    Stated r0 = said.reproductionNumber();
    if (!(r0.value() > 0.02 + r0.reach() && r0.value() < 1e3)) {
      throw new NoEvidence("R0 is too extreme for a plain run");
    }
    Outbreak more = Outbreak.ofPests(model.withBirthsDividedBy(r0.value() - r0.reach()));
    Outbreak fewer = Outbreak.ofPests(model.withBirthsDividedBy(r0.value() + r0.reach()));
    return unlessAroundZero(fewer, more, r0);
  }

  private static Optional<String> unlessAroundZero(Outbreak low, Outbreak high, Object said) {
    return wrongIf(
        low.fastest() > low.doubt() || high.fastest() < -high.doubt(),
        "said %s, where a small outbreak has a rate from %s to %s",
        said,
        low.fastest(),
        high.fastest());
  }

  private Optional<String> extinct(Answers said) {
    List<String> extinct = said.names(said.attractor().get("extinct"));
    for (int i = 0; i < model.species().size(); i++) {
      String name = model.species().get(i);
      if (extinct.contains(name) && run().lasts(i)) {
        return Optional.of("said that " + name + " dies out, but it lasts");
      } else if (!extinct.contains(name) && said.decides("attractor") && diesOut(run(), i)) {
        return Optional.of("said that " + name + " survives, but it dies out");
      }
    }
    return wrongIf(!model.species().containsAll(extinct), "said that %s die out", extinct);
  }

  /** A pest may fall far below the doubles and still recover, if its enemy falls faster. */
  private boolean diesOut(WatchedRun run, int species) {
    int enemy = model.species().indexOf("y");
    boolean mayTurn =
        (species != enemy && model.traits().contains("sterile males"))
            || (model.traits().contains("ratio-dependent")
                && run.falls(0)
                && run.gainsOn(0, enemy));
    if (run.falls(species) && mayTurn && run.falls(enemy)) {
      throw new NoEvidence("the ratio of two falling species may still turn");
    }
    return run.falls(species);
  }

  private Optional<String> kind(Answers said) {
    return switch (Answers.kind(said.attractor())) {
      case "chaotic" -> chaotic(said);
      case "periodic" -> unlessSensitive(periodic(said));
      case "equilibrium" ->
          unlessSensitive(
              wrongIf(
                  Math.max(run().missAfter(0.7), run().missAfter(2.3)) > 0.01,
                  "said equilibrium, but the run moves on"));
      default ->
          unlessSensitive(
              wrongIf(
                  run().repeatsThroughout(12) && run().repeatsThroughout(24),
                  "said quasi-periodic, but the run repeats after 12 strides"));
    };
  }

  private Optional<String> chaotic(Answers said) {
    double folds = said.attractor().path("exponent").asDouble() * model.stride() * WatchedRun.end();
    if (!run().sensitive() && folds > 0 && folds < 10) {
      throw new NoEvidence("chaos so weak does not part nearby runs in this time");
    }
    return wrongIf(!run().sensitive(), "said chaotic, but nearby runs stay together");
  }

  private Optional<String> periodic(Answers said) {
    double miss = run().missAfter(said.duration());
    int periods = said.attractor().path("periods").asInt();
    if (miss < 1e-8 && periods > 0 && periods % (2 * model.span()) == 0) {
      // A season out of step with the period can make the forcing repeat later than the state.
      return wrongIf(
          !model.ratesHold("sin\\(") && run().missAfter(periods / 2.0) < 1e-8 && run().allLast(),
          "said %s periods, but the run repeats after half as many",
          periods);
    }
    if (miss > 0.01 && run().anyRises()) {
      throw new NoEvidence("the run ends while a species is invading");
    }
    return wrongIf(
        miss > 0.01, "said periodic, but after %s strides it misses by %s", said.duration(), miss);
  }

  private Optional<String> exponent(Answers said) {
    if (exponent == null) {
      exponent = run().largestExponent();
    }
    // The uncoupled species returns to its capacity at the rate 1.
    double seen = said.rewrite().bystander() ? Math.max(exponent, -model.stride()) : exponent;
    double allowed = 0.12 + 0.1 * Math.abs(seen);
    if (said.largestExponent() > seen + allowed && !run().allLast()) {
      throw new NoEvidence("twins are compared without a species that is rare or still falling");
    }
    boolean differs = Math.abs(said.largestExponent() - seen) > allowed;
    if (differs && run().anyRises() && said.json().at("/lyapunov/doubt").isTextual()) {
      throw new NoEvidence("the kept time is said to be unsettled, and the twins start after it");
    }
    return wrongIf(
        differs, "said %s per stride, but nearby runs part at %s", said.largestExponent(), seen);
  }

  private Optional<String> permanent() {
    for (WatchedRun run : fromElsewhere()) {
      for (int i = 0; i < model.species().size(); i++) {
        if (diesOut(run, i)) {
          return Optional.of("said permanent, but a run loses " + model.species().get(i));
        }
      }
    }
    return wrongIf(
        Arrays.stream(model.initial()).allMatch(value -> value > 0)
            && outbreak(model.survival()).diesOut(),
        "said permanent, but a small outbreak dies out");
  }

  /** The verdict is refuted if every boundary orbit that is said to attract can be invaded. */
  private Optional<String> impermanent(Answers said) {
    List<String> invaded = new ArrayList<>();
    for (JsonNode orbit : said.json().at("/invasion/orbits")) {
      List<String> absent = new ArrayList<>(model.species());
      absent.removeAll(said.names(orbit.path("present")));
      if (!orbit.path("attracts").asBoolean() || absent.isEmpty()) {
        continue;
      }
      if (model.treatments().stream()
          .anyMatch(
              one ->
                  one.occasion() instanceof GeneratedModel.Triggered
                      && !Collections.disjoint(one.set().keySet(), absent)
                      && !model.pests().containsAll(absent))) {
        throw new NoEvidence("a run that starts on the orbit may set off a release");
      }
      if (Outbreak.of(model, said.state(orbit.path("state")), absent).diesOut()) {
        return Optional.empty();
      } else if (absent.size() > 1 && !model.pests().containsAll(absent)) {
        throw new NoEvidence("other proportions of the absent species might die out");
      }
      invaded.add(absent.toString());
    }
    if (invaded.isEmpty() || Arrays.stream(model.initial()).anyMatch(value -> value == 0)) {
      throw new NoEvidence("no boundary orbit to test");
    }
    return Optional.of("said not permanent, but the absent " + invaded + " invade");
  }

  /** More survivors never help, so the orbit is stable below the one threshold there can be. */
  private Optional<String> thresholds(Answers said) {
    List<Stated> turns = said.thresholds();
    if (turns.isEmpty()) {
      boolean stable = !said.json().at("/threshold/windows/pest-free").isEmpty();
      return pestFree(stable ? ScenarioText.MOST_SURVIVAL : ScenarioText.LEAST_SURVIVAL, stable);
    }
    Stated turn = turns.get(0);
    Outbreak below = outbreak(Math.max(ScenarioText.LEAST_SURVIVAL, turn.value() - turn.reach()));
    return wrongIf(turns.size() > 1, "said %s, but there is only one", turns)
        .or(() -> unlessAroundZero(below, outbreak(turn.value() + turn.reach()), turn));
  }

  private WatchedRun run() {
    if (fromStart == null) {
      fromStart = new WatchedRun(model, model.initial());
    }
    return fromStart;
  }

  /** Runs with all species present: the pests scarce, then the others. A total keeps its value. */
  private List<WatchedRun> fromElsewhere() {
    if (fromElsewhere == null) {
      List<WatchedRun> runs = new ArrayList<>();
      for (boolean pests : new boolean[] {true, false}) {
        double[] start = model.initial();
        for (int i = 0; i < start.length; i++) {
          var one = model.populations().get(i);
          if (one.pest() == pests && !one.rate().equals("0")) {
            start[i] *= 1e-3;
          }
        }
        if (model.recipient() != null) {
          start[pests ? model.species().indexOf(model.recipient()) : 0] +=
              Arrays.stream(model.initial()).sum() - Arrays.stream(start).sum();
        }
        Arrays.setAll(start, i -> Math.max(start[i], 1e-9));
        runs.add(new WatchedRun(model, start));
      }
      fromElsewhere = runs;
    }
    return fromElsewhere;
  }

  private Outbreak outbreak(double survival) {
    return outbreaks.computeIfAbsent(survival, p -> Outbreak.ofPests(model.withSurvival(p)));
  }
}
