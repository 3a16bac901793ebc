package dev.strobe.engine.solver.scale;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where rounding can lose a complement, as 1 - p near p = 1: the planes that the flow keeps,
 * and that a run can come very near and leave again. It tries formulas at seeded random points.
 */
public final class Gaps {
  /**
   * The distance from such a plane.
   *
   * @param distance affine in the species, with the constant term 1
   * @param species the indices of those that it reads, rising
   * @param upsetBy one bit for each pulse that takes a state off the plane
   */
  public record Gap(Expr distance, List<Integer> species, long upsetBy) {}

  private static final int MOST_SPECIES = 4;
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

  private final Model model;
  private final List<Expr> symbols;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expr, Node> known = new HashMap<>();
  private double[] values = new double[0];

  /** By how much the condition of each switch held at the first point of a round. */
  private double[] margins = new double[0];

  private Gaps(Model model, int species) {
    this.model = model;
    symbols = model.speciesSymbols().subList(0, species);
    for (int i = 0; i < species; i++) {
      add(symbols.get(i), List.of(), 1L << i, Form.AFFINE);
    }
    model.parameters().stream()
        .filter(name -> !name.startsWith("#"))
        .forEach(name -> add(Expr.symbol(name), List.of(), 0, Form.CONSTANT));
  }

  /**
   * The gaps among the first so many variables, of which there are usually none. The other
   * variables, and the solver's own inputs, whose names begin with #, may change with time.
   */
  public static List<Gap> of(Model model, int species) {
    return new Gaps(model, species).find();
  }

  private List<Gap> find() {
    Set<Expr> distances = new LinkedHashSet<>();
    symbols.forEach(x -> distances.add(ONE.minus(x)));
    List<Expr> formulas = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      formulas.addAll(model.formulasOf(i));
    }
    // Whole sums only: the first few terms of a longer one are no complement.
    Set<Expr> whole = new LinkedHashSet<>(formulas);
    for (Expr formula : Expr.nodes(formulas)) {
      if (!isAffineSum(formula)) {
        whole.addAll(formula.args());
      }
    }
    for (Expr formula : whole) {
      if (isAffineSum(formula) && Long.bitCount(node(formula).species) <= MOST_SPECIES) {
        distances.add(normalised(formula));
      }
    }
    distances.remove(ZERO);
    List<Plane> planes = new ArrayList<>();
    List<Gap> gaps = new ArrayList<>();
    for (Expr distance : distances) {
      Plane plane = new Plane(distance);
      Gap gap = plane.gap();
      if (gap != null && planes.stream().noneMatch(plane::isSameAs)) {
        planes.add(plane);
        gaps.add(gap);
      }
    }
    return List.copyOf(gaps);
  }

  private boolean isAffineSum(Expr formula) {
    return node(formula).form == Form.AFFINE && (formula.op() == Op.ADD || formula.op() == Op.SUB);
  }

  /** An affine formula over its constant term, or 0 if it has none. */
  private Expr normalised(Expr affine) {
    List<Expr> read = speciesOf(affine).stream().map(symbols::get).toList();
    Map<Expr, Expr> absent = new HashMap<>();
    read.forEach(x -> absent.put(x, ZERO));
    Expr constant = affine.substitute(absent);
    if (constant.is(0) || constant.is(1)) {
      return constant.times(affine);
    }
    boolean negative = constant.op() == Op.NEG || (constant.isNumber() && constant.value() < 0);
    Expr distance = ONE;
    for (Expr x : read) {
      Expr slope = Derivative.of(affine, x.name());
      distance =
          distance.minus(
              negative
                  ? slope.times(x).over(constant.negated())
                  : slope.negated().times(x).over(constant));
    }
    return distance;
  }

  private List<Integer> speciesOf(Expr formula) {
    return BitSet.valueOf(new long[] {node(formula).species}).stream().boxed().toList();
  }

  /** Where a distance is 0. */
  private final class Plane {
    private final Expr distance;
    private final List<Integer> species;
    private final List<Expr> slopes;

    Plane(Expr distance) {
      this.distance = distance;
      species = speciesOf(distance);
      slopes = species.stream().map(i -> Derivative.of(distance, symbols.get(i).name())).toList();
    }

    @Nullable Gap gap() {
      Expr rate = ZERO;
      for (int k = 0; k < species.size(); k++) {
        rate = rate.plus(slopes.get(k).times(model.equations().get(species.get(k))));
      }
      rate = keeping(rate);
      if (rate == null) {
        return null;
      }
      List<double[]> growth = sample(across(rate), value -> false);
      boolean returns = growth.stream().anyMatch(pair -> differ(pair[0], pair[1]));
      boolean drifts = growth.stream().anyMatch(pair -> pair[0] != 0);
      long upsetBy = 0;
      for (int p = 0; p < model.pulses().size(); p++) {
        Expr after = after(model.pulses().get(p));
        if (after.equals(distance)) {
          continue;
        }
        if (vanishes(after)) {
          returns = returns || isSelecting(sample(across(after), value -> false), drifts);
        } else {
          upsetBy |= 1L << p;
        }
      }
      return returns ? new Gap(distance, species, upsetBy) : null;
    }

    /**
     * The rate of the distance if it keeps the plane. For a share that is written with its
     * complement, it is enough that it does when one parameter is 0, as a rate of mutation may be.
     */
    private @Nullable Expr keeping(Expr rate) {
      boolean share =
          distance.equals(ONE.minus(symbols.get(species.get(0)))) && rate.has(distance::equals);
      Stream<Expr> without =
          rate.symbols().stream()
              .filter(name -> share && model.parameters().contains(name) && !name.startsWith("#"))
              .map(name -> rate.substitute(Map.of(Expr.symbol(name), ZERO)));
      return Stream.concat(Stream.of(rate), without)
          .filter(this::vanishes)
          .findFirst()
          .orElse(null);
    }

    private Expr after(Pulse pulse) {
      Map<Expr, Expr> set = new HashMap<>();
      for (int i : species) {
        set.put(symbols.get(i), pulse.set().getOrDefault(symbols.get(i).name(), symbols.get(i)));
      }
      return distance.substitute(set);
    }

    /** The derivative by the distance. */
    private Expr across(Expr formula) {
      Map<Expr, Expr> away = Map.of(symbols.get(species.get(0)), ONE.over(slopes.get(0)));
      Expr derivative = Derivative.along(List.of(formula), away).get(0);
      // From the leaves up, since a deep formula would overflow the stack.
      Expr.nodes(List.of(derivative)).forEach(Gaps.this::node);
      return derivative;
    }

    private boolean vanishes(Expr formula) {
      List<double[]> found = sample(formula, value -> value != 0);
      return !found.isEmpty() && found.stream().allMatch(pair -> pair[0] == 0 && pair[1] == 0);
    }

    /**
     * In each round, a formula's values at two points of the plane that have the same parameters.
     * It leaves out the rounds without finite values, and ends with the first that decides.
     */
    private List<double[]> sample(Expr formula, DoublePredicate decides) {
      List<Node> steps = under(List.of(formula));
      boolean switches = steps.stream().anyMatch(step -> isSwitch(step.formula.op()));
      List<double[]> found = new ArrayList<>();
      for (int round = 0; round < (switches ? ROUNDS_WITH_SWITCHES : ROUNDS); round++) {
        double[] pair = new double[2];
        for (int point = 0; point < 2; point++) {
          pair[point] = enter(round, point) ? evaluate(steps, round, point) : Double.NaN;
        }
        if (Double.isFinite(pair[0] + pair[1])) {
          found.add(pair);
          if (decides.test(pair[0]) || decides.test(pair[1])) {
            break;
          }
        }
      }
      return found;
    }

    /** Gives the species positive values on the plane, if it has such. */
    private boolean enter(int round, int point) {
      double[] slope = slopesIn(round);
      for (int i = 0; i < symbols.size(); i++) {
        values[i] = random(i, round, point);
      }
      double gained = 1;
      double lost = 0;
      for (int k = 0; k < slope.length; k++) {
        gained += Math.max(0, slope[k]) * values[species.get(k)];
        lost -= Math.min(0, slope[k]) * values[species.get(k)];
      }
      for (int k = 0; k < slope.length; k++) {
        values[species.get(k)] *= slope[k] < 0 ? gained / lost : 1;
      }
      return lost > 0 && Double.isFinite(gained + lost);
    }

    private double[] slopesIn(int round) {
      evaluate(under(slopes), round, 0);
      return slopes.stream().mapToDouble(slope -> values[node(slope).place]).toArray();
    }

    boolean isSameAs(Plane other) {
      if (!species.equals(other.species)) {
        return false;
      }
      double[] mine = slopesIn(0);
      double[] theirs = other.slopesIn(0);
      for (int k = 0; k < mine.length; k++) {
        if (differ(mine[k], theirs[k])) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * Whether a pulse that multiplies the distance by these factors matters. One that always widens
   * it by the same factor, as n * n does at 1, matters only beside a flow that changes it too.
   */
  private static boolean isSelecting(List<double[]> factors, boolean drifts) {
    return factors.stream()
        .flatMapToDouble(Arrays::stream)
        .anyMatch(
            factor ->
                differ(factor, factors.get(0)[0])
                    || (factor != 0 && differ(factor, 1) && (drifts || Math.abs(factor) < 1)));
  }

  private static boolean differ(double a, double b) {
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

  /** The nodes that some formulas need, operands first. */
  private List<Node> under(List<Expr> formulas) {
    BitSet needed = new BitSet();
    formulas.forEach(formula -> needed.set(node(formula).place));
    for (int k = needed.length() - 1; k >= 0; k = needed.previousSetBit(k - 1)) {
      for (Node operand : nodes.get(k).operands) {
        needed.set(operand.place);
      }
    }
    return needed.stream().mapToObj(nodes::get).toList();
  }

  /** The value of the last step. Those of the species are given. */
  private double evaluate(List<Node> steps, int round, int point) {
    double last = Double.NaN;
    for (Node step : steps) {
      last = step.place < symbols.size() ? values[step.place] : value(step, round, point);
      values[step.place] = last;
    }
    return last;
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
