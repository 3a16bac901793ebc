/** @import { Pair, StatedFigure, StatedPanel } from "../draw/types.js" */
/** @import { Run, Scenario, Values } from "../figures/types.js" */
/** @import { Summary } from "./api.js" */
import { button, html } from "../draw/dom.js";
import { save } from "../draw/export.js";
import { count } from "../draw/format.js";
import { usualPoints } from "../figures/stated.js";
import { settings } from "../views/facts.js";
import { verdictLines } from "../views/point-view.js";
import { StatedView } from "../views/stated-view.js";
import { SweepView } from "../views/sweep-view.js";
import { follow, hasEnded, json, pathOf, request } from "./api.js";
import { addressOf, progressText, titleOf } from "./history.js";
import { Overview } from "./overview.js";
import { PointPanel } from "./point-panel.js";
import { Points } from "./points.js";
import { finerSweep, withSweep } from "./scenario-text.js";
import { token } from "./token.js";

/** While results arrive, the page idles this many times as long as a drawing took. */
const IDLE_FACTOR = 6;

/**
 * @typedef {object} Submitted
 * @property {string} id
 * @property {string} text the scenario as it was submitted
 * @property {Scenario} scenario
 *
 * @typedef {object} Workbench
 * @property {(text: string) => Promise<void>} start starts another run
 * @property {(figures: StatedFigure[]) => boolean} state puts figures into the editor, if it can
 */

/** A run at its address: its progress, its pictures as they fill in, and the point that is open. */
export class RunView {
  #status = html("span", { role: "status" });
  #progress = html("progress", { max: 1, "aria-label": "Progress" });
  #cancel = button("Cancel", () =>
    request(`${pathOf(this.#submitted.id)}/cancel`, { method: "POST" }),
  );
  #downloads = html("span", { class: "tools" });
  #verdict = html("section", { class: "verdict", "aria-label": "Verdict of the sweep" });
  #nextDrawing = 0;
  #ended = false;
  /** @type {Run} */
  #run;
  #submitted;
  #signal;
  #workbench;
  #overview;
  #points;
  #stated;
  #sweep;
  #point;

  /**
   * @param {Submitted} submitted
   * @param {AbortSignal} signal ends all its requests
   * @param {Workbench} workbench
   */
  constructor(submitted, signal, workbench) {
    const { id, scenario } = submitted;
    /** @param {StatedPanel[]} panels */
    const load = (panels) => this.#points.load(panels);
    /** @param {StatedPanel} panel */
    const keep = (panel) => this.#stated.add(panel);
    this.#run = { scenario, results: [], complete: false, points: new Map(), load };
    this.#submitted = submitted;
    this.#signal = signal;
    this.#workbench = workbench;
    this.#overview = new Overview(id, signal);
    this.#points = new Points(id, this.#run, signal);
    this.#stated = new StatedView(this.#run, workbench.state);
    this.#point = new PointPanel(id, scenario, this.#points, keep, workbench.start);
    this.#sweep = new SweepView(this.#run, {
      keep,
      pick: (point) => {
        history.replaceState(null, "", `${addressOf(id)}/points/${point}`);
        this.openPoint(point);
      },
      refine: (ranges, fixed) => this.#refine(ranges, fixed),
    });
    const bar = [this.#progress, this.#status, this.#cancel, this.#downloads];
    this.element = html(
      "article",
      { "aria-busy": "true" },
      html("h1", {}, titleOf(scenario)),
      html("div", { class: "bar" }, ...bar),
      settings(scenario),
      this.#stated.element,
      this.#sweep.element,
      this.#verdict,
      this.#point.element,
    );
  }

  /** Follows the run to its end. */
  async follow() {
    const { id, scenario } = this.#submitted;
    const isSweep = scenario.points > 1;
    let fetched = 0;
    /** @param {Summary} summary */
    const onSummary = async (summary) => {
      this.#showProgress(summary);
      if (!isSweep || (summary.done === fetched && !hasEnded(summary))) return;
      await this.#overview.fetch(hasEnded(summary), () => this.#drawUnlessBusy());
      fetched = summary.done;
    };
    const end = await follow(id, this.#signal, onSummary, (trouble) => {
      this.#status.textContent = `${trouble.message} Trying again…`;
    });
    if (isSweep) await this.#finishSweep(end);
    else if (end.done > 0) await this.#point.open(0, this.#signal);
    this.#ended = end.done > 0;
    await this.restate(scenario);
    this.element.removeAttribute("aria-busy");
  }

  /**
   * Draws the figures that a scenario states, if it is otherwise the one that was run.
   * @param {Scenario} scenario
   */
  async restate(scenario) {
    if (this.#ended && this.#isOf(scenario)) await this.#stated.show(scenario.figures ?? []);
  }

  /** @param {Scenario} scenario */
  #isOf(scenario) {
    /** @param {Scenario} each */
    const computed = (each) =>
      JSON.stringify({ ...each, name: "", figures: undefined, tables: undefined });
    return computed(scenario) === computed(this.#run.scenario);
  }

  /** @param {number} point */
  openPoint(point) {
    const reveal = () => this.#point.element.scrollIntoView({ behavior: "smooth" });
    return this.#point.open(point, this.#signal, reveal);
  }

  /** @param {Summary} summary */
  #showProgress(summary) {
    const ended = hasEnded(summary);
    if (this.#status.textContent !== progressText(summary))
      this.#status.textContent = progressText(summary);
    this.#progress.value = summary.progress;
    this.#progress.hidden = ended;
    this.#cancel.hidden = ended;
    if (!ended || summary.done === 0) return;
    const files = [
      ["results", "csv", "?format=csv"],
      ["results", "jsonl"],
      ...(summary.trajectoryRows ? [["trajectory", "csv"]] : []),
    ];
    const buttons = files.map(([name, extension, query = ""]) =>
      button(`${name}.${extension}`, async () => {
        const path = `${pathOf(summary.id)}/${name}${query}`;
        // A link streams to disk and shows its progress, but cannot carry a token.
        if (token()) save(await (await request(path)).blob(), name, extension);
        else html("a", { href: path, download: `${name}.${extension}` }).click();
      }),
    );
    this.#downloads.replaceChildren(...buttons);
  }

  #drawUnlessBusy() {
    const began = performance.now();
    if (began < this.#nextDrawing) return;
    this.#run.results = this.#overview.results;
    this.#sweep.show();
    this.#nextDrawing =
      performance.now() + Math.max(200, IDLE_FACTOR * (performance.now() - began));
  }

  /** @param {Summary} summary */
  async #finishSweep({ id, done, points }) {
    const { results } = this.#overview;
    Object.assign(this.#run, { results, complete: done === points });
    this.#sweep.show();
    if (results.length === 0) return;
    const lines = await json(`${pathOf(id)}/overview/verdict`, { signal: this.#signal });
    const scope = `This speaks only of the ${count(results.length, "point")} drawn.`;
    this.#verdict.replaceChildren(
      ...verdictLines(results.length < points ? [scope, ...lines] : lines),
    );
    const few = done === points ? usualPoints(this.#run) : [];
    for (const point of few) await this.#points.open(point);
    if (few.length > 0) this.#sweep.show();
  }

  /**
   * @param {Map<string, Pair>} ranges
   * @param {Values} fixed
   */
  async #refine(ranges, fixed) {
    const { id, text, scenario } = this.#submitted;
    const sweep = finerSweep(scenario.axes, ranges, fixed);
    const resolved = async () => (await request(`${pathOf(id)}/points/0/scenario`)).text();
    await this.#workbench.start(
      withSweep(text, sweep) ?? withSweep(await resolved(), sweep) ?? text,
    );
  }
}
