// Days since a start, as dates. They are reckoned in UTC, where every day has 24 hours.

/** @import { Axis, Pair } from "./types.js" */
/** @import { Tick } from "./axes.js" */

const MILLISECONDS_A_DAY = 86_400_000;
/** Over fewer days than this, ticks would fall between the minutes. */
const SHORTEST = 1 / 96;

/**
 * @param {string} start year-month-day, perhaps with a time of day
 * @param {number} days
 */
function dateOf(start, days) {
  const origin = Date.parse(`${start}${start.includes("T") ? "" : "T00:00"}Z`);
  return new Date(origin + Math.round(days * MILLISECONDS_A_DAY));
}

/** @param {Date} date */
const isLegible = (date) => date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999;
/** @type {(date: Date, interval: import("d3").TimeInterval) => boolean} */
const begins = (date, interval) => Number(interval.floor(date)) === Number(date);

/**
 * The date of a time, with its time of day unless that is midnight. Empty if there is none.
 * @param {string | null | undefined} start
 * @param {number} days
 */
export function dateText(start, days) {
  const date = start ? dateOf(start, days) : null;
  if (!date || !isLegible(date)) return "";
  return d3.utcFormat(begins(date, d3.utcDay) ? "%-d %b %Y" : "%-d %b %Y %H:%M")(date);
}

/**
 * The label and the ticks of an axis of dates; null if the axis is one of numbers.
 * @param {Axis} axis
 * @param {Pair} domain
 * @param {number} wanted roughly how many ticks
 * @returns {{label: string, ticks: Tick[]} | null}
 */
export function calendarOf({ start, log }, [from, to], wanted) {
  if (!start || log || to - from < SHORTEST) return null;
  const [origin, first, last] = [0, from, to].map((days) => dateOf(start, days));
  if (!isLegible(first) || !isLegible(last)) return null;
  const dates = d3.utcTicks(first, last, wanted);
  /** @type {(interval: import("d3").TimeInterval) => boolean} */
  const all = (interval) => dates.every((date) => begins(date, interval));
  const long = to - from > 400 && all(d3.utcMonth);
  /** @param {Date} date */
  const pattern = (date) => {
    if (long) return all(d3.utcYear) ? "%Y" : "%b %Y";
    return begins(date, d3.utcDay) ? "%-d %b" : "%H:%M";
  };
  // The label says what the ticks leave out.
  const omitted = dates.some((date) => begins(date, d3.utcDay)) ? "%Y" : "%-d %b %Y";
  const ends = new Set([dates[0] ?? first, dates.at(-1) ?? last].map(d3.utcFormat(omitted)));
  return {
    label: long ? "date" : `date (${[...ends].join(" to ")})`,
    ticks: dates.map((date) => ({
      value: (Number(date) - Number(origin)) / MILLISECONDS_A_DAY,
      label: d3.utcFormat(pattern(date))(date),
    })),
  };
}
