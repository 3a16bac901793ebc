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
import org.jspecify.annotations.Nullable;

/** Puts the text of the files that a scenario names in the place of their names. */
public final class TableFiles {
  private TableFiles() {}

  public static Node inline(Field root, Path scenario) {
    return new TablePlaces((owner, key) -> inlineIn(owner, key, scenario)).in(root);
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
