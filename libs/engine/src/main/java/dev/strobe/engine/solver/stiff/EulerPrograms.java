package dev.strobe.engine.solver.stiff;

import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The programs of the linearly implicit Euler steps that {@link EulerExtrapolation} is made of. */
final class EulerPrograms {
  /**
   * How far each variable has moved in the present run of Euler steps, and the weighted sums of
   * that.
   */
  static final int MOVED = Layout.STAGES;

  static final int SUM = Layout.STAGES + 1;
  static final int ERROR = Layout.STAGES + 2;

  /** The first of the planes with the indicators' slopes, from along the step. */
  static final int SLOPES = Layout.STAGES + 3;

  /** A proposed mantissa is kept above so many powers of two, and the rest is its deficit. */
  private static final double LOWEST = -300;

  /** A logarithm that moves further in a step has lost its fraction, and the step is rejected. */
  private static final double FARTHEST = 1e15;

  /** The extrapolation magnifies rounding, so that no smaller error can be told. */
  private static final double FINEST = 1e-11;

  /** The estimate is too small by about this where steps are long beside the fast modes. */
  private static final double CAUTION = 16;

  private static final Expr REJECTED = Expr.number(1e100);

  final StiffRows rows;

  /** Chooses the coordinates, and then evaluates the Jacobians in them. */
  final Program choose = new Program();

  final Program linearise = new Program();

  /** Begins a run of Euler steps; its argument is the share of the whole step that each takes. */
  final Program factorise = new Program();

  /**
   * One step of the species, and then of indicators and integrals, shifted to the plane for its
   * slopes.
   */
  final Program euler = new Program();

  final Program quadratures = new Program();

  /** The Jacobian after that step, with the run's weight for an argument, and one column's step. */
  final Program jacobian = new Program();

  final Program column = new Program();

  /**
   * Turns the sums into the proposed end and its error, for all but the tangent and for one column.
   */
  final Program finish = new Program();

  final Program finishColumn = new Program();
  final FastModes fastModes;

  private final RegimeEquations equations;
  private final Layout layout;
  private final LogCoordinates coordinates;
  private final Expr length;
  private final Row time;
  private final Expr share;
  private final Expr[][] matrix;
  final double errorWeight;

  EulerPrograms(RegimeEquations equations) {
    this.equations = equations;
    layout = equations.layout;
    rows = new StiffRows(layout);
    coordinates = new LogCoordinates(equations);
    errorWeight = Math.min(CAUTION, equations.system.accuracy.tolerance() / FINEST);
    Row lengthRow = new Row(layout.reserve(1));
    length = lengthRow.value();
    time = new Row(layout.reserve(1));
    share = Program.ARGUMENT.times(read(layout.step));
    factorise.set(lengthRow, share).set(time, read(layout.time));
    matrix =
        bound(coordinates.jacobian(layout.exponents, rows.logarithmic), this::finite, linearise);
    writeSpecies();
    writeQuadratures();
    fastModes = new FastModes(layout, rows, layout.columns == 0 ? new Expr[0][] : writeTangent());
  }

  /** A species' own decay damps the rounding in its slope. */
  Expr lasting(int species) {
    return Expr.ONE.over(matrix[species][species].times(read(layout.step)).abs().plus(1));
  }

  private Row row(int plane, int variable, boolean shifted) {
    return new Row(layout.row(plane, variable), shifted);
  }

  private Expr[][] bound(Expr[][] matrix, UnaryOperator<Expr> binding, Program program) {
    Expr[][] copy =
        Arrays.stream(matrix)
            .map(entries -> Arrays.stream(entries).map(binding).toArray(Expr[]::new))
            .toArray(Expr[][]::new);
    SparseLu.stored(copy, program, layout);
    return copy;
  }

  /** The method has its order with any matrix, so an entry that is not finite is left out. */
  private Expr finite(Expr entry) {
    Expr value = coordinates.atStart(entry);
    return value.abs().ifLess(Expr.number(1e300), value, Expr.ZERO);
  }

  private void writeSpecies() {
    SparseLu factors = new SparseLu(matrix, share, layout);
    factorise.and(factors.factorise);
    // The slope is taken at the step's end in time, so that a fast species keeps up with a forcing.
    UnaryOperator<Expr> there = coordinates.within(MOVED, time.value().plus(length), rows);
    Expr[] moves =
        factors.solve(
            i -> length.times(there.apply(coordinates.slope(i, read(rows.logarithmic + i)))));
    euler.set(time, time.value().plus(length));
    for (int i = 0; i < layout.species; i++) {
      choose.set(new Row(rows.logarithmic + i), coordinates.atStart(coordinates.wantsLogarithm(i)));
      euler.set(row(MOVED, i, false), layout.read(MOVED, i).plus(moves[i]));
      Expr flag = read(rows.logarithmic + i);
      Expr start = layout.read(Layout.CURRENT, i);
      Expr moved = layout.read(SUM, i);
      Expr twos = Functions.ln(start.abs()).plus(moved).times(1 / LogCoordinates.LN2);
      Expr deficit =
          LogCoordinates.choose(
              flag,
              LogCoordinates.whole(Expr.number(LOWEST).minus(twos).max(Expr.ZERO)),
              Expr.ZERO);
      Expr end =
          LogCoordinates.choose(
              flag,
              start.times(Functions.exp(deficit.fma(Expr.number(LogCoordinates.LN2), moved))),
              start.plus(moved));
      // A logarithm is held to the tolerance for each e-fold, as the explicit method holds it.
      Expr size = equations.system.proportional[i] ? end : end.abs().max(start.abs());
      Expr unit = LogCoordinates.choose(flag, size.over(moved.abs().max(Expr.ONE)), Expr.ONE);
      finish.set(new Row(rows.deficits + i), deficit).set(row(Layout.PROPOSED, i, false), end);
      Expr error = layout.read(ERROR, i).times(unit).times(errorWeight);
      error = isWatched() ? LogCoordinates.choose(skipsTransient(i), REJECTED, error) : error;
      finish.set(
          row(ERROR, i, false),
          LogCoordinates.choose(
              flag, moved.abs().ifLess(Expr.number(FARTHEST), error, REJECTED), error));
    }
  }

  /** Whether something looks for a peak or a crossing of the species. */
  private boolean isWatched() {
    List<String> species = equations.model.species().subList(0, equations.system.species);
    Set<EventIndicator.Kind> blind =
        Set.of(EventIndicator.Kind.SIGN, EventIndicator.Kind.LIMIT, EventIndicator.Kind.GUARD);
    return equations.indicators.stream()
        .anyMatch(each -> !blind.contains(each.kind()) && each.surface().readsAny(species));
  }

  /**
   * 1 if a species starts away from its fast balance and gets there early in the step. The end is
   * right all the same, but a peak or a crossing on the way would not be seen.
   */
  private Expr skipsTransient(int i) {
    Expr flag = read(rows.logarithmic + i);
    Expr onset = coordinates.atStart(coordinates.slope(i, flag)).times(read(layout.step)).abs();
    Expr size = LogCoordinates.choose(flag, Expr.ONE, layout.read(Layout.CURRENT, i).abs());
    Expr away = size.times(1e-6).ifLess(onset.times(lasting(i)), Expr.ONE, Expr.ZERO);
    return layout.read(SUM, i).abs().times(4).ifLess(onset, away, Expr.ZERO);
  }

  /** Indicators and integrals are summed along the species' new values. */
  private void writeQuadratures() {
    UnaryOperator<Expr> there = coordinates.within(MOVED, time.value(), rows);
    for (int v = layout.firstIndicator; v < layout.variables; v++) {
      Expr change =
          there.apply(
              v < layout.firstIntegral
                  ? equations.slopes.changes.get(layout.species + v - layout.firstIndicator)
                  : equations.symbols.inStep.at(
                      equations.model.speciesSymbols().get(v - layout.firstIntegral),
                      Expr.ZERO,
                      read(layout.step)));
      quadratures.set(
          row(MOVED, v, false), change.fma(length.over(read(layout.step)), layout.read(MOVED, v)));
      quadratures.set(row(SLOPES, v, true), change);
      finish.set(
          row(Layout.PROPOSED, v, false), layout.read(Layout.CURRENT, v).plus(layout.read(SUM, v)));
    }
  }

  /** Returns the Jacobian at the step's start. A column is followed in the frame's own measure. */
  private Expr[][] writeTangent() {
    int n = layout.columns;
    Expr[][] formulas = coordinates.jacobian(layout.tangentExponents, rows.relative);
    Expr[][] first = bound(formulas, this::finite, linearise);
    Expr[][] later = bound(formulas, coordinates.within(MOVED, time.value(), rows), jacobian);
    SparseLu factors = new SparseLu(first, share, layout);
    factorise.and(factors.factorise);
    Expr[] values = new Expr[n];
    Expr trace = Expr.ZERO;
    Expr controlled =
        row(StiffRows.FAST_RATES, layout.tangent(0, 0), true)
            .value()
            .ifLess(Expr.ZERO, Expr.ZERO, Expr.number(Math.min(1, errorWeight)));
    for (int i = 0; i < n; i++) {
      int v = layout.tangent(i, 0);
      Expr start = layout.read(Layout.CURRENT, i);
      Expr flag = read(rows.relative + i);
      // The frame weighs a relative species by its own mantissa.
      choose.set(
          new Row(rows.relative + i),
          read(layout.weights + i)
              .fma(start, Expr.number(-1))
              .abs()
              .ifLess(Expr.number(1e-14), Expr.ONE, Expr.ZERO));
      Expr opening =
          row(Layout.CURRENT, v, true).value().over(LogCoordinates.choose(flag, start, Expr.ONE));
      values[i] = opening.plus(row(MOVED, v, true).value());
      Expr size = LogCoordinates.choose(flag, layout.read(Layout.PROPOSED, i), Expr.ONE);
      finishColumn.set(
          row(Layout.PROPOSED, v, true), opening.plus(row(SUM, v, true).value()).times(size));
      finishColumn.set(
          row(ERROR, v, true), row(ERROR, v, true).value().times(size).times(controlled));
      trace = trace.plus(later[i][i].isNumber() ? later[i][i] : jacobian.get(Row.of(later[i][i])));
    }
    linearise.set(new Row(rows.trace), Expr.ZERO);
    jacobian.set(new Row(rows.trace), trace.fma(Program.ARGUMENT.times(length), read(rows.trace)));
    Expr[] moves =
        factors.solve(
            i ->
                length.times(
                    IntStream.range(0, n)
                        .mapToObj(j -> later[i][j].times(values[j]))
                        .reduce(Expr.ZERO, Expr::plus)));
    for (int i = 0; i < n; i++) {
      Row moved = row(MOVED, layout.tangent(i, 0), true);
      column.set(moved, moved.value().plus(moves[i]));
    }
    return first;
  }
}
