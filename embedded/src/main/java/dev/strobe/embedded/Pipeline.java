package dev.strobe.embedded;

import dev.strobe.messages.flow.HeapGuard;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;

/** Starts PostgreSQL and Kafka, then the four services, and stops them in the opposite order. */
final class Pipeline {
  /** A stop that takes longer is cut short. As after any kill, nothing is lost by that. */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

  /** Quarkus makes {@link Services} itself, so this is how that reports back. */
  private static final CompletableFuture<Void> READY = new CompletableFuture<>();

  private final LockedDirectory data;
  private final DiskSpace disk;
  private final int port;
  private final int kafkaPort;

  // New at each start: while the pipeline is down, another user may listen on its ports, and be
  // sent them by a page or a client that tries again.
  private final String token =
      Optional.ofNullable(System.getenv("STROBE_API_TOKEN"))
          .map(String::strip)
          .filter(chosen -> !chosen.isEmpty())
          .orElseGet(Secrets::random);
  private final String brokerPassword = Secrets.random();

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Postgres postgres;
  private volatile boolean stopping;

  Pipeline(LockedDirectory data, DiskSpace disk, PipelineOptions options) {
    this.disk = disk;
    this.data = data;
    port = Ports.free(options.port());
    kafkaPort = Ports.free(options.kafkaPort());
  }

  /** Runs from the moment that all services have started until they are told to stop. */
  public static final class Services implements QuarkusApplication {
    @Override
    public int run(String... arguments) {
      READY.complete(null);
      Quarkus.waitForExit();
      return 0;
    }
  }

  /** Returns when everything has stopped. */
  @SuppressWarnings("FutureReturnValueIgnored") // Each of them ends in fail, which cannot throw.
  void run() throws IOException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "pipeline-stop"));
    Path logs = data.folder("logs");
    CompilerBudget.apply(logs);
    // The temporary folder may be mounted noexec. This one cannot be, since PostgreSQL runs from
    // it.
    String libraries = data.folder("native").toString();
    System.setProperty("ZstdTempFolder", libraries);
    System.setProperty("org.xerial.snappy.tempdir", libraries);
    Exit.setHaltProcedure(
        (status, message) -> halt("Kafka has stopped. See " + logs.resolve("pipeline.log") + "."));

    Properties settings =
        Broker.settings(data.folder("kafka"), kafkaPort, Ports.free(0), brokerPassword);
    // The broker is the slowest to start, and the services wait for it when they create the topics.
    CompletableFuture<Broker> broker = CompletableFuture.supplyAsync(() -> startBroker(settings));
    try (Postgres database =
        Postgres.start(data.folder("postgres"), Ports.free(0), logs.resolve("postgres.log"))) {
      postgres = database;
      database
          .onExit()
          .thenRun(
              () ->
                  fail(
                      new CannotStart(
                          "PostgreSQL has stopped. See " + logs.resolve("postgres.log") + ".")));
      configure(database, logs);
      READY.runAfterBoth(broker, this::advertise).thenRun(() -> disk.watch(this::fail));
      if (!stopping) {
        Quarkus.run(Services.class, this::servicesEnded);
      }
      stopping = true;
      data.withdraw();
      broker.thenAccept(Broker::close).exceptionally(alreadyReported -> null).join();
    } finally {
      stopped.countDown();
    }
    report(logs);
  }

  private void servicesEnded(int status, @Nullable Throwable cause) {
    failure.compareAndSet(
        null,
        status == HeapGuard.OUT_OF_MEMORY
            ? new CannotStart("Give the pipeline more memory, as in STROBE_JAVA_OPTS=-Xmx4g.")
            : cause);
  }

  private Broker startBroker(Properties settings) {
    try {
      return Broker.start(settings);
    } catch (IOException | InterruptedException | RuntimeException e) {
      halt(
          e instanceof CannotStart
              ? String.valueOf(e.getMessage())
              : "Kafka could not start: " + e);
      throw new CompletionException(e);
    }
  }

  /**
   * Not exit: Quarkus would hold that up while it waits for the broker. PostgreSQL ends by itself.
   */
  private void halt(String reason) {
    System.err.println(disk.shortage().map(CannotStart::getMessage).orElse(reason));
    Runtime.getRuntime().halt(1);
  }

  /** System properties come before the environment, whose settings may be meant for a cluster. */
  private void configure(Postgres database, Path logs) {
    Broker.javaClient(kafkaPort, brokerPassword)
        .forEach((name, value) -> System.setProperty("kafka." + name, value));
    int threads = Runtime.getRuntime().availableProcessors();
    Map.of(
            "quarkus.http.port",
            Integer.toString(port),
            "quarkus.http.host",
            Ports.LOOPBACK,
            "quarkus.log.file.path",
            logs.resolve("pipeline.log").toString().replace("$", "\\$"),
            "strobe.api.token",
            token.replace("$", "\\$"),
            "strobe.oidc.url",
            "",
            "strobe.owners",
            "false",
            "strobe.database.url",
            database.url(),
            "strobe.database.user",
            Postgres.USER,
            "strobe.database.password",
            database.password(),
            "strobe.embedded.window",
            Integer.toString(Math.max(16, 4 * threads)))
        .forEach(System::setProperty);
  }

  private void advertise() {
    try {
      data.advertise(port, kafkaPort, token, brokerPassword);
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    if (!stopping) {
      failure.compareAndSet(null, disk.shortage().map(Throwable.class::cast).orElse(cause));
      Quarkus.asyncExit();
    }
  }

  private void report(Path logs) {
    Throwable cause = failure.get();
    if (cause instanceof CannotStart plain) {
      throw plain;
    }
    if (cause != null) {
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new CannotStart(
          "The services could not start: "
              + cause.getMessage()
              + " See "
              + logs.resolve("pipeline.log")
              + ".");
    }
  }

  /** Keeps the JVM alive while Quarkus, in a hook of its own, and then {@link #run} stop things. */
  private void holdExit() {
    stopping = true;
    try {
      data.withdraw();
      if (!stopped.await(LONGEST_STOP.toSeconds(), TimeUnit.SECONDS)) {
        Optional.ofNullable(postgres).ifPresent(Postgres::close);
        Runtime.getRuntime().halt(1);
      }
    } catch (IOException e) {
      System.err.println("Could not remove endpoint.json: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
