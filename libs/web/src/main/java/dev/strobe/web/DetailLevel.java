package dev.strobe.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.math.MathContext;
import java.util.Set;

/** How much of each result an overview keeps. Fields are named by their path in the result. */
enum DetailLevel {
  /** A few points, each with all its own pictures. */
  WHOLE,
  /** Enough for a bifurcation diagram. */
  DIAGRAM,
  /** Enough for a map: no orbits, and numbers other than the parameters to seven digits. */
  MAP;

  private static final Set<String> BULKY =
      Set.of(
          "branch.orbit",
          "risk.fan",
          "risk.histogram",
          "sensitivity.scatter",
          "successor.map",
          "successor.paths",
          "basins.starts",
          "control.schedule",
          "control.tried",
          "fit.band",
          "fit.curve",
          "fit.draws",
          "fit.groups.band",
          "fit.groups.curve",
          "fit.groups.residuals",
          "fit.profiles",
          "fit.residuals",
          "fit.scenario",
          "stability.criteria.counterexample");

  /** The keys of these are users' own names, which paths leave out. */
  static final Set<String> NAMED = Set.of("stability.criteria", "fit.groups");

  private static final Set<String> ORBITS =
      Set.of(
          "finalLog10",
          "attractor.samples",
          "attractor.state",
          "lyapunov.errors",
          "stability.pestFree.state",
          "stability.pestFree.multipliers",
          "equilibria.eigenvalues",
          "invasion.orbits",
          "invasion.saddles",
          "invasion.edges");

  String trim(String result) {
    if (this == WHOLE) {
      return result;
    }
    StringWriter text = new StringWriter();
    try (JsonParser in = SweepShape.JSON.createParser(result);
        JsonGenerator out = SweepShape.JSON.createGenerator(text)) {
      in.nextToken();
      copy(in, out, "", false);
    } catch (IOException e) {
      throw new IllegalArgumentException("A result is not JSON", e);
    }
    return text.toString();
  }

  /**
   * Copies the value at the parser's position.
   *
   * @param named whether the keys here are users' own names
   */
  private void copy(JsonParser in, JsonGenerator out, String path, boolean named)
      throws IOException {
    switch (in.currentToken()) {
      case START_OBJECT -> {
        out.writeStartObject();
        for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
          String inner = named ? path : path.isEmpty() ? key : path + "." + key;
          in.nextToken();
          if (BULKY.contains(inner) || (this == MAP && ORBITS.contains(inner))) {
            in.skipChildren();
          } else {
            out.writeFieldName(key);
            copy(in, out, inner, !named && NAMED.contains(inner));
          }
        }
        out.writeEndObject();
      }
      case START_ARRAY -> {
        out.writeStartArray();
        // The largest multiplier gives an orbit its exponent.
        boolean firstOnly = this == MAP && path.equals("attractor.multipliers");
        for (int i = 0; in.nextToken() != JsonToken.END_ARRAY; i++) {
          if (firstOnly && i > 0) {
            in.skipChildren();
          } else {
            copy(in, out, path, false);
          }
        }
        out.writeEndArray();
      }
      case VALUE_NUMBER_FLOAT ->
          out.writeNumber(
              this == MAP && !path.startsWith("parameters.")
                  ? in.getDecimalValue().round(MathContext.DECIMAL32).toString()
                  : in.getText());
      default -> out.copyCurrentEvent(in);
    }
  }
}
