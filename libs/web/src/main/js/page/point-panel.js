/** @import { StatedPanel } from "../draw/types.js" */
/** @import { Scenario } from "../figures/types.js" */
/** @import { Points } from "./points.js" */
import { html } from "../draw/dom.js";
import { PointView, pointTitle, verdictLines } from "../views/point-view.js";
import { explanation, json, pathOf } from "./api.js";
import { lacksTrajectory } from "./points.js";
import { Sliders } from "./sliders.js";

/** One point of a run: its verdict, its sliders, its pictures and its tables. */
export class PointPanel {
  #title = html("h2");
  #verdict = html("section", { class: "verdict", "aria-label": "Verdict" });
  #remark = html("p", { class: "remark", role: "status" });
  #sliders = html("div");
  #opening = new AbortController();
  #path;
  #points;
  #view;

  /**
   * @param {string} id
   * @param {Scenario} scenario
   * @param {Points} points
   * @param {(panel: StatedPanel) => void} keep makes a picture part of a stated figure
   * @param {(text: string) => unknown} run starts a run of another scenario
   */
  constructor(id, scenario, points, keep, run) {
    this.#path = pathOf(id);
    this.#points = points;
    this.#view = new PointView(scenario, keep, run);
    const inSweep = scenario.points > 1;
    this.#title.hidden = !inSweep;
    const parts = [this.#title, this.#verdict, this.#remark, this.#sliders, this.#view.element];
    this.element = html(
      "section",
      { id: "point", class: inSweep ? "point" : "", hidden: "" },
      ...parts,
    );
  }

  /**
   * @param {number} number
   * @param {AbortSignal} leaving
   * @param {() => void} [shown] called once there is something to see
   */
  async open(number, leaving, shown) {
    this.#opening.abort();
    this.#opening = new AbortController();
    const signal = AbortSignal.any([leaving, this.#opening.signal]);
    try {
      const [point, alone, verdict] = await Promise.all([
        this.#points.open(number),
        this.#points.scenario(number),
        json(`${this.#path}/points/${number}/verdict`, { signal }),
      ]);
      if (signal.aborted) return;
      const lacking = lacksTrajectory(point);
      this.element.hidden = false;
      this.#title.textContent = pointTitle(point.result);
      this.#verdict.replaceChildren(...verdictLines(verdict));
      this.#remark.textContent = lacking ? "Running this point alone for its long run…" : "";
      this.#sliders.replaceChildren(new Sliders(point, alone, signal).element);
      this.#view.show(point);
      shown?.();
      if (!lacking) return;
      await this.#points.complete(point, signal);
      if (signal.aborted) return;
      this.#view.show(point);
      this.#remark.textContent = "";
    } catch (error) {
      if (signal.aborted) return;
      this.element.hidden = false;
      this.#remark.textContent = explanation(error);
    }
  }
}
