package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Warns of counts whose times may be meant otherwise than the run takes them. */
record CountTimes(List<Counts.Group> groups, Field table, Study study) {
  /** Counts that begin after so many times their span have most likely another zero of time. */
  private static final double LATE = 10;

  /** There must be a group. */
  void check() {
    checkBeginning();
    checkSeasons();
    if (study.dates().hasStart()) {
      checkDaysOfPulses();
    }
  }

  private static double first(Counts.Group group) {
    return group.cells().get(0).time();
  }

  private static double last(Counts.Group group) {
    return group.cells().get(group.cells().size() - 1).time();
  }

  private DoubleStream times() {
    return groups.stream().flatMap(group -> group.cells().stream()).mapToDouble(Cell::time);
  }

  private void checkBeginning() {
    DoubleSummaryStatistics span = times().summaryStatistics();
    if (span.getMax() > span.getMin() && span.getMin() > LATE * (span.getMax() - span.getMin())) {
      table.warn(
          "its counts begin at t = %s, but the run and its start are at t = 0, long before. %s"
              .formatted(
                  study.dates().shown(span.getMin()),
                  study.dates().hasStart()
                      ? "Move start to the day for which initial holds."
                      : "If these are calendar years, subtract the first year from them all."));
    }
  }

  /** Groups that follow each other are most likely seasons, each with its own beginning. */
  private void checkSeasons() {
    Counts.Group early = Collections.min(groups, Comparator.comparingDouble(CountTimes::last));
    Counts.Group late = Collections.max(groups, Comparator.comparingDouble(CountTimes::first));
    if (first(late) > last(early) && last(early) > first(early) && last(late) > first(late)) {
      table.warn(
          "the counts of %s begin at t = %s, after those of %s have ended, but each group's run begins at t = 0. For seasons, add a column of the days since each began, and name it as in columns: {t: HEADER}."
              .formatted(late.name(), study.dates().shown(first(late)), early.name()));
    }
  }

  /** A pulse that has only a date is at midnight, and so before a count that has a time of day. */
  private void checkDaysOfPulses() {
    Set<Double> days =
        times().filter(time -> time % 1 != 0).map(Math::floor).boxed().collect(Collectors.toSet());
    for (Pulse pulse : study.written().pulses()) {
      if (pulse.timing() instanceof Pulse.Times listed) {
        listed.times().stream()
            .filter(time -> time.isNumber() && days.contains(time.value()))
            .findFirst()
            .ifPresent(
                time ->
                    table.warn(
                        "the pulse %s is at the midnight of t = %s, so that day's counts, which have a time of day, come after it. If they were made before, give the pulse its time of day too."
                            .formatted(pulse.name(), study.dates().shown(time.value()))));
      }
    }
  }
}
