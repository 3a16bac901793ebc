package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.Nothing;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Writes a drawn community in one or two ways, and names the tests of each reply. */
public final class Community {
  private final GeneratedModel model;
  private final Oracle oracle;
  private final List<String> analyses;

  private Community(GeneratedModel model, List<String> analyses) {
    this.model = model;
    this.analyses = analyses;
    oracle = new Oracle(model);
  }

  /** A community in other names or units, or with something beside it. */
  public static List<Question> rewritten(SplittableRandom random) {
    GeneratedModel model = ModelGenerator.draw(random.split());
    Rewrite rewrite = Rewrite.draw(model, random.split());
    return new Community(model, analyses(model, false, random)).questions(rewrite, random);
  }

  /** A community with a delay, noise or a random pulse that changes nothing. */
  public static List<Question> withNothingAdded(SplittableRandom random) {
    GeneratedModel model = ModelGenerator.draw(random.split());
    Nothing added = Nothing.values()[random.nextInt(Nothing.values().length)];
    List<String> analyses = analyses(model, added.isChance(), random);
    if (added == Nothing.DELAY) {
      // The delay may fall within the births, which are then no longer terms of their equation.
      analyses.remove("reproduction");
    }
    return new Community(model, analyses).questions(Rewrite.adding(model, added), random);
  }

  /** All but {@code stability} are asked of a share of the models, since they cost more. */
  private static List<String> analyses(
      GeneratedModel model, boolean chance, SplittableRandom random) {
    List<String> analyses = new ArrayList<>(List.of("stability"));
    int lot = random.nextInt(12);
    if (lot == 0 && model.period() > 0) {
      analyses.add("threshold");
    } else if (lot >= 2 && lot <= 5 && !model.births().isEmpty()) {
      analyses.add("reproduction");
    }
    if (chance) {
      return analyses;
    }
    analyses.addAll(
        switch (random.nextInt(3)) {
          case 0 -> List.of("attractor");
          case 1 -> List.of("attractor", "lyapunov");
          default -> List.of("invasion");
        });
    if (lot == 1 && !model.conserves()) {
      analyses.add("basins");
    } else if (lot >= 9 && !model.ratesHold("\\bt\\b")) {
      analyses.add("equilibria");
    }
    return analyses;
  }

  /** The oracle judges a rewrite as well as the original, so half of the originals are saved. */
  private List<Question> questions(Rewrite rewrite, SplittableRandom random) {
    return random.nextBoolean()
        ? List.of(question(Rewrite.none(model)), question(rewrite))
        : List.of(question(rewrite));
  }

  private Question question(Rewrite way) {
    List<String> traits = new ArrayList<>(model.traits());
    traits.add(way.describe());
    String scenario = new ScenarioText(model, way).asking(analyses);
    return new Question(scenario, analyses, traits, replies -> checks(way, replies));
  }

  private Map<String, Check> checks(Rewrite way, List<Reply> replies) {
    Map<String, Check> checks = new LinkedHashMap<>();
    Answers said = new Answers(model, way, replies.get(replies.size() - 1));
    oracle.tests(said).forEach((claim, check) -> checks.put(claim + " by oracle", check));
    if (replies.size() > 1) {
      new Agreement(new Answers(model, Rewrite.none(model), replies.get(0)), said, oracle)
          .tests()
          .forEach((claim, check) -> checks.put(claim + " by rewrite", check));
    }
    return checks;
  }
}
