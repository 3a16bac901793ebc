package dev.strobe.engine.dynamics;

import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.numerics.Estimate;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * How long the runs are that ask about the long run. A method may take a small multiple of a length
 * from here, of its orbit or of the delay.
 *
 * <p>A first run follows the model's slowest time, and the fastest sets only the solver's step. A
 * run that shows no convergence is followed by a longer one, until a budget of steps is spent. Then
 * the answer is left open. Budgets count steps and not seconds, so that every machine stops alike.
 *
 * @param turn the sampling period or, where there is none, the time of a typical process
 * @param cycle the whole turns until the forcing repeats; one turn if it never does
 * @param season the longest rhythm of the forcing
 * @param beat if the forcing never repeats, the longer of its season and its slowest beat; else 0
 * @param delay the longest one
 * @param lull the longest mean wait for a pulse that comes at random times
 */
public record Lengths(
    double turn, double cycle, double season, double beat, double delay, double lull) {
  /** The fewest sampling periods from which a trend can be read. */
  public static final int FEWEST_PERIODS = 8;

  /** A period is first sought within so many cycles. A longer one must close by itself. */
  public static final int SHORT_PERIODS = 512;

  /** The trips round a closed orbit over which a disturbance checks its multipliers. */
  public static final int CHECK_TRIPS = 48;

  /** Runs that may pass between two attractors are followed for so many more kept times. */
  public static final int MOST_EXTENSIONS = 4;

  /** The runs of a model with chance. They come in mirrored pairs, and fill the solver's lanes. */
  public static final int PATHS = 32;

  /** A share of a length that falls on no round number and no symmetry: the golden section. */
  public static final double UNEVEN = 0.3819660112501051;

  /**
   * A weighted average over so many cycles of a rhythm is good to about a millionth of its swing.
   */
  private static final int RHYTHMS = 32;

  /** In e-folds. Two runs that part or meet by so many leave no doubt of it. */
  private static final double TWIN_FOLDS = 144;

  /** A beat of more seasons than this is too long to average over at each step of a search. */
  private static final int LONGEST_BEAT = 1024;

  /** In steps. A first round that nothing slow asks to be longer takes no more. */
  private static final double FIRST_STEPS = 1 << 12;

  /** In steps. An average is refined this long for its digits. */
  private static final long FOR_DIGITS = 1L << 16;

  /** In steps. One whose sign is open is refined this long. */
  private static final long FOR_SIGN = 1L << 20;

  /** In steps. No motion is followed longer, however slow it is. That takes some seconds. */
  private static final long MOST_STEPS = 1L << 23;

  /**
   * The paths of a model with chance run side by side, so together they may take so many times
   * more.
   */
  private static final int SIDE_BY_SIDE = 4;

  /** How long a run is followed that has not settled. */
  public enum Patience {
    NONE,
    /** For a run whose length the user has chosen: twelve times as long, or as the model needs. */
    USUAL,
    /** For a run of Strobe's own: as long as the budget lasts. */
    THOROUGH
  }

  /** What is wanted of a rate of growth. */
  public enum Effort {
    /** Only whether it refutes a rate that was found otherwise. */
    CHECK,
    SIGN,
    VALUE
  }

  /** Those of a model in its long run, given values of its species that are typical or 0. */
  public static Lengths of(Dynamics dynamics, double[] parameters, double[] values) {
    ForcingPeriod forcing = dynamics.forcing(parameters);
    TimeScales scales = TimeScales.of(dynamics);
    double period = forcing.samplingPeriod();
    double turn =
        Double.isFinite(period)
            ? period
            : scales.typical(
                parameters, dynamics.sizes(parameters, values), SpeciesSets.first(values.length));
    return new Lengths(
        turn,
        turn * Math.max(1, forcing.span()),
        forcing.season(),
        forcing.span() > 0 ? 0 : Math.max(forcing.season(), forcing.beat()),
        scales.longestDelay(parameters),
        scales.longestLull(parameters, values, Math.max(turn, forcing.season())));
  }

  public static Lengths of(Dynamics dynamics, Orbit stretch) {
    return of(dynamics, stretch.parameters(), stretch.start().values());
  }

  /**
   * A rest has no length of its own. That of slow residents is cut to one in which fast species
   * that are absent from it would stay rare.
   */
  public static double ofRest(Face face, Orbit rest) {
    double[] sizes = rest.start().values();
    Arrays.setAll(sizes, i -> sizes[i] == 0 ? FastMath.exp(-Tolerances.RARE) : sizes[i]);
    double turn = TimeScales.of(face.whole()).typical(rest.parameters(), sizes, face.absent());
    // Growth without bound, as under a square root, has no time that would do.
    return turn < 1e-15 * rest.duration() ? rest.duration() : Math.min(rest.duration(), 64 * turn);
  }

  /** The slowest time that the formulas show. How slowly the species relax only a run can. */
  public double slowest() {
    return Math.max(Math.max(turn, season), Math.max(delay, lull));
  }

  /** A time, rounded up to whole cycles. */
  public double whole(double time) {
    return covering(time, cycle);
  }

  /** A time, rounded up to a whole number of trips. */
  public static double covering(double time, double trip) {
    return Math.max(1, Math.ceil(time / trip - 1e-9)) * trip;
  }

  /** In which every pulse fires and every delay is felt, twice. */
  public double glance() {
    return whole(2 * Math.max(cycle, Math.max(season, delay)));
  }

  /** In which most runs reach an attracting orbit. */
  public double brief() {
    return whole(Math.max(64 * turn, 4 * Math.max(season, delay)));
  }

  /** In which chaos can be told from a torus, and both from most transients. */
  public double ample() {
    return whole(Math.max(2048 * turn, RHYTHMS * Math.max(season, delay)));
  }

  /** The fewest sampling periods in which a trend shows: several, and the slowest season twice. */
  public static long fewestPeriods(ForcingPeriod forcing) {
    return (long)
        Math.max(FEWEST_PERIODS, Math.ceil(2 * forcing.season() / forcing.samplingPeriod() - 1e-6));
  }

  /** How long a fading term is waited for, in a run that is asked for until some time. */
  public double fading(double until) {
    return Math.max(16 * until, 8192 * turn);
  }

  /** How long a date is waited for. */
  public double farthestDate(double until) {
    return 128 * fading(until);
  }

  /**
   * The stretch that follows one which has not settled; 0 if there is none.
   *
   * @param rounds how often the run has been continued
   * @param steps those of the last stretch
   * @param remaining about how long it needs to reach an orbit that it is nearing, or 0
   */
  public double onward(
      Patience patience, int rounds, double stretch, long steps, double remaining) {
    double needed = Math.max(512 * turn, 4 * RHYTHMS * Math.max(season, delay));
    double next =
        patience == Patience.THOROUGH ? whole(Math.max(3 * stretch, remaining)) : 3 * stretch;
    boolean worthIt =
        switch (patience) {
          case NONE -> false;
          case USUAL ->
              (rounds < 2 || stretch < needed) && remaining < Math.max(12 * stretch, needed);
          // Judging a stretch takes several runs of its length, unless it is known to be nearing an
          // orbit.
          case THOROUGH -> remaining > 0 || stretch < needed || 16 * steps <= MOST_STEPS;
        };
    return worthIt && (double) steps * next / stretch <= MOST_STEPS ? next : 0;
  }

  /**
   * The next leg of a run that should come near an orbit; 0 if it has had its time.
   *
   * @param relaxation the time in which the orbit draws a neighbour in by an e-fold
   */
  public static double approach(double trip, double relaxation, double elapsed, long steps) {
    double allowed = Math.max(256 * trip, 2 * Tolerances.VANISHING * relaxation);
    return elapsed < allowed && 2 * steps <= MOST_STEPS
        ? covering(Math.max(4 * trip, elapsed), trip)
        : 0;
  }

  /** In which runs beside an orbit show whether it attracts. */
  public double beside(double trip, double kept) {
    return covering(Math.max(kept / 2, 2 * RHYTHMS * Math.max(trip / 4, delay)), trip);
  }

  /**
   * In which two plain runs check the largest exponent of a stretch. Only weak chaos needs all of
   * it.
   */
  public double twins(double stretch, double exponent) {
    double share = exponent * stretch > Tolerances.SHEARED ? 1 : 0.25;
    double enough = Math.min(share * stretch, TWIN_FOLDS / Math.abs(exponent));
    return Math.min(stretch, Math.max(FEWEST_PERIODS * slowest(), enough));
  }

  /**
   * Whole trips round an orbit, in which even a species as slow as the run is long visibly moves.
   */
  public double leap(double trip, double kept) {
    return covering(Math.max(delay, kept / 64), trip);
  }

  /** For how many trips a run must repeat an orbit, so that all of its past does. */
  public long repetitions(double trip) {
    return Math.max(4, (long) Math.ceil(2 * delay / trip));
  }

  /** A motion that was seen to have settled on a stretch forgets its start within this time. */
  public static double memory(double stretch) {
    return stretch / 16;
  }

  /**
   * The first round in which rare species are followed on a closed orbit. Each later one is twice
   * as long.
   */
  public double firstTrips(double trip) {
    return delay > 0 ? covering(8 * Math.max(delay, trip), trip) : trip;
  }

  /**
   * The same on any other motion. An average along one run takes its error from eight parts of it.
   * The paths of a random model take theirs from each other, which shows no beat.
   *
   * @param memory the time in which the residents forget where they started
   * @param pace about how many steps a unit of time takes
   */
  public double firstRound(boolean random, double memory, double pace) {
    double rhythm = random ? 4 * beat : RHYTHMS * Math.max(cycle, beat > 0 ? season : 0);
    double slowest = Math.max(4 * Math.max(lull, memory), 8 * delay);
    return whole(Math.max(Math.max(rhythm, slowest), Math.min(256 * turn, FIRST_STEPS / pace)));
  }

  /** By how many times an average over some time understates its error, if a beat lasts longer. */
  public double blur(double time) {
    return 1 + beat * beat / (time * time);
  }

  /**
   * Whether rare species are followed for another round.
   *
   * @param rate the fastest of their rates so far
   * @param converged whether the last two rounds agree, and the residents have settled
   * @param steps of all rounds, with the next
   */
  public static boolean wantsRound(
      Effort effort, Estimate rate, boolean converged, boolean random, double steps) {
    boolean rough =
        effort == Effort.VALUE && rate.error() > Tolerances.PRECISE * Math.abs(rate.value());
    long budget = !converged ? MOST_STEPS : rate.sign() == 0 ? FOR_SIGN : rough ? FOR_DIGITS : 0;
    return steps <= (double) budget * (random ? SIDE_BY_SIDE : 1);
  }

  /** How many rounds there are at most, however short. */
  public static int mostRounds(Effort effort) {
    return effort == Effort.CHECK ? 4 : 1024;
  }

  /** Whether two rhythms drift apart so slowly that a search should step over this value. */
  public static boolean isNearlyLocked(ForcingPeriod forcing) {
    return forcing.beat() > LONGEST_BEAT * forcing.season();
  }

  /** How long a pulse's next firing is waited for at least, beside a run of the user's. */
  public double firing(double run) {
    return Math.max(run, 8192 * turn);
  }

  /**
   * The next run in which that firing is looked for; 0 if there is none.
   *
   * @param time of the run in which it has not come, or 0 before the first
   * @param onItsWay whether a species still moves towards it. Growth may never end, so this has a
   *     limit too
   */
  public double towardsFiring(double run, double time, boolean onItsWay) {
    double wait = firing(run);
    if (time < wait) {
      return Math.min(wait, 4 * (time > 0 ? time : turn));
    }
    return onItsWay && time < 1e7 * wait ? 4 * time : 0;
  }

  /**
   * In which runs beside an equilibrium leave it or come back, given the rate of its slowest mode.
   */
  public static double besideEquilibrium(double slowest) {
    return slowest > 0 ? 40 / slowest : 1;
  }

  /** How long fading terms are waited for where no run is made, so that any wait will do. */
  public static double withoutRun() {
    return 1e9;
  }

  /** The turns of a scenario that Strobe writes to show a counterexample. */
  public static long demonstration() {
    return 2000;
  }
}
