package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** /q/openapi says what the API really answers. */
class OpenApiIT {
  @Test
  void everyAnswerHasADescribedTypeAndFitsItsSchema() throws Exception {
    RestClient api = Embedded.shared().api;
    JsonNode description = RestClient.JSON.readTree(api.text("/q/openapi?format=json"));
    Response accepted = api.request().body(Samples.GRID.getBytes(UTF_8)).post("/scenarios");
    String id = accepted.path("id");
    assertDescribed(description, "/scenarios", "post", accepted);
    api.awaitEnd(id);

    assertThat(description.at("/security/0").has("token")).isTrue();
    assertThat(description.at("/components/securitySchemes/token/scheme").asText())
        .isEqualTo("bearer");
    for (var route : description.get("paths").properties()) {
      String method = route.getValue().has("get") ? "get" : "post";
      for (String scenario : List.of(id, "none")) {
        String path =
            route
                .getKey()
                .replace("{id}", scenario)
                .replace("{point}", "0")
                .replace("{name}", "holling3");
        RequestSpecification request = api.request();
        if (route.getValue().get(method).has("requestBody")) {
          request.body(scenario.equals(id) ? Samples.ONE_POINT : scenario);
        }
        assertDescribed(description, route.getKey(), method, request.request(method, path));
      }
    }
  }

  private static void assertDescribed(
      JsonNode description, String route, String method, Response answer) throws IOException {
    JsonNode responses = description.get("paths").get(route).get(method).get("responses");
    String status = "" + answer.statusCode();
    String type = answer.contentType().split(";")[0];
    JsonNode content = responses.path(responses.has(status) ? status : "default").path("content");
    Optional<JsonNode> body =
        content
            .propertyStream()
            .filter(entry -> entry.getKey().startsWith(type))
            .map(Map.Entry::getValue)
            .findAny();

    assertThat(body).as("%s %s answers %s as %s", method, route, status, type).isPresent();
    if (type.matches("application/(problem\\+)?json")) {
      ObjectNode schema = body.orElseThrow().get("schema").deepCopy();
      schema.set("components", description.get("components"));
      assertThat(
              SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                  .getSchema(schema)
                  .validate(RestClient.JSON.readTree(answer.asString())))
          .as("%s %s", method, route)
          .isEmpty();
    }
  }
}
