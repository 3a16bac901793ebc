import assert from "node:assert/strict";
import test from "node:test";
import * as d3 from "d3";
import { sheetOf } from "../../main/js/figures/stated.js";

globalThis.d3 = d3;

const each = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
const counted = (columns, top = 8) => ({
  residuals: each(columns, { t: [1, 1, 2], count: [0, 0, 7], residual: [-1, -0.5, 0.2] }),
  curve: { t: [0, 1, 2], values: each(columns, [1, 3, top]), pulses: [] },
  band: { t: [0, 2], low: each(columns, [0.5, 6]), high: each(columns, [2, 11]) },
});

/** The chart that a panel states, in a run whose first guess stays at 99. */
function chart(species, fit, panel) {
  const scenario = { species, points: 1, analyses: { fit: {} }, criteria: [], pests: [] };
  const rows = [0, 50].map((t) => ({ t, event: "", state: species.map(() => 99) }));
  const result = { point: 0, parameters: {}, status: "ok", fit };
  const points = new Map([[0, { scenario, result, start: { rows } }]]);
  return sheetOf({ scenario, results: [result], points }, { panels: [panel] }).parts[0].chart;
}

const titles = ({ panels }) => panels.map(({ heading, y }) => `${y.label} ${heading ?? ""}`.trim());
const layers = ({ panels }, kind) => panels[0].layers.filter((layer) => layer.kind === kind);
const TRIAL = { groups: { control: counted(["x", "y"]), spray: counted(["x", "y"], 4) } };

test("each of six counted columns has a panel, with its band", () => {
  const columns = [..."uvwxyz"];
  const drawn = chart(columns, counted(columns), { draw: "fit" });
  assert.deepEqual(titles(drawn), columns);
  assert.deepEqual(layers(drawn, "band")[0].spans[1], [2, 6, 11]);
});

test("a picture names the panels that it has no room for", () => {
  const groups = each([..."abcdefg"], counted(["x", "y"]));
  const drawn = chart(["x", "y"], { groups }, { draw: "fit" });
  assert.equal(drawn.panels.length, 12);
  assert.equal(drawn.notes.at(-1), "Not shown: g.");
});

test("columns and groups are chosen by name, and groups may share a frame", () => {
  const shown = (panel) => titles(chart(["x", "y"], TRIAL, { draw: "fit", ...panel }));
  assert.deepEqual(shown({}), ["x control", "x spray", "y control", "y spray"]);
  assert.deepEqual(shown({ show: ["spray"] }), ["x spray", "y spray"]);
  assert.deepEqual(shown({ show: ["y", "spray"] }), ["y spray"]);
  assert.deepEqual(shown({ together: true }), ["x", "y"]);
});

test("zeros stay on a logarithmic axis, and equal counts get a larger mark", () => {
  const drawn = chart(["x"], counted(["x"]), { draw: "fit", y: { log: true } });
  const [seven, zeros] = layers(drawn, "dots");
  assert.deepEqual([zeros.points, zeros.grounded], [[[1, 0]], true]);
  assert.ok(zeros.size > seven.size);
});

test("only quantile residuals get the lines of a standard normal number", () => {
  const levels = (likelihood) =>
    layers(chart(["x"], { ...counted(["x"]), likelihood }, { draw: "fit-residuals" }), "rule").map(
      ({ y }) => y,
    );
  assert.deepEqual(levels("poisson"), [0, -1.96, 1.96]);
  assert.deepEqual(levels("normal"), [0]);
});

test("an open interval is shaded to the end of its profile, and a missing profile is named", () => {
  const spray = { best: { K: 2 }, intervals: { K: [1.5, null] } };
  const profiles = { "K (spray)": { value: [1, 2, 9], drop: [6, 0, 2] } };
  const drawn = chart(
    ["x"],
    { best: { r: 1 }, groups: { spray }, profiles },
    { draw: "fit-profiles" },
  );
  assert.deepEqual(
    layers(drawn, "band")[0].spans.map(([at]) => at),
    [1.5, 9],
  );
  assert.match(drawn.notes.join(" "), /does for K \(spray\)\. There is no profile of r\./);
});

test("the time series is of the fitted run of each group, and else says that it is not", () => {
  const ends = (drawn) =>
    layers(drawn, "line").map(({ label, points }) => [label, points.at(-1)[1]]);
  assert.deepEqual(ends(chart(["x", "y"], TRIAL, { draw: "series" })), [
    ["control", 8],
    ["spray", 4],
  ]);
  const failed = chart(["x"], { error: "none" }, { draw: "series" });
  assert.deepEqual(ends(failed), [[undefined, 99]]);
  assert.match(failed.notes[0], /not the fitted ones/);
});

test("the result of an earlier release, with no band and only the counted curve, is drawn", () => {
  const { residuals, curve } = counted(["y"]);
  for (const draw of ["fit", "series"]) {
    const drawn = chart(["x", "y"], { best: { r: 1 }, residuals, curve }, { draw });
    assert.deepEqual(titles(drawn), ["y"]);
    assert.deepEqual(layers(drawn, "line")[0].points.at(-1), [2, 8]);
  }
});
