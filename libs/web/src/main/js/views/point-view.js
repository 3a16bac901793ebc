/** @import { StatedPanel } from "../draw/types.js" */
/** @import { Point, Result, Scenario } from "../figures/types.js" */
import { html } from "../draw/dom.js";
import { pointName } from "../draw/format.js";
import { picturesOfPoints } from "../figures/pictures.js";
import { facts } from "./facts.js";
import { Figures } from "./figure.js";

/** The pictures and tables of one point. */
export class PointView {
  /** @private */
  facts = html("div", { class: "facts" });
  /** @private */
  number = 0;
  /** @private */
  figures;
  /** @private */
  run;

  /**
   * @param {Scenario} scenario
   * @param {(panel: StatedPanel) => void} keep makes a picture part of a stated figure
   * @param {(text: string) => unknown} [run] starts a run of a scenario, where there is a server
   */
  constructor({ name, points }, keep, run) {
    this.run = run;
    this.figures = new Figures(name, (panel) =>
      keep(points > 1 ? { ...panel, points: [this.number] } : panel),
    );
    this.element = html("div", {}, this.figures.element, this.facts);
  }

  /** @param {Point} point */
  show(point) {
    this.number = point.result.point;
    this.figures.show(picturesOfPoints([point]));
    this.facts.replaceChildren(...facts(point.scenario, point.result, this.run));
  }
}

/** @param {Result} result */
export function pointTitle(result) {
  return `Point ${result.point}: ${pointName(result)}`;
}

/**
 * Sets off each sentence's opening word, such as Proven or Observed, which says how far to trust it.
 * @param {string[]} sentences
 */
export function verdictLines(sentences) {
  return sentences.map((sentence) => {
    const [, opening = "", rest] = sentence.match(/^(\p{Lu}\p{L}+:)?(.*)$/su) ?? [];
    return html("p", {}, html("strong", {}, opening), rest);
  });
}
