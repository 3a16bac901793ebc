package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.continuation.Continuation.Curve;
import dev.strobe.engine.dynamics.continuation.Continuation.Member;
import dev.strobe.engine.dynamics.orbit.PerturbationCheck;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A branch whose stability has been put to plain runs, at its ends and on either side of each
 * bifurcation.
 *
 * @param disputed the values of the parameter at which the runs refute the multipliers
 */
public record CheckedBranch(Curve curve, List<Double> disputed, List<SecondOpinion> checked) {
  public static CheckedBranch of(Family family, Curve curve, ReplayLog replay) {
    List<Member> members = new ArrayList<>(curve.members());
    Set<Integer> places = new TreeSet<>(List.of(0));
    places.add(members.size() - 1);
    curve.bifurcations().forEach(each -> places.addAll(List.of(each.next() - 1, each.next())));
    List<Integer> chosen =
        places.stream()
            .filter(k -> k >= 0 && k < members.size() && family.face.residents() > 0)
            .filter(k -> !Double.isNaN(members.get(k).rate()))
            .toList();
    List<PerturbationCheck.OrbitClaim> claims =
        chosen.stream().map(k -> claim(family, members.get(k))).toList();
    List<Estimate> found = new PerturbationCheck(family.face.inside()).of(claims, replay);
    List<Double> disputed = new ArrayList<>();
    for (int c = 0; c < chosen.size(); c++) {
      Member member = members.get(chosen.get(c));
      if (found.get(c).refutes(Estimate.exact(claims.get(c).rate()))) {
        disputed.add(member.value());
        members.set(
            chosen.get(c),
            new Member(member.value(), member.state(), member.duration(), null, member.rate()));
      }
    }
    boolean checked = found.stream().anyMatch(Estimate::isKnown);
    return new CheckedBranch(
        new Curve(members, curve.bifurcations(), curve.end()),
        disputed,
        checked ? List.of(SecondOpinion.PERTURBATION) : List.of());
  }

  private static PerturbationCheck.OrbitClaim claim(Family family, Member member) {
    double[] parameters = family.course.run().apply(member.value()).parameters();
    return new PerturbationCheck.OrbitClaim(
        new Orbit(parameters, family.face.narrow(member.state()), member.duration()),
        family.free(),
        Math.abs(member.rate()) <= Tolerances.ON_CIRCLE ? 0 : member.rate());
  }
}
