// The tables of a fit, and what it hands on: the fitted scenario and the draws.

/** @import { Table } from "../draw/types.js" */
/** @import { Fit, Scenario } from "../figures/types.js" */
import { button, html } from "../draw/dom.js";
import { csv, save } from "../draw/export.js";
import { count, number } from "../draw/format.js";
import { estimatesOf } from "../figures/fit/estimates.js";

/** With more unknowns than this, only results.csv has their correlations. */
const MOST_CORRELATED = 12;
const LONGEST_LINE = 160;

/**
 * @param {Partial<Fit>} [fit]
 * @returns {Record<string, Table>}
 */
export function fitTables(fit = {}) {
  const { likelihood, counts, logLikelihood, aic, dispersion, scatter = {} } = fit;
  const keys = Object.keys(fit.correlation ?? {});
  const correlated = keys.length > 1 && keys.length <= MOST_CORRELATED ? keys : [];
  return {
    Estimates: estimatesTable(fit),
    "Goodness of fit": {
      columns: ["likelihood", "counts", "log-likelihood", "AIC"],
      rows: likelihood ? [[likelihood, counts, logLikelihood, aic]] : [],
    },
    "Scatter of the counts": {
      columns: ["counted", "Pearson's ratio", ...(dispersion ? ["dispersion k"] : [])],
      rows: Object.entries(scatter).map(([name, ratio]) => [
        name,
        number(ratio, 3),
        ...(dispersion ? [dispersion[name] ? number(dispersion[name], 3) : "as Poisson's"] : []),
      ]),
    },
    "Correlations of the estimates": {
      columns: ["unknown", ...correlated],
      rows: correlated.map((a) => [
        a,
        ...correlated.map((b) => (a === b ? "" : number(fit.correlation?.[a][b], 2))),
      ]),
    },
  };
}

/**
 * Without the columns that no unknown has anything in.
 * @param {Partial<Fit>} fit
 * @returns {Table}
 */
function estimatesTable(fit) {
  const columns = ["unknown", "group", "estimate", "standard error", "95% interval", "remark"];
  const estimates = estimatesOf(fit);
  const grouped = estimates.some(({ group }) => group !== undefined);
  const rows = estimates.map(({ name, group, key, best, error, interval }) => [
    name,
    group ?? (grouped ? "(shared)" : ""),
    number(best, 4),
    number(error, 2),
    interval ? interval.map((end) => (end === null ? "open" : number(end, 4))).join(" to ") : "",
    fit.unidentified?.includes(key)
      ? "not determined by the counts"
      : fit.atBound?.includes(key)
        ? "at an end of its range"
        : "",
  ]);
  /** @type {(cells: string[]) => string[]} */
  const filled = (cells) => cells.filter((_, i) => rows.some((row) => row[i]));
  return { columns: filled(columns), rows: rows.map(filled) };
}

/**
 * @param {Scenario} scenario
 * @param {Partial<Fit> | undefined} fit
 * @param {(text: string) => unknown} [run] starts a run of a scenario, where there is a server
 */
export function fittedScenario({ name }, fit, run) {
  const { scenario: text, draws } = fit ?? {};
  if (!text) return [];
  /** @type {(content: string, what: string, extension: string) => void} */
  const keep = (content, what, extension) =>
    save(new Blob([content]), `${name} ${what}`, extension);
  const drawn = () =>
    csv({ columns: Object.keys(draws ?? {}), rows: d3.transpose(Object.values(draws ?? {})) });
  const buttons = html(
    "p",
    { class: "choices" },
    run ? button("Run the fitted scenario", () => run(text)) : "",
    button("Save the fitted scenario", () => keep(text, "fitted", "yaml")),
    draws ? button("Save the draws", () => keep(drawn(), "fitted draws", "csv")) : "",
  );
  const lines = text.split("\n");
  const long = lines.filter((line) => line.length > LONGEST_LINE).length;
  const short = lines.map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, 72)} …` : line));
  const remark = `Shortened here: ${count(long, "long line")}. Save the scenario to have it whole.`;
  const summary = html("summary", {}, "The scenario with the fitted values");
  const shown = [
    long > 0 ? html("p", { class: "remark" }, remark) : "",
    html("pre", {}, short.join("\n")),
  ];
  return [buttons, html("details", {}, summary, ...shown)];
}
