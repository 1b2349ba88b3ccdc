import fc from "fast-check";
import { expect, test } from "vitest";
import { rowsFrom } from "../files/testing/rows-from.js";
import { withBits } from "../numbers/big-interval.js";
import { widthOf } from "../numbers/interval.js";
import { Rational } from "../numbers/rational.js";
import { solveInDoubles } from "./in-doubles.js";
import { pullInIntervals, pullInPairs } from "./pull.js";
import { hardInput } from "./testing/hard-inputs.js";

test("pairs of doubles enclose the pull and the objective, far more closely than doubles could", () => {
  const fine = withBits(512);
  let close = 0;
  fc.assert(
    fc.property(hardInput, fc.integer({ min: 0, max: 25 }), (input, digits) => {
      const rows = rowsFrom(input);
      const rough = solveInDoubles(rows);
      if (!rough) return;
      const nudge = Rational.of(3n * 10n ** BigInt(digits) + 1n, 3n * 10n ** BigInt(digits));
      const point = rough.point.map((value) => value.mul(nudge));
      const pairs = pullInPairs(rows, point, fine, rough.placement);
      if (!pairs) return;
      const exact = pullInIntervals(rows, point, fine);
      const truths = [...exact.pull, exact.value];
      for (const [index, side] of [...pairs.pull, pairs.value].entries()) {
        expect(side.lowerEnd().isBelow(truths[index]) && truths[index].isBelow(side.upperEnd())).toBe(true);
      }
      if (widthOf(pairs.value).log2() < exact.value.log2() - 80) close++;
    }),
    { numRuns: 300 },
  );
  expect(close).toBeGreaterThan(80);
});
