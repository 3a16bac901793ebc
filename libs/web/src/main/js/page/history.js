/** @import { Summary } from "./api.js" */
import { button, byId, html } from "../draw/dom.js";
import { count } from "../draw/format.js";
import { json, pathOf, request } from "./api.js";

/** @param {string} id */
export function addressOf(id) {
  return `#/runs/${encodeURIComponent(id)}`;
}

/** @param {{name: string}} scenario */
export function titleOf({ name }) {
  return name || "Unnamed scenario";
}

/**
 * How far a run has come, in words.
 * @param {Summary} summary
 */
export function progressText({ state, points, done, failed, reason }) {
  const all = count(points, "point");
  const share = `${count(done)} of ${all}`;
  const words = {
    submitted: "Waiting for a worker",
    running: `Running: ${share}`,
    completed: `Completed: ${all}`,
    cancelled: `Cancelled after ${share}`,
    failed: `Failed after ${share}`,
  }[state];
  return `${words}${failed > 0 ? `, of which ${count(failed)} failed` : ""}.${reason ? ` ${reason}` : ""}`;
}

/**
 * Lists the newest runs, or adds those before one.
 * @param {AbortSignal} signal
 * @param {string} [before]
 */
export async function showHistory(signal, before) {
  const query = before ? `?before=${encodeURIComponent(before)}` : "";
  /** @type {{scenarios: Summary[], next: string | null}} */
  const { scenarios, next } = await json(`scenarios${query}`, { signal });
  const [list, more] = [byId("runs"), byId("more")];
  if (!before) list.replaceChildren();
  list.append(...scenarios.map(entry));
  byId("no-runs").hidden = list.childElementCount > 0;
  more.hidden = !next;
  more.onclick = () => {
    more.hidden = true;
    return showHistory(signal, next ?? undefined);
  };
  if (!before) await showStorage(signal);
}

/** @param {AbortSignal} [signal] */
async function showStorage(signal) {
  /** @type {{scenarios: number, bytes: number, retentionSeconds: number | null}} */
  const { scenarios, bytes, retentionSeconds } = await json("storage", { signal });
  const kept =
    retentionSeconds === null
      ? "A run is kept until you delete it."
      : `A run is deleted ${lengthOfTime(retentionSeconds)} after its end.`;
  byId("storage").textContent = `Stored: ${count(scenarios, "run")} in ${size(bytes)}. ${kept}`;
}

/** @param {number} seconds */
function lengthOfTime(seconds) {
  if (seconds % 86400 === 0) return count(seconds / 86400, "day");
  return seconds % 3600 === 0 ? count(seconds / 3600, "hour") : count(seconds, "second");
}

/** @param {number} bytes */
function size(bytes) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}

/** @param {Summary} summary */
function entry(summary) {
  const title = titleOf(summary);
  const remove = async () => {
    if (!confirm(`Delete "${title}" and all its results?`)) return;
    await request(pathOf(summary.id), { method: "DELETE" });
    item.remove();
    byId("history").focus();
    await showStorage();
  };
  const when = new Date(summary.submitted).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const link = html("a", { href: addressOf(summary.id) }, title);
  const taken = summary.bytes === null ? "" : ` · ${size(summary.bytes)}`;
  const details = html("p", { class: "remark" }, `${when}${taken} · ${progressText(summary)}`);
  const action = button("Delete", remove, { "aria-label": `Delete ${title}` });
  const item = html("li", {}, html("div", {}, link, details), action);
  return item;
}
