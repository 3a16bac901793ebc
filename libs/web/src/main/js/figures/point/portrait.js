// A run in the plane of two species.

/** @import { FigureSpec, Layer, Pair } from "../../draw/types.js" */
/** @import { Point, Row } from "../types.js" */
import { BLUE, GREY, VERMILION } from "../../draw/palette.js";
import { planeChoices, SCALE } from "../choices.js";
import { planeLayers, windowOf } from "./plane.js";
import {
  between,
  columnsOf,
  fromTheStart,
  GAP,
  isAfterPulse,
  openingLength,
  rowText,
  stretches,
  tableOf,
} from "./rows.js";
import { stretchNote } from "./time.js";

/** The option of the list Time that a stated figure asks for with `time: start`. */
export const FROM_THE_START = "from the start";
const MOTION = "the motion";

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function portrait(point) {
  const { scenario, result, trajectory, start } = point;
  const { species } = scenario;
  const columns = columnsOf(scenario);
  const plane = start?.plane;
  const parts = trajectory?.rows ? stretches(trajectory) : new Map();
  const opening = fromTheStart(point);
  if (opening.rows.length > 0) {
    const length = openingLength(opening.rows, point);
    parts.set(FROM_THE_START, between(opening.rows, 0, length));
  }
  if (columns.length < 2 || parts.size === 0) return [];
  const extinct = result.attractor?.extinct ?? [];
  // A pest against its enemy says more than a pest against another, or anything against the dead.
  const living = plane?.species ?? d3.sort(species, (name) => extinct.includes(name));
  const last = living.findLast((name) => !extinct.includes(name) && name !== living[0]);
  const [across, up] = planeChoices(columns);
  const events = new Set(
    [...parts.values()].flatMap((rows) => rows.filter(isAfterPulse).map(eventOf)),
  );
  const sections = new Map([...events].map((event) => [event.replace(":", " each "), event]));
  const initial = plane || extinct.length > 0 ? FROM_THE_START : undefined;
  /** @type {FigureSpec["chart"]} */
  const chart = (chosen) => {
    /** @type {Row[]} */
    const rows = parts.get(chosen.time);
    const [i, j] = [columns.indexOf(chosen.across), columns.indexOf(chosen.up)];
    /** @type {(row: Row) => Pair} */
    const at = ({ state }) => [state[i] ?? Number.NaN, state[j] ?? Number.NaN];
    const event = sections.get(chosen.draw);
    const drawn = event ? rows.filter((row) => row.event === event) : rows;
    const log = chosen.scale === "logarithmic";
    const inPlane = i !== j && [chosen.across, chosen.up].every((n) => plane?.species.includes(n));
    const behind = inPlane && !event ? plane : undefined;
    const { under = [], over = [] } = behind
      ? planeLayers(behind, chosen.across !== behind.species[0])
      : {};
    const early = chosen.time === FROM_THE_START;
    /** @type {Layer[]} */
    const run = event
      ? [{ kind: "dots", label: chosen.draw, color: BLUE, size: 4, points: drawn.map(at) }]
      : motion(rows, at);
    /** @param {string} label */
    const axis = (label) => ({
      label,
      log,
      domain: behind && early ? windowOf(behind, label) : undefined,
    });
    return {
      x: axis(chosen.across),
      plane: true,
      panels: [{ y: axis(chosen.up), height: 400, layers: [...under, ...run, ...over] }],
      notes: [
        stretchNote(scenario, rows[0].t, rows[rows.length - 1].t),
        ...(behind && events.size > 0
          ? ["Arrows, nullclines and equilibria leave out the pulses."]
          : []),
        ...(early ? opening.notes : []),
      ],
      targets: drawn.map((row) => ({
        x: at(row)[0],
        y: at(row)[1],
        text: () => rowText(scenario, row),
      })),
      table: () => tableOf(scenario, drawn),
    };
  };
  const choices = [
    { id: "time", label: "Time", options: [...parts.keys()], initial },
    { id: "draw", label: "Draw", options: [MOTION, ...sections.keys()] },
    { ...across, initial: living[0] },
    { ...up, initial: last ?? living[1] },
    SCALE,
  ];
  return [{ id: "portrait", title: plane ? "Phase plane" : "Phase portrait", choices, chart }];
}

/** @param {Row} row */
const eventOf = (row) => row.event;

/**
 * The flow and the jumps, in one plane of the phase space.
 * @param {Row[]} rows
 * @param {(row: Row) => Pair} at
 * @returns {Layer[]}
 */
function motion(rows, at) {
  const flow = rows.flatMap((row) => (isAfterPulse(row) ? [GAP, at(row)] : [at(row)]));
  const jumps = rows.flatMap((row, k) =>
    k > 0 && isAfterPulse(row) ? [GAP, at(rows[k - 1]), at(row)] : [],
  );
  const label = jumps.length > 0 ? "pulse" : undefined;
  const mark = { kind: /** @type {const} */ ("dots"), color: VERMILION, size: 7 };
  /** @type {Layer[]} */
  const first =
    rows[0].t === 0 ? [{ ...mark, label: "start", shape: "square", points: [at(rows[0])] }] : [];
  return [
    { kind: "line", label, color: GREY, dash: "3 2", width: 0.7, directed: true, points: jumps },
    { kind: "line", label: "flow", color: BLUE, directed: true, points: flow },
    ...first,
    { ...mark, label: "end", shape: "triangle", points: rows.slice(-1).map(at) },
  ];
}
