package dev.strobe.engine.solver.noise;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import java.util.Arrays;
import java.util.Objects;

/**
 * Tells the many random runs of one point apart, by three parameters after the model's own. Every
 * random number is a function of the seed, the run, a name and a counter, so neither a pause nor a
 * rejected step draws anything anew.
 */
public final class RandomRuns {
  private static final int PARAMETERS = 3;

  private final long seed;
  private final Slot run;
  private final Slot mirrored;

  /** How often the usual cell of the noise is halved. */
  final Slot halvings;

  /** For a model that has no further parameters yet. */
  public RandomRuns(ExtendedModel extended) {
    seed = chanceOf(extended).seed();
    run = extended.parameter("#run");
    halvings = extended.parameter("#halvings");
    mirrored = extended.parameter("#mirrored");
  }

  public static Chance chanceOf(ExtendedModel extended) {
    return Objects.requireNonNull(extended.model().chance());
  }

  /**
   * A point's parameters for one of its many runs. Without this a point has its run 0.
   *
   * @param halvings how often the usual step of the noise is halved; it may be -2 and more
   */
  public static double[] ofRun(Model skeleton, double[] parameters, long run, int halvings) {
    int own = skeleton.parameters().size();
    double[] all = Arrays.copyOf(parameters, own + PARAMETERS);
    all[own] = (double) run;
    all[own + 1] = halvings;
    return all;
  }

  /** The same run with each random number on the other side of its median (antithetic variates). */
  public static double[] mirrored(double[] ofRun) {
    double[] all = ofRun.clone();
    all[all.length - 1] = 1;
    return all;
  }

  /** The key of one of a run's streams. */
  public static long key(long seed, double run, long name) {
    return RandomNumbers.key(RandomNumbers.key(seed, (long) run), name);
  }

  /** The same for the run in a lane. */
  public long key(Column lane, long name) {
    return key(seed, run.get(lane), name);
  }

  public double uniform(Column lane, long key, long counter) {
    return draw(Draws.Standard.UNIFORM, lane, key, counter);
  }

  public double draw(Draws.Standard standard, Column lane, long key, long counter) {
    return RandomNumbers.draw(standard, key, counter, mirrored.get(lane) != 0);
  }

  /** In a program: -1 in a mirrored run, and otherwise 1. */
  Expr side(Layout layout) {
    return mirrored.read(layout).fma(Expr.number(-2), Expr.ONE);
  }

  /** In a program, a uniform number of the stream whose {@link RandomWords#key} a slot holds. */
  public Expr uniform(Layout layout, Slot key, Expr counter) {
    return RandomWords.uniform(RandomWords.word(key.read(layout), counter))
        .fma(side(layout), mirrored.read(layout));
  }
}
