/** A guess that is poor on purpose must still give true bounds, or a forged one could hide a solution. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { centredOf, readArc } from "../checker/curve.js";
import { Field } from "../checker/field.js";
import { rangeOn } from "../checker/polynomial.js";
import { Problem } from "../checker/problem.js";
import { below, integer, setPrecision } from "../checker/real.js";
import { Rational } from "../numbers/rational.js";
import { attempt, decimalNear, realOf } from "./checker-arithmetic.js";
import { curveAt, curveSeries } from "./curve-series.js";

const BITS = 96;
const read = (rows) => rows.map((row) => row.map(integer));
const meets = (a, b) => !below(a, b) && !below(b, a);

test("the bounds on v, H and H′ hold the true curve", () => {
  setPrecision(BITS);
  const points = [
    [3, 1],
    [-2, 3],
    [-1, -3],
    [2, -2],
  ].map((row) => row.map(String));
  let accepted = 0;
  const nudge = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 3, max: 7 }));
  const law = fc.property(
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 4 }),
    fc.record({
      centre: fc.integer({ min: 8, max: 56 }),
      reach: fc.integer({ min: 1, max: 8 }),
      degree: fc.nat(3),
    }),
    fc.array(nudge, { minLength: 8, maxLength: 8 }),
    (weights, { centre, reach, degree }, nudges) => {
      const problem = new Problem(new Field({ points, weights: weights.map(String) }));
      const centred = centredOf(
        problem,
        [0, 0].map(integer),
        integer(4),
        read([
          [1, 0],
          [0, 1],
        ]),
      );
      const at = (sigma) => realOf(Rational.of(centre + sigma * reach, 64));
      const half = realOf(Rational.of(reach, 64));
      const seriesAt = (sigma, terms) =>
        curveSeries(centred, curveAt(centred, at(sigma).blur(), BITS), half, terms);
      const curve = seriesAt(0, degree).map((terms, axis) =>
        terms.map((term, n) => decimalNear(term.add(new Field(nudges[4 * axis + n].join("e-")).real()), 20)),
      );
      const piece = { from: `${centre - reach}/64`, to: `${centre + reach}/64`, curve };
      const arc = attempt(() => readArc(centred, new Field(piece)));
      if (!arc) return;
      accepted++;
      for (const sigma of [-1, 0, 1]) {
        const [[x, dx], [y, dy]] = seriesAt(sigma, 1);
        const [s, one, two] = [at(sigma), integer(1), integer(2)];
        const height = x
          .mul(x)
          .add(y.mul(y))
          .sub(s.mul(one.sub(s)));
        const slope = two.mul(x.mul(dx).add(y.mul(dy))).sub(half.mul(one.sub(two.mul(s))));
        const bounds = [...arc.v, arc.height, arc.slope].map((p) =>
          rangeOn(p, integer(sigma), integer(sigma)),
        );
        expect([x, y, height, slope].map((value, i) => meets(value, bounds[i]))).not.toContain(false);
      }
    },
  );
  fc.assert(law, { numRuns: 60 });
  expect(accepted).toBeGreaterThan(20);
});
