package dev.strobe.pipeline;

/** The settings that docker-compose.yml and k8s/ give a service. */
final class Manifests {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*)|:\\?[^}]*)?}");

  private Manifests() {}

  /** Those of both together, where the ConfigMap and the secrets also fill Compose's variables. */
  static Map<String, String> environment(String service, Map<String, String> secrets) throws IOException {
    var settings = new HashMap<String, String>();
    for (String folder : List.of("k8s/base", "k8s/overlays/existing")) {
      for (JsonNode literal : read(folder + "/kustomization.yaml").requiredAt("/configMapGenerator/0/literals")) {
        String[] parts = literal.asText().split("=", 2);
        settings.put(parts[0], parts[1]);
      }
    }
    var variables = new HashMap<>(settings);
    variables.putAll(secrets);
    for (var entry : read("docker-compose.yml").requiredAt("/services/" + service + "/environment").properties()) {
      settings.put(
          entry.getKey(),
          VARIABLE.matcher(entry.getValue().asText())
              .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(variables.getOrDefault(found.group(1), found.group(2)), found.group()))));
    }
    return settings;
  }

  private static JsonNode read(String file) throws IOException {
    return Api.JSON.valueToTree(new Yaml().load(Files.readString(Child.PROJECT.resolve(file))));
  }
}
