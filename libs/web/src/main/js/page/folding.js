// Keeps a list of draws, or a table in quotation marks, from filling the editor.

import { button } from "../draw/dom.js";

const LONGEST_LINE = 1000;
/** What stays in sight of a line's start. It ends with a comma if one is near. */
const OPENING = /^.{32}(?:[^,]{0,48},)?/;

/**
 * Hides the middle of each very long line behind a button.
 * @param {CodeMirror.Editor} code
 */
export function foldLongLines(code) {
  for (let line = 0; line < code.lineCount(); line++) {
    const text = code.getLine(line);
    if (text.length < LONGEST_LINE) continue;
    // Further keys may follow the last row of a quoted table.
    const lastRow = text.lastIndexOf('\\n"');
    const end = lastRow > LONGEST_LINE / 2 ? lastRow : text.length - 1;
    const [from, to] = [text.match(OPENING)?.[0].length ?? 0, end].map((ch) => ({ line, ch }));
    if (code.findMarks(from, to).length > 0) continue;
    const label = { class: "folded", "aria-label": `Show all of line ${line + 1}` };
    const replacedWith = button("…", () => mark.clear(), label);
    const mark = code.markText(from, to, { replacedWith, clearOnEnter: true });
  }
}
