// What one counted column of one group adds to a frame.

/** @import { Dots, Layer, Pair, Shape } from "../../draw/types.js" */
/** @import { Counted, FitGroup } from "../types.js" */
import { BLUE, GREY, INK } from "../../draw/palette.js";
import { overTime, spansOf } from "../point/time.js";

/** A band does not stretch its axis beyond this many times the counts and the curve. */
const TALLEST_BAND = 3;
const MARK_SIZE = 5;
/** The marks of more equal counts than this grow no further. */
const MOST_EQUAL = 6;

/**
 * @typedef {{column: string, label: string, counted: Counted, group: Partial<FitGroup>}} Series
 *
 * @typedef {object} Look
 * @property {boolean} log
 * @property {{color: string, dash?: string, shape: Shape}} [style] if it shares its frame
 */

/**
 * The band, the fitted curve and the counts.
 * @param {Series} series
 * @param {Look} look
 * @returns {Layer[]}
 */
export function matched({ column, label, counted, group: { curve, band } }, { log, style }) {
  const fitted = curve ? overTime(curve.t, curve.values[column]) : [];
  const top = d3.max([...counted.count, ...fitted.map(([, value]) => value)]) ?? 0;
  const color = style?.color ?? BLUE;
  const spans = band ? spansOf(band.t, band.low[column], band.high[column]) : [];
  const backdrop = spans.some(([, , high]) => high > TALLEST_BAND * Math.abs(top));
  const shaded = spans.length > 0 && !style ? "95% band" : undefined;
  const own = style ? { label, verbatim: true, dash: style.dash } : { label: "fitted" };
  const places = distinct(counted);
  const zeros = places.filter(({ at }) => log && at[1] === 0);
  return [
    { kind: "band", color, label: shaded, spans, backdrop },
    { kind: "line", color, points: fitted, ...own },
    ...countMarks(
      places.filter((place) => !zeros.includes(place)),
      dots(style, style ? undefined : "counted"),
    ),
    ...countMarks(zeros, { ...dots(style), shape: "cross", grounded: true }),
  ];
}

/**
 * A layer for each size of mark, the smallest first, which the legend shows.
 * @param {{at: Pair, times: number}[]} places
 * @param {Omit<Dots, "points">} look
 * @returns {Dots[]}
 */
function countMarks(places, look) {
  const sizes = d3.groups(
    places,
    ({ times }) => MARK_SIZE * Math.sqrt(Math.min(times, MOST_EQUAL)),
  );
  return d3
    .sort(sizes, ([size]) => size)
    .map(([size, some]) => ({ ...look, size, points: some.map(({ at }) => at) }));
}

/**
 * What the reader must know of the marks that `matched` has made.
 * @param {Series[]} shown
 * @param {boolean} log
 */
export function remarks(shown, log) {
  /** @type {[string, (series: Series) => unknown][]} */
  const all = [
    [
      "The band is the 95% interval of the curve at each time, not of the counts.",
      (s) => s.group.band,
    ],
    [
      "A larger mark stands for several equal counts.",
      (s) => distinct(s.counted).length < s.counted.t.length,
    ],
    ["Crosses on the lower edge are counts of 0.", (s) => log && s.counted.count.includes(0)],
  ];
  return all.filter(([, applies]) => shown.some(applies)).map(([note]) => note);
}

/**
 * @param {Series} series
 * @param {Look} look
 * @param {number[]} levels to draw lines at
 * @returns {Layer[]}
 */
export function residuals({ label, counted }, { style }, levels) {
  /** @type {Layer[]} */
  const rules = levels.map((y) => ({ kind: "rule", color: GREY, y, dash: y ? "4 3" : undefined }));
  const points = overTime(counted.t, counted.residual);
  return [...rules, { ...dots(style, style && label), verbatim: true, points }];
}

/** @type {(style: Look["style"], label?: string) => Omit<Dots, "points">} */
const dots = (style, label) => ({
  kind: "dots",
  color: style?.color ?? INK,
  shape: style?.shape,
  size: MARK_SIZE,
  open: true,
  label,
});

/**
 * Each place of a count, and how many counts lie there.
 * @param {Counted} counted
 */
function distinct({ t, count }) {
  return d3
    .groups(overTime(t, count), String)
    .map(([, same]) => ({ at: same[0], times: same.length }));
}
