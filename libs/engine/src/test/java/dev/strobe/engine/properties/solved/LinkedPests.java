package dev.strobe.engine.properties.solved;

import static java.util.stream.Collectors.joining;

import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.solved.LinearGrowth.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Pests x0, x1 and so on that give rise to one another, and so share one {@link LinearGrowth}. */
public final class LinkedPests {
  /** Delays are whole thirds of the period. */
  private static final int SLOTS = 3;

  /** A life cycle of more stages than this has them in place of delays. */
  private static final int FEW = 3;

  private final Sketch sketch;
  private final Dice dice;
  private final int count;
  private final double unit;
  private final double pace;
  private final List<Function<Values, Flow>> flows = new ArrayList<>();
  private final List<String> births = new ArrayList<>();
  private final double[] exposure;
  private double sharedLoss;
  private double slowest;
  private int slots = 1;

  private LinkedPests(SplittableRandom random, int least, int most, double leastPace) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    count = dice.whole(least, most);
    unit = dice.gets("no period", 0.3) ? dice.overDecades(0.01, 100) : sketch.period();
    pace = dice.overDecades(leastPace, 1.5) / unit;
    exposure = new double[count];
    slowest = unit;
  }

  /** Patches of different quality in a ring, or all linked. Mixing is from very slow to stiff. */
  public static List<Question> inPatches(SplittableRandom random) {
    LinkedPests pests = new LinkedPests(random, 2, 6, 0.01);
    pests.patches();
    pests.perhapsSharedChance();
    return pests.finish();
  }

  /** A life cycle whose steps take from a fraction of a life to a hundred lives. */
  public static List<Question> inStages(SplittableRandom random) {
    LinkedPests pests =
        random.nextInt(5) == 0
            ? new LinkedPests(random, FEW + 1, 20, 0.01)
            : new LinkedPests(random, 1, FEW, 0.03);
    pests.stages();
    return pests.finish();
  }

  private void patches() {
    double mixing = sketch.let("f", pace * dice.overDecades(1e-3, 1e4));
    if (mixing * unit > 30) {
      dice.note("stiff mixing");
      sketch.markStiff();
    }
    boolean ring = count > 2 && dice.gets("one-way ring", 0.4);
    String season = dice.gets("season", 0.25) ? sharedSeason() : "";
    sketch.let("c", pace);
    for (int i = 0; i < count; i++) {
      int patch = i;
      double quality = sketch.draw("k" + i, 0.5, 1.5);
      flows.add(v -> new Flow(patch, patch, v.of("b") * quality, 0));
      String born = "b*k%1$d*x%1$d".formatted(i);
      births.add("x" + i + ": " + born);
      StringBuilder rate = new StringBuilder(born);
      for (int j = 0; j < count; j++) {
        int other = j;
        if (ring ? j == (i + 1) % count : j != i) {
          rate.append(" + f*(x%d - x%d)".formatted(j, i));
          flows.add(v -> new Flow(other, patch, mixing, 0));
          flows.add(v -> new Flow(patch, patch, -mixing, 0));
        }
      }
      rate.append(deaths(i, pace * dice.between(0.3, 1))).append(season.formatted(i));
      sketch.pest("x" + i, rate + " - c*x" + i + "^2", dice.between(0.1, 1));
    }
    slowest = Math.max(slowest, 1 / Math.min(mixing, pace));
  }

  /** What takes the same share from all commutes with the rest, and so takes just its mean. */
  private String sharedSeason() {
    slowest = sketch.let("Y", unit * dice.oneOf(4, 52, dice.overDecades(2, 100)));
    sharedLoss += sketch.let("dy", Math.min(pace, 20 / slowest) * dice.between(0.2, 0.8));
    return " - dy*(1 + sin(2*pi*t/Y))*x%d";
  }

  private void perhapsSharedChance() {
    if (sketch.mayAddNoise() && dice.gets("shared noise", 0.2)) {
      double strength = sketch.let("s", Math.sqrt(pace * dice.between(0.05, 0.5)));
      sketch.pests().forEach(pest -> sketch.noise(pest, "weather", "s*" + pest));
      sharedLoss += strength * strength / 2;
    } else if (dice.gets("shared catastrophes", 0.1)) {
      sharedLoss += Math.log(2) * sketch.let("often", pace * dice.between(0.1, 0.6));
      sketch.randomPulse(
          "strike",
          "rate: often",
          sketch.pests().stream().map(x -> x + ": " + x + "/2").collect(joining(", ")));
    }
  }

  private void stages() {
    dice.note(count + " stages");
    slots = sketch.hasPeriod() && count <= FEW ? SLOTS : 1;
    slowest += count > FEW ? count * count / pace : 0;
    sketch.let("c", pace);
    for (int i = 0; i < count; i++) {
      int stage = i;
      int before = (i + count - 1) % count;
      double delay = count <= FEW && (i == 0 || dice.chance(0.5)) ? delay(i) : 0;
      String source = "x" + before + (delay > 0 ? "(t - tau" + i + ")" : "");
      String factor = i == 0 ? "b" : "g" + i;
      if (i == 0) {
        births.add("x0: b*" + source);
      } else {
        sketch.let(factor, pace * dice.between(0.5, 1.5));
      }
      flows.add(v -> new Flow(before, stage, v.of(factor), delay));
      String rate =
          factor
              + "*"
              + source
              + deaths(i, pace * (count > FEW ? dice.between(0.7, 1.2) : dice.overDecades(0.3, 3)));
      sketch.pest("x" + i, rate + " - c*x" + i + "^2", dice.between(0.1, 1));
    }
  }

  private double delay(int stage) {
    // Each pulse within a delay echoes, so many of them make a run dear.
    double units =
        Math.min(sketch.hasPeriod() ? 15 : 200, dice.overDecades(0.2, 100) / (pace * unit));
    double delay = sketch.letExactly("tau" + stage, Math.ceil(units * SLOTS) / SLOTS * unit);
    slowest += delay;
    return delay;
  }

  private String deaths(int pest, double rate) {
    double deaths = sketch.let("d" + pest, rate);
    flows.add(v -> new Flow(pest, pest, -deaths, 0));
    return " - d%1$d*x%1$d".formatted(pest);
  }

  /** The spray reaches the first pest fully, and the others fully, partly or not at all. */
  private void spray() {
    sketch.let("p", -Math.expm1(-pace * unit * dice.between(0.2, 1)));
    Arrays.setAll(exposure, i -> i == 0 ? 1 : dice.oneOf(0, 0.5, 1, 1));
    sketch.regularPulse(
        "spray",
        IntStream.range(0, count)
            .filter(i -> exposure[i] > 0)
            .mapToObj(i -> "x%1$d: (1 - %2$s*p)*x%1$d".formatted(i, exposure[i]))
            .collect(joining(", ")));
  }

  private List<Question> finish() {
    if (sketch.hasPeriod()) {
      spray();
    }
    sketch.perhapsDelayByNothing("x0");
    sketch.perhapsAddIdleChance("x0", pace);
    RareGrowth growth = new RareGrowth(sketch, this::growth, pace);
    if (sketch.hasPeriod()) {
      growth.lever("p", 0, -Math.expm1(-2 * pace * unit));
    }
    growth.ask(String.join(", ", births));
    growth.perhapsAskFate(slowest, unit);
    return sketch.finish();
  }

  private double growth(Values values) {
    double kill = sketch.hasPeriod() ? values.of("p") : 0;
    double[] survival = Arrays.stream(exposure).map(share -> 1 - share * kill).toArray();
    List<Flow> now = flows.stream().map(flow -> flow.apply(values)).toList();
    return new LinearGrowth(now, survival, unit, slots).rate() - sharedLoss;
  }
}
