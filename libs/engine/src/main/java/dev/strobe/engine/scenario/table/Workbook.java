package dev.strobe.engine.scenario.table;

import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Writes one sheet of an .xlsx workbook as CSV. */
final class Workbook {
  /** Rows times columns, with the empty cells that only have a format. Each takes time to pass. */
  private static final long MOST_AREA = 100_000_000;

  /** A row as CSV, without its empty cells at the end. */
  private record Line(int number, int cells, String text) {}

  private Workbook() {}

  /** As {@link TableText#of}. */
  static @Nullable TableText read(byte[] saved, Field file, Field sheet) {
    try {
      WorkbookSurvey survey = new WorkbookSurvey(saved);
      if (survey.isTooLarge()) {
        file.fault(
            "unpacked, %s passes the limit of %d MiB. Save the table's sheet alone, or as CSV."
                .formatted(file.text(""), ScenarioLimits.WORKBOOK_BYTES >> 20));
        return null;
      }
      ReadingOptions options = new ReadingOptions(survey.hasStyles(), true);
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(saved), options)) {
        return read(book, survey, file, sheet);
      }
    } catch (CancellationException stop) {
      throw stop;
    } catch (IOException | RuntimeException unreadable) {
      // The library answers a damaged file with whatever exception it runs into.
      file.fault(
          file.text("")
              + " cannot be read as a workbook. Open it, and save it again as .xlsx or as CSV.");
      return null;
    }
  }

  private static @Nullable TableText read(
      ReadableWorkbook book, WorkbookSurvey survey, Field file, Field sheet) throws IOException {
    List<String> names =
        book.getSheets()
            .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
            .map(Sheet::getName)
            .toList();
    String wanted = sheet.text(names.get(0));
    Sheet chosen =
        book.getSheets()
            .filter(each -> plain(each.getName()).equalsIgnoreCase(plain(wanted)))
            .findFirst()
            .orElse(null);
    if (chosen == null) {
      sheet.fault(
          "%s has no sheet %s. Choose from %s."
              .formatted(file.text(""), wanted, Spelling.listed(names)));
      return null;
    }
    try (Stream<Row> rows = chosen.openStream()) {
      String text = csv(rows.iterator(), survey.hasUncalculatedFormulas());
      if (text == null) {
        file.fault(Document.TABLE_TOO_LARGE);
      }
      return text == null ? null : new TableText(text, names);
    }
  }

  private static String plain(String name) {
    return Document.tidy(name).strip();
  }

  /** Null as soon as the sheet proves too large. */
  private static @Nullable String csv(Iterator<Row> rows, boolean uncalculated) {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    int width = 0;
    long formatted = 0;
    long characters = 0;
    for (long seen = 1; rows.hasNext(); seen++) {
      Interruption.check();
      Row row = rows.next();
      number = Math.max(number + 1, row.getRowNum());
      formatted = Math.max(formatted, row.getCellCount());
      List<String> cells =
          new ArrayList<>(row.stream().map(cell -> WorkbookCell.text(cell, uncalculated)).toList());
      CsvRows.dropEmptyEnd(cells);
      characters += cells.stream().mapToLong(String::length).sum();
      width = Math.max(width, cells.size());
      if (seen * formatted > MOST_AREA
          || characters > ScenarioLimits.DOCUMENT_BYTES
          || (!cells.isEmpty() && CsvRows.isFarTooLarge(number, (long) width * lines.size()))) {
        return null;
      }
      if (!cells.isEmpty()) {
        lines.add(new Line(number, cells.size(), CSVFormat.DEFAULT.format(cells.toArray())));
      }
    }
    return joined(lines, width);
  }

  /** Every line gets the same width, which shows that no cell was cut in two at a comma. */
  private static String joined(List<Line> lines, int width) {
    StringBuilder text = new StringBuilder();
    int number = 1;
    for (Line line : lines) {
      text.append("\n".repeat(line.number() - number));
      text.append(line.text()).append(",".repeat(width - line.cells()));
      number = line.number();
    }
    return text.append('\n').toString();
  }
}
