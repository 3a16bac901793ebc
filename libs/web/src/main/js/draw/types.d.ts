/** A chart as data. Figures build these; only the files in this folder know about pixels. */

export type Pair = [number, number];
export type Shape = "circle" | "square" | "triangle" | "diamond" | "cross" | "star";

export type Texture = "hatched" | "dotted" | "upright" | "level";

export interface Axis {
  label: string;
  log?: boolean;
  /** Without it the axis fits the data. */
  domain?: Pair;
  /** Limits that the user has stated. Each overrides its end of the domain. */
  from?: number;
  to?: number;
  /** The label is the user's own text, in which only names between dollar signs are typeset. */
  verbatim?: boolean;
  /** Ticks at these values, if their labels fit. */
  ticks?: number[];
  /** Ticks at whole numbers only. */
  whole?: boolean;
  /** The date of 0. With it, a horizontal axis takes its values for days, and shows dates. */
  start?: string;
}

interface Styled {
  color: string;
  /** Its entry in the legend. */
  label?: string;
  /** As for an axis. */
  verbatim?: boolean;
  /** It fills whatever the axes show, and does not stretch them. */
  backdrop?: boolean;
}

/** A point that is not finite breaks the line. */
export interface Line extends Styled {
  kind: "line";
  points: Pair[];
  dash?: string;
  /** Without it, the more crowded the thinner. */
  width?: number;
  /** Edged in white, to be seen on any colour. */
  halo?: boolean;
  /** Short strokes mark the left-hand side. */
  hachures?: boolean;
  /** Arrowheads show the direction of its first few pieces. */
  directed?: boolean;
  /** A number, written on the line and in the legend. */
  badge?: number;
}

export interface Dots extends Styled {
  kind: "dots";
  points: Pair[];
  /** The diameter in pixels. */
  size: number;
  shape?: Shape;
  open?: boolean;
  /** With a thin dark edge, so that pale colours show. */
  edged?: boolean;
  /** Values that a logarithmic axis cannot hold are drawn on the frame's lower edge. */
  grounded?: boolean;
}

/** The area between two curves, as [x, low, high]. A span that is not finite breaks it. */
export interface Band extends Styled {
  kind: "band";
  spans: [number, number, number][];
}

/** Rectangles as [left, right, bottom, top], each at least a pixel in size. */
export interface Cells extends Styled {
  kind: "cells";
  cells: [number, number, number, number][];
  /** In pixels, where more than one. */
  leastWidth?: number;
  leastHeight?: number;
  /** With a thin edge, so that a lone pale cell shows. */
  edged?: boolean;
  /** Keeps apart colours that print as the same grey. */
  texture?: Texture;
}

/** A line across the panel, at one x or one y. */
export interface Rule extends Styled {
  kind: "rule";
  x?: number;
  y?: number;
  dash?: string;
}

export interface Labels extends Styled {
  kind: "labels";
  /** A side of -1 or 1 puts a label to the left or right of its place. */
  labels: { at: Pair; text: string; side?: number }[];
  /** Framed and centred on the place; otherwise just above it. */
  boxed?: boolean;
}

/** Arrows between boxed labels. */
export interface Arrows extends Styled {
  kind: "arrows";
  arrows: [Pair, Pair][];
}

/** A direction field on a grid, as [x, y, dx, dy]. The arrows all have one length. */
export interface Field extends Styled {
  kind: "field";
  vectors: [number, number, number, number][];
}

export type Layer = Line | Dots | Band | Cells | Rule | Labels | Arrows | Field;

export interface Panel {
  /** Panels with horizontal axes of their own stand side by side, in rows. */
  x?: Axis;
  /** Without an axis, y runs from 0 to 1. */
  y?: Axis;
  /** Written above the panel, before its legend. */
  heading?: string;
  height: number;
  layers: Layer[];
  /** It accompanies the main panels. A stated y axis passes it by, and `show` leaves it out. */
  aside?: boolean;
}

/** A place that the pointer and the arrow keys can stop at. Without y it is a whole column. */
export interface Target {
  x: number;
  y?: number;
  /** The point of the sweep that a click here opens. */
  point?: number;
  text(): string;
}

export type Cell = string | number | boolean | null | undefined;

export interface Table {
  columns: string[];
  rows: Cell[][];
}

export interface Shade {
  from: number;
  to: number;
  color: string;
}

/** Panels stacked over one x axis. */
export interface Chart {
  x: Axis;
  panels: Panel[];
  /** One panel in two dimensions: about as high as wide, and dragged over in both directions. */
  plane?: boolean;
  /** Exactly as high as wide. */
  square?: boolean;
  /** No frame and no axes. */
  bare?: boolean;
  colorBar?: { axis: Axis & { domain: Pair }; shades: Shade[] };
  /** Printed inside the picture, so that they stay with it when it is exported. Null forbids all. */
  notes?: string[] | null;
  targets?: Target[];
  /** The numbers behind the picture. Without it they are read off the lines and dots. */
  table?(): Table;
}

export interface Choice {
  id: string;
  label: string;
  options: string[];
  /** Without it, the first option. */
  initial?: string;
  /** For a choice whose options are groups of quantities: all the quantities. */
  quantities?: string[];
  /** The quantities of each such option. */
  lists?: Map<string, string[]>;
  /** What each option leaves out that is one page of several. */
  omissions?: Map<string, string[]>;
}

export interface StatedAxis {
  label?: string;
  from?: number;
  to?: number;
  log?: boolean;
  /** False keeps the numbers of days on an axis of time. */
  dates?: boolean;
}

/** One panel of a figure that a scenario states, as FiguresReader.java hands it on. */
export interface StatedPanel {
  draw: string;
  title?: string;
  show?: string[];
  points?: number[];
  together?: boolean;
  after?: string;
  time?: string;
  across?: string;
  up?: string;
  at?: Record<string, number>;
  x?: StatedAxis;
  y?: StatedAxis;
  colour?: StatedAxis;
  /** In centimetres. */
  height?: number;
}

export interface StatedFigure {
  name: string;
  title?: string;
  /** In centimetres. */
  width?: number;
  columns?: number;
  notes?: boolean;
  panels: StatedPanel[];
}

/** Charts side by side under one title: what is exported. */
export interface Sheet {
  /** For screen readers and the file's metadata. */
  name: string;
  title?: string;
  /** In pixels. */
  width: number;
  columns: number;
  parts: { title?: string; chart: Chart }[];
}

export interface Region {
  x: Pair;
  y?: Pair;
}

export interface FigureSpec {
  /** Its name in `draw` and for `strobe figure`: its analysis's, perhaps with a hyphen and more. */
  id: string;
  title: string;
  choices?: Choice[];
  /** Labels, limits and scales are applied afterwards, so few charts need read what is stated. */
  chart(chosen: Record<string, string>, stated: Partial<StatedPanel>): Chart;
  /** Another picture shows the same, so it is drawn only when it is asked for by name. */
  redundant?: boolean;
  /** Opens a point of the sweep. */
  pick?(point: number): void;
  /** Takes a region that was dragged over. Without it, dragging magnifies. */
  refine?(region: Region): void;
}

export type Scale = import("d3").ScaleContinuousNumeric<number, number>;

/** Where a panel lies in the picture. */
export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x: Scale;
  y: Scale;
}

/** Its size is in pixels, 96 to the inch. */
export interface Picture {
  svg: SVGSVGElement;
  width: number;
  height: number;
}

export interface Drawing extends Picture {
  frames: Frame[];
}
