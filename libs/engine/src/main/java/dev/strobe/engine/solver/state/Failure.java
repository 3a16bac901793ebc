package dev.strobe.engine.solver.state;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.solver.system.PreparedModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * Why a solution could not go on.
 *
 * @param reason a sentence for the user, which names the time
 */
public record Failure(double time, String reason) {
  public enum Cause {
    BUDGET,
    UNBOUNDED,
    UNDEFINED,
    SINGULAR,
    BAD_PULSE,
    PILE_UP,
    BAD_TANGENT,
    BAD_CALENDAR,
    AMBIGUOUS,
    NEGATIVE,
    /** Its culprit is 64 times the pulse, plus the species. */
    NEGATIVE_BY_PULSE,
    SERIES_ENDS,
    /** Its culprit is the number of an input's complaint. */
    INPUT
  }

  static Failure of(Cause cause, int culprit, double time, PreparedModel system) {
    List<String> species = system.model.species();
    String what =
        switch (cause) {
          case BUDGET ->
              "the limit of "
                  + system.accuracy.stepBudget()
                  + " steps was spent within "
                  + (system.model.period() == null ? "a hundredth of the run" : "one period")
                  + ": something oscillates very fast, or pulses "
                  + (system.hasSwitches() ? "or switches " : "")
                  + "are too frequent. Raise run.steps, or slow the fastest process";
          case AMBIGUOUS ->
              "the state is held at several thresholds at once whose effects do not add up, so"
                  + " Filippov's rule does not say how it moves on. Replace one of the jumps by a"
                  + " steep smooth function";
          case UNBOUNDED -> species.get(culprit) + " blows up: it grows without bound";
          case UNDEFINED ->
              "the equation of "
                  + species.get(culprit)
                  + " has no finite value. Look for a division by 0, or a root or logarithm of a"
                  + " negative number";
          case SINGULAR ->
              species.get(culprit)
                  + " changes faster than the shortest step can follow: its equation is singular here, or its rate is above about 1e15 a period";
          case BAD_PULSE ->
              "the pulse "
                  + system.model.pulses().get(culprit).name()
                  + " gives no finite value"
                  + (system.model.pulses().get(culprit).set().values().stream()
                          .anyMatch(value -> value.has(Draws::counts))
                      ? ". In binomial(n, p) and poisson(mean) nothing may be negative, and p is at most 1"
                      : "");
          case PILE_UP ->
              "firings of the pulse "
                  + system.model.pulses().get(culprit).name()
                  + " pile up at one instant. Let it move the state further from its condition";
          case NEGATIVE ->
              species.get(culprit)
                  + " turns negative, but the model is nonNegative. Let its losses vanish when it does";
          case NEGATIVE_BY_PULSE ->
              "the pulse %1$s makes %2$s negative, but the model is nonNegative. Its set gives the new value, not the change. To take no more than there is, write max(0, ...)"
                  .formatted(
                      system.model.pulses().get(culprit / Long.SIZE).name(),
                      species.get(culprit % Long.SIZE));
          case SERIES_ENDS ->
              "the run is set to go past the end of the series "
                  + system.series.name(culprit)
                  + ". Add rows, or give it a repeat";
          case BAD_CALENDAR ->
              "the period is not a positive number, or a phase lies outside [0, 1]";
          case INPUT -> system.extended.complaint(culprit);
          case BAD_TANGENT -> "the model, or a pulse's condition, has no finite derivative";
        };
    String when =
        new BigDecimal(time).round(new MathContext(9)).stripTrailingZeros().toPlainString();
    return new Failure(time, "At t = " + when + " " + what + ".");
  }
}
