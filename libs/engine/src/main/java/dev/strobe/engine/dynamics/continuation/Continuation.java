package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.continuation.Corrector.ContinuationPoint;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathUtils;
import org.jspecify.annotations.Nullable;

/**
 * Follows a family of closed orbits or equilibria, stable or not and around folds and corners, and
 * locates each place where a multiplier crosses the unit circle. Steps are short enough for the
 * branch and for the multipliers near the circle to change little.
 */
public final class Continuation {
  /** The longest step in the parameter, as a share of its interval. */
  private static final double STRIDE = 1.0 / 64;

  private static final double LONGEST = 0.25;
  private static final double SHORTEST = 1e-8;

  /** Shorter steps only feel their way to a corner, and their points are not listed. */
  private static final double FINE = 1e-4;

  /** The steps that may be tried for each point that may be listed. */
  private static final int TRIES = 4;

  /** A step goes so many times as far as a multiplier's course says that it will cross. */
  private static final double OVERSHOOT = 1.5;

  /** From a cycle of this amplitude, the Hopf point that it shrinks to is extrapolated. */
  private static final double SMALLEST_CYCLE = 4e-3;

  /** What happens where a multiplier crosses the unit circle. */
  public enum Kind {
    FOLD,
    FLIP,
    TORUS,
    /** A complex pair of an equilibrium crosses, and a cycle grows out of it. */
    HOPF,
    /**
     * A multiplier passes 1 and the branch goes on: it meets another, as when a species invades.
     */
    BRANCH,
    /** The stability changes at once, where an equilibrium meets a switch or a corner. */
    BORDER
  }

  /** Why the branch ends. */
  public enum End {
    /** It reached the far end of the interval. */
    ARRIVED,
    /** It turned around and left by the near end. */
    RETURNED,
    /** A species dwindled to nothing. */
    BOUNDARY,
    /** The cycle shrank to an equilibrium, at a Hopf point. */
    EQUILIBRIUM,
    /** The limit on its points was reached. */
    TOO_LONG,
    /** Newton's method failed even on the shortest step. */
    LOST
  }

  /**
   * An orbit on the branch, by a state of the whole system.
   *
   * @param stable null if it is neutral, or if plain runs do not bear its multipliers out
   * @param rate the logarithm of the residents' largest multiplier that is not 1 by nature; NaN if
   *     plain runs cannot check it
   */
  public record Member(
      double value, State state, double duration, @Nullable Boolean stable, double rate) {}

  /** A place on the branch that lies before the member with the index {@code next}. */
  public record Bifurcation(Kind kind, Member member, int next) {}

  /** The branch so far; it has no end while it is being followed. */
  public record Curve(List<Member> members, List<Bifurcation> bifurcations, @Nullable End end) {}

  /** The latest point, and the latest at which the parameter moved. */
  private record Progress(
      Curve curve, ContinuationPoint last, ContinuationPoint moving, double length, int steps) {}

  private final Family family;
  private final ReplayLog replay;
  private final Corrector corrector;
  private final boolean rests;
  private final int mostMembers;

  public Continuation(Family family, ReplayLog replay) {
    this.family = family;
    this.replay = replay;
    corrector = new Corrector(family, replay);
    rests = family instanceof EquilibriumFamily;
    mostMembers = Math.min(800, 6000 / (family.face.whole().size() + 2));
  }

  public Curve follow() {
    ContinuationPoint first = corrector.first().orElse(null);
    if (first == null) {
      return new Curve(List.of(), List.of(), End.LOST);
    }
    Curve curve = new Curve(List.of(member(first)), List.of(), null);
    Progress start =
        new Progress(curve, first, first, Math.min(STRIDE / 4, first.amplitude() / 16), 0);
    return replay.repeat(Progress.class, start, progress -> progress.curve.end != null, this::step)
        .curve;
  }

  private Progress step(Progress before) {
    ContinuationPoint last = before.last;
    int count = before.curve.members.size();
    double limit = last.parameterSpeed() > 0 ? family.course.to() : family.course.from();
    double room =
        last.moves()
            ? (limit - family.value(last.orbit())) / family.width() / last.parameterSpeed()
            : Double.POSITIVE_INFINITY;
    End arrival = last.parameterSpeed() > 0 ? End.ARRIVED : End.RETURNED;
    if (before.length < SHORTEST) {
      ContinuationPoint past = rests ? corrector.pastCorner(last).orElse(null) : null;
      return past != null
          ? extended(before, past, border(before.moving, past, count), null, false, STRIDE / 4)
          : extended(before, last, List.of(), rests && room < FINE ? arrival : End.LOST, false, 0);
    }
    double wanted = Math.min(before.length, STRIDE / Math.abs(last.parameterSpeed()));
    boolean lands = room < 1.25 * wanted;
    double length = lands ? room : wanted;
    ContinuationPoint next =
        (lands ? corrector.land(last, length, limit) : corrector.advance(last, length))
            .filter(found -> isNear(last, found))
            .orElse(null);
    List<Bifurcation> crossed =
        next == null
            ? null
            : last.moves() && next.moves()
                ? locate(last, next, length, count).orElse(null)
                : border(before.moving, next, count);
    if (next == null || crossed == null) {
      return new Progress(before.curve, last, before.moving, length / 3, before.steps + 1);
    }
    End end = lands ? arrival : dwindles(last, next) ? End.BOUNDARY : null;
    if (end == null && hasShrunk(last, next)) {
      end = End.EQUILIBRIUM;
      crossed = Stream.concat(crossed.stream(), Stream.of(hopf(last, next, count + 1))).toList();
    }
    return extended(
        before, next, crossed, end, length >= FINE && next.moves(), nextLength(last, next, length));
  }

  private Progress extended(
      Progress before,
      ContinuationPoint next,
      List<Bifurcation> crossed,
      @Nullable End end,
      boolean listed,
      double length) {
    List<Member> members = new ArrayList<>(before.curve.members);
    boolean spent = members.size() + 1 >= mostMembers || before.steps >= TRIES * mostMembers;
    boolean fresh = members.get(members.size() - 1).value != family.value(next.orbit());
    if (listed || (end != null && fresh)) {
      members.add(member(next));
    }
    Curve curve =
        new Curve(
            members,
            Stream.concat(before.curve.bifurcations.stream(), crossed.stream()).toList(),
            end == null && spent ? End.TOO_LONG : end);
    return new Progress(curve, next, next.moves() ? next : before.moving, length, before.steps + 1);
  }

  /**
   * A long step could lead through a cycle of no size and back along the same branch, or over a
   * multiplier's crossing and its return.
   */
  private double nextLength(ContinuationPoint a, ContinuationPoint b, double length) {
    double shrinking = a.amplitude() / b.amplitude() - 1;
    double next = Math.min(LONGEST, length * (shrinking > 0.2 ? 0.3 / shrinking : 1.5));
    for (int k = 0; k < Math.min(a.multipliers().size(), b.multipliers().size()); k++) {
      double ratio = distance(a, k) / distance(b, k);
      if (ratio > 1 && Math.abs(distance(b, k)) > Tolerances.ON_CIRCLE) {
        next = Math.min(next, Math.max(2 * FINE, OVERSHOOT * length / (ratio - 1)));
      }
    }
    return next;
  }

  /** What happens between two points that only a corner or a switch parts. */
  private List<Bifurcation> border(ContinuationPoint a, ContinuationPoint b, int next) {
    boolean turns = a.parameterSpeed() * b.parameterSpeed() < 0;
    boolean changes = Multiplier.leading(a.multipliers()) * Multiplier.leading(b.multipliers()) < 0;
    return b.moves() && (turns || changes)
        ? List.of(new Bifurcation(turns ? Kind.FOLD : Kind.BORDER, member(a), next))
        : List.of();
  }

  /** Whether a cycle is tiny, and loses its size fast while its period stays. */
  private static boolean hasShrunk(ContinuationPoint a, ContinuationPoint b) {
    return b.amplitude() < Math.min(SMALLEST_CYCLE, 0.98 * a.amplitude())
        && Math.abs(b.orbit().duration() / a.orbit().duration() - 1) < 1e-3
        && Math.abs(b.parameterSpeed()) < Math.abs(a.parameterSpeed());
  }

  /** Near a Hopf point the state is linear in the amplitude, and the parameter in its square. */
  private Bifurcation hopf(ContinuationPoint a, ContinuationPoint b, int next) {
    double ratio = a.amplitude() / b.amplitude();
    double value = family.value(b.orbit());
    value += (value - family.value(a.orbit())) / (ratio * ratio - 1);
    State state = between(a, b, ratio / (ratio - 1));
    return new Bifurcation(
        Kind.HOPF, new Member(value, state, b.orbit().duration(), null, 0), next);
  }

  private State between(ContinuationPoint a, ContinuationPoint b, double share) {
    State state = a.orbit().start();
    for (int i = 0; i < state.size(); i++) {
      state = state.with(i, (1 - share) * state.value(i) + share * b.orbit().start().value(i));
    }
    return family.face.widen(state);
  }

  private boolean dwindles(ContinuationPoint last, ContinuationPoint next) {
    State from = last.orbit().start();
    State to = next.orbit().start();
    boolean[] relative = family.relative();
    return next.moves()
        && IntStream.range(0, to.size())
            .anyMatch(i -> (relative[i] || !rests) && to.log(i) < from.log(i) - 0.2)
        && Math.abs(last.parameterSpeed()) < 1e-5
        && Math.abs(next.parameterSpeed()) < Math.abs(last.parameterSpeed());
  }

  private boolean isNear(ContinuationPoint a, ContinuationPoint b) {
    for (int k = 0; k < a.multipliers().size() && !rests; k++) {
      if (Math.abs(distance(a, k) - distance(b, k)) > 0.25) {
        return false;
      }
    }
    // One multiplier going out and another coming in would cancel in the count.
    int changed =
        Math.abs(outside(a, 1) - outside(b, 1)) % 2 + Math.abs(outside(a, -1) - outside(b, -1)) % 2;
    return changed <= Math.abs(a.unstable() - b.unstable())
        && new ArrayRealVector(a.tangent()).dotProduct(new ArrayRealVector(b.tangent())) > 0.99;
  }

  /** How many real multipliers of a sign lie outside the circle. */
  private static int outside(ContinuationPoint point, int sign) {
    return (int)
        point.multipliers().stream()
            .filter(m -> m.log() > Tolerances.ON_CIRCLE && m.sin() == 0 && m.cos() * sign > 0)
            .count();
  }

  /** From the unit circle to the k-th largest multiplier; for an orbit, in (-1, 1). */
  private double distance(ContinuationPoint point, int k) {
    double log = point.multipliers().get(Math.min(k, point.multipliers().size() - 1)).log();
    return rests ? log : FastMath.tanh(log / 2);
  }

  /** Empty if a crossing cannot be located, and the step must be shorter. */
  private Optional<List<Bifurcation>> locate(
      ContinuationPoint a, ContinuationPoint b, double length, int next) {
    List<Bifurcation> found = new ArrayList<>();
    for (int k = Math.min(a.unstable(), b.unstable());
        k < Math.max(a.unstable(), b.unstable());
        k++) {
      if (Math.abs(distance(a, k)) + Math.abs(distance(b, k)) < 1e-8) {
        // A multiplier that stays on the circle, as in a conservative system.
        continue;
      }
      Optional<ContinuationPoint> at = crossing(a, b, length, k);
      if (at.isEmpty()) {
        return Optional.empty();
      }
      Multiplier multiplier =
          at.get().multipliers().get(Math.min(k, at.get().multipliers().size() - 1));
      found.add(
          new Bifurcation(
              kind(multiplier, a.parameterSpeed() * b.parameterSpeed() < 0),
              member(at.get()),
              next));
      k += multiplier.sin() == 0 ? 0 : 1;
    }
    if (found.isEmpty() && a.parameterSpeed() * b.parameterSpeed() < 0) {
      return length > 2e-3 ? Optional.empty() : Optional.of(List.of(junction(a, b, length, next)));
    }
    found.sort(
        Comparator.comparingDouble(each -> Math.abs(each.member.value - family.value(a.orbit()))));
    return Optional.of(found);
  }

  /**
   * Where the branch turns back and no multiplier crosses, it grows out of another: out of an orbit
   * half as long, if that flips there. Newton's method is singular at the place, which is therefore
   * interpolated within a short step.
   */
  private Bifurcation junction(ContinuationPoint a, ContinuationPoint b, double length, int next) {
    double share = a.parameterSpeed() / (a.parameterSpeed() - b.parameterSpeed());
    double value =
        family.value(a.orbit()) + a.parameterSpeed() * share * length / 2 * family.width();
    Kind kind = family.turn(a.member());
    return new Bifurcation(
        kind, new Member(value, between(a, b, share), a.orbit().duration(), null, 0), next);
  }

  private Optional<ContinuationPoint> crossing(
      ContinuationPoint a, ContinuationPoint b, double length, int k) {
    // A multiplier that leaves the circle without crossing it has no change of sign.
    double level = distance(a, k) * distance(b, k) < 0 ? 0 : Tolerances.ON_CIRCLE / 2;
    UnivariateFunction test =
        at -> {
          Optional<ContinuationPoint> point =
              at == 0 ? Optional.of(a) : at == length ? Optional.of(b) : corrector.advance(a, at);
          double distance = point.map(found -> distance(found, k)).orElse(Double.NaN);
          MathUtils.checkFinite(distance);
          return distance - level;
        };
    // A multiplier that jumps over the circle, at a corner, stays about as far from it as it was.
    double reached =
        Math.max(1e-6, 1e-3 * Math.min(Math.abs(distance(a, k)), Math.abs(distance(b, k))));
    try {
      double root = new BrentSolver(1e-12, 1e-11, 1e-13).solve(60, test, 0, length);
      return corrector.advance(a, root).filter(point -> Math.abs(distance(point, k)) < reached);
    } catch (MathRuntimeException lost) {
      return Optional.empty();
    }
  }

  private Kind kind(Multiplier multiplier, boolean turns) {
    if (multiplier.sin() != 0) {
      return rests ? Kind.HOPF : Kind.TORUS;
    }
    return multiplier.cos() < 0 ? Kind.FLIP : turns ? Kind.FOLD : Kind.BRANCH;
  }

  private Member member(ContinuationPoint point) {
    Orbit orbit = point.orbit();
    double leading = Multiplier.leading(point.multipliers());
    return new Member(
        family.value(orbit),
        family.face.widen(orbit.start()),
        orbit.duration(),
        Math.abs(leading) <= Tolerances.ON_CIRCLE ? null : Boolean.valueOf(leading < 0),
        point.member().rate());
  }
}
