package dev.strobe.engine.solver.scale;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Evaluates a model's formulas at seeded random points, without compiling them. A round has its own
 * parameters, and two points with their own times and species. Switches are tried on both sides.
 */
final class RandomTrials {
  private static final int ROUNDS = 3;

  /** Enough to meet each side of a few nested switches. */
  private static final int ROUNDS_WITH_SWITCHES = 24;

  /** A sum that is so much smaller than its terms is 0 but for rounding. */
  private static final double CANCELLED = 0x1p-44;

  private static final double SAME = 1e-9;

  /** How a formula depends on the species that count, each kind including those before it. */
  private enum Form {
    CONSTANT,
    AFFINE,
    OTHER
  }

  /**
   * A formula, ready to evaluate.
   *
   * @param place its index in {@link #nodes}, which is above those of its operands
   * @param species one bit for each that it reads
   */
  private record Node(Expr formula, int place, List<Node> operands, long species, Form form) {}

  private final int species;
  private final Map<Expr, List<Node>> needed = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expr, Node> known = new HashMap<>();
  private double[] values = new double[0];

  /** By how much the condition of each switch held at the first point of a round. */
  private double[] margins = new double[0];

  RandomTrials(Model model, List<Expr> symbols) {
    species = symbols.size();
    for (int i = 0; i < species; i++) {
      add(symbols.get(i), List.of(), 1L << i, Form.AFFINE);
    }
    model.parameters().stream()
        .filter(name -> !name.startsWith("#"))
        .forEach(name -> add(Expr.symbol(name), List.of(), 0, Form.CONSTANT));
  }

  /** How many rounds it takes to judge a formula. */
  static int rounds(Expr formula) {
    return formula.has(node -> isSwitch(node.op())) ? ROUNDS_WITH_SWITCHES : ROUNDS;
  }

  /** The species that a formula reads, one bit each. */
  long speciesIn(Expr formula) {
    return node(formula).species;
  }

  /** Whether it is affine in them, with coefficients in the parameters. */
  boolean isAffine(Expr formula) {
    return node(formula).form == Form.AFFINE;
  }

  double[] species(int round, int point) {
    return IntStream.range(0, species).mapToDouble(i -> random(i, round, point)).toArray();
  }

  /** A formula's value, given those of the species. A sum that only rounding keeps from 0 is 0. */
  double value(Expr formula, double[] given, int round, int point) {
    double last = Double.NaN;
    for (Node step : under(formula)) {
      last = step.place < species ? given[step.place] : value(step, round, point);
      values[step.place] = last;
    }
    return last;
  }

  static boolean differ(double a, double b) {
    return Math.abs(a - b) > SAME * Math.abs(a);
  }

  private static boolean isSwitch(Op op) {
    return op == Op.IF_LESS || op == Op.MIN || op == Op.MAX || op == Op.FLOOR;
  }

  private Node node(Expr formula) {
    Node found = known.get(formula);
    if (found != null) {
      return found;
    }
    List<Node> operands = new ArrayList<>(formula.args().size());
    long species = 0;
    Form form = formula.op() == Op.SYMBOL ? Form.OTHER : Form.CONSTANT;
    for (Expr arg : formula.args()) {
      Node operand = node(arg);
      operands.add(operand);
      species |= operand.species;
      form = operand.form.compareTo(form) > 0 ? operand.form : form;
    }
    boolean linear =
        switch (formula.op()) {
          case ADD, SUB, NEG -> true;
          case MUL -> operands.get(0).species == 0 || operands.get(1).species == 0;
          case DIV -> operands.get(1).species == 0;
          default -> false;
        };
    return add(formula, operands, species, form == Form.AFFINE && !linear ? Form.OTHER : form);
  }

  private Node add(Expr formula, List<Node> operands, long species, Form form) {
    Node node = new Node(formula, nodes.size(), operands, species, form);
    nodes.add(node);
    known.put(formula, node);
    if (nodes.size() > values.length) {
      values = Arrays.copyOf(values, 2 * nodes.size());
      margins = Arrays.copyOf(margins, values.length);
    }
    return node;
  }

  /** The nodes that a formula needs, operands first. */
  private List<Node> under(Expr formula) {
    // From the leaves up, since a deep formula would overflow the stack.
    return needed.computeIfAbsent(
        formula, key -> Expr.nodes(List.of(key)).stream().map(this::node).toList());
  }

  private double value(Node node, int round, int point) {
    Op op = node.formula.op();
    if (node.operands.isEmpty()) {
      return op == Op.NUMBER
          ? node.formula.value()
          : random(node.place, round, node.form == Form.CONSTANT ? 0 : point);
    }
    double a = operand(node, 0);
    double b = operand(node, Math.min(1, node.operands.size() - 1));
    return switch (op) {
      case ADD -> sum(a, b);
      case SUB -> sum(a, -b);
      case MUL -> a * b;
      case DIV -> a / b;
      case NEG -> -a;
      case FMA -> sum(a * b, operand(node, 2));
      case IF_LESS -> operand(node, isLess(node, sum(a, -b), round, point) ? 2 : 3);
      default ->
          // A function of time may rest for ages, so it stands for any value.
          node.species == 0 && node.form == Form.OTHER
              ? random(node.place, round, point)
              : function(node, a, b, round, point);
    };
  }

  private double function(Node node, double a, double b, int round, int point) {
    int order = (int) node.formula.value();
    return switch (node.formula.op()) {
      case MIN -> isLess(node, sum(a, -b), round, point) ? a : b;
      case MAX -> isLess(node, sum(a, -b), round, point) ? b : a;
      case FLOOR -> Math.floor(a) + (isCrossed(node, a, round, point) ? 1 : 0);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case POW -> StrictMath.pow(a, b);
      case EXP -> StrictMath.exp(a);
      case LN -> sum(a, -1) == 0 ? 0 : StrictMath.log(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TANH -> StrictMath.tanh(a);
      case ATAN -> StrictMath.atan(a);
      // Of a derivative of these, only that it changes with its argument matters.
      case EXPREL -> (a == 0 ? 1 : StrictMath.expm1(a) / a) / (order + 1);
      case LOGREL -> (a == 0 ? 1 : StrictMath.log1p(a) / a) / (order + 1);
      case SERIES -> node.formula.series().at(a, order);
      default -> Double.NaN;
    };
  }

  private boolean isLess(Node node, double margin, int round, int point) {
    return (margin < 0) != isCrossed(node, margin, round, point);
  }

  /**
   * Whether to take the other side of a switch, which may lie far from any point that is tried. It
   * is a toss, the same for the same condition, unless the plane itself settles the condition.
   */
  private boolean isCrossed(Node node, double margin, int round, int point) {
    Node left = node.operands.get(0);
    Node right = node.operands.get(Math.min(1, node.operands.size() - 1));
    if (point == 0) {
      margins[node.place] = margin;
    }
    boolean constant = left.form == Form.CONSTANT && right.form == Form.CONSTANT;
    return (constant || differ(margin, margins[node.place]))
        && random(((long) left.place << 24) + right.place, round, 2) < 0.5;
  }

  private double operand(Node node, int index) {
    return values[node.operands.get(index).place];
  }

  private static double sum(double a, double b) {
    return Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b;
  }

  /** Within (0, 1), where shares and probabilities have a meaning too. */
  private static double random(long key, int round, int point) {
    return new SplittableRandom((key * ROUNDS_WITH_SWITCHES + round) * 3 + point)
        .nextDouble(0.1, 0.9);
  }
}
