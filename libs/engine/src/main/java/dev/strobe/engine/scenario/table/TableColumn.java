package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The cells under one header, and the numbers that they hold. */
final class TableColumn {
  private static final Pattern PLAIN =
      Pattern.compile("-?([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]{1,2})?");

  private static final Pattern WITH_UNIT = Pattern.compile("-?[0-9.]++ ?[%°\\p{L}].*");

  /**
   * What the columns of a table share.
   *
   * @param rowWord what stands before a row's number in a message
   */
  record Source(String rowWord, DecimalMarks marks, MissingCells missing) {}

  private final String header;
  private final Field place;
  private final List<Node> written;
  private final int[] rowNumbers;
  private final Source source;
  private final DecimalMarks.InColumn marks;

  TableColumn(String header, Field place, List<Node> written, int[] rowNumbers, Source source) {
    this.header = header;
    this.place = place;
    this.written = written;
    this.rowNumbers = rowNumbers;
    this.source = source;
    marks = source.marks().in(() -> written.stream().map(TableColumn::text));
  }

  String header() {
    return header;
  }

  Field place() {
    return place;
  }

  int size() {
    return written.size();
  }

  TableColumn only(int[] rows) {
    List<Node> kept = Arrays.stream(rows).mapToObj(written::get).toList();
    int[] numbers = Arrays.stream(rows).map(row -> rowNumbers[row]).toArray();
    return new TableColumn(header, place, kept, numbers, source);
  }

  /** With numbers spelt plainly, and without what {@code missing} names. */
  List<Field> cells() {
    List<Field> cells = new ArrayList<>();
    for (int row = 0; row < size(); row++) {
      Node cell = written.get(row);
      if (cell instanceof Node.Scalar) {
        String plain = marks.plain(text(cell));
        boolean empty = source.missing().names(plain);
        cell = empty ? new Node.Empty(cell.line()) : new Node.Scalar(cell.line(), plain);
      }
      String path = place.path() + "[" + source.rowWord() + rowNumbers[row] + "]";
      cells.add(new Field(cell, path, place.faults()));
    }
    return cells;
  }

  List<String> labels() {
    return cells().stream()
        .map(cell -> MissingCells.isBlank(cell) && !source.missing().areNone() ? "" : text(cell))
        .toList();
  }

  boolean holdsNumbers() {
    Field unheard = new Field(place.node(), "", new Faults());
    return labels().stream()
        .distinct()
        .anyMatch(text -> marks.isInDoubt(text) || unheard.holding(text).number() != null);
  }

  /**
   * The numbers of the {@link #cells}, in which days may have taken the place of dates. A missing
   * one is NaN. There are none, with one fault, unless each is certain.
   */
  double[] measurements(List<Field> cells) {
    int before = place.faults().count();
    refuseTwoReadings(cells);
    double[] numbers = new double[size()];
    for (int row = 0; row < size() && place.faults().count() == before; row++) {
      numbers[row] = MissingCells.isBlank(cells.get(row)) ? Double.NaN : number(cells.get(row));
    }
    if (place.faults().count() == before) {
      source.missing().refuseCodes(numbers, cells);
    }
    return place.faults().count() == before ? numbers : new double[0];
  }

  /** Refuses the first of the {@link #cells} that is a number, but may be meant otherwise. */
  void refuseTwoReadings(List<Field> cells) {
    for (int row = 0; row < size(); row++) {
      Field cell = cells.get(row);
      String text = text(written.get(row));
      String doubt =
          marks.isInDoubt(text) ? DecimalMarks.doubt(text) : FalseArithmetic.doubt(text(cell));
      if (doubt != null && cell.isPresent()) {
        cell.doubt(doubt);
        return;
      }
    }
  }

  /** NaN, with a fault, if the cell holds none. */
  static double number(Field cell) {
    String text = text(cell);
    // The parser of formulas gives the same, and takes ten times as long.
    double plain = isPlain(text) ? Double.parseDouble(text) : Double.NaN;
    if (Double.isFinite(plain) && (plain != 0 || !text.startsWith("-"))) {
      return plain;
    }
    Double number = new Field(cell.node(), "", new Faults()).number();
    if (number != null) {
      return number;
    } else if (text.isEmpty() || WITH_UNIT.matcher(text).matches()) {
      // For these the usual message has the cure.
      cell.number();
    } else if (text.startsWith("=")) {
      cell.fault(text + " is a formula without its value. Open the workbook, and save it again.");
    } else {
      cell.fault(text + " is not a number. Write one alone, or list the cell under missing.");
    }
    return Double.NaN;
  }

  /** Whether a text is a number as programs write it. */
  static boolean isPlain(String text) {
    return PLAIN.matcher(text).matches();
  }

  /** Equal for texts that differ only in letter case, or in how they spell a number. */
  static String key(String text) {
    return isPlain(text) ? Numbers.exact(Double.parseDouble(text)) : text.toLowerCase(Locale.ROOT);
  }

  static String text(Field cell) {
    return text(cell.node());
  }

  private static String text(Node cell) {
    String text = cell instanceof Node.Scalar scalar ? scalar.text().strip() : "";
    // East Asian keyboards type digits and signs in their wide forms.
    boolean wide =
        !text.isEmpty()
            && text.charAt(0) >= '＋'
            && text.chars().allMatch(c -> c >= '＋' && c <= '９');
    return wide ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
  }
}
