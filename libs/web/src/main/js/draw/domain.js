// The interval that an axis covers.

/** @import { Axis, Layer, Pair } from "./types.js" */

/** Data over more decades than this get an axis of only the top few, as when a species dies out. */
const MOST_DECADES = 16;
const DECADES_KEPT = 12;

/**
 * The axis's own domain, or else one that holds the layers' data, within the user's limits.
 * @param {Axis} axis
 * @param {Layer[]} layers
 * @param {0 | 1} dimension 0 for x, 1 for y
 * @param {Pair} [within] only data whose x lies here
 * @returns {{domain: Pair, cut: boolean}} cut: whether data lie below it that the user did not cut
 */
export function domainOf(axis, layers, dimension, within) {
  const own = axis.domain && !(axis.log && axis.domain[0] <= 0) ? axis.domain : undefined;
  const values = own ? [] : valuesOf(layers, dimension, within);
  const { kept, cut } = axis.log ? topDecades(values) : { kept: values, cut: false };
  const [low, high] = own ?? fitted(kept, Boolean(axis.log));
  const { from = low, to = high } = axis;
  if (from < to) return { domain: [from, to], cut: cut && axis.from === undefined };
  // One limit is stated, and all the data lie beyond it.
  const end = axis.from ?? to;
  const [below, above] = axis.log ? [end / 10, end * 10] : [end - (high - low), end + (high - low)];
  return { domain: axis.from === undefined ? [below, end] : [end, above], cut: false };
}

/**
 * The values that a logarithmic scale should cover.
 * @param {number[]} values
 */
export function topDecades(values) {
  const positive = values.filter((value) => value > 0);
  const [low = 1, high = 1] = d3.extent(positive);
  const cut = low < high / 10 ** MOST_DECADES;
  return { kept: cut ? positive.filter((v) => v >= high / 10 ** DECADES_KEPT) : positive, cut };
}

/**
 * @param {Layer[]} layers
 * @param {0 | 1} dimension
 * @param {Pair} [within]
 */
function valuesOf(layers, dimension, within) {
  /** @type {number[]} */
  const values = [];
  /** @param {number | undefined} value */
  const take = (value) => value !== undefined && Number.isFinite(value) && values.push(value);
  /** @type {(from: number, to: number) => boolean} */
  const seen = (from, to) => !within || (to >= within[0] && from <= within[1]);
  for (const layer of layers.filter(({ backdrop }) => !backdrop)) {
    if (layer.kind === "rule") take(dimension ? layer.y : layer.x);
    if (layer.kind === "cells") {
      for (const cell of layer.cells) {
        if (seen(cell[0], cell[1])) cell.slice(2 * dimension, 2 * dimension + 2).forEach(take);
      }
    }
    if (layer.kind === "band") {
      for (const [at, ...ends] of layer.spans) {
        if (seen(at, at)) (dimension ? ends : [at]).forEach(take);
      }
    }
    if (layer.kind === "line" || layer.kind === "dots") {
      for (const point of layer.points) if (seen(point[0], point[0])) take(point[dimension]);
    }
  }
  return values;
}

/**
 * @param {number[]} values
 * @param {boolean} log
 * @returns {Pair}
 */
function fitted(values, log) {
  const [low, high] = d3.extent(values);
  if (low === undefined) return log ? [0.1, 10] : [0, 1];
  // A species that has died out gets no negative half.
  if (!log) return padded(low, low === 0 && high === 0 ? 1 : high);
  const [from, to] = padded(Math.log10(low), Math.log10(high));
  return [10 ** Math.max(from, -323), 10 ** Math.min(to, 308)];
}

/**
 * Data that differ only by the solver's error count as constant, lest noise fill the picture.
 * @param {number} low
 * @param {number} high
 * @returns {Pair}
 */
function padded(low, high) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-8 * size ? 0.04 * high - 0.04 * low : 0.1 * size || 1;
  return [low - margin, high + margin];
}
