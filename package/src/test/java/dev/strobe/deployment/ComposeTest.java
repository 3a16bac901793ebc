package dev.strobe.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeTest {
  static final List<String> SERVICES = List.of("scenario", "integration", "floquet", "persistence");

  private static final Map<String, String> SECRETS =
      Map.of(
          "STROBE_API_TOKEN", "a-token",
          "STROBE_DATABASE_PASSWORD", "a-password",
          "STROBE_KAFKA_PASSWORD", "another-password");

  @TempDir static Path folder;

  private static JsonNode services;

  private static Tool config(Map<String, String> secrets) throws Exception {
    // An empty file, in place of the .env that a developer may have.
    String none = Files.createTempFile(folder, "", ".env").toString();
    return Tool.run(secrets, "docker-compose", "--env-file", none, "config");
  }

  @BeforeAll
  static void render() throws Exception {
    Tool config = config(SECRETS);
    assertThat(config.status()).as(config.err()).isZero();
    services = new YAMLMapper().readTree(config.out()).path("services");
  }

  @Test
  void noSecretHasADefault() throws Exception {
    for (String secret : SECRETS.keySet()) {
      var others = new HashMap<>(SECRETS);
      others.remove(secret);
      assertThat(config(others).err()).as(secret).contains("set it in .env");
    }
  }

  @Test
  void everyListenerBeyondTheBrokersOwnLoopbackWantsALogin() {
    JsonNode broker = services.at("/kafka/environment");
    assertThat(broker.path("KAFKA_LISTENERS").asText().split(","))
        .filteredOn(listener -> !listener.contains("://localhost:"))
        .isNotEmpty()
        .allSatisfy(
            listener ->
                assertThat(broker.path("KAFKA_LISTENER_SECURITY_PROTOCOL_MAP").asText())
                    .contains(listener.substring(0, listener.indexOf(':')) + ":SASL_"));
  }

  @Test
  void portsArePublishedOnLoopbackAlone() {
    assertThat(services.findValues("ports"))
        .hasSize(2)
        .allSatisfy(
            ports -> assertThat(ports).allMatch(port -> port.toString().contains("127.0.0.1")));
  }

  @Test
  void eachServiceIsBuiltFromItsOwnModuleAndIsNotRoot() throws Exception {
    String dockerfile = Files.readString(Tool.ROOT.resolve("Dockerfile"));
    assertThat(dockerfile.lines().filter(line -> line.startsWith("USER")))
        .containsExactly("USER 10001:10001");
    for (String service : SERVICES) {
      assertThat(services.path(service).at("/build/target").asText()).isEqualTo(service);
      assertThat(services.path(service).path("pull_policy").asText()).isEqualTo("never");
      assertThat(dockerfile)
          .contains(
              "FROM runtime AS "
                  + service
                  + "\nCOPY --from=build /src/services/"
                  + service
                  + "/target/");
      assertThat(Tool.ROOT.resolve("services/" + service + "/pom.xml")).exists();
    }
  }
}
