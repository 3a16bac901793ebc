package dev.strobe.pipeline;

import dev.strobe.embedded.Ports;
import dev.strobe.embedded.Postgres;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PipelineEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * The database, the downloads and the events of one finished scenario, as a release left them.
 * Every later release must open them, so a fixture that was released is never written again.
 */
public final class Fixture {
  /** The format that this release writes. */
  private static final int FORMAT = 3;

  /** Its comment makes it too large for Kafka, so that its table is stored apart. */
  private static final String SCENARIO =
      "#".repeat(600_000)
          + "\n"
          + Samples.GRID
              .replace("mu: {from: 0.1, to: 2, points: 20}", "table: {mu: [0.1, 1, 2]}")
              .replace("points: 6", "points: 2");

  private Fixture() {}

  static Path folder(int format) {
    return ChildJvm.PROJECT.resolve("pipeline-tests/src/test/fixtures/v" + format);
  }

  private static List<String> tables(int format) {
    List<String> all =
        List.of(
            "flyway_schema_history",
            "scenario",
            "result",
            "chunk",
            "progress",
            "tally",
            "sweep_table");
    return format == 1 ? all.subList(0, 5) : all;
  }

  /** Gives a new data directory the database of a format's fixture. */
  static void restore(int format, Path data) throws Exception {
    try (Postgres postgres = open(data);
        Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      Flyway.configure()
          .dataSource(postgres.url(), Postgres.USER, postgres.password())
          .target(Integer.toString(format))
          .load()
          .migrate();
      // The fixture's own history has the checksum that shows if a released migration was edited.
      statement.execute("truncate flyway_schema_history");
      for (String table : tables(format)) {
        try (InputStream rows =
            format == 1
                ? Files.newInputStream(folder(format).resolve(table + ".csv"))
                : new GZIPInputStream(
                    Files.newInputStream(folder(format).resolve(table + ".csv.gz")))) {
          copying(connection)
              .copyIn("copy " + table + " from stdin (format csv, header match)", rows);
        }
      }
      statement.execute(
          "select setval(pg_get_serial_sequence('scenario', 'serial'), max(serial)) from scenario");
    }
  }

  /** What the scenario of a fixture gave. */
  static RunOutput output(int format) throws IOException {
    return new RunOutput(
        Files.readString(folder(format).resolve("results.jsonl")),
        Files.readString(folder(format).resolve("trajectory.csv")));
  }

  /** The first event that the scenario of a fixture had on a topic. */
  static <E extends PipelineEvent> E event(int format, Topic topic, Class<E> kind)
      throws IOException {
    Path json = folder(format).resolve(topic.address() + ".json");
    return EventCodec.read(
        Files.readAllBytes(
            Files.exists(json) ? json : json.resolveSibling(topic.address() + ".bin")),
        kind);
  }

  static String id(int format) throws IOException {
    return event(format, Topic.STATUS, StatusEvent.class).scenario();
  }

  /** Writes a fixture of this release into the folder that is named. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Path data = ChildJvm.folder("fixture");
    try (Embedded pipeline =
        Embedded.start(data, Map.of("STROBE_BATCH_SIZE", "4", "STROBE_PACK_OUTPUT", "true"))) {
      RunOutput output = pipeline.api.output(pipeline.api.submit(SCENARIO));
      Files.writeString(folder.resolve("results.jsonl"), output.results());
      Files.writeString(folder.resolve("trajectory.csv"), output.trajectory());
      for (Topic topic : List.of(Topic.STATUS, Topic.TRAJECTORIES, Topic.RESULTS)) {

        byte[] event = pipeline.topics.read(topic).get(0).value();
        Files.write(folder.resolve(topic.address() + (event[0] == '{' ? ".json" : ".bin")), event);
      }
    }
    try (Postgres postgres = open(data);
        Connection connection = postgres.connect()) {
      for (String table : tables(FORMAT)) {
        try (OutputStream rows =
            new GZIPOutputStream(Files.newOutputStream(folder.resolve(table + ".csv.gz")))) {
          copying(connection).copyOut("copy " + table + " to stdout (format csv, header)", rows);
        }
      }
    }
  }

  /** The database of an embedded pipeline that is not running. */
  static Postgres open(Path data) throws IOException, InterruptedException {
    return Postgres.start(
        Files.createDirectories(data.resolve("postgres")),
        Ports.free(0),
        data.resolve("postgres.log"));
  }

  private static CopyManager copying(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }
}
