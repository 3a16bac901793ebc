// The colours of a colour bar.

/** @import { Axis, Pair, Shade } from "./types.js" */
import { scaleOf } from "./axes.js";

const SHADES = 32;

/**
 * @param {Axis & {domain: Pair}} axis
 * @returns {Shade[]}
 */
export function sequential(axis) {
  const { invert } = scaleOf(axis, axis.domain, [0, SHADES]);
  return d3.range(SHADES).map((i) => ({
    from: invert(i),
    to: invert(i + 1),
    color: d3.interpolateViridis(i / (SHADES - 1)),
  }));
}

/**
 * Blue below 0 and red above. No shade straddles 0 and none is white, so the sign always shows.
 * @param {Pair} domain
 * @returns {Shade[]}
 */
export function diverging([low, high]) {
  const steps = SHADES / 2;
  /** @type {(from: number, to: number, first: number, last: number) => Shade[]} */
  const side = (from, to, first, last) =>
    d3.range(from < to ? steps : 0).map((i) => ({
      from: from + ((to - from) * i) / steps,
      to: from + ((to - from) * (i + 1)) / steps,
      color: d3.interpolateRdBu(first + ((last - first) * i) / (steps - 1)),
    }));
  return [...side(low, Math.min(high, 0), 1, 0.6), ...side(Math.max(low, 0), high, 0.4, 0)];
}
