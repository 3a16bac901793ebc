package dev.strobe.engine.analysis;

import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.DerivedStarts;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A parameter or a start that an analysis moves by itself, and between which values.
 *
 * @param index among the model's parameters; -1 for a start
 * @param holder the variable that starts at its value, as one does whose parameter pulses set; else
 *     -1
 * @param followers the starts that read it
 */
public record Variation(
    String name, int index, double from, double to, int holder, DerivedStarts followers) {
  /** Stands in for a faulty one, so that the other options are still checked. */
  private static final Variation FAULTY = new Variation("", 0, 0, 1, -1, DerivedStarts.NONE);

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

  /** Whether a name is a parameter or a start that may be moved; records a fault if it is not. */
  public static boolean isInput(Study study, String name, Field place) {
    if (study.species().contains(name)) {
      place.fault(name + " is a species. For its start, write initial." + name + ".");
      return false;
    }
    boolean free = isFree(study, name, place);
    if (free && !study.inputNames().contains(name)) {
      place.unknown(name, "a parameter or a start", study.inputNames());
      return false;
    }
    return free;
  }

  /** A parameter or a start that is known, over all that it may be. */
  public static Variation of(Study study, String name) {
    Interval range = study.range(name);
    return of(study, name, range.low(), range.high());
  }

  /** Reads the range of a name that is known. A start is named {@code initial.x}. */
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

  /** Records a fault if the sweep sets what an analysis is to set. */
  public static void refuseIfSwept(Study study, String name, Field place) {
    if (study.sweptNames().contains(name)) {
      place.fault(name + " is swept too. Take it out of the sweep, or vary another parameter.");
    }
  }

  private static Variation of(Study study, String name, Field place, Field first, Field last) {
    refuseIfSwept(study, name, place);
    Double from = study.valueOf(name, first);
    Double to = study.valueOf(name, last);
    if (from == null || to == null) {
      return FAULTY;
    }
    if (from - to == 0) {
      last.fault("both ends of the range are the same. Give two different values.");
    }
    return of(study, name, from, to);
  }

  private static Variation of(Study study, String name, double from, double to) {
    int holder =
        name.startsWith(Declarations.START)
            ? study.species().indexOf(name.substring(Declarations.START.length()))
            : study.holderOf(name);
    int index = study.model().parameters().indexOf(name);
    return new Variation(name, index, from, to, holder, study.derivedStarts().reading(name));
  }

  /** The same for the points of a setting that has only some of the study's variables. */
  public Variation in(Setting setting) {
    List<String> all = setting.study().model().species();
    int place = holder < 0 ? -1 : setting.species().indexOf(all.get(holder));
    return new Variation(name, index, from, to, place, followers.among(setting.species()));
  }

  /** Whether the state at t = 0 depends on it. */
  public boolean movesStart() {
    return holder >= 0 || !followers.isEmpty();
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

  /** The point with this at a value, before any run. */
  public Point at(Point point, double value) {
    return applied(List.of(this), point, k -> value);
  }

  /** The same for several, each at the value for its index. */
  public static Point applied(List<Variation> all, Point point, IntToDoubleFunction values) {
    double[] parameters = point.parameters().clone();
    double[] initial = point.initial().clone();
    for (int k = 0; k < all.size(); k++) {
      Variation each = all.get(k);
      if (each.index >= 0) {
        parameters[each.index] = values.applyAsDouble(k);
      }
      if (each.holder >= 0) {
        initial[each.holder] = values.applyAsDouble(k);
      }
    }
    all.forEach(each -> each.followers.fill(parameters, initial));
    return point.moved(parameters, initial);
  }

  public double width() {
    return high() - low();
  }

  /** The value in its range that is nearest to a point's own. */
  public double nearest(Point point) {
    return clamped(valueAt(point));
  }

  public double valueAt(Point point) {
    return index >= 0 ? point.parameters()[index] : point.initial()[holder];
  }

  public double clamped(double value) {
    return Math.max(low(), Math.min(high(), value));
  }

  public boolean isBound(double value) {
    return value <= low() || value >= high();
  }

  /**
   * What counts as a large change of a value: itself, but never nothing, and never over its range.
   */
  public double size(double value) {
    return Math.min(width(), Math.max(Math.abs(value), 1e-4 * width()));
  }
}
