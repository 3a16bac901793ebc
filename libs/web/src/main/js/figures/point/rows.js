// The rows of a run that are drawn: its start, which the run may have discarded, and its kept time.

/** @import { Pair, Table } from "../../draw/types.js" */
/** @import { Point, Row, Scenario, Trajectory } from "../types.js" */
import { count, number } from "../../draw/format.js";
import { moment } from "./time.js";

/** With more pulses than this the curves are a blur, so shorter stretches are offered. */
export const LEGIBLE_PULSES = 120;
export const WHOLE = "all recorded";
/** @type {Pair} */
export const GAP = [Number.NaN, Number.NaN];
/** The start is shown for at least so many pulses. */
const LEAST_PULSES = 24;
/** A species has settled once it stays this close to its late range, as a share of its whole. */
const SETTLED = 0.02;

/** @param {Row} row */
export const isAfterPulse = (row) => row.event.startsWith("after:");

/**
 * The names of the numbers in a row's state.
 * @param {Scenario} scenario
 */
export const columnsOf = ({ species, outputs = [] }) => [...species, ...outputs];

/**
 * The rows from t = 0: the run's own if it kept them closely enough, and else the preview's.
 * @param {Point} point
 * @returns {{rows: Row[], notes: string[]}}
 */
export function fromTheStart({ trajectory, start }) {
  const own = trajectory?.end[0]?.t === 0 ? trajectory.end : [];
  const rows = start?.rows ?? [];
  const reach = rows.at(-1)?.t ?? 0;
  if (own.length > 0 && 10 * own.filter(({ t }) => t <= reach).length >= rows.length) {
    return { rows: own, notes: [] };
  }
  const cut =
    start?.cut && `Drawn up to t = ${number(reach)}, where the limit on work was reached.`;
  return { rows, notes: start?.error ? [`Failed: ${start.error}`] : cut ? [cut] : [] };
}

/**
 * How much of a run's start to show: its way to the long run, and as much again of that.
 * @param {Row[]} rows from t = 0
 * @param {Partial<Point>} [point]
 */
export function openingLength(rows, { result, start } = {}) {
  const end = rows[rows.length - 1].t;
  if (start?.whole) return end;
  const cycle = result?.attractor?.duration ?? 0;
  const late = rows.filter(({ t }) => t >= 0.75 * end);
  const settling = rows[0].state.map((_, i) => {
    const [least = 0, most = 0] = d3.extent(rows, ({ state }) => state[i]);
    const [low = 0, high = 0] = d3.extent(late, ({ state }) => state[i]);
    const slack = SETTLED * (most - least);
    return rows.findLast(({ state }) => state[i] < low - slack || state[i] > high + slack)?.t ?? 0;
  });
  const pulses = rows.filter(isAfterPulse);
  const least = pulses.length === 0 ? end / 10 : (pulses[LEAST_PULSES]?.t ?? end);
  const [, length] = d3.nice(0, Math.max(least, 3 * cycle, 2 * Math.max(...settling)), 5);
  return length > 0 && length < 0.8 * end ? length : end;
}

/**
 * The rows that reach over an interval of time.
 * @param {Row[]} rows
 * @param {number} from
 * @param {number} to
 */
export function between(rows, from, to) {
  const { left, right } = d3.bisector((/** @type {Row} */ row) => row.t);
  const [first, last] = [left(rows, from), right(rows, to)];
  return rows.slice(
    rows[first]?.t === from ? first : Math.max(0, first - 1),
    rows[last - 1]?.t === to ? last : last + 1,
  );
}

/**
 * @param {Trajectory} trajectory
 * @returns {Map<string, Row[]>} stretches of the kept time by name, the longest first
 */
export function stretches({ end, envelope }) {
  const all = new Map([
    [envelope.length > 0 ? `the last ${count(end.length, "row")}` : WHOLE, end],
  ]);
  const pulses = d3.range(end.length).filter((i) => isAfterPulse(end[i]));
  for (const last of [LEGIBLE_PULSES * 10, LEGIBLE_PULSES, 20]) {
    if (pulses.length > last * 1.2) {
      all.set(`the last ${count(last, "pulse")}`, end.slice(pulses[pulses.length - last - 1]));
    }
  }
  return all;
}

/**
 * The shortest stretch that shows three rounds of a run that only repeats itself.
 * @param {Trajectory} trajectory
 * @param {Map<string, Row[]>} parts
 */
export function initialStretch({ end, envelope }, parts) {
  const states = end.filter(isAfterPulse).map((row) => row.state);
  /** @type {(a: number[], b: number[]) => boolean} */
  const same = (a, b) => a.every((value, i) => Math.abs(value - b[i]) <= 1e-4 * Math.abs(value));
  const round = d3
    .range(1, envelope.length > 0 ? 1 : LEGIBLE_PULSES / 3 + 1)
    .find((lag) => states.every((state, k) => k < lag || same(state, states[k - lag])));
  const ample = [...parts].findLast(
    ([, rows]) => rows.filter(isAfterPulse).length > 3 * (round ?? Infinity),
  );
  return ample?.[0];
}

/**
 * @param {Scenario} scenario
 * @param {Row} row
 */
export function rowText(scenario, { t, event, state }) {
  const values = columnsOf(scenario).map((name, i) => `${name} = ${number(state[i])}`);
  return [moment(scenario, t), values.join(", "), event].filter(Boolean).join(" · ");
}

/**
 * Tables of like columns as one, with a first column that tells them apart.
 * @param {string} heading
 * @param {(string | undefined)[]} labels
 * @param {Table[]} tables
 * @returns {Table}
 */
export function labelled(heading, labels, tables) {
  return {
    columns: [heading, ...tables[0].columns],
    rows: tables.flatMap(({ rows }, k) => rows.map((row) => [labels[k], ...row])),
  };
}

/**
 * @param {Scenario} scenario
 * @param {Row[]} rows
 */
export function tableOf(scenario, rows) {
  return {
    columns: ["t", "event", ...columnsOf(scenario)],
    rows: rows.map(({ t, event, state }) => [t, event, ...state]),
  };
}
