/** @import { Chart, FigureSpec, Region, StatedPanel } from "../draw/types.js" */
import { drawChart, isTiled, proportioned, usualWidth } from "../draw/chart.js";
import { arrange, button, html } from "../draw/dom.js";
import { asCsv, asPng, asSvg, exportButtons } from "../draw/export.js";
import { chartOf } from "../figures/choices.js";
import { USUAL_WIDTH } from "../figures/stated.js";
import { panelOf } from "../figures/statement.js";
import { Cursor } from "./cursor.js";
import { DropDowns } from "./drop-downs.js";

/** @typedef {(panel: StatedPanel, chart: Chart) => void} Keep makes a picture part of a figure */

/** A chart with its caption, its choices, its cursor and its export buttons. */
class Figure {
  element = html("figure");
  /** @private */
  title = html("h3");
  /** @private */
  choices = new DropDowns(() => this.magnify(null));
  /** @private */
  surface = html("div", { class: "surface", tabindex: 0, role: "application" });
  /** @private */
  readout = html("p", { class: "readout", "aria-live": "polite" });
  /** @private */
  whole = button("Show all", () => this.magnify(null));
  /** @private */
  cursor = new Cursor(this.surface, {
    hover: (target) => this.readout.replaceChildren(target.text()),
    pick: ({ point }) => point === undefined || this.spec.pick?.(point),
    select: (region) => (this.spec.refine ? this.spec.refine(region) : this.magnify(region)),
  });
  /** @private @type {Region | null} */
  view = null;
  /** @private */
  width = 0;
  spec;

  /**
   * @param {FigureSpec} spec
   * @param {string} subject the scenario's name, for the names of files
   * @param {Keep} [keep]
   */
  constructor(spec, subject, keep) {
    this.spec = spec;
    const drawing = () => this.drawing(this.chart(), USUAL_WIDTH);
    const exports = exportButtons(spec.title, () => `${subject} ${spec.id}`, {
      SVG: () => asSvg(drawing()),
      PNG: () => asPng(drawing()),
      CSV: () => asCsv(this.chart()),
    });
    const add = button("Add to figure", () => {
      const [chosen, chart] = [this.choices.offer(this.spec.choices ?? []), this.chart()];
      keep?.(panelOf(this.spec, chosen, chart, this.view), chart);
    });
    add.title = "Give it a title, labels, limits and a width, alone or beside other pictures";
    const tools = html("div", { class: "tools" }, this.whole, keep ? add : "", ...exports);
    this.element.dataset.figure = spec.id;
    this.element.append(html("figcaption", {}, this.title, this.choices.element, tools));
    this.element.append(this.surface, this.readout);
    this.readout.append(
      `${spec.pick ? "Click a point to open it. " : ""}Drag to ${spec.refine ? "sweep a range more finely" : "magnify"}.`,
    );
    new ResizeObserver(() => {
      // A frame later, since drawing changes the size that is being observed.
      requestAnimationFrame(() => this.width === this.surface.clientWidth || this.draw());
    }).observe(this.surface);
  }

  /** @private @returns {Chart} */
  chart() {
    return chartOf(this.spec, this.choices.offer(this.spec.choices ?? []), {});
  }

  /**
   * @param {Chart} chart
   * @param {number} room
   * @private
   */
  drawing(chart, room) {
    const width = usualWidth(chart, room);
    return drawChart(proportioned(chart, width), this.spec.title, width, { view: this.view });
  }

  /** @private @param {Region | null} view */
  magnify(view) {
    this.view = view;
    this.draw();
  }

  draw() {
    const { title } = this.spec;
    this.title.textContent = title;
    this.whole.hidden = !this.view;
    this.width = this.surface.clientWidth;
    if (this.width === 0) return;
    const chart = this.chart();
    const drawing = this.drawing(chart, Math.max(260, this.width));
    this.surface.ariaLabel = `${title}. Arrow keys move, with Shift they select, Enter confirms.`;
    this.readout.hidden = chart.bare || isTiled(chart);
    arrange(this.surface, [drawing.svg, this.cursor.sheet]);
    this.cursor.show(chart, drawing);
  }
}

/** A column of figures. Each keeps its choices and its cursor while its data change. */
export class Figures {
  element = html("div", { class: "figures" });
  /** @private @type {Map<string, Figure>} */
  figures = new Map();
  /** @private */
  subject;
  /** @private */
  keep;

  /**
   * @param {string} subject
   * @param {Keep} [keep]
   */
  constructor(subject, keep) {
    this.keep = keep;
    this.subject = subject;
  }

  /** @param {FigureSpec[]} specs */
  show(specs) {
    const figures = specs
      .filter(({ redundant }) => !redundant)
      .map((spec) => {
        const figure = this.figures.get(spec.id) ?? new Figure(spec, this.subject, this.keep);
        this.figures.set(spec.id, figure);
        figure.spec = spec;
        return figure;
      });
    arrange(
      this.element,
      figures.map((figure) => figure.element),
    );
    for (const figure of figures) figure.draw();
  }
}
