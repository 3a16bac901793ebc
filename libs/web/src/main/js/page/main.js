// The page's addresses: #/, #/edit, #/examples/NAME, #/runs, #/runs/ID and #/runs/ID/points/N.

/** @import { StatedFigure } from "../draw/types.js" */
import { byId, html } from "../draw/dom.js";
import { explanation, json, pathOf, RequestError, request, submit } from "./api.js";
import { Editor } from "./editor.js";
import { takeFiles } from "./files.js";
import { examples, FIRST_EXAMPLE, showGallery } from "./gallery.js";
import { addressOf, showHistory, titleOf } from "./history.js";
import { RunView } from "./run-view.js";
import { withFigures } from "./scenario-text.js";
import { takeTokenOfLink } from "./token.js";

/** Ends the requests of the address that is being left. */
let visit = new AbortController();

/** @type {RunView | undefined} */
let shownRun;

const editor = new Editor({
  edited() {
    // It is no longer the example, and a reload should bring back what was typed.
    if (location.hash.startsWith("#/examples/")) history.replaceState(null, "", "#/edit");
  },
  accepted: (scenario) => shownRun?.restate(scenario),
});

takeFiles(editor);

/** @param {StatedFigure[]} figures */
function state(figures) {
  const text = withFigures(editor.text, figures);
  if (text !== null) editor.revise(text);
  return text !== null;
}

/** @param {string} message */
function showError(message) {
  byId("trouble").textContent = message;
  byId("trouble").hidden = !message;
}

/**
 * @param {"gallery" | "workbench" | "history"} view
 * @param {string} title
 */
function reveal(view, title) {
  const changed = byId(view).hidden;
  for (const link of document.querySelectorAll("nav a")) {
    const id = link.getAttribute("data-view") ?? "";
    byId(id).hidden = id !== view;
    link.ariaCurrent = id === view ? "page" : null;
  }
  document.title = `${title} · Strobe`;
  if (changed) {
    byId(view).focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

/** @param {string} text */
async function start(text) {
  location.hash = addressOf((await submit(text)).id);
}

async function runEditorText() {
  const run = byId("run");
  if (run.ariaDisabled || byId("workbench").hidden) return;
  run.ariaDisabled = "true";
  try {
    await start(editor.text);
  } catch (error) {
    editor.refuse(error);
  } finally {
    run.ariaDisabled = null;
  }
}

/** @param {string} file */
async function exampleText(file) {
  const found = (await examples()).find((example) => example.file === file);
  if (!found) throw new RequestError(`There is no example called ${file}.`, 404);
  return found.text;
}

/** @param {string} text */
function showEditor(text) {
  reveal("workbench", "Editor");
  editor.text = text;
  const hint = "Press Run, or Ctrl+Enter. The pictures appear here and fill in as results arrive.";
  byId("results").replaceChildren(html("p", { class: "placeholder" }, hint));
}

/**
 * @param {string} id
 * @param {string | undefined} point
 * @param {AbortSignal} signal
 */
async function showRun(id, point, signal) {
  const [text, scenario] = await Promise.all([
    request(`${pathOf(id)}/text`, { signal }).then((response) => response.text()),
    json(`${pathOf(id)}/description`, { signal }),
  ]).catch((error) => {
    if (error.status !== 404) throw error;
    throw new RequestError("There is no run at this address. It may have been deleted.", 404);
  });
  reveal("workbench", titleOf(scenario));
  editor.text = text;
  const view = new RunView({ id, text, scenario }, signal, { start, state });
  shownRun = view;
  byId("results").replaceChildren(view.element);
  byId("results").scrollIntoView();
  await view.follow();
  if (point !== undefined && scenario.points > 1) await view.openPoint(Number(point));
}

async function route() {
  takeTokenOfLink();
  visit.abort();
  visit = new AbortController();
  shownRun = undefined;
  showError("");
  byId("file-trouble").replaceChildren();
  const [, section, name, , point] = location.hash.split("/").map(decodeURIComponent);
  if (section === "runs" && name) {
    await showRun(name, point, visit.signal);
  } else if (section === "runs") {
    reveal("history", "Past runs");
    await showHistory(visit.signal);
  } else if (section === "examples" && name) {
    showEditor(await exampleText(name));
  } else if (section === "edit") {
    showEditor(editor.draft ?? (editor.text || (await exampleText(FIRST_EXAMPLE))));
  } else {
    reveal("gallery", "Examples");
    await showGallery();
  }
}

addEventListener("unhandledrejection", (event) => {
  const message = explanation(event.reason);
  if (message) showError(message);
  if (!message || event.reason instanceof RequestError) event.preventDefault();
});
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) runEditorText();
});
byId("run").addEventListener("click", runEditorText);
addEventListener("hashchange", route);
route();
