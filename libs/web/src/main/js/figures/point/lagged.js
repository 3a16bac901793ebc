// A species of a model with delays against its own past, x(t) against x(t - tau).

/** @import { FigureSpec, Pair } from "../../draw/types.js" */
/** @import { Point, Row } from "../types.js" */
import { number } from "../../draw/format.js";
import { BLUE } from "../../draw/palette.js";
import { SCALE } from "../choices.js";
import { GAP, stretches } from "./rows.js";
import { stretchNote } from "./time.js";

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function lagged({ scenario, result, trajectory }) {
  const parts = trajectory?.rows ? [...stretches(trajectory)] : [];
  const lags = new Map(
    (scenario.delays ?? []).flatMap(({ species, parameter, value }) => {
      const delay = value ?? result.parameters[parameter ?? ""] ?? 0;
      return delay > 0 ? [[`${species}(t − ${number(delay)})`, { species, delay }]] : [];
    }),
  );
  const longest = Math.max(...[...lags.values()].map(({ delay }) => delay));
  const times = new Map(parts.filter(([, rows]) => rows[rows.length - 1].t - rows[0].t > longest));
  if (lags.size === 0 || times.size === 0) return [];
  /** @type {FigureSpec["chart"]} */
  const chart = (chosen) => {
    const { species, delay } = lags.get(chosen.across) ?? [...lags.values()][0];
    /** @type {Row[]} */
    const rows = times.get(chosen.time) ?? [];
    const points = againstThePast(rows, scenario.species.indexOf(species), delay);
    const log = chosen.scale === "logarithmic";
    const y = { label: `${species}(t)`, log };
    return {
      x: { label: chosen.across, log },
      plane: true,
      panels: [{ y, height: 400, layers: [{ kind: "line", color: BLUE, points }] }],
      notes: [
        stretchNote(scenario, rows[0].t + delay, rows[rows.length - 1].t),
        "The line breaks at each pulse, and again one delay later.",
      ],
      table: () => ({
        columns: [chosen.across, y.label],
        rows: points.filter((pair) => pair !== GAP),
      }),
    };
  };
  const choices = [
    { id: "time", label: "Time", options: [...times.keys()] },
    { id: "across", label: "Across", options: [...lags.keys()] },
    SCALE,
  ];
  return [{ id: "lagged", title: "Against the past", choices, chart }];
}

/**
 * Pairs of the earlier and the present value. Two readers go through the rows, one a delay ahead of
 * the other, so a jump on either side is met exactly. Between rows the values lie on straight lines.
 * @param {Row[]} rows
 * @param {number} column
 * @param {number} delay
 * @returns {Pair[]}
 */
export function againstThePast(rows, column, delay) {
  /** @type {(k: number) => number} */
  const at = (k) => rows[k].state[column] ?? Number.NaN;
  /** @type {(k: number, t: number) => number} */
  const before = (k, t) =>
    rows[k].t === rows[k - 1].t
      ? at(k - 1)
      : at(k - 1) + ((at(k) - at(k - 1)) * (t - rows[k - 1].t)) / (rows[k].t - rows[k - 1].t);
  /** @type {(k: number) => Pair[]} */
  const gap = (k) => (k > 0 && rows[k].t === rows[k - 1].t && at(k) !== at(k - 1) ? [GAP] : []);
  /** @type {Pair[]} */
  const pairs = [];
  let past = 0;
  let now = rows.findIndex(({ t }) => t >= rows[0].t + delay);
  while (now > 0 && now < rows.length) {
    if (rows[past].t + delay <= rows[now].t) {
      pairs.push(...gap(past), [at(past), before(now, rows[past].t + delay)]);
      past++;
    } else {
      pairs.push(...gap(now), [before(past, rows[now].t - delay), at(now)]);
      now++;
    }
  }
  return pairs;
}
