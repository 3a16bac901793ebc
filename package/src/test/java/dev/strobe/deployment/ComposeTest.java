package dev.strobe.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeTest {
  static final List<String> SERVICES = List.of("scenario", "integration", "floquet", "persistence");

  @TempDir static Path folder;

  private static JsonNode services;

  private static Tool config(Map<String, String> secrets) throws Exception {
    // An empty file, in place of the .env that a developer may have.
    String none = Files.createTempFile(folder, "", ".env").toString();
    return Tool.run(secrets, "docker-compose", "--env-file", none, "config");
  }

  @BeforeAll
  static void render() throws Exception {
    Tool config =
        config(Map.of("STROBE_API_TOKEN", "a-token", "STROBE_DATABASE_PASSWORD", "a-password"));
    assertThat(config.status()).as(config.err()).isZero();
    services = new YAMLMapper().readTree(config.out()).path("services");
  }

  @Test
  void neitherSecretHasADefault() throws Exception {
    assertThat(config(Map.of("STROBE_API_TOKEN", "a-token")).err()).contains("set it in .env");
    assertThat(config(Map.of("STROBE_DATABASE_PASSWORD", "a-password")).err())
        .contains("set it in .env");
  }

  @Test
  void nothingKeepsTheWorkersFromScaling() {
    for (String worker : List.of("integration", "floquet")) {
      assertThat(services.path(worker).fieldNames())
          .toIterable()
          .contains("image")
          .doesNotContain("ports", "container_name", "volumes");
    }
  }

  @Test
  void portsArePublishedOnLoopbackAlone() {
    assertThat(services.findValues("ports"))
        .hasSize(2)
        .allSatisfy(
            ports -> assertThat(ports).allMatch(port -> port.toString().contains("127.0.0.1")));
  }

  @Test
  void eachServiceUsesAListenerThatTheBrokerAdvertises() {
    String advertised = services.at("/kafka/environment/KAFKA_ADVERTISED_LISTENERS").asText();
    for (String service : SERVICES) {
      assertThat(advertised)
          .contains(
              "://"
                  + services.path(service).at("/environment/KAFKA_BOOTSTRAP_SERVERS").asText()
                  + ",");
    }
  }

  @Test
  void eachServiceIsBuiltFromItsOwnModuleAndIsNotRoot() throws Exception {
    String dockerfile = Files.readString(Tool.ROOT.resolve("Dockerfile"));
    assertThat(dockerfile.lines().filter(line -> line.startsWith("USER")))
        .containsExactly("USER 10001:10001");
    for (String service : SERVICES) {
      assertThat(services.path(service).at("/build/target").asText()).isEqualTo(service);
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
