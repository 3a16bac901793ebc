/** @import { Point, Start, Values } from "../figures/types.js" */
import { button, html } from "../draw/dom.js";
import { assignments } from "../draw/format.js";
import { portrait } from "../figures/point/portrait.js";
import { timeSeries } from "../figures/point/series.js";
import { Figures } from "../views/figure.js";
import { verdictLines } from "../views/point-view.js";
import { explanation } from "./api.js";
import { preview } from "./points.js";

const STEPS = 200;
const TOO_LONG =
  "The verdict takes too long for a preview. Put the values into the scenario, and run it.";

/** Sliders for the parameters and starting densities of one point, with a preview that follows. */
export class Sliders {
  #controls = html("div", { class: "sliders" });
  #verdict = html("section", { class: "verdict", "aria-label": "Verdict of the preview" });
  #trouble = html("p", { class: "faulty", role: "status" });
  /** @type {Map<string, number>} by the names that a sweep would give them */
  #moved = new Map();
  #updates = [latest(() => this.#draw()), latest(() => this.#judge())];
  #figures;
  #point;
  #alone;
  #signal;

  /**
   * @param {Point} point as it was run
   * @param {Record<string, object>} alone its scenario
   * @param {AbortSignal} signal
   */
  constructor(point, alone, signal) {
    this.#point = point;
    this.#alone = alone;
    this.#signal = signal;
    this.#figures = new Figures(`${point.scenario.name} preview`);
    const reset = () => {
      this.#moved.clear();
      this.#controls.replaceChildren(...this.#sliders());
      this.#update();
    };
    const unfitted = "It starts from the scenario's own values, not the fitted ones. ";
    const remark = `A preview changes neither the scenario nor its stored results. ${point.result.fit ? unfitted : ""}`;
    this.element = html(
      "details",
      { id: "preview" },
      html("summary", {}, "Try other values"),
      this.#controls,
      html("p", { class: "remark" }, remark, button("Reset", reset)),
      this.#trouble,
      this.#verdict,
      this.#figures.element,
    );
    this.element.addEventListener("toggle", reset, { once: true });
  }

  #sliders() {
    const { parameters = {}, initial = {} } = /** @type {Record<string, Values>} */ (this.#alone);
    const starts = Object.entries(initial).map(([name, value]) => [`initial.${name}`, value]);
    return /** @type {[string, number][]} */ ([...Object.entries(parameters), ...starts]).map(
      ([name, value]) => this.#slider(name, value),
    );
  }

  /**
   * @param {string} name
   * @param {number} given
   */
  #slider(name, given) {
    const swept = this.#point.scenario.axes.find((axis) => axis.name === name && axis.count > 1);
    const range = html("input", { type: "range", "aria-label": name });
    const field = html("input", { type: "number", step: "any", "aria-label": `Value of ${name}` });
    /** @type {(ends: number[], value: number) => void} */
    const span = (ends, value) => {
      const [low, high] = d3.nice(Math.min(...ends), Math.max(...ends), 10);
      Object.assign(range, { min: low, max: high, step: d3.tickStep(low, high, STEPS) });
      range.valueAsNumber = value;
    };
    span(swept ? [swept.from, swept.to, given] : [0, 2 * given || 1], given);
    field.valueAsNumber = given;
    /** @param {number} value */
    const move = (value) => {
      if (value === given) this.#moved.delete(name);
      else this.#moved.set(name, value);
      this.#update();
    };
    range.addEventListener("input", () => {
      field.value = range.value;
      move(range.valueAsNumber);
    });
    field.addEventListener("input", () => {
      const value = field.valueAsNumber;
      if (!Number.isFinite(value)) return;
      span([Number(range.min), Number(range.max), value], value);
      move(value);
    });
    return html("div", {}, html("span", { title: name }, name), range, field);
  }

  #update() {
    this.element.ariaBusy = "true";
    this.#verdict.classList.add("stale");
    Promise.all(this.#updates.map((update) => update())).then(() => {
      this.element.ariaBusy = null;
    });
  }

  /** The point's scenario with the values of the sliders. */
  #scenario() {
    const scenario = /** @type {Record<string, Values>} */ (structuredClone(this.#alone));
    for (const [name, value] of this.#moved) {
      if (Object.hasOwn(scenario.parameters ?? {}, name)) scenario.parameters[name] = value;
      else scenario.initial[name.slice("initial.".length)] = value;
    }
    return scenario;
  }

  async #draw() {
    const label = assignments(Object.fromEntries(this.#moved));
    const { scenario, result } = this.#point;
    try {
      /** @type {Start} */
      const start = await preview("start", this.#scenario(), this.#signal);
      /** @type {Point} */
      const tried = { scenario, result: { point: 0, parameters: {}, status: "ok" }, start, label };
      const ran = { scenario, result, start: this.#point.start, label: "as run" };
      const specs = [...timeSeries(label ? [tried, ran] : [tried]), ...portrait(tried)];
      this.#figures.show(specs.map((spec) => ({ ...spec, id: `preview-${spec.id}` })));
      this.#trouble.textContent = start.error ? `Failed: ${start.error}` : "";
      this.#figures.element.classList.remove("stale");
    } catch (error) {
      this.#trouble.textContent = explanation(error);
      this.#figures.element.classList.add("stale");
    }
  }

  async #judge() {
    const scenario = this.#scenario();
    try {
      const { verdict } = await preview("verdict", scenario, this.#signal);
      this.#verdict.replaceChildren(...verdictLines(verdict ?? [TOO_LONG]));
    } catch (error) {
      this.#verdict.replaceChildren(explanation(error) && "There is no verdict for these values.");
    }
    const current = JSON.stringify(scenario) === JSON.stringify(this.#scenario());
    this.#verdict.classList.toggle("stale", !current);
  }
}

/**
 * Lets one call of the work run at a time. Calls made meanwhile merge into one more, so a drag
 * never builds a queue and always ends on its last value.
 * @param {() => Promise<void>} work
 */
export function latest(work) {
  /** @type {Promise<void> | null} */
  let running = null;
  let again = false;
  const repeat = async () => {
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = null;
    }
  };
  return () => {
    again = true;
    running ??= repeat();
    return running;
  };
}
