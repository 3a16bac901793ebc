package dev.strobe.engine.dynamics;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/**
 * A way of checking a claim that shares no assumption with the method that made it. Each uses the
 * equations and pulses as written, with no derivative. Where a check disagrees with the first
 * answer, the result is the check's, or is left open with the reason. Results name the checks that
 * they went through.
 */
public enum SecondOpinion {
  /** The formulas are smooth where they are linearised. */
  FORMULAS("that the formulas are smooth where species are rare"),
  /** Growth of rare species from tiny positive densities. */
  INOCULA("the growth of rare species, by runs from tiny numbers of them"),
  /** A plain run from the start comes near the orbit that Newton's method has found. */
  APPROACH("that a plain run from the start approaches the orbit"),
  /** Growth or decay of a small finite difference between two runs. */
  PERTURBATION("the stability of the motion, by a second run from a nearby start"),
  /** The run itself comes back, and its miss does not grow from turn to turn. */
  RETURN("that the run itself repeats, turn after turn"),
  /** A long run on one attractor stays away from the others. */
  SEPARATION("that a long run on one attractor never enters another"),
  /** Runs from inocula, with the births divided by R0, neither grow nor decline. */
  REPLACEMENT("that a few pests just replace themselves in runs with their births divided by R0"),
  /** Some runs are made again at a hundredth of the tolerance. */
  TOLERANCE("that the outcome stays the same when the equations are solved more finely"),

  /** Runs on the same Brownian paths with a longer time step. */
  STEP("the time step of the noise, by runs on the same random paths with a longer one"),

  /** A plain run from a start of which something is claimed. */
  RUN("the claim, by a plain run of the equations"),
  /** Each unknown is moved alone, by large and small steps, and nothing does better. */
  NEIGHBOURS("that no single value, moved up or down, does better"),
  /** The slopes of a fitted curve agree with differences of plain runs. */
  DIFFERENCES("the slopes behind the standard errors, by plain runs at nearby values");

  private final String clause;

  SecondOpinion(String clause) {

    this.clause = clause;
  }

  /** Its name in results. */
  @JsonValue
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What it checks and how, to follow "Checked:" in a verdict. */
  public String clause() {
    return clause;
  }

  /** The checks of both, each once and in their order here. */
  public static List<SecondOpinion> union(
      Collection<SecondOpinion> some, Collection<SecondOpinion> others) {
    EnumSet<SecondOpinion> all = EnumSet.noneOf(SecondOpinion.class);
    all.addAll(some);
    all.addAll(others);
    return List.copyOf(all);
  }
}
