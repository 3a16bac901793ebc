// The numbers of a result that are drawn against the swept parameters. A new analysis gets its
// curves, its map and its scatter plot from one more entry here.

/** @import { Measure, Reading, Result, Values } from "./types.js" */
/** @import { Pair } from "../draw/types.js" */
import { estimatesOf } from "./fit/estimates.js";

/**
 * @param {string} panel
 * @param {string} series
 * @param {...(number | null | undefined)} values
 * @returns {Reading}
 */
const reading = (panel, series, ...values) => ({ panel, series, values });

/** @type {(ends?: (number | null)[]) => Pair} */
const known = (ends) => [ends?.[0] ?? Number.NaN, ends?.[1] ?? Number.NaN];

/** @type {(value: number | null, error?: number | null) => Pair} a 95% interval */
const around = (value, error) =>
  known([-1.96, 1.96].map((z) => (value ?? Number.NaN) + z * (error ?? Number.NaN)));

/**
 * A panel for each name.
 * @param {Values | null | undefined} values
 * @param {string} [series]
 */
const panels = (values, series = "") =>
  Object.entries(values ?? {}).map(([name, value]) => reading(name, series, value));

/**
 * A series for each name.
 * @param {string} panel
 * @param {Values | undefined} values
 */
const series = (panel, values) =>
  Object.entries(values ?? {}).map(([name, value]) => reading(panel, name, value));

/**
 * An analysis's entries by species, without its error.
 * @template T
 * @param {Record<string, T> | undefined} found
 */
export const bySpecies = (found) =>
  Object.entries(found ?? {}).filter(([, value]) => value && typeof value === "object");

/**
 * The values at which each condition turns.
 * @param {Result} result
 * @returns {[string, number[]][]}
 */
export const criticalValues = ({ threshold }) =>
  Object.entries(threshold ?? {}).flatMap(([name, values]) =>
    Array.isArray(values) && !["checked", "contradicted"].includes(name) ? [[name, values]] : [],
  );

/**
 * A condition's name, with the side of one of its critical values on which it holds.
 * @param {Result} result
 * @param {string} name
 * @param {number} turn
 */
function conditionLabel({ threshold }, name, turn) {
  const ends = (threshold?.windows?.[name] ?? []).flat();
  const end = ends.findIndex((value) => Math.abs(value - turn) <= 1e-6 * Math.abs(turn));
  return end < 0 ? name : `${name} (${end % 2 === 0 ? "above" : "below"})`;
}

/** @param {Result} result */
export const bifurcations = ({ branch }) => [
  ...(branch?.points ?? []),
  ...(branch?.otherPoints ?? []),
];

/** @param {Result} result */
export const equilibriaOf = ({ equilibria }) => (Array.isArray(equilibria) ? equilibria : []);

/** @param {{order: number, stable: boolean | null}} orbit of a successor map */
export const orbitLabel = ({ order, stable }) =>
  `order ${order}, ${stable === null ? "undecided" : stable ? "stable" : "unstable"}`;

/** @param {string[]} present */
export const community = (present) => present.join(", ") || "no species";

/** @type {Measure} */
export const SAMPLES = {
  id: "bifurcation",
  title: "Bifurcation diagram",
  unconnected: true,
  read: ({ attractor }) =>
    Object.entries(attractor?.samples ?? {}).map(([panel, values]) => ({
      panel,
      series: "",
      values,
    })),
};

/**
 * The exponent of a periodic orbit follows from its largest multiplier.
 * @param {Result["attractor"]} attractor
 */
function exponentOf({ exponent, multipliers, duration } = {}) {
  const largest = multipliers?.[0];
  if (exponent !== undefined || !largest || !duration) return exponent;
  const modulus = Math.hypot(largest.re, largest.im);
  return modulus > 0 ? Math.log(modulus) / duration : undefined;
}

/** @type {Measure} */
export const LARGEST_EXPONENT = {
  id: "exponent",
  title: "Largest Lyapunov exponent",
  signed: true,
  read: ({ lyapunov, attractor }, { analyses }) => [
    reading(
      "largest exponent",
      "",
      analyses.lyapunov ? lyapunov?.exponents?.[0] : exponentOf(attractor),
    ),
  ],
};

/** @type {Measure} */
export const GROWTH = {
  id: "stability",
  title: "Stability of the pest-free orbit, and the criteria",
  signed: true,
  read: ({ stability }) => series("log growth per period when rare", stability?.pestFree?.invasion),
};

/** @type {Measure} */
export const MARGINS = {
  id: "margins",
  title: "Margins of the criteria",
  signed: true,
  read: ({ stability }) =>
    Object.entries(stability?.criteria ?? {}).map(([name, { margin }]) =>
      reading("margin", name, margin),
    ),
};

/** @type {Measure} */
export const FINAL = {
  id: "final",
  title: "Final state",
  read: ({ final }) => panels(final, "final"),
};

/** @type {Measure} */
export const PULSES = {
  id: "pulses",
  title: "Pulses fired",
  read: ({ pulses }) => series("pulses", pulses),
};

/** @type {Measure[]} Each has a figure of its own whenever its analysis was asked for. */
export const MEASURES = [
  {
    id: "threshold",
    title: "Thresholds",
    note: "In brackets: the side of the threshold on which a condition holds.",
    read: (result, { analyses }) =>
      criticalValues(result).flatMap(([name, values]) =>
        values.map((value) =>
          reading(
            `critical ${analyses.threshold?.vary}`,
            conditionLabel(result, name, value),
            value,
          ),
        ),
      ),
  },
  {
    id: "reproduction",
    title: "Basic reproduction number",
    level: 1,
    read: ({ reproduction }) => [reading("R0", "", reproduction?.R0)],
  },
  {
    id: "lyapunov",
    title: "Lyapunov spectrum",
    signed: true,
    read: ({ lyapunov }) =>
      (lyapunov?.exponents ?? []).map((value, i) => reading("exponent", `λ${i + 1}`, value)),
  },
  {
    id: "invasion",
    title: "Invasion rates",
    signed: true,
    read: ({ invasion }) =>
      (invasion?.orbits ?? []).flatMap(({ present, rates }) =>
        Object.entries(rates).map(([name, rate]) =>
          reading(`log growth of ${name}`, `among ${community(present)}`, rate),
        ),
      ),
  },
  {
    id: "range",
    title: "Range over the kept time",
    read: ({ range }) =>
      bySpecies(range).flatMap(([name, { mean, max, min }]) => series(name, { mean, max, min })),
  },
  {
    id: "injury",
    title: "Injury level",
    read: ({ injury }) =>
      bySpecies(injury).flatMap(([name, times]) =>
        series(`time (${name})`, {
          "first above": times.firstAbove,
          "first below": times.firstBelow,
          "stays below": times.staysBelow,
          "spent above": times.timeAbove,
        }),
      ),
  },
  {
    id: "equilibria",
    title: "Equilibria without pulses",
    unconnected: true,
    read: (result) =>
      equilibriaOf(result).flatMap(({ state, stable }) =>
        panels(state, stable ? "stable" : "not stable"),
      ),
  },
  {
    id: "basins",
    title: "Coexisting attractors",
    unconnected: true,
    read: ({ basins }) =>
      (basins?.attractors ?? []).flatMap(({ share, state, kind = "" }) => [
        reading("share of starts", kind, share),
        ...panels(state, kind),
      ]),
  },
  {
    id: "branch",
    title: "Bifurcation points",
    read: (result, { analyses }) =>
      bifurcations(result).map(({ kind, value }) =>
        reading(analyses.branch?.vary ?? "", kind, value),
      ),
  },
  {
    id: "successor",
    title: "Orbits of the successor map",
    unconnected: true,
    read: ({ successor }, { analyses }) =>
      (successor?.orbits ?? []).map((orbit) =>
        reading(`${analyses.successor?.vary} before the pulse`, orbitLabel(orbit), ...orbit.values),
      ),
  },
  {
    id: "sensitivity",
    title: "Sensitivity",
    signed: true,
    read: ({ sensitivity }) => [
      ...series("total index", sensitivity?.total),
      ...series("partial rank correlation", sensitivity?.prcc),
    ],
  },
  {
    id: "risk",
    title: "Risk",
    note: "Strokes are 95% intervals. That of a median holds 95% of the runs.",
    read: ({ risk }) => [
      ...Object.entries(risk?.events ?? {}).map(([name, { probability, interval }]) => ({
        ...reading(`probability of ${name}`, "", probability),
        interval,
      })),
      ...Object.entries(risk?.measures ?? {}).map(([name, { median, interval }]) => ({
        ...reading(`median ${name}`, "", median),
        interval: known(interval),
      })),
      ...Object.entries(risk?.final ?? {}).map(([name, { mean, meanError }]) => ({
        ...reading(`mean final ${name}`, "", mean),
        interval: around(mean, meanError),
      })),
    ],
  },
  {
    id: "control",
    title: "Best control",
    read: ({ control }, { analyses }) => [
      reading(analyses.control?.maximize ? "greatest objective" : "least cost", "", control?.cost),
      ...panels(control?.best),
    ],
  },
  {
    id: "fit",
    title: "Fitted values",
    note: "Strokes are 95% intervals, where both ends are known.",
    read: ({ fit }) => [
      ...estimatesOf(fit).map(({ key, best, error, interval }) => ({
        ...reading(key, "", best),
        // The results of earlier releases have only the errors.
        interval: fit?.intervals ? known(interval) : around(best, error),
      })),
      fit?.likelihood ? reading("AIC", "", fit.aic) : reading("sum of squares", "", fit?.sse),
    ],
  },
];
