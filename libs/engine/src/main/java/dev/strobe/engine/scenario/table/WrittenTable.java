package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The two forms of a table in a scenario: CSV text, and a map of lists. */
final class WrittenTable {
  /** Stands for a file whose faults have been recorded. No document holds a line below 0. */
  static final Node REFUSED = new Node.Mapping(-1, Map.of());

  private WrittenTable() {}

  /** None, with a fault, if the field holds no table. */
  static List<TableColumn> columns(Field field, MissingCells missing) {
    if (field.node().equals(REFUSED)) {
      return List.of();
    }
    int before = field.faults().count();
    List<TableColumn> columns = List.of();
    if (isFileName(field)) {
      field.fault(
          "it names a file, which only the strobe command opens. Put the CSV text here, after"
              + " 'table: |', or write columns as in {name: [1, 2, 3]}.");
    } else if (field.node() instanceof Node.Scalar csv) {
      columns = CsvTable.columns(csv, field, missing);
    } else {
      columns = lists(field, missing);
    }
    if (field.faults().count() == before && (columns.isEmpty() || columns.get(0).size() == 0)) {
      field.fault("the table has no rows. Give it a header and at least one row.");
    }
    return field.faults().count() > before ? List.of() : columns;
  }

  static boolean isFileName(Field field) {
    return field.node() instanceof Node.Scalar scalar && !scalar.text().strip().contains("\n");
  }

  static boolean isTooLarge(long rows, long columns) {
    return rows > ScenarioLimits.TABLE_ROWS || rows * columns > ScenarioLimits.TABLE_CELLS;
  }

  private static List<TableColumn> lists(Field field, MissingCells missing) {
    List<TableColumn> columns = new ArrayList<>();
    for (Map.Entry<String, Field> entry : field.entries().entrySet()) {
      Field list = entry.getValue();
      List<Node> cells = list.items().stream().map(Field::node).toList();
      int[] indices = IntStream.range(0, cells.size()).toArray();
      TableColumn.Source source = new TableColumn.Source("", DecimalMarks.ofLists(), missing);
      columns.add(new TableColumn(entry.getKey(), list, cells, indices, source));
      int rows = columns.get(0).size();
      if (cells.size() != rows) {
        list.fault("it has " + cells.size() + " values, but the first column has " + rows + ".");
      }
    }
    if (!columns.isEmpty() && isTooLarge(columns.get(0).size(), columns.size())) {
      field.fault(Document.TABLE_TOO_LARGE);
    }
    return columns;
  }
}
