package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.communities.GeneratedModel.Once;
import dev.strobe.engine.properties.communities.GeneratedModel.Population;
import dev.strobe.engine.properties.communities.GeneratedModel.RateSwitch;
import dev.strobe.engine.properties.communities.GeneratedModel.Regular;
import dev.strobe.engine.properties.communities.GeneratedModel.Triggered;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Draws a model of two to five species: one of the {@link Ecologies}, with forcing and control. */
final class ModelGenerator {
  private final ModelDraft draft;

  private ModelGenerator(ModelDraft draft) {
    this.draft = draft;
  }

  static GeneratedModel draw(SplittableRandom random) {
    ModelDraft draft = new ModelDraft(random);
    Ecologies.ALL.get(random.nextInt(Ecologies.ALL.size())).accept(draft);
    if (draft.period == 0 && !draft.gets("no period", 0.25)) {
      draft.period = draft.between(1, 3.5);
    }
    ModelGenerator generator = new ModelGenerator(draft);
    generator.starts();
    if (draft.period > 0) {
      generator.calendar();
      generator.seasons();
    }
    generator.lastingChanges();
    generator.thresholds();
    if (draft.selfRenewing && draft.gets("guard", 0.15)) {
      draft.amend("x", "if(x > 0, %s, 0)");
      // Under a guard they are no longer terms of the equation.
      draft.births.clear();
    }
    return draft.finish();
  }

  private void starts() {
    if (draft.has("y") && draft.gets("enemy starts at 0", 0.2)) {
      draft.startAt("y", 0);
    }
    if (draft.gets("pests start rare", 0.1)) {
      draft.populations().stream()
          .filter(Population::pest)
          .forEach(pest -> draft.startAt(pest.name(), 1e-6));
    }
  }

  private void calendar() {
    Map<String, String> spray = draft.spray("p");
    if (draft.has("y") && !draft.generalist && draft.gets("spray harms the enemy", 0.3)) {
      spray.put("y", "[0.6..0.95]*y");
    }
    draft.pulse("spray", new Regular(1 << draft.whole(0, 2), 1), spray);
    if (draft.has("y") && draft.gets("releases", 0.65)) {
      int every = draft.gets("not every period", 0.2) ? draft.whole(2, 3) : 1;
      draft.pulse("release", new Regular(4, every), Map.of("y", "y + [0.1..1.5]"));
    }
    if (draft.has("r") && draft.gets("vaccination", 0.5)) {
      double share = draft.between(0.1, 0.7);
      Map<String, String> set = new LinkedHashMap<>();
      set.put("s", "s - " + share + "*s");
      set.put("r", "r + " + share + "*s");
      draft.pulse("vaccinate", new Regular(4, 1), set);
    }
  }

  private void seasons() {
    double period = draft.period;
    if (draft.chance(0.3)) {
      draft.removePests(
          draft.oneOf(
              "seasons: [0.1..0.4]*(1 + sin(2*pi*t/" + period + "))",
              "seasons: [0.1..0.4]*(1 + cos(4*pi*t/" + period + "))",
              "closed season: if(mod(t, " + period + ") < " + period + "/2, [0.2..0.8], 0)",
              "seasons out of step: [0.1..0.3]*(1 + sin([0.7..2]*t))"));
    }
  }

  /** What happens early in the run and decides the long run. */
  private void lastingChanges() {
    double stride = draft.period > 0 ? draft.period : 2;
    if (draft.chance(0.2)) {
      String date = draft.whole(2, 20) + "*" + stride;
      draft.removePests(
          draft.oneOf(
              "control starts late: if(t < " + date + ", 0, [0.2..1.2])",
              "control ends: if(t < " + date + ", [0.2..1], 0)",
              "control fades: [0.3..1.2]*exp(-t/([1..4]*" + stride + "))"));
    }
    if (!draft.chance(0.2)) {
      return;
    }
    Once date = new Once(4 * draft.whole(1, 20) + 3);
    if (draft.has("y") && draft.gets("listed release", 0.7)) {
      draft.pulse("introduce", date, Map.of("y", "y + [0.2..1]"));
    } else if (draft.recipient != null && draft.gets("listed immigration", 0.7)) {
      draft.pulse("immigrate", date, Map.of("s", "s + [0.2..1]"));
    } else if (draft.populations().size() < 5) {
      draft.note("listed change of effort");
      draft.resident("effort", "0");
      draft.removePests("effort");
      draft.pulse("change", date, Map.of("effort", "[0.05..1.2]"));
    }
  }

  private void thresholds() {
    boolean epidemic = draft.has("s");
    double scale = epidemic ? 0.3 : 1;
    if (draft.gets("rate switch", 0.2)) {
      // A weak removal lets x cross the level, and a strong one makes it slide there.
      draft.rateSwitch = new RateSwitch(draft.between(0.3 * scale, scale), draft.chance(0.25));
      draft.removePests(draft.oneOf("weak: [0.1..0.4]*ON", "strong: [0.8..2]*ON"));
    } else if (draft.gets("threshold spray", draft.period > 0 ? 0.15 : 0.6)) {
      Map<String, String> set = draft.spray(draft.drawn("[0.2..0.7]"));
      // Whether the pest-free orbit holds a generalist that only pests call in is not defined.
      if (draft.has("y") && !draft.generalist && draft.gets("threshold release", 0.5)) {
        set.put("y", "y + [0.1..0.6]");
      }
      String level = Double.toString(draft.between(0.45, epidemic ? 0.6 : 1.4));
      draft.pulse("treat", new Triggered("x", level), set);
    }
    if (draft.selfRenewing && draft.gets("cut-off", 0.12)) {
      draft.pulse("lost", new Triggered(draft.drawn("[0.002..0.03]"), "x"), Map.of("x", "0"));
    }
    if (draft.has("y") && draft.gets("restocking", 0.1)) {
      Triggered low = new Triggered(draft.drawn("[0.03..0.15]"), "y");
      draft.pulse("restock", low, Map.of("y", "y + [0.3..1]"));
    }
  }
}
