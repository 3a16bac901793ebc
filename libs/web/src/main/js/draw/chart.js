/** @import { Chart, Drawing, Frame, Layer, Pair, Panel, Picture, Region } from "./types.js" */
import {
  bottomAxis,
  horizontal,
  LABEL_LINE,
  labelLines,
  leftAxis,
  scaleOf,
  ticksOf,
} from "./axes.js";
import { svg } from "./dom.js";
import { domainOf } from "./domain.js";
import { drawLayer, uniqueId } from "./layers.js";
import { colorBar, legend } from "./legend.js";
import { INK } from "./palette.js";
import { FONT, FONT_SIZE, text, widthOf, wrap, xmlSafe } from "./text.js";

const WIDEST_PLANE = 680;
const WIDEST_SQUARE = 440;
/** A narrower chart has lower panels, down to a share of their height. */
const FULL_HEIGHT_WIDTH = 560;
const LEAST_SHARE = 0.55;
const NARROWEST_TILE = 220;
const CUT = "The logarithmic axis leaves out values that are far smaller still.";

/**
 * The width that a chart takes if none is stated.
 * @param {Chart} chart
 * @param {number} room
 */
export function usualWidth({ square, plane }, room) {
  return Math.min(room, square ? WIDEST_SQUARE : plane ? WIDEST_PLANE : room);
}

/**
 * The chart with its panels no higher than suits a width. Strips keep their height.
 * @param {Chart} chart
 * @param {number} width
 * @returns {Chart}
 */
export function proportioned(chart, width) {
  const share = Math.max(LEAST_SHARE, Math.min(1, width / FULL_HEIGHT_WIDTH));
  /** @param {number} height */
  const lowered = (height) =>
    chart.plane ? Math.min(height, 0.95 * (width - 70)) : share * height;
  const panels = chart.panels.map((panel) =>
    panel.y ? { ...panel, height: Math.round(Math.max(70, lowered(panel.height))) } : panel,
  );
  return { ...chart, panels };
}

/**
 * Draws a chart as SVG that needs no style sheet, so what is exported is what was seen.
 * @param {Chart} chart
 * @param {string} title
 * @param {number} width
 * @param {{view?: Region | null, margin?: number}} [options] the part to magnify, and the least
 *   margin on the left
 * @returns {Drawing}
 */
export function drawChart(chart, title, width, { view, margin = 14 } = {}) {
  if (isTiled(chart)) return drawTiles(chart, title, width);
  const { across, verticals } = axesOf(chart, view);
  const left = Math.ceil(Math.max(margin, ...verticals.map((axis) => axis.margin))) + 0.5;
  const right = Math.max(left + 20, width - 15.5);
  const x = scaleOf(chart.x, across.domain, [left, right]);
  const { axis: shown, ticks } = horizontal(chart.x, across.domain, right - left);

  const contents = svg("g");
  const explained = new Set();
  let cursor = 6;
  const frames = chart.panels.map((panel, i) => {
    const entries = newLegendEntries(panel.layers, explained);
    const key = legend(panel.heading, entries, { left, right, top: cursor });
    const top = Math.round(cursor + key.height) + 0.5;
    const bottom = top + (chart.square ? right - left : panel.height);
    const y = scaleOf(panel.y ?? { label: "" }, verticals[i].domain, [bottom, top]);
    const frame = { left, right, top, bottom, x, y };
    const last = i === chart.panels.length - 1;
    contents.append(key.group, framed(panel, frame, !chart.bare));
    if (panel.y) contents.append(leftAxis(frame, verticals[i].ticks, panel.y, verticals[i].lines));
    cursor = bottom + 6;
    if (!chart.bare && (panel.y || last)) {
      const axis = bottomAxis(frame, ticks, last ? shown : null);
      contents.append(axis.group);
      cursor = bottom + axis.height;
    }
    return frame;
  });
  if (chart.colorBar) {
    const bar = colorBar(chart.colorBar, { left, right, top: cursor });
    contents.append(bar.group);
    cursor += bar.height;
  }
  const cut = [across, ...verticals].some((axis) => axis.cut);
  const notes = chart.notes === null ? [] : [...(cut ? [CUT] : []), ...(chart.notes ?? [])];
  return { ...picture(title, width, annotate(contents, notes, cursor, width), contents), frames };
}

/**
 * Whether its panels have horizontal axes of their own. Such a chart has no frames for a cursor.
 * @param {Chart} chart
 */
export function isTiled({ panels }) {
  return panels.some(({ x }) => x);
}

/**
 * @param {Chart} chart
 * @param {string} title
 * @param {number} width
 * @returns {Drawing}
 */
function drawTiles({ x, panels, notes }, title, width) {
  const rows = Math.ceil(panels.length / Math.max(1, Math.floor(width / NARROWEST_TILE)));
  const abreast = Math.ceil(panels.length / rows);
  const each = Math.floor(width / abreast);
  const contents = svg("g");
  let [top, bottom] = [0, 0];
  panels.forEach((panel, i) => {
    if (i % abreast === 0) top = bottom;
    const tile = drawChart({ x: panel.x ?? x, panels: [{ ...panel, x: undefined }] }, title, each);
    const transform = `translate(${(i % abreast) * each} ${top})`;
    contents.append(svg("g", { transform }, tile.svg.lastElementChild ?? ""));
    bottom = Math.max(bottom, top + tile.height);
  });
  const height = annotate(contents, notes ?? [], bottom, width);
  return { ...picture(title, width, height, contents), frames: [] };
}

/**
 * Writes notes under a chart, and returns the height of the whole.
 * @param {SVGElement} contents
 * @param {string[]} notes
 * @param {number} top
 * @param {number} width
 */
function annotate(contents, notes, top, width) {
  const lines = notes.flatMap((note) => wrap(note, width - 16));
  contents.append(...lines.map((line, i) => text(line, 8, top + 8 + 15 * i, { fill: "#555" })));
  return Math.ceil(top + 15 * lines.length) + 2;
}

/**
 * The room that a chart's vertical axes take on its left.
 * @param {Chart} chart
 */
export function marginOf(chart) {
  return Math.max(14, ...axesOf(chart, null).verticals.map(({ margin }) => margin));
}

/**
 * @param {Chart} chart
 * @param {Region | null | undefined} view
 */
function axesOf({ x, panels }, view) {
  const layers = panels.flatMap((panel) => panel.layers);
  const across = view ? { domain: view.x, cut: false } : domainOf(x, layers, 0);
  const narrowed = view || x.from !== undefined || x.to !== undefined;
  const within = narrowed ? across.domain : undefined;
  return { across, verticals: panels.map((panel) => vertical(panel, view?.y, within)) };
}

/**
 * @param {string} title
 * @param {number} width
 * @param {number} height
 * @param {SVGElement} contents
 * @returns {Picture}
 */
export function picture(title, width, height, contents) {
  const font = { "font-family": FONT, "font-size": FONT_SIZE, fill: INK };
  const root = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", ...font },
    svg("title", {}, xmlSafe(title)),
    svg("rect", { width, height, fill: "#fff" }),
    contents,
  );
  return { svg: root, width, height };
}

/**
 * A panel's vertical axis, and the margin that it needs.
 * @param {Panel} panel
 * @param {Pair | undefined} magnified
 * @param {Pair | undefined} within the part of the horizontal axis that is seen
 */
function vertical({ y, layers, height }, magnified, within) {
  const { domain, cut } =
    y && !magnified
      ? domainOf(y, layers, 1, within)
      : { domain: magnified ?? /** @type {Pair} */ ([0, 1]), cut: false };
  const ticks = y ? ticksOf(y, domain, Math.max(3.5, Math.sqrt(height) / 3)) : [];
  const lines = y ? labelLines(y, height + 12) : [];
  const widest = Math.max(0, ...ticks.map((tick) => widthOf(tick.label)));
  return { domain, cut, ticks, lines, margin: y ? widest + 15 + lines.length * LABEL_LINE : 0 };
}

/**
 * The labelled layers that no legend further up has explained.
 * @param {Layer[]} layers
 * @param {Set<string>} explained
 */
function newLegendEntries(layers, explained) {
  return layers.filter(({ label, color }) => {
    const fresh = label !== undefined && !explained.has(color + label);
    explained.add(color + label);
    return fresh;
  });
}

/**
 * @param {Panel} panel
 * @param {Frame} frame
 * @param {boolean} outlined
 */
function framed(panel, frame, outlined) {
  const id = uniqueId();
  const { left, right, top, bottom } = frame;
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const drawn = panel.layers.map((layer) => drawLayer(layer, frame));
  return svg(
    "g",
    {},
    svg("clipPath", { id }, svg("rect", box)),
    svg("g", { "clip-path": `url(#${id})` }, ...drawn),
    svg("rect", { ...box, fill: "none", stroke: outlined ? INK : "none", class: "frame" }),
  );
}
