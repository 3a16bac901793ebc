/** @import { Chart, Frame, Layer } from "./types.js" */
import { bottomAxis, scaleOf, ticksAcross } from "./axes.js";
import { svg } from "./dom.js";
import { drawLayer } from "./layers.js";
import { badge } from "./line.js";
import { GREY } from "./palette.js";
import { BOLD_WIDTH, formula, text, widthOf, wrap } from "./text.js";

const ROW = 17;

/**
 * A heading and the labelled layers, flowing from left to right.
 * @param {string | undefined} heading
 * @param {Layer[]} layers
 * @param {{left: number, right: number, top: number}} room
 */
export function legend(heading, layers, { left, right, top }) {
  const group = svg("g");
  let [x, y] = [left, top + ROW / 2];
  if (heading) {
    const lines = wrap(heading, (right + 14 - left) / BOLD_WIDTH);
    group.append(...lines.map((line, i) => text(line, x, y + i * ROW, { "font-weight": "bold" })));
    y += (lines.length - 1) * ROW;
    x += widthOf(lines[lines.length - 1]) * BOLD_WIDTH + 12;
  }
  for (const layer of layers) {
    const label = layer.label ?? "";
    const key = layer.kind === "cells" || layer.kind === "dots" || "badge" in layer ? 12 : 26;
    const width = key + 5 + widthOf(label);
    if (x > left && x + width > right + 14) [x, y] = [left, y + ROW];
    group.append(sample(layer, x, y, key));
    for (const [i, line] of wrap(label, right + 14 - (x + key + 5)).entries()) {
      if (i > 0) y += ROW;
      group.append(formula(line, x + key + 5, y, {}, layer.verbatim));
    }
    x += width + 13;
  }
  return { group, height: x === left ? 0 : y + ROW / 2 + 2 - top };
}

/**
 * The layer in small, drawn by the code that draws it in full.
 * @param {Layer} layer
 * @param {number} left
 * @param {number} middle
 * @param {number} width
 */
function sample(layer, left, middle, width) {
  const [right, top, bottom] = [left + width, middle - 5, middle + 5];
  const [x, y] = [d3.scaleLinear([left, right]), d3.scaleLinear([bottom, top])];
  const frame = { left, right, top, bottom, x, y };
  if (layer.kind === "cells") {
    const edge = svg("rect", { x: left, y: top, width, height: 10, fill: "none", stroke: GREY });
    return svg("g", {}, drawLayer({ ...layer, cells: [[0, 1, 0, 1]] }, frame), edge);
  }
  if (layer.kind === "band") {
    return drawLayer({ ...layer, spans: [0, 1].map((at) => [at, 0, 1]) }, frame);
  }
  if (layer.kind === "dots") {
    const size = Math.max(5, Math.min(8, layer.size));
    return drawLayer({ ...layer, size, points: [[0.5, 0.5]] }, frame);
  }
  if (layer.kind === "line" && layer.badge) return badge(layer.badge, left + width / 2, middle);
  const { color } = layer;
  const dash = "dash" in layer ? layer.dash : undefined;
  return drawLayer(
    {
      kind: "line",
      color,
      dash,
      width: Math.max(1, ("width" in layer && layer.width) || 1.5),
      points: [
        [0, 0.5],
        [1, 0.5],
      ],
    },
    frame,
  );
}

/**
 * @param {NonNullable<Chart["colorBar"]>} bar
 * @param {{left: number, right: number, top: number}} room
 */
export function colorBar({ axis, shades }, { left, right, top }) {
  const bottom = top + 12;
  const x = scaleOf(axis, axis.domain, [left, right]);
  /** @type {Frame} */
  const frame = { left, right, top, bottom, x, y: x };
  const scale = bottomAxis(frame, ticksAcross(axis, axis.domain, right - left), axis);
  const group = svg(
    "g",
    {},
    ...shades.map(({ from, to, color: fill }) =>
      svg("rect", { x: x(from), y: top, width: x(to) - x(from) + 0.5, height: 12, fill }),
    ),
    scale.group,
  );
  return { group, height: 13 + scale.height };
}
