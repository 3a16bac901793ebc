package dev.strobe.persistence.api;

import dev.strobe.persistence.access.HttpProblem;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to the OpenAPI description what holds for every route, and what its types do not tell. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class ApiDescription implements OASFilter {
  private static final String TOKEN = "token";
  private static final String STREAM = "StreamingOutput";

  @Override
  public void filterOpenAPI(OpenAPI api) {
    api.getComponents()
        .addSecurityScheme(
            TOKEN,
            OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
    api.getComponents().removeSchema(STREAM);
    api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(TOKEN));
  }

  @Override
  public Operation filterOperation(Operation operation) {
    APIResponses responses = operation.getResponses();
    responses.addAPIResponse(
        "default", OASFactory.createAPIResponse().description("Another error"));
    responses
        .getAPIResponses()
        .forEach(
            (status, response) -> {
              if (!status.startsWith("2")) {
                response.setContent(
                    content(HttpProblem.TYPE, OASFactory.createSchema().ref("HttpProblem")));
              } else if (response.getContent() != null) {
                response.getContent().getMediaTypes().forEach(ApiDescription::nameBody);
              }
            });
    // Every other body that the API takes is a scenario file.
    if (TablesResource.OPERATION.equals(operation.getOperationId())) {
      Schema bytes = OASFactory.createSchema().addType(Schema.SchemaType.STRING).format("binary");
      operation
          .getRequestBody()
          .description("A CSV file or an .xlsx workbook")
          .setContent(content("application/octet-stream", bytes));
    } else if (operation.getRequestBody() != null) {
      operation
          .getRequestBody()
          .description("A scenario file, YAML or JSON")
          .setContent(
              content("text/plain", OASFactory.createSchema().addType(Schema.SchemaType.STRING)));
    }
    return operation;
  }

  /** Routes write text and ready-made JSON as a stream or a string, which says nothing of them. */
  private static void nameBody(String type, MediaType body) {
    Schema schema = body.getSchema();
    if (schema == null
        || String.valueOf(schema.getRef()).endsWith("/" + STREAM)
        || List.of(Schema.SchemaType.STRING).equals(schema.getType())) {
      body.setSchema(
          OASFactory.createSchema()
              .addType(
                  type.equals("application/json")
                      ? Schema.SchemaType.OBJECT
                      : Schema.SchemaType.STRING));
    }
  }

  private static Content content(String type, Schema schema) {
    return OASFactory.createContent()
        .addMediaType(type, OASFactory.createMediaType().schema(schema));
  }
}
