package dev.strobe.engine.solver.noise;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.method.StepCompiler;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Noise as an input, by Wong and Zakai's method (1965). Within each of the {@link Cells} the
 * Brownian motions are straight lines, so the equations, in Stratonovich's form, are ordinary ones
 * that any scheme solves. It has weak order 1, and strong order 1 where the sources commute. It is
 * exact for geometric Brownian motion, and a species whose noise is a multiple of itself keeps its
 * sign. Near the 0 of a root, a {@link RootedSource} takes over.
 *
 * <p>A path is made by Lévy's construction: one draw for each of the longest cells, and one more
 * for each halving. So a shorter cell sees more of the same path, and never another.
 */
public final class BrownianMotions implements SolverInput {
  /** About what choosing a cell and drawing for one source cost, in operations. */
  private static final int CELL = 150;

  private static final int DRAW = 100;

  /** Within a cell the true path lies much further from the straight one than this share. */
  private static final double ROUGHNESS = 1e-6;

  private final RandomRuns runs;
  private final Cells cells;
  private final List<RootedSource> rooted = new ArrayList<>();

  /** By source, in the order of their names. Each two sources share a key. */
  private final List<Slot> slopes = new ArrayList<>();

  private final Map<Slot, Long> keys = new LinkedHashMap<>();

  private BrownianMotions(ExtendedModel extended, RandomRuns runs, Model written) {
    this.runs = runs;
    Model drift = extended.model();
    Chance chance = RandomRuns.chanceOf(extended);
    cells = new Cells(extended, runs, written);
    for (Chance.Source source :
        chance.sources().stream().sorted(Comparator.comparing(Chance.Source::name)).toList()) {
      if (slopes.size() % 2 == 0) {
        keys.put(extended.parameter("#key of " + source.name()), RandomNumbers.of(source.name()));
      }
      Slot slope = extended.carried(extended.slot());
      slopes.add(slope);
      RootedSource root =
          RootedSource.hasRoots(source, drift)
              ? new RootedSource(extended, drift, source, runs)
              : null;
      Chance.Source smooth = root == null ? source : root.smooth;
      smooth
          .strengths()
          .forEach(
              (species, strength) -> {
                // Itô's drift loses half of each strength's derivative along its own source.
                Expr term = strength.times(slope.symbol()).minus(smooth.along(strength).times(0.5));
                int i = drift.species().indexOf(species);
                extended.setEquation(
                    i,
                    extended
                        .model()
                        .equations()
                        .get(i)
                        .plus(root == null ? term : root.gated(term)));
              });
      if (root != null) {
        rooted.add(root);
      }
    }
    extended.roughness = ROUGHNESS;
    extended.holdsSteps = true;
    extended.hearsPulses |= !rooted.isEmpty();
  }

  /** One for a model with noise, whose delays are read from the written model; else none. */
  public static List<SolverInput> in(ExtendedModel extended, RandomRuns runs, Model written) {
    return written.isNoisy() ? List.of(new BrownianMotions(extended, runs, written)) : List.of();
  }

  public double shortestCell(Solution solution) {
    return solution.input(cells.shortest);
  }

  @Override
  public void start(Lane lane, boolean carried) {
    keys.forEach((slot, name) -> slot.set(lane, RandomWords.key(runs.key(lane, name))));
    if (!carried) {
      cells.start(lane);
    }
  }

  @Override
  public boolean arrive(Lane lane) {
    boolean jumped = false;
    for (int k = 0; k < rooted.size() && cells.isAtEnd(lane); k++) {
      jumped |= rooted.get(k).jump(lane, cells.width.get(lane));
    }
    if (jumped && lane.solution.observer != null) {
      lane.solution.observer.cellEnded(lane.view);
    }
    return jumped;
  }

  @Override
  public void report(Lane lane, Observer observer) {
    if (cells.isAtEnd(lane)) {
      observer.cellEnded(lane.view);
    }
  }

  @Override
  public Scheme.Plan around(Scheme.Plan inner, RegimeEquations equations) {
    Layout layout = equations.layout;
    Cells.Choice cell =
        cells.choose(equations, rooted.stream().map(each -> each.nearness(equations)).toList());
    Program choose = cell.program();
    slopes.forEach(
        slope ->
            choose.set(slope.row(layout), ZERO.ifLess(cell.fresh(), ZERO, slope.read(layout))));
    rooted.forEach(
        each ->
            each.setGate(
                choose,
                equations,
                cell.fresh(),
                choose.get(cells.width.row(layout)),
                choose.get(cells.end.row(layout))));
    Expr size = cell.size().value();
    Expr ofLongest = size.ifLess(ONE, ONE, size);
    Program whole =
        drawing(
            layout,
            ZERO,
            cell.before()
                .value()
                .plus(Functions.floor(cell.middle().value().minus(size.times(0.5))))
                .plus(Program.ARGUMENT),
            Program.ARGUMENT.ifLess(size, ONE.over(ofLongest), ZERO));
    // The argument is how many cells of this level make one of the longest. Each has two halves.
    Expr place = cell.middle().value().times(Program.ARGUMENT);
    Expr index = Functions.floor(place);
    Expr weight = Functions.sqrt(Program.ARGUMENT);
    Expr signed = place.minus(index).ifLess(number(0.5), weight, weight.negated());
    Program halves =
        drawing(
            layout,
            Program.ARGUMENT,
            cell.before().value().fma(Program.ARGUMENT, index),
            ZERO.ifLess(size, size.times(Program.ARGUMENT).ifLess(ONE, signed, ZERO), ZERO));
    List<Program> programs = Stream.of(choose, whole, halves).map(equations::hoist).toList();
    return new Scheme.Plan(
        inner.cost() + CELL + (long) DRAW * slopes.size(),
        compiler ->
            new InCells(inner.stepper().apply(compiler), programs, compiler, cell.size().index()));
  }

  /** Adds one draw of a level to each slope. A lane whose weight is 0 keeps its bits. */
  private Program drawing(Layout layout, Expr level, Expr counter, Expr weight) {
    Expr scaled = weight.times(runs.side(layout).over(Functions.sqrt(cells.longest.read(layout))));
    Iterator<Expr> normals =
        keys.keySet().stream()
            .map(
                key ->
                    level.is(0) ? key.read(layout) : Expr.of(Op.BITS_ADD, key.read(layout), level))
            .flatMap(key -> RandomWords.normals(RandomWords.word(key, counter)).stream())
            .iterator();
    Program program = new Program();
    slopes.forEach(
        slope -> program.set(slope.row(layout), normals.next().fma(scaled, slope.read(layout))));
    return program;
  }

  /** Before a step, gives each lane that has left its cell the next, and draws its slopes. */
  private static final class InCells extends Stepper.Around {
    private final Kernel choose;
    private final Routine whole;
    private final Routine halves;
    private final int lanes;
    private final int size;

    InCells(Stepper inner, List<Program> programs, StepCompiler compiler, int size) {
      super(inner);
      choose = Sequence.of(compiler.compile(programs.get(0)));
      whole = compiler.compile(programs.get(1));
      halves = compiler.compile(programs.get(2));
      lanes = compiler.lanes;
      this.size = size;
    }

    @Override
    public void propose(Workspace workspace) {
      workspace.run(choose);
      double largest = 0;
      double smallest = 1;
      for (int lane = 0, at = workspace.address(size, 0); lane < lanes; lane++) {
        double own = workspace.occupied(lane) == null ? 0 : workspace.numbers[at + lane];
        largest = own > largest ? own : largest;
        smallest = own > 0 && own < smallest ? own : smallest;
      }
      for (int cell = 0; cell < largest; cell++) {
        workspace.run(whole, cell);
      }
      for (double parts = 1; smallest * parts < 1; parts *= 2) {
        workspace.run(halves, parts);
      }
      inner.propose(workspace);
    }
  }
}
