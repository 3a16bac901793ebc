package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.table.CsvRows.Row;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.SavedText;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A saved table as CSV text that can stand after {@code table: |}.
 *
 * @param text a line for each row of the file, so that the rows keep their numbers
 * @param sheets the names of a workbook's sheets; none for a CSV file
 */
public record TableText(String text, List<String> sheets) {
  /** YAML has no place for these. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n]]");

  /**
   * Reads the bytes of a CSV file or a workbook. One sheet among several may hold anything, so that
   * a user can be offered the others.
   *
   * @param file holds the file's name, and takes the faults
   * @param sheet holds the name of a sheet, or nothing for the first
   * @return null if a fault was recorded
   */
  public static @Nullable TableText of(byte[] saved, Field file, Field sheet) {
    String name = file.text("the file");
    if (saved.length > SavedText.MOST_BYTES) {
      file.fault(Document.tooLarge(name));
      return null;
    }
    TableText read;
    if (name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(xlsb?|ods|numbers)") && isBinary(saved)) {
      file.fault(name + " is a kind of workbook that cannot be read. Save it as .xlsx or as CSV.");
      return null;
    } else if (isZip(saved)) {
      read = Workbook.read(saved, file, sheet);
    } else if (sheet.isPresent()) {
      sheet.fault("only an .xlsx workbook has sheets, and " + name + " is none. Remove it.");
      return null;
    } else {
      String text = SavedText.decode(saved, name, file::fault);
      read = text == null ? null : new TableText(text, List.of());
    }
    return read == null ? null : read.tidied(file);
  }

  static boolean isZip(byte[] saved) {
    return saved.length > 3 && saved[0] == 'P' && saved[1] == 'K' && saved[2] == 3;
  }

  /** A zip archive, or a compound file as Excel wrote before 2007. */
  private static boolean isBinary(byte[] saved) {
    return isZip(saved) || (saved.length > 1 && saved[0] == (byte) 0xd0 && saved[1] == (byte) 0xcf);
  }

  private @Nullable TableText tidied(Field file) {
    String tidy = UNPRINTABLE.matcher(Document.tidy(text)).replaceAll(" ");
    if (sheets.size() > 1 && !CsvRows.holdsTable(tidy)) {
      return new TableText(tidy, sheets);
    }
    CsvRows csv = CsvRows.of(tidy, file);
    if (csv == null) {
      return null;
    }
    StringBuilder lines = new StringBuilder();
    int number = 1;
    for (Row row : csv.rows()) {
      String line = tidy.substring(row.start(), row.end()).replace('\n', ' ');
      // Spaces at the start of a line would be taken for the block's indentation.
      lines
          .append("\n".repeat(row.number() - number))
          .append(line.replaceFirst("^ +", "").stripTrailing());
      number = row.number();
    }
    return new TableText(lines.append('\n').toString(), sheets);
  }
}
