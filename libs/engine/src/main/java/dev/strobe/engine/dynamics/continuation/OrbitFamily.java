package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.dynamics.orbit.Floquet;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.orbit.ReturnMap;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/** Periodic orbits of the residents' own system, as fixed points of their return map. */
final class OrbitFamily extends Family {
  private final LimitSet.Cycle model;
  private final ReplayLog replay;
  private final Dynamics inside;
  private final Totals totals;

  OrbitFamily(Course course, LimitSet.Cycle model, long gone, ReplayLog replay) {
    super(course, settled(course.dynamics().eventual(), model.orbit(), replay).face(gone), model);
    this.model = model;
    this.replay = replay;
    inside = face.inside();
    totals = new Totals(this, replay);
  }

  /** A parameter that only pulses off the orbit would set is a constant there, and so a total. */
  private static Dynamics settled(Dynamics dynamics, Orbit orbit, ReplayLog replay) {
    Model whole = dynamics.model();
    if (whole.holders() == 0) {
      return dynamics;
    }
    Solution trips = dynamics.advance(List.of(orbit.lasting(2 * orbit.duration())), replay).get(0);
    List<String> species = whole.species().stream().filter(s -> Model.heldIn(s) == null).toList();
    List<Pulse> pulses = whole.pulses();
    return dynamics.of(
        whole.species(),
        whole.equations(),
        Batches.each(
            pulses, p -> trips.fired(p) > 0 ? pulses.get(p) : pulses.get(p).restrictedTo(species)));
  }

  @Override
  Orbit seed() {
    return origin;
  }

  @Override
  boolean[] relative() {
    return inside.relative(origin.start());
  }

  @Override
  double leastScale(int coordinate, double before) {
    return before;
  }

  @Override
  boolean free() {
    return model.free();
  }

  /** Its times keep in step with the period. Empty where the drive no longer repeats with it. */
  @Override
  Optional<Orbit> with(Orbit orbit, double[] parameters) {
    ForcingPeriod forcing = face.whole().forcing(parameters);
    Flow flow = inside.flow();
    if (free()) {
      return Optional.of(
              new Orbit(parameters, flow.retimed(orbit.start(), parameters, 0), orbit.duration()))
          .filter(any -> forcing.kind() == ForcingPeriod.Kind.AUTONOMOUS);
    }
    if (forcing.span() == 0 || model.sections() % forcing.span() != 0) {
      return Optional.empty();
    }
    double samplingPeriods =
        Math.rint(orbit.start().time() / face.whole().forcing(orbit.parameters()).samplingPeriod());
    double offset =
        inside.model().period() == null
            ? samplingPeriods % model.sections() * forcing.samplingPeriod()
            : 0;
    return Optional.of(
        new Orbit(
            parameters,
            flow.retimed(orbit.start(), parameters, offset),
            model.sections() * forcing.samplingPeriod()));
  }

  /**
   * The parameter's column is a difference quotient, since it may be a period or a phase. That
   * affects how fast Newton's method converges, not where.
   */
  @Override
  Optional<Linear> linearise(Orbit orbit, double[] scales) {
    Optional<Orbit> beside = beside(orbit);
    if (beside.isEmpty()) {
      return Optional.empty();
    }
    int n = face.residents();
    double nudge = value(beside.get()) - value(orbit);
    List<ReturnMap> maps = ReturnMap.of(inside, List.of(orbit, beside.get()), replay);
    ReturnMap map = maps.get(0);
    if (map.failed() || maps.get(1).failed()) {
      return Optional.empty();
    }
    // No trip changes a total, so its condition takes the place that is free in the equations.
    NeutralDirections neutral = neutral(map);
    RealMatrix derivative = map.derivative().subtract(neutral.projection());
    RealMatrix matrix = MatrixUtils.createRealMatrix(n + 2, n + 2);
    double[] miss = Arrays.copyOf(MathArrays.ebeSubtract(map.miss(), neutral.excess()), n + 2);
    double[] besideMiss = MathArrays.ebeSubtract(maps.get(1).miss(), neutral(maps.get(1)).excess());
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix.setEntry(
            i, j, (derivative.getEntry(i, j) - (i == j ? 1 : 0)) * scales[j] / map.unit(j));
      }
      double missBeside = besideMiss[i] * maps.get(1).unit(i) / map.unit(i);
      matrix.setEntry(i, n + 1, (missBeside - miss[i]) / nudge * scales[n + 1]);
      if (free()) {
        double velocity = map.velocity()[i] * orbit.duration();
        matrix.setEntry(i, n, velocity);
        matrix.setEntry(n, i, velocity * map.unit(i) / scales[i]);
      }
    }
    // A free orbit's start moves across the flow; a driven orbit's duration is no unknown.
    matrix.setEntry(n, n, free() ? 0 : 1);
    return Optional.of(new Linear(matrix, new ArrayRealVector(miss, false)));
  }

  private NeutralDirections neutral(ReturnMap map) {
    return map.neutral(totals.weights(map.orbit()), totals.levels(map.orbit()));
  }

  @Override
  Optional<Examined> examine(Orbit closed, Coordinates coordinates) {
    Orbit orbit = centred(closed);
    Floquet.Spectrum spectrum = Floquet.of(inside, List.of(orbit), replay).get(0);
    Host host =
        Host.closed(orbit, free() ? Host.Closure.FREE : Host.Closure.TIED, spectrum.multipliers())
            .failed(spectrum.obstacle());
    RareGrowth rare = new Invasion(face, Effort.VALUE).on(List.of(host), replay).get(0);
    if (rare.obstacle() != null) {
      return Optional.empty();
    }
    List<Multiplier> own = spectrum.multipliers();
    double[][] weights = NeutralDirections.ofSpecies(inside, totals.weights(orbit));
    if (free() || weights.length > 0) {
      own = ReturnMap.of(inside, List.of(orbit), replay).get(0).nontrivial(own, weights, free());
    }
    return Optional.of(
        new Examined(
            orbit,
            Stream.concat(own.stream(), rare.multipliers().stream())
                .sorted(Multiplier.ORDER)
                .toList(),
            Multiplier.leading(own),
            amplitude(orbit, coordinates)));
  }

  /** How far a free orbit leads from its start, in some coordinates; infinite for any other. */
  private double amplitude(Orbit orbit, Coordinates coordinates) {
    if (!free()) {
      return Double.POSITIVE_INFINITY;
    }
    List<Orbit> parts =
        Batches.map(List.of(1.0 / 3, 0.5), s -> orbit.lasting(s * orbit.duration()));
    return inside.advance(parts, replay).stream()
        .mapToDouble(t -> MathArrays.safeNorm(coordinates.difference(orbit.start(), t.state())))
        .sum();
  }

  /**
   * An orbit that is close to two trips round one of half its length grows out of that one's flip.
   */
  @Override
  Continuation.Kind turn(Examined member) {
    Orbit half = member.orbit().lasting(member.orbit().duration() / 2);
    int span = free() ? 1 : face.whole().forcing(half.parameters()).span();
    boolean doubled =
        model.sections() > 0
            && model.sections() % (2 * span) == 0
            && Norms.maximum(ReturnMap.of(inside, List.of(half), replay).get(0).miss()) < 0.05;
    return doubled ? Continuation.Kind.FLIP : Continuation.Kind.BRANCH;
  }

  /** A free orbit starts midway between its pulses, so that none passes over its start. */
  private Orbit centred(Orbit orbit) {
    if (!free() || inside.model().pulses().isEmpty()) {
      return orbit;
    }
    PulseTimes times = new PulseTimes();
    replay.integrate(inside.flow(), List.of(orbit.start(inside.flow()).observedBy(times)));
    double shift = times.middle() - orbit.start().time() - orbit.duration() / 2;
    if (Double.isNaN(shift)) {
      return orbit;
    }
    Orbit part = orbit.lasting(shift > 0 ? shift : shift + orbit.duration());
    return orbit.from(inside.advance(List.of(part), replay).get(0).state());
  }

  private static final class PulseTimes extends Observer {
    PulseTimes() {
      super(2);
      Arrays.fill(memory, Double.NaN);
    }

    @Override
    public void beforePulse(int pulse, StateView now) {
      memory[0] = Double.isNaN(memory[0]) ? now.time() : memory[0];
      memory[1] = now.time();
    }

    /** Halfway from the first to the last. */
    double middle() {
      return (memory[0] + memory[1]) / 2;
    }
  }
}
