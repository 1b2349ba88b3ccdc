/** The slow cases of the enumerator, apart from the tests that every mutant of it must run. */
import { expect, test } from "vitest";
import { distance } from "../numbers/box.js";
import { precisionOf } from "../numbers/precision.js";
import { problemOf, referenceCases } from "../testing/cases.js";
import { exactCount } from "./preimages/exact-count.js";
import { sweptPreimages } from "./preimages/preimages.js";
import { originOf, written } from "./preimages/testing/problems.js";

test.each(referenceCases("thin-hulls"))(
  "both methods find $count solutions on the thin hull $name",
  (entry) => {
    const problem = problemOf(entry.points, entry.weights);
    const swept = sweptPreimages(problem, originOf(problem));
    const { solutions } = exactCount(problem, originOf(problem).exact());
    expect([swept.complete, swept.solutions.length, solutions.length]).toEqual([
      true,
      entry.count,
      entry.count,
    ]);
    for (const [i, x] of solutions.slice(0, 1).entries()) {
      const gap = distance(x.enclose(precisionOf(512)), swept.solutions[i].enclose(precisionOf(512)));
      expect([gap.isPositive(), gap.log2() < 0]).toEqual([false, true]);
    }
  },
);

test("a weight of 1e-300 has a solution on each side of its anchor", () => {
  const problem = written("-1, -5, 2", "1e-300 1 2");
  const { complete, solutions } = sweptPreimages(problem, originOf(problem));
  expect([complete, solutions.length]).toEqual([true, 4]);
});
