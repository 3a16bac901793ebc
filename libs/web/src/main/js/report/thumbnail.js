// The small picture that stands for an example in the gallery.

/** @import { Chart, Sheet, StatedPanel } from "../draw/types.js" */
/** @import { Run } from "../figures/types.js" */
import { PIXELS_PER_CM } from "../draw/sheet.js";
import { FigureError, picturesOf, sheetOf } from "../figures/stated.js";

const WIDTH = 320;
/** The height that the frames share. */
const HEIGHT = 160;
const MOST_FRAMES = 2;
const MOST_STRIPS = 4;
/** These say least at a glance, so they are taken last. */
const PLAIN = ["threshold", "multipliers", "eigenvalues"];

/**
 * The run's most telling picture, without legends and notes.
 * @param {Run} run
 * @returns {Sheet}
 */
export function thumbnailOf(run) {
  const figure = { name: "", width: WIDTH / PIXELS_PER_CM, notes: false, panels: [panelOf(run)] };
  const sheet = sheetOf(run, figure);
  return { ...sheet, parts: [{ chart: reduced(sheet.parts[0].chart) }] };
}

/**
 * @param {Run} run
 * @returns {StatedPanel}
 */
function panelOf(run) {
  const stated = run.scenario.figures?.[0].panels[0];
  if (stated) return stated;
  const ids = picturesOf(run).map(({ id }) => id);
  if (ids.length === 0) throw new FigureError("the run has no picture.");
  const [draw] = d3.sort(ids, (id) => PLAIN.indexOf(id));
  const { result, start } = run.points.get(0) ?? {};
  const { kind = "", periods } = result?.attractor ?? {};
  const tangled = ["chaotic", "quasi-periodic"].includes(kind) || (periods ?? 0) > 1;
  const planar = (tangled || start?.plane?.thresholds.length) && ids.includes("portrait");
  return {
    draw: run.scenario.points > 1 ? ids[0] : draw === "series" && planar ? "portrait" : draw,
    together: draw === "fit",
  };
}

/**
 * @param {Chart} chart
 * @returns {Chart}
 */
function reduced(chart) {
  const frames = chart.panels.filter(({ y, aside }) => (y || chart.bare) && !aside);
  const kept = frames.length > MOST_FRAMES ? [frames[0], frames[frames.length - 1]] : frames;
  const panels =
    kept.length > 0
      ? kept.map((panel) => ({
          ...panel,
          heading: undefined,
          height: Math.floor(HEIGHT / kept.length),
        }))
      : chart.panels.slice(0, MOST_STRIPS);
  const unlabelled = panels.map((panel) => ({
    ...panel,
    layers: panel.layers.map((layer) => ({ ...layer, label: undefined })),
  }));
  return { ...chart, panels: unlabelled, colorBar: undefined };
}
