/** @import { Cell, Table } from "../draw/types.js" */
import { html } from "../draw/dom.js";
import { number } from "../draw/format.js";

/**
 * @param {string} title
 * @param {Table} table
 */
export function drawTable(title, { columns, rows }) {
  const head = html("tr", {}, ...columns.map((name) => html("th", { scope: "col" }, name)));
  const body = rows.map((row) => html("tr", {}, ...row.map((cell) => html("td", {}, words(cell)))));
  return html(
    "div",
    { class: "table", role: "region", tabindex: 0, "aria-label": title },
    html(
      "table",
      {},
      html("caption", {}, title),
      html("thead", {}, head),
      html("tbody", {}, ...body),
    ),
  );
}

/** @param {Cell} cell */
function words(cell) {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  if (typeof cell === "string") return cell;
  return number(cell, Number.isSafeInteger(cell) ? 16 : 7);
}

/**
 * Those that have rows.
 * @param {Record<string, Table>} tables by their titles
 */
export function drawTables(tables) {
  return Object.entries(tables)
    .filter(([, table]) => table.rows.length > 0)
    .map(([title, table]) => drawTable(title, table));
}
