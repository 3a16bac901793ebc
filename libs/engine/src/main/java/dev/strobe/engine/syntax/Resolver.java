package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.RemovableSingularities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the names of terms their meaning and writes definitions out. One resolver serves one
 * scenario, whose expressions share its budget. A faulty name is reported and read as 1, so that
 * the rest is still checked; only a limit ends the work, with a {@link SyntaxException}.
 */
public final class Resolver {
  /** How many terms a scenario's expressions may have in all, with definitions written out. */
  public static final int MAX_TERMS = 500_000;

  /**
   * The symbol that a function receives for an argument of 0. Whoever evaluates the expression puts
   * 0 for it, and can move it off 0 where the function has only a limit there.
   */
  public static final String ZERO = "#0";

  private static final Set<String> REDUCTIONS = Set.of("integral", "least", "greatest");

  private final Map<Use, Expr> written = new HashMap<>();
  private final ReductionSymbols reductions = new ReductionSymbols();
  private final Set<String> read = new HashSet<>();
  private final Set<Definition> called = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Definition> open = new ArrayList<>();
  private final Set<String> unknown = new HashSet<>();
  private int repeatedFaults;
  private int terms;
  private int depth;
  private int draws;

  /**
   * Where a term stands.
   *
   * @param time what {@code t} means: the variable of an enclosing integral over t, if any
   * @param level how many bound variables enclose it, which names the next one
   */
  private record Place(
      Scope scope, Map<String, Expr> locals, Expr time, int level, Consumer<String> faults) {
    Expr variable() {
      return Expr.symbol("#u" + level);
    }

    Place binding(String name) {
      Map<String, Expr> more = new HashMap<>(locals);
      more.put(name, variable());
      return new Place(scope, more, name.equals("t") ? variable() : time, level + 1, faults);
    }

    Expr fault(String message) {
      faults.accept(message);
      return Expr.ONE;
    }
  }

  private record Use(Scope scope, String name, List<Expr> arguments, Expr time, int level) {}

  /** The value of a term that is no condition. */
  public Expr resolve(Term term, Scope scope, Map<String, Expr> locals, Consumer<String> faults) {
    return value(term, begin(scope, locals, faults));
  }

  /** The meaning of a term that is true or false. */
  public Condition condition(
      Term term, Scope scope, Map<String, Expr> locals, Consumer<String> faults) {
    return condition(term, begin(scope, locals, faults));
  }

  /** Rises with each further use of an unknown name, which is reported only once. */
  public int repeatedFaults() {
    return repeatedFaults;
  }

  /** Reports the faults in a definition's body, whether or not anything uses it. */
  public void check(Definition definition) {
    Place place = begin(definition.scope(), Map.of(), definition.faults());
    if (definition.isCondition()) {
      condition(definition, formals(definition), place);
    } else {
      body(definition, formals(definition), place);
    }
  }

  private Place begin(Scope scope, Map<String, Expr> locals, Consumer<String> faults) {
    depth = 0;
    open.clear();
    return new Place(scope, locals, Expr.TIME, 0, faults);
  }

  public ReductionSymbols reductions() {
    return reductions;
  }

  public boolean hasRead(String symbol) {
    return read.contains(symbol);
  }

  public boolean hasCalled(Definition function) {
    return called.contains(function);
  }

  private Expr value(Term term, Place place) {
    spend(1);
    if (term instanceof Term.Literal literal) {
      return Expr.number(literal.value());
    } else if (term instanceof Term.Name name) {
      return name(name, place);
    } else if (term instanceof Term.Chain chain) {
      return chain(chain, place);
    } else if (term instanceof Term.Group group) {
      return nested(group.inner(), place);
    } else if (term instanceof Term.Negation negation) {
      return nested(negation.operand(), place).negated();
    } else if (term instanceof Term.Power power) {
      return value(power.base(), place).pow(nested(power.exponent(), place));
    } else if (term instanceof Term.Choice choice) {
      return condition(choice.condition(), place)
          .choose(nested(choice.then(), place), nested(choice.otherwise(), place));
    }
    return call((Term.Call) term, place);
  }

  private void spend(int more) {
    terms += more;
    if (terms > MAX_TERMS) {
      throw new SyntaxException(
          "with their functions written out, the expressions pass the limit of "
              + MAX_TERMS
              + " terms. Nest fewer functions.");
    }
  }

  private Expr nested(Term term, Place place) {
    descend();
    Expr value = value(term, place);
    depth--;
    return value;
  }

  private void descend() {
    if (++depth > Parser.MAX_DEPTH) {
      throw new SyntaxException(
          "with its functions written out, the expression is nested deeper than the limit of "
              + Parser.MAX_DEPTH
              + ". Nest fewer functions.");
    }
  }

  private Expr chain(Term.Chain chain, Place place) {
    Expr result = value(chain.first(), place);
    for (Term.Link link : chain.links()) {
      Expr operand = value(link.operand(), place);
      result =
          switch (link.operator()) {
            case '+' -> result.plus(operand);
            case '-' -> result.minus(operand);
            case '*' -> result.times(operand);
            default -> operand.is(0) ? Expr.number(Double.NaN) : result.over(operand);
          };
    }
    return result;
  }

  private Condition condition(Term written, Place place) {
    spend(1);
    descend();
    Term term = written.bare();
    Condition condition;
    if (term instanceof Term.Comparison comparison) {
      Expr left = value(comparison.left(), place);
      Expr right = value(comparison.right(), place);
      Expr excess = comparison.greater() ? left.minus(right) : right.minus(left);
      condition = new Inequality(excess, comparison.strict());
    } else if (term instanceof Term.Junction junction) {
      List<Condition> parts = junction.parts().stream().map(p -> condition(p, place)).toList();
      condition = new CompoundCondition(junction.all(), parts);
    } else if (term instanceof Term.Denial denial) {
      condition = condition(denial.condition(), place).negated();
    } else {
      condition = namedCondition(term, place);
    }
    depth--;
    return condition;
  }

  private Condition namedCondition(Term term, Place place) {
    boolean local = term instanceof Term.Name name && place.locals().containsKey(name.name());
    Definition definition = local ? null : Definition.namedBy(term, place.scope());
    List<Term> arguments = term instanceof Term.Call call ? call.arguments() : List.of();
    if (definition != null
        && definition.isCondition()
        && definition.arguments().size() == arguments.size()) {
      called.add(definition);
      return condition(definition, arguments.stream().map(a -> nested(a, place)).toList(), place);
    }
    // The term's own fault, such as an unknown name, says more than that it is no condition.
    List<String> own = new ArrayList<>();
    int repeated = repeatedFaults;
    value(term, new Place(place.scope(), place.locals(), place.time(), place.level(), own::add));
    if (own.isEmpty() && repeated == repeatedFaults && !Definition.isUnreadable(definition)) {
      own.add(Parser.NO_CONDITION);
    }
    own.forEach(place::fault);
    return new Inequality(Expr.ONE, false);
  }

  private Condition condition(Definition definition, List<Expr> arguments, Place place) {
    if (open.contains(definition)) {
      return new Inequality(cycle(definition, place), false);
    }
    open.add(definition);
    Condition condition = condition(definition.body(), inside(definition, arguments, place));
    open.remove(open.size() - 1);
    return condition;
  }

  private Expr name(Term.Name term, Place place) {
    String name = term.name();
    Expr local = place.locals().get(name);
    if (local != null) {
      return local;
    }
    if (place.scope().isSymbol(name)) {
      read.add(name);
      return Expr.symbol(name);
    }
    Definition definition = place.scope().value(name);
    if (definition != null) {
      called.add(definition);
      return apply(definition, List.of(), place);
    }
    return switch (name) {
      case "t" -> place.time();
      case "pi", "π" -> Expr.number(Math.PI);
      default -> unknown(term, place);
    };
  }

  private Expr unknown(Term.Name term, Place place) {
    if (unknown.add(term.name())) {
      return place.fault(Hints.unknownName(term, place.scope(), place.locals().keySet()));
    }
    repeatedFaults++;
    return Expr.ONE;
  }

  /**
   * Whether a call is that of a variable or a named expression, as papers print it: {@code x(t)}.
   */
  private static boolean changesWithTime(Term.Call call, Place place) {
    return call.primes() == 0
        && call.arguments().size() == 1
        && !place.locals().containsKey(call.name())
        && !Functions.names().contains(call.name())
        && (place.scope().isVariable(call.name()) || place.scope().value(call.name()) != null);
  }

  /** Such a call at the present or at an earlier time; null if its argument is no time. */
  private @Nullable Expr atTime(Term.Call call, Place place) {
    Term.Name name = new Term.Name(call.name(), call.column());
    if (call.arguments().get(0) instanceof Term.Name time && time.name().equals("t")) {
      return name(name, place);
    }
    Expr time = nested(call.arguments().get(0), place);
    if (!time.readsTime()) {
      return null;
    }
    Expr delay = Earlier.delayOf(time);
    Expr value = name(name, place);
    if (delay == null) {
      return place.fault(
          "the past is written %1$s(t - ...), and a product %1$s*(...).".formatted(call.name()));
    }

    return delay.isNumber() && delay.value() < 0
        ? place.fault(
            "%1$s is read in the future. For the past write %1$s(t - ...), and for a product %1$s*(...)."
                .formatted(call.name()))
        : value.past(delay);
  }

  private Expr call(Term.Call call, Place place) {
    Definition definition = place.scope().function(call.name());
    called.add(definition);
    Expr timed = definition == null && changesWithTime(call, place) ? atTime(call, place) : null;
    if (timed != null) {
      return timed;
    }
    if (definition == null && call.primes() == 0 && REDUCTIONS.contains(call.name())) {
      return reduction(call, place);
    }
    if (definition == null && call.primes() == 0 && call.name().equals("derivative")) {
      if (call.arguments().size() != 3 || !(call.arguments().get(1) instanceof Term.Name name)) {
        return place.fault("derivative is written derivative(expression, variable, at).");
      }
      Expr body = nested(call.arguments().get(0), place.binding(name.name()));
      return derivative(body, 1, nested(call.arguments().get(2), place), place);
    }
    List<Expr> arguments = new ArrayList<>();
    for (Term argument : call.arguments()) {
      arguments.add(nested(argument, place));
    }
    if (definition == null
        && call.primes() == 0
        && Draws.isFunction(call.name())
        && !place.scope().has(call.name())) {
      return draw(call.name(), arguments, place);
    }
    boolean fits =
        definition != null
            ? definition.arguments().size() == arguments.size()
            : Functions.names().contains(call.name())
                && Functions.takes(call.name(), arguments.size());
    if (!fits) {
      return place.fault(Hints.unfitCall(call, place.scope(), place.locals().keySet()));
    }
    if (call.primes() == 0) {
      return definition != null
          ? apply(definition, arguments, place)
          : Functions.call(call.name(), arguments);
    }
    if (arguments.size() != 1 || call.primes() > 3) {
      return place.fault(
          "up to three primes differentiate a function of one argument. Otherwise write"
              + " derivative(expression, variable, at).");
    }
    List<Expr> variable = List.of(place.variable());
    Expr body =
        definition != null
            ? apply(definition, variable, place.binding(""))
            : Functions.call(call.name(), variable);
    return derivative(body, call.primes(), arguments.get(0), place);
  }

  private Expr draw(String function, List<Expr> arguments, Place place) {
    if (!place.scope().allowsDraws()) {
      return place.fault(
          function
              + " draws a random number, which only a pulse's set can do. For random rates write noise: {x: s*x} in the model.");
    }
    List<String> wanted = Draws.arguments(function);
    return arguments.size() == wanted.size()
        ? Draws.call(function, draws++, arguments)
        : place.fault("it is written " + function + "(" + String.join(", ", wanted) + ").");
  }

  private Expr apply(Definition definition, List<Expr> arguments, Place place) {
    if (open.contains(definition)) {
      return cycle(definition, place);
    }
    if (definition.isCondition()) {
      return place.fault(
          "%1$s is true or false, but a value is needed. For 1 or 0 write if(%1$s, 1, 0)."
              .formatted(definition.signature()));
    }
    // Limits are taken in terms of the function's own arguments, whatever is then put for them.
    List<Expr> formals = formals(definition);
    Expr template = body(definition, formals, place);
    if (formals.isEmpty() || reductions.occurIn(template)) {
      return body(definition, arguments, place);
    }
    spend(size(template));
    Map<Expr, Expr> actual = new HashMap<>();
    for (int i = 0; i < formals.size(); i++) {
      actual.put(formals.get(i), unfolded(arguments.get(i)));
    }
    return template.substitute(actual);
  }

  private Expr cycle(Definition definition, Place place) {
    List<Definition> cycle = open.subList(open.indexOf(definition), open.size());
    return place.fault(
        String.join(" uses ", cycle.stream().map(Definition::name).toList())
            + " uses "
            + definition.name()
            + ", but nothing can be defined through itself. Write it in closed form.");
  }

  /** The place of a definition's body, when it is used with these arguments. */
  private static Place inside(Definition definition, List<Expr> arguments, Place use) {
    Map<String, Expr> locals = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      locals.put(definition.arguments().get(i), unfolded(arguments.get(i)));
    }
    return new Place(definition.scope(), locals, use.time(), use.level(), definition.faults());
  }

  private static List<Expr> formals(Definition definition) {
    return definition.arguments().stream().map(name -> Expr.symbol("#a" + name)).toList();
  }

  private Expr body(Definition definition, List<Expr> arguments, Place place) {
    Use use =
        new Use(definition.scope(), definition.name(), arguments, place.time(), place.level());
    Expr known = written.get(use);
    if (known != null) {
      return known;
    }
    open.add(definition);
    Expr value = nested(definition.body(), inside(definition, arguments, place));
    open.remove(open.size() - 1);
    Expr regular = RemovableSingularities.regular(value);
    written.put(use, regular);
    return regular;
  }

  private Expr derivative(Expr body, int order, Expr at, Place place) {
    String variable = place.variable().name();
    if (reductions.enclose(variable, body)) {
      return place.fault("an integral or an extreme has no derivative here. Move it inside.");
    }
    Expr result = RemovableSingularities.regular(body);
    for (int i = 0; i < order; i++) {
      result = Derivative.of(result, variable);
      spend(size(result));
    }
    return result.substitute(Map.of(place.variable(), unfolded(at)));
  }

  private static int size(Expr expression) {
    return Expr.nodes(List.of(expression)).size();
  }

  private static Expr unfolded(Expr argument) {
    return argument.is(0) ? Expr.symbol(ZERO) : argument;
  }

  private Expr reduction(Term.Call call, Place place) {
    List<Term> arguments = call.arguments();
    if (arguments.size() != 4 || !(arguments.get(1) instanceof Term.Name name)) {
      return place.fault(
          call.name() + " is written " + call.name() + "(expression, variable, from, to).");
    }
    Reduction.Kind kind = Reduction.Kind.valueOf(call.name().toUpperCase(Locale.ROOT));
    boolean endless =
        kind != Reduction.Kind.INTEGRAL
            && arguments.get(3) instanceof Term.Name end
            && end.name().equals("inf")
            && !place.scope().isSymbol("inf");
    Expr body = nested(arguments.get(0), place.binding(name.name()));
    Expr from = nested(arguments.get(2), place);
    Expr to = endless ? Expr.number(Double.POSITIVE_INFINITY) : nested(arguments.get(3), place);
    String variable = place.variable().name();
    if (kind != Reduction.Kind.INTEGRAL) {
      return symbolOf(new Reduction(kind, body, variable, from, to));
    }
    // What is left without its constant factors is often the same integral, at many points.
    Factors factors = Factors.of(body, symbol -> reductions.reads(symbol).contains(variable));
    return factors
        .constant()
        .times(symbolOf(new Reduction(kind, factors.varying(), variable, from, to)));
  }

  private Expr symbolOf(Reduction reduction) {
    if (!reductions.has(reduction)) {
      spend(size(reduction.body()));
    }
    return reductions.symbolOf(reduction);
  }
}
