package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Moment;
import dev.strobe.engine.solver.Observer;
import dev.strobe.engine.solver.Track;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The orbits of one kind on a face, as a parameter moves through an interval. They are orbits of
 * the residents' own system.
 *
 * @param model the orbit that the family starts from, which gives its kind
 * @param parameter the index of the one that moves
 */
public record Family(Face face, Fate.Cycle model, int parameter, double from, double to) {
  Dynamics inside() {
    return face.inside();
  }

  boolean free() {
    return model.free();
  }

  double value(Orbit orbit) {
    return orbit.parameters()[parameter];
  }

  /**
   * The orbit with the parameter at another value, and its times in step with the period there.
   * Empty outside the interval, and where the drive no longer repeats with the orbit.
   */
  Optional<Orbit> at(Orbit orbit, double value) {
    if (!((value - from) * (value - to) <= 0)) {
      return Optional.empty();
    }
    double[] parameters = orbit.parameters().clone();
    parameters[parameter] = value;
    Rhythm rhythm = face.whole().rhythm(parameters);
    Flow flow = inside().flow();
    if (free() || model.sections() == 0) {
      return Optional.of(
              new Orbit(parameters, flow.retimed(orbit.start(), parameters, 0), orbit.duration()))
          .filter(any -> rhythm.kind() == Rhythm.Kind.AUTONOMOUS);
    }
    if (rhythm.span() == 0 || model.sections() % rhythm.span() != 0) {
      return Optional.empty();
    }
    double beats = Math.rint(orbit.start().time() / face.whole().rhythm(orbit.parameters()).beat());
    double offset =
        inside().model().period() == null ? beats % model.sections() * rhythm.beat() : 0;
    return Optional.of(
        new Orbit(
            parameters,
            flow.retimed(orbit.start(), parameters, offset),
            model.sections() * rhythm.beat()));
  }

  /** The whole system's multipliers by falling modulus, without the trivial one of a free orbit. */
  Optional<List<Multiplier>> multipliers(Orbit orbit, Journal journal) {
    Floquet.Spectrum spectrum =
        new Floquet(face).of(List.of(orbit.from(face.widen(orbit.start()))), journal).get(0);
    return Optional.of(free() ? Multiplier.withoutTrivial(spectrum.sorted()) : spectrum.sorted())
        .filter(any -> spectrum.error() == null);
  }

  /** Whether an orbit is close to two trips round one of half its length. */
  boolean repeatsHalfway(Orbit orbit, Journal journal) {
    int span = free() ? 1 : face.whole().rhythm(orbit.parameters()).span();
    return model.sections() > 0
        && model.sections() % (2 * span) == 0
        && ReturnMap.size(
                ReturnMap.of(inside(), List.of(orbit.lasting(orbit.duration() / 2)), journal)
                    .get(0)
                    .miss())
            < 0.05;
  }

  /** Moves the start of a free orbit midway between its pulses, so that none passes over it. */
  Orbit centred(Orbit orbit, Journal journal) {
    if (!free() || inside().model().pulses().isEmpty()) {
      return orbit;
    }
    Flow flow = inside().flow();
    PulseTimes times = new PulseTimes();
    journal.fly(flow, List.of(orbit.launch(flow).observedBy(times)));
    double shift = times.middle() - orbit.start().time() - orbit.duration() / 2;
    if (Double.isNaN(shift)) {
      return orbit;
    }
    Track track = orbit.lasting(shift > 0 ? shift : shift + orbit.duration()).launch(flow);
    journal.fly(flow, List.of(track));
    return orbit.from(track.state());
  }

  private static final class PulseTimes extends Observer {
    PulseTimes() {
      super(2);
      Arrays.fill(memory, Double.NaN);
    }

    @Override
    protected void beforePulse(int pulse, Moment now) {
      memory[0] = Double.isNaN(memory[0]) ? now.time() : memory[0];
      memory[1] = now.time();
    }

    /** Halfway from the first to the last. */
    double middle() {
      return (memory[0] + memory[1]) / 2;
    }
  }
}
