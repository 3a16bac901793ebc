// The spread of many runs as a band, so that several points of a sweep can share a frame.

/** @import { FigureSpec, Layer } from "../../draw/types.js" */
/** @import { Fan, Point } from "../types.js" */
import { number } from "../../draw/format.js";
import { seriesStyle } from "../../draw/palette.js";
import { paged, panelHeight, SCALE } from "../choices.js";
import { quantileTable } from "./risk.js";
import { labelled } from "./rows.js";
import { labelsOf } from "./series.js";
import { overTime, spansOf, timeAxis } from "./time.js";

/**
 * @param {Point[]} points of one scenario
 * @returns {FigureSpec[]}
 */
export function bands(points) {
  const fans = points.flatMap(({ result }) => result.risk?.fan ?? []);
  if (fans.length < points.length) return [];
  const labels = labelsOf(points);
  const { shares, quantiles } = fans[0];
  const pages = paged(Object.keys(quantiles));
  const held = number(100 * (shares[shares.length - 1] - shares[0]), 3);
  /** @type {(fan: Fan, k: number, name: string) => Layer[]} */
  const layersOf = ({ times, quantiles: own }, k, name) => {
    const [rows, { color, dash }] = [own[name], seriesStyle(k)];
    const median = overTime(times, rows[(rows.length - 1) / 2]);
    const verbatim = Boolean(points[k].result.labels);
    return [
      { kind: "band", color, spans: spansOf(times, rows[0], rows[rows.length - 1]) },
      { kind: "line", color, dash, label: labels[k] || undefined, verbatim, points: median },
    ];
  };
  /** @type {FigureSpec["chart"]} */
  const chart = (chosen, { show }) => {
    const shown = show ?? pages.shown(chosen);
    return {
      x: timeAxis(points[0].scenario),
      panels: shown.map((name) => ({
        y: { label: name, log: chosen.scale === "logarithmic" },
        height: panelHeight(shown.length),
        layers: fans.flatMap((fan, k) => layersOf(fan, k, name)),
      })),
      notes: [`A line is the median of the runs. At each time, its band holds ${held}% of them.`],
      table: () =>
        labelled(
          "run",
          labels,
          fans.map((fan) => quantileTable(fan, shown)),
        ),
    };
  };
  const [title, choices] = ["The runs with their bands", [pages.choice, SCALE]];
  return [{ id: "risk-bands", title, choices, chart, redundant: points.length === 1 }];
}
