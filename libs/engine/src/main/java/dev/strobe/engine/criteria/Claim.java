package dev.strobe.engine.criteria;

import java.util.List;

/**
 * What a criterion asserts where it holds.
 *
 * @param extinct the species that die out from any start
 * @param persistent the species that stay away from 0, from any positive start
 */
public record Claim(Kind kind, List<String> extinct, List<String> persistent) {
  /** The kinds of claim, each with its word in files. */
  public enum Kind {
    /** The pest-free orbit is locally stable. Both lists are empty. */
    LOCAL_ERADICATION("eradication-local"),
    /** The pests die out from any start. They are listed as extinct. */
    GLOBAL_ERADICATION("eradication-global"),
    /** Every species persists. All are listed as persistent. */
    PERMANENCE("permanence"),
    /** The lists say it all. */
    FATES("fates"),
    /** Nothing that the dynamics could refute, as with a necessary condition. */
    NOTHING("nothing");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }
}
