package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unknowns of a fit, and for each group of counts which of them and which values it has. */
final class Design {
  private static final int MOST_UNKNOWNS = 100;

  /** One fitted number. It is of one group, or shared if that is null. */
  record Unknown(Variation range, @Nullable String group) {
    String name() {
      return group == null ? range.name() : labelled(range.name(), group);
    }
  }

  /**
   * A group with its run.
   *
   * @param fixed the values that differ from the scenario's
   * @param unknowns the places of its own among all
   */
  record Arm(String name, List<Cell> cells, Map<Variation, Double> fixed, List<Integer> unknowns) {
    /** Its own among the values of all unknowns. */
    double[] own(double[] values) {
      return unknowns.stream().mapToDouble(j -> values[j]).toArray();
    }

    double end() {
      return cells.get(cells.size() - 1).time();
    }
  }

  private final List<Unknown> unknowns = new ArrayList<>();
  private final List<Arm> arms = new ArrayList<>();
  private final List<Variation> ranges;

  /** Reads the options {@code vary}, {@code separate} and {@code groups}. */
  Design(Field options, Study study, Counts counts) {
    List<Variation> varied = varied(study, options.get("vary"));
    List<String> names = List.copyOf(options.get("vary").entries().keySet());
    Set<String> separate = new HashSet<>();
    options
        .get("separate")
        .items()
        .forEach(item -> separate.add(item.choice("an unknown of vary", names)));
    List<Counts.Group> groups = counts.groups();
    List<Map<Variation, Double>> fixed = fixed(options, study, groups);
    List<List<Integer>> own = Batches.each(groups, g -> new ArrayList<>());
    for (Variation range : varied) {
      int first = unknowns.size();
      for (int g = 0; g < groups.size(); g++) {
        if (fixed.get(g).keySet().stream().noneMatch(each -> each.name().equals(range.name()))) {
          if (separate.contains(range.name()) || unknowns.size() == first) {
            unknowns.add(
                new Unknown(range, separate.contains(range.name()) ? groups.get(g).name() : null));
          }
          own.get(g).add(unknowns.size() - 1);
        }
      }
      if (unknowns.size() == first && !groups.isEmpty()) {
        options
            .get("vary")
            .get(range.name())
            .fault(
                "every group has a value of its own for it, so there is nothing to fit. Take it out of vary, or out of a group.");
      }
    }
    for (int g = 0; g < groups.size(); g++) {
      arms.add(new Arm(groups.get(g).name(), groups.get(g).cells(), fixed.get(g), own.get(g)));
    }
    ranges = Batches.map(unknowns, Unknown::range);
    check(options);
  }

  /** How a table of draws names what one group has for a parameter or a start. */
  static String labelled(String name, String group) {
    return name + " (" + group + ")";
  }

  /** Reads {@code {r: [0.1, 3], initial.x: [0, 20]}}. */
  private static List<Variation> varied(Study study, Field vary) {
    List<Variation> varied = new ArrayList<>();
    vary.entries()
        .forEach(
            (name, ends) -> {
              if (Variation.isInput(study, name, ends)) {
                varied.add(Variation.readEnds(study, name, ends));
              }
            });
    if (!vary.isPresent() || (vary.isMap() && vary.entries().isEmpty())) {
      vary.fault("it needs a range for a parameter or a start, as in vary: {r: [0, 3]}.");
    }
    return varied;
  }

  /** For each group, what {@code groups} sets under its name or under one of its labels. */
  private static List<Map<Variation, Double>> fixed(
      Field options, Study study, List<Counts.Group> groups) {
    List<Map<Variation, Double>> fixed = Batches.each(groups, g -> new LinkedHashMap<>());
    Map<String, Variation> inputs = new HashMap<>();
    for (Map.Entry<String, Field> entry : options.get("groups").entries().entrySet()) {
      String label = entry.getKey();
      int[] meant =
          IntStream.range(0, groups.size())
              .filter(
                  g -> groups.get(g).name().equals(label) || groups.get(g).labels().contains(label))
              .toArray();
      if (meant.length == 0 && !groups.isEmpty() && options.has("by")) {
        List<String> labels =
            groups.stream().flatMap(group -> group.labels().stream()).distinct().toList();
        entry.getValue().unknown(label, "the label of a group with counts", labels);
      }
      if (Arrays.stream(meant).map(g -> groups.get(g).labels().indexOf(label)).distinct().count()
          > 1) {
        entry
            .getValue()
            .fault(
                "%s is a label in several columns of by. Name whole groups, as in \"%s\", or rename it in one."
                    .formatted(label, groups.get(meant[0]).name()));
      }
      for (Map.Entry<String, Field> each : entry.getValue().entries().entrySet()) {
        String name = each.getKey();
        Field field = each.getValue();
        Double value = Variation.isInput(study, name, field) ? study.valueOf(name, field) : null;
        Variation.refuseIfSwept(study, name, field);
        for (int g : value == null ? new int[0] : meant) {
          Variation input = inputs.computeIfAbsent(name, key -> Variation.of(study, key));
          if (fixed.get(g).put(input, Objects.requireNonNull(value)) != null) {
            field.fault(
                "%s is set twice for %s. Keep one of the two."
                    .formatted(name, groups.get(g).name()));
          }
        }
      }
    }
    return fixed;
  }

  private void check(Field options) {
    if (unknowns.size() > MOST_UNKNOWNS) {
      options
          .get("vary")
          .fault(
              "it varies more values than the limit of "
                  + MOST_UNKNOWNS
                  + ", with each separate one counted for every group. Fix some.");
    }
    List<String> ofGroups = Stream.of("groups", "separate").filter(options::has).toList();
    if (!options.has("by")) {
      ofGroups.forEach(
          key ->
              options
                  .get(key)
                  .fault(
                      "it needs groups of counts. Name the column of their labels, as in by: Treatment."));
    } else if (ofGroups.isEmpty() && arms.size() > 1) {
      options
          .get("by")
          .warn(
              "nothing differs between the groups, so one curve is fitted to them all. Give their values under groups, or name unknowns under separate.");
    }
  }

  List<Unknown> unknowns() {
    return unknowns;
  }

  /** That of each unknown. */
  List<Variation> ranges() {
    return ranges;
  }

  List<Arm> arms() {
    return arms;
  }

  /** Those of all groups, group by group. */
  List<Cell> cells() {
    return arms.stream().flatMap(arm -> arm.cells.stream()).toList();
  }

  /** The parameters and starts that are not the same in all groups, by name. */
  Map<String, Variation> differing() {
    Map<String, Variation> differing = new LinkedHashMap<>();
    if (arms.size() > 1) {
      arms.forEach(arm -> arm.fixed.keySet().forEach(input -> differing.put(input.name(), input)));
      unknowns.stream()
          .filter(each -> each.group != null)
          .forEach(each -> differing.put(each.range.name(), each.range));
    }
    return differing;
  }

  /**
   * The unknown under each header of a table of draws. A name that differs between the groups has a
   * column for each in which it is fitted, so that no control is given the kill of a spray.
   */
  Map<String, Integer> columns() {
    Set<String> differing = differing().keySet();
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int j = 0; j < ranges.size(); j++) {
      String name = ranges.get(j).name();
      for (Arm arm : arms) {
        if (arm.unknowns.contains(j)) {
          columns.put(differing.contains(name) ? labelled(name, arm.name) : name, j);
        }
      }
    }
    return columns;
  }

  /** The time of the last count. */
  double end() {
    return arms.stream().mapToDouble(Arm::end).max().orElseThrow();
  }

  /** A point as a group has it, but for the unknowns. */
  Point of(Arm arm, Point point) {
    List<Double> values = List.copyOf(arm.fixed.values());
    return Variation.applied(List.copyOf(arm.fixed.keySet()), point, values::get);
  }

  /** The same with values for the unknowns. */
  Point of(Arm arm, Point point, double[] values) {
    return Variation.applied(
        Batches.at(ranges, arm.unknowns), of(arm, point), k -> values[arm.unknowns.get(k)]);
  }
}
