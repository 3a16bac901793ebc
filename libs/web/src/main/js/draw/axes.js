/** @import { Axis, Frame, Pair, Scale } from "./types.js" */
import { calendarOf } from "./dates.js";
import { svg } from "./dom.js";
import { aligned, number, powerOfTen } from "./format.js";
import { INK } from "./palette.js";
import { formula, text, widthOf, wrap } from "./text.js";

const LABEL_SIZE = 13;
/** The distance between the lines of a label that needs several. */
export const LABEL_LINE = 15;

/** @typedef {{value: number, label: string}} Tick */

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
  const values = axis.ticks?.filter((value) => value >= domain[0] && value <= domain[1]) ?? [];
  const listed = values.map((value) => ({ value, label: number(value, 4) }));
  const x = scaleOf(axis, domain, [0, width]);
  const apart = d3.pairs(
    listed,
    (a, b) => x(b.value) - x(a.value) > (widthOf(a.label) + widthOf(b.label)) / 2 + 6,
  );
  if (apart.length > 0 && apart.every(Boolean)) return listed;
  const ticks = ticksOf(axis, domain, Math.max(3, width / 80));
  const widest = Math.max(0, ...ticks.map((tick) => widthOf(tick.label)));
  return widest < 40 ? ticks : ticksOf(axis, domain, Math.max(2, width / (widest * 1.5 + 24)));
}

/**
 * A horizontal axis as it is drawn, with dates if it has a start.
 * @param {Axis} axis
 * @param {Pair} domain
 * @param {number} width
 * @returns {{axis: Axis, ticks: Tick[]}}
 */
export function horizontal(axis, domain, width) {
  const calendar = calendarOf(axis, domain, Math.max(4, width / 80));
  if (!calendar) return { axis, ticks: ticksAcross(axis, domain, width) };
  const { label, ticks } = calendar;
  const x = scaleOf(axis, domain, [0, width]);
  const step = d3.min(d3.pairs(ticks, (a, b) => x(b.value) - x(a.value))) ?? width;
  const stride = Math.ceil(((d3.max(ticks, (tick) => widthOf(tick.label)) ?? 0) + 10) / step);
  return {
    axis: axis.verbatim ? axis : { ...axis, label },
    ticks: ticks.map((tick, i) => (i % stride === 0 ? tick : { ...tick, label: "" })),
  };
}

/**
 * An axis's label, in as many lines as it needs.
 * @param {Axis} axis
 * @param {number} length the room along the axis
 */
export function labelLines({ label }, length) {
  return wrap(label, length, LABEL_SIZE);
}

/**
 * @param {Frame} frame
 * @param {Tick[]} ticks
 * @param {Axis | null} axis null for bare ticks, on a panel that has another below it
 * @returns {{group: SVGElement, height: number}}
 */
export function bottomAxis({ x, left, right, bottom }, ticks, axis) {
  const marks = ticks.map((tick) => `M${x(tick.value).toFixed(1)} ${bottom}v${tick.label ? 4 : 2}`);
  const group = svg("g", { "text-anchor": "middle" }, strokes(marks));
  if (axis === null) return { group, height: 12 };
  for (const tick of ticks.filter((each) => each.label)) {
    const centre = Math.min(x(tick.value), right + 14 - widthOf(tick.label) / 2);
    group.append(text(tick.label, centre, bottom + 14));
  }
  const lines = labelLines(axis, right - left + 24);
  lines.forEach((line, i) => {
    const [across, down] = [(left + right) / 2, bottom + 31 + i * LABEL_LINE];
    group.append(formula(line, across, down, { "font-size": LABEL_SIZE }, axis.verbatim));
  });
  return { group, height: 28 + lines.length * LABEL_LINE };
}

/**
 * @param {Frame} frame
 * @param {Tick[]} ticks
 * @param {Axis} axis
 * @param {string[]} lines of its label
 */
export function leftAxis({ y, left, top, bottom }, ticks, { verbatim }, lines) {
  const marks = ticks.map((tick) => `M${left} ${y(tick.value).toFixed(1)}h${tick.label ? -4 : -2}`);
  const label = lines.map((line, i) => {
    const transform = `translate(${9 + i * LABEL_LINE} ${(top + bottom) / 2}) rotate(-90)`;
    const style = { "text-anchor": "middle", "font-size": LABEL_SIZE, transform };
    return formula(line, 0, 0, style, verbatim);
  });
  return svg(
    "g",
    { "text-anchor": "end" },
    strokes(marks),
    ...ticks.filter((tick) => tick.label).map((tick) => text(tick.label, left - 7, y(tick.value))),
    ...label,
  );
}

/** @param {string[]} marks */
function strokes(marks) {
  return svg("path", { d: marks.join(""), stroke: INK, fill: "none" });
}
