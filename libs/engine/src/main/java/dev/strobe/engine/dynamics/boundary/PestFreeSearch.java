package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.InTransit;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.LevelSet;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Finds the {@link PestFreeOrbit}s of one model. Conserved totals keep their values, so pests that
 * share one with residents are not removed but handed to them.
 *
 * @param written the pest-free face of the model itself
 * @param counted that of its long run, without its tallies
 * @param reduced the same without any variable that nothing else reads
 */
record PestFreeSearch(Face written, Face counted, Face reduced) {
  static PestFreeSearch of(Dynamics dynamics) {
    return dynamics.derive(
        PestFreeSearch.class,
        () -> {
          Dynamics rest = new Tallies(dynamics, List.of()).rest();
          Dynamics read = Tallies.withSelfRenewing(rest).rest();
          return new PestFreeSearch(
              dynamics.face(dynamics.pests()),
              rest.eventual().face(rest.pests()),
              read.eventual().face(read.pests()));
        });
  }

  Face face(boolean isReduced) {
    return isReduced ? reduced : counted;
  }

  List<PestFreeOrbit> find(List<Orbit> points, Effort effort, ReplayLog replay) {
    Dynamics whole = written.whole();
    List<Orbit> waits =
        map(
            points,
            each -> each.lasting(LongRun.start(whole, each.parameters(), each.start().values())));
    List<Host> starts = afterTransients(written.inside(), map(waits, written::narrow), replay);
    List<PestFreeOrbit> found = settle(starts, effort, replay);
    IntPredicate shares =
        k ->
            starts.get(k).obstacle() == null
                && found.get(k).mayBeNeutral()
                && (levels(waits.get(k), waits.get(k).start().values()).members()
                        & written.absent())
                    != 0;
    Function<List<Integer>, List<PestFreeOrbit>> again =
        some ->
            settle(
                map(afterTransients(whole, at(waits, some), replay), this::handedOver),
                effort,
                replay);
    return Batches.some(found, shares, again, found::get);
  }

  /** Each stretch lasts until the long run begins. */
  private static List<Host> afterTransients(
      Dynamics dynamics, List<Orbit> waits, ReplayLog replay) {
    List<Host> all =
        map(
            waits,
            wait ->
                Host.open(wait, 0)
                    .failed(Double.isFinite(wait.duration()) ? null : Obstacle.NO_LONG_RUN));
    return Batches.where(
        all,
        each -> each.obstacle() == null && each.trip().duration() > 0,
        early -> {
          List<Solution> runs = dynamics.advance(map(early, Host::trip), replay);
          return Batches.each(early, k -> Host.after(early.get(k).trip(), runs.get(k)));
        });
  }

  private LevelSet levels(Orbit point, double[] values) {
    return new LevelSet(written.whole().eventual(), point.parameters(), values);
  }

  /** From a start of the whole system. */
  private Host handedOver(Host start) {
    Orbit whole = start.trip();
    double[] delivered =
        InTransit.delivered(written.whole(), whole.parameters(), whole.start(), written.absent());
    LevelSet totals = levels(whole, delivered);
    double[] shared = totals.nearest(delivered, ~written.absent());
    Orbit run = written.narrow(whole);
    if (shared == null) {
      String reason = "The pests share a conserved total that the others cannot hold without them.";
      return Host.open(run, 0).failed(new Obstacle(Obstacle.Kind.SHARED_TOTAL, reason));
    }
    for (int i : SpeciesSets.members(totals.members() & ~written.absent())) {
      run = run.from(run.start().with(written.placeOf(i), shared[i]));
    }
    return Host.open(run, 0).failed(start.obstacle());
  }

  /** A variable that nothing else reads may grow for ever, and the pests do not feel it. */
  private List<PestFreeOrbit> settle(List<Host> starts, Effort effort, ReplayLog replay) {
    List<PestFreeOrbit> found = on(false, starts, effort, replay);
    IntPredicate unsettled =
        k -> starts.get(k).obstacle() == null && found.get(k).growth().obstacle() != null;
    return reduced.equals(counted)
        ? found
        : Batches.some(
            found, unsettled, some -> on(true, at(starts, some), effort, replay), found::get);
  }

  private List<PestFreeOrbit> on(
      boolean isReduced, List<Host> starts, Effort effort, ReplayLog replay) {
    Face face = face(isReduced);
    Boundary boundary =
        new Boundary(face, face.equals(reduced) ? Patience.THOROUGH : Patience.USUAL);
    List<Host> own =
        map(
            starts,
            start ->
                Host.open(face.inside().adopted(written.inside(), start.trip()), 0)
                    .failed(start.obstacle()));
    List<Host> hosts =
        Batches.where(
            own,
            each -> each.obstacle() == null,
            sound -> boundary.of(map(sound, Host::trip), replay));
    List<RareGrowth> growth = new Invasion(face, effort).on(hosts, replay);
    return Batches.each(
        hosts,
        k ->
            new PestFreeOrbit(
                hosts.get(k),
                growth.get(k),
                values(face, starts.get(k), growth.get(k)),
                isReduced));
  }

  /**
   * A variable that was left out has a value only if nothing changes it once the pests are gone.
   */
  private double[] values(Face face, Host start, RareGrowth growth) {
    List<String> names = written.whole().model().species();
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      int own = face.whole().model().species().indexOf(names.get(i));
      int place = written.placeOf(i);
      boolean stands =
          own < 0
              && written.inside().eventual().model().formulasOf(place).equals(List.of(Expr.ZERO));
      values[i] =
          own >= 0
              ? growth.trip().start().value(own)
              : stands ? start.trip().start().value(place) : Double.NaN;
    }
    return values;
  }
}
