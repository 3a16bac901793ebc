package dev.strobe.engine.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Floquet;
import dev.strobe.engine.dynamics.Journal;
import dev.strobe.engine.dynamics.Rests;
import dev.strobe.engine.dynamics.ReturnMap;
import dev.strobe.engine.dynamics.Rhythm;
import dev.strobe.engine.scenario.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The non-negative equilibria of the system without pulses, with their eigenvalues. */
final class Equilibria implements Analysis {
  private static final Comparator<Complex> BY_REAL_PART =
      Comparator.comparingDouble(Complex::getReal)
          .thenComparingDouble(Complex::getImaginary)
          .reversed();

  private final Setting setting;

  Equilibria(Setting setting, Field options) {
    this.setting = setting;
    options.allow();
    if (setting.species().size() > Rests.MOST_SPECIES) {
      options.fault(
          "it tries every set of species, and has a limit of "
              + Rests.MOST_SPECIES
              + " species. Ask for attractor instead.");
    }
  }

  @Override
  public boolean isLaborious() {
    return true;
  }

  @Override
  public List<JsonNode> analyse(List<Point> points, Journal journal) {
    return points.stream().map(point -> find(point, journal)).toList();
  }

  private JsonNode find(Point point, Journal journal) {
    Dynamics smooth = setting.dynamics().withoutPulses();
    if (smooth.rhythm(point.parameters()).kind() != Rhythm.Kind.AUTONOMOUS) {
      return Json.error(
          "The equations change with time, so they have no equilibria. Set the forcing to 0.");
    }
    ArrayNode all = Json.array();
    for (Rests.Rest rest : smooth.rests().find(point.parameters(), point.initial(), journal)) {
      ObjectNode answer =
          all.addObject().set("state", Json.named(setting.species(), i -> rest.state()[i]));
      addEigenvalues(answer, smooth.rests().jacobian(point.parameters(), rest.state()));
      answer.put("isolated", rest.isolated());
    }
    return all;
  }

  private static void addEigenvalues(ObjectNode answer, double[][] jacobian) {
    double largest = Arrays.stream(jacobian).mapToDouble(ReturnMap::size).max().orElseThrow();
    double scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    List<Complex> values =
        Double.isFinite(largest) ? Floquet.eigenvalues(jacobian, scale) : List.of();
    if (values.isEmpty()) {
      answer.putNull("eigenvalues").putNull("stable");
      return;
    }
    ArrayNode sorted = answer.putArray("eigenvalues");
    values.stream()
        .sorted(BY_REAL_PART)
        .forEach(v -> sorted.add(Json.complex(v.getReal() * scale, v.getImaginary() * scale)));
    double leading = Collections.min(values, BY_REAL_PART).getReal();
    answer.put("stable", Math.abs(leading) < 1e-10 ? null : Boolean.valueOf(leading < 0));
  }
}
