package dev.strobe.engine.scenario.read;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.MeasuredSeries;
import dev.strobe.engine.scenario.sweep.PointCount;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code run}, and weighs the work and the output that it asks for. */
final class RunReader {
  private static final double STANDARD_TOLERANCE = 1e-9;
  private static final long STANDARD_STEPS = 1_000_000;
  private static final Interval TOLERANCES = new Interval(1e-14, true, 1e-3, true);

  /** A number and its comma, at full precision. */
  private static final int NUMBER_BYTES = 20;

  private final Field field;
  private final Model model;
  private final Dates dates;
  private final DoubleSummaryStatistics period;

  /** Takes the extremes of the period over the sweep; none if it is absent or faulty. */
  RunReader(Field field, Model model, DoubleSummaryStatistics period, Dates dates) {
    this.dates = dates;
    this.field = field;
    this.model = model;
    this.period = period;
    field.allow("periods", "until", "discard", "tolerance", "samples", "steps", "seed");
  }

  double tolerance() {
    double tolerance = field.get("tolerance").number(STANDARD_TOLERANCE);
    if (!TOLERANCES.contains(tolerance)) {
      field.get("tolerance").fault("it is a relative error between the limits 1e-14 and 1e-3.");
      return STANDARD_TOLERANCE;
    }
    return tolerance;
  }

  long steps() {
    return field.get("steps").whole(10, ScenarioLimits.STEPS, STANDARD_STEPS);
  }

  /** Null when nothing is to be simulated. A faulty run is replaced by a long one. */
  @Nullable Run read() {
    int before = field.faults().count();
    boolean periodic = model.period() != null;
    if (!field.has("periods") && !field.has("until")) {
      if (!field.has("discard") && !field.has("samples")) {
        return null;
      }
      field.fault("say how long to run, with " + (periodic ? "periods or until." : "until."));
    } else if (field.has("periods") && field.has("until")) {
      field.fault("give periods or until, not both.");
    } else if (field.has("periods") && !periodic) {
      field.get("periods").fault("the model has no period. Give it one, or write until.");
    }
    Long periods =
        field.has("periods") ? field.get("periods").whole(1, ScenarioLimits.PERIODS) : null;
    Double until = field.has("until") ? until(dates.inDays(field.get("until"))) : null;
    Field discard = dates.inDays(field.get("discard"));
    if (periodic && !discard.node().equals(field.get("discard").node())) {
      discard.fault("in a model with a period it counts periods, so it cannot be a date.");
      discard = discard.holding("0");
    }
    double discarded =
        periodic ? (double) discard.whole(0, ScenarioLimits.PERIODS, 0) : discard.number(0);
    int samples = (int) field.get("samples").whole(0, ScenarioLimits.SAMPLES, 0);
    double length = periods != null ? periods : until != null ? until : Double.NaN;
    if (periods == null && periodic) {
      length = period.getCount() == 0 ? Double.NaN : length / period.getMax();
    }
    if (discarded < 0) {
      discard.fault("it cannot be negative.");
    } else if (discarded >= length) {
      discard.fault(
          "it drops %s of the run's %s %s, so nothing is kept. Discard less, or run longer."
              .formatted(
                  Numbers.exact(discarded),
                  Numbers.exact(length),
                  periodic ? "periods" : "units of time"));
    }
    if (field.faults().count() > before) {
      return periodic ? new Run(10_000L, null, 5_000, 0) : new Run(null, 10_000.0, 5_000, 0);
    }
    return new Run(periods, until, discarded, samples);
  }

  private @Nullable Double until(Field until) {
    Double end = until.number();
    if (end == null) {
      return null;
    }
    if (end <= 0) {
      until.fault("the run starts at 0, so its end must be positive.");
      return null;
    }
    if (model.period() == null && end > ScenarioLimits.TIME) {
      until.fault(
          "it is above the limit of " + Numbers.count(ScenarioLimits.TIME) + ". Change the unit.");
    } else if (period.getCount() > 0 && end / period.getMin() > (double) ScenarioLimits.PERIODS) {
      until.fault(
          "it spans more periods than the limit of "
              + Numbers.count((double) ScenarioLimits.PERIODS)
              + ".");
    }
    return end;
  }

  /** The periods of the longest point; 1 where there is no period. */
  private double periods(Run run) {
    Long periods = run.periods();
    Double until = run.until();
    if (periods != null) {
      return (double) periods;
    }
    return until == null || period.getCount() == 0 ? 1 : Math.ceil(until / period.getMin());
  }

  void checkWork(Run run, long points) {
    double work = periods(run) * (double) points;
    if (work > (double) ScenarioLimits.work()) {
      field.fault(
          "%s periods over all points are above the limit of %s. Use fewer points or periods."
              .formatted(Numbers.count(work), Numbers.count((double) ScenarioLimits.work())));
    }
  }

  /** Refuses a measured series that does not cover the run. */
  void checkSeries(Run run, Declarations names, Sweep sweep) {
    Set<String> refused = new HashSet<>();
    for (Map.Entry<String, MeasuredSeries> each : names.series.entrySet()) {
      Field place = each.getValue().field();
      Optional<String> gap = gap(each.getValue().values(), run, sweep);
      if (gap.isPresent() && refused.add(place.path())) {
        String message = "the series %s %s. Add rows, fit the run to it, or give it a repeat.";
        place.fault(message.formatted(each.getKey(), gap.get()));
      }
    }
  }

  private Optional<String> gap(TimeSeries series, Run run, Sweep sweep) {
    if (series.start() > 0) {
      return Optional.of("begins at t = " + dates.shown(series.start()) + ", after the run does");
    }
    double last = series.end() * (1 + 0x1p-50);
    return PointCount.of(sweep, model.parameters(), List.of(run.end(model)), end -> end[0] > last)
        .map(
            late ->
                "ends at t = %s, but the run goes on to %s%s"
                    .formatted(
                        dates.shown(series.end()), dates.shown(late.example()[0]), late.where()));
  }

  /** About how often a pulse fires in so many kept periods, or in a run that has no periods. */
  private double firings(Run run, Pulse.Phase phase, double kept, double[] parameters) {
    Expr own = phase.period();
    Expr length =
        Objects.requireNonNullElse(
            model.period(), Expr.number(Objects.requireNonNullElse(run.until(), 1.0)));
    Expr each = (own == null ? Expr.ONE : length.over(own)).over(phase.every());
    double rate =
        each.isNumber()
            ? each.value()
            : Formulas.of(model.parameters(), List.of(each)).evaluate(parameters)[0];
    return Double.isFinite(rate) ? kept * rate : kept;
  }

  /** Estimates the bytes of results and trajectories, and refuses too many. */
  long outputBytes(@Nullable Run run, Sweep sweep, Collection<String> analyses, int outputs) {
    int columns = model.species().size() + outputs;
    int state = (NUMBER_BYTES + 6) * columns;
    double bytes =
        50 + (NUMBER_BYTES + 8) * sweep.names().size() + (run == null ? 0 : 70 + 2 * state);
    bytes += 30 * sweep.labelNames().size();
    for (String analysis : analyses) {
      bytes +=
          switch (analysis) {
            case "attractor" -> 150 + 28 * state;
            // Mostly draws, curves and bands.
            case "fit" -> 100_000;
            default -> 250 + 6 * state;
          };
    }
    if (run != null && run.samples() > 0) {
      double kept = model.period() == null ? 1 : Math.max(1, periods(run) - run.discard());
      double rows = 1 + kept * run.samples();
      for (Pulse pulse : model.pulses()) {
        if (pulse.timing() instanceof Pulse.Phase phase) {
          rows += 2 * firings(run, phase, kept, sweep.parameters(0));
        } else if (pulse.timing() instanceof Pulse.Times times) {
          rows += 2 * times.times().size();
        }
      }
      bytes += rows * (24 + NUMBER_BYTES * columns);
    }
    bytes *= (double) sweep.points();
    if (bytes > (double) ScenarioLimits.output()) {
      (field.has("samples") ? field.get("samples") : field)
          .fault(
              "about %s bytes of output are above the limit of %s. Ask for fewer points or samples."
                  .formatted(
                      Numbers.count(bytes), Numbers.count((double) ScenarioLimits.output())));
    }
    return (long) bytes;
  }
}
