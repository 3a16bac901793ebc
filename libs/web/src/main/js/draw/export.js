/** @import { Cell, Chart, Drawing, Table } from "./types.js" */
import { html } from "./dom.js";

/** Pixels per CSS pixel: a figure 17 cm wide gets about 450 dots per inch. */
const PNG_SCALE = 4;

/** @param {Drawing} drawing */
export function asSvg(drawing) {
  const markup = new XMLSerializer().serializeToString(drawing.svg);
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';
  return new Blob([declaration, markup], { type: "image/svg+xml" });
}

/**
 * @param {Drawing} drawing
 * @returns {Promise<Blob>}
 */
export async function asPng(drawing) {
  const address = URL.createObjectURL(asSvg(drawing));
  const image = html("img", { src: address });
  await image.decode();
  const size = { width: drawing.width * PNG_SCALE, height: drawing.height * PNG_SCALE };
  const canvas = html("canvas", size);
  canvas.getContext("2d")?.drawImage(image, 0, 0, size.width, size.height);
  URL.revokeObjectURL(address);
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The picture is too large."))));
  });
}

/** @param {Table} table */
export function csv({ columns, rows }) {
  return [columns, ...rows].map((row) => `${row.map(field).join(",")}\n`).join("");
}

/** @param {Cell} cell */
function field(cell) {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  // A spreadsheet takes text that starts like a formula for one, unless an apostrophe leads.
  const text = String(cell ?? "").replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Chart} chart */
export function asCsv(chart) {
  return new Blob([csv(chart.table?.() ?? plotted(chart))], { type: "text/csv" });
}

/**
 * @param {Chart} chart
 * @returns {Table}
 */
function plotted(chart) {
  const rows = chart.panels.flatMap((panel) =>
    panel.layers.flatMap((layer) =>
      (layer.kind === "line" || layer.kind === "dots" ? layer.points : [])
        .filter(([x, y]) => Number.isFinite(x + y))
        .map(([x, y]) => [layer.label, x, panel.y?.label, y]),
    ),
  );
  return { columns: ["series", chart.x.label, "quantity", "value"], rows };
}

/**
 * Hands a file to the browser to save.
 * @param {Blob} content
 * @param {string} title any text; its letters and digits make the file's name
 * @param {string} extension
 */
export function save(content, title, extension) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["strobe"];
  const address = URL.createObjectURL(content);
  html("a", { href: address, download: `${words.join("-").slice(-90)}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
