/** @import { Arrows, Cells, Dots, Frame, Labels, Layer, Pair, Rule, Scale } from "./types.js" */
import { band } from "./band.js";
import { short, svg } from "./dom.js";
import { field } from "./field.js";
import { line } from "./line.js";
import { GREY, INK } from "./palette.js";
import { formula, text, widthOf } from "./text.js";

/** Browsers fill many short paths far faster than one long one. */
const MARKS_PER_PATH = 250;
const BOX_HEIGHT = 24;
const TEXTURES = {
  hatched: { d: "M-1 6L6-1", stroke: INK },
  dotted: { d: "M2 2.5h1", stroke: "#fff" },
  upright: { d: "M2.5 0v5", stroke: "#a89d1c" },
  level: { d: "M0 2.5h5", stroke: "#f0b080" },
};

/**
 * @param {Layer} layer
 * @param {Frame} frame
 * @returns {SVGElement}
 */
export function drawLayer(layer, frame) {
  switch (layer.kind) {
    case "line":
      return line(layer, frame);
    case "dots":
      return dots(layer, frame);
    case "band":
      return band(layer, frame);
    case "cells":
      return cells(layer, frame);
    case "rule":
      return rule(layer, frame);
    case "labels":
      return labels(layer, frame);
    case "arrows":
      return arrows(layer, frame);
    case "field":
      return field(layer, frame);
  }
}

/** @param {string[]} marks */
function paths(marks) {
  return d3
    .range(0, marks.length, MARKS_PER_PATH)
    .map((first) => svg("path", { d: marks.slice(first, first + MARKS_PER_PATH).join("") }));
}

/**
 * A marker's outline, relative to its centre.
 * @param {Dots} layer
 */
function marker({ shape = "circle", size }) {
  const [r, d] = [size / 2, size];
  if (size < 2.5) return `m${-r} ${-r}h${d}v${d}h${-d}z`;
  const [far, near] = [short(r * 1.3), short(r * 0.4)];
  return {
    circle: `m${-r} 0a${r} ${r} 0 0 0 ${d} 0a${r} ${r} 0 0 0 ${-d} 0z`,
    square: `m${-r} ${-r}h${d}v${d}h${-d}z`,
    triangle: `m0 ${-far}l${far} ${short(far + r)}h${-2 * far}z`,
    diamond: `m0 ${-far}l${far} ${far}l${-far} ${far}l${-far} ${-far}z`,
    cross: `m${-r} ${-r}l${d} ${d}m0 ${-d}l${-d} ${d}`,
    star: `m0 ${-d}l${near} ${d - near} ${d - near} ${near} ${near - d} ${near} ${-near} ${d - near} ${-near} ${near - d} ${near - d} ${-near} ${d - near} ${-near}z`,
  }[shape];
}

/**
 * @param {Dots} layer
 * @param {Frame} frame
 */
function dots(layer, { x, y, left, right, top, bottom }) {
  const outline = marker(layer);
  const taken = new Set();
  const marks = [];
  for (const point of layer.points) {
    const below = layer.grounded && point[1] <= 0 && !Number.isFinite(y(point[1]));
    const [px, py] = [x(point[0]), below ? bottom - layer.size / 2 : y(point[1])];
    if (!(px > left - 4 && px < right + 4 && py > top - 4 && py < bottom + 4)) continue;
    // Dots within a quarter of a pixel of each other are one dot, on screen and in print.
    const place = Math.round(px * 4) * 32768 + Math.round(py * 4);
    if (!taken.has(place)) marks.push(`M${short(px)} ${short(py)}${outline}`);
    taken.add(place);
  }
  const stroked = layer.open || layer.shape === "cross";
  const paint = stroked
    ? { fill: "none", stroke: layer.color, "stroke-width": Math.min(1.4, layer.size / 3) }
    : { fill: layer.color, ...(layer.edged && { stroke: INK, "stroke-width": layer.size / 16 }) };
  return svg("g", paint, ...paths(marks));
}

/**
 * @param {Cells} layer
 * @param {Frame} frame
 */
function cells(layer, { x, y }) {
  /** @type {(pixels: number, a: number, b: number) => Pair} */
  const atLeast = (pixels, a, b) =>
    Math.abs(b - a) < pixels
      ? [short((a + b - pixels) / 2), short((a + b + pixels) / 2)]
      : [short(a), short(b)];
  /** @type {(scale: Scale, value: number) => number} on a logarithmic axis, 0 is far below */
  const placed = (scale, value) =>
    Number.isFinite(scale(value)) ? scale(value) : scale(Number.MIN_VALUE);
  const marks = layer.cells.map((cell) => {
    const [x0, x1] = atLeast(layer.leastWidth ?? 1, placed(x, cell[0]), placed(x, cell[1]));
    const [y0, y1] = atLeast(layer.leastHeight ?? 1, placed(y, cell[3]), placed(y, cell[2]));
    return `M${x0} ${y0}H${x1}V${y1}H${x0}z`;
  });
  const edge = layer.edged && { stroke: GREY, "stroke-width": 0.7 };
  const paint = { fill: layer.color, "shape-rendering": "crispEdges", ...edge };
  const group = svg("g", paint, ...paths(marks));
  if (layer.texture) {
    const id = uniqueId();
    const tile = { id, width: 5, height: 5, patternUnits: "userSpaceOnUse" };
    const stroke = svg("path", { ...TEXTURES[layer.texture], "shape-rendering": "auto" });
    group.append(svg("pattern", tile, stroke), svg("g", { fill: `url(#${id})` }, ...paths(marks)));
  }
  return group;
}

let ids = 0;

/** An id that no other element of any picture has. */
export function uniqueId() {
  return `drawn${ids++}`;
}

/**
 * @param {Rule} layer
 * @param {Frame} frame
 */
function rule(layer, { x, y, left, right, top, bottom }) {
  const at = layer.x === undefined ? y(layer.y ?? Number.NaN) : x(layer.x);
  const d =
    layer.x === undefined ? `M${left} ${short(at)}H${right}` : `M${short(at)} ${top}V${bottom}`;
  const stroke = { stroke: layer.color, "stroke-dasharray": layer.dash };
  return svg("path", { d: Number.isFinite(at) ? d : "", ...stroke });
}

/**
 * @param {Labels} layer
 * @param {Frame} frame
 */
function labels(layer, { x, y, left, right, top }) {
  const group = svg("g", { "text-anchor": "middle", fill: layer.color });
  /** @type {[number, number, number][]} */
  const placed = [];
  for (const { at, text: content, side } of layer.labels) {
    const half = widthOf(content) / 2 + (layer.boxed ? 8 : 3);
    const centre = x(at[0]) + (side ?? 0) * (half + 8);
    const px = Math.max(left + half + 1, Math.min(right - half - 1, centre));
    const py = y(at[1]);
    if (!Number.isFinite(py) || !(x(at[0]) >= left && x(at[0]) <= right)) continue;
    if (layer.boxed) {
      const box = { x: px - half, y: py - BOX_HEIGHT / 2, width: 2 * half, height: BOX_HEIGHT };
      group.append(svg("rect", { ...box, rx: 5, fill: "#fff", stroke: layer.color }));
      group.append(formula(content, px, py));
      continue;
    }
    const free = [...(side ? [py] : []), py - 16, py + 15, py - 28, py + 29].find(
      (row) =>
        row > top + 6 &&
        !placed.some(([ox, oy, oh]) => Math.abs(ox - px) < oh + half && Math.abs(oy - row) < 13),
    );
    if (free === undefined) continue;
    placed.push([px, free, half]);
    group.append(text(content, px, free, { stroke: "#fff", "stroke-width": 3 }));
    group.append(text(content, px, free));
  }
  return group;
}

/**
 * @param {Arrows} layer
 * @param {Frame} frame
 */
function arrows(layer, { x, y }) {
  const group = svg("g", { stroke: layer.color, "stroke-width": 1.3 });
  for (const [from, to] of layer.arrows) {
    const [x0, y0, x1, y1] = [x(from[0]), y(from[1]), x(to[0]), y(to[1])];
    const level = Math.abs(y1 - y0) < 1;
    // Arrows leave and enter by a box's top or bottom, and bow so as to pass the boxes between.
    const edge = BOX_HEIGHT / 2 + 2;
    const leave = level ? Math.sign(x0 - x1) : Math.sign(y1 - y0);
    const aside = Math.sign(x1 - x0) * 10;
    const [sx, sy] = [x0 + aside, y0 + leave * edge];
    const [ex, ey] = [x1 - aside, y1 + (level ? leave : -leave) * edge];
    const bow = level ? 0 : (ey - sy) * (Math.abs(ey - sy) > 90 ? 0.45 : 0.1);
    const [cx, cy] = [(sx + ex) / 2 + bow, (sy + ey) / 2 + (level ? leave * 34 : 0)];
    const turn = (Math.atan2(ey - cy, ex - cx) * 180) / Math.PI;
    const transform = `translate(${short(ex)} ${short(ey)}) rotate(${short(turn)})`;
    group.append(
      svg("path", { d: `M${sx} ${sy}Q${cx} ${cy} ${ex} ${ey}`, fill: "none" }),
      svg("path", { d: "M0 0l-8 3v-6z", fill: layer.color, transform }),
    );
  }
  return group;
}
