// The form in which a stated figure is changed. Each field writes straight into the statement.

/** @import { StatedAxis, StatedFigure, StatedPanel } from "../draw/types.js" */
/** @import { Run } from "../figures/types.js" */
import { button, html } from "../draw/dom.js";
import { FigureError, pictureOf, quantitiesOf } from "../figures/stated.js";

/** As in FiguresReader.java. */
const NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}._\\-]{0,63}";
const LONGEST_TEXT = 200;
const MOST_POINTS = 8;

/**
 * @typedef {object} Editing
 * @property {Run} run
 * @property {string[]} taken the names of the other figures
 * @property {() => void} changed
 * @property {(panel: StatedPanel) => void} remove
 */

/**
 * @param {StatedFigure} figure
 * @param {Editing} editing
 */
export function figureForm(figure, editing) {
  const name = input({ type: "text", pattern: NAME, required: "", value: figure.name }, (field) => {
    field.setCustomValidity(
      editing.taken.includes(field.value) ? "Another figure has this name." : "",
    );
    if (field.validity.valid) figure.name = field.value;
  });
  const form = html(
    "form",
    { class: "figure-form" },
    row(
      "Figure",
      labelled("Name", name),
      textField("Title", figure, "title"),
      numberField("Width in cm", figure, "width", { min: 4, max: 60 }),
      figure.panels.length > 1
        ? numberField("Columns", figure, "columns", { min: 1, max: 4, step: 1 })
        : "",
      tick("Notes", figure.notes !== false, (on) =>
        Object.assign(figure, { notes: on && undefined }),
      ),
    ),
    ...figure.panels.map((panel, i) => panelFields(figure, panel, i, editing)),
  );
  form.addEventListener("input", () => editing.changed());
  form.addEventListener("change", () => form.reportValidity());
  form.addEventListener("submit", (event) => event.preventDefault());
  return form;
}

/**
 * @param {StatedFigure} figure
 * @param {StatedPanel} panel
 * @param {number} index
 * @param {Editing} editing
 */
function panelFields(figure, panel, index, { run, remove }) {
  const several = figure.panels.length > 1;
  const overTime = ["series", "long-run"].includes(panel.draw);
  const letter = several ? `(${String.fromCharCode(97 + index)}) ` : "";
  return html(
    "fieldset",
    {},
    html("legend", {}, letter + panel.draw),
    row(
      "Panel",
      several || panel.title !== undefined ? textField("Caption", panel, "title") : "",
      panel.points && run.scenario.points > 1
        ? pointsField(panel, run, overTime || panel.draw === "risk-bands" ? MOST_POINTS : 1)
        : "",
      numberField("Height in cm", panel, "height", { min: 1, max: 60 }),
      overTime || ["fit", "fit-residuals"].includes(panel.draw)
        ? tick("One frame", panel.together, (on) =>
            Object.assign(panel, { together: on || undefined }),
          )
        : "",
      button(several ? "Remove panel" : "Remove figure", () => remove(panel)),
    ),
    ...showFields(panel, run),
    axisFields("Horizontal axis", panel, "x"),
    axisFields("Vertical axis", panel, "y"),
    panel.draw === "values" ? axisFields("Colour", panel, "colour") : "",
  );
}

/**
 * @param {StatedPanel} panel
 * @param {Run} run
 */
function showFields(panel, run) {
  let choices;
  try {
    choices = pictureOf(run, panel).choices ?? [];
  } catch (error) {
    if (error instanceof FigureError) return [];
    throw error;
  }
  const quantities = quantitiesOf(choices);
  if (quantities.length < 2) return [];
  const lists = choices.filter(({ id }) => ["across", "up", "colour"].includes(id));
  const selects = lists.map(({ options, initial }, i) => {
    const select = html("select", {}, ...options.map((value) => html("option", { value }, value)));
    select.value = panel.show?.[i] ?? initial ?? options[0];
    select.addEventListener("input", () => {
      panel.show = selects.map(({ value }) => value);
    });
    return select;
  });
  const ticks = quantities.map((name) =>
    tick(name, panel.show?.includes(name), (on) => {
      const show = quantities.filter((each) => (each === name ? on : panel.show?.includes(each)));
      panel.show = show.length > 0 ? show : undefined;
    }),
  );
  const fields = selects.map((select, i) => labelled(lists[i].label, select));
  return [lists.length > 0 ? row("Show", ...fields) : row("Show only", ...ticks)];
}

/**
 * @param {string} title
 * @param {StatedPanel} panel
 * @param {"x" | "y" | "colour"} key
 */
function axisFields(title, panel, key) {
  /** @type {StatedAxis} */
  const axis = panel[key] ?? {};
  panel[key] = axis;
  return row(
    title,
    textField("Label", axis, "label"),
    numberField("From", axis, "from", {}),
    numberField("To", axis, "to", {}),
    tick("Logarithmic", axis.log, (on) => Object.assign(axis, { log: on || undefined })),
  );
}

/**
 * @param {StatedPanel} panel
 * @param {Run} run
 * @param {number} most
 */
function pointsField(panel, { scenario }, most) {
  const cure = `List up to ${most} of the points from 0 to ${scenario.points - 1}.`;
  const field = input({ type: "text", value: panel.points?.join(", ") }, (typed) => {
    const points = typed.value
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number);
    const known = points.every((n) => Number.isInteger(n) && n >= 0 && n < scenario.points);
    typed.setCustomValidity(known && points.length > 0 && points.length <= most ? "" : cure);
    if (typed.validity.valid) panel.points = points;
  });
  return labelled("Points", field);
}

/**
 * @template {string} K
 * @param {string} label
 * @param {Partial<Record<K, string>>} owner
 * @param {K} key
 */
function textField(label, owner, key) {
  const attributes = { type: "text", class: "wide", maxlength: LONGEST_TEXT, value: owner[key] };
  const write = (/** @type {HTMLInputElement} */ { value }) => {
    owner[key] = value || undefined;
  };
  return labelled(label, input(attributes, write));
}

/**
 * @template {string} K
 * @param {string} label
 * @param {Partial<Record<K, number>>} owner
 * @param {K} key
 * @param {{min?: number, max?: number, step?: number}} bounds
 */
function numberField(label, owner, key, bounds) {
  const field = input({ type: "number", step: "any", ...bounds, value: owner[key] }, (typed) => {
    if (typed.validity.valid) owner[key] = typed.value === "" ? undefined : typed.valueAsNumber;
  });
  return labelled(label, field);
}

/**
 * @param {string} label
 * @param {boolean | undefined} on
 * @param {(on: boolean) => unknown} write
 */
function tick(label, on, write) {
  const box = input({ type: "checkbox", checked: on ? "" : undefined }, (b) => write(b.checked));
  return html("label", {}, box, label);
}

/**
 * @param {import("../draw/dom.js").Attributes} attributes
 * @param {(field: HTMLInputElement) => unknown} write
 */
function input(attributes, write) {
  const field = html("input", attributes);
  field.addEventListener("input", () => write(field));
  return field;
}

/** @type {(label: string, field: HTMLElement) => HTMLElement} */
const labelled = (label, field) => html("label", {}, label, field);

/** @type {(title: string, ...fields: (HTMLElement | string)[]) => HTMLElement} */
const row = (title, ...fields) =>
  html(
    "div",
    { role: "group", "aria-label": title },
    html("span", {}, title),
    html("div", {}, ...fields),
  );
