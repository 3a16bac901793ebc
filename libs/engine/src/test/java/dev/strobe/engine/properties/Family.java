package dev.strobe.engine.properties;

import dev.strobe.engine.properties.communities.Community;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.solved.Bifurcations;
import dev.strobe.engine.properties.solved.Combinations;
import dev.strobe.engine.properties.solved.Cycles;
import dev.strobe.engine.properties.solved.DelayedSeries;
import dev.strobe.engine.properties.solved.Epidemics;
import dev.strobe.engine.properties.solved.Exponents;
import dev.strobe.engine.properties.solved.Individuals;
import dev.strobe.engine.properties.solved.Intensities;
import dev.strobe.engine.properties.solved.LinkedPests;
import dev.strobe.engine.properties.solved.LonePests;
import dev.strobe.engine.properties.solved.Rivals;
import dev.strobe.engine.properties.solved.SharesNearOne;
import dev.strobe.engine.properties.solved.SquareRoots;
import dev.strobe.engine.properties.solved.VaryingDelays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The kinds of generated model. They take turns, so that a few seeds in a row meet them all. Seeds
 * from 0 upwards try the analyses of the long run, and negative seeds try the solver. Either round
 * can thus grow without changing the models of the other.
 */
enum Family {
  COMMUNITIES(5, Community::rewritten),
  COMMUNITIES_PLUS_0(2, Community::withNothingAdded),
  SEASONS(1, LonePests::underSeasons),
  SLOW_RESIDENTS(2, LonePests::amongSlowResidents),
  CHANCE(1, LonePests::underChance),
  STIFFNESS(1, LonePests::withFastProcesses),
  SET_PARAMETERS(1, LonePests::withSetParameters),
  PATCHES(1, LinkedPests::inPatches),
  STAGES(1, LinkedPests::inStages),
  EPIDEMICS(1, Epidemics::draw),
  BIFURCATIONS(1, Bifurcations::draw),
  EXPONENTS(1, Exponents::draw),
  CYCLES(1, Cycles::draw),
  RIVALS(1, Rivals::draw),

  PATHS(Combinations.PATHS, Combinations::path),
  MEANS(Combinations.MEANS, Combinations::mildMeans),
  VARYING_DELAYS(VaryingDelays.COUNT, VaryingDelays::draw),
  DELAYED_SERIES(2, DelayedSeries::draw),
  INDIVIDUALS(Individuals.COUNT, Individuals::draw),
  INTENSITIES(Intensities.COUNT, Intensities::draw),
  NEAR_ONE(5, SharesNearOne::draw),

  // A model of these takes seconds, so they come after the 40 seeds of the default run.
  SQUARE_ROOTS(1, SquareRoots::draw),
  STIFF_MEANS(2, Combinations::stiffMeans),
  MIXED_GROWTH(1, LonePests::underDelayAndChance);

  /** Draws a model, given which of its family's turns it is. */
  private interface Generator {
    List<Question> draw(int turn, SplittableRandom random);
  }

  private static final List<Family> UPWARDS = turns(EnumSet.range(COMMUNITIES, RIVALS));
  private static final List<Family> DOWNWARDS = turns(EnumSet.range(PATHS, MIXED_GROWTH));

  private final int turns;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  private final Generator generator;

  Family(int turns, Generator generator) {
    this.turns = turns;
    this.generator = generator;
  }

  Family(int turns, Function<SplittableRandom, List<Question>> generator) {
    this(turns, (turn, random) -> generator.apply(random));
  }

  static Family of(long seed) {
    return round(seed).get(place(seed));
  }

  boolean hasNegativeSeeds() {
    return DOWNWARDS.contains(this);
  }

  List<Question> questions(long seed) {
    int turn = place(seed) - round(seed).indexOf(this);
    return generator.draw(turn, new SplittableRandom(seed));
  }

  private static int place(long seed) {
    return Math.floorMod(seed < 0 ? -1 - seed : seed, round(seed).size());
  }

  private static List<Family> round(long seed) {
    return seed < 0 ? DOWNWARDS : UPWARDS;
  }

  private static List<Family> turns(Set<Family> families) {
    return families.stream().flatMap(one -> Stream.generate(() -> one).limit(one.turns)).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
