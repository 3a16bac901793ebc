package dev.strobe.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.postgresql.ds.PGSimpleDataSource;

/** A real PostgreSQL on loopback, with a password of its own, that cannot outlive this JVM. */
public final class Postgres implements AutoCloseable {
  /** The name of its only user. */
  public static final String USER = "strobe";

  /**
   * Runs the server, and stops it when standard input closes. The system closes that pipe even
   * after a SIGKILL, when no shutdown hook runs.
   */
  private static final String GUARD =
      """
      trap '' INT HUP TERM
      exec 3<&0
      "$@" &
      server=$!
      (read -r _ <&3; kill -INT "$server") &
      reader=$!
      wait "$server"
      kill -KILL "$reader" 2>/dev/null
      """;

  private static final Duration LONGEST_START = Duration.ofMinutes(5);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

  private final Process guard;
  private final int port;
  private final String password;

  private Postgres(Process guard, int port, String password) {
    this.guard = guard;
    this.port = port;
    this.password = password;
  }

  /** Starts the server of a folder that the caller has to itself, and returns when it is ready. */
  public static Postgres start(Path folder, int port, Path log)
      throws IOException, InterruptedException {
    PostgresPrograms programs = PostgresPrograms.in(folder);
    Path cluster = folder.resolve("cluster");
    Folders.createOnce(cluster, draft -> initialise(programs, draft, log));
    stopSurvivor(cluster);
    programs.handOver(cluster);
    var command = new ArrayList<>(List.of("sh", "-c", GUARD, "postgres-guard"));
    command.addAll(
        programs.command(
            "postgres",
            "-D",
            cluster.resolve("data").toString(),
            "-p",
            Integer.toString(port),
            "--listen_addresses=" + Ports.LOOPBACK,
            "--unix_socket_directories=",
            "--fsync=on",
            "--synchronous_commit=on",
            "--shared_buffers=64MB",
            "--max_wal_size=256MB",
            "--dynamic_shared_memory_type=mmap",
            "--log_checkpoints=off"));
    var postgres =
        new Postgres(launch(command, log), port, Files.readString(cluster.resolve("password")));
    postgres.awaitReady(log);
    return postgres;
  }

  private static Process launch(List<String> command, Path log) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .directory(new File("/"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    builder.environment().put("LC_ALL", "C");
    return builder.start();
  }

  private static void initialise(PostgresPrograms programs, Path cluster, Path log)
      throws IOException, InterruptedException {

    Files.createDirectory(
        cluster,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Path password = Files.writeString(cluster.resolve("password"), Secrets.random());
    programs.handOver(cluster);
    List<String> initdb =
        programs.command(
            "initdb",
            "-D",
            cluster.resolve("data").toString(),
            "--username=" + USER,
            "--pwfile=" + password,
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--no-locale");
    if (launch(initdb, log).waitFor() != 0) {
      throw new CannotStart("PostgreSQL could not create its database. See " + log + ".");
    }
  }

  /**
   * Stops a server of this cluster that is still running, as one is just after its JVM was killed.
   */
  private static void stopSurvivor(Path cluster) throws IOException, InterruptedException {
    Path data = cluster.resolve("data");
    Path file = data.resolve("postmaster.pid");
    String pid;
    try {
      pid = Files.readAllLines(file, ISO_8859_1).stream().findFirst().orElse("");
    } catch (NoSuchFileException stoppedCleanly) {
      return;
    }
    long deadline = System.nanoTime() + LONGEST_STOP.toNanos();
    // The number may belong to another program by now, so the process must name this cluster.
    while (pid.matches("\\d{1,9}") && serves(Long.parseLong(pid), data)) {
      if (System.nanoTime() > deadline) {
        throw new CannotStart(
            "PostgreSQL still runs on " + data + " as process " + pid + ". End it and try again.");
      }
      ProcessHandle.of(Long.parseLong(pid)).ifPresent(ProcessHandle::destroy);
      Thread.sleep(100);
    }
    // Safe although its helpers may linger: PostgreSQL also guards a cluster with shared memory.
    Files.deleteIfExists(file);
  }

  private static boolean serves(long pid, Path data) {
    return ProcessHandle.of(pid)
        .flatMap(process -> process.info().commandLine())
        .filter(line -> line.contains("postgres -D " + data + " "))
        .isPresent();
  }

  private void awaitReady(Path log) throws InterruptedException {
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    while (!answers()) {
      if (guard.waitFor(50, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
        close();
        throw new CannotStart("PostgreSQL did not start. See " + log + ".");
      }
    }
  }

  private boolean answers() {
    try (Connection ignored = connect()) {
      return true;
    } catch (SQLException notYet) {
      return false;
    }
  }

  /** A new connection, for the caller to close. */
  public Connection connect() throws SQLException {
    var source = new PGSimpleDataSource();
    source.setUrl(url());
    return source.getConnection(USER, password);
  }

  public String url() {
    return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres?sslmode=disable";
  }

  public String password() {
    return password;
  }

  /** Completes when the server has ended, for whatever reason. */
  CompletableFuture<Process> onExit() {
    return guard.onExit();
  }

  @Override
  public void close() {
    try {
      guard.getOutputStream().close();
      guard.waitFor(LONGEST_STOP.toSeconds(), TimeUnit.SECONDS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
