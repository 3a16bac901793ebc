// From a picture on the screen to the statement of a figure, and from statements to their text.

/** @import { Chart, FigureSpec, Region, StatedAxis, StatedFigure, StatedPanel } from "../draw/types.js" */
import { inForce } from "./choices.js";
import { FROM_THE_START } from "./point/portrait.js";

/**
 * The panel that draws a picture as it is seen.
 * @param {FigureSpec} spec
 * @param {Record<string, string>} chosen
 * @param {Chart} chart
 * @param {Region | null} view the part that is magnified
 * @returns {StatedPanel}
 */
export function panelOf({ id, choices = [] }, chosen, chart, view) {
  /** @param {string} name */
  const changed = (name) => choices.some((c) => c.id === name && chosen[name] !== inForce(c));
  /** @type {StatedPanel} */
  const panel = { draw: id };
  if (changed("panels"))
    panel.show = choices.find((c) => c.id === "panels")?.lists?.get(chosen.panels);
  if (changed("across") || changed("up")) panel.show = [chosen.across, chosen.up].filter(Boolean);
  if (changed("colour")) panel.show = [chosen.colour];
  if (changed("frames")) panel.together = true;
  if (changed("draw")) panel.after = chosen.draw.slice("after each ".length);
  if (id === "portrait" && (changed("time") || panel.after)) {
    panel.time = chosen.time === FROM_THE_START ? "start" : "long-run";
  }
  /** @type {(range: number[] | undefined, log: boolean | undefined) => StatedAxis} */
  const axis = (range, log) => {
    const digits = range ? 3 + Math.log10(Math.abs(range[1]) / (range[1] - range[0]) + 1) : 0;
    const [from, to] = range?.map((end) => Number(end.toPrecision(Math.min(17, digits)))) ?? [];
    return { from, to, log: (changed("scale") && log) || undefined };
  };
  const stretch = changed("time") && !chart.plane ? chart.x.domain : undefined;
  panel.x = axis(view?.x ?? stretch, chart.x.log);
  panel.y = axis(
    view?.y,
    chart.panels.some(({ y }) => y?.log),
  );
  panel.colour = axis(undefined, chart.colorBar?.axis.log);
  return pruned(panel);
}

/**
 * A copy without the entries that say nothing.
 * @template {object} T
 * @param {T} statement
 * @returns {T}
 */
export function pruned(statement) {
  const entries = Object.entries(statement)
    .map(([key, value]) => [key, isMapping(value) ? pruned(value) : value])
    .filter(([, value]) => value !== undefined && !(isMapping(value) && isEmpty(value)));
  return Object.fromEntries(entries);
}

/** @type {(value: unknown) => boolean} */
const isMapping = (value) => typeof value === "object" && !Array.isArray(value);
/** @type {(value: object) => boolean} */
const isEmpty = (value) => Object.keys(value).length === 0;

/**
 * The value of a scenario's `figures`.
 * @param {StatedFigure[]} figures
 * @returns {Record<string, object>}
 */
export function sectionOf(figures) {
  const entries = figures.map(({ name, panels, ...layout }) => {
    const flat = panels.length === 1 && panels[0].title === undefined;
    return [
      name,
      pruned(flat ? { ...panels[0], ...layout } : { ...layout, panels: panels.map(pruned) }),
    ];
  });
  return Object.fromEntries(entries);
}

/**
 * The same as the lines of YAML that follow `figures:`, each after its line feed.
 * @param {StatedFigure[]} figures
 */
export function sectionText(figures) {
  const lines = Object.entries(sectionOf(figures)).flatMap(([name, figure]) => [
    `  ${flow(name)}:`,
    ...Object.entries(figure).flatMap(([key, value]) =>
      key === "panels"
        ? ["    panels:", ...value.map((/** @type {object} */ panel) => `      - ${flow(panel)}`)]
        : `    ${key}: ${flow(value)}`,
    ),
  ]);
  return lines.map((line) => `\n${line}`).join("");
}

/**
 * A value as YAML on one line. Text is quoted unless it is a plain name.
 * @param {unknown} value
 * @returns {string}
 */
export function flow(value) {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  if (value && typeof value === "object") {
    const entries = Object.entries(value).map(([key, each]) => `${flow(key)}: ${flow(each)}`);
    return `{${entries.join(", ")}}`;
  }
  const plain = typeof value === "string" && /^(?!(true|false|null)$)[a-z][\w.-]*$/i.test(value);
  return plain ? value : JSON.stringify(value);
}
