/** @import { Scenario } from "../figures/types.js" */
/** @import { Fault } from "./api.js" */
import { button, byId, html } from "../draw/dom.js";
import { save } from "../draw/export.js";
import { count, number } from "../draw/format.js";
import { moment } from "../figures/point/time.js";
import { explanation, json, RequestError } from "./api.js";
import { foldLongLines } from "./folding.js";
import { placesOf } from "./table-places.js";
import { pastedRows } from "./table-rows.js";

const DRAFT = "strobe.draft";
const TYPING_PAUSE_MILLISECONDS = 300;
/** The origin of changes that the page makes for the user. The plus merges them in the history. */
const REVISION = "+revision";

/** The scenario's text, checked by the server while it is typed, with its equations typeset. */
export class Editor {
  #code = CodeMirror(byId("editor"), {
    mode: "yaml",
    lineNumbers: true,
    lineWrapping: true,
    viewportMargin: 100,
    screenReaderLabel: "Scenario",
    // Tab moves on, as everywhere else; Ctrl+] and Ctrl+[ indent.
    extraKeys: { Tab: false, "Shift-Tab": false },
  });
  #checking = new AbortController();
  #timer = 0;
  #name = "";
  /** @type {(() => void)[]} each removes the marks of one fault */
  #marks = [];

  /**
   * @param {object} listener
   * @param {() => void} listener.edited the user has changed the text
   * @param {(scenario: Scenario) => unknown} listener.accepted what the user has typed is sound
   */
  constructor({ edited, accepted }) {
    this.#code.on("change", (_, change) => {
      this.#checking.abort();
      clearTimeout(this.#timer);
      const typed = change.origin !== "setValue";
      const check = () => this.#check(typed && change.origin !== REVISION ? accepted : undefined);
      this.#timer = setTimeout(check, typed ? TYPING_PAUSE_MILLISECONDS : 0);
      if (typed) {
        this.#keepDraft();
        edited();
      }
    });
    this.#code.on("beforeChange", (_, change) => this.#indentRows(change));
    byId("save").addEventListener("click", () => {
      save(new Blob([this.text], { type: "application/yaml" }), this.#name, "yaml");
    });
  }

  /** What the user last typed, in this visit or an earlier one. */
  get draft() {
    return localStorage.getItem(DRAFT);
  }

  get text() {
    return this.#code.getValue();
  }

  /** Undo brings the earlier text back. */
  set text(text) {
    if (text !== this.text) this.#code.setValue(text);
    foldLongLines(this.#code);
    this.#code.refresh();
  }

  /** Its index in the text. */
  get cursor() {
    return this.#code.indexFromPos(this.#code.getCursor());
  }

  /**
   * Changes the text for the user, as if it had been typed.
   * @param {string} text
   * @param {number} [cursor] the index to show afterwards
   */
  revise(text, cursor) {
    const old = this.text;
    let same = 0;
    while (same < old.length && old[same] === text[same]) same++;
    const [from, to] = [same, old.length].map((index) => this.#code.posFromIndex(index));
    this.#code.replaceRange(text.slice(same), from, to, REVISION);
    foldLongLines(this.#code);
    if (cursor !== undefined) this.#code.setCursor(this.#code.posFromIndex(cursor));
  }

  /**
   * Moves the cursor to where something was dropped, if that is in the text.
   * @param {MouseEvent} event
   */
  pointAt({ target, clientX: left, clientY: top }) {
    if (target instanceof Node && byId("editor").contains(target)) {
      this.#code.setCursor(this.#code.coordsChar({ left, top }, "window"));
    }
  }

  /** @param {CodeMirror.EditorChangeCancellable} change */
  #indentRows(change) {
    const { from, to, text, origin } = change;
    if (origin !== "paste" || text.length < 2) return;
    const before = this.#code.getRange({ line: 0, ch: 0 }, from);
    const rows = pastedRows(before, text.join("\n"), this.#code.getLine(to.line).slice(to.ch));
    if (!rows) return;
    change.update?.(this.#code.posFromIndex(before.length - rows.erase), to, rows.text.split("\n"));
  }

  #keepDraft() {
    try {
      localStorage.setItem(DRAFT, this.text);
    } catch {
      const warning = "The scenario is too large for the browser to keep. Save it as a file.";
      byId("file-trouble").replaceChildren(html("p", {}, warning));
    }
  }

  /** @param {(scenario: Scenario) => unknown} [accepted] */
  async #check(accepted) {
    this.#checking = new AbortController();
    try {
      const { signal } = this.#checking;
      const checked = await json("checks", { method: "POST", body: this.text, signal });
      this.#name = checked.description.name;
      const size = `${count(checked.points, "point")}, about ${bytes(checked.outputBytes)} of output`;
      const ready = html("p", { class: "sound" }, `Ready to run: ${size}.`);
      const warnings = this.#show(checked.warnings ?? [], "Warning: ");
      byId("check").replaceChildren(ready, ...warnings, ...understood(checked.description));
      typeset(checked.description);
      accepted?.(checked.description);
    } catch (error) {
      this.refuse(error);
    }
  }

  /**
   * Shows why the text was not accepted.
   * @param {unknown} error
   */
  refuse(error) {
    if (!explanation(error)) return;
    const faults = error instanceof RequestError ? error.faults : [];
    const entries = this.#show(
      faults.map((fault) => this.#inPageTerms(fault)),
      "",
    );
    const general = html("p", { class: "faulty" }, explanation(error));
    byId("check").replaceChildren(...(entries.length > 0 ? entries : [general]));
    byId("equations").classList.add("stale");
  }

  /**
   * The server refuses a file's name, and cannot know that the page has a better cure.
   * @param {Fault} fault
   */
  #inPageTerms(fault) {
    const file = placesOf(this.text).find(({ key }) => {
      const here = this.#code.posFromIndex(key.at).line + 1 === fault.line;
      return here && key.value !== "|" && fault.path.endsWith(key.name);
    })?.file;
    const message = `the page has not read ${file} yet. Press Add table, or drop the file here.`;
    return file ? { ...fault, message } : fault;
  }

  /**
   * Marks faults or warnings in the text, and returns a paragraph for each.
   * @param {Fault[]} faults
   * @param {string} prefix
   */
  #show(faults, prefix) {
    const placed = faults.filter((fault) => fault.line > 0);
    this.#mark(placed.map((fault) => ({ ...fault, message: prefix + fault.message })));
    return faults.map((fault) => {
      const visit = () => {
        this.#code.focus();
        this.#code.setCursor(fault.line - 1);
      };
      const place = fault.line > 0 ? [button(`Line ${fault.line}`, visit), " "] : [];
      return html("p", { class: "faulty" }, ...place, prefix + sentence(fault));
    });
  }

  /** @param {Fault[]} faults */
  #mark(faults) {
    this.#code.operation(() => {
      for (const remove of this.#marks) remove();
      this.#marks = faults.map((fault) => {
        const index = Math.min(fault.line, this.#code.lineCount()) - 1;
        const line = this.#code.addLineClass(index, "background", "fault-line");
        const note = this.#code.addLineWidget(
          index,
          html("div", { class: "fault" }, fault.message),
          { handleMouseEvents: true },
        );
        return () => {
          note.clear();
          this.#code.removeLineClass(line, "background", "fault-line");
        };
      });
    });
  }
}

/** @param {Fault} fault */
function sentence({ path, message }) {
  return !path || message.startsWith(path) ? message : `${path}: ${message}`;
}

/**
 * What was read of each table.
 * @param {Scenario} scenario
 */
function understood(scenario) {
  return (scenario.tables ?? []).map(({ path, columns, rows, from, to }) => {
    const ends = [from, to].flatMap((t) => (typeof t === "number" ? moment(scenario, t) : []));
    const span = ends.length > 0 ? `, from ${ends.join(" to ")}` : "";
    const words = `${path}: ${count(rows, "row")} of ${columns.join(", ")}${span}.`;
    return html("p", { class: "remark" }, words);
  });
}

/** @param {number} size */
function bytes(size) {
  const unit = Math.min(4, Math.floor(Math.log10(Math.max(1, size)) / 3));
  return `${number(size / 1000 ** unit, 2)} ${["bytes", "kB", "MB", "GB", "TB"][unit]}`;
}

/** @param {Scenario} scenario */
function typeset({ tex }) {
  const lines = [...tex.equations, ...tex.pulses].map((source) => {
    const line = html("div");
    try {
      // Without trust, no command can make a link, load an image or set an attribute.
      katex.render(source, line, { displayMode: true, fleqn: true, strict: false, trust: false });
    } catch {
      line.textContent = source;
    }
    return line;
  });
  byId("equations").replaceChildren(...lines);
  byId("equations").classList.remove("stale");
}
