package dev.strobe.engine.scenario.table;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the decimal mark from the marks for thousands. Most cells show which is which. One such as
 * 2.500 does not, and then its column is asked, and after that the whole table.
 */
final class DecimalMarks {
  private static final String SIGN = "[-+−–]?";
  private static final Pattern EITHER = Pattern.compile(SIGN + "[1-9][0-9]{0,2}[.,][0-9]{3}");

  /** What a cell can show of its table's habits. */
  private enum Clue {
    DECIMAL_POINT(SIGN + "[0-9]*+\\.[0-9]++([eE].?[0-9]+)?"),
    DECIMAL_COMMA(SIGN + "[0-9]*+,[0-9]++([eE].?[0-9]+)?"),
    GROUPING_POINTS(SIGN + "[1-9][0-9]{0,2}(\\.[0-9]{3}){1,6}(,[0-9]++)?"),
    GROUPING_COMMAS(SIGN + "[1-9][0-9]{0,2}(,[0-9]{2}){0,6}(,[0-9]{3}){1,6}(\\.[0-9]++)?"),
    GROUPING_SPACES(SIGN + "[1-9][0-9]{0,2}([ '’][0-9]{3}){1,6}([.,][0-9]++)?"),
    DOTTED_DATE("[0-9]{1,2}\\. ?[0-9]{1,2}\\. ?[0-9]{2}.*"),
    WHOLE(SIGN + "[1-9][0-9]{0,2}");

    private final Pattern pattern;

    Clue(String pattern) {
      this.pattern = Pattern.compile(pattern);
    }

    boolean isIn(String cell) {
      return pattern.matcher(cell).matches();
    }
  }

  private enum Meaning {
    DECIMAL,
    THOUSANDS,
    IN_DOUBT
  }

  private final Supplier<Stream<String>> table;
  private final char delimiter;
  private @Nullable Set<Clue> inTable;

  /** For a table of these cells, with this character between them. */
  DecimalMarks(Supplier<Stream<String>> table, char delimiter) {
    this.table = table;
    this.delimiter = delimiter;
  }

  /** In the lists of YAML and JSON a point is decimal. */
  static DecimalMarks ofLists() {
    return new DecimalMarks(() -> Stream.of("0.5"), ',');
  }

  static String doubt(String cell) {
    return "%s has a mark that could be decimal or for thousands. Write %s or %s0."
        .formatted(cell, cell.replaceAll("[.,]", ""), cell);
  }

  InColumn in(Supplier<Stream<String>> column) {
    return new InColumn(column);
  }

  private static Set<Clue> clues(Stream<String> cells) {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    cells
        .filter(cell -> !EITHER.matcher(cell).matches())
        .forEach(
            cell -> {
              for (Clue clue : Clue.values()) {
                if (!clues.contains(clue) && clue.isIn(cell)) {
                  clues.add(clue);
                }
              }
            });
    return clues;
  }

  /** Null if the clues say nothing of the mark. */
  private static @Nullable Meaning shown(Set<Clue> clues, boolean point) {
    boolean decimal =
        clues.contains(point ? Clue.DECIMAL_POINT : Clue.DECIMAL_COMMA)
            || clues.contains(point ? Clue.GROUPING_COMMAS : Clue.GROUPING_POINTS);
    boolean grouping = clues.contains(point ? Clue.GROUPING_POINTS : Clue.GROUPING_COMMAS);
    if (grouping || clues.contains(point ? Clue.DECIMAL_COMMA : Clue.DECIMAL_POINT)) {
      return grouping && !decimal ? Meaning.THOUSANDS : Meaning.IN_DOUBT;
    }
    return decimal ? Meaning.DECIMAL : null;
  }

  /** The marks of one column. */
  final class InColumn {
    private final Supplier<Stream<String>> column;
    private @Nullable Meaning ofPoint;
    private @Nullable Meaning ofComma;

    private InColumn(Supplier<Stream<String>> column) {
      this.column = column;
    }

    boolean isInDoubt(String cell) {
      return EITHER.matcher(cell).matches() && meaning(cell) == Meaning.IN_DOUBT;
    }

    /** A number with a decimal point and no other mark. Any other cell comes back as it is. */
    String plain(String cell) {
      if (EITHER.matcher(cell).matches()) {
        return switch (meaning(cell)) {
          case DECIMAL -> cell.replace(',', '.');
          case THOUSANDS -> cell.replaceAll("[.,]", "");
          case IN_DOUBT -> cell;
        };
      } else if (TableColumn.isPlain(cell)) {
        return cell;
      } else if (Clue.GROUPING_COMMAS.isIn(cell)) {
        return cell.replace(",", "");
      } else if (Clue.GROUPING_POINTS.isIn(cell)) {
        return cell.replace(".", "").replace(',', '.');
      }
      return Clue.DECIMAL_COMMA.isIn(cell) || Clue.GROUPING_SPACES.isIn(cell)
          ? cell.replaceAll("[ '’]", "").replace(',', '.')
          : cell;
    }

    private Meaning meaning(String cell) {
      if (cell.contains(".")) {
        ofPoint = ofPoint == null ? meaningOf(true) : ofPoint;
        return ofPoint;
      }
      ofComma = ofComma == null ? meaningOf(false) : ofComma;
      return ofComma;
    }

    private Meaning meaningOf(boolean point) {
      Set<Clue> own = clues(column.get());
      Meaning meaning = shown(own, point);
      if (meaning != null) {
        return meaning;
      }
      inTable = inTable == null ? clues(table.get()) : inTable;
      meaning = shown(inTable, point);
      if (meaning != null) {
        return meaning;
      }
      // Nothing shows it, so a point is decimal unless the table has the looks of a German one.
      // Beside a whole 500, no program writes the decimal 2.500 with its zeros.
      boolean amongWholes = own.contains(Clue.WHOLE);
      boolean padded = column.get().anyMatch(cell -> cell.contains(".") && cell.endsWith("0"));
      boolean german =
          delimiter == ';'
              || (inTable.contains(Clue.DOTTED_DATE) && (amongWholes || delimiter != ','))
              || (amongWholes && padded && delimiter != ',');
      return point && !german ? Meaning.DECIMAL : Meaning.IN_DOUBT;
    }
  }
}
