package dev.strobe.pipeline;

import dev.strobe.embedded.Broker;
import dev.strobe.embedded.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** Kafka in a process of its own. Services reach it over TLS and SCRAM, and tests in plain text. */
public final class BrokerProcess implements AutoCloseable {
  private static final String SCRAM =
      "org.apache.kafka.common.security.scram.ScramLoginModule required";

  final TopicClient topics;

  private final Path folder;
  private final boolean forSpeed;
  private final int securePort = Ports.free(0);
  private final String password = UUID.randomUUID().toString();
  private ChildJvm child;

  BrokerProcess(Path folder, boolean forSpeed) throws Exception {
    this.forSpeed = forSpeed;
    this.folder = folder;
    int port = Ports.free(0);
    topics = new TopicClient(Map.copyOf(Broker.javaClient(port, password)));
    Path keys = folder.resolve("broker.p12");
    ChildJvm.run(
        ChildJvm.tool("keytool"),
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=broker",
        "-ext",
        "san=ip:127.0.0.1",
        "-keystore",
        keys,
        "-storepass",
        password);
    ChildJvm.run(
        ChildJvm.tool("keytool"),
        "-exportcert",
        "-rfc",
        "-file",
        folder.resolve("ca.crt"),
        "-keystore",
        keys,
        "-storepass",
        password);
    Properties settings = Broker.settings(folder, port, Ports.free(0), password);
    for (String listeners : List.of("listeners", "advertised.listeners")) {
      settings.put(listeners, settings.get(listeners) + ",SASL_SSL://127.0.0.1:" + securePort);
    }
    settings.putAll(
        Map.of(
            "listener.security.protocol.map",
            settings.get("listener.security.protocol.map") + ",SASL_SSL:SASL_SSL",
            "listener.name.sasl_ssl.sasl.enabled.mechanisms",
            "SCRAM-SHA-512",
            "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
            SCRAM + ";",
            "ssl.keystore.location",
            keys.toString(),
            "ssl.keystore.type",
            "PKCS12",
            "ssl.keystore.password",
            password));
    try (OutputStream file = Files.newOutputStream(folder.resolve("broker.properties"))) {
      settings.store(file, null);
    }
    start();
    try (Admin admin = topics.admin()) {
      var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
      admin
          .alterUserScramCredentials(
              List.of(new UserScramCredentialUpsertion("strobe", scram, password)))
          .all()
          .get();
    }
  }

  /** The address and the secrets that an operator would put in. */
  Map<String, String> clientSettings() {
    return Map.of(
        "KAFKA_BOOTSTRAP_SERVERS",
        "127.0.0.1:" + securePort,
        "KAFKA_SSL_TRUSTSTORE_LOCATION",
        folder.resolve("ca.crt").toString(),
        "KAFKA_SASL_JAAS_CONFIG",
        login(password),
        "STROBE_TOPICS_REPLICAS",
        "1");
  }

  static String login(String password) {
    return SCRAM + " username=\"strobe\" password=\"" + password + "\";";
  }

  void start() throws IOException {
    child =
        new ChildJvm(
            List.of(
                "-XX:TieredStopAtLevel=" + (forSpeed ? 4 : 1),
                forSpeed ? "-XX:+UseG1GC" : "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                BrokerProcess.class.getName(),
                folder.resolve("broker.properties").toString()),
            Map.of(),
            Files.createTempFile(folder, "broker", ".log"));
    child.awaitWhileAlive(() -> child.output().contains("The broker is up"));
  }

  ChildJvm child() {
    return child;
  }

  @Override
  public void close() {
    child.close();
  }

  /** Runs a broker with the settings in this file. */
  public static void main(String[] arguments) throws Exception {
    var settings = new Properties();
    try (InputStream file = Files.newInputStream(Path.of(arguments[0]))) {
      settings.load(file);
    }
    Broker broker = Broker.start(settings);
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    System.out.println("The broker is up");
  }
}
