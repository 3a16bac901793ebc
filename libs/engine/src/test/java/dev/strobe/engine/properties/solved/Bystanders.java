package dev.strobe.engine.properties.solved;

/** Species that change no answer, but make the solver take another scheme or a further input. */
final class Bystanders {
  private Bystanders() {}

  /** Now and then adds each of a fast follower of a species, a noisy one and a delayed one. */
  static void perhaps(Sketch sketch, String followed, double until) {
    if (sketch.dice.gets("fast bystander", 0.25)) {
      sketch.let("haste", sketch.dice.overDecades(1e5, 1e8) / until);
      sketch.species("shadow", "haste*(1 + " + followed + " - shadow)", 1);
    }
    if (sketch.dice.gets("noisy bystander", 0.2)) {
      sketch.let("gust", 0.3 / Math.sqrt(until));
      sketch.species("leaf", "0", 1);
      sketch.noise("leaf", "wind", "gust*leaf");
    }
    if (sketch.dice.gets("delayed bystander", 0.2)) {
      sketch.let("wait", until * sketch.dice.between(0.1, 0.6));
      sketch.species("echo", "(" + followed + "(t - wait) - echo)/wait", 1);
    }
  }
}
