// The list of all pictures, in the order in which they are shown. A picture that is named here
// appears in the report, on the page and in `strobe figure`, and a scenario can state it.

/** @import { FigureSpec } from "../draw/types.js" */
/** @import { Point, Slice } from "./types.js" */
import { countPictures } from "./fit/counts.js";
import { profiles } from "./fit/profiles.js";
import { underFit } from "./fit/runs.js";
import { bands } from "./point/bands.js";
import { basins } from "./point/basins.js";
import { branches } from "./point/branch.js";
import { controls } from "./point/control.js";
import { invasionGraph } from "./point/invasion.js";
import { lagged } from "./point/lagged.js";
import { portrait } from "./point/portrait.js";
import { risks } from "./point/risk.js";
import { schedules } from "./point/schedule.js";
import { sensitivities } from "./point/sensitivity.js";
import { timeSeries } from "./point/series.js";
import { eigenvalues, exponents, multipliers } from "./point/spectra.js";
import { successors } from "./point/successor.js";
import { thresholds } from "./point/threshold.js";
import { diagrams } from "./sweep/diagrams.js";
import { maps } from "./sweep/maps.js";

/** @type {((point: Point) => FigureSpec[])[]} Each gives none if the point lacks its data. */
const OF_A_POINT = [
  thresholds,
  branches,
  countPictures,
  profiles,
  controls,
  schedules,
  risks,
  (point) => bands([point]),
  successors,
  sensitivities,
  basins,
  invasionGraph,
  (point) => timeSeries([point]),
  portrait,
  lagged,
  multipliers,
  exponents,
  eigenvalues,
];

/** @type {((slice: Slice) => FigureSpec[])[]} */
const OF_A_SWEEP = [maps, diagrams];

/**
 * The pictures of one point, or those in which several points are drawn over each other.
 * @param {Point[]} points
 */
export function picturesOfPoints(points) {
  if (points.length === 0) return [];
  const specs =
    points.length > 1
      ? [...bands(points), ...timeSeries(points)]
      : OF_A_POINT.flatMap((of) => of(points[0]));
  return underFit(specs, points[0].scenario, points);
}

/** @param {Slice} slice */
export function picturesOfSweep(slice) {
  return underFit(
    OF_A_SWEEP.flatMap((of) => of(slice)),
    slice.scenario,
  );
}
