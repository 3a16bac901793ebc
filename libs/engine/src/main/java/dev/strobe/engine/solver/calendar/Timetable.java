package dev.strobe.engine.solver.calendar;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's period, phases and listed times, as functions of a point's parameters. */
public final class Timetable {
  /** The listed times of one pulse, rising, and the entry of its table that each comes from. */
  record Dates(int pulse, double[] times, int[] entries) {}

  /** How many numbers {@link #evaluate} gives for each pulse that has a calendar of its own. */
  private static final int PARTS = 5;

  /** The pulses that fire at a phase of the model's period, from the start and for ever. */
  final int[] phased;

  /** The series whose corners the steps must meet. */
  final List<TimeSeries> series;

  private final int[] recurring;
  private final int firstTime;
  private final Model model;
  private final Formulas formulas;
  private final Dates @Nullable [] fixedDates;

  public Timetable(Model model, List<TimeSeries> series) {
    this.model = model;
    this.series = series;
    phased = withPhase(false);
    recurring = withPhase(true);
    Expr never = Expr.number(Double.POSITIVE_INFINITY);
    List<Expr> outputs = new ArrayList<>();
    outputs.add(Objects.requireNonNullElse(model.period(), never));
    Arrays.stream(phased).forEach(p -> outputs.add(phase(p).phase()));
    Arrays.stream(phased).forEach(p -> outputs.add(phase(p).every()));
    for (int p : recurring) {
      Pulse.Phase own = phase(p);
      Expr until = Objects.requireNonNullElse(own.until(), never);
      outputs.addAll(List.of(own.periodIn(model), own.phase(), own.every(), own.from(), until));
    }
    firstTime = outputs.size();
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.Times listed) {
        listed.times().stream().filter(time -> !time.isNumber()).forEach(outputs::add);
      }
    }
    formulas = Formulas.of(model.parameters(), outputs);
    fixedDates = outputs.size() == firstTime ? sorted(new double[0]) : null;
  }

  private int[] withPhase(boolean ownCalendar) {
    return IntStream.range(0, model.pulses().size())
        .filter(p -> model.pulses().get(p).timing() instanceof Pulse.Phase)
        .filter(p -> phase(p).hasOwnCalendar() == ownCalendar)
        .toArray();
  }

  private Pulse.Phase phase(int pulse) {
    return (Pulse.Phase) model.pulses().get(pulse).timing();
  }

  /**
   * The period, infinite if there is none; each phase; each every; the pulses' own calendars; and
   * the times that are no plain numbers.
   */
  public double[] evaluate(double[] parameters) {
    return formulas.evaluate(parameters);
  }

  /** For each of the phased pulses, in every how-manyth period it fires. */
  int[] every(double[] evaluated) {
    int[] every = new int[phased.length];
    Arrays.setAll(every, k -> (int) Math.round(evaluated[1 + phased.length + k]));
    return every;
  }

  RecurringPulse[] recurring(double[] evaluated) {
    RecurringPulse[] all = new RecurringPulse[recurring.length];
    for (int k = 0; k < all.length; k++) {
      int first = 1 + 2 * phased.length + PARTS * k;
      double[] parts = Arrays.copyOfRange(evaluated, first, first + PARTS);
      all[k] = new RecurringPulse(recurring[k], parts, evaluated[0]);
    }
    return all;
  }

  Dates[] dates(double[] evaluated) {
    return fixedDates != null ? fixedDates : sorted(evaluated);
  }

  private Dates[] sorted(double[] evaluated) {
    List<Dates> all = new ArrayList<>();
    int next = firstTime;
    for (int p = 0; p < model.pulses().size(); p++) {
      if (model.pulses().get(p).timing() instanceof Pulse.Times listed) {
        double[] times = new double[listed.times().size()];
        for (int k = 0; k < times.length; k++) {
          Expr time = listed.times().get(k);
          times[k] = time.isNumber() ? time.value() : evaluated[next++];
        }
        int[] entries =
            IntStream.range(0, times.length)
                .filter(k -> times[k] >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> times[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        all.add(new Dates(p, Arrays.stream(entries).mapToDouble(k -> times[k]).toArray(), entries));
      }
    }
    return all.toArray(Dates[]::new);
  }
}
