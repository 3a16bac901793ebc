package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Spelling;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads {@code rows}, which keeps only the rows that have certain labels. */
final class RowChoice {
  private RowChoice() {}

  static void apply(Field choice, ColumnNames columns) {
    int before = choice.faults().count();
    BitSet kept = new BitSet();
    kept.set(0, columns.rows());
    for (Map.Entry<String, Field> entry : choice.entries().entrySet()) {
      String name = columns.find(entry.getKey(), entry.getValue());
      if (name != null) {
        kept.and(labelled(columns.get(name), entry.getValue()));
      }
    }
    if (choice.faults().count() > before || kept.cardinality() == columns.rows()) {
      return;
    }
    if (kept.isEmpty()) {
      choice.fault("no row has all these labels. Ask for fewer.");
    }
    columns.keep(kept.stream().toArray());
  }

  /** The rows that have a label, or one of a list. Letter case plays no part, and 2.0 is 2. */
  private static BitSet labelled(TableColumn column, Field wanted) {
    List<String> labels = column.cells().stream().map(TableColumn::text).toList();
    List<String> keys = labels.stream().map(TableColumn::key).toList();
    Set<String> present = new HashSet<>(keys);
    Set<String> chosen = new HashSet<>();
    if (wanted.items().isEmpty()) {
      wanted.fault("it is missing. Give the label of the rows to keep.");
    }
    for (Field label : wanted.items()) {
      String text = label.text();
      if (text != null
          && chosen.add(TableColumn.key(text))
          && !present.contains(TableColumn.key(text))) {
        List<String> known = labels.stream().filter(each -> !each.isEmpty()).distinct().toList();
        label.fault(
            "no row has %s as its %s. Choose from %s."
                .formatted(text, column.header(), Spelling.listed(known)));
      }
    }
    if (present.contains("") && !chosen.contains("")) {
      wanted.warn(
          "the rows in which %s is empty are left out. If a label also holds for the rows below it, repeat it there."
              .formatted(column.header()));
    }
    BitSet rows = new BitSet();
    for (int row = 0; row < keys.size(); row++) {
      rows.set(row, chosen.contains(keys.get(row)));
    }
    return rows;
  }
}
