// The numbers of one point that read better in a table than in a picture.

/** @import { Table } from "../draw/types.js" */
/** @import { Result, Scenario } from "../figures/types.js" */
import { html } from "../draw/dom.js";
import { assignments, complex, number, powerOfTen } from "../draw/format.js";
import { motion } from "../figures/classes.js";
import { bySpecies, community, equilibriaOf } from "../figures/measures.js";
import { columnsOf } from "../figures/point/rows.js";
import { fitTables, fittedScenario } from "./fit-facts.js";
import { riskTables } from "./risk-facts.js";
import { drawTables } from "./table.js";

/**
 * @param {Scenario} scenario
 * @param {Result} result
 * @param {(text: string) => unknown} [run] starts a run of a scenario, where there is a server
 */
export function facts(scenario, result, run) {
  const { species } = scenario;
  const { orbits = [], saddles = [] } = result.invasion ?? {};
  const sources = new Map(scenario.criteria.map(({ name, source }) => [name, source]));
  /** @type {Record<string, Table>} */
  const tables = {
    "Unfinished analyses": {
      columns: ["analysis", "reason"],
      rows: Object.entries(result).flatMap(([name, found]) =>
        typeof found?.error === "string" ? [[name, found.error]] : [],
      ),
    },
    Species: speciesTable(scenario, result),
    ...riskTables(result),
    Criteria: {
      columns: ["criterion", "holds", "margin", "remark", "source"],
      rows: Object.entries(result.stability?.criteria ?? {}).map(([name, found]) => [
        name,
        found.holds,
        found.margin,
        found.contradicted ? "contradicted by the dynamics" : (found.broken ?? ""),
        sources.get(name) ?? "",
      ]),
    },
    "Injury level": {
      columns: ["species", "level", "first above", "first below", "stays below from", "time above"],
      rows: bySpecies(result.injury).map(([name, times]) => [
        name,
        scenario.analyses.injury?.[name],
        times.firstAbove,
        times.firstBelow,
        times.staysBelow,
        times.timeAbove,
      ]),
    },
    "Equilibria without pulses": {
      columns: [...species, "stable", "eigenvalues"],
      rows: equilibriaOf(result).map(({ state, stable, eigenvalues = [] }) => [
        ...species.map((name) => state[name]),
        stable,
        eigenvalues.map(complex).join(", "),
      ]),
    },
    "Invasion rates": {
      columns: ["present", "among themselves", ...species.map((name) => `log growth of ${name}`)],
      rows: [...orbits, ...saddles].map(({ present, rates }, i) => [
        community(present),
        i < orbits.length ? "attracting" : "repelling",
        ...species.map((name) => rates[name]),
      ]),
    },
    Attractors: {
      columns: ["", "kind", "share of starts", "through"],
      rows: (result.basins?.attractors ?? []).map((attractor, i) => [
        i + 1,
        motion(attractor),
        attractor.share,
        assignments(attractor.state),
      ]),
    },
    "Pulses fired": { columns: ["pulse", "count"], rows: Object.entries(result.pulses ?? {}) },
  };
  const others = [...drawTables(tables), ...counterexamples(result)];
  const unfitted = result.fit?.best && others.length > 0;
  return [
    ...drawTables(fitTables(result.fit)),
    ...fittedScenario(scenario, result.fit, run),
    ...(unfitted
      ? [
          html(
            "p",
            { class: "remark" },
            "The tables below are of the scenario's own values, not the fitted ones.",
          ),
        ]
      : []),
    ...others,
  ];
}

/**
 * @param {Scenario} scenario
 * @param {Result} result
 * @returns {Table}
 */
function speciesTable(scenario, { final, finalLog10, range, stability }) {
  const species = columnsOf(scenario);
  /** @type {Record<string, (name: string) => number | string | undefined>} */
  const columns = {
    final(name) {
      const log = finalLog10?.[name] ?? 0;
      if (log > -300) return final?.[name];
      return `${number(10 ** (log - Math.floor(log)), 3)}×${powerOfTen(Math.floor(log))}`;
    },
    min: (name) => range?.[name]?.min,
    mean: (name) => range?.[name]?.mean,
    max: (name) => range?.[name]?.max,
    "on the pest-free orbit": (name) => stability?.pestFree?.state?.[name],
    "log growth per period when rare": (name) => stability?.pestFree?.invasion?.[name],
  };
  const filled = Object.entries(columns).filter(([, of]) =>
    species.some((s) => of(s) !== undefined),
  );
  return {
    columns: ["species", ...filled.map(([title]) => title)],
    rows:
      filled.length > 0 ? species.map((name) => [name, ...filled.map(([, of]) => of(name))]) : [],
  };
}

/** @param {Result} result */
function counterexamples({ stability }) {
  return Object.entries(stability?.criteria ?? {}).flatMap(([name, { counterexample }]) => {
    const summary = html("summary", {}, `A scenario that refutes ${name}`);
    return counterexample ? [html("details", {}, summary, html("pre", {}, counterexample))] : [];
  });
}

/**
 * What the run was made with, folded away.
 * @param {Scenario} scenario
 */
export function settings({ model, source, parameters, initial, axes, run }) {
  const swept = new Set(axes.map((axis) => axis.name));
  /** @type {(values: Record<string, number>, prefix: string) => string} */
  const held = (values, prefix) =>
    assignments(
      Object.fromEntries(Object.entries(values).filter(([name]) => !swept.has(prefix + name))),
    );
  const sweep = axes.map(
    ({ name, from, to, count, log }) =>
      `${name} from ${number(from)} to ${number(to)} (${count}${log ? ", logarithmic" : ""})`,
  );
  const rows = [
    ["model", source ? `${model}: ${source}` : model],
    ["parameters", held(parameters, "")],
    ["start", held(initial, "initial.")],
    ["sweep", sweep.join("; ")],
    ["run", assignments(run ?? {})],
  ].filter(([, value]) => value);
  const list = html(
    "dl",
    {},
    ...rows.flatMap(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]),
  );
  return html("details", { class: "settings" }, html("summary", {}, "Model and parameters"), list);
}
