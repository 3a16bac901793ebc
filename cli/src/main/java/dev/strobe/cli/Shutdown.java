package dev.strobe.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** What must happen when Ctrl-C or a signal ends the command. The last registered runs first. */
final class Shutdown {
  private static final Deque<Closeable> STEPS = new ConcurrentLinkedDeque<>();
  private static volatile boolean begun;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::run, "shutdown"));
  }

  private Shutdown() {}

  static void register(Closeable step) {
    STEPS.push(step);
  }

  static void unregister(Closeable step) {
    STEPS.remove(step);
  }

  /** Other threads go on meanwhile; they should start nothing and report no faults. */
  static boolean hasBegun() {
    return begun;
  }

  private static void run() {
    begun = true;
    for (Closeable step : STEPS) {
      try {
        step.close();
      } catch (IOException | RuntimeException e) {
        Terminal.note("While stopping: " + Strobe.message(e));
      }
    }
  }
}
