package dev.strobe.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Resources read strictly: an unknown kind, an unknown field or a value of the wrong type fails.
 */
record Manifests(List<Object> resources) {
  private static final List<Class<?>> BUILT_IN =
      List.of(
          ConfigMap.class,
          Deployment.class,
          NetworkPolicy.class,
          PodDisruptionBudget.class,
          Service.class,
          StatefulSet.class);

  private static final ObjectMapper STRICT =
      YAMLMapper.builder()
          .annotationIntrospector(
              new JacksonAnnotationIntrospector() {
                // The models would otherwise keep unknown fields as "additional properties".
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              })
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  static Manifests render(String overlay) throws IOException, InterruptedException {
    return render(Tool.ROOT.resolve("k8s/overlays/" + overlay));
  }

  /** An overlay with the component, as an operator's own kustomization in this folder adds it. */
  static Manifests autoscaled(String overlay, Path folder)
      throws IOException, InterruptedException {
    Path k8s = folder.toRealPath().relativize(Tool.ROOT.toRealPath().resolve("k8s"));
    Files.writeString(
        folder.resolve("kustomization.yaml"),
        """
        namespace: strobe
        resources: ['%1$s/overlays/%2$s']
        components: ['%1$s/components/autoscaling']
        """
            .formatted(k8s, overlay));
    return render(folder);
  }

  private static Manifests render(Path folder) throws IOException, InterruptedException {
    Tool kustomize = Tool.run(Map.of(), "kubectl", "kustomize", folder.toString());
    assertThat(kustomize.status()).as(kustomize.err()).isZero();
    return read(kustomize.out());
  }

  static Manifests read(String yaml) throws IOException {
    List<Object> resources = new ArrayList<>();
    for (JsonNode document :
        STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll()) {
      resources.add(
          STRICT.treeToValue(
              document,
              type(document.path("apiVersion").asText() + " " + document.path("kind").asText())));
    }
    return new Manifests(resources);
  }

  private static JavaType type(String name) {
    for (Class<?> type : BUILT_IN) {
      if (name.equals(HasMetadata.getApiVersion(type) + " " + HasMetadata.getKind(type))) {
        return STRICT.constructType(type);
      }
    }
    assertThat(CustomResources.SPECS).containsKey(name);
    return STRICT
        .getTypeFactory()
        .constructParametricType(CustomResources.Resource.class, CustomResources.SPECS.get(name));
  }

  /** What the ConfigMap gives every service. */
  Map<String, String> settings() {
    return all(ConfigMap.class).get(0).getData();
  }

  /** The built-in resources of a type, or the specs of the custom ones. */
  <T> List<T> all(Class<T> type) {
    return resources.stream()
        .map(each -> each instanceof CustomResources.Resource<?> custom ? custom.spec() : each)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
