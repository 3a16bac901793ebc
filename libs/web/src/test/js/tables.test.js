import assert from "node:assert/strict";
import test from "node:test";
import { placesOf } from "../../main/js/page/table-places.js";
import { pastedRows, placesFor, withTables } from "../../main/js/page/table-rows.js";

const ROWS = "t,x\n1,2\n";
const TRIAL = `name: Farmer's table # table: none.csv
model:
  equations: {"x[i]": "r[i]*x[i]"}
  series:
    - sheet: Weather
      table: data/Trial.xlsx  # from the station
  pulses: [{name: release, table: 'my releases.csv', set: {y: y + amount}}]
analyses:
  fit:
    table: |
      t,table: x

      1,2
    vary: {r: [0, 1]}
  risk:
    draws:
`;

const filled = (text, sheet) =>
  withTables(text, [{ place: placesOf(text)[0], rows: ROWS, file: "a.xlsx", sheet }]);

test("every table and draws is found, and none in a comment or among rows", () => {
  assert.deepEqual(
    placesOf(TRIAL).map(({ path, file, sheet, filled }) => [path, file, sheet, filled]),
    [
      ["model.series.table", "Trial.xlsx", "Weather", false],
      ["model.pulses.table", "my releases.csv", undefined, false],
      ["analyses.fit.table", undefined, undefined, true],
      ["analyses.risk.draws", undefined, undefined, false],
    ],
  );
});

test("a file goes where it is named, else to the cursor, and never over rows unasked", () => {
  const goal = (file, cursor) => {
    const { likely, certain } = placesFor(placesOf(TRIAL), file, TRIAL.indexOf(cursor));
    return [certain, ...likely.map(({ path }) => path)];
  };
  assert.deepEqual(goal("trial.xlsx", "draws"), [true, "model.series.table"]);
  assert.deepEqual(goal("other.csv", "draws"), [true, "analyses.risk.draws"]);
  assert.deepEqual(goal("other.csv", "1,2"), [false, "analyses.fit.table"]);
  assert.deepEqual(goal("other.csv", "name"), [false]);
  assert.equal(placesFor(placesOf("sweep:\n  table: a.csv"), "b.csv", 0).certain, true);
});

test("rows take the place of a name, and everything else stays as it was typed", () => {
  assert.equal(
    filled("fit:\n  table: a.xlsx # mine\n  sheet: B\n\n  by: site\n", "B"),
    "fit:\n  table: | # a.xlsx, sheet B # mine\n    t,x\n    1,2\n\n  by: site\n",
  );
  assert.equal(
    filled("- sheet: B\n  table: &rows a.xlsx\n- sheet: C\n"),
    "- \n  table: &rows | # a.xlsx\n    t,x\n    1,2\n- sheet: C\n",
  );
});

test("a table that came from a file is known again, and replaced whole", () => {
  const once = filled("fit:\n  table: a.xlsx # mine\n  by: site", "B");
  const [{ file, sheet }] = placesOf(once);
  assert.deepEqual([file, sheet], ["a.xlsx", "B"]);
  assert.equal(filled(once, "B"), once);
  assert.equal(filled("table: {t: [1,\n 2]\n}\nby: a"), "table: | # a.xlsx\n  t,x\n  1,2\nby: a");
});

test("between braces, and in JSON, the rows are one quoted text", () => {
  const rows = JSON.stringify(ROWS);
  assert.equal(filled("a: {table: a b.xlsx, sheet: B }"), `a: {table: ${rows} }`);
  assert.equal(filled("a: {sheet: B, table: {t: [1, 2]}, by: c}"), `a: {table: ${rows}, by: c}`);
  const json = JSON.stringify({ fit: { table: "a.xlsx", sheet: "B", by: "c" } }, null, 2);
  assert.deepEqual(JSON.parse(filled(json)), { fit: { table: ROWS, by: "c" } });
});

/** The text after pasting at the caret. */
function pasting(text, pasted) {
  const [before, after] = text.split("^");
  const change = pastedRows(before, pasted, after.split("\n")[0]);
  return change && before.slice(0, before.length - change.erase) + change.text + after;
}

test("pasted rows are indented, wherever after the key the cursor stands", () => {
  for (const middle of ["|^\n", "|\n^\n", "|\n  ^\n", "|\n^", "^\n", "\n  ^\n"]) {
    assert.equal(
      pasting(`fit:\n  table: ${middle}  by: a`, "t\tx\n1\t2\n"),
      "fit:\n  table: |\n    t\tx\n    1\t2\n  by: a",
      middle,
    );
  }
  assert.equal(pasting("table: |\n    t,x\n^", "1,2\n3,4"), "table: |\n    t,x\n    1,2\n    3,4");
});

test("what is no table, or is pasted elsewhere, is left alone", () => {
  assert.equal(pasting("table: |\n  t,x\n^", "run: {a: 1, b: 2}\nanalyses: [range]"), null);
  assert.equal(pasting("table:\n^", "  t: [1, 2]\n  x: [3, 4]"), null);
  assert.equal(pasting("table: |\n  t,x\nrun:\n^", ROWS), null);
  assert.equal(pasting("table: |\n  t,^", "x"), null);
});
