package dev.strobe.engine.dynamics;

/**
 * What the mathematics of the long run counts as small, near or the same, each with its reason. An
 * e-fold is a factor of e. How long runs are is in {@link Lengths}.
 *
 * @param solver the relative error that the solver allows in a step
 */
public record Tolerances(double solver) {
  /** A run has settled on an orbit once every species is this near: closer than a picture shows. */
  public static final double SETTLED = 1e-3;

  /** A run that comes this near to an attracting orbit is taken to be in its basin. */
  public static final double APPROACHED = 0.02;

  /** A run that misses its start by more than this is not worth closing. */
  public static final double NEAR_RETURN = 0.05;

  /** An orbit that lies further than this from its guess is another one than the run is near. */
  public static final double ELSEWHERE = 0.5;

  /** A species that swings by less than this share may be spiralling into an equilibrium. */
  public static final double STILL = 0.1;

  /** Newton's method squares the error, so a step this short leaves none that matters. */
  public static final double CLOSED = 1e-6;

  /** A weaker rate per trip may be that of a multiple root, which Newton's method only nears. */
  public static final double WEAK = 0.1;

  /** On a torus, means and deviations repeat to this share of the deviation. */
  public static final double STATIONARY = 5e-3;

  /**
   * In e-folds. Chaos must stretch a difference by more than shear or a transient plausibly does.
   */
  public static final double STRETCHED = 10;

  /**
   * In e-folds. Shear stretches a difference in proportion to time, which the window of an average
   * reads as 2.2 e-folds in the time observed, and as half that rate in its last quarter.
   */
  public static final double SHEARED = 3.5;

  /** In e-folds. Growth or decay like a power of time amounts to fewer in a run. */
  public static final double ALGEBRAIC = 8;

  /** A rate that changes by less than this share over a run is no power of time. */
  public static final double STEADY = 0.02;

  /** In e-folds. A species that has fallen so far, to a billionth, plays no part for now. */
  public static final double VANISHING = 20;

  /**
   * In e-folds below 1. At 1e-60 a species is rare in any unit, and its products are still doubles.
   */
  public static final double RARE = 138;

  /** In e-folds below 1. A species that becomes common from here has no bound to its growth. */
  public static final double RAREST = 1e7;

  /** In e-folds. The units of two species are taken to differ by no more. */
  public static final double UNITS_APART = 45;

  /** An average that is known to this share of itself is not worth a longer run. */
  public static final double PRECISE = 1e-3;

  /** The solver's tolerance for thresholds, branches, and runs whose differences are measured. */
  public static final double FINE = 1e-11;

  /** The same where such differences must give the five digits of a multiplier. */
  public static final double FINEST = 1e-13;

  /** The multipliers of nearby runs converge to about this, so a smaller logarithm has no sign. */
  public static final double CONVERGED = 1e-5;

  /** A run shows its attractor only once no more than this share of a fading term is left. */
  public static final double FADED = 1e-6;

  /**
   * On a branch, whose orbits are solved finely, a multiplier with a smaller logarithm is neutral.
   */
  public static final double ON_CIRCLE = 1e-9;

  /** Totals that differ by less than this share are the same, after the errors of a run. */
  public static final double SAME_TOTAL = 1e-7;

  /** The same with delays: a past is averaged no better. */
  public static final double SAME_DELAYED_TOTAL = 1e-4;

  /** How far an equilibrium may lie from where it was found, as a share of each species. */
  public static final double EQUILIBRIUM_BLUR = 3e-7;

  /** In e-folds. A run whose distance from an equilibrium grows by more has left it. */
  public static final double LEFT = 4;

  /** In e-folds. One whose distance shrinks by more is coming back. */
  public static final double RETURNING = 2;

  /**
   * An orbit of a successor map, which is solved finely, must come back to this share of its value.
   */
  public static final double COMES_BACK = 1e-8;

  /** The slope of that map is a difference quotient, so one this near to 1 has no side. */
  public static final double NEUTRAL_SLOPE = 1e-5;

  /**
   * Beside a flip, rounding alone makes orbits of order 2 whose values are nearer than this share.
   */
  public static final double LEAST_SPLIT = 3e-4;

  /** What the solver's errors can add up to in the logarithm of a growth over so many steps. */
  public double ofGrowth(double steps) {
    return Math.max(solver, 1e-15) * (steps + 10);
  }

  /**
   * A multiplier with a smaller logarithm cannot be told from 1: tangents are less exact than runs.
   */
  public double neutral() {
    return 100 * solver;
  }

  /** Values that differ by no more than this share may differ only by the errors of a long run. */
  public double noise() {
    return 1000 * solver;
  }

  /** A run this close to an orbit is on it, whether or not the orbit attracts. */
  public double upon() {
    return Math.max(CLOSED, 100 * solver);
  }

  /** The size of a disturbance: well above the solver's error, and otherwise small. */
  public double disturbance() {
    return Math.min(1e-2, Math.max(1e-6, noise()));
  }

  /** The error of a factor that is measured with it: the solver's, and that of not being linear. */
  public double ofDisturbance() {
    return 10 * solver / disturbance() + 100 * disturbance();
  }
}
