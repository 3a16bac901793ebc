// Figures that a scenario states: finds each panel's picture, and applies what is said of it.

/** @import { Axis, Chart, Choice, FigureSpec, Sheet, StatedAxis, StatedFigure, StatedPanel } from "../draw/types.js" */
/** @import { Run } from "./types.js" */
import { proportioned, usualWidth } from "../draw/chart.js";
import { PIXELS_PER_CM } from "../draw/sheet.js";
import { chartOf, inForce, listed } from "./choices.js";
import { picturesOfPoints, picturesOfSweep } from "./pictures.js";
import { FROM_THE_START } from "./point/portrait.js";
import { NO_AXIS, sliceOf } from "./sweep/slice.js";

/** Without a stated width, a figure is 19 cm wide at most. */
export const USUAL_WIDTH = 720;
/** As in FiguresReader.java: the runs of a sweep of up to so many points are drawn together. */
export const FEW_POINTS = 8;

/** A figure cannot be drawn as it is stated. The message says why, and what to change. */
export class FigureError extends Error {}

/**
 * The points whose runs are drawn when none is named.
 * @param {Run} run
 */
export function usualPoints({ scenario }) {
  return d3.range(scenario.points <= FEW_POINTS ? scenario.points : 0);
}

/**
 * The pictures that a run has without any being stated, or those of the points that a panel names.
 * @param {Run} run
 * @param {Partial<StatedPanel>} [panel]
 * @returns {FigureSpec[]}
 */
export function picturesOf(run, panel = {}) {
  const wanted = panel.points ?? usualPoints(run);
  const points = wanted.flatMap((number) => run.points.get(number) ?? []);
  if (panel.points && points.length < wanted.length) {
    const missing = wanted.filter((number) => !run.points.has(number));
    throw new FigureError(`point ${missing.join(", ")} is not at hand here.`);
  }
  const ofPoints = points.length === wanted.length ? picturesOfPoints(points) : [];
  if (panel.points || run.scenario.points === 1 || run.results.length === 0) return ofPoints;
  return [...ofPoints, ...picturesOfSweep(statedSlice(run, panel, undefined))];
}

/**
 * @param {Run} run
 * @param {StatedPanel} panel
 */
export function pictureOf(run, panel) {
  /** @param {FigureSpec} spec */
  const isAsked = (spec) => spec.id === panel.draw;
  const usual = picturesOf(run, panel);
  const ofSweep = !panel.points && run.scenario.points > 1 && run.results.length > 0;
  /** @param {boolean} planar */
  const seen = (planar) =>
    ofSweep ? picturesOfSweep(statedSlice(run, panel, planar)).find(isAsked) : undefined;
  const found = usual.find(isAsked) ?? seen(false) ?? seen(true);
  if (found) return found;
  const others = usual.length > 0 ? ` They give ${usual.map(({ id }) => id).join(", ")}.` : "";
  throw new FigureError(`the results give no picture called ${panel.draw}.${others}`);
}

/**
 * @param {Run} run
 * @param {Partial<StatedPanel>} panel
 * @param {boolean | undefined} planar whether to see it along two axes; by default, as the sweep suggests
 */
function statedSlice(run, { across, up, at = {} }, planar) {
  return sliceOf(run, (choice, values) => {
    if (choice.id === "Across") {
      return inForce(choice, across ?? choice.options.find((name) => up && name !== up));
    }
    if (choice.id === "Up") {
      const other = planar ? choice.options[0] : NO_AXIS;
      return inForce(choice, up ?? (planar === undefined ? undefined : other));
    }
    const wish = at[choice.id.slice("at ".length)];
    return choice.options[wish === undefined ? 0 : d3.bisectCenter(values ?? [], wish)];
  });
}

/**
 * @param {Run} run
 * @param {StatedFigure} figure
 * @returns {Sheet}
 */
export function sheetOf(run, { name, title, width, columns, notes, panels }) {
  const specs = panels.map((panel) => pictureOf(run, panel));
  const charts = panels.map((panel, i) =>
    restyled(chartOf(specs[i], chosenBy(panel, specs[i].choices ?? []), panel), panel),
  );
  const usual = charts.length === 1 ? usualWidth(charts[0], USUAL_WIDTH) : USUAL_WIDTH;
  const pixels = width ? width * PIXELS_PER_CM : usual;
  const abreast = Math.min(panels.length, columns ?? (pixels < 12 * PIXELS_PER_CM ? 1 : 2));
  if (pixels / abreast < 3.99 * PIXELS_PER_CM) {
    throw new FigureError("its panels would be under 4 cm wide. Widen it, or use fewer columns.");
  }
  const parts = charts.map((chart, i) => ({
    title: panels[i].title,
    chart: {
      ...withHeight(proportioned(chart, pixels / abreast), panels[i].height),
      ...(notes === false && { notes: null }),
    },
  }));
  const described = specs.map((spec) => spec.title).join("; ") || name;
  return { name: described, title, width: pixels, columns: abreast, parts };
}

/**
 * What `show` may name in a picture.
 * @param {Choice[]} choices
 */
export function quantitiesOf(choices) {
  const choice = choices.find(({ id }) => ["panels", "across", "colour"].includes(id));
  return choice?.quantities ?? choice?.options ?? [];
}

/**
 * The options of a picture's lists that a panel amounts to.
 * @param {StatedPanel} panel
 * @param {Choice[]} choices
 */
function chosenBy({ draw, show, after, time, colour }, choices) {
  const known = quantitiesOf(choices);
  const unknown = show?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const cure = known.length > 0 ? `Choose from: ${known.join("; ")}.` : "Remove show.";
    throw new FigureError(`${draw} cannot show ${unknown}. ${cure}`);
  }
  const chosen = Object.fromEntries(choices.map((choice) => [choice.id, inForce(choice)]));
  /** @type {(id: string) => string[]} */
  const options = (id) => choices.find((choice) => choice.id === id)?.options ?? [];
  if (show && "up" in chosen && show.length !== 2) {
    throw new FigureError(`${draw} shows two quantities, the one across and the one up.`);
  }
  if (show) {
    Object.assign(chosen, { panels: listed(show), across: show[0], up: show[1], colour: show[0] });
  }
  if (after) {
    chosen.draw = `after each ${after}`;
    if (!options("draw").includes(chosen.draw)) throw new FigureError(`${after} never fires here.`);
  }
  if (time === "start") chosen.time = FROM_THE_START;
  else if (time || after) chosen.time = options("time")[0];
  if (
    time &&
    (!options("time").includes(chosen.time) || (time !== "start" && chosen.time === FROM_THE_START))
  ) {
    throw new FigureError(
      `this point has no rows for time: ${time}. In a sweep, add samples to run.`,
    );
  }
  if (colour?.log) chosen.scale = "logarithmic";
  return chosen;
}

/**
 * @param {Chart} chart
 * @param {StatedPanel} panel
 * @returns {Chart}
 */
function restyled(chart, { x, y, show }) {
  const panels = chart.panels
    .filter(({ aside }) => !(aside && show))
    .map((panel) => (panel.y && !panel.aside ? { ...panel, y: withStated(panel.y, y) } : panel))
    .map((panel) => (panel.x ? { ...panel, x: withStated(panel.x, x) } : panel));
  return { ...chart, x: withStated(chart.x, x), panels };
}

/**
 * @param {Axis} axis
 * @param {StatedAxis} [stated]
 * @returns {Axis}
 */
function withStated(axis, stated = {}) {
  const { from, to, label = axis.label, log = axis.log } = stated;
  if (log && Math.min(from ?? 1, to ?? 1) <= 0) {
    throw new FigureError(`the logarithmic axis of ${axis.label} holds only positive numbers.`);
  }
  if ((from ?? -Infinity) >= (to ?? Infinity)) {
    throw new FigureError(`on the axis of ${axis.label}, to must be greater than from.`);
  }
  const verbatim = axis.verbatim || stated.label !== undefined;
  const start = stated.dates === false ? undefined : axis.start;
  return { ...axis, from, to, label, log, verbatim, start };
}

/**
 * @param {Chart} chart
 * @param {number | undefined} centimetres of each main frame
 * @returns {Chart}
 */
function withHeight(chart, centimetres) {
  if (!centimetres) return chart;
  const height = Math.round(centimetres * PIXELS_PER_CM);
  const panels = chart.panels.map((panel) =>
    (panel.y || chart.bare) && !panel.aside ? { ...panel, height } : panel,
  );
  return { ...chart, square: false, panels };
}
