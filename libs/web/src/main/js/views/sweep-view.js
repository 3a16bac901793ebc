/** @import { Choice, Pair, StatedPanel } from "../draw/types.js" */
/** @import { Run, Slice, SweptAxis, Values } from "../figures/types.js" */
import { html } from "../draw/dom.js";
import { picturesOfPoints, picturesOfSweep } from "../figures/pictures.js";
import { usualPoints } from "../figures/stated.js";
import { sliceOf } from "../figures/sweep/slice.js";
import { DropDowns } from "./drop-downs.js";
import { Figures } from "./figure.js";
import { failures, outcomes, predictions } from "./listings.js";

/**
 * @typedef {object} Actions
 * @property {(point: number) => void} pick
 * @property {(panel: StatedPanel) => void} keep makes a picture part of a stated figure
 * @property {(ranges: Map<string, Pair>, fixed: Values) => void} [refine]
 */

/** The pictures of a sweep, with the choice of the axes to see it along. */
export class SweepView {
  /** @private */
  choices = new DropDowns(() => this.draw());
  /** @private */
  tables = html("div");
  /** @private @type {Partial<StatedPanel>} how a stated figure names the slice that is seen */
  seen = {};
  /** @private */
  figures;
  /** @private */
  overlays;
  /** @private */
  run;
  /** @private */
  actions;

  /**
   * @param {Run} run
   * @param {Actions} actions
   */
  constructor(run, actions) {
    const { name } = run.scenario;
    this.run = run;
    this.actions = actions;
    this.figures = new Figures(name, (panel, { plane }) =>
      actions.keep({ ...panel, ...this.seen, up: plane ? this.seen.up : undefined }),
    );
    this.overlays = new Figures(name, (panel) =>
      actions.keep({ ...panel, points: usualPoints(run) }),
    );
    const parts = [this.overlays, this.choices, this.figures].map(({ element }) => element);
    this.element = html("div", {}, ...parts, this.tables);
  }

  /** Shows what the run holds by now. */
  show() {
    const { scenario, results, points } = this.run;
    this.draw();
    const few = usualPoints(this.run).flatMap((number) => points.get(number) ?? []);
    this.overlays.show(few.length === scenario.points ? picturesOfPoints(few) : []);
    this.tables.replaceChildren(
      ...outcomes(scenario, results),
      ...predictions(scenario, results),
      ...failures(results),
    );
  }

  /** @private */
  draw() {
    if (this.run.results.length === 0) return;
    /** @type {Choice[]} */
    const choices = [];
    const slice = sliceOf(this.run, (choice) => {
      choices.push(choice);
      return this.choices.inForce(choice);
    });
    this.choices.offer(choices);
    const { scenario, across, up, held } = slice;
    this.seen = scenario.axes.length > 1 ? { across: across.name, up: up?.name, at: held } : {};
    const { pick, refine } = this.actions;
    /** @type {Slice["refine"]} */
    const refineSlice = ({ x, y }) => {
      const ranges = new Map([[across.name, within(across, x)]]);
      if (up && y) ranges.set(up.name, within(up, y));
      if ([...ranges.values()].every(([low, high]) => low < high)) refine?.(ranges, held);
    };
    const finer = refine && scenario.grid ? refineSlice : undefined;
    this.figures.show(picturesOfSweep({ ...slice, pick, refine: finer }));
  }
}

/**
 * A picture's margins reach past the swept values, perhaps to where a parameter may not go.
 * @param {SweptAxis} axis
 * @param {Pair} range
 * @returns {Pair}
 */
function within({ from, to }, [low, high]) {
  return [Math.max(low, Math.min(from, to)), Math.min(high, Math.max(from, to))];
}
