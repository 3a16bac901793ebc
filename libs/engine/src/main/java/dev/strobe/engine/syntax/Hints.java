package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Functions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Guesses what the writer of a faulty name or call meant. */
final class Hints {
  private Hints() {}

  static String unknownName(Term.Name term, Scope scope, Set<String> locals) {
    String name = term.name();
    String place = name + " at column " + term.column();
    Set<String> known = new LinkedHashSet<>(new TreeSet<>(locals));
    known.addAll(scope.names());
    known.addAll(List.of("t", "pi"));
    known.remove("");
    if (scope.function(name) != null || Functions.names().contains(name)) {
      return place + " is a function. Give its argument in brackets: " + name + "(...).";
    }
    if (name.equals("e")) {
      return place + " is not defined. For e^x write exp(x).";
    }
    for (int cut = 1; cut < Math.min(name.length(), 32); cut++) {
      if (known.contains(name.substring(0, cut)) && known.contains(name.substring(cut))) {
        String product = name.substring(0, cut) + "*" + name.substring(cut);
        return place + " is not defined. To multiply, write " + product + ".";
      }
    }
    return place
        + " is not defined."
        + Spelling.suggestion(name, known)
        + (name.contains(".") ? "" : " A new parameter needs a value under parameters.");
  }

  static String unfitCall(Term.Call call, Scope scope, Set<String> locals) {
    String name = call.name();
    String place = name + " at column " + call.column();
    int count = call.arguments().size();
    String given = " cannot take " + count + (count == 1 ? " argument." : " arguments.");
    Definition definition = scope.function(name);
    if (definition != null) {
      return place + given + " It is defined as " + definition.signature() + ".";
    }
    if (Functions.names().contains(name)) {
      return place + given + (Functions.takes(name, 1) ? " Give one." : " Give two.");
    }
    if (locals.contains(name) || scope.names().contains(name) || name.matches("t|pi")) {
      return place
          + " is not a function. "
          + (count == 1 ? ofTime(name, call.arguments().get(0)) : "")
          + "To multiply, write "
          + name
          + "*(...).";
    }
    if (name.matches("(?i)heaviside|step|ifelse|where|piecewise")) {
      return place + " is not a known function. Write if(a < b, then, otherwise).";
    }
    Set<String> known = scope.functionNames();
    known.addAll(new TreeSet<>(Functions.names()));
    known.addAll(List.of("integral", "least", "greatest", "derivative"));
    return place
        + " is not a known function."
        + Spelling.suggestion(name, known)
        + " Define your own under functions, or write * to multiply.";
  }

  /** A word on x(t) and on x(t - 1), as papers write them. */
  private static String ofTime(String name, Term argument) {
    if (isTime(argument)) {
      return "Write " + name + " without (t). ";
    }
    return argument instanceof Term.Chain chain && isTime(chain.first())
        ? "Strobe does not solve equations with delays. "
        : "";
  }

  private static boolean isTime(Term term) {
    return term instanceof Term.Name name && name.name().equals("t");
  }
}
