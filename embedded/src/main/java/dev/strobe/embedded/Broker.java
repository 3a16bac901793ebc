package dev.strobe.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker, with its controller, in this JVM and on loopback. */
public final class Broker implements AutoCloseable {
  private static final String CONTROLLER = "CONTROLLER";
  private static final String USER = "strobe";
  private static final String PLAIN = PlainLoginModule.class.getName() + " required";

  private final KafkaRaftServer server;

  private Broker(KafkaRaftServer server) {
    this.server = server;
  }

  /** The settings of a broker that keeps its data in this folder, and wants this password. */
  public static Properties settings(Path folder, int port, int controllerPort, String password)
      throws IOException {
    var settings = new Properties();
    try (InputStream fixed = Broker.class.getResourceAsStream("broker.properties")) {
      settings.load(requireNonNull(fixed));
    }
    String clients = "CLIENTS://" + Ports.LOOPBACK + ":" + port;
    String controller = Ports.LOOPBACK + ":" + controllerPort;
    settings.put("log.dirs", folder.resolve("log").toString());
    settings.put("listeners", clients + "," + CONTROLLER + "://" + controller);
    settings.put("advertised.listeners", clients);
    settings.put("controller.quorum.voters", "1@" + controller);
    String login =
        "%s username=\"%2$s\" password=\"%3$s\" user_%2$s=\"%3$s\";"
            .formatted(PLAIN, USER, password);
    settings.put("listener.name.clients.plain.sasl.jaas.config", login);
    settings.put("listener.name.controller.plain.sasl.jaas.config", login);
    return settings;
  }

  /** What a client in Java needs. */
  public static Map<String, String> javaClient(int port, String password) {
    return Map.of(
        "bootstrap.servers",
        Ports.LOOPBACK + ":" + port,
        "security.protocol",
        "SASL_PLAINTEXT",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        "%s username=\"%s\" password=\"%s\";".formatted(PLAIN, USER, password));
  }

  /** The same as a file for kcat, and for other clients on librdkafka. */
  static String clientFile(int port, String password) {
    return """
        bootstrap.servers=%s:%s
        security.protocol=SASL_PLAINTEXT
        sasl.mechanism=PLAIN
        sasl.username=%s
        sasl.password=%s
        """
        .formatted(Ports.LOOPBACK, port, USER, password);
  }

  /** Starts a broker, and returns when it takes clients. */
  public static Broker start(Properties settings) throws IOException, InterruptedException {
    String folder = settings.getProperty("log.dirs");
    if (folder.contains(",")) {
      throw new CannotStart(
          "Kafka cannot keep its data under a path with a comma. Choose another with --data.");
    }
    Folders.createOnce(Path.of(folder), Broker::format);
    var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return new Broker(server);
  }

  private static void format(Path folder) throws IOException {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .run();
    } catch (Exception e) {
      throw new IOException("Cannot format " + folder + " for Kafka: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
