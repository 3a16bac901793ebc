// Time as the pictures show it: as dates, where the scenario has a start.

/** @import { Axis, Band, Pair } from "../../draw/types.js" */
/** @import { Scenario } from "../types.js" */
import { dateText } from "../../draw/dates.js";
import { number } from "../../draw/format.js";

/**
 * @param {Scenario} scenario
 * @param {string} [label] where it shows no dates
 * @returns {Axis}
 */
export function timeAxis({ start }, label = "time") {
  return { label, start: start ?? undefined };
}

/**
 * Such as "t = 14 (15 May 2025)".
 * @param {Scenario} scenario
 * @param {number} t
 */
export function moment({ start }, t) {
  const date = dateText(start, t);
  return `t = ${number(t, 9)}${date && ` (${date})`}`;
}

/**
 * A note on the stretch of time that a picture without a time axis shows.
 * @param {Scenario} scenario
 * @param {number} from
 * @param {number} to
 */
export function stretchNote({ start }, from, to) {
  const [first, last] = [dateText(start, from), dateText(start, to)];
  return `From ${first && last ? `${first} to ${last}` : `t = ${number(from, 9)} to ${number(to, 9)}`}.`;
}

/** @type {(times: number[], values: (number | null)[]) => Pair[]} */
export const overTime = (times, values) => times.map((t, k) => [t, values[k] ?? Number.NaN]);

/**
 * @param {number[]} times
 * @param {(number | null)[]} [low]
 * @param {(number | null)[]} [high]
 * @returns {Band["spans"]}
 */
export function spansOf(times, low, high) {
  return times.map((t, k) => [t, low?.[k] ?? Number.NaN, high?.[k] ?? Number.NaN]);
}
