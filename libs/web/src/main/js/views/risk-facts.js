// The tables of the analysis risk.

/** @import { Table } from "../draw/types.js" */
/** @import { Result, Spread } from "../figures/types.js" */
import { number } from "../draw/format.js";

/**
 * @param {Result} result
 * @returns {Record<string, Table>} by their titles
 */
export function riskTables({ risk }) {
  return {
    "Spread of the runs": {
      columns: ["quantity", "mean", "standard deviation", "median", "95% of the runs"],
      rows: [
        ...Object.entries(risk?.measures ?? {}).map(([name, spread]) => [name, ...cells(spread)]),
        ...Object.entries(risk?.final ?? {}).map(([name, spread]) => [
          `${name} at the end`,
          ...cells(spread),
        ]),
      ],
    },
    Probabilities: {
      columns: ["event", "probability", "95% interval"],
      rows: Object.entries(risk?.events ?? {}).map(([name, { probability, interval }]) => [
        name,
        number(probability, 4),
        between(interval),
      ]),
    },
  };
}

/** @param {Spread} spread */
function cells({ mean, sd, median, interval }) {
  return [...[mean, sd, median].map((value) => number(value, 4)), between(interval)];
}

/** @param {(number | null)[]} [ends] */
const between = (ends) => ends?.map((end) => number(end, 4)).join(" to ") ?? "–";
