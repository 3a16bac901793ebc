package dev.strobe.engine.scenario.table;

import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * CSV text cut into cells, at the character that makes some row most like a header.
 *
 * @param rows without the empty ones
 * @param header the place of the header among them
 */
record CsvRows(char delimiter, List<Row> rows, int header) {
  /** The header is looked for in so many rows. */
  private static final int HEAD = 200;

  private static final Pattern BEGINS_AS_NUMBER = Pattern.compile("[-+−–]?[.,]?[0-9].*");

  /** A header may begin with a digit, as "2m temperature" does. */
  private static final Pattern NAME_AFTER_NUMBER =
      Pattern.compile("[0-9]++(?=.*\\p{L}{3})[^0-9]*+[0-9]?[^0-9]*+");

  private static final Pattern UNIT = Pattern.compile("[(\\[][^0-9].*[)\\]]|°.{0,2}|[-%]");
  private static final Pattern PROSE = Pattern.compile(".*[ ,;\\t|].*");

  /**
   * One row of the text.
   *
   * @param number counted from 1, as a spreadsheet shows it
   * @param line how many lines of the text stand before it
   * @param start the place of its first character in the text
   * @param end that of the next row, be it an empty one
   * @param width how many cells it has, with the empty ones at its end
   * @param cells without those
   */
  record Row(int number, int line, int start, int end, int width, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    boolean holdsNames() {
      return cells.stream().noneMatch(PROSE.asMatchPredicate());
    }

    /** Units in plain letters alone, such as kg and d, cannot be told from names. */
    boolean givesUnitsOf(Row above) {
      return above.number + 1 == number
          && filled() <= above.filled()
          && cells.size() <= above.cells.size()
          && cells.stream().noneMatch(CsvRows::isValue)
          && (cells.stream().anyMatch(UNIT.asMatchPredicate())
              || cells.stream()
                  .allMatch(cell -> cell.chars().noneMatch(Character::isLetterOrDigit)));
    }

    /** A spreadsheet's #N/A is a cell, and must not drop its row unseen. */
    boolean isComment() {
      return cell(0).startsWith("# ");
    }

    boolean isNote() {
      return filled() == 1 && cells.stream().noneMatch(CsvRows::isValue);
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Null, with a fault at the field, if the text is no table. */
  static @Nullable CsvRows of(String text, Field field) {
    // A rough count comes first, since cutting the text into cells is what takes the memory.
    if (isFarTooLarge(
        text.chars().filter(c -> c == '\n').count(),
        text.chars().filter(c -> ",;\t|".indexOf(c) >= 0).count())) {
      field.fault(Document.TABLE_TOO_LARGE);
      return null;
    }
    CsvRows best = head(text);
    if (best != null && best.rows.size() == HEAD) {
      best = new CsvRows(best.delimiter, cut(text, best.delimiter, Integer.MAX_VALUE), best.header);
    }
    if (best == null || best.rows.isEmpty()) {
      field.fault("the table needs a row of names, then rows of numbers, and no quote left open.");
      return null;
    }
    return best;
  }

  static boolean holdsTable(String text) {
    return head(text) != null;
  }

  /** The first rows; null if none of them is like a header. */
  private static @Nullable CsvRows head(String text) {
    CsvRows best = null;
    long bestFit = 0;
    // On a tie the comma loses, so that one column of 0,5 is not cut in two.
    for (char delimiter : new char[] {';', '\t', '|', ','}) {
      List<Row> head = cut(text, delimiter, HEAD);
      for (int row = 0; row + 1 < head.size(); row++) {
        boolean isUnits = row > 0 && head.get(row).givesUnitsOf(head.get(row - 1));
        int below = row + 2 < head.size() && head.get(row + 1).givesUnitsOf(head.get(row)) ? 2 : 1;
        long fit = isUnits || isPreamble(head, row) ? 0 : fit(head.get(row), head.get(row + below));
        if (fit > bestFit) {
          best = new CsvRows(delimiter, head, row);
          bestFit = fit;
        }
      }
    }
    return best;
  }

  /** Some services put the station's details first: names, one row of values, and an empty row. */
  private static boolean isPreamble(List<Row> rows, int at) {
    return at + 3 < rows.size()
        && rows.get(at + 2).number() > rows.get(at + 1).number() + 1
        && rows.get(at + 2).filled() > 1
        && rows.get(at + 2).filled() < rows.get(at).filled()
        && fit(rows.get(at + 2), rows.get(at + 3)) > 0;
  }

  /** The place after the last row of values. Single cells of text below an empty row are notes. */
  private int end() {
    int end = rows.size();
    for (int row = end - 1;
        row > header + 1 && rows.get(header).filled() > 1 && rows.get(row).isNote();
        row--) {
      end = rows.get(row).number() > rows.get(row - 1).number() + 1 ? row : end;
    }
    return end;
  }

  /** The rows below the header and its units, comments among them. */
  List<Row> body() {
    int first = rows.get(header + 1).givesUnitsOf(rows.get(header)) ? header + 2 : header + 1;
    return rows.subList(first, end());
  }

  /** With room for titles and empty rows and cells, which the limits do not count. */
  static boolean isFarTooLarge(long rows, long cells) {
    return rows > 2L * ScenarioLimits.TABLE_ROWS || cells > 2L * ScenarioLimits.TABLE_CELLS;
  }

  static void dropEmptyEnd(List<String> cells) {
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
  }

  /** The first so many rows; none if a quote is left open. */
  private static List<Row> cut(String text, char delimiter, int most) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      Iterator<CSVRecord> records = parser.iterator();
      int line = 0;
      CSVRecord record = records.hasNext() ? records.next() : null;
      while (record != null && rows.size() < most) {
        Interruption.check();
        int nextLine = (int) parser.getCurrentLineNumber();
        CSVRecord next = records.hasNext() ? records.next() : null;
        List<String> cells = new ArrayList<>(record.size());
        record.forEach(cell -> cells.add(cell.strip().replace('\n', ' ')));
        dropEmptyEnd(cells);
        if (!cells.isEmpty()) {
          int start = (int) record.getCharacterPosition();
          int end = next == null ? text.length() : (int) next.getCharacterPosition();
          rows.add(new Row((int) record.getRecordNumber(), line, start, end, record.size(), cells));
        }
        record = next;
        line = nextLine;
      }
      return rows;
    } catch (IOException | UncheckedIOException openQuote) {
      // With the right delimiter the quotes may well pair up.
      return List.of();
    }
  }

  /** A header has no numbers, many cells with numbers right below, and names rather than prose. */
  private static long fit(Row header, Row below) {
    if (header.cells().stream().anyMatch(CsvRows::isValue)
        || below.cells().stream().noneMatch(cell -> beginsAsNumber(cell) || Dates.isDate(cell))) {
      return 0;
    }
    return 2 * Math.min(header.filled(), below.filled()) + (header.holdsNames() ? 1 : 0);
  }

  private static boolean isValue(String cell) {
    return (beginsAsNumber(cell) && !NAME_AFTER_NUMBER.matcher(cell).matches())
        || Dates.isDate(cell);
  }

  static boolean beginsAsNumber(String cell) {
    return BEGINS_AS_NUMBER.matcher(cell).matches();
  }
}
