// Choices that several figures offer.

/** @import { Choice } from "../draw/types.js" */

const PANELS_AT_ONCE = 4;

/** @type {Choice} */
export const SCALE = { id: "scale", label: "Scale", options: ["linear", "logarithmic"] };

/**
 * Lets the reader see the panels a few at a time, or one alone.
 * @param {string[]} names
 */
export function paged(names) {
  const pages = d3
    .range(0, names.length, PANELS_AT_ONCE)
    .map((first) => names.slice(first, first + PANELS_AT_ONCE));
  const groups = new Map(
    [...pages, ...names.map((name) => [name])].map((page) => [page.join(", "), page]),
  );
  return {
    /** @type {Choice} */
    choice: { id: "panels", label: "Show", options: [...groups.keys()] },
    /** @param {Record<string, string>} chosen */
    shown: (chosen) => groups.get(chosen.panels) ?? [],
  };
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
