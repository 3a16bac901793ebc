package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.syntax.Lexer.Kind;
import dev.strobe.engine.syntax.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reads expressions by recursive descent. Every method throws {@link SyntaxException}.
 *
 * <pre>
 * comparison = sum ("&gt;" | "&gt;=" | "&lt;" | "&lt;=") sum
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["^" signed]
 * atom       = number | name | name {"'"} "(" sum {"," sum} ")" | "(" sum ")"
 *            | "if" "(" comparison "," sum "," sum ")"
 * </pre>
 */
public final class Parser {
  /** How deep brackets, signs, powers and functions may nest. */
  public static final int MAX_DEPTH = 200;

  /** As arithmetic, 2024-05-01 would quietly be 2018. */
  private static final Pattern DATE =
      Pattern.compile("\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2(\\d\\d){1,2}");

  private final List<Token> tokens;
  private int at;
  private int depth;

  private Parser(String text) {
    tokens = Lexer.tokens(text);
  }

  public static Term expression(String text) {
    if (DATE.matcher(text.strip()).matches()) {
      throw new SyntaxException(
          "it reads like a date. Give the time since the start, in the model's unit. If it is"
              + " arithmetic, put spaces around the signs.");
    }
    Parser parser = new Parser(text);
    Term term = parser.sum();
    parser.end();
    return term;
  }

  public static Term.Comparison comparison(String text) {
    Parser parser = new Parser(text);
    Term.Comparison comparison = parser.comparison();
    parser.end();
    return comparison;
  }

  /** Whether a species, a parameter or a function can be called this. */
  public static boolean isName(String text) {
    return Lexer.WORD.matcher(text).matches();
  }

  /** Whatever looks like a name in a text, which need not be an expression. */
  public static List<String> words(String text) {
    return Lexer.WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  private Term.Comparison comparison() {
    Term left = sum();
    Token sign = peek();
    if (!isComparison(sign)) {
      throw sign.kind() == Kind.END || sign.is(",")
          ? new SyntaxException("a condition needs >, >=, < or <=, as in x >= 2.")
          : unexpected();
    }
    at++;
    return new Term.Comparison(left, sign.text().startsWith(">"), sign.text().length() == 1, sum());
  }

  private Term sum() {
    return chain("+", "-", this::product);
  }

  private Term product() {
    return chain("*", "/", this::signed);
  }

  private Term chain(String one, String other, Supplier<Term> operand) {
    Term first = operand.get();
    List<Term.Link> links = new ArrayList<>();
    while (peek().is(one) || peek().is(other)) {
      links.add(new Term.Link(tokens.get(at++).text().charAt(0), operand.get()));
    }
    return links.isEmpty() ? first : new Term.Chain(first, List.copyOf(links));
  }

  private Term signed() {
    if (depth++ > MAX_DEPTH) {
      throw new SyntaxException(
          "the expression is nested deeper than the limit of " + MAX_DEPTH + ". Flatten it.");
    }
    Term term;
    if (take("-")) {
      term = new Term.Negation(signed());
    } else if (take("+")) {
      term = signed();
    } else {
      Term base = atom();
      term = take("^") ? new Term.Power(base, signed()) : base;
    }
    depth--;
    return term;
  }

  private Term atom() {
    Token token = peek();
    if (token.kind() == Kind.NUMBER) {
      at++;
      double value = Double.parseDouble(token.text());
      if (Double.isInfinite(value) || (value == 0 && token.text().matches("[0.]*[1-9].*"))) {
        throw new SyntaxException(
            token.text() + " is outside the range of numbers, 1e-323 to 1e308. Change the unit.");
      }
      return new Term.Literal(value, token.text());
    }
    if (token.kind() == Kind.NAME) {
      at++;
      return peek().is("(") || peek().is("'")
          ? call(token)
          : new Term.Name(token.text(), token.column());
    }
    if (take("(")) {
      Term inner = sum();
      close(token);
      return new Term.Group(inner);
    }
    if (token.kind() == Kind.END) {
      throw new SyntaxException(
          at == 0
              ? "the expression is empty. Write 0 for nothing."
              : "the expression ends after '" + tokens.get(at - 1).text() + "'. Complete it.");
    }
    throw new SyntaxException("a number, a name or '(' is missing before " + place(token) + ".");
  }

  private Term call(Token name) {
    int primes = 0;
    while (take("'")) {
      primes++;
    }
    Token open = peek();
    if (!take("(")) {
      throw new SyntaxException(
          "the prime after " + place(name) + " needs a function and its argument, as in g'(0).");
    }
    if (name.text().equals("if") && primes == 0) {
      Term.Comparison condition = comparison();
      List<Term> cases = take(",") ? list(open) : List.of();
      if (cases.size() != 2) {
        throw new SyntaxException(place(name) + " is written if(a < b, then, otherwise).");
      }
      return new Term.Choice(condition, cases.get(0), cases.get(1));
    }
    return new Term.Call(name.text(), primes, list(open), name.column());
  }

  private List<Term> list(Token open) {
    List<Term> terms = new ArrayList<>();
    do {
      terms.add(sum());
    } while (take(","));
    close(open);
    return List.copyOf(terms);
  }

  private void close(Token open) {
    if (peek().kind() == Kind.END) {
      throw new SyntaxException(place(open) + " is never closed. Add a ')'.");
    }
    if (!take(")")) {
      throw unexpected();
    }
  }

  private void end() {
    if (peek().kind() != Kind.END) {
      throw unexpected();
    }
  }

  /** Explains a token that stands after a complete operand. */
  private SyntaxException unexpected() {
    Token token = peek();
    Token before = tokens.get(at - 1);
    String cause;
    if (token.is(")")) {
      cause = "closes nothing. Remove it, or add a '(' before it.";
    } else if (token.is(",")) {
      Token after = tokens.get(at + 1);
      cause =
          before.kind() == Kind.NUMBER && after.kind() == Kind.NUMBER
              ? "stands in a number. Write decimals with a point (0.5), and no thousands marks."
              : "stands outside a function's arguments. Remove it.";
    } else if (isComparison(token)) {
      cause = "compares where a value is needed. A condition holds one comparison.";
    } else if (token.is("'")) {
      cause = "is a prime without a function. Remove it.";
    } else if (before.kind() == Kind.NUMBER
        && (token.kind() == Kind.NUMBER || token.text().matches("_[0-9_]+"))) {
      cause = "follows another number. Write a number without gaps or thousands marks.";
    } else if (token.text().equals("and") || token.text().equals("or")) {
      cause = "joins conditions. Write min(a, b) > 0 for both, and max(a, b) > 0 for either.";
    } else if (isFunction(before)) {
      cause = "follows a function. Put its argument in brackets: " + before.text() + "(...).";
    } else if (at >= 3 && tokens.get(at - 2).is("^") && isFunction(tokens.get(at - 3))) {
      cause = "follows the power of a function. Write " + tokens.get(at - 3).text() + "(...)^";
      cause += before.text() + ".";
    } else {
      cause = "needs an operator before it. To multiply, write " + before.text() + "*";
      cause += token.is("(") ? "(...)." : token.text() + ".";
    }
    return new SyntaxException(place(token) + " " + cause);
  }

  private static boolean isFunction(Token token) {
    return Functions.names().contains(token.text());
  }

  private static boolean isComparison(Token token) {
    return token.is(">") || token.is(">=") || token.is("<") || token.is("<=");
  }

  private static String place(Token token) {
    return "'" + token.text() + "' at column " + token.column();
  }

  private Token peek() {
    return tokens.get(at);
  }

  private boolean take(String sign) {
    boolean found = peek().is(sign);
    at += found ? 1 : 0;
    return found;
  }
}
