package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.communities.GeneratedModel.Regular;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The kinds of community that models are drawn from, before any control. All are bounded, with
 * densities and rates near 1. The pest is x, and y is what can be released against it.
 */
final class Ecologies {
  /** The commonest kind stands three times. */
  static final List<Consumer<ModelDraft>> ALL =
      List.of(
          Ecologies::predatorAndPrey,
          Ecologies::predatorAndPrey,
          Ecologies::predatorAndPrey,
          Ecologies::foodWeb,
          Ecologies::sterileMales,
          Ecologies::twoSexes,
          Ecologies::stages,
          Ecologies::patches,
          Ecologies::birthPulses,
          Ecologies::closedEpidemic,
          Ecologies::openEpidemic);

  private static final String LOGISTIC = "[0.5..1.5]*x*(1 - x/[1.5..4])";

  private Ecologies() {}

  private static void predatorAndPrey(ModelDraft draft) {
    String eaten =
        draft.oneOf(
            "linear: [0.5..1.5]*x*y",
            "Holling II: [0.8..2]*x*y/(1 + [0.3..1.2]*x)",
            "Holling III: [0.8..2]*x^2*y/([0.3..1] + x^2)",
            "Beddington-DeAngelis: [0.8..2]*x*y/(1 + [0.3..1]*x + [0.2..1]*y)",
            "ratio-dependent: [0.5..1.5]*x*y/(x + [0.7..1.5]*y)",
            "Ivlev: [0.8..2]*(1 - exp(-[0.5..1.5]*x))*y",
            "square root: [0.2..0.7]*sqrt(x)*y",
            "saturating: [0.5..1.5]*min(x, [0.6..1.5])*y");
    draft.pest("x", draft.births("x", LOGISTIC) + " - " + eaten);
    enemy(draft, eaten);
    draft.selfRenewing = true;
  }

  private static void enemy(ModelDraft draft, String eaten) {
    draft.generalist = draft.gets("generalist", 0.25);
    String alone = draft.generalist ? "[0.4..1]*y*(1 - y/[0.3..1.5])" : "-[0.25..0.7]*y";
    draft.resident("y", alone + " + [0.3..0.9]*" + eaten);
  }

  private static void foodWeb(ModelDraft draft) {
    draft.note("food web");
    String eaten = draft.drawn("[0.8..1.6]*x*y/(1 + [0.1..0.6]*x)");
    draft.pest("x", LOGISTIC + " - " + eaten);
    enemy(draft, eaten);
    boolean twoPests = draft.gets("two pests", 0.6);
    if (twoPests) {
      String second = draft.drawn("[0.3..1.2]*w*y");
      draft.pest("w", "w*([0.5..1.5] - [0.4..1]*w - [0.05..0.6]*x) - " + second);
      draft.amend("x", draft.drawn("%s - [0.05..0.6]*x*w"));
      draft.amend("y", draft.drawn("%s + [0.2..0.6]*") + second);
    }
    if (!twoPests || draft.gets("top predator", 0.5)) {
      String taken = draft.drawn("[0.4..1]*y*z");
      draft.resident("z", "[0.4..0.9]*" + taken + " - [0.2..0.5]*z - [0.1..0.3]*z^2");
      draft.amend("y", "%s - " + taken);
    }
    if (twoPests && draft.gets("second enemy", 0.4)) {
      String taken = draft.drawn("[0.5..1.2]*w*v");
      draft.resident("v", "[0.5..0.9]*" + taken + " - [0.2..0.5]*v - [0.1..0.3]*v^2");
      draft.amend("w", "%s - " + taken);
    }
    draft.separatePests = true;
    draft.selfRenewing = true;
  }

  private static void sterileMales(ModelDraft draft) {
    draft.note("sterile males");
    if (draft.gets("wild males", 0.5)) {
      String births =
          draft.oneOf(
              "wholly sterile: [1.5..3]*x*w/(w + [0.5..1]*y)*exp(-[0.2..0.5]*(x + w))",
              "partly fertile: [1.5..3]*x*(w + [0.05..0.4]*y)/(w + y)*exp(-[0.2..0.5]*(x + w))");
      draft.pest("x", draft.births("x", births) + " - [0.3..0.6]*x");
      draft.pest("w", draft.births("w", births) + " - [0.4..0.8]*w");
    } else {
      draft.pest("x", "[1.2..2.5]*x*x/(x + y) - [0.3..0.7]*x - [0.2..0.6]*x^2");
      draft.selfRenewing = true;
    }
    draft.resident("y", "-[0.4..1]*y");
  }

  private static void twoSexes(ModelDraft draft) {
    String births =
        draft.oneOf(
            "harmonic mating: [1.5..4]*x*w/(x + w)",
            "minimum mating: [0.8..2.2]*min(x, w)",
            "geometric mating: [0.8..2]*sqrt(x*w)",
            "mate finding: [1.5..3]*x*w/([0.05..0.3] + w)");
    draft.pest("x", draft.births("x", births) + " - [0.3..0.8]*x - [0.2..0.5]*x*(x + w)");
    draft.pest("w", draft.births("w", births) + " - [0.4..1]*w - [0.2..0.5]*w*(x + w)");
  }

  private static void stages(ModelDraft draft) {
    draft.note("stages");
    String maturing = draft.drawn("[0.5..1.2]*w");
    String eaten = draft.drawn("[0.5..1.5]*x*y");
    String eggs = draft.oneOf("linear births: [1..3]*x", "Ricker births: [1.5..4]*x*exp(-0.5*x)");
    draft.pest("x", maturing + " - [0.2..0.5]*x - [0.1..0.4]*x^2 - " + eaten);
    boolean threeStages = draft.gets("three stages", 0.4);
    draft.births(threeStages ? "v" : "w", eggs);
    if (threeStages) {
      String hatching = draft.drawn("[0.6..1.5]*v");
      draft.pest("v", eggs + " - " + hatching + " - [0.1..0.4]*v");
      eggs = hatching;
    }
    draft.pest("w", eggs + " - " + maturing + " - [0.1..0.4]*w");
    enemy(draft, eaten);
  }

  private static void patches(ModelDraft draft) {
    draft.note("patches");
    draft.separatePests = draft.gets("no migration", 0.4);
    double migration = draft.separatePests ? 0 : draft.between(0.05, 0.4);
    draft.pest("x", LOGISTIC + " + " + migration + "*(w - x)");
    draft.pest("w", "w*([0.1..1.2] - [0.3..0.9] - w) + " + migration + "*(x - w)");
  }

  /** Young w are born once a period to adults x, which gives period doubling and chaos. */
  private static void birthPulses(ModelDraft draft) {
    draft.note("birth pulses");
    draft.period = draft.between(1, 2);
    String maturing = draft.drawn("[0.8..2]*w");
    draft.pest("x", maturing + " - [0.6..1.2]*x");
    draft.pest("w", "-" + maturing + " - [0.3..0.8]*w");
    String births = "w + exp([1..6])*x*exp(-(x + w))";
    draft.pulse("births", new Regular(4, 1), Map.of("w", births));
  }

  private static void closedEpidemic(ModelDraft draft) {
    String cases =
        draft.oneOf(
            "mass action: [1..4]*s*x",
            "saturating incidence: [1..4]*s*x/(1 + [0.5..2]*x)",
            "standard incidence: [1..3]*s*x/(s + x)");
    String cured = draft.drawn("[0.4..1.2]*x");
    String onset = draft.gets("latent stage", 0.3) ? draft.drawn("[0.6..2]*w") : cases;
    String waning = draft.gets("immunity", 0.6) ? draft.drawn("[0.3..1]*r") : cured;
    draft.note("closed total");
    draft.births(onset.equals(cases) ? "x" : "w", cases);
    draft.pest("x", onset + " - " + cured);
    draft.resident("s", waning + " - " + cases);
    if (!onset.equals(cases)) {
      draft.pest("w", cases + " - " + onset);
    }
    if (!waning.equals(cured)) {
      draft.resident("r", cured + " - " + waning, draft.chance(0.6) ? 0 : 0.2);
    }
    draft.recipient = "s";
  }

  private static void openEpidemic(ModelDraft draft) {
    draft.note("open epidemic");
    String cases = draft.births("x", "[1..4]*s*x");
    String cured = draft.drawn("[0.3..1]*x");
    double turnover = draft.between(0.2, 0.5);
    draft.pest("x", cases + " - " + cured + " - " + turnover + "*x");
    draft.resident("s", turnover + "*(1 - s) - " + cases);
    draft.resident("r", cured + " - " + turnover + "*r", 0);
    draft.selfRenewing = true;
  }
}
