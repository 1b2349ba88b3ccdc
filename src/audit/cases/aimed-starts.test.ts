import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Draw } from "../../generators/draw.js";
import { isOrigin, origin, toNumbers, weightedMean } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { testAnchor } from "../../problem/anchor-test.js";
import { hasZeroPull } from "../../problem/objective.js";
import { Problem } from "../../problem/problem.js";
import { landingAnchor } from "../../weiszfeld/step.js";
import { coordinateMedian } from "../testing/solvers.js";
import { aimedProblem, ROLES, STARTS } from "./aimed-starts.js";

const IS_AT_ORIGIN = {
  "weighted centroid": ({ points, weights }) => isOrigin(weightedMean(points, weights)),
  centroid: ({ points }) => isOrigin(weightedMean(points, Array(points.length).fill(Rational.ONE))),
  "coordinate-wise median": ({ points }) => coordinateMedian(points.map(toNumbers)).every((x) => x === 0),
  origin: ({ start }) => isOrigin(start),
  "first point": ({ points }) => isOrigin(points[0]),
};

const HAS_ROLE = {
  "a non-optimal anchor": (problem, x) => !testAnchor(problem, problem.indexOf(x)).optimal,
  "an optimal anchor": (problem, x) => testAnchor(problem, problem.indexOf(x)).optimal,
  "the optimum": hasZeroPull,
  "a trap"(problem, x) {
    const others = [...problem.anchors.keys()].filter((j) => j !== problem.indexOf(x));
    const pick = (list) => others.map((j) => list[j]);
    const target = landingAnchor(Problem.of(pick(problem.anchors), pick(problem.weights)), x);
    return target >= 0 && !testAnchor(problem, others[target]).optimal;
  },
};

describe.each(STARTS)("the %s", (start) => {
  test.each(ROLES)("is exactly %s", (role) => {
    const least = start === "coordinate-wise median" ? 2 : 1;
    const property = fc.property(
      fc.gen(),
      fc.integer({ min: least, max: 6 }),
      fc.boolean(),
      (gen, dimension, unweighted) => {
        const draw = new Draw({ nextInt: (min, max) => gen(() => fc.noBias(fc.integer({ min, max }))) });
        const raw = aimedProblem(draw, { start, role, dimension, unweighted });
        expect(IS_AT_ORIGIN[start](raw)).toBe(true);
        expect(HAS_ROLE[role](Problem.of(raw.points, raw.weights), origin(dimension))).toBe(true);
        expect(raw.points.flat().every((x) => x.isInteger() && Number.isSafeInteger(x.toNumber()))).toBe(
          true,
        );
        if (unweighted) expect(new Set(toNumbers(raw.weights))).toEqual(new Set([1]));
      },
    );
    fc.assert(property, { numRuns: 12, endOnFailure: true });
  });
});
