package dev.strobe.engine.properties;

import dev.strobe.engine.properties.communities.Community;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.solved.Bifurcations;
import dev.strobe.engine.properties.solved.Cycles;
import dev.strobe.engine.properties.solved.Epidemics;
import dev.strobe.engine.properties.solved.Exponents;
import dev.strobe.engine.properties.solved.LinkedPests;
import dev.strobe.engine.properties.solved.LonePests;
import dev.strobe.engine.properties.solved.Rivals;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** The kinds of generated model. They take turns, so that a few seeds in a row meet them all. */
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
  RIVALS(1, Rivals::draw);

  private static final List<Family> TURNS =
      Arrays.stream(values()).flatMap(one -> Stream.generate(() -> one).limit(one.turns)).toList();

  private final int turns;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
  private final Function<SplittableRandom, List<Question>> generator;

  Family(int turns, Function<SplittableRandom, List<Question>> generator) {
    this.turns = turns;
    this.generator = generator;
  }

  static Family of(long seed) {
    return TURNS.get(Math.floorMod(seed, TURNS.size()));
  }

  List<Question> questions(long seed) {
    return generator.apply(new SplittableRandom(seed));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
