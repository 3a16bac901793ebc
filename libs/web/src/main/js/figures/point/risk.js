// Many runs of one point: their quantiles over time, and how they end.

/** @import { FigureSpec, Layer, Pair, Panel } from "../../draw/types.js" */
/** @import { Fan, Histogram, Point, Scenario } from "../types.js" */
import { count, number } from "../../draw/format.js";
import { BLUE, INK, SKY } from "../../draw/palette.js";
import { paged, panelHeight, SCALE } from "../choices.js";
import { overTime, timeAxis } from "./time.js";

/** From the median outwards. */
const QUANTILE_STYLES = [
  { color: INK, width: 2, label: "median" },
  { color: BLUE, width: 1.4, dash: "6 3", label: "middle half" },
  { color: BLUE, width: 1.4, dash: "1.5 3", label: "nine runs in ten" },
];

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function risks({ scenario, result: { risk } }) {
  const histograms = Object.entries(risk?.histogram ?? {}).filter(([, h]) => h.shares.length > 0);
  const runs = (risk?.runs ?? 0) - (risk?.failed ?? 0);
  return [
    ...(risk?.fan ? [fan(scenario, risk.fan)] : []),
    ...(histograms.length > 0
      ? [ends(new Map(histograms), runs, Object.keys(risk?.measures ?? {}))]
      : []),
  ];
}

/**
 * @param {Scenario} scenario
 * @param {Fan} spread
 * @returns {FigureSpec}
 */
function fan(scenario, spread) {
  const { runs, times, shares, quantiles } = spread;
  const pages = paged(Object.keys(quantiles));
  const middle = (shares.length - 1) / 2;
  /** @type {(name: string) => Layer[]} */
  const lines = (name) =>
    QUANTILE_STYLES.map((style, away) => ({
      kind: "line",
      ...style,
      points: [...new Set([middle - away, middle + away])].flatMap((row) => [
        ...overTime(times, quantiles[name][row]),
        /** @type {Pair} */ ([Number.NaN, Number.NaN]),
      ]),
    }));
  return {
    id: "risk",
    title: "The spread of the runs over time",
    choices: [pages.choice, SCALE],
    chart(chosen, { show }) {
      const shown = (show ?? pages.shown(chosen)).filter((name) => name in quantiles);
      /** @type {Panel[]} */
      const panels = shown.map((name) => ({
        y: { label: name, log: chosen.scale === "logarithmic" },
        height: panelHeight(shown.length),
        layers: lines(name),
      }));
      return {
        x: timeAxis(scenario),
        panels,
        notes: [
          `Quantiles of ${count(runs, "run")} at ${times.length} times, each after any pulse. No line is a single run.`,
        ],
        table: () => quantileTable(spread, shown),
      };
    },
  };
}

/**
 * @param {Fan} fan
 * @param {string[]} shown
 */
export function quantileTable({ times, shares, quantiles }, shown) {
  return {
    columns: ["species", "time", ...shares.map((share) => `${100 * share}%`)],
    rows: shown.flatMap((name) =>
      times.map((t, k) => [name, t, ...quantiles[name].map((row) => row[k])]),
    ),
  };
}

/**
 * @param {Map<string, Histogram>} histograms
 * @param {number} runs
 * @param {string[]} measures the names that stand for the user's formulas
 * @returns {FigureSpec}
 */
function ends(histograms, runs, measures) {
  const names = d3.sort(histograms.keys(), (name) => !measures.includes(name));
  return {
    id: "risk-ends",
    title: measures.length > 0 ? "How the runs turn out" : "How the runs end",
    choices: [{ id: "across", label: "Show", options: names }],
    chart({ across }) {
      const { edges, shares, log } = /** @type {Histogram} */ (histograms.get(across));
      const bins = shares.map((share, k) => ({ from: edges[k], to: edges[k + 1], share }));
      /** @type {Layer[]} */
      const layers = [
        { kind: "cells", color: SKY, cells: bins.map((bin) => [bin.from, bin.to, 0, bin.share]) },
      ];
      return {
        x: { label: measures.includes(across) ? across : `${across} at the end`, log },
        panels: [{ y: { label: "share of runs" }, height: panelHeight(1), layers }],
        notes: [`${count(runs, "run")}, without the outer 0.25% on either side.`],
        targets: bins.map(({ from, to, share }) => ({
          x: (from + to) / 2,
          text: () => `${number(from)} to ${number(to)}: ${number(100 * share, 3)}%`,
        })),
        table: () => ({ columns: ["from", "to", "share"], rows: bins.map(Object.values) }),
      };
    },
  };
}
