/** @import { Axis, Frame, Layer, Pair, Scale } from "./types.js" */
import { svg } from "./dom.js";
import { aligned, number, powerOfTen } from "./format.js";
import { INK } from "./palette.js";
import { formula, text, widthOf } from "./text.js";

const LABEL_SIZE = 14;

/** @typedef {{value: number, label: string}} Tick */

/**
 * The interval that holds the layers' data, with a margin.
 * @param {Axis} axis
 * @param {Layer[]} layers
 * @param {0 | 1} dimension 0 for x, 1 for y
 * @param {Pair} [within] only data whose x lies here
 * @returns {Pair}
 */
export function fit(axis, layers, dimension, within) {
  let [low, high] = [Infinity, -Infinity];
  /** @param {number | undefined} value */
  const take = (value) => {
    if (value === undefined || !Number.isFinite(value) || (axis.log && value <= 0)) return;
    low = Math.min(low, value);
    high = Math.max(high, value);
  };
  for (const layer of layers) {
    if (layer.kind === "rule") take(dimension ? layer.y : layer.x);
    if (layer.kind === "cells") {
      for (const cell of layer.cells) cell.slice(2 * dimension, 2 * dimension + 2).forEach(take);
    }
    if (layer.kind === "line" || layer.kind === "dots") {
      for (const point of layer.points) {
        if (!within || (point[0] >= within[0] && point[0] <= within[1])) take(point[dimension]);
      }
    }
  }
  if (low > high) return axis.log ? [0.1, 10] : [0, 1];
  // A species that has died out gets no negative half.
  if (!axis.log) return padded(low, low === 0 && high === 0 ? 1 : high);
  const [from, to] = padded(Math.log10(low), Math.log10(high));
  return [10 ** Math.max(from, -323), 10 ** Math.min(to, 308)];
}

/**
 * Data that differ only by the solver's error count as constant, lest noise fill the picture.
 * @param {number} low
 * @param {number} high
 * @returns {Pair}
 */
function padded(low, high) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-8 * size ? 0.04 * high - 0.04 * low : 0.1 * size || 1;
  return [low - margin, high + margin];
}

/**
 * @param {Axis} axis
 * @param {Pair} domain
 * @param {Pair} pixels
 * @returns {Scale}
 */
export function scaleOf(axis, domain, pixels) {
  return (axis.log ? d3.scaleLog() : d3.scaleLinear()).domain(domain).range(pixels);
}

/**
 * @param {Axis} axis
 * @param {Pair} domain
 * @param {number} wanted roughly how many
 * @returns {Tick[]} minor ones have no label
 */
export function ticksOf(axis, [from, to], wanted) {
  const decades = Math.log10(to) - Math.log10(from);
  if (!axis.log || decades < 0.7) {
    const values = d3.ticks(from, to, wanted).filter((v) => !axis.whole || Number.isInteger(v));
    return aligned(values).map((label, i) => ({ value: values[i], label }));
  }
  const stride = Math.max(1, d3.tickStep(0, decades, wanted));
  const plain = from >= 5e-4 && to <= 2e4;
  return d3
    .range(Math.floor(Math.log10(from) / stride) * stride, Math.log10(to) + 1e-9, stride)
    .flatMap((exponent) =>
      d3.range(1, decades > 8 ? 2 : 10).map((digit) => {
        const value = Number(`${digit}e${exponent}`);
        if (digit === 1) return { value, label: plain ? number(value) : powerOfTen(exponent) };
        const named = decades < wanted / 2.5 && (digit === 2 || digit === 5);
        return { value, label: named ? number(value) : "" };
      }),
    )
    .filter(({ value }) => value >= from && value <= to);
}

/**
 * Ticks whose labels fit side by side.
 * @param {Axis} axis
 * @param {Pair} domain
 * @param {number} width
 */
export function ticksAcross(axis, domain, width) {
  const ticks = ticksOf(axis, domain, Math.max(3, width / 80));
  const widest = Math.max(0, ...ticks.map((tick) => widthOf(tick.label)));
  return widest < 40 ? ticks : ticksOf(axis, domain, Math.max(2, width / (widest * 1.5 + 24)));
}

/**
 * @param {Frame} frame
 * @param {Tick[]} ticks
 * @param {string | null} label null for bare ticks, on a panel that has another below it
 */
export function bottomAxis({ x, left, right, bottom }, ticks, label) {
  const marks = ticks.map((tick) => `M${x(tick.value).toFixed(1)} ${bottom}v${tick.label ? 4 : 2}`);
  const group = svg("g", { "text-anchor": "middle" }, strokes(marks));
  if (label === null) return group;
  for (const tick of ticks.filter((each) => each.label)) {
    const centre = Math.min(x(tick.value), right + 14 - widthOf(tick.label) / 2);
    group.append(text(tick.label, centre, bottom + 14));
  }
  group.append(formula(label, (left + right) / 2, bottom + 32, { "font-size": LABEL_SIZE }));
  return group;
}

/**
 * @param {Frame} frame
 * @param {Tick[]} ticks
 * @param {string} label
 */
export function leftAxis({ y, left, top, bottom }, ticks, label) {
  const marks = ticks.map((tick) => `M${left} ${y(tick.value).toFixed(1)}h${tick.label ? -4 : -2}`);
  const size = Math.max(8, Math.min(LABEL_SIZE, (12 * (bottom - top + 16)) / widthOf(label)));
  return svg(
    "g",
    { "text-anchor": "end" },
    strokes(marks),
    ...ticks.filter((tick) => tick.label).map((tick) => text(tick.label, left - 7, y(tick.value))),
    formula(label, 0, 0, {
      "text-anchor": "middle",
      "font-size": size.toFixed(1),
      transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)`,
    }),
  );
}

/** @param {string[]} marks */
function strokes(marks) {
  return svg("path", { d: marks.join(""), stroke: INK, fill: "none" });
}
