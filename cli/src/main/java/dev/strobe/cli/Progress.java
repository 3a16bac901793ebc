package dev.strobe.cli;

import java.time.Duration;
import java.util.Locale;

/** Shows how far a run is and how long it has left: in place on a terminal, else line by line. */
final class Progress {
  private final boolean interactive = Terminal.isInteractive();
  private final long interval = Duration.ofMillis(interactive ? 200 : 5000).toNanos();
  private final long points;
  private long lastShown = System.nanoTime();

  // The pace counts from the first work seen, so neither start-up nor resumed work distorts it.
  private long paceSince;
  private double paceFrom;

  Progress(long points) {
    this.points = points;
  }

  void show(long done, double fraction) {
    long now = System.nanoTime();
    if (paceFrom == 0) {
      paceSince = now;
      paceFrom = fraction;
    }
    if (now - lastShown < interval || Shutdown.hasBegun()) {
      return;
    }
    lastShown = now;
    String line = String.format(Locale.ROOT, "%3d%%", (int) (100 * fraction));
    if (points > 1) {
      line += String.format(Locale.ROOT, "  %,d of %,d points", done, points);
    }
    if (fraction > paceFrom && fraction < 1) {
      double left = (now - paceSince) * (1 - fraction) / (fraction - paceFrom);
      line += "  about " + Terminal.time(Duration.ofNanos((long) left)) + " left";
    }
    if (interactive) {
      Terminal.status(line);
    } else {
      Terminal.note(line);
    }
  }
}
