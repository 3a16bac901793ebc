// The script of report.html, which draws what Report.java has embedded.

/** @import { Result, Scenario, Trajectory } from "../figures/types.js" */
import { Choices } from "../draw/choices.js";
import { byId, html } from "../draw/dom.js";
import { motion } from "../figures/classes.js";
import { settings } from "../figures/facts.js";
import { PointView, pointTitle, verdictLines } from "../figures/point-view.js";
import { SweepView } from "../figures/sweep-view.js";

/** Up to this many points are all offered in a list. */
const LISTED = 64;

/** @param {string} id */
async function embedded(id) {
  const characters = atob(byId(id).textContent ?? "");
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).text();
}

/** @param {string} lines */
function parseLines(lines) {
  return lines.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

/**
 * @param {HTMLElement} parent
 * @param {Scenario} scenario
 * @param {Result[]} results
 * @param {Map<number, Trajectory>} trajectories
 */
function drawSweep(parent, scenario, results, trajectories) {
  const [title, remark] = [html("h2"), html("p", { class: "remark" })];
  const point = new PointView(scenario);
  const listed = results.filter((r) => results.length <= LISTED || trajectories.has(r.point));
  const byTitle = new Map(listed.map((result) => [pointTitle(result), result]));
  const choice = { id: "point", label: "Open", options: [...byTitle.keys()] };
  const choices = new Choices(() => open(byTitle.get(choices.inForce(choice))));
  choices.offer([choice]);
  const section = html(
    "section",
    { class: "point" },
    title,
    choices.element,
    remark,
    point.element,
  );

  /** @param {Result | undefined} result */
  function open(result) {
    section.hidden = !result;
    if (!result) return;
    const trajectory = trajectories.get(result.point);
    title.textContent = pointTitle(result);
    remark.textContent = [
      result.attractor?.kind && `Attractor: ${motion(result.attractor)}.`,
      result.attractor?.hint,
      result.error && `Failed: ${result.error}`,
      scenario.run &&
        !trajectory &&
        "This report holds no trajectory of this point. Run it alone, or open it in the web page.",
    ]
      .filter(Boolean)
      .join(" ");
    point.show(result, trajectory);
  }

  const sweep = new SweepView(scenario, {
    pick(number) {
      open(results.find((result) => result.point === number));
      section.scrollIntoView({ behavior: "smooth" });
    },
  });
  parent.append(sweep.element, section);
  sweep.show(results, true);
  open(listed[0]);
}

async function draw() {
  const parent = byId("pictures");
  try {
    /** @type {Scenario} */
    const scenario = JSON.parse(await embedded("scenario"));
    /** @type {Result[]} */
    const results = parseLines(await embedded("results"));
    const trajectories = new Map(
      parseLines(await embedded("trajectories")).map((t) => [t.point, t]),
    );
    const verdict = byId("verdict");
    verdict.replaceChildren(
      ...verdictLines([...verdict.children].map((line) => line.textContent ?? "")),
    );
    parent.append(settings(scenario));
    if (scenario.points > 1) drawSweep(parent, scenario, results, trajectories);
    else if (results.length > 0) {
      const point = new PointView(scenario);
      parent.append(point.element);
      point.show(results[0], trajectories.get(0));
    }
  } catch (error) {
    const message = `The pictures could not be drawn (${error}). The numbers are in results.csv.`;
    parent.append(html("p", { role: "alert" }, message));
    throw error;
  } finally {
    parent.removeAttribute("aria-busy");
  }
}

draw();
