/** @import { Shape } from "./types.js" */

// Okabe and Ito's colours, which stay apart under every common form of colour blindness.
export const BLUE = "#0072b2";
export const VERMILION = "#d55e00";
export const GREEN = "#009e73";
export const PURPLE = "#cc79a7";
export const ORANGE = "#e69f00";
export const SKY = "#56b4e9";
export const YELLOW = "#f0e442";
export const INK = "#1a1a1a";
export const GREY = "#767676";
export const PALE = "#e2e2e2";

const COLORS = [BLUE, VERMILION, GREEN, INK, PURPLE, ORANGE, SKY];
const DASHES = [undefined, "7 3", "2 2.5", "9 3 2 3", "4 4", "12 3"];
/** @type {Shape[]} */
const SHAPES = ["circle", "triangle", "square", "diamond", "star"];

/**
 * Series differ in dash and shape as well as colour, so they stay apart in a grey print.
 * @param {number} index
 */
export function seriesStyle(index) {
  return {
    color: COLORS[index % COLORS.length],
    dash: DASHES[index % DASHES.length],
    shape: SHAPES[index % SHAPES.length],
  };
}
