package dev.strobe.engine.compile;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Puts a program's operations in order and cuts them into loops of bounded size. A value that a
 * later loop needs waits in a scratch row.
 */
final class Schedule {
  sealed interface Instruction {}

  /** Computes a node from operands that this loop has at hand; a constant has none. */
  record Compute(Expr node) implements Instruction {}

  record Load(Expr node, Row row) implements Instruction {}

  record Store(Expr node, Row row) implements Instruction {}

  private final List<List<Instruction>> loops = new ArrayList<>();
  private final Map<Expr, Integer> lastUse = new HashMap<>();
  private final Map<Expr, Row> parked = new HashMap<>();
  private final Deque<Row> freeRows = new ArrayDeque<>();
  private final Set<Expr> atHand = new HashSet<>();
  private final Set<Expr> overwritten = new HashSet<>();
  private final int firstScratchRow;
  private List<Instruction> loop = new ArrayList<>();
  private int rows;

  Schedule(Map<Row, Expr> assignments, int loopSize, int rowsInUse) {
    this.firstScratchRow = rowsInUse;
    this.rows = rowsInUse;
    assignments.keySet().forEach(row -> overwritten.add(row.value()));
    List<Instruction> order = order(assignments);
    for (int i = 0; i < order.size(); i++) {
      for (Expr operand : operands(order.get(i))) {
        lastUse.put(operand, i);
      }
    }
    int size = evenSize(order, loopSize);
    for (int i = 0; i < order.size(); i++) {
      if (loop.size() >= size) {
        closeLoop(i);
      }
      operands(order.get(i)).forEach(this::fetch);
      if (order.get(i) instanceof Load load) {
        fetch(load.node);
      } else {
        loop.add(order.get(i));
        if (order.get(i) instanceof Compute compute) {
          atHand.add(compute.node);
        }
      }
    }
    closeLoop(order.size());
  }

  List<List<Instruction>> loops() {
    return loops;
  }

  int rows() {
    return rows;
  }

  /** Operands first, and each store as early as its row is no longer read. */
  private List<Instruction> order(Map<Row, Expr> assignments) {
    List<Expr> nodes = Expr.nodes(assignments.values());
    Map<Expr, Integer> position = new HashMap<>();
    Map<Expr, Integer> lastRead = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      position.put(nodes.get(i), i);
      lastRead.put(nodes.get(i), i);
      for (Expr operand : nodes.get(i).args()) {
        lastRead.put(operand, i);
      }
    }
    Map<Integer, List<Store>> stores = new HashMap<>();
    Set<Expr> copied = new HashSet<>();
    assignments.forEach(
        (row, value) -> {
          int due =
              Math.max(position.getOrDefault(value, 0), lastRead.getOrDefault(row.value(), 0));
          stores.computeIfAbsent(due, key -> new ArrayList<>()).add(new Store(value, row));
          if (overwritten.contains(value)) {
            copied.add(value);
          }
        });
    List<Instruction> order = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Expr node = nodes.get(i);
      if (!node.args().isEmpty()) {
        order.add(new Compute(node));
      } else if (copied.contains(node)) {
        order.add(new Load(node, Row.of(node)));
      }
      order.addAll(stores.getOrDefault(i, List.of()));
    }
    overwritten.retainAll(copied);
    return order;
  }

  /** A size that leaves no stub of a loop at the end. */
  private int evenSize(List<Instruction> order, int most) {
    long total = order.size() + lastUse.keySet().stream().filter(n -> n.args().isEmpty()).count();
    long count = (total + most - 1) / most;
    return count <= 1 ? Integer.MAX_VALUE : (int) (total / count) + 6;
  }

  private static List<Expr> operands(Instruction instruction) {
    if (instruction instanceof Compute compute) {
      return compute.node.args();
    }
    return instruction instanceof Store store ? List.of(store.node) : List.of();
  }

  private void fetch(Expr node) {
    if (!atHand.add(node)) {
      return;
    }
    if (parked.containsKey(node)) {
      loop.add(new Load(node, Objects.requireNonNull(parked.get(node))));
    } else if (node.op() == Op.SYMBOL && !node.equals(Program.ARGUMENT)) {
      loop.add(new Load(node, Row.of(node)));
    } else {
      loop.add(new Compute(node));
    }
  }

  private void closeLoop(int next) {
    List<Instruction> closed = new ArrayList<>();
    List<Row> released = new ArrayList<>();
    for (Instruction instruction : loop) {
      closed.add(instruction);
      if (instruction instanceof Store) {
        continue;
      }
      Expr node = instruction instanceof Load load ? load.node : ((Compute) instruction).node;
      boolean needed = lastUse.getOrDefault(node, -1) >= next;
      boolean fleeting = !node.args().isEmpty() || overwritten.contains(node);
      if (needed && fleeting && !parked.containsKey(node)) {
        Row row = freeRows.isEmpty() ? new Row(rows++) : freeRows.pop();
        parked.put(node, row);
        closed.add(new Store(node, row));
      } else if (!needed
          && instruction instanceof Load load
          && load.row.index() >= firstScratchRow) {
        released.add(load.row);
      }
    }
    released.forEach(freeRows::push);
    if (!closed.isEmpty()) {
      loops.add(closed);
    }
    loop = new ArrayList<>();
    atHand.clear();
  }
}
