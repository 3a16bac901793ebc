package dev.strobe.embedded;

import dev.strobe.messages.flow.DurationSetting;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Runs the embedded pipeline. Exit status 3 means that another has the data directory. */
@QuarkusMain
public final class Main {
  private static final int FAILED = 1;
  private static final int TAKEN = 3;

  private Main() {}

  public static void main(String... arguments) throws InterruptedException {
    // Until Quarkus has set up the log, everything that the broker says would be kept in memory.
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    System.exit(run(arguments));
  }

  private static int run(String... arguments) throws InterruptedException {
    try {
      PipelineOptions options = PipelineOptions.parse(arguments);
      checkDurations();
      var disk = new DiskSpace(options.data());
      disk.requireRoom();
      Optional<LockedDirectory> data = LockedDirectory.claim(options.data());
      if (data.isEmpty()) {
        System.err.println("Another pipeline is using " + options.data() + ".");
        return TAKEN;
      }
      if (options.exitWithStdin()) {
        exitWithStdin();
      }
      new Pipeline(data.get(), disk, options).run();
      return 0;
    } catch (CannotStart e) {
      System.err.println(e.getMessage());
    } catch (IOException | RuntimeException e) {
      System.err.println("The embedded pipeline could not start: " + e);
    }
    return FAILED;
  }

  /** The services would refuse them too, but only once the broker and the database have started. */
  private static void checkDurations() {
    try {
      for (DurationSetting setting : DurationSetting.values()) {
        setting.read(System.getenv().getOrDefault(setting.name(), ""));
      }
    } catch (IllegalArgumentException e) {
      throw new CannotStart(String.valueOf(e.getMessage()));
    }
  }

  private static void exitWithStdin() {
    var watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                System.err.println("Standard input broke: " + e.getMessage());
              }
              System.exit(0);
            },
            "stdin");
    watcher.setDaemon(true);
    watcher.start();
  }
}
