// The pictures of the run, for a scenario with a fit: of the fitted run, not of the first guess.

/** @import { FigureSpec } from "../../draw/types.js" */
/** @import { Point, Row, Scenario, TimeCourse } from "../types.js" */
import { INK, seriesStyle } from "../../draw/palette.js";
import { portrait } from "../point/portrait.js";
import { columnsOf, labelled } from "../point/rows.js";
import { labelsOf, timeSeries } from "../point/series.js";
import { groupsOf } from "./estimates.js";

const UNFITTED = "With the scenario's own values, not the fitted ones.";
/** The fitted run takes the place of these. They are still drawn if a figure names them. */
const DISPLACED = ["long-run", "lagged"];

/**
 * Puts the fitted run into the pictures that can show it, and says of the others that they do not.
 * @param {FigureSpec[]} specs as they would be without a fit
 * @param {Scenario} scenario
 * @param {Point[]} [points] whose pictures they are; none for those of a sweep
 * @returns {FigureSpec[]}
 */
export function underFit(specs, scenario, points = []) {
  if (!scenario.analyses.fit) return specs;
  const labels = labelsOf(points);
  const runs = points.map((point, i) => fittedRuns(point, labels[i]));
  const unfitted = labels.filter((label, i) => label && runs[i].length === 0);
  const notes = [
    "With the fitted values.",
    ...(unfitted.length > 0 ? [`There is no fitted run of ${unfitted.join("; ")}.`] : []),
  ];
  const fitted = [...timeSeries(runs.flat()), ...(points.length === 1 ? portraits(runs[0]) : [])];
  const others = specs
    .filter(({ id }) => !isOfFit(id) && !fitted.some((spec) => spec.id === id))
    .map((spec) => ({
      ...noted(spec, [UNFITTED]),
      redundant: spec.redundant || (fitted.length > 0 && DISPLACED.includes(spec.id)),
    }));
  return [
    ...specs.filter(({ id }) => isOfFit(id)),
    ...fitted.map((spec) => ({ ...noted(spec, notes), title: `${spec.title} of the fitted run` })),
    ...others,
  ];
}

/** @param {string} id a map of values counts, since it may be coloured by an estimate */
const isOfFit = (id) => /^fit(-|$)/.test(id) || id === "values";

/** @type {(spec: FigureSpec, notes: string[]) => FigureSpec} */
const noted = (spec, notes) => ({
  ...spec,
  chart(chosen, stated) {
    const chart = spec.chart(chosen, stated);
    return { ...chart, notes: [...notes, ...(chart.notes ?? [])] };
  },
});

/**
 * A point for each group, whose start is the group's fitted run.
 * @param {Point} point
 * @param {string} name what tells it from other points
 * @returns {Point[]}
 */
function fittedRuns({ scenario, result }, name) {
  return groupsOf(result.fit).flatMap(([group, { curve }]) => {
    if (!curve?.t.length) return [];
    // The results of earlier releases hold only what was counted.
    const [species, outputs] = [scenario.species, scenario.outputs ?? []].map((names) =>
      names.filter((each) => Object.hasOwn(curve.values, each)),
    );
    const known = { ...scenario, species, outputs };
    const rows = rowsOf(curve, columnsOf(known));
    return {
      scenario: known,
      result: { point: result.point, parameters: result.parameters, status: result.status },
      start: { point: result.point, rows, cut: false, whole: true },
      label: [name, group].filter(Boolean).join(", "),
      verbatim: Boolean(group),
    };
  });
}

/**
 * @param {TimeCourse} course
 * @param {string[]} columns
 * @returns {Row[]}
 */
function rowsOf({ t, values, pulses }, columns) {
  const rows = t.map((time, k) => {
    return { t: time, event: "", state: columns.map((name) => values[name][k] ?? Number.NaN) };
  });
  for (const { name, index } of pulses) {
    rows[index].event = `before:${name}`;
    if (rows[index + 1]) rows[index + 1].event = `after:${name}`;
  }
  return rows;
}

/**
 * The portraits of the groups in one frame, each in its colour.
 * @param {Point[]} runs
 * @returns {FigureSpec[]}
 */
function portraits(runs) {
  const specs = runs.flatMap(portrait);
  if (specs.length < 2) return specs;
  /** @type {FigureSpec["chart"]} */
  const chart = (chosen, stated) => {
    const charts = specs.map((spec) => spec.chart(chosen, stated));
    const layers = charts.flatMap(({ panels }, i) =>
      panels[0].layers.map((layer) => {
        const { color, dash } = seriesStyle(i);
        const own = { label: runs[i].label, verbatim: true, color, dash };
        if (layer.kind === "dots") return { ...layer, color: INK };
        return layer.kind === "line" && layer.label === "flow" ? { ...layer, ...own } : layer;
      }),
    );
    const tables = () => charts.flatMap(({ table }) => table?.() ?? []);
    return {
      ...charts[0],
      panels: [{ ...charts[0].panels[0], layers: d3.sort(layers, ({ verbatim }) => !verbatim) }],
      targets: charts.flatMap(({ targets = [] }, i) =>
        targets.map((target) => ({ ...target, text: () => `${runs[i].label}: ${target.text()}` })),
      ),
      table: () =>
        labelled(
          "group",
          runs.map(({ label }) => label),
          tables(),
        ),
    };
  };
  // The groups differ in their pulses, so there is no picture of the states after one.
  return [{ ...specs[0], choices: specs[0].choices?.filter(({ id }) => id !== "draw"), chart }];
}
