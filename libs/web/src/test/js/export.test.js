import assert from "node:assert/strict";
import test from "node:test";
import { csv } from "../../main/js/draw/export.js";
import { number } from "../../main/js/draw/format.js";

test("text never becomes a formula in a spreadsheet, and negative numbers stay numbers", () => {
  const table = {
    columns: ["=1+1", " @x"],
    rows: [
      [-1.5, "-1+2"],
      ['a,"b"', Number.NaN],
    ],
  };
  assert.equal(csv(table), `'=1+1,' @x\n-1.5,'-1+2\n"a,""b""",\n`);
});

test("numbers are printed as in a paper", () => {
  const printed = [0.1 + 0.2, -2.5e-7, 1e-106, 9999999.9, 0, null].map((value) => number(value));
  assert.deepEqual(printed, ["0.3", "−2.5×10⁻⁷", "10⁻¹⁰⁶", "10⁷", "0", "–"]);
});
