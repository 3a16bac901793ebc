// Writes the rows of a table into a scenario's text.

/** @import { Key, Place } from "./table-places.js" */
import { placesOf } from "./table-places.js";

/** A line that begins as YAML does, with a key, an item or a comment. */
const YAML_LINE = /^\s*(?:- |#|[^,;\t]*:(?:\s|$))/;

/**
 * @typedef {object} Filling
 * @property {Place} place
 * @property {string} rows CSV text
 * @property {string} file where they came from
 * @property {string} [sheet]
 */

/**
 * The places that a file goes to without a question: those that name it, or else the one at the
 * cursor or the only one. Rows that stand in the text are never replaced unasked.
 * @param {Place[]} places
 * @param {string} file
 * @param {number} cursor
 * @returns {{likely: Place[], certain: boolean}}
 */
export function placesFor(places, file, cursor) {
  const naming = places.filter((place) => place.file?.toLowerCase() === file.toLowerCase());
  const near = places.filter(
    ({ key }) => places.length === 1 || (cursor >= key.at - key.column && cursor <= key.to),
  );
  const waiting = naming.filter(({ filled }) => !filled);
  const likely = [waiting, naming, near].find((some) => some.length > 0) ?? [];
  return { likely, certain: likely.length > 0 && likely.every(({ filled }) => !filled) };
}

/**
 * Rows have no sheet, so that key gives way to a comment which says where they came from.
 * @param {string} text
 * @param {Filling[]} fillings
 */
export function withTables(text, fillings) {
  const edits = fillings.flatMap(({ place: { key, sheetKey, comment }, rows, file, sheet }) => {
    const origin = `# ${file}${sheet ? `, sheet ${sheet}` : ""} ${comment}`.replace(/\s+/g, " ");
    const value = key.flow ? JSON.stringify(rows) : `| ${origin.trim()}\n${indented(rows, key)}`;
    const put = { from: key.from, to: key.to, text: ` ${value}` };
    return sheetKey ? [put, removal(text, sheetKey)] : [put];
  });
  return edits
    .sort((a, b) => b.from - a.from)
    .reduce((all, edit) => all.slice(0, edit.from) + edit.text + all.slice(edit.to), text);
}

/**
 * @param {string} text
 * @param {Key} key one of several in its map
 */
function removal(text, { flow, at, to, column, comment }) {
  if (flow) {
    const comma = text.slice(to).match(/^\s*,\s*/)?.[0];
    const from = comma ? at : text.lastIndexOf(",", at);
    return { from, to: to + (comma?.length ?? 0), text: "" };
  }
  const lead = text.slice(at - column, at);
  // The dash of a list's item stays, and the keys that follow still belong to it.
  if (lead.includes("-") || comment) return { from: at, to, text: comment };
  return { from: at - column - 1, to, text: "" };
}

/**
 * @param {string} rows
 * @param {Key} key
 */
function indented(rows, { column }) {
  // YAML takes the depth of all rows from the first, so that must not begin with spaces.
  const lines = rows.replace(/\n+$/, "").replace(/^[ \n]+/, (blank) => blank.replaceAll(" ", ""));
  return lines.replace(/^(?=.)/gm, " ".repeat(column + 2));
}

/**
 * Indents rows that are pasted after `table: |`, or among the rows under it.
 * @param {string} before the text up to the place of pasting
 * @param {string} pasted
 * @param {string} after the rest of that line
 * @returns {{erase: number, text: string} | null} what to insert instead, and over how many of the
 *   characters before it. Null if these are no rows, or no table stands there
 */
export function pastedRows(before, pasted, after) {
  const rows = pasted.replace(/^ +/gm, "").replace(/^\n+|\n+$/g, "");
  const key = placesOf(before).at(-1)?.key;
  if (!key || key.flow || !rows.includes("\n") || before.slice(key.to).trim()) return null;
  const bare = key.value === "" && !key.long && !key.comment;
  const first = rows.split("\n").find((row) => !row.startsWith("#")) ?? "#";
  if (YAML_LINE.test(first) || !(key.value.startsWith("|") || (bare && /[,;\t]/.test(first)))) {
    return null;
  }
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const end = after.trim() ? `\n${line.trim() ? "" : line}` : "";
  if (bare) return { erase: before.length - key.from, text: ` |\n${indented(rows, key)}${end}` };
  // The rows take the depth of those that are there.
  const depth = key.long ? before.slice(key.from).match(/\n( +)\S/)?.[1].length : undefined;
  const text = indented(rows, { ...key, column: depth ? depth - 2 : key.column }) + end;
  return line.trim() ? { erase: 0, text: `\n${text}` } : { erase: line.length, text };
}
