package dev.strobe.pipeline;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** The settings that docker-compose.yml and k8s/ give a service. */
final class ManifestSettings {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*)|:\\?[^}]*)?}");

  private ManifestSettings() {}

  /**
   * Those of both together, where the ConfigMap and the secrets also fill Compose's variables. The
   * way to the broker is that of the overlay {@code existing}, with TLS and SCRAM.
   */
  static Map<String, String> environment(String service, Map<String, String> secrets)
      throws IOException {
    var settings = new HashMap<String, String>();
    for (String folder : List.of("k8s/base", "k8s/overlays/existing")) {
      for (JsonNode literal :
          read(folder + "/kustomization.yaml").requiredAt("/configMapGenerator/0/literals")) {
        String[] parts = literal.asText().split("=", 2);
        settings.put(parts[0], parts[1]);
      }
    }
    var variables = new HashMap<>(settings);
    variables.putAll(secrets);
    for (var entry :
        read("docker-compose.yml")
            .requiredAt("/services/" + service + "/environment")
            .properties()) {
      if (entry.getKey().startsWith("KAFKA_")) {
        continue;
      }
      settings.put(
          entry.getKey(),
          VARIABLE
              .matcher(entry.getValue().asText())
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          requireNonNull(
                              variables.getOrDefault(found.group(1), found.group(2)),
                              found.group()))));
    }
    return settings;
  }

  /** The options with which the images start their JVM. */
  static List<String> jvmOptions() throws IOException {
    String entry =
        Files.readString(ChildJvm.BUILD.resolve("Dockerfile"))
            .lines()
            .filter(line -> line.startsWith("ENTRYPOINT "))
            .findFirst()
            .orElseThrow();
    List<String> words =
        List.of(RestClient.JSON.readValue(entry.substring(entry.indexOf('[')), String[].class));
    return words.subList(1, words.indexOf("-jar"));
  }

  private static JsonNode read(String file) throws IOException {
    return RestClient.JSON.valueToTree(
        new Yaml().load(Files.readString(ChildJvm.PROJECT.resolve(file))));
  }
}
