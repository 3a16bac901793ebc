package dev.strobe.engine.model;

import dev.strobe.engine.expression.Expr;
import java.util.List;
import java.util.Map;

/**
 * A jump of the state.
 *
 * @param set the new value of each species that changes, in terms of the state before the pulse
 */
public record Pulse(String name, Timing timing, Map<String, Expr> set) {

  /** When a pulse fires. */
  public sealed interface Timing {}

  /** At a phase in [0, 1], an expression in the parameters, of every so-manyth period. */
  public record Phase(Expr phase, int every) implements Timing {}

  /**
   * At listed times, expressions in the parameters, in any order.
   *
   * @param amounts further symbols that {@code set} may read, each with one value per time
   */
  public record Times(List<Expr> times, Map<String, List<Double>> amounts) implements Timing {}

  /** Whenever {@code excess >= 0}, or {@code excess > 0} if strict, turns true. */
  public record When(Expr excess, boolean strict) implements Timing {}
}
