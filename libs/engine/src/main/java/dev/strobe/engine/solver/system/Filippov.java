package dev.strobe.engine.solver.system;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The equations of sliding motion (Filippov, Differential Equations with Discontinuous Righthand
 * Sides, 1988): the mixture of the fields on the two sides of each surface that stays on all of
 * them. They are a smooth model like any other, with indicators for the end of the sliding.
 */
public final class Filippov {
  public final Model model;
  public final List<EventIndicator> indicators;

  /** Whether steps can drift off the surfaces: any do but fixed values of single species. */
  public boolean drifts;

  private final List<Expr> species;

  public Filippov(Model locked, List<EventIndicator> free, Sliding sliding) {
    species = locked.speciesSymbols();
    int[] leaders = sliding.leaders();
    int m = leaders.length;
    List<Expr> surfaces = IntStream.of(leaders).mapToObj(k -> free.get(k).surface()).toList();
    List<Expr> equations = new ArrayList<>(locked.equations());
    List<List<Expr>> jumps = new ArrayList<>();
    List<List<Expr>> effects = new ArrayList<>();
    for (int leader : leaders) {
      jumps.add(jump(equations, free, sliding, leader));
      effects.add(rates(surfaces, jumps.get(jumps.size() - 1), ZERO));
    }
    Expr[] shares = shares(effects, rates(surfaces, equations, ONE));
    indicators = new ArrayList<>(free);
    for (Sliding.Member member : sliding.members()) {
      EventIndicator indicator = free.get(member.indicator());
      if (member.held()) {
        indicators.set(member.indicator(), indicator.of(indicator.strict() ? ONE.negated() : ONE));
      }
    }
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < equations.size(); i++) {
        equations.set(i, equations.get(i).plus(shares[j].times(jumps.get(j).get(i))));
      }
      // It turns negative when a share leaves [0, 1], or the surface ceases to attract.
      Expr attracts = shares[j].times(shares[j].plus(-1)).times(effects.get(j).get(j));
      indicators.set(leaders[j], free.get(leaders[j]).of(attracts));
    }
    surfaces.forEach(surface -> pin(surface, equations));
    model = locked.with(locked.species(), equations, locked.pulses());
  }

  /** The field on a surface's positive side, less that on its negative side. */
  private static List<Expr> jump(
      List<Expr> below, List<EventIndicator> free, Sliding sliding, int leader) {
    Map<Expr, Expr> modes = new HashMap<>();
    for (Sliding.Member member : sliding.members()) {
      if (member.leader() == leader && member.change() != 0) {
        Expr mode = Switches.mode(free.get(member.indicator()).index());
        modes.put(mode, mode.plus(member.change()));
      }
    }
    List<Expr> above = Expr.substitute(below, modes);
    return IntStream.range(0, below.size())
        .mapToObj(i -> difference(above.get(i), below.get(i)))
        .toList();
  }

  /** Leaves out the terms that both have, which would only bring their rounding. */
  private static Expr difference(Expr a, Expr b) {
    if (a.equals(b)) {
      return ZERO;
    }
    if (a.op() != b.op()) {
      return a.minus(b);
    }
    return switch (a.op()) {
      case ADD -> difference(a.arg(0), b.arg(0)).plus(difference(a.arg(1), b.arg(1)));
      case SUB -> difference(a.arg(0), b.arg(0)).minus(difference(a.arg(1), b.arg(1)));
      case MUL ->
          a.arg(0).equals(b.arg(0))
              ? a.arg(0).times(difference(a.arg(1), b.arg(1)))
              : a.arg(1).equals(b.arg(1))
                  ? difference(a.arg(0), b.arg(0)).times(a.arg(1))
                  : a.minus(b);
      default -> a.minus(b);
    };
  }

  private List<Expr> rates(List<Expr> functions, List<Expr> field, Expr ofTime) {
    Map<Expr, Expr> rates = new HashMap<>(Map.of(Expr.TIME, ofTime));
    for (int i = 0; i < species.size(); i++) {
      rates.put(species.get(i), field.get(i));
    }
    return Derivative.along(functions, rates);
  }

  /**
   * The share of each jump that brings every rate to 0, by Gauss-Jordan elimination. Surfaces that
   * attract need no pivoting, and those that do not act on each other cost nothing.
   */
  private static Expr[] shares(List<List<Expr>> effects, List<Expr> rates) {
    int m = rates.size();
    Expr[][] rows = new Expr[m][m + 1];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= m; j++) {
        rows[i][j] = j < m ? effects.get(j).get(i) : rates.get(i).negated();
      }
    }
    for (int pivot = 0; pivot < m; pivot++) {
      for (int i = 0; i < m; i++) {
        Expr factor = i == pivot ? ZERO : rows[i][pivot].over(rows[pivot][pivot]);
        for (int j = pivot + 1; j <= m; j++) {
          rows[i][j] = rows[i][j].minus(factor.times(rows[pivot][j]));
        }
      }
    }
    return IntStream.range(0, m).mapToObj(i -> rows[i][m].over(rows[i][i])).toArray(Expr[]::new);
  }

  /** A surface that reads one species gives that species' slope itself: 0, if it stands still. */
  private void pin(Expr surface, List<Expr> equations) {
    List<Expr> read = species.stream().filter(s -> surface.symbols().contains(s.name())).toList();
    drifts |= read.size() > 1 || surface.readsTime();
    if (read.size() == 1) {
      Expr byTime = Derivative.of(surface, Expr.TIME.name());
      Expr slope = byTime.negated().over(Derivative.of(surface, read.get(0).name()));
      equations.set(species.indexOf(read.get(0)), slope);
    }
  }
}
