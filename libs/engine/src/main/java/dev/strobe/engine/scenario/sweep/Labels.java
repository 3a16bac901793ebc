package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Parser;
import dev.strobe.engine.syntax.Spelling;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a sweep's table that set nothing, but say which row a result is of.
 *
 * @param rows each row's labels, in the order of the names; an empty cell is an empty text
 */
public record Labels(List<String> names, IntFunction<List<String>> rows) {
  static final Labels NONE = new Labels(List.of(), row -> List.of());

  /** A longer remark is cut to this many characters, and further columns are left out. */
  private static final int LONGEST = 200;

  private static final int MOST = 64;

  /** These are labels however much they resemble a parameter. */
  private static final Pattern USUAL = Pattern.compile("(?i)id|no|nr|row|run|rep|day|year|plot");

  static Labels of(Table table, List<String> labels) {
    List<String> kept = labels.stream().limit(MOST).toList();
    List<String> names = kept.stream().map(table::written).toList();
    List<List<String>> columns =
        kept.stream().map(name -> table.cells(name).stream().map(Labels::text).toList()).toList();
    return new Labels(names, row -> columns.stream().map(column -> column.get(row)).toList());
  }

  private static String text(Field cell) {
    String text = cell.text("").replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip();
    return text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST - 3)) + "...";
  }

  /** The parameter or start that a header may have been meant for, or null. */
  static @Nullable String nearlySpelt(String header, List<String> known) {
    String word = Parser.words(header).stream().findFirst().orElse("");
    for (String name : known) {
      String species = name.replace(Declarations.START, "");
      if (word.equalsIgnoreCase(name)
          || (!species.equals(name) && header.matches(Pattern.quote(species) + "(_?0|\\(0\\))"))) {
        return name;
      }
    }
    return USUAL.matcher(header).matches() ? null : Spelling.nearest(header, known);
  }

  /** One row's labels as bytes, to which any number of zeros may be added. */
  byte[] packed(int row) {
    return String.join("\0", rows.apply(row)).getBytes(StandardCharsets.UTF_8);
  }

  List<String> unpacked(byte[] packed) {
    String text = new String(packed, StandardCharsets.UTF_8);
    return List.of(text.split("\0", -1)).subList(0, names.size());
  }
}
