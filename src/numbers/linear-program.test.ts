import fc from "fast-check";
import { expect, test } from "vitest";
import { point, q } from "../testing/cases.js";
import { minimise, provesOptimality } from "./linear-program.js";
import { combination, dot } from "./point.js";
import { listOf, smallRationals } from "./testing/arbitraries.js";
import { expectAtMost } from "./testing/assertions.js";
import { cramer, subsets } from "./testing/determinant.js";

/** The cost of every vertex of the feasible set. */
function vertexCosts({ costs, rows, targets }) {
  return subsets([...costs.keys()], rows.length).flatMap((basis) => {
    const amounts = cramer(
      rows.map((row) => basis.map((column) => row[column])),
      targets,
    );
    return amounts?.every((x) => x.sign() >= 0)
      ? [
          dot(
            amounts,
            basis.map((column) => q(costs[column])),
          ),
        ]
      : [];
  });
}

test("the value is that of the best vertex, and the dual proves it", () => {
  const rowLists = fc.array(listOf(smallRationals, 5), { minLength: 1, maxLength: 3 });
  const amounts = listOf(fc.constantFrom(0, 0, 1, "2/7"), 5);
  fc.assert(
    fc.property(listOf(fc.bigInt(0n, 5n), 5), rowLists, amounts, (costs, rows, feasible) => {
      const program = { costs, rows, targets: rows.map((row) => dot(row, feasible.map(q))) };
      const vertices = vertexCosts(program);
      fc.pre(vertices.length > 0);
      const { value, dual } = minimise(program);
      expect(value).toEqual(vertices.reduce((a, b) => a.min(b)));
      expect(dot(dual(), program.targets)).toEqual(value);
      for (const [column, price] of combination(rows, dual()).entries())
        expectAtMost(price, q(costs[column]));
    }),
    { numRuns: 80 },
  );
});

test("Beale's program, on which the steepest rule cycles, is solved", () => {
  const rows = [
    point(1, 0, 0, 0.25, -8, -1, 9),
    point(0, 1, 0, 0.5, -12, -0.5, 3),
    point(0, 0, 1, 0, 0, 1, 0),
  ];
  expect(minimise({ costs: [0n, 0n, 0n, -3n, 80n, -2n, 24n], rows, targets: point(0, 0, 1) }).value).toEqual(
    q(-5),
  );
});

test("so is a program whose first phase is Beale's", () => {
  // That phase minimises minus the sum of the rows, which the third row makes 400 times Beale's costs.
  const rows = [
    point(4, 0, 1, -32, -4, 36, 0),
    point(0, 2, 1, -24, -1, 6, 0),
    point(-4, -2, 298, -7944, 205, -2442, 1),
  ];
  const program = { costs: [1n, 1n, 1n, 1n, 1n, 1n, 1n], rows, targets: point(0, 0, 1) };
  expect(minimise(program).value).toEqual(vertexCosts(program).reduce((a, b) => a.min(b)));
});

test("a row that forces its variables to zero still binds in the second phase", () => {
  const rows = [point(0, -1, -2, 0), point(1, 1, 1, 1)];
  expect(minimise({ costs: [5n, 0n, 0n, 3n], rows, targets: point(0, 2) }).value).toEqual(q(6));
  expect(minimise({ costs: [1n, -1n], rows: [point(-1, -2)], targets: point(0) }).value).toEqual(q(0));
});

test("an infeasible or unbounded program throws rather than answers", () => {
  const infeasible = { costs: [1n, 1n], rows: [point(1, 1)], targets: point(-1) };
  const unbounded = { costs: [-1n, 0n], rows: [point(1, -1)], targets: point(1) };
  for (const program of [infeasible, unbounded])
    expect(() => minimise(program)).toThrow("no optimal solution");
});

test("a certificate is refused if any one of its conditions fails", () => {
  // Minimise x + 2y + z subject to x + y + z = 3 and t = 1.
  const matrix = [
    [1n, 1n, 1n, 0n],
    [0n, 0n, 0n, 1n],
  ];
  const proves = (primal, dual, divisor) =>
    provesOptimality([1n, 2n, 1n, 0n], matrix, [3n, 1n], { primal, dual, divisor });
  expect(proves([6n, 0n, 0n, 2n], [2n, 0n], 2n)).toBe(true);
  expect({
    zeroDivisor: proves([0n, 0n, 0n, 0n], [0n, 0n], 0n),
    negativeAmount: proves([4n, 0n, -1n, 1n], [1n, 0n], 1n),
    missedTarget: proves([3n, 0n, 0n, 5n], [1n, 0n], 1n),
    overpriced: proves([0n, 3n, 0n, 1n], [2n, 0n], 1n),
    dualityGap: proves([0n, 3n, 0n, 1n], [1n, 0n], 1n),
  }).toEqual({
    zeroDivisor: false,
    negativeAmount: false,
    missedTarget: false,
    overpriced: false,
    dualityGap: false,
  });
});
