package dev.strobe.engine.analysis;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.dynamics.Boundary;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Invasibility;
import dev.strobe.engine.dynamics.Journal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the other species do without the pests, and whether a few pests would grow there. */
final class PestFree {
  /** What options and results call a stable pest-free orbit. */
  static final String NAME = "pest-free";

  private final Setting setting;
  private final Dynamics dynamics;
  private final List<String> names;
  private final int[] pests;

  PestFree(Setting setting, Dynamics dynamics) {
    this.setting = setting;
    this.dynamics = dynamics;
    List<String> species = setting.species();
    names = species.stream().filter(dynamics.model().pests()::contains).toList();
    pests =
        IntStream.range(0, species.size()).filter(i -> names.contains(species.get(i))).toArray();
  }

  List<Invasibility> of(List<Point> points, Journal journal) {
    return new Boundary(dynamics.eventual().face(setting.pests()))
        .of(points.stream().map(Point::seed).toList(), journal);
  }

  /** Positive where the orbit is stable: the hardiest pest's decay per period. NaN if unknown. */
  double[] margins(List<Point> points, Journal journal) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int first = 0; first < points.size(); first += setting.groupSize()) {
      List<Point> some =
          points.subList(first, Math.min(points.size(), first + setting.groupSize()));
      Arrays.stream(
              journal.once(
                  double[].class,
                  () -> of(some, journal).stream().mapToDouble(this::margin).toArray()))
          .forEach(all);
    }
    return all.build().toArray();
  }

  /** How far the margin of a periodic orbit may be off. */
  double noise() {
    return 10 * dynamics.tolerance();
  }

  private double margin(Invasibility orbit) {
    return orbit.error() != null
        ? Double.NaN
        : -Arrays.stream(pests).mapToDouble(i -> orbit.rates()[i]).max().orElseThrow();
  }

  ObjectNode describe(Invasibility orbit) {
    if (orbit.error() != null) {
      return Json.error(orbit.error()).putNull("stable");
    }
    ObjectNode answer =
        Json.object().set("state", Json.named(setting.species(), orbit.state()::value));
    if (orbit.periods() > 0) {
      answer.put("span", orbit.periods()).set("multipliers", Json.multipliers(orbit.multipliers()));
    } else {
      answer.putNull("span").putNull("multipliers");
    }
    int hardiest = Arrays.stream(pests).map(orbit::sign).max().orElseThrow();
    answer.put("stable", hardiest == 0 ? null : Boolean.valueOf(hardiest < 0));
    answer.set("invasion", Json.named(names, k -> orbit.rates()[pests[k]]));
    if (orbit.periods() == 0) {
      answer.set("errors", Json.named(names, k -> orbit.errors()[pests[k]]));
    }
    return answer;
  }
}
