package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.InTransit;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.LevelSet;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LeadingMultipliers;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the other species do in the long run without the pests, from the start as given, and how a
 * few pests would grow there. Conserved totals keep their values, so pests that share one with
 * residents are not removed but handed to them.
 *
 * @param values of all species on it; NaN for a tally that goes on counting
 * @param reduced whether the variables that nothing reads had to be left out, since they never
 *     settle
 */
public record PestFreeOrbit(Host host, RareGrowth growth, double[] values, boolean reduced) {
  /** The systems of a model on whose pest-free faces the orbits are sought. */
  private record Faces(Face written, Face counted, Face reduced) {
    static Faces of(Dynamics dynamics) {
      return dynamics.derive(
          Faces.class,
          () -> {
            Dynamics rest = new Tallies(dynamics, List.of()).rest();
            return new Faces(
                pestFree(dynamics),
                pestFree(rest.eventual()),
                pestFree(Tallies.withSelfRenewing(rest).rest().eventual()));
          });
    }

    private static Face pestFree(Dynamics dynamics) {
      return dynamics.face(dynamics.pests());
    }
  }

  /** A point at the start of its long run, in the model's own system without the pests. */
  private record Start(Orbit run, @Nullable Obstacle obstacle) {}

  /** For the starts of some points, at t = 0. */
  public static List<PestFreeOrbit> of(
      Dynamics written, List<Orbit> points, Effort effort, ReplayLog replay) {
    return Batches.byKey(
        points,
        point -> written.at(point.parameters()),
        (dynamics, alike) -> {
          Faces faces = Faces.of(dynamics);
          List<Orbit> waits =
              alike.stream()
                  .map(
                      point ->
                          point.lasting(
                              LongRun.start(dynamics, point.parameters(), point.start().values())))
                  .toList();
          List<Start> starts =
              afterTransients(
                  faces.written.inside(),
                  waits.stream().map(faces.written::narrow).toList(),
                  replay);
          List<PestFreeOrbit> found = settle(faces, starts, effort, replay);
          return Batches.some(
              found,
              k ->
                  starts.get(k).obstacle == null
                      && found.get(k).mayBeNeutral()
                      && (levels(dynamics, waits.get(k), waits.get(k).start().values()).members()
                              & dynamics.pests())
                          != 0,
              some ->
                  settle(
                      faces,
                      afterTransients(dynamics, Batches.at(waits, some), replay).stream()
                          .map(start -> handedOver(faces.written, start))
                          .toList(),
                      effort,
                      replay),
              found::get);
        });
  }

  /**
   * The face on which it lies, of the model that it was found for or of one with the same
   * residents.
   */
  public Face face(Dynamics written) {
    Faces faces = Faces.of(written.at(host.trip().parameters()));
    return reduced ? faces.reduced : faces.counted;
  }

  /** The same motion for a model with further parameters, which only the pests feel. */
  public PestFreeOrbit at(double[] parameters) {
    return new PestFreeOrbit(host.at(parameters), growth, values, reduced);
  }

  public List<SecondOpinion> checked() {
    return SecondOpinion.union(host.checked(), growth.checked());
  }

  /** The number of periods that it lasts, or 0 if it is not tied to them. */
  public int periods(Dynamics written) {
    return growth.closed()
            && host.closure() == Host.Closure.TIED
            && written.model().period() != null
        ? (int)
            Math.round(growth.trip().duration() / written.flow().period(host.trip().parameters()))
        : 0;
  }

  /**
   * The multipliers over those periods: with delays the leading ones, if they hold the pests' own
   * growth.
   */
  public List<Multiplier> multipliers(Dynamics written, ReplayLog replay) {
    Face face = face(written);
    Orbit trip = growth.trip();
    int trips = (int) Math.round(trip.duration() / host.trip().duration());
    List<Multiplier> all =
        growth.multipliersWith(
            face,
            host.multipliers().stream().map(each -> each.power(trips)).toList(),
            trip.duration());
    if (!all.isEmpty() || !face.whole().hasDelays()) {
      return all;
    }
    List<Multiplier> leading = LeadingMultipliers.of(face.whole(), trip, replay);
    double own = growth.fastest().value() * trip.duration();
    return leading.stream().anyMatch(m -> Math.abs(m.log() - own) < Tolerances.SETTLED)
            || leading.stream().allMatch(m -> m.log() > own)
        ? leading
        : List.of();
  }

  /** Whether it may be one of a family, as it is where a total is conserved. */
  private boolean mayBeNeutral() {
    return !growth.closed()
        || (host.multipliers().isEmpty() && host.trip().start().size() > 0)
        || Stream.concat(host.multipliers().stream(), growth.multipliers().stream())
            .anyMatch(each -> Math.abs(each.log()) < Tolerances.SETTLED && each.cos() > 0);
  }

  /** Each stretch lasts until the long run begins. */
  private static List<Start> afterTransients(
      Dynamics dynamics, List<Orbit> waits, ReplayLog replay) {
    return Batches.some(
        waits,
        k -> waits.get(k).duration() > 0 && Double.isFinite(waits.get(k).duration()),
        some -> {
          List<Solution> runs = dynamics.advance(Batches.at(waits, some), replay);
          return Batches.each(
              some,
              m ->
                  new Start(
                      waits.get(some.get(m)).from(runs.get(m).state()), Obstacle.of(runs.get(m))));
        },
        k -> new Start(waits.get(k), waits.get(k).duration() == 0 ? null : Obstacle.NO_LONG_RUN));
  }

  private static LevelSet levels(Dynamics dynamics, Orbit point, double[] values) {
    return new LevelSet(dynamics.eventual(), point.parameters(), values);
  }

  /** From a start of the whole system. */
  private static Start handedOver(Face face, Start start) {
    double[] delivered =
        InTransit.delivered(face.whole(), start.run.parameters(), start.run.start(), face.absent());
    LevelSet totals = levels(face.whole(), start.run, delivered);
    double[] shared = totals.nearest(delivered, ~face.absent());
    Orbit run = face.narrow(start.run);
    if (shared == null) {
      return new Start(
          run,
          new Obstacle(
              Obstacle.Kind.SHARED_TOTAL,
              "The pests share a conserved total that the others cannot hold without them."));
    }
    for (int i : SpeciesSets.members(totals.members() & ~face.absent())) {
      run = run.from(run.start().with(face.placeOf(i), shared[i]));
    }
    return new Start(run, start.obstacle);
  }

  /** A variable that nothing else reads may grow for ever, and the pests do not feel it. */
  private static List<PestFreeOrbit> settle(
      Faces faces, List<Start> starts, Effort effort, ReplayLog replay) {
    boolean reducible = !faces.reduced.equals(faces.counted);
    List<PestFreeOrbit> found =
        on(faces, false, reducible ? Patience.USUAL : Patience.THOROUGH, starts, effort, replay);
    return Batches.some(
        found,
        k -> reducible && starts.get(k).obstacle == null && found.get(k).growth.obstacle() != null,
        some -> on(faces, true, Patience.THOROUGH, Batches.at(starts, some), effort, replay),
        found::get);
  }

  private static List<PestFreeOrbit> on(
      Faces faces,
      boolean reduced,
      Patience patience,
      List<Start> starts,
      Effort effort,
      ReplayLog replay) {
    Face face = reduced ? faces.reduced : faces.counted;
    List<Orbit> runs =
        starts.stream()
            .map(start -> face.inside().adopted(faces.written.inside(), start.run))
            .toList();
    List<Host> hosts =
        Batches.some(
            runs,
            k -> starts.get(k).obstacle == null,
            some -> new Boundary(face, patience).of(Batches.at(runs, some), replay),
            k -> Host.open(runs.get(k), 0, List.of()).failed(starts.get(k).obstacle));
    List<RareGrowth> growth = new Invasion(face, effort).on(hosts, replay);
    return Batches.each(
        hosts,
        k ->
            new PestFreeOrbit(
                hosts.get(k),
                growth.get(k),
                values(
                    faces.written, face, starts.get(k).run.start(), growth.get(k).trip().start()),
                reduced));
  }

  /**
   * A variable that was left out has a value only if nothing changes it once the pests are gone.
   */
  private static double[] values(Face written, Face face, State start, State orbit) {
    List<String> names = written.whole().model().species();
    double[] values = new double[names.size()];
    Arrays.setAll(
        values,
        i -> {
          int own = face.whole().model().species().indexOf(names.get(i));
          int place = written.placeOf(i);
          return own >= 0
              ? orbit.value(own)
              : written.inside().eventual().model().formulasOf(place).equals(List.of(Expr.ZERO))
                  ? start.value(place)
                  : Double.NaN;
        });
    return values;
  }
}
