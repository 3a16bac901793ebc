package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.table.CsvRows.Row;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the columns in CSV as spreadsheets and people write it, with a title above the header,
 * units below it, comments, and empty rows and columns. What could be read in two ways is refused.
 */
final class CsvTable {
  private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?");

  private final Node.Scalar text;
  private final Field field;
  private final List<Row> titles;
  private final Row header;
  private final List<Row> body;

  private CsvTable(Node.Scalar text, Field field, CsvRows csv) {
    this.text = text;
    this.field = field;
    titles = csv.rows().subList(0, csv.header());
    header = csv.rows().get(csv.header());
    body = csv.body().stream().filter(row -> !row.isComment()).toList();
  }

  /** Faults are recorded at the field. */
  static List<TableColumn> columns(Node.Scalar text, Field field, MissingCells missing) {
    CsvRows csv = CsvRows.of(Document.tidy(text.text()), field);
    if (csv == null) {
      return List.of();
    }
    CsvTable table = new CsvTable(text, field, csv);
    if (WrittenTable.isTooLarge(table.body.size(), table.header.cells().size())) {
      field.fault(Document.TABLE_TOO_LARGE);
      return List.of();
    }
    table.checkTitles();
    table.body.forEach(table::check);
    table.checkComments(csv.body());
    DecimalMarks marks =
        new DecimalMarks(
            () -> table.body.stream().flatMap(row -> row.cells().stream()),
            table.header.width() == 1 ? ',' : csv.delimiter());
    return table.columns(new TableColumn.Source("row ", marks, missing));
  }

  private void checkTitles() {
    for (Row row : titles) {
      if (row.filled() > 1 && row.cells().stream().allMatch(CsvRows::beginsAsNumber)) {
        fault(row, "stands above the header. The names come first.");
      }
    }
    Row above = titles.isEmpty() ? header : titles.get(titles.size() - 1);
    if (above.number() + 1 == header.number()
        && above.filled() > 1
        && (above.filled() == header.filled()
            || (above.filled() > header.filled() && above.holdsNames()))) {
      fault(header, "could be the header, and so could the row above. Keep one row of names.");
    }
  }

  /** One that has the cells of a row may be a row whose label is "# 1". */
  private void checkComments(List<Row> all) {
    List<Row> full =
        all.stream()
            .filter(row -> row.isComment() && row.width() == header.width())
            .filter(row -> row.cells().stream().anyMatch(CsvRows::beginsAsNumber))
            .toList();
    if (!full.isEmpty()) {
      place(full.get(0))
          .warn(
              "a # makes comments of %d of its rows, the first row %d, so they are left out. If it is part of a label, remove the space after it."
                  .formatted(full.size(), full.get(0).number()));
    }
  }

  private void check(Row row) {
    if (row.cells().size() > header.width()) {
      fault(row, "has more cells than the header. With decimal commas, separate by semicolons.");
      return;
    }
    String label = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (SUMMARY.matcher(label).matches() && !row.equals(body.get(0))) {
      String message =
          "row %d seems to sum up the others. Remove it, or label it otherwise than %s.";
      place(row).doubt(message.formatted(row.number(), label));
    }
    // R and pandas save the row numbers first, without a name. Remarks need none either.
    for (int column = 1; column < row.cells().size(); column++) {
      if (header.cell(column).isEmpty() && CsvRows.beginsAsNumber(row.cell(column))) {
        fault(header, "has no name for column " + (column + 1) + ". Name it, or remove it.");
      }
    }
  }

  private List<TableColumn> columns(TableColumn.Source source) {
    int[] numbers = body.stream().mapToInt(Row::number).toArray();
    List<TableColumn> columns = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      String name = header.cell(column).replaceFirst("^#\\s*", "");
      List<Node> cells = new ArrayList<>();
      for (Row row : body) {
        String cell = row.cell(column);
        cells.add(cell.isEmpty() ? new Node.Empty(line(row)) : new Node.Scalar(line(row), cell));
      }
      if (!name.isEmpty()) {
        Field place = field.get(name).holding(new Node.Empty(line(header)));
        columns.add(new TableColumn(name, place, cells, numbers, source));
      }
    }
    return columns;
  }

  private int line(Row row) {
    return text.lineOf(row.line());
  }

  private void fault(Row row, String message) {
    place(row).fault("row " + row.number() + " " + message);
  }

  private Field place(Row row) {
    return field.holding(new Node.Empty(line(row)));
  }
}
