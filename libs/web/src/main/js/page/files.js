// Files that are chosen or dropped: a scenario takes the editor's place, and a table goes into it.

/** @import { Editor } from "./editor.js" */
/** @import { Place } from "./table-places.js" */
import { byId, html } from "../draw/dom.js";
import { explanation, json, RequestError } from "./api.js";
import { decode } from "./scenario-text.js";
import { placesOf } from "./table-places.js";
import { placesFor, withTables } from "./table-rows.js";

/** As the server's limit on a request. */
const LARGEST_FILE = 16 << 20;
const TABLE_ENDING = /\.(csv|tsv|tab|dat|xls[xmb]?|ods)$/i;
const SCENARIO_ENDING = /\.(ya?ml|json)$/i;

/** @param {Editor} editor */
export function takeFiles(editor) {
  for (const [id, chooserId] of [
    ["open", "file"],
    ["add-table", "table-file"],
  ]) {
    const chooser = /** @type {HTMLInputElement} */ (byId(chooserId));
    byId(id).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", async () => {
      await take(editor, [...(chooser.files ?? [])], id === "add-table");
      chooser.value = "";
    });
  }
  // Before the editor sees it, which would insert the file's text where it falls.
  for (const type of /** @type {const} */ (["dragover", "drop"])) {
    /** @param {DragEvent} event */
    const catchFiles = (event) => {
      if (byId("workbench").hidden || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type !== "drop") return;
      editor.pointAt(event);
      take(editor, [...event.dataTransfer.files], false);
    };
    addEventListener(type, catchFiles, { capture: true });
  }
}

/**
 * A scenario comes first, so that it can be dropped together with its tables.
 * @param {Editor} editor
 * @param {File[]} files
 * @param {boolean} tables whether they were chosen as tables
 */
async function take(editor, files, tables) {
  byId("file-trouble").replaceChildren();
  for (const file of d3.sort(files, ({ name }) => !SCENARIO_ENDING.test(name))) {
    try {
      if (file.size > LARGEST_FILE) throw new RequestError("It is larger than 16 MiB.", 413);
      const text = tables || TABLE_ENDING.test(file.name) ? null : await scenarioIn(file);
      if (text === null) await addTable(editor, file);
      else editor.revise(text, 0);
    } catch (error) {
      const faults = error instanceof RequestError ? error.faults.map((f) => f.message) : [];
      const reason = faults.join(" ") || explanation(error);
      byId("file-trouble").append(html("p", {}, `${file.name} was not taken. ${reason}`));
    }
  }
}

/**
 * The file's text, unless neither its name nor its keys say that it is a scenario.
 * @param {File} file
 */
async function scenarioIn(file) {
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  return SCENARIO_ENDING.test(file.name) || /\bmodel["']? *:/.test(text) ? text : null;
}

/**
 * @param {Editor} editor
 * @param {File} file
 */
async function addTable(editor, file) {
  const { text, cursor } = editor;
  const places = placesOf(text);
  if (places.length === 0) {
    const cure = `Write "table: ${file.name}" where it belongs, such as under fit, series or a pulse, and add it again.`;
    throw new RequestError(`The scenario has no place for a table. ${cure}`, 400);
  }
  /** @type {(sheet?: string) => Promise<{text: string, sheets: string[]}>} */
  const read = (sheet) => {
    const query = new URLSearchParams({ name: file.name, ...(sheet && { sheet }) });
    return json(`tables?${query}`, { method: "POST", body: file });
  };
  const first = await read();
  const { sheets } = first;
  const { likely, certain } = placesFor(places, file.name, cursor);
  const fillings = [];
  for (const place of certain ? likely : [likely[0]]) {
    const chosen =
      certain && (place.sheet || sheets.length < 2)
        ? { place, sheet: place.sheet }
        : await ask(file, text, certain ? [place] : places, sheets, place);
    if (!chosen) return;
    const sheet = sheets.length > 0 ? chosen.sheet : undefined;
    const rows = (sheet && sheet !== sheets[0] ? await read(sheet) : first).text;
    fillings.push({ place: chosen.place, rows, file: file.name, sheet });
  }
  if (editor.text !== text) {
    throw new RequestError("The scenario changed while it was being read. Add it again.", 409);
  }
  editor.revise(withTables(text, fillings), fillings[0].place.key.at);
}

/**
 * Lets the user choose among places and sheets.
 * @param {File} file
 * @param {string} text
 * @param {Place[]} places
 * @param {string[]} sheets
 * @param {Place} [likely]
 * @returns {Promise<{place: Place, sheet: string} | null>} null if the user cancels
 */
async function ask(file, text, places, sheets, likely) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("table-choice"));
  const [where, which] = /** @type {HTMLSelectElement[]} */ (
    ["table-place", "table-sheet"].map(byId)
  );
  const labels = places.map(({ path, key, filled }) => {
    const line = text.slice(0, key.at).split("\n").length;
    return `${path}, line ${line}${filled ? ", in place of its rows" : ""}`;
  });
  byId("table-choice-title").textContent = `Add ${file.name}`;
  where.replaceChildren(...labels.map((label) => html("option", {}, label)));
  where.selectedIndex = likely ? places.indexOf(likely) : 0;
  which.replaceChildren(...sheets.map((sheet) => html("option", {}, sheet)));
  which.selectedIndex = Math.max(0, sheets.indexOf(likely?.sheet ?? ""));
  byId("table-sheets").hidden = sheets.length === 0;
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  const chosen = { place: places[where.selectedIndex], sheet: sheets[which.selectedIndex] };
  return dialog.returnValue === "add" ? chosen : null;
}
