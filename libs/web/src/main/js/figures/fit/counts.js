// The counts of a fit beside the fitted run, and what is left of them.

/** @import { FigureSpec, Layer, Panel } from "../../draw/types.js" */
/** @import { Point, Scenario } from "../types.js" */
/** @import { Look, Series } from "./marks.js" */
import { number } from "../../draw/format.js";
import { seriesStyle } from "../../draw/palette.js";
import { FRAMES, isTogether, paged, panelHeight, SCALE } from "../choices.js";
import { moment, timeAxis } from "../point/time.js";
import { groupsOf } from "./estimates.js";
import { matched, remarks, residuals } from "./marks.js";

const PANELS_AT_ONCE = 12;
/** A standard normal number lies within this of 0 in 95% of cases. */
const NORMAL_95 = 1.96;
/** @type {Record<string, string>} by the fit's likelihood */
const DIFFERENCES = {
  normal: "Counts less fitted values.",
  lognormal: "Logarithms of the counts less those of the fitted values.",
};

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function countPictures({ scenario, result: { fit } }) {
  const all = groupsOf(fit).flatMap(([label, group]) =>
    Object.entries(group.residuals ?? {}).flatMap(([column, counted]) =>
      counted.t.length > 0 ? { column, label, counted, group } : [],
    ),
  );
  if (all.length === 0) return [];
  const ofQuantiles = ["poisson", "negative-binomial"].includes(fit?.likelihood ?? "");
  const meaning = ofQuantiles
    ? "Randomised quantile residuals. If the model and the law of the counts are right, they show no pattern, and 19 in 20 lie between the dashed lines."
    : (DIFFERENCES[fit?.likelihood ?? ""] ??
      "Counts less fitted values, or their logarithms if the fit's scale is log.");
  const levels = ofQuantiles ? [0, -NORMAL_95, NORMAL_95] : [0];
  return [
    picture(scenario, all, {
      id: "fit",
      title: "The counts and the fitted run",
      choices: [SCALE],
      quantity: (column) => column,
      layers: matched,
      notes: remarks,
    }),
    picture(scenario, all, {
      id: "fit-residuals",
      title: "The residuals of the fit",
      choices: [],
      quantity: (column) => `residual of ${column}`,
      layers: (series, look) => residuals(series, look, levels),
      notes: () => [meaning],
    }),
  ];
}

/**
 * A panel for each column and group, or one for each column with all its groups.
 * @param {Scenario} scenario
 * @param {Series[]} all
 * @param {Required<Pick<FigureSpec, "id" | "title" | "choices">> & {
 *   quantity(column: string): string,
 *   layers(series: Series, look: Look): Layer[],
 *   notes(shown: Series[], log: boolean): string[],
 * }} kind
 * @returns {FigureSpec}
 */
function picture(scenario, all, { id, title, choices, quantity, layers, notes }) {
  const columns = [...new Set(all.map(({ column }) => column))];
  const labels = [...new Set(all.map(({ label }) => label))].filter(Boolean);
  const pages =
    labels.length > 0
      ? paged(labels, Math.max(1, Math.floor(PANELS_AT_ONCE / columns.length)), columns)
      : paged(columns, PANELS_AT_ONCE);
  return {
    id,
    title,
    choices: [pages.choice, ...(labels.length > 1 ? [FRAMES] : []), ...choices],
    chart(chosen, stated) {
      const named = stated.show ?? pages.shown(chosen);
      /** @type {(known: string[]) => string[]} all of a kind go with names of the other kind alone */
      const among = (known) => {
        const some = named.filter((name) => known.includes(name));
        return some.length > 0 ? some : known;
      };
      const shown = d3
        .cross(among(columns), labels.length > 0 ? among(labels) : [""])
        .flatMap(([column, label]) => all.filter((s) => s.column === column && s.label === label));
      const together = labels.length > 1 && isTogether(chosen, stated);
      const log = stated.y?.log ?? chosen.scale === "logarithmic";
      const frames = d3.groups(shown, (series) => (together ? series.column : series));
      /** @type {Panel[]} */
      const panels = frames.map(([, some]) => ({
        heading: together ? undefined : some[0].label,
        y: { label: quantity(some[0].column), log },
        height: panelHeight(frames.length),
        layers: some.flatMap((series) => {
          const style = together ? seriesStyle(labels.indexOf(series.label)) : undefined;
          return layers(series, { log, style });
        }),
      }));
      const rows = shown.flatMap(({ column, label, counted: { t, count, residual } }) =>
        t.map((time, k) => ({ label, column, time, count: count[k], residual: residual[k] })),
      );
      const first = labels.length > 0 ? 0 : 1;
      return {
        x: timeAxis(scenario),
        panels,
        notes: notes(shown, log),
        targets: d3
          .groups(rows, (row) => row.time)
          .map(([x, there]) => ({ x, text: () => readout(moment(scenario, x), there) })),
        table: () => ({
          columns: ["group", "counted", "time", "count", "residual"].slice(first),
          rows: rows.map((row) => Object.values(row).slice(first)),
        }),
      };
    },
  };
}

/**
 * @param {string} time
 * @param {{label: string, column: string, count: number}[]} rows of that time
 */
function readout(time, rows) {
  const counts = d3
    .groups(rows, ({ label, column }) => (label ? `${column} (${label})` : column))
    .map(([name, some]) => `${name} = ${some.map(({ count }) => number(count)).join(", ")}`);
  return [time, ...counts].join(" · ");
}
