/** True answers get certificates, which the checker puts into the right words. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../checker/verify.js";
import { referenceCases } from "../testing/cases.js";
import { OutOfReach } from "./checker-arithmetic.js";
import { enumerated, followed, solved, trapped } from "./testing/made.js";
import { DOUBLE, EXAMPLE_1, EXAMPLE_2, KUHNS_TRAP, records } from "./testing/problems.js";

test("Example 1 has one solution in its plane and a continuum off it", () => {
  expect(verify(enumerated(EXAMPLE_1, [0, 0, 0]))).toEqual([
    "Anchors: 4, in dimension 3.",
    "Take the points x ≠ y with T(x) = y, for y = (0, 0, 0).",
    "Exactly 1 of them lies in the affine hull.",
    "  (-1/6, -1/6, 0) exactly is a simple solution",
    "Infinitely many lie off it.",
  ]);
});

test("Example 2 has traps, and a safe start", () => {
  expect(verify(trapped(EXAMPLE_2, 2)).slice(2)).toEqual([
    "Exactly 4 of them lie in the affine hull.",
    "  (0, -1, 0) exactly lands on anchor 3 at step 1",
    "  (0, -4, 0) exactly lands on anchor 3 at step 1",
    expect.stringMatching(/ ± .* lands on anchor 3 at step 2$/),
    expect.stringMatching(/ ± .* lands on anchor 3 at step 2$/),
    "Infinitely many lie off it.",
    "The orbit of (0.001, 0, 0) converges to an optimum.",
  ]);
});

// The six solutions take long, and the records below have as many.
test.each(referenceCases("preimages").filter(({ name }) => name !== "six solutions"))(
  "preimages: $name",
  (reference) => {
    const { solutions, continuum, complete } = enumerated(reference, reference.target);
    expect([solutions.length, continuum, complete]).toEqual([
      reference.solutions.length,
      reference.continuum,
      true,
    ]);
  },
);

test.each(["6 solutions for m = 4, k = 2", "6 solutions for m = 5, k = 3", "8 solutions for m = 5, k = 2"])(
  "the record of %s",
  (kind) => {
    const record = records().find((stored) => stored.kind === kind);
    expect(verify(enumerated(record, record.start, 6))).toContain(
      `Exactly ${kind[0]} of them lie in the affine hull.`,
    );
  },
);

test.each([
  ["the double solution of a simplex", DOUBLE, DOUBLE.target, "  (25, 0) exactly is a double solution"],
  ["a lone anchor", { points: [[1, 2]] }, [1, 2], "Infinitely many lie off it."],
  ["a target beside a lone anchor", { points: [[1, 2]] }, [1, 3], "None lies off it."],
  ["a target off the affine hull", EXAMPLE_2, [0, 0, 1], "Exactly 0 of them lie in the affine hull."],
  [
    "a target that is both centroid and optimum",
    {
      points: [
        [-1, 0],
        [1, 0],
      ],
    },
    [0, 0],
    "Infinitely many lie off it.",
  ],
])("preimages: %s", (_, problem, target, words) =>
  expect(verify(enumerated(problem, target))).toContain(words),
);

test("a thin hull, whose curve no tangent line follows closely enough", () => {
  const thin = referenceCases("thin-hulls").find(({ points }) => points.length === 5);
  expect(verify(enumerated(thin, thin.target, 6))).toContain(
    `Exactly ${thin.count} of them lie in the affine hull.`,
  );
});

test("a double solution outside a simplex is beyond the checker", () => {
  const touching = { points: [[-1], [-5], [2]], weights: [70, 6, 125] };
  expect(() => enumerated(touching, [0])).toThrow(OutOfReach);
});

test("an incomplete list is certified as no more than that", () => {
  const touching = { points: [[-1], [-5], [2], [7]], weights: [280, 34, 125, 250] };
  expect(verify(enumerated(touching, [0]))[2]).toMatch(/^At least /);
});

test.each(referenceCases("optima"))("solve: $name", (reference) => {
  const [, place, kind] = verify(solved(reference));
  expect(place).toMatch(reference.optimum ? /^The only optimum/ : /^One of many optima/);
  expect(kind).toMatch(reference.atAnchor ? /^It is anchor/ : /^It is no anchor/);
});

test("anchors keep the numbers of their rows", () => {
  const rows = {
    points: [
      [5, 5],
      [0, 0],
      [0, 0],
      [5, 5],
      [9, 0],
      ["10/2", "5.0"],
    ],
    weights: [0, 1, 1, 2, 1, 2],
  };
  expect(verify(solved(rows))[2]).toMatch(/^It is anchor 4,/);
});

test.each([
  [KUHNS_TRAP, [44, 0], "stays from step 1 on anchor 2, which is not optimal."],
  [KUHNS_TRAP, [20, 0], "stays from step 0 on anchor 2, which is not optimal."],
  [KUHNS_TRAP, [44, "1e-40"], "converges to an optimum."],
  [EXAMPLE_2, [0, "-5/2", "3/2"], "stays from step 1 on anchor 3, which is not optimal."],
  [EXAMPLE_1, ["-1/6", "-1/6", 5], "converges to anchor 4, the only optimum."],
])("orbit %#", (problem, start, words) => expect(verify(followed(problem, start))[1]).toContain(words));

const SLOW = { points: [[0], [1], ["-1e-6"]], weights: ["1.001", 1, "1e-6"] };

test("a slow orbit is safe from an anchor that nothing lands on", () => {
  expect(followed(SLOW, ["1/2"]).proof.searches).toEqual([{ direction: [expect.any(String)] }]);
});

test("traps that end are shown to end", () => {
  expect(verify(trapped(SLOW))).toContain("No start in the affine hull lands on one later.");
});

test("small problems, with all their ties, get every kind of certificate", () => {
  const cases = fc.integer({ min: 1, max: 3 }).chain((dimension) => {
    const point = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: dimension, maxLength: dimension });
    return fc.tuple(
      fc.array(fc.tuple(point, fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 5 }),
      point,
    );
  });
  const law = fc.property(cases, ([rows, x]) => {
    const problem = { points: rows.map(([point]) => point), weights: rows.map(([, weight]) => weight) };
    for (const made of [solved(problem), followed(problem, x), enumerated(problem, x), trapped(problem, 1)])
      expect(verify(made).length).toBeGreaterThan(1);
  });
  fc.assert(law, { numRuns: Number(process.env.N ?? 20) });
});
