import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { documentOf, textOf } from "../../src/page/testing/pages.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

test("the page shows what a misshapen answer was, and a small error close up", () => {
  const cwd = scratchFolder({
    "solver.mjs": `export default (points, weights) =>
      points.length === 1 ? { x: 7 } : points[weights.indexOf(Math.max(...weights))].map((x) => x + 1e-4);`,
    "lone.json": "[[1, 2]]",
    "heavy.json": '{"points": [[0, 0], [4, 0], [0, 3]], "weights": [9, 1, 1]}',
  });
  const words = "audit --json --runs 0 --on lone.json --on heavy.json --timeout 60000 --module solver.mjs";
  writeFileSync(join(cwd, "audit.json"), weiszfeld(words.split(" "), { cwd }).stdout);
  expect(weiszfeld(["report", "audit.json", "--out", "page.html"], { cwd }).status).toBe(0);
  const audits = documentOf(readFileSync(join(cwd, "page.html"), "utf8")).getElementById("audits");
  expect(textOf(audits)).toContain("It returned { x: 7 }.");
  const captions = [...audits.querySelectorAll("figcaption")].map(textOf);
  expect(captions.slice(-2)).toEqual([
    expect.stringContaining("The graph of f"),
    expect.stringContaining("Close to the right answer"),
  ]);
});
