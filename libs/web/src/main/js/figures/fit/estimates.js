// A fit's result in one shape, whether it has groups or not.

/** @import { Fit, FitGroup, Result } from "../types.js" */

/**
 * @typedef {object} Estimate
 * @property {string} name of the parameter or the start
 * @property {string} [group] for an unknown that is fitted to each group
 * @property {string} key its name among the profiles, the draws and the correlations
 * @property {number} best
 * @property {number | null} [error]
 * @property {(number | null)[]} [interval]
 */

/**
 * The groups with their labels. A fit without groups is one group, whose label is empty.
 * @param {Result["fit"]} fit
 * @returns {[string, Partial<FitGroup>][]}
 */
export function groupsOf(fit) {
  return fit?.groups ? Object.entries(fit.groups) : fit ? [["", fit]] : [];
}

/**
 * The shared unknowns, and then each separate one group by group.
 * @param {Result["fit"]} fit
 * @returns {Estimate[]}
 */
export function estimatesOf(fit) {
  /** @type {(found: Partial<Fit> | undefined, group?: string) => Estimate[]} */
  const listed = (found, group) =>
    Object.entries(found?.best ?? {}).map(([name, best]) => ({
      name,
      group,
      key: group === undefined ? name : `${name} (${group})`,
      best,
      error: found?.errors?.[name],
      interval: found?.intervals?.[name],
    }));
  const separate = Object.entries(fit?.groups ?? {}).flatMap(([label, own]) => listed(own, label));
  return [...listed(fit), ...[...d3.group(separate, ({ name }) => name).values()].flat()];
}
