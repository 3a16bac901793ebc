package dev.strobe.engine.scenario.read;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads {@code figures}, the figures that a scenario states. They change no result: the engine only
 * checks them, and hands them on in the description, each as a list of panels.
 */
record FiguresReader(Study study) {
  private static final int MOST_FIGURES = 32;
  private static final int MOST_PANELS = 12;
  private static final int MOST_POINTS = 8;
  private static final List<String> LAYOUT = List.of("title", "width", "columns", "notes");
  private static final List<String> PANEL =
      List.of(
          "draw title show points together after time across up at x y colour height".split(" "));

  /**
   * What a kind of picture is drawn from.
   *
   * @param analyses any one of them will do; none if it needs none
   * @param ofPoint whether one point has such a picture
   * @param axes how many swept parameters it needs as the picture of a sweep; 0 if it is none
   */
  private record Kind(List<String> analyses, boolean ofPoint, int axes) {}

  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  static {
    for (String name : List.of("series", "long-run", "portrait", "lagged")) {
      KINDS.put(name, new Kind(List.of(), true, 0));
    }
    KINDS.put("multipliers", new Kind(List.of("stability", "attractor"), true, 0));
    KINDS.put("eigenvalues", new Kind(List.of("equilibria"), true, 0));
    for (String name :
        List.of("threshold", "lyapunov", "invasion", "basins", "risk", "branch", "control")) {
      KINDS.put(name, new Kind(List.of(name), true, 1));
    }
    for (String name : List.of("successor", "sensitivity", "fit")) {
      KINDS.put(name, new Kind(List.of(name), true, 1));
    }
    KINDS.put("successor-orbits", new Kind(List.of("successor"), true, 0));
    KINDS.put("sensitivity-scatter", new Kind(List.of("sensitivity"), true, 0));
    KINDS.put("fit-residuals", new Kind(List.of("fit"), true, 0));
    KINDS.put("fit-profiles", new Kind(List.of("fit"), true, 0));
    KINDS.put("risk-ends", new Kind(List.of("risk"), true, 0));
    KINDS.put("risk-bands", new Kind(List.of("risk"), true, 0));
    KINDS.put("control-schedule", new Kind(List.of("control"), true, 0));
    KINDS.put("bifurcation", new Kind(List.of("attractor"), false, 1));
    for (String name : List.of("stability", "reproduction", "range", "injury", "equilibria")) {
      KINDS.put(name, new Kind(List.of(name), false, 1));
    }
    KINDS.put("final", new Kind(List.of(), false, 1));
    KINDS.put("pulses", new Kind(List.of(), false, 1));
    KINDS.put("regimes", new Kind(List.of(), false, 2));
    KINDS.put("values", new Kind(List.of(), false, 2));
  }

  /** Records the faults, and returns {@code [{name, title, width, columns, notes, panels}]}. */
  ArrayNode read() {
    ArrayNode figures = JsonNodeFactory.instance.arrayNode();
    Field section = study.field("figures");
    Map<String, Field> named = section.entries();
    if (named.size() > MOST_FIGURES) {
      section.fault("there are more than the limit of " + MOST_FIGURES + " figures.");
      return figures;
    }
    named.forEach((name, field) -> figure(name, field, figures.addObject().put("name", name)));
    return figures;
  }

  private void figure(String name, Field field, ObjectNode figure) {
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}")) {
      field.fault("name a figure with up to 64 letters, digits, dots and hyphens, as in figure-2.");
    }
    List<String> keys = new ArrayList<>(LAYOUT);
    keys.add("panels");
    if (!field.has("panels")) {
      keys.addAll(PANEL.stream().filter(key -> !LAYOUT.contains(key)).toList());
    }
    field.allow(keys);
    text(field, "title", figure);
    length(field, "width", 4, figure);
    flag(field, "notes", figure);
    if (field.has("columns")) {
      figure.put("columns", field.get("columns").whole(1, 4, 1));
    }
    ArrayNode panels = figure.putArray("panels");
    if (!field.has("panels")) {
      panel(field, panels.addObject());
      return;
    }
    List<Field> listed = field.get("panels").items();
    if (listed.isEmpty() || listed.size() > MOST_PANELS) {
      field.get("panels").fault("list from 1 to " + MOST_PANELS + " panels.");
      return;
    }
    for (Field each : listed) {
      each.allow(PANEL);
      ObjectNode panel = panels.addObject();
      text(each, "title", panel);
      panel(each, panel);
    }
  }

  private void panel(Field field, ObjectNode panel) {
    if (!field.has("draw")) {
      field.fault("say which picture to draw, as in {draw: series}.");
      return;
    }
    Map<String, Kind> kinds = new LinkedHashMap<>(KINDS);
    String asked = field.get("draw").text("");
    for (String analysis : study.analyses().keySet()) {
      // Any other picture is named after its analysis, and drawing says if there is none such.
      Kind kind = new Kind(List.of(analysis), true, 1);
      kinds.putIfAbsent(asked.startsWith(analysis + "-") ? asked : analysis, kind);
    }
    String draw = field.get("draw").choice("a picture", kinds.keySet());
    if (draw == null) {
      return;
    }
    panel.put("draw", draw);
    Kind kind = Objects.requireNonNull(kinds.get(draw));
    boolean ofPoint =
        kind.ofPoint() && (kind.axes() == 0 || study.points() == 1 || field.has("points"));
    checkData(field.get("draw"), draw, kind, ofPoint);
    if (ofPoint) {
      points(field, draw, panel);
    }
    boolean overTime = draw.equals("series") || draw.equals("long-run");
    onlyIf(ofPoint, field, "a picture of single points, such as series", "points");
    onlyIf(!ofPoint, field, "a picture of a sweep", "across", "at");
    onlyIf(kind.axes() == 2, field, "a map", "up");
    onlyIf(overTime || draw.matches("fit|fit-residuals"), field, "a time series", "together");
    onlyIf(draw.equals("portrait"), field, "a portrait", "after", "time");
    onlyIf(draw.equals("values"), field, "a map of values", "colour");
    show(field.get("show"), draw, overTime, panel);
    slice(field, panel);
    flag(field, "together", panel);
    if (field.has("after")) {
      List<String> pulses = study.model().pulses().stream().map(pulse -> pulse.name()).toList();
      panel.put("after", field.get("after").choice("a pulse", pulses));
    }
    if (field.has("time")) {
      panel.put(
          "time", field.get("time").choice("a part of the run", List.of("start", "long-run")));
    }
    length(field, "height", 1, panel);
    for (String key : List.of("x", "y", "colour")) {
      if (field.has(key)) {
        axis(field.get(key), key.equals("x"), panel.putObject(key));
      }
    }
  }

  private void checkData(Field field, String draw, Kind kind, boolean ofPoint) {
    List<String> needed = kind.analyses();
    if (!needed.isEmpty() && needed.stream().noneMatch(study.analyses()::containsKey)) {
      field.fault(
          "%s is drawn from the analysis %s. Add it to analyses."
              .formatted(draw, String.join(" or ", needed)));
    } else if (!ofPoint && (study.points() == 1 || study.sweptNames().size() < kind.axes())) {
      field.fault(
          "%s needs a sweep of %s. Add one, or draw series."
              .formatted(draw, kind.axes() == 1 ? "a parameter" : "two parameters"));
    } else if (study.run() == null
        && List.of("long-run", "lagged", "final", "pulses").contains(draw)) {
      field.fault(draw + " is drawn from a run, and there is none. Add run: {periods: 100}.");
    } else if (draw.equals("lagged") && !Delays.areIn(study.model())) {
      field.fault("lagged draws a species against its past, and the model has no delay.");
    } else if (draw.equals("portrait") && study.model().species().size() < 2) {
      field.fault("a portrait needs two species, and the model has one. Draw series.");
    } else if (draw.matches("long-run|lagged")
        && study.points() > 1
        && Objects.requireNonNull(study.run()).samples() == 0) {
      field.fault("a sweep keeps no trajectories unless asked to. Add samples: 50 to run.");
    }
  }

  /** Without a list, a time series takes all points if they are few. */
  private void points(Field field, String draw, ObjectNode panel) {
    int most = draw.matches("series|long-run|risk-bands") ? MOST_POINTS : 1;
    List<Field> listed = field.get("points").items();
    ArrayNode points = panel.putArray("points");
    if (listed.size() > most) {
      field.get("points").fault("%s shows at most %d. Use several panels.".formatted(draw, most));
    } else if (!listed.isEmpty()) {
      listed.forEach(point -> points.add(point.whole(0, study.points() - 1, 0)));
    } else if (study.points() > most) {
      field.fault(
          "say which of the sweep's points to draw, as in points: [0]. They count from 0 to %d."
              .formatted(study.points() - 1));
    } else {
      for (int point = 0; point < study.points(); point++) {
        points.add(point);
      }
    }
  }

  /** The quantities of other pictures than these depend on the results, so drawing checks them. */
  private void show(Field field, String draw, boolean overTime, ObjectNode panel) {
    List<Field> items = field.items();
    if (items.isEmpty()) {
      return;
    }
    if (draw.equals("portrait") && items.size() != 2) {
      field.fault("name two species, the one across and the one up.");
    } else if (List.of("regimes", "values").contains(draw) && items.size() > 1) {
      field.fault("a map is coloured by one quantity. Use several panels.");
    }
    boolean ofSpecies =
        overTime || List.of("portrait", "bifurcation", "range", "final").contains(draw);
    ArrayNode shown = panel.putArray("show");
    for (Field item : items) {
      shown.add(
          ofSpecies
              ? item.choice(
                  "a species or an output",
                  draw.equals("bifurcation") ? study.species() : study.columns())
              : item.text());
    }
  }

  private void slice(Field field, ObjectNode panel) {
    for (String key : List.of("across", "up")) {
      if (field.has(key)) {
        panel.put(key, field.get(key).choice("a swept parameter", study.sweptNames()));
      }
    }
    if (field.has("at")) {
      ObjectNode held = panel.putObject("at");
      field.get("at").allow(study.sweptNames());
      field.get("at").entries().forEach((name, value) -> held.put(name, value.number()));
    }
  }

  /** Only the horizontal axis can be one of time. */
  private void axis(Field field, boolean horizontal, ObjectNode axis) {
    field.allow("label", "from", "to", "log", "dates");
    onlyIf(horizontal, field, "the horizontal axis, x", "dates");
    flag(field, "dates", axis);
    text(field, "label", axis);
    flag(field, "log", axis);
    for (String end : List.of("from", "to")) {
      Field limit = horizontal ? study.dates().inDays(field.get(end)) : field.get(end);
      Double value = field.has(end) ? limit.number() : null;
      if (value != null && value <= 0 && axis.path("log").asBoolean()) {
        field.get(end).fault("a logarithmic axis holds only positive numbers. Raise it.");
      } else if (value != null) {
        axis.put(end, value);
      }
    }
    if (axis.path("from").asDouble(Double.NaN) >= axis.path("to").asDouble(Double.NaN)) {
      field.get("to").fault("it must be greater than from.");
    }
  }

  private static void onlyIf(boolean applies, Field field, String owner, String... keys) {
    for (String key : keys) {
      if (!applies && field.has(key)) {
        field.get(key).fault("it belongs to " + owner + ". Remove it.");
      }
    }
  }

  private static void text(Field field, String key, ObjectNode target) {
    if (field.has(key)) {
      String text = field.get(key).text("").replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ");
      if (text.length() > ScenarioLimits.TITLE_LENGTH) {
        field
            .get(key)
            .fault(
                "it is longer than the limit of " + ScenarioLimits.TITLE_LENGTH + " characters.");
      }
      target.put(key, text);
    }
  }

  private static void flag(Field field, String key, ObjectNode target) {
    if (field.has(key)) {
      target.put(key, field.get(key).flag());
    }
  }

  private static void length(Field field, String key, int least, ObjectNode target) {
    Double length = field.has(key) ? field.get(key).number() : null;
    if (length != null && (length < least || length > 60)) {
      field.get(key).fault("it is in centimetres, from " + least + " to 60.");
    } else if (length != null) {
      target.put(key, length);
    }
  }
}
