package dev.strobe.engine.analysis;

import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter that an analysis moves by itself, and between which values.
 *
 * @param index among the model's parameters
 * @param holder the variable that starts at this parameter's value, since pulses set it; else -1
 */
public record Variation(int index, double from, double to, int holder) {
  /** Stands in for a faulty one, so that the other options are still checked. */
  private static final Variation FAULTY = new Variation(0, 0, 1, -1);

  /** Reads {@code {vary: q, from: 0, to: 1}}, beside which some other keys may stand. */
  public static Variation read(Study study, Field options, String... others) {
    options.allow(Stream.concat(Stream.of("vary", "from", "to"), Stream.of(others)).toList());
    Field vary = options.get("vary");
    String name =
        isFree(study, vary.text(""), options)
            ? vary.choice("a parameter", study.model().parameters())
            : null;
    return name == null ? FAULTY : of(study, name, vary, options.get("from"), options.get("to"));
  }

  /** Reads {@code q: [0, 1]}. */
  public static Variation read(Study study, String name, Field ends) {
    if (!isFree(study, name, ends)) {
      return FAULTY;
    }
    if (!study.model().parameters().contains(name)) {
      ends.unknown(name, "a parameter", study.model().parameters());
      return FAULTY;
    }
    return readEnds(study, name, ends);
  }

  /** The same for a name that is known. A start, named {@code initial.x}, has the index -1. */
  public static Variation readEnds(Study study, String name, Field ends) {
    return isPair(ends) ? of(study, name, ends, ends.items().get(0), ends.items().get(1)) : FAULTY;
  }

  /**
   * Whether nothing in the model keeps an analysis from moving a name; records a fault if it does.
   */
  public static boolean isFree(Study study, String name, Field place) {
    String definition = study.definitionOf(name);
    boolean whole =
        study.model().pulses().stream()
            .anyMatch(
                p -> p.timing() instanceof Pulse.Phase at && at.every().symbols().contains(name));
    if (definition != null) {
      Setting.refuse(
          place,
          "cannot vary %s, which is defined as %s. Vary what it is made of, or give it a number."
              .formatted(name, definition));
    } else if (whole) {
      Setting.refuse(
          place,
          "cannot vary %s, which a pulse's every reads, and that is a whole number. Sweep it instead."
              .formatted(name));
    }
    return definition == null && !whole;
  }

  /** Whether a field is {@code [low, high]}; records a fault if it is not. */
  public static boolean isPair(Field ends) {
    boolean pair = ends.items().size() == 2;
    if (!pair) {
      ends.fault("it must be a range of two numbers, as in [0, 5].");
    }
    return pair;
  }

  private static Variation of(Study study, String name, Field place, Field first, Field last) {
    if (study.sweptNames().contains(name)) {
      place.fault(name + " is swept too. Take it out of the sweep, or vary another parameter.");
    }
    Double from = study.valueOf(name, first);
    Double to = study.valueOf(name, last);
    if (from == null || to == null) {
      return FAULTY;
    }
    if (from - to == 0) {
      last.fault("both ends of the range are the same. Give two different values.");
    }
    return new Variation(study.model().parameters().indexOf(name), from, to, study.holderOf(name));
  }

  /** The same for the points of a setting that has only some of the study's variables. */
  public Variation in(Setting setting) {
    List<String> all = setting.study().model().species();
    return new Variation(
        index, from, to, holder < 0 ? -1 : setting.species().indexOf(all.get(holder)));
  }

  public double low() {
    return Math.min(from, to);
  }

  public double high() {
    return Math.max(from, to);
  }

  /** The value that lies a share of the way from the low end to the high. */
  public double atShare(double share) {
    return Math.min(high(), (1 - share) * low() + share * high());
  }

  /** The point with this parameter at a value, before any run. */
  public Point at(Point point, double value) {
    double[] parameters = point.parameters().clone();
    parameters[index] = value;
    double[] initial = holder < 0 ? point.initial() : point.initial().clone();
    if (holder >= 0) {
      initial[holder] = value;
    }
    return Point.starting(parameters, initial);
  }
}
