package dev.strobe.messages.work;

import dev.strobe.messages.event.Part;
import dev.strobe.messages.event.WorkItem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Gathers the records of work items that come in parts. They lie in order in one partition, and
 * none is acknowledged before the item is done, so the partition's next owner reads them all.
 *
 * <p>An offset may come to rest among the parts of an item that is done. So a part whose first has
 * not been seen is a leftover, and is let go.
 *
 * @param <R> a record
 */
final class PartialItems<R> {
  /** An item in one part or in all of them, and the records that brought it, repeats included. */
  record Whole<R>(List<WorkItem> parts, List<R> records) {}

  private record Key(String scenario, long chain, int attempt, int slice, String digest) {}

  private record Begun<R>(long since, SortedMap<Integer, WorkItem> parts, List<R> records) {}

  private final Map<Key, Begun<R>> begun = new HashMap<>();
  private final Duration patience;
  private final Consumer<R> acknowledge;

  /**
   * Gives up an item whose parts take longer than the patience, lest it hold back its partition's
   * offset for ever. Its sender has died then, and whoever repeats that slice sends all parts.
   */
  PartialItems(Duration patience, Consumer<R> acknowledge) {
    this.patience = patience;
    this.acknowledge = acknowledge;
  }

  /** Takes a record, and gives its item if that is now whole. */
  synchronized Optional<Whole<R>> add(R record, WorkItem work) {
    giveUp(key -> false);
    Part part = work.part();
    if (part == null) {
      return Optional.of(new Whole<>(List.of(work), List.of(record)));
    }
    var key = new Key(work.scenario(), work.chain(), work.attempt(), work.slice(), part.digest());
    if (part.index() == 0) {
      begun.putIfAbsent(key, new Begun<>(System.nanoTime(), new TreeMap<>(), new ArrayList<>()));
    }
    Begun<R> item = begun.get(key);
    if (item == null) {
      acknowledge.accept(record);
      return Optional.empty();
    }
    item.parts().put(part.index(), work);
    item.records().add(record);
    if (item.parts().size() < part.count()) {
      return Optional.empty();
    }
    begun.remove(key);
    return Optional.of(new Whole<>(List.copyOf(item.parts().values()), item.records()));
  }

  /** Lets go of the parts of a scenario that has ended. */
  synchronized void end(String scenario) {
    giveUp(key -> key.scenario().equals(scenario));
  }

  /** Forgets items without acknowledging them, since another worker will read their records. */
  synchronized void forget(Predicate<R> isTakenAway) {
    begun.values().removeIf(item -> isTakenAway.test(item.records().get(0)));
  }

  /** These, and any that are overdue. */
  private void giveUp(Predicate<Key> unwanted) {
    for (var entries = begun.entrySet().iterator(); entries.hasNext(); ) {
      var entry = entries.next();
      if (unwanted.test(entry.getKey())
          || System.nanoTime() - entry.getValue().since() >= patience.toNanos()) {
        entry.getValue().records().forEach(acknowledge);
        entries.remove();
      }
    }
  }
}
