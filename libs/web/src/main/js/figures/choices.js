// The choices that several pictures offer.

/** @import { Chart, Choice, FigureSpec, StatedPanel } from "../draw/types.js" */

const PANELS_AT_ONCE = 4;
const MOST_NAMED = 12;

/** @type {Choice} */
export const SCALE = { id: "scale", label: "Scale", options: ["linear", "logarithmic"] };

/** @type {Choice} */
export const FRAMES = { id: "frames", label: "Frames", options: ["one each", "one for all"] };

/** @type {(chosen: Record<string, string>, stated: Partial<StatedPanel>) => boolean} */
export const isTogether = ({ frames }, { together }) => together ?? frames === FRAMES.options[1];

/**
 * @param {Choice} choice
 * @param {string} [wish]
 * @returns {string} the wish if it is among the options, and otherwise the initial one
 */
export function inForce({ options, initial }, wish) {
  return [wish, initial].find((each) => each !== undefined && options.includes(each)) ?? options[0];
}

/**
 * Any list of panels, as the option of a paged choice. No name holds a line feed.
 * @param {string[]} names
 */
export function listed(names) {
  return names.join("\n");
}

/**
 * Lets the reader see the panels a few at a time, or one alone.
 * @param {string[]} names
 * @param {number} [atOnce]
 * @param {string[]} [further] names that may be chosen too, and are on no page
 */
export function paged(names, atOnce = PANELS_AT_ONCE, further = []) {
  const pages = d3.range(0, names.length, atOnce).map((at) => names.slice(at, at + atOnce));
  const quantities = [...new Set([...names, ...further])];
  const lists = new Map(
    [...pages, ...quantities.map((name) => [name])].map((page) => [page.join(", "), page]),
  );
  const omissions = new Map(
    pages.map((page) => [page.join(", "), names.filter((name) => !page.includes(name))]),
  );
  return {
    /** @type {Choice} */
    choice: {
      id: "panels",
      label: "Show",
      options: [...lists.keys()],
      quantities,
      lists,
      omissions,
    },
    /** @param {Record<string, string>} chosen */
    shown: (chosen) => lists.get(chosen.panels) ?? chosen.panels?.split("\n") ?? [],
  };
}

/**
 * A picture's chart, with a note if it shows only one page of its panels.
 * @param {FigureSpec} spec
 * @param {Record<string, string>} chosen
 * @param {Partial<StatedPanel>} stated
 * @returns {Chart}
 */
export function chartOf(spec, chosen, stated) {
  const chart = spec.chart(chosen, stated);
  const rest = spec.choices?.find(({ id }) => id === "panels")?.omissions?.get(chosen.panels) ?? [];
  if (stated.show || rest.length === 0) return chart;
  const more = rest.length > MOST_NAMED ? ` and ${rest.length - MOST_NAMED} more` : "";
  const note = `Not shown: ${rest.slice(0, MOST_NAMED).join(", ")}${more}.`;
  return { ...chart, notes: [...(chart.notes ?? []), note] };
}

/**
 * The height of each of so many stacked panels.
 * @param {number} panels
 */
export function panelHeight(panels) {
  return [300, 300, 190, 155][panels] ?? 130;
}

/**
 * Lets the reader choose the two axes of a plane.
 * @param {string[]} names
 * @returns {Choice[]}
 */
export function planeChoices(names) {
  return [
    { id: "across", label: "Across", options: names },
    { id: "up", label: "Up", options: names, initial: names[1] },
  ];
}
