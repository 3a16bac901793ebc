// The run under the best control.

/** @import { FigureSpec, Layer } from "../../draw/types.js" */
/** @import { Point, TimeCourse } from "../types.js" */
import { BLUE, INK, ORANGE, PURPLE, VERMILION } from "../../draw/palette.js";
import { paged, panelHeight, SCALE } from "../choices.js";
import { overTime, timeAxis } from "./time.js";

/** @type {{color: string, shape: "triangle" | "square" | "diamond" | "circle"}[]} */
const MARKS = [
  { color: VERMILION, shape: "triangle" },
  { color: ORANGE, shape: "square" },
  { color: PURPLE, shape: "diamond" },
  { color: INK, shape: "circle" },
];

/**
 * @param {Point} point
 * @returns {FigureSpec[]}
 */
export function schedules({ scenario, result: { control } }) {
  const course = control?.schedule;
  if (!course) return [];
  const pages = paged(Object.keys(course.values));
  return [
    {
      id: "control-schedule",
      title: "The run under the best control",
      choices: [pages.choice, SCALE],
      chart(chosen, { show }) {
        const shown = (show ?? pages.shown(chosen)).filter((name) => name in course.values);
        return {
          x: timeAxis(scenario),
          panels: shown.map((name) => ({
            y: { label: name, log: chosen.scale === "logarithmic" },
            height: panelHeight(shown.length),
            layers: [
              { kind: "line", color: BLUE, points: overTime(course.t, course.values[name]) },
              ...firings(course, name),
            ],
          })),
          notes: ["A mark stands where a pulse leaves the species that it changes."],
          table: () => ({
            columns: ["time", ...shown],
            rows: course.t.map((t, k) => [t, ...shown.map((name) => course.values[name][k])]),
          }),
        };
      },
    },
  ];
}

/**
 * A kind of mark for each pulse, or one for all if they are many.
 * @param {TimeCourse} course
 * @param {string} species
 * @returns {Layer[]}
 */
function firings({ t, values, pulses }, species) {
  const names = [...new Set(pulses.map(({ name }) => name))];
  const own = values[species];
  const acting = pulses.filter(({ index }) => own[index] !== own[index + 1]);
  const kinds = d3.group(acting, ({ name }) => (names.length > MARKS.length ? "pulses" : name));
  return [...kinds].map(([label, some]) => ({
    kind: "dots",
    ...MARKS[Math.max(0, names.indexOf(label))],
    label,
    size: 7,
    points: some.map(({ index }) => [t[index], own[index + 1] ?? Number.NaN]),
  }));
}
