package dev.strobe.engine.properties.solved;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The random choices that make a model, and the traits that they have given it. */
final class Dice {
  private final SplittableRandom random;
  private final List<String> traits = new ArrayList<>();

  Dice(SplittableRandom random) {
    this.random = random;
  }

  double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  /** A number whose logarithm is spread evenly. */
  double overDecades(double low, double high) {
    return Math.exp(between(Math.log(low), Math.log(high)));
  }

  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T among(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Whether the model gets a trait, which is then noted. */
  boolean gets(String trait, double probability) {
    return chance(probability) && traits.add(trait);
  }

  void note(String trait) {
    traits.add(trait);
  }

  List<String> traits() {
    return List.copyOf(traits);
  }
}
