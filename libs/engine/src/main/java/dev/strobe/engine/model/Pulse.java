package dev.strobe.engine.model;

import dev.strobe.engine.expression.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A jump of the state.
 *
 * @param set the new value of each species that changes, in terms of the state before the pulse
 * @param inspection what must hold on its date for it to count as a firing. The new values already
 *     leave the state as it is where this does not hold, so only counts and records need it
 */
public record Pulse(String name, Timing timing, Map<String, Expr> set, @Nullable When inspection) {
  public Pulse(String name, Timing timing, Map<String, Expr> set) {
    this(name, timing, set, null);
  }

  /** When a pulse fires. */
  public sealed interface Timing {}

  /**
   * At a phase in [0, 1] of every so-manyth period. All parts are expressions in the parameters.
   *
   * @param period its own, or null for the model's
   * @param from the earliest time at which it fires
   * @param until the latest, or null if it goes on for ever
   */
  public record Phase(
      Expr phase, Expr every, @Nullable Expr period, Expr from, @Nullable Expr until)
      implements Timing {
    /** In the model's periods, from the start and for ever. */
    public Phase(Expr phase, Expr every) {
      this(phase, every, null, Expr.ZERO, null);
    }

    /** Whether it has a period, a beginning or an end of its own. */
    public boolean hasOwnCalendar() {
      return period != null || !from.is(0) || until != null;
    }

    /** The period that it counts in. */
    public Expr periodIn(Model model) {
      return period != null ? period : Objects.requireNonNull(model.period());
    }
  }

  /**
   * At listed times, expressions in the parameters, in any order.
   *
   * @param amounts further symbols that {@code set} may read, each with one value per time
   */
  public record Times(List<Expr> times, Map<String, List<Double>> amounts) implements Timing {}

  /** Whenever {@code excess >= 0}, or {@code excess > 0} if strict, turns true. */
  public record When(Expr excess, boolean strict) implements Timing {}

  /** Whenever one of the solver's inputs says so. No written model has this. */
  public record Prompted() implements Timing {}

  /** The pulse with one rule applied to its new values, and one to its condition. */
  public Pulse rewritten(UnaryOperator<Expr> values, UnaryOperator<Expr> condition) {
    Map<String, Expr> changed = new LinkedHashMap<>(set);
    changed.replaceAll((species, value) -> values.apply(value));
    return new Pulse(
        name,
        timing instanceof When when
            ? new When(condition.apply(when.excess()), when.strict())
            : timing,
        changed,
        inspection == null
            ? null
            : new When(condition.apply(inspection.excess()), inspection.strict()));
  }

  /** Whether its calendar has a last date, so that it plays no part in the long run. */
  public boolean ends() {
    return timing instanceof Times || (timing instanceof Phase phase && phase.until() != null);
  }

  /** The pulse as it acts on some of the species. */
  public Pulse restrictedTo(List<String> species) {
    Map<String, Expr> kept = new LinkedHashMap<>(set);
    kept.keySet().retainAll(species);
    return new Pulse(name, timing, kept, kept.isEmpty() ? null : inspection);
  }

  /** A pulse that never fires. It keeps the place in the list by which states know the others. */
  public Pulse silenced() {
    return new Pulse(name, new Times(List.of(), Map.of()), Map.of());
  }
}
