package dev.strobe.engine.replay;

import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Team;
import dev.strobe.engine.solver.state.Solution;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Lets a long computation be written as plain code and still be cut into slices. The log notes what
 * each finished part gave. When the slice's work is spent it throws {@link Paused}; the next slice
 * runs the same code from the top, and is handed the noted parts instead of computing them.
 *
 * <p>So code under a log must be deterministic, must not change a value once it has returned it
 * from a part, and must keep its values to records, arrays, states and JSON nodes. A finished part
 * forgets the parts inside it, which keeps the log small.
 */
public final class ReplayLog {
  /** Operations to a slice: under two seconds without vectors, and a third of that with them. */
  public static final long SLICE = 6_000_000_000L;

  /** Starting a solution and reading its end, which outweigh the steps of a short one. */
  private static final long SOLUTION_OPERATIONS = 30_000;

  /** The slice's work is spent. */
  public static final class Paused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Paused() {
      super(null, null, false, false);
    }
  }

  /** A part's latest value, turned into bytes only if the log is saved. */
  private record Entry(Supplier<?> value) {}

  private record Encoded(byte[] json) {}

  private static final Entry OPEN = new Entry(() -> new Encoded(new byte[0]));

  private final List<Entry> entries = new ArrayList<>();
  private final Set<Flow> compiled = new HashSet<>();
  private final long operations;
  private int cursor;
  private long left;

  /** A log that pauses after about so many operations. */
  public ReplayLog(long operations) {
    this.operations = operations;
    left = operations;
  }

  /** Computes a part, unless an earlier slice has. */
  public <T> T once(Class<T> type, Supplier<T> part) {
    return once((Type) type, part);
  }

  /** The same for a value of a generic type. */
  public <T> T once(Type type, Supplier<T> part) {
    int at = cursor;
    if (at < entries.size() && isNoted(at)) {
      cursor++;
      return decode(at, type);
    }
    open(at);
    return note(at, part.get());
  }

  /** The same for a list. */
  public <T> List<T> all(Class<T[]> type, Supplier<List<T>> part) {
    return List.of(once(type, () -> part.get().toArray(emptyArray(type))));
  }

  /** Repeats a step until its value is the last, and remembers only the latest. */
  public <T> T repeat(Class<T> type, T first, Predicate<T> isLast, UnaryOperator<T> step) {
    int at = cursor;
    T value = at < entries.size() ? decode(at, type) : note(at, first);
    cursor = at + 1;
    while (!isLast.test(value)) {
      pauseIfSpent();
      value = note(at, step.apply(value));
    }
    return value;
  }

  /**
   * The work's answer for each item, from parts of a given size that idle threads may take. No
   * answer may depend on another item. Each part has a log of its own and an equal share of what is
   * left of the slice, so the threads do not change where the slice ends.
   */
  public <T, R> List<R> inParts(
      Class<R[]> type, List<T> items, int size, BiFunction<List<T>, ReplayLog, List<R>> work) {
    if (items.size() <= size) {
      return work.apply(items, this);
    }
    List<List<T>> groups = Batches.groups(items, size);
    List<ReplayLog> parts = fork(groups.size());
    long share = parts.get(0).left;
    List<Optional<List<R>>> answers =
        Team.each(
            parts,
            k -> {
              ReplayLog part = parts.get(k);
              try {
                return Optional.of(part.all(type, () -> work.apply(groups.get(k), part)));
              } catch (Paused paused) {
                return Optional.empty();
              }
            });
    for (ReplayLog part : parts) {
      spend(share - part.left);
      compiled.addAll(part.compiled);
    }
    return answers.stream().flatMap(part -> part.orElseThrow(Paused::new).stream()).toList();
  }

  static <R> R[] emptyArray(Class<R[]> type) {
    return type.cast(Array.newInstance(type.getComponentType(), 0));
  }

  /** Logs that are saved as one entry of this one. */
  private List<ReplayLog> fork(int count) {
    List<ReplayLog> parts = Stream.generate(() -> new ReplayLog(operations)).limit(count).toList();
    if (cursor < entries.size()) {
      byte[] saved = ((Encoded) entries.get(cursor).value.get()).json;
      Packing.unpack(
          saved,
          in -> {
            for (ReplayLog part : parts) {
              part.restore(in);
            }
          });
    } else {
      pauseIfSpent();
      entries.add(OPEN);
    }
    for (ReplayLog part : parts) {
      part.left = Math.max(1, left / count);
      part.compiled.addAll(compiled);
    }
    Packing.Writing all =
        out -> {
          for (ReplayLog part : parts) {
            out.write(part.save());
          }
        };
    entries.set(cursor++, new Entry(() -> new Encoded(Packing.pack(all))));
    return parts;
  }

  /** Takes solutions that have just been started to their ends. */
  public void integrate(Flow flow, List<Solution> solutions) {
    if (solutions.isEmpty()) {
      return;
    }
    if (cursor < entries.size()) {
      double[][] saved = decode(cursor, double[][].class);
      for (int i = 0; i < saved.length; i++) {
        solutions.get(i).restore(saved[i]);
      }
    } else {
      pauseIfSpent();
      entries.add(OPEN);
      spend(SOLUTION_OPERATIONS * solutions.size() + compilation(flow));
    }
    entries.set(
        cursor++, new Entry(() -> solutions.stream().map(Solution::save).toArray(double[][]::new)));
    while (!solutions.stream().allMatch(Solution::isOver)) {
      pauseIfSpent();
      long running = solutions.stream().filter(solution -> !solution.isOver()).count();
      left -= flow.advance(solutions, Math.max(1, Math.min(left, SLICE) / (flow.cost() * running)));
    }
  }

  /**
   * What compiling a flow takes of this slice. It counts whether or not this process has the flow
   * compiled, since every worker must end a slice at the same place. So it takes at most half.
   */
  private long compilation(Flow flow) {
    double share = Math.min(0.5, (double) flow.compilationCost() / SLICE);
    return compiled.add(flow) ? (long) (share * (double) operations) : 0;
  }

  /** Counts work that is no integration. */
  public void spend(long more) {
    left -= more;
  }

  public boolean isSpent() {
    return left <= 0;
  }

  /** Forgets everything but the work spent, to start another computation. */
  public void clear() {
    entries.clear();
    cursor = 0;
  }

  public byte[] save() {
    return Packing.pack(this::write);
  }

  private void write(DataOutput out) throws IOException {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      Object value = entry.value.get();
      byte[] json =
          value instanceof Encoded kept ? kept.json : NoteCodec.MAPPER.writeValueAsBytes(value);
      out.writeInt(json.length);
      out.write(json);
    }
  }

  public void restore(DataInput in) throws IOException {
    for (int count = in.readInt(); count > 0; count--) {
      Encoded kept = new Encoded(new byte[in.readInt()]);
      in.readFully(kept.json);
      entries.add(kept.json.length == 0 ? OPEN : new Entry(() -> kept));
    }
  }

  private boolean isNoted(int at) {
    return !entries.get(at).equals(OPEN);
  }

  private void open(int at) {
    if (at == entries.size()) {
      pauseIfSpent();
      entries.add(OPEN);
    }
    cursor = at + 1;
  }

  private <T> T note(int at, T value) {
    entries.subList(at, entries.size()).clear();
    entries.add(new Entry(() -> value));
    cursor = at + 1;
    return value;
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private <T> T decode(int at, Type type) {
    try {
      return NoteCodec.MAPPER.readValue(
          ((Encoded) entries.get(at).value.get()).json, NoteCodec.MAPPER.constructType(type));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void pauseIfSpent() {
    Interruption.check();
    if (isSpent()) {
      throw new Paused();
    }
  }
}
