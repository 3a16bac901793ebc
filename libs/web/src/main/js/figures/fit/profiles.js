// How the likelihood falls as each unknown of a fit leaves its estimate.

/** @import { FigureSpec, Layer, Pair, Panel } from "../../draw/types.js" */
/** @import { Point, Profile } from "../types.js" */
/** @import { Estimate } from "./estimates.js" */
import { BLUE, GREY, INK } from "../../draw/palette.js";
import { paged } from "../choices.js";
import { estimatesOf } from "./estimates.js";

/** The 95% quantile of chi-squared with one degree of freedom. */
const LEVEL = 3.8415;
/** @type {Pair} */
const DROPS_SHOWN = [-0.4, 7];
const PANELS_AT_ONCE = 24;
/** Values whose ratio is larger get a logarithmic axis. */
const WIDEST_LINEAR = 100;

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function profiles({ result: { fit } }) {
  const found = new Map(Object.entries(fit?.profiles ?? {}));
  const estimates = estimatesOf(fit);
  const drawn = estimates.flatMap((estimate) => {
    const profile = found.get(estimate.key);
    return profile?.value.length ? { ...estimate, profile } : [];
  });
  if (drawn.length === 0) return [];
  const keys = drawn.map(({ key }) => key);
  const lacking = estimates.map(({ key }) => key).filter((key) => !keys.includes(key));
  const pages = paged(keys, PANELS_AT_ONCE);
  /** @type {FigureSpec["chart"]} */
  const chart = (chosen, { show }) => {
    const shown = (show ?? pages.shown(chosen)).map((key) => drawn[keys.indexOf(key)]);
    const open = shown.filter(({ interval }) => interval?.includes(null)).map(({ key }) => key);
    return {
      x: { label: "" },
      panels: shown.map((each) => panelOf(each, each.profile)),
      notes: [
        "The drop is twice the fall of the log-likelihood, with the other unknowns fitted anew. It stays under the dashed line at 3.84 in the shaded 95% interval.",
        open.length > 0 ? `The range ends before the interval does for ${open.join(", ")}.` : "",
        lacking.length > 0 && !show ? `There is no profile of ${lacking.join(", ")}.` : "",
      ].filter(Boolean),
      table: () => ({
        columns: ["unknown", "value", "drop"],
        rows: shown.flatMap(({ key, profile }) => pointsOf(profile).map((at) => [key, ...at])),
      }),
    };
  };
  return [{ id: "fit-profiles", title: "The profiles of the fit", choices: [pages.choice], chart }];
}

/** @type {(profile: Profile) => Pair[]} */
const pointsOf = ({ value, drop }) => value.map((at, k) => [at, drop[k] ?? Number.NaN]);

/**
 * @param {Estimate} estimate
 * @param {Profile} profile
 * @returns {Panel}
 */
function panelOf({ name, group, best, interval }, profile) {
  const points = pointsOf(profile);
  const [least, most] = [points[0][0], points[points.length - 1][0]];
  const ends = interval ? [interval[0] ?? least, interval[1] ?? most] : [];
  /** @type {Layer[]} */
  const layers = [
    { kind: "band", color: BLUE, spans: ends.map((end) => [end, ...DROPS_SHOWN]) },
    { kind: "rule", color: GREY, y: LEVEL, dash: "4 3" },
    { kind: "line", color: BLUE, points },
    { kind: "dots", color: INK, size: 6, points: [[best, 0]] },
  ];
  // Only the unknown's name is typeset: a label is the user's text.
  const label = name.replace(/[^.]+$/, "$$$&$$") + (group === undefined ? "" : ` (${group})`);
  return {
    x: { label, verbatim: true, log: least > 0 && most > WIDEST_LINEAR * least },
    y: { label: "drop", domain: DROPS_SHOWN },
    height: 130,
    layers,
  };
}
