package dev.strobe.engine.solver.system;

import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;

/**
 * Which row of a workspace holds what.
 *
 * <p>The integrated variables are the species' mantissas, the tangent's columns, the indicators and
 * the species' integrals, in this order. A plane has one row for each, so that a Runge-Kutta sum
 * runs over a whole plane in one loop that knows nothing of the model.
 */
public final class Layout {
  public static final int CURRENT = 0;
  public static final int PREVIOUS = 1;

  /** The end of the step that is being tried. */
  public static final int PROPOSED = 2;

  /**
   * The first of a plane for each stage. A sum fills it with where the slope is wanted, and the
   * stage replaces that by the step times the slope.
   */
  public static final int STAGES = 3;

  public final int species;
  public final int columns;
  public final int firstIndicator;
  public final int firstIntegral;
  public final int variables;

  /**
   * The rows from here up to {@link #transientRows}, with the current plane, are a lane's state.
   */
  public final int parameters;

  public final int exponents;
  public final int tangentExponents;
  public final int weights;

  /**
   * For each indicator 1 while it is true, else -1; doubled if a solution ends with it reversed.
   */
  public final int sides;

  /** The period's start. Time runs from there, so that a late period is as exact as the first. */
  public final int origin;

  public final int offset;

  /** The offset that no step may pass. */
  public final int stop;

  /** The offset at which the lane wants attention: the stop, or a sample before it. */
  public final int notice;

  /** The step that the controller proposes. */
  public final int proposal;

  public final int steps;

  /** The count of steps at which the lane wants attention. */
  public final int due;

  public final int transientRows;
  public final int previousOffset;
  public final int previousProposal;

  public final int nextOffset;
  public final int step;
  public final int time;
  public final int tangentError;
  public final int accepted;

  /** 0 to go on, 1 if the lane has only come to its notice, more if there is more to see to. */
  public final int attention;

  /**
   * For each indicator 0, 1 if it has crossed, 2 if it may have turned in the step, 3 if it jumped.
   */
  public final int suspicions;

  /**
   * Where inputs hold steps: the offset that they let this one reach, and that at which one of them
   * wants to be told. Both are -1 in other models.
   */
  public final int limit;

  public final int call;

  private int rows;

  Layout(ExtendedModel model, int parameterCount, Extras extras, int indicators, int stagePlanes) {
    species = model.model().species().size();
    columns = extras.tangent() != Tangent.NONE ? species : 0;
    firstIndicator = species * (1 + columns);
    firstIntegral = firstIndicator + indicators;
    variables = firstIntegral + (extras.integrals() ? species : 0);
    rows = (STAGES + stagePlanes) * variables;
    parameters = reserve(parameterCount);
    exponents = reserve(species);
    tangentExponents = reserve(columns);
    weights = reserve(columns);
    sides = reserve(indicators);
    origin = reserve(1);
    offset = reserve(1);
    stop = reserve(1);
    notice = reserve(1);
    proposal = reserve(1);
    steps = reserve(1);
    due = reserve(1);

    transientRows = rows;
    previousOffset = reserve(1);
    previousProposal = reserve(1);
    nextOffset = reserve(1);
    step = reserve(1);
    time = reserve(1);
    tangentError = reserve(1);
    accepted = reserve(1);
    attention = reserve(1);
    suspicions = reserve(indicators);
    limit = model.holdsSteps ? reserve(1) : -1;
    call = model.holdsSteps ? reserve(1) : -1;
  }

  /** Takes rows, and returns the first. */
  public int reserve(int count) {
    rows += count;
    return rows - count;
  }

  public int rows() {
    return rows;
  }

  public int row(int plane, int variable) {
    return plane * variables + variable;
  }

  /** The variable, and so its row in the current plane, of an entry of the tangent. */
  public int tangent(int of, int column) {
    return species * (1 + column) + of;
  }

  /** A variable in the plane of the stage that a kernel is shifted to. */
  Row staged(int variable) {
    return new Row(row(STAGES, variable), true);
  }

  /** The time at the lane's offset. */
  public Expr now() {
    return read(origin).plus(read(offset));
  }

  public Expr read(int plane, int variable) {
    return read(row(plane, variable));
  }

  public static Expr read(int row) {
    return new Row(row).value();
  }
}
