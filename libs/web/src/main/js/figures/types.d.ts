/** What the engine writes, as far as it is drawn. A number that is not finite arrives as null. */
import type { Pair, Region, StatedFigure, StatedPanel, Texture } from "../draw/types.js";

export type Values = Record<string, number>;
export type Complex = { re: number; im: number };
type Stretches = Record<string, [number, number][]>;
type Bifurcation = { kind: string; value: number; state?: Values };
type Analysis<Fields> = Partial<Fields> & { error?: string };

export interface SweptAxis {
  name: string;
  log: boolean;
  count: number;
  from: number;
  to: number;
}

/** The engine's describe(). */
export interface Scenario {
  name: string;
  model: string;
  source?: string;
  species: string[];
  outputs?: string[];
  labels?: string[];
  pests: string[];
  /** The date of t = 0. */
  start?: string | null;
  points: number;
  parameters: Values;
  initial: Values;
  axes: SweptAxis[];
  grid: boolean;
  run: Values | null;
  analyses: {
    threshold?: { vary: string; from: number; to: number };
    branch?: { vary: string; from: number; to: number };
    control?: { vary: Record<string, number[]>; maximize?: string };
    successor?: { vary: string };
    sensitivity?: { of: string };
    injury?: Values;
    [name: string]: object | undefined;
  };
  criteria: { name: string; claims: string; source?: string }[];
  delays?: { species: string; parameter: string | null; value?: number }[];
  tables?: {
    path: string;
    columns: string[];
    rows: number;
    from?: number | null;
    to?: number | null;
  }[];
  figures?: StatedFigure[];
  tex: { equations: string[]; pulses: string[] };
}

export interface Attractor {
  kind: string;
  periods: number | null;
  duration: number | null;
  extinct: string[];
  multipliers: Complex[] | null;
  samples: Record<string, number[]>;
  state: Values;
  share: number;
  exponent: number;
  hint: string;
}

export interface Histogram {
  edges: number[];
  shares: number[];
  log: boolean;
}

/** For each species, a row for each of the shares with a value for each time. */
export interface Fan {
  runs: number;
  times: number[];
  shares: number[];
  quantiles: Record<string, (number | null)[][]>;
}

export interface Criterion {
  holds: boolean | null;
  margin: number | null;
  contradicted?: boolean | null;
  broken?: string;
  counterexample?: string;
}

export interface BoundaryOrbit {
  present: string[];
  rates: Values;
}

export interface Result {
  point: number;
  parameters: Values;
  labels?: Record<string, string | number>;
  status: "ok" | "failed";
  error?: string;
  final?: Values;
  finalLog10?: Values;
  pulses?: Values;
  successor?: Analysis<{
    map: { value: number; next: number | null; time: number | null }[];
    orbits: {
      order: number;
      values: number[];
      multiplier: number | null;
      stable: boolean | null;
    }[];
    plane: string[];
    paths: [number, number][][];
  }>;
  sensitivity?: Analysis<{
    first: Values;
    total: Values;
    prcc: Values;
    firstInterval: Record<string, (number | null)[]>;
    totalInterval: Record<string, (number | null)[]>;
    prccInterval: Record<string, (number | null)[]>;
    runs: number;
    failed: number;
    scatter: { values: Record<string, number>; outcome: number | null }[];
  }>;
  reproduction?: Analysis<{ R0: number | null; aboveOne: boolean | null }>;
  stability?: Analysis<{
    pestFree: Analysis<{
      state: Values;
      span: number | null;
      multipliers: Complex[];
      stable: boolean | null;
      invasion: Values;
    }>;
    criteria: Record<string, Criterion>;
  }>;
  attractor?: Analysis<Attractor>;
  lyapunov?: Analysis<{ exponents: number[]; errors: number[] }>;
  range?: Record<string, { min: number; max: number; mean: number }>;
  injury?: Record<
    string,
    { firstBelow: number; firstAbove: number; staysBelow: number; timeAbove: number }
  >;
  equilibria?: { state: Values; eigenvalues?: Complex[]; stable: boolean | null }[];
  /** Lists of turning values by name, `windows` and `undecided`. */
  threshold?: Record<string, unknown> & { windows?: Stretches; undecided?: Stretches };
  invasion?: Analysis<{
    permanent: boolean | null;
    orbits: BoundaryOrbit[];
    saddles: BoundaryOrbit[];
    edges: [number, number][];
  }>;
  basins?: Analysis<{
    attractors: Partial<Attractor>[];
    starts: { state: Values; attractor: number | null }[];
  }>;
  branch?: Analysis<{
    orbit: { value: number; state: Values; stable: boolean }[];
    points: Bifurcation[];
    otherPoints: Bifurcation[];
    end: string;
  }>;
  risk?: Analysis<{
    runs: number;
    failed: number;
    final: Record<string, Spread>;
    measures: Record<string, Spread>;
    events: Record<string, { probability: number | null; interval: [number, number] }>;
    histogram: Record<string, Histogram>;
    fan: Fan;
  }>;
  control?: Analysis<{
    feasible: boolean;
    cost: number | null;
    best: Values | null;
    nearest: Values;
    converged: boolean;
    tried: { values: Values; cost: number; meets: boolean }[];
    schedule: TimeCourse;
  }>;
  fit?: Analysis<Fit>;
}

export interface Spread {
  mean: number | null;
  meanError: number | null;
  sd: number | null;
  median: number | null;
  /** Holds 95% of the runs. */
  interval?: (number | null)[];
}

/** One group of a fit, with its separate unknowns. */
export interface FitGroup {
  best: Values;
  errors: Values;
  intervals: Record<string, (number | null)[]>;
  counts: number;
  residuals: Record<string, Counted>;
  curve: TimeCourse;
  band: { t: number[]; low: TimeCourse["values"]; high: TimeCourse["values"] };
}

/** Its own unknowns are the shared ones. With groups, the counts and the runs are theirs. */
export interface Fit extends FitGroup {
  groups: Record<string, Partial<FitGroup>>;
  likelihood: string;
  logLikelihood: number | null;
  aic: number | null;
  sse: number;
  dispersion: Record<string, number | null>;
  scatter: Values;
  correlation: Record<string, Values>;
  unidentified: string[];
  atBound: string[];
  profiles: Record<string, Profile>;
  draws: Record<string, number[]>;
  scenario: string;
}

export interface Profile {
  value: number[];
  drop: (number | null)[];
}

export interface Counted {
  t: number[];
  count: number[];
  residual: number[];
}

/** The time of a pulse stands twice: at its index with the values before it, and next with those after. */
export interface TimeCourse {
  t: number[];
  values: Record<string, (number | null)[]>;
  pulses: { name: string; index: number }[];
}

export interface Row {
  t: number;
  event: string;
  state: number[];
}

/** Written by TrajectoryOverview.java. */
export interface Trajectory {
  point: number;
  rows: number;
  end: Row[];
  envelope: { from: number; to: number; min: number[]; max: number[] }[];
}

/** Written by PhasePlane.java. */
export interface Plane {
  species: string[];
  window: Pair[];
  field: [number, number, number, number][];
  nullclines: Pair[][][];
  thresholds: { pulse: string; before: Pair[][]; after: Pair[][] }[];
  equilibria: { state: Values; stable: boolean | null }[] | null;
}

/** The beginning of a point's run, whatever the run discards. Written by Previews.java. */
export interface Start {
  point: number;
  rows: Row[];
  cut: boolean;
  error?: string;
  plane?: Plane;
  /** It is shown to its end, also if it settles earlier. */
  whole?: boolean;
}

/** All that is known of one point. */
export interface Point {
  scenario: Scenario;
  result: Result;
  trajectory?: Trajectory;
  start?: Start;
  /** Its entry in a legend, in place of its swept values. */
  label?: string;
  /** That label is the user's own text. */
  verbatim?: boolean;
}

/** All that is known of a run. The page adds to it as results arrive. */
export interface Run {
  scenario: Scenario;
  /** Those of the overview, which are thinned and trimmed in a large sweep. */
  results: Result[];
  complete: boolean;
  points: Map<number, Point>;
  /** Fetches the points that these panels draw. A report has none: it holds all it can. */
  load?(panels: StatedPanel[]): Promise<void>;
}

/** The results that lie along one axis, or in the plane of two. */
export interface Slice {
  scenario: Scenario;
  results: Result[];
  across: SweptAxis;
  up: SweptAxis | null;
  /** The values of the other axes of a grid. */
  held: Values;
  notes: string[];
  pick?(point: number): void;
  refine?(region: Region): void;
}

/** One of the classes into which points are sorted. */
export interface Category {
  label: string;
  color: string;
  /** Its place in the legend. Later ones are drawn over earlier ones. */
  rank: number;
  texture?: Texture;
}

export interface Classification {
  name: string;
  of(result: Result): Category;
}

/** The numbers that one result adds to one series of one panel. */
export interface Reading {
  panel: string;
  series: string;
  values: (number | null | undefined)[];
  /** Drawn as a stroke through the value. */
  interval?: [number, number];
}

/** Numbers that belong in one figure. */
export interface Measure {
  id: string;
  title: string;
  /** Printed under the figure. */
  note?: string;
  /** The sign matters, so 0 is marked and there is no logarithmic scale. */
  signed?: boolean;
  /** A value that parts two outcomes, and is marked. */
  level?: number;
  /** Values at neighbouring points do not correspond, so no line joins them. */
  unconnected?: boolean;
  read(result: Result, scenario: Scenario): Reading[];
}
