package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.ArrayList;
import java.util.List;

/** Lets scenarios be compared by what their tables hold, however these are written. */
public final class TableCells {
  private TableCells() {}

  /** The scenario with each table as a list of columns, each of which begins with its header. */
  public static Node in(Field root) {
    return new TablePlaces(TableCells::listed).in(root);
  }

  private static Node listed(Field owner, String key) {
    List<Node> columns = new ArrayList<>();
    for (TableColumn column :
        WrittenTable.columns(owner.get(key), new MissingCells(owner.get("missing")))) {
      List<Node> cells = new ArrayList<>(List.of(new Node.Scalar(0, column.header())));
      column.cells().forEach(cell -> cells.add(cell.node()));
      columns.add(new Node.Sequence(0, cells));
    }
    return columns.isEmpty() ? owner.node() : owner.node().with(key, new Node.Sequence(0, columns));
  }
}
