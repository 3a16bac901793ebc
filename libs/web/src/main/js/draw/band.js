/** @import { Band, Frame } from "./types.js" */
import { short, svg } from "./dom.js";

/**
 * It lets through what lies under it, so bands may cross.
 * @param {Band} layer
 * @param {Frame} frame
 */
export function band({ spans, color }, { x, y, bottom }) {
  /** @type {(value: number) => number} on a logarithmic axis, 0 is below the frame */
  const height = (value) => short(Number.isFinite(y(value)) ? y(value) : bottom + 1);
  const outline = d3
    .area(
      (/** @type {number[]} */ span) => short(x(span[0])),
      (span) => height(span[1]),
      (span) => height(span[2]),
    )
    .defined(([at, low, high]) => Number.isFinite(x(at) + low + high));
  return svg("path", { d: outline(spans) ?? "", fill: color, "fill-opacity": 0.22 });
}
