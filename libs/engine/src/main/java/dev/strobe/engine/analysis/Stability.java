package dev.strobe.engine.analysis;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.criteria.Finding;
import dev.strobe.engine.dynamics.Batches;
import dev.strobe.engine.dynamics.Journal;
import dev.strobe.engine.scenario.Field;
import java.util.List;

/** The pest-free orbit with its multipliers, and what each criterion says. */
final class Stability implements Analysis {
  private final Setting setting;
  private final PestFree pestFree;

  Stability(Setting setting, Field options) {
    this.setting = setting;
    options.allow();
    setting.needPests(options);
    setting.needPeriod(options);
    pestFree = new PestFree(setting, setting.dynamics());
  }

  @Override
  public List<ObjectNode> analyse(List<Point> points, Journal journal) {
    var orbits = pestFree.of(points, journal);
    return Batches.each(
        points,
        k -> {
          ObjectNode answer = Json.object().set("pestFree", pestFree.describe(orbits.get(k)));
          ObjectNode criteria = answer.putObject("criteria");
          for (Finding finding : setting.study().criteria().evaluate(points.get(k).parameters())) {
            ObjectNode criterion = criteria.putObject(finding.name()).put("holds", finding.holds());
            criterion
                .<ObjectNode>set("margin", Json.number(finding.margin()))
                .put("contradicted", false);
            if (finding.broken() != null) {
              criterion.put("broken", finding.broken());
            }
          }
          return answer;
        });
  }
}
