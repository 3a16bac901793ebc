package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a sweep's table, each of whose columns sets a parameter or a start, or is a label. */
final class SweepTable {
  private final Field sweep;
  private final Table table;
  private final Declarations names;
  private final List<String> known;

  /**
   * Whether only a whole header names a quantity. So it is in a stored sweep without {@code
   * columns}, whose results have "T (°C)" as a label if an earlier release computed them.
   */
  private final boolean byHeaders;

  SweepTable(Field sweep, Declarations names) {
    byHeaders =
        !sweep.has("columns")
            && (sweep.faults().isOfStored()
                || !SweepReader.tableKeys(sweep, names).contains("columns"));
    this.sweep = sweep;
    this.names = names;
    table = Table.read(sweep, "table");
    known = new ArrayList<>(names.parameters.keySet());
    known.addAll(names.startNames());
  }

  /**
   * Null if it sets nothing. {@code claim} hears each name that it sets, and adds it to the set.
   */
  @Nullable Axis axis(BiConsumer<String, Field> claim, Set<String> swept) {
    List<Axis.Column> columns = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    int before = sweep.faults().count();
    for (String column : table.names()) {
      String name = quantity(column);
      if (name == null) {
        labels.add(column);
      } else {
        claim.accept(name, table.header(column));
        double[] values = table.numbers(column, names.dates);
        if (values.length > 0) {
          columns.add(SweepReader.column(name, values, table.cells(column), names));
        }
      }
    }
    known.removeAll(swept);
    String slips = warnOfSlips(labels);
    if (columns.isEmpty() && !labels.isEmpty() && sweep.faults().count() == before) {
      sweep
          .get("table")
          .fault(
              "no column holds numbers for a parameter or a start. Its headers are %s.%s"
                  .formatted(Spelling.listed(table.headers()), slips));
    }
    return columns.isEmpty()
        ? null
        : new Axis(table.rows(), columns, true, Labels.of(table, labels));
  }

  /** What a column sets; null for a label. */
  private @Nullable String quantity(String column) {
    for (String spelling : byHeaders ? List.of(table.written(column)) : table.spellings(column)) {
      List<String> alike =
          known.contains(spelling)
              ? List.of(spelling)
              : known.stream().filter(spelling::equalsIgnoreCase).toList();
      if (alike.size() > 1) {
        String message = "it could be %s. Use the model's own case.";
        table.header(column).doubt(message.formatted(String.join(" or ", alike)));
        return null;
      }
      if (alike.size() == 1 || (names.mayRead(spelling) && table.holdsNumbers(column))) {
        // Of two columns that would get this name, the one that is not meant is a label.
        boolean meant = column.equals(table.match(spelling));
        return !meant ? null : alike.isEmpty() ? spelling : alike.get(0);
      }
    }
    return null;
  }

  /** Returns the last suggestion. */
  private String warnOfSlips(List<String> labels) {
    String slips = "";
    for (String label : labels) {
      String header = table.written(label);
      String meant = Labels.nearlySpelt(header, known);
      if (sweep.get("columns").has(label) && table.holdsNumbers(label)) {
        sweep.get("columns").get(label).unknown(label, "a parameter or a start", known);
      } else if (meant != null && table.holdsNumbers(label)) {
        slips = " Did you mean " + meant + "?";
        String warning = "%s is no parameter, so it is only a label. If you mean %s, rename it.";
        table.header(label).warn(warning.formatted(header, meant));
      }
    }
    return slips;
  }
}
