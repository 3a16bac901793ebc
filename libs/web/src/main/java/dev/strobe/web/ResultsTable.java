package dev.strobe.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Flattens results.jsonl into results.csv, with a column for each path such as {@code final.x}.
 *
 * <p>Points differ in their fields, so all are first scanned and then written. Numbers keep their
 * digits, null is an empty cell, and no text can pass for a formula.
 */
public final class ResultsTable {
  /** As many as spreadsheets open. */
  public static final int COLUMN_LIMIT = 16_384;

  /** Tables of their own, which belong to a picture and not in a row. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "basins.starts",
          "branch.orbit",
          "control.schedule",
          "control.tried",
          "fit.band",
          "fit.curve",
          "fit.draws",
          "fit.groups.*.band",
          "fit.groups.*.curve",
          "fit.groups.*.residuals",
          "fit.profiles",
          "fit.residuals",
          "fit.scenario",
          "invasion.edges",
          "risk.fan",
          "risk.histogram",
          "sensitivity.scatter",
          "stability.criteria.*.counterexample",
          "successor.map",
          "successor.paths",
          "successor.plane");

  /** Hundreds of columns, which come last so that they hide no others from a reader. */
  private static final String SAMPLES = "attractor.samples";

  private static final class Field {
    final String path;

    /** The path with a star for a user's own name, which may hold dots itself. */
    final String kind;

    final Map<String, Field> children = new LinkedHashMap<>();
    final List<Field> items = new ArrayList<>();
    final boolean leftOut;
    boolean hasValue;
    boolean wasEmpty;
    int column = -1;

    Field(String path, String kind) {
      this.path = path;
      this.kind = kind;
      leftOut = LEFT_OUT.contains(kind);
    }

    Field child(String name) {
      return path.isEmpty()
          ? new Field(name, name)
          : new Field(
              path + "." + name, kind + "." + (DetailLevel.NAMED.contains(kind) ? "*" : name));
    }
  }

  private final Field root = new Field("", "");
  private int fields;
  private boolean cut;
  private int columns;

  public ResultsTable() {
    for (String always : List.of("point", "parameters", "labels", "status", "error")) {
      Field field = root.child(always);
      field.hasValue = !always.matches("parameters|labels");
      root.children.put(always, field);
    }
  }

  /** Collects the fields of all the results that the parser has left. */
  public void scan(JsonParser results) throws IOException {
    while (results.nextToken() != null) {
      scan(root, results);
    }
  }

  private void scan(@Nullable Field field, JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (field == null || field.leftOut) {
      json.skipChildren();
    } else if (token == JsonToken.START_OBJECT) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (!field.children.containsKey(name) && hasRoom()) {
          field.children.put(name, field.child(name));
        }
        json.nextToken();
        scan(field.children.get(name), json);
      }
    } else if (token == JsonToken.START_ARRAY) {
      scanList(field, json);
    } else if (token == JsonToken.VALUE_NULL) {
      field.wasEmpty = true;
    } else {
      field.hasValue = true;
    }
  }

  /** A list of names is one cell. Any other list has a column for each item. */
  private void scanList(Field field, JsonParser json) throws IOException {
    JsonToken first = json.nextToken();
    boolean names = first == JsonToken.VALUE_STRING;
    field.wasEmpty |= first == JsonToken.END_ARRAY;
    field.hasValue |= names;
    for (int i = 0; json.currentToken() != JsonToken.END_ARRAY; i++) {
      if (!names && i == field.items.size() && hasRoom()) {
        field.items.add(field.child(String.valueOf(i)));
      }
      scan(!names && i < field.items.size() ? field.items.get(i) : null, json);
      json.nextToken();
    }
  }

  private boolean hasRoom() {
    cut |= fields + 3 >= COLUMN_LIMIT;
    fields += cut ? 0 : 1;
    return !cut;
  }

  /** Whether fields were left out for the limit on columns. */
  public boolean isCut() {
    return cut;
  }

  /** Fixes the columns, once all results are scanned, and writes their names. */
  public void writeHeader(Writer csv) throws IOException {
    List<String> header = new ArrayList<>();
    List<Field> last = new ArrayList<>();
    number(root, header, last);
    last.forEach(samples -> samples.children.values().forEach(each -> number(each, header, last)));
    columns = header.size();
    csv.write(String.join(",", header) + "\n");
  }

  /** After the header, writes a row for each result that the parser has left. */
  public void writeRows(JsonParser results, Writer csv) throws IOException {
    String[] row = new String[columns];
    StringBuilder line = new StringBuilder();
    while (results.nextToken() != null) {
      Arrays.fill(row, "");
      fill(root, results, row);
      line.setLength(0);
      for (String cell : row) {
        line.append(cell).append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      csv.append(line);
    }
  }

  private static void number(Field field, List<String> header, List<Field> last) {
    if (field.path.equals(SAMPLES)) {
      last.add(field);
      return;
    }
    boolean alwaysEmpty = field.wasEmpty && field.children.isEmpty() && field.items.isEmpty();
    if (field.hasValue || alwaysEmpty) {
      field.column = header.size();
      header.add(text(field.path));
    }
    field.children.values().forEach(child -> number(child, header, last));
    field.items.forEach(item -> number(item, header, last));
  }

  private static void fill(@Nullable Field field, JsonParser json, String[] row)
      throws IOException {
    JsonToken token = json.currentToken();
    if (field == null || field.leftOut) {
      json.skipChildren();
    } else if (token == JsonToken.START_OBJECT) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fill(field.children.get(name), json, row);
      }
    } else if (token == JsonToken.START_ARRAY) {
      List<String> names = new ArrayList<>();
      for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
        if (json.currentToken() == JsonToken.VALUE_STRING) {
          names.add(json.getText());
        } else {
          fill(i < field.items.size() ? field.items.get(i) : null, json, row);
        }
      }
      if (!names.isEmpty() && field.column >= 0) {
        row[field.column] = text(String.join(" ", names));
      }
    } else if (token.isBoolean() && field.column >= 0) {
      // The one spelling that pandas, R and spreadsheets all take for a truth value.
      row[field.column] = json.getBooleanValue() ? "TRUE" : "FALSE";
    } else if (token != JsonToken.VALUE_NULL && field.column >= 0) {
      row[field.column] = token == JsonToken.VALUE_STRING ? text(json.getText()) : json.getText();
    }
  }

  /** A cell of text on one line. A leading apostrophe keeps spreadsheets from computing it. */
  private static String text(String text) {
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    // Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
    boolean startsCell = true;
    for (int i = 0; i < text.length(); i++) {
      char c = Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i);
      if (startsCell && "=+-@".indexOf(c) >= 0) {
        cell.append('\'');
      }
      startsCell = c == ';' || (startsCell && (c == ' ' || c == '"'));
      quoted |= c == ',' || c == '"' || c == ';';
      cell.append(c == '"' ? "\"\"" : c);
    }
    return quoted ? '"' + cell.toString() + '"' : cell.toString();
  }
}
