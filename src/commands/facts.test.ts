import { expect, test } from "vitest";
import { facts } from "../page/sections/facts.js";
import { factLines } from "./facts.js";

const FACTS = [
  ["Absent", false, "never shown"],
  ["Found", "a <case>\x1b.", { points: [["1"]], weights: ["2"] }, null],
  [
    "",
    {
      rows: [
        ["10", "x"],
        ["9", "y"],
      ],
      right: [0],
    },
  ],
  ["fixture", { copy: "a b.json" }],
];

test("as text", () => {
  expect(factLines(FACTS)).toEqual([
    "Found: a <case>\\x1b.",
    "  anchor 1  (1)  weight 2",
    "  10  x",
    "   9  y",
    "fixture:   a b.json",
  ]);
});

test("the page says the same, as text", () => {
  const { markup } = facts(FACTS);
  expect(markup).toMatch(/<dt>Found<.*a &#60;case&#62;.*\(1\).*>10<.*<dt>Fixture<.*a b\.json/s);
  expect(markup).not.toMatch(/Absent|never/);
});
