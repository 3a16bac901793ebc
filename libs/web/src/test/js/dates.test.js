import assert from "node:assert/strict";
import test from "node:test";
import * as d3 from "d3";
import { calendarOf, dateText } from "../../main/js/draw/dates.js";

globalThis.d3 = d3;

const shown = (start, domain) => {
  const { label, ticks } = calendarOf({ start }, domain, 4);
  return [label, ...ticks.map((tick) => `${tick.label} at ${tick.value}`)];
};

test("ticks fall on round dates, and the label gives what they leave out", () => {
  assert.deepEqual(shown("2023-12-20", [0, 90]), [
    "date (2024)",
    "1 Jan at 12",
    "1 Feb at 43",
    "1 Mar at 72",
  ]);
  assert.equal(shown("2023-11-20", [0, 90])[0], "date (2023 to 2024)");
  assert.deepEqual(shown("2020-01-01", [0, 1200]).slice(0, 3), [
    "date",
    "2020 at 0",
    "2021 at 366",
  ]);
  assert.deepEqual(shown("2025-05-01T06:00", [0, 0.5]).slice(0, 3), [
    "date (1 May 2025)",
    "06:00 at 0",
    "09:00 at 0.125",
  ]);
});

test("an axis keeps its numbers where dates would not do", () => {
  assert.equal(calendarOf({}, [0, 90], 4), null);
  assert.equal(calendarOf({ start: "2025-05-01", log: true }, [1, 90], 4), null);
  assert.equal(calendarOf({ start: "2025-05-01" }, [0, 1e12], 4), null);
  assert.equal(calendarOf({ start: "2025-05-01" }, [1, 1.0001], 4), null);
});

test("a date has its time of day unless that is midnight", () => {
  assert.equal(dateText("2025-05-01", 14), "15 May 2025");
  assert.equal(dateText("2025-05-01", 14.5), "15 May 2025 12:00");
  assert.equal(dateText(null, 14), "");
});
