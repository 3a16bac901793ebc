package dev.strobe.engine.analysis.control;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.gradient.ForwardSensitivity;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.state.StateView;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gradients of final, mean, least and greatest values, from the tangent equations. */
final class QuantityTangents {
  private enum Kind {
    FINAL,
    MEAN,
    MIN,
    MAX
  }

  private record Quantity(String path, Kind kind, Expr formula) {}

  /** Stretches between pulses whose peaks are kept apart. Later ones share their places. */
  private static final int STRETCHES = 128;

  /** A stretch may peak at its start, inside, or at its end. */
  private static final int PEAKS = 3 * STRETCHES;

  private final List<Quantity> quantities = new ArrayList<>();
  private final ControlProblem problem;
  private final ForwardSensitivity sensitivity;
  private final Setting extended;
  private final Flow flow;

  /** For each quantity its formula, that one's change and its rate; then a pulse's lateness. */
  private final Formulas readings;

  private QuantityTangents(Setting setting, ControlProblem problem, List<Quantity> wanted) {
    this.problem = problem;
    Model model = setting.dynamics().model();
    List<String> species = new ArrayList<>(model.species());
    List<Expr> equations = new ArrayList<>(model.equations());
    List<Expr> turning = new ArrayList<>();
    for (Quantity each : wanted) {
      if (each.kind == Kind.MEAN) {
        species.add("#" + each.path);
        equations.add(each.formula);
      }
      quantities.add(
          each.kind == Kind.MEAN
              ? new Quantity(each.path, each.kind, Expr.symbol("#" + each.path))
              : each);
      if (isExtreme(each) && !turning.contains(each.formula)) {
        turning.add(each.formula);
      }
    }
    sensitivity =
        new ForwardSensitivity(model.with(species, equations, model.pulses()), problem.names());
    extended = new Setting(setting.study(), setting.dynamics().of(sensitivity.model()));
    flow = extended.dynamics().flow(new Extras(Tangent.NONE, List.of(), turning, false));
    List<Expr> outputs = new ArrayList<>();
    for (Quantity each : quantities) {
      outputs.addAll(
          List.of(each.formula, sensitivity.change(each.formula), sensitivity.rate(each.formula)));
    }
    outputs.add(sensitivity.later());
    readings = Formulas.of(sensitivity.model().inputs(), outputs);
  }

  /** For those of these symbols that it can serve; null if there are none. */
  static @Nullable QuantityTangents of(
      Setting setting, ControlProblem problem, Set<String> symbols) {
    Model model = setting.dynamics().model();
    List<Quantity> wanted = new ArrayList<>();
    for (String name : model.species()) {
      for (Kind kind : Kind.values()) {
        String path =
            kind == Kind.FINAL
                ? "final." + name
                : "range." + name + "." + kind.name().toLowerCase(Locale.ROOT);
        if (symbols.contains(path)) {
          wanted.add(new Quantity(path, kind, Expr.symbol(name)));
        }
      }
    }
    Expr period = model.period();
    // A period that is varied moves the ends of the kept time too.
    boolean serves =
        !wanted.isEmpty()
            && problem.varied().stream().noneMatch(Variation::movesStart)
            && (period == null || !period.readsAny(problem.names()))
            && 2 * (model.species().size() + wanted.size() + 1) <= Long.SIZE
            && ForwardSensitivity.applies(model, problem.names());
    return serves ? new QuantityTangents(setting, problem, wanted) : null;
  }

  List<String> paths() {
    return quantities.stream().map(Quantity::path).toList();
  }

  /** The pieces of each quantity, the one that it equals first; none if the tangent fails. */
  List<List<Piece>> at(Point candidate, ReplayLog replay) {
    List<String> names = problem.names();
    List<Point> directions =
        Batches.each(
            names,
            d ->
                Point.starting(
                    sensitivity.parameters(
                        candidate.parameters(),
                        names.get(d),
                        share(d, candidate) * problem.varied().get(d).width()),
                    sensitivity.start(candidate.initial(), i -> 0)));
    List<Point> kept =
        extended.discard(directions, replay).stream().flatMap(Optional::stream).toList();
    List<Orbit> stretches = extended.kept(kept);
    List<Peaks> peaks = stretches.stream().map(Peaks::new).toList();
    List<Solution> runs = Setting.finish(flow, stretches, peaks, replay);
    if (runs.size() < names.size() || runs.stream().anyMatch(run -> run.failure() != null)) {
      return List.of();
    }
    for (int d = 0; d < runs.size(); d++) {
      peaks.get(d).finish(runs.get(d).state());
    }
    return Batches.each(quantities, q -> pieces(q, peaks, candidate));
  }

  private List<Piece> pieces(int q, List<Peaks> peaks, Point candidate) {
    List<Piece> pieces = new ArrayList<>();
    for (int key = 0; key < PEAKS; key++) {
      int at = Peaks.slot(q, key);
      if (peaks.stream().noneMatch(run -> Double.isNaN(run.get(at)))) {
        double[] gradient =
            IntStream.range(0, peaks.size())
                .mapToDouble(d -> peaks.get(d).get(at + 1) / share(d, candidate))
                .toArray();
        pieces.add(new Piece(q, key, peaks.get(0).get(at), gradient));
      }
    }
    pieces.sort(Comparator.comparingDouble(piece -> -sign(quantities.get(q)) * piece.value()));
    return pieces;
  }

  /** The change of an unknown, as a share of its range. */
  private double share(int d, Point candidate) {
    Variation unknown = problem.varied().get(d);
    return ForwardSensitivity.SHARE
        * unknown.size(candidate.parameters()[unknown.index()])
        / unknown.width();
  }

  private static boolean isExtreme(Quantity quantity) {
    return quantity.kind == Kind.MIN || quantity.kind == Kind.MAX;
  }

  private static double sign(Quantity quantity) {
    return quantity.kind == Kind.MIN ? -1 : 1;
  }

  /** Keeps the count of pulses, then the value and the change of each piece of each quantity. */
  private final class Peaks extends Observer {
    private final Orbit kept;
    private final double[] first;
    private double[] before;

    Peaks(Orbit kept) {
      super(slot(quantities.size(), 0));
      this.kept = kept;
      Arrays.fill(memory, 1, memory.length, Double.NaN);
      first = readings.at(kept.parameters(), kept.start().time(), kept.start()::value);
      before = first;
      offer(0, first, 0);
    }

    static int slot(int quantity, int key) {
      return 1 + 2 * (quantity * PEAKS + key);
    }

    double get(int slot) {
      return memory[slot];
    }

    @Override
    public void beforePulse(int pulse, StateView now) {
      before = readings.at(kept.parameters(), now.time(), now::value);
    }

    @Override
    public void afterPulse(int pulse, StateView now) {
      double[] after = readings.at(kept.parameters(), now.time(), now::value);
      offer(2, before, after[after.length - 1]);
      memory[0]++;
      offer(0, after, after[after.length - 1]);
    }

    @Override
    public void turned(int extreme, boolean maximum, StateView now) {
      offer(1, readings.at(kept.parameters(), now.time(), now::value), 0);
    }

    void finish(State end) {
      double[] last = readings.at(kept.parameters(), end.time(), end::value);
      offer(2, last, 0);
      for (int q = 0; q < quantities.size(); q++) {
        Kind kind = quantities.get(q).kind;
        for (int k = 0; k < 2 && !isExtreme(quantities.get(q)); k++) {
          int at = 3 * q + k;
          memory[slot(q, 0) + k] =
              kind == Kind.FINAL ? last[at] : (last[at] - first[at]) / kept.duration();
        }
      }
    }

    private void offer(int where, double[] reading, double later) {
      for (int q = 0; q < quantities.size(); q++) {
        int at = slot(q, 3 * (int) (memory[0] % STRETCHES) + where);
        if (isExtreme(quantities.get(q))
            && !(sign(quantities.get(q)) * (reading[3 * q] - memory[at]) <= 0)) {
          memory[at] = reading[3 * q];
          memory[at + 1] = reading[3 * q + 1] + (later == 0 ? 0 : reading[3 * q + 2] * later);
        }
      }
    }
  }
}
