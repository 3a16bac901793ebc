package dev.strobe.engine.properties.communities;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Reply;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.List;

/**
 * What Strobe says of a rewritten model, in the names and units of the model as generated. Rates
 * are per stride. What Strobe leaves open is null, or NaN for a number.
 */
record Answers(GeneratedModel model, Rewrite rewrite, Reply reply) {
  JsonNode json() {
    return reply.json();
  }

  boolean decides(String analysis) {
    return reply.decides(analysis);
  }

  Boolean pestFreeStable() {
    return truth(json().at("/stability/pestFree/stable"));
  }

  Stated invasionRate(String pest) {
    Stated rate = withLuck(reply.invasionRate(rewrite.names().get(pest)));
    return model.period() > 0 ? rate : rate.times(perStride(1));
  }

  /** The highest of the pests' rates, with the largest of their errors. */
  Stated fastestInvasion() {
    List<Stated> rates = model.pests().stream().map(this::invasionRate).toList();
    return new Stated(
        rates.stream().mapToDouble(Stated::value).max().orElseThrow(),
        rates.stream().mapToDouble(Stated::error).max().orElseThrow());
  }

  Stated reproductionNumber() {
    return withLuck(reply.reproductionNumber());
  }

  Boolean aboveOne() {
    return truth(json().at("/reproduction/aboveOne"));
  }

  Boolean permanent() {
    return truth(json().at("/invasion/permanent"));
  }

  JsonNode attractor() {
    return json().path("attractor");
  }

  static String kind(JsonNode attractor) {
    String kind = attractor.path("kind").asText("undecided");
    return kind.equals("undecided") ? null : kind;
  }

  /** The attractor's duration in strides. */
  double duration() {
    return number(attractor().path("duration")) / (rewrite.timeUnit() * model.stride());
  }

  /** A list of names, sorted. */
  List<String> names(JsonNode list) {
    return list.valueStream().map(name -> rewrite.original(name.asText())).sorted().toList();
  }

  double largestExponent() {
    return perStride(number(json().at("/lyapunov/exponents/0")));
  }

  /** The sign of the largest exponent, if that is more than three errors from 0. */
  Boolean stretches() {
    double error = perStride(number(json().at("/lyapunov/errors/0")));
    return Math.abs(largestExponent()) > 3 * error ? Boolean.valueOf(largestExponent() > 0) : null;
  }

  /** The values of p at which the pest-free orbit turns. */
  List<Stated> thresholds() {
    return reply.thresholds().stream().map(this::withLuck).toList();
  }

  double[] state(JsonNode named) {
    return model.species().stream()
        .mapToDouble(name -> number(named.path(rewrite.names().get(name))) / rewrite.unit(name))
        .toArray();
  }

  static Boolean truth(JsonNode node) {
    return node.isBoolean() ? Boolean.valueOf(node.booleanValue()) : null;
  }

  private Stated withLuck(Stated number) {
    return rewrite.addsChance() ? number.underChance() : number;
  }

  private static double number(JsonNode node) {
    return node.isNumber() ? node.doubleValue() : Double.NaN;
  }

  private double perStride(double rate) {
    return rate * rewrite.timeUnit() * model.stride();
  }
}
