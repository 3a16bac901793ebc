package dev.strobe.engine.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of a table.
 *
 * @param path where it stands in the scenario, such as {@code model.series.table}
 * @param rows how many are read
 * @param span null for a table without times
 */
public record TableSummary(String path, List<Heading> columns, int rows, @Nullable Span span) {
  /** A column's name, and its header as written. Each column that gives the time is called t. */
  public record Heading(String name, String header) {}

  /** The first and the last time, and the two in words, with their dates if there is a start. */
  public record Span(double from, double to, String words) {}
}
