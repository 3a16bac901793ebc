// Which species can live together, and from which starts: the invasion graph and the basins.

/** @import { Chart, FigureSpec, Layer, Pair } from "../draw/types.js" */
/** @import { Result, Scenario } from "./types.js" */
import { assignments, number } from "../draw/format.js";
import { BLUE, GREY, INK, seriesStyle, VERMILION } from "../draw/palette.js";
import { motion } from "./classes.js";
import { community } from "./measures.js";
import { planeChoices } from "./panels.js";

/**
 * @param {Scenario} scenario
 * @param {Result} result
 * @returns {FigureSpec[]}
 */
export function invasionGraph({ species }, { invasion }) {
  const { orbits = [], edges = [] } = invasion ?? {};
  if (orbits.length === 0) return [];
  const levels = d3.sort(
    d3.groups(orbits, (orbit) => orbit.present.length),
    ([size]) => size,
  );
  /** @type {Pair[]} */
  const places = orbits.map((orbit) => {
    const level = levels.findIndex(([size]) => size === orbit.present.length);
    const peers = levels[level][1];
    return [(peers.indexOf(orbit) + 0.5) / peers.length, (level + 0.5) / levels.length];
  });
  const nodes = orbits.map(({ present, rates }, i) => {
    const invaders = Object.keys(rates).filter((name) => rates[name] > 0);
    const text = community(present) + (invaders.length > 0 ? ` (+ ${invaders.join(", ")})` : "");
    return { at: places[i], text, invadable: invaders.length > 0 };
  });
  /** @type {Layer[]} */
  const layers = [
    { kind: "arrows", color: GREY, arrows: edges.map(([from, to]) => [places[from], places[to]]) },
    { kind: "labels", boxed: true, color: BLUE, labels: nodes.filter((node) => node.invadable) },
    {
      kind: "labels",
      boxed: true,
      color: VERMILION,
      labels: nodes.filter((node) => !node.invadable),
    },
  ];
  /** @type {Chart} */
  const chart = {
    x: { label: "", domain: [0, 1] },
    bare: true,
    plane: true,
    panels: [{ height: 90 * levels.length, layers }],
    notes: [
      "Each box is an attractor on the boundary: the species present and, in brackets, those that can invade it. Red ones resist all invaders. Arrows lead to the boxes in which an invasion can end.",
    ],
    table: () => ({
      columns: ["orbit", "present", ...species.map((name) => `rate of ${name}`), "leads to"],
      rows: orbits.map(({ present, rates }, i) => [
        i,
        present.join(" "),
        ...species.map((name) => rates[name]),
        edges.flatMap(([from, to]) => (from === i ? [to] : [])).join(" "),
      ]),
    }),
  };
  return [{ id: "invasion", title: "Invasion graph", chart: () => chart }];
}

/**
 * @param {Scenario} scenario
 * @param {Result} result
 * @returns {FigureSpec[]}
 */
export function basins({ species }, result) {
  const { attractors = [], starts = [] } = result.basins ?? {};
  if (starts.length === 0) return [];
  const varied = species.filter((name) =>
    starts.some((s) => s.state[name] !== starts[0].state[name]),
  );
  const names = attractors.map((attractor, i) => {
    return `${i + 1}: ${motion(attractor)}, ${number(100 * (attractor.share ?? 0), 3)}%`;
  });
  const reached = "attractor reached";
  /** @type {(chosen: Record<string, string>) => Chart} */
  const chart = ({ across, up }) => {
    /** @type {(start: {state?: Record<string, number>, attractor: number | null}) => Pair} */
    const at = ({ state, attractor }) => {
      const [x, y] = [across, up].map((name) =>
        name === reached ? (attractor ?? -1) + 1 : state?.[name],
      );
      return [x ?? Number.NaN, y ?? Number.NaN];
    };
    const size = Math.round(Math.max(3, Math.min(8, 160 / Math.sqrt(starts.length))));
    const groups = d3.sort(
      d3.group(starts, (start) => start.attractor),
      ([i]) => i ?? Infinity,
    );
    /** @type {Layer[]} */
    const layers = groups.map(([i, members]) => {
      const { color, shape } = seriesStyle(i ?? 0);
      const points = members.map(at);
      return i === null
        ? { kind: "dots", label: "undecided", color: GREY, shape: "cross", size, points }
        : { kind: "dots", label: names[i], color, shape, size, points };
    });
    const homes = attractors.map(({ state }, i) => ({
      at: at({ state, attractor: i }),
      text: String(i + 1),
    }));
    layers.push(
      {
        kind: "dots",
        label: "attractor",
        color: INK,
        shape: "star",
        size: 10,
        points: homes.map((home) => home.at),
      },
      { kind: "labels", color: INK, labels: homes },
    );
    /** @param {string} name */
    const axis = (name) =>
      name === reached ? { label: name, whole: true } : { label: `${name} at the start` };
    return {
      x: axis(across),
      plane: true,
      panels: [{ y: axis(up), height: up === reached ? 160 : 420, layers }],
      targets: starts.map((start) => ({
        x: at(start)[0],
        y: at(start)[1],
        text: () => `${assignments(start.state)} → ${names[start.attractor ?? -1] ?? "undecided"}`,
      })),
      table: () => ({
        columns: [...species, "attractor"],
        rows: starts.map(({ state, attractor }) => [
          ...species.map((name) => state[name]),
          attractor === null ? null : attractor + 1,
        ]),
      }),
    };
  };
  const choices = planeChoices([...varied, reached]);
  return [{ id: "basins", title: "Basins of attraction", choices, chart }];
}
