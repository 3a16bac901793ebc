package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.syntax.Lexer.Kind;
import dev.strobe.engine.syntax.Lexer.Token;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Guesses what the writer of a faulty name, call or sign meant. */
final class Hints {
  private static final Pattern UNIT =
      Pattern.compile("(?i)(second|minute|hour|day|week|month|year|period|generation)s?|per");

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
        + (scope.columns().isEmpty()
            ? ""
            : " The columns are " + Spelling.listed(scope.columns()) + ".")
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

    if (isForeignIf(name)) {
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
      return "It does not change with time, so write " + name + " without (t). ";
    }
    return argument instanceof Term.Chain chain && isTime(chain.first())
        ? "Only a species or a definition can have a delay. "
        : "";
  }

  private static boolean isTime(Term term) {
    return term instanceof Term.Name name && name.name().equals("t");
  }

  /** Whether other languages choose between values with a function of this name. */
  static boolean isForeignIf(String name) {
    return name.matches("(?i)heaviside|step|if_?else|i?if|where|piecewise");
  }

  /** What is wrong with a token that stands after a complete operand, and the cure. */
  static String afterOperand(List<Token> tokens, int at) {
    Token token = tokens.get(at);
    Token before = tokens.get(at - 1);
    if (token.is(")")) {
      return "closes nothing. Remove it, or add a '(' before it.";
    } else if (token.is(",")) {
      return before.kind() == Kind.NUMBER && tokens.get(at + 1).kind() == Kind.NUMBER
          ? "stands in a number. Write decimals with a point (0.5), and no thousands marks."
          : "stands outside a function's arguments. Remove it.";
    } else if (Parser.isComparison(token)) {
      return "compares where a value is needed. For 1 or 0 write if(a < b, 1, 0).";
    } else if (token.is("'")) {
      return "is a prime without a function. Remove it.";
    } else if (before.kind() == Kind.NUMBER
        && (token.kind() == Kind.NUMBER || token.text().matches("_[0-9_]+"))) {
      return "follows another number. Write a number without gaps or thousands marks.";
    } else if (token.text().matches("and|or") || before.text().equals("not")) {
      return "belongs to a condition, but a value is needed. Write if(a < b and c < d, 1, 0).";
    } else if (token.text().matches("(?i)and|or") || before.text().matches("(?i)not")) {
      return "is out of place. Write and, or and not in small letters.";
    } else if (before.kind() == Kind.NUMBER && UNIT.matcher(token.text()).matches()) {
      return "is a unit. Write the number alone, in the unit that the model's rates have.";
    } else if (isFunction(before)) {
      return "follows a function. Put its argument in brackets: " + before.text() + "(...).";
    } else if (at >= 3 && tokens.get(at - 2).is("^") && isFunction(tokens.get(at - 3))) {
      return "follows the power of a function. Write %s(...)^%s."
          .formatted(tokens.get(at - 3).text(), before.text());
    }
    return "needs an operator before it. To multiply, write %s*%s."
        .formatted(before.text(), token.is("(") ? "(...)" : token.text());
  }

  private static boolean isFunction(Token token) {
    return Functions.names().contains(token.text());
  }
}
