// The tables under a sweep's pictures.

/** @import { Result, Scenario } from "../figures/types.js" */
import { assignments, count, pointName } from "../draw/format.js";
import { classifications } from "../figures/classes.js";
import { labelled } from "../figures/point/rows.js";
import { FEW_POINTS } from "../figures/stated.js";
import { riskTables } from "./risk-facts.js";
import { drawTable, drawTables } from "./table.js";

const MOST_ROWS = 20;

/**
 * What became of each point, where they are few.
 * @param {Scenario} scenario
 * @param {Result[]} results
 */
export function outcomes(scenario, results) {
  if (scenario.points > MOST_ROWS || results.length === 0) return [];
  const classes = Object.values(classifications(scenario, results)).flat();
  const columns = ["point", ...[...scenario.axes, ...classes].map(({ name }) => name)];
  const rows = results.map((result) => [
    result.point,
    ...scenario.axes.map(({ name }) => result.parameters[name]),
    ...classes.map(({ of }) => of(result).label),
  ]);
  return classes.length > 0 ? [drawTable("Outcome of each point", { columns, rows })] : [];
}

/**
 * The predictions of all points side by side, where they are few.
 * @param {Scenario} scenario
 * @param {Result[]} results
 */
export function predictions(scenario, results) {
  if (scenario.points > FEW_POINTS || results.length === 0) return [];
  const [names, each] = [results.map(pointName), results.map(riskTables)];
  const joined = Object.keys(each[0]).map((title) => {
    const { columns, rows } = labelled(
      "point",
      names,
      each.map((tables) => tables[title]),
    );
    const byQuantity = d3.groups(rows, (row) => row[1]).flatMap(([, some]) => some);
    return [`${title}, point by point`, { columns, rows: byQuantity }];
  });
  return drawTables(Object.fromEntries(joined));
}

/** @param {Result[]} results */
export function failures(results) {
  const failed = results.filter((result) => result.status === "failed");
  const rows = failed
    .slice(0, MOST_ROWS)
    .map(({ point, parameters, error }) => [point, assignments(parameters), error]);
  const part = failed.length > rows.length ? `; the first ${rows.length}` : "";
  const title = `${count(failed.length)} of the points drawn failed${part}`;
  const columns = ["point", "parameters", "reason"];
  return rows.length > 0 ? [drawTable(title, { columns, rows })] : [];
}
