package dev.strobe.engine.properties.inquiry;

/** An addition that changes no motion, but makes a model one with delays or with chance. */
public enum Nothing {
  DELAY("a delay of 0"),
  NOISE("noise of 0"),
  PULSE("a random pulse that changes nothing");

  /** The parameter, with the value 0, that is the delay, the noise's strength or the kill. */
  public static final String PARAMETER = "nil";

  private final String words;

  Nothing(String words) {
    this.words = words;
  }

  /** Whether the analyses of orbits refuse a model with this addition. */
  public boolean isChance() {
    return this != DELAY;
  }

  /** A formula whose last reading of a species, if it has one, is delayed by 0. */
  public static String delayed(String formula, String species) {
    return formula.replaceFirst("(.*\\b" + species + "\\b)", "$1(t - " + PARAMETER + ")");
  }

  @Override
  public String toString() {
    return words;
  }
}
