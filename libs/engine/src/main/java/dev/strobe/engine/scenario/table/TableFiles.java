package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.SavedText;
import dev.strobe.engine.syntax.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts the text of the files that a scenario names in the place of their names. */
public final class TableFiles {
  private TableFiles() {}

  public static Node inline(Field root, Path scenario) {
    Node result = root.node();
    if (root.has("sweep")) {
      result = result.with("sweep", inlineIn(root.get("sweep"), "table", scenario));
    }
    Field pulses = root.get("model").get("pulses");
    Node model = root.get("model").node();
    if (pulses.isPresent()) {
      List<Node> items =
          pulses.items().stream().map(pulse -> inlineIn(pulse, "table", scenario)).toList();
      model = model.with("pulses", new Node.Sequence(pulses.line(), items));
    }
    Field series = root.get("model").get("series");
    if (series.isPresent()) {
      model = model.with("series", inEach(series, one -> inlineIn(one, "table", scenario)));
    }
    result = root.has("model") ? result.with("model", model) : result;
    Field analyses = root.get("analyses");
    return analyses.isPresent()
        ? result.with("analyses", inEach(analyses, some -> inOptions(some, scenario)))
        : result;
  }

  /** Applies a change to each item of a list, or to a single value. */
  private static Node inEach(Field field, Function<Field, Node> change) {
    return field.isList()
        ? new Node.Sequence(field.line(), field.items().stream().map(change).toList())
        : change.apply(field);
  }

  private static Node inOptions(Field analyses, Path scenario) {
    Node result = analyses.node();
    for (String name : analyses.isMap() ? analyses.entries().keySet() : Set.<String>of()) {
      // The options of these are named after species, one of which may be called table.
      if (!name.matches("injury|basins")) {
        result =
            result.with(
                name,
                inlineIn(analyses.get(name), name.equals("risk") ? "draws" : "table", scenario));
      }
    }
    return result;
  }

  /** The owner with the file's text under the key. Its {@code sheet} has then done its work. */
  private static Node inlineIn(Field owner, String key, Path scenario) {
    Field table = owner.get(key);
    if (!WrittenTable.isFileName(table)) {
      return owner.node();
    }
    // Beside a CSV file, a sheet is left to the table's reader, or is a parameter of the sweep.
    byte[] saved = bytes(table, scenario);
    boolean workbook = saved != null && TableText.isZip(saved);
    Field sheet = workbook ? owner.get("sheet") : owner.holding(new Node.Empty(0));
    TableText read = saved == null ? null : TableText.of(saved, table, sheet);
    if (read != null && read.sheets().size() > 1 && !CsvRows.holdsTable(read.text())) {
      table.fault(
          "the sheet %s holds no row of names with numbers below. Choose another with sheet, from %s."
              .formatted(sheet.text(read.sheets().get(0)), Spelling.listed(read.sheets())));
      read = null;
    }
    Node text = read == null ? WrittenTable.REFUSED : new Node.Scalar(table.line(), read.text());
    return (workbook ? owner.node().without("sheet") : owner.node()).with(key, text);
  }

  private static byte @Nullable [] bytes(Field table, Path scenario) {
    String name = table.text("");
    try {
      Path file = scenario.resolveSibling(name.replace('\\', '/'));
      if (!Files.isRegularFile(file)) {
        table.fault("there is no file " + file + ". Name it relative to the scenario's folder.");
        return null;
      }
      try (InputStream in = Files.newInputStream(file)) {
        return SavedText.bytes(in);
      }
    } catch (IOException | InvalidPathException e) {
      table.fault(name + " cannot be read. Check its name and its permissions.");
      return null;
    }
  }
}
