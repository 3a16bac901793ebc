// Densities over time, of one point or of several drawn over each other.

/** @import { Chart, FigureSpec, Layer, Pair, Panel, StatedPanel } from "../../draw/types.js" */
/** @import { Point, Row, Scenario, Trajectory } from "../types.js" */
import { assignments, count, number } from "../../draw/format.js";
import { INK, seriesStyle } from "../../draw/palette.js";
import { FRAMES, isTogether, paged, panelHeight, SCALE } from "../choices.js";
import {
  between,
  columnsOf,
  fromTheStart,
  initialStretch,
  isAfterPulse,
  LEGIBLE_PULSES,
  labelled,
  openingLength,
  rowText,
  stretches,
  tableOf,
  WHOLE,
} from "./rows.js";
import { timeAxis } from "./time.js";

const OPENING = "until it settles";

/** @typedef {{label: string, rows: Row[], verbatim?: boolean}} Curve the run of one point */

/**
 * @param {Point[]} points of one scenario
 * @returns {FigureSpec[]} the run from its start, and its kept time
 */
export function timeSeries(points) {
  if (points.length === 0) return [];
  const { scenario } = points[0];
  const labels = labelsOf(points);
  const pages = paged(columnsOf(scenario));
  const choices = [pages.choice, ...(columnsOf(scenario).length > 1 ? [FRAMES] : []), SCALE];
  /** @type {FigureSpec[]} */
  const figures = [];

  const starts = points.map(fromTheStart);
  const reach = Math.max(...starts.map(({ rows }) => rows.at(-1)?.t ?? 0));
  const opening = Math.max(
    ...starts.map(({ rows }, i) => (rows.length > 0 ? openingLength(rows, points[i]) : 0)),
  );
  if (reach > 0) {
    const options = [...(opening < reach ? [OPENING] : []), `up to t = ${number(reach)}`];
    figures.push({
      id: "series",
      title: "Time series",
      choices: [{ id: "time", label: "Time", options }, ...choices],
      chart(chosen, stated) {
        const usual = chosen.time === OPENING && !stated.x?.from ? opening : reach;
        const curves = starts.map(({ rows }, i) => ({
          label: labels[i],
          rows,
          verbatim: points[i].verbatim,
        }));
        const chart = curveChart(scenario, curves, [0, usual], pages.shown(chosen), chosen, stated);
        const notes = starts.flatMap(({ notes }, i) =>
          notes.map((note) => (labels[i] ? `${labels[i]}: ${note}` : note)),
        );
        return { ...chart, notes };
      },
    });
  }

  const kept = points.flatMap(({ trajectory }) => (trajectory?.rows ? [trajectory] : []));
  if (kept.length === points.length) {
    const parts = stretches(kept[0]);
    const initial = kept.map((each) => initialStretch(each, stretches(each)));
    const time = {
      id: "time",
      label: "Time",
      options: [...new Set([...(kept.length === 1 ? [WHOLE] : []), ...parts.keys()])],
      initial: initial.every((each) => each === initial[0]) ? initial[0] : undefined,
    };
    figures.push({
      id: "long-run",
      title: "Time series of the long run",
      choices: [time, ...choices],
      redundant: kept.every(({ end }) => end[end.length - 1].t <= opening),
      chart(chosen, stated) {
        const [shown, { from, to }] = [pages.shown(chosen), stated.x ?? {}];
        const limited = from !== undefined || to !== undefined;
        const rows = limited ? kept[0].end : parts.get(chosen.time);
        const early = (from ?? (limited ? 0 : Infinity)) < kept[0].end[0].t;
        if (!rows || (early && kept.length === 1 && kept[0].envelope.length > 0)) {
          return envelopeChart(scenario, kept[0], shown, chosen.scale === "logarithmic");
        }
        const curves = kept.map(({ end }, i) => ({ label: labels[i], rows: end }));
        const first = rows === kept[0].end ? d3.min(kept, ({ end }) => end[0].t) : rows[0].t;
        const last = d3.max(kept, ({ end }) => end[end.length - 1].t);
        return curveChart(scenario, curves, [first ?? 0, last ?? 0], shown, chosen, stated);
      },
    });
  }
  return figures;
}

/**
 * What tells the points apart in a legend.
 * @param {Point[]} points
 */
export function labelsOf(points) {
  const names = points.map(({ result }) => Object.values(result.labels ?? {}).join(", "));
  const named = names.every(Boolean) && new Set(names).size === points.length;
  return points.map(({ label, result }, i) => {
    const differing = Object.entries(result.parameters).filter(([name, value]) =>
      points.some((other) => other.result.parameters[name] !== value),
    );
    const own = named
      ? names[i]
      : assignments(Object.fromEntries(differing)) || `point ${result.point}`;
    return points.length === 1 ? "" : (label ?? own);
  });
}

/**
 * @param {Scenario} scenario
 * @param {Curve[]} whole
 * @param {Pair} usual the time to show, where no limit is stated
 * @param {string[]} shown the quantities
 * @param {Record<string, string>} chosen
 * @param {Partial<StatedPanel>} stated
 * @returns {Chart}
 */
function curveChart(scenario, whole, usual, shown, chosen, stated) {
  const { from = usual[0], to = usual[1] } = stated.x ?? {};
  const curves = whole.map((curve) => ({ ...curve, rows: between(curve.rows, from, to) }));
  const together = shown.length > 1 && isTogether(chosen, stated);
  const frames = together ? [shown] : shown.map((name) => [name]);
  const panels = frames.map((names) => ({
    y: { label: names.join(", "), log: chosen.scale === "logarithmic" },
    height: panelHeight(frames.length),
    layers: names.flatMap((name, n) => {
      const i = columnsOf(scenario).indexOf(name);
      /** @type {Layer[]} */
      const lines = curves.map(({ label, rows, verbatim }, k) => {
        const style = together ? k * names.length + n : k;
        const { color, dash } = seriesStyle(style);
        return {
          kind: "line",
          label: [together && name, label].filter(Boolean).join(", ") || undefined,
          color: together || curves.length > 1 ? color : seriesStyle(i).color,
          verbatim,
          dash,
          points: rows.map(({ t, state }) => [t, state[i] ?? Number.NaN]),
        };
      });
      return [...lines, ...injuryLevel(scenario, name, together)];
    }),
  }));
  const tables = () => curves.map(({ rows }) => tableOf(scenario, rows));
  return {
    x: { ...timeAxis(scenario, "t"), domain: usual[0] < usual[1] ? usual : undefined },
    panels: [...pulseStrip(curves), ...panels],
    targets: curves[0].rows.map((row, k) => ({
      x: row.t,
      text: () =>
        curves
          .flatMap(({ label, rows }, c) => {
            const near = c === 0 ? rows[k] : d3.least(rows, ({ t }) => Math.abs(t - row.t));
            return near ? (label ? `${label}: ` : "") + rowText(scenario, near) : [];
          })
          .join("; "),
    })),
    table: () =>
      curves.length === 1
        ? tables()[0]
        : labelled(
            "run",
            curves.map(({ label }) => label),
            tables(),
          ),
  };
}

/**
 * @param {Scenario} scenario
 * @param {string} name
 * @param {boolean} named whether the legend must say whose level it is
 * @returns {Layer[]}
 */
function injuryLevel({ analyses }, name, named) {
  const [y, label] = [analyses.injury?.[name], named ? `injury level of ${name}` : "injury level"];
  return typeof y === "number" ? [{ kind: "rule", y, color: INK, dash: "1 3", label }] : [];
}

/**
 * The times of the pulses, unless they differ between the curves.
 * @param {Curve[]} curves
 * @returns {Panel[]}
 */
function pulseStrip(curves) {
  const fired = curves.map(({ rows }) => rows.filter(isAfterPulse));
  const calendars = new Set(fired.map((rows) => rows.map((row) => row.t + row.event).join()));
  if (calendars.size > 1 || fired[0].length === 0) return [];
  const pulses = d3.groups(fired[0], (row) => row.event.slice("after:".length));
  /** @type {Layer[]} */
  const layers = pulses.map(([label, rows], i) => {
    const { color, shape } = seriesStyle(i + 3);
    const height = 1 - (i + 0.5) / pulses.length;
    const size = rows.length > LEGIBLE_PULSES / 3 ? 2 : 5;
    return { kind: "dots", label, color, shape, size, points: rows.map(({ t }) => [t, height]) };
  });
  return [{ heading: "pulses", height: 4 + 9 * pulses.length, layers, aside: true }];
}

/**
 * @param {Scenario} scenario
 * @param {Trajectory} trajectory
 * @param {string[]} shown
 * @param {boolean} log
 * @returns {Chart}
 */
function envelopeChart(scenario, { rows, envelope }, shown, log) {
  const columns = columnsOf(scenario);
  const spans = count(envelope.length, "span");
  const panels = shown.map((label) => {
    const i = columns.indexOf(label);
    /** @type {Layer} */
    const band = {
      kind: "cells",
      color: seriesStyle(i).color,
      cells: envelope.map(({ from, to, min, max }) => [from, to, min[i], max[i]]),
    };
    const layers = [band, ...injuryLevel(scenario, label, false)];
    return { y: { label, log }, height: panelHeight(shown.length), layers };
  });
  return {
    x: { ...timeAxis(scenario, "t"), domain: [envelope[0].from, envelope[envelope.length - 1].to] },
    panels,
    notes: [
      `Thinned: ${count(rows, "row")}, drawn as the least and greatest value in each of ${spans}.`,
    ],
    table: () => ({
      columns: ["from", "to", ...columns.flatMap((name) => [`min ${name}`, `max ${name}`])],
      rows: envelope.map(({ from, to, min, max }) => [from, to, ...d3.zip(min, max).flat()]),
    }),
  };
}
