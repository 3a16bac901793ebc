package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One smooth piece of a model, compiled when first needed: its free motion, or its sliding along
 * some surfaces. All regimes of a model keep a solution's state in the same rows.
 */
public final class Regime {
  /** How many solutions step side by side. */
  public static final int LANES = 32;

  /** The operations that the JIT compiles within a second or two. */
  private static final long QUICKLY_COMPILED = 2000;

  /** The operations in the slopes, each counted once however often a step evaluates it. */
  public final long size;

  /** Steps between a solution's regular checks. */
  public final int checkInterval;

  /** Operations done one solution at a time that could have been done with vectors. */
  public final AtomicLong work = new AtomicLong();

  /** How often vectors of its solutions have stepped. */
  public final AtomicLong vectorSteps = new AtomicLong();

  private final int supplied;
  private final Lazy<CompiledStepper> narrow;
  private final Lazy<CompiledStepper> wide;

  private final Scheme.Plan plan;

  Regime(RegimeEquations equations, Scheme.Plan plan, int checkInterval) {
    this.checkInterval = checkInterval;
    this.plan = plan;
    supplied = equations.system.extended.supplied.size();
    narrow = new Lazy<>(() -> new CompiledStepper(equations, plan, 1));
    wide = new Lazy<>(() -> new CompiledStepper(equations, plan, LANES));
    size = (long) equations.slopes.state.operations() + equations.slopes.column.operations();
  }

  /** About how many arithmetic operations one step of one solution takes. */
  public long cost() {
    return plan.cost();
  }

  /** How many times as long as a small model's code its own takes to become fast; at least 1. */
  public long warmUp() {
    return Math.max(1, size / QUICKLY_COMPILED);
  }

  /** The same for its vector code, in which each supplied variable takes kernels of its own. */
  public long vectorWarmUp() {
    return Math.max(warmUp(), supplied);
  }

  public CompiledStepper narrow() {
    return narrow.get();
  }

  public CompiledStepper wide() {
    return wide.get();
  }
}
