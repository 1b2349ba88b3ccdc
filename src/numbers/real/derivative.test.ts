import fc from "fast-check";
import { expect, test } from "vitest";
import { doubles } from "../double-interval.js";
import { EVERYWHERE_DEFINED, formulas, Wide } from "../testing/formulas.js";
import { Branch } from "./branch.js";
import { derivative } from "./calculus.js";
import { gradient as backwards, jacobian } from "./derivative.js";
import { ZERO } from "./graph.js";
import { OpenQuestion, orNothing, UndefinedTerm } from "./outcomes.js";
import { Real, real } from "./real.js";
import { trace } from "./trace.js";
import { vector } from "./vector.js";

const numbers = fc.integer({ min: -300, max: 300 }).map((n) => `${n / 100}`);

/** By a central difference, whose error is about h². */
function slopeOf(fn, x, h) {
  return fn(x.add(h))
    .sub(fn(x.sub(h)))
    .div(h)
    .div(2);
}

function expectAgreement(found, value) {
  const slack = value.abs().add(1).mul("1e-18");
  const sides = [found.atMost(value.add(slack).toFixed(30)), found.below(value.sub(slack).toFixed(30))];
  expect(sides.map(({ status }) => status)).toEqual(["holds", "fails"]);
}

test("a gradient agrees with differences in decimal.js", () => {
  let smooth = 0;
  fc.assert(
    fc.property(formulas(EVERYWHERE_DEFINED, 2, 2), fc.tuple(numbers, numbers), (formula, point) => {
      const gradient = orNothing(() => derivative(({ coordinates }) => formula(coordinates), vector(point)));
      if (!gradient) return;
      smooth++;
      const wide = point.map((x) => new Wide(x));
      for (const [axis, found] of gradient.rows[0].coordinates.entries())
        expectAgreement(
          found,
          slopeOf((x) => formula(wide.with(axis, x)), wide[axis], "1e-20"),
        );
    }),
    { numRuns: 80 },
  );
  expect(smooth).toBeGreaterThan(55);
});

test.each(Object.keys(EVERYWHERE_DEFINED))("so do the first and the second derivative through %s", (name) => {
  const fn = (x) => EVERYWHERE_DEFINED[name](x.mul(x).sub(2), x.mul(3));
  const [x, h] = [new Wide("0.7"), new Wide("1e-15")];
  const [before, here, after] = [x.sub(h), x, x.add(h)].map(fn);
  expectAgreement(derivative(fn, "0.7"), after.sub(before).div(h).div(2));
  expectAgreement(
    derivative((y) => derivative(fn, y), "0.7"),
    after.add(before).sub(here.mul(2)).div(h).div(h),
  );
});

test("a derivative is exact, with a row for each value", () => {
  const slope = derivative(({ coordinates: [x, y] }) => vector([x.mul(y), y.sqrt(), 7]), vector([3, 2]));
  const rows = [
    [2, 3],
    [0, real(2).sqrt().div(4)],
    [0, 0],
  ];
  expect(slope.rows.map((row, i) => row.equals(vector(rows[i])).status)).toEqual(["holds", "holds", "holds"]);
  expect(slope.rows[1].nodes[0]).toBe(ZERO);
});

test("an inner derivative does not take the outer variable for its own", () => {
  // d/dx (x · d/dy (x + y)) is 1, and 2 if the two are confused.
  expect(`${derivative((x) => x.mul(derivative((y) => x.add(y), x)), 1)}`).toBe("1");
  expect(`${derivative((x) => derivative((y) => x.mul(y).mul(y), 5), 1)}`).toBe("10");
});

test.each([
  (x) => x.sub(1).abs(),
  (x) => x.max(1),
  (x) => x.sub(1).sqrt(),
  (x) => x.floor(),
  (x) => vector([x.sub(1), 0]).norm(),
  (x) => (x.below(1).isTrue() ? x : x.mul(2)),
])("there is none at a corner or a seam, and there is one beside it: %#", (fn) => {
  const message = "a derivative is taken where its function has a corner or a branch";
  expect(() => derivative(fn, 1)).toThrow(new UndefinedTerm(message, false));
  expect(derivative(fn, real(1).add("1e-30")).below(0).status).toBe("fails");
});

test("a zero that is no corner, or a corner that x does not move, is no obstacle", () => {
  const fixedCorner = (x) =>
    x.mul(
      derivative((y) => y.mul(y), 0)
        .abs()
        .add(3),
    );
  expect(
    [(x) => x.sub(1).mul(2), (x) => x.add(real(0).abs()), fixedCorner].map((fn) => `${derivative(fn, 1)}`),
  ).toEqual(["2", "1", "3"]);
});

test("a function that looks at its argument's digits has no derivative to give", () => {
  const attempt = () => derivative((x) => x.mul(x.exact()), 1);
  expect(attempt).toThrow(OpenQuestion);
  expect(attempt).toThrow(/^derivative needs a formula, and its function uses a term that has no formula/);
});

test.each([
  [() => derivative(1, 2), /derivative takes a function, but got a Number/],
  [() => derivative((x) => vector([x, x]), 1), /needs a function that gives a number/],
])("a slip gets a message: %#", (slip, message) => {
  expect(slip).toThrow(message);
});

test("a gradient is the same backwards as forwards", () => {
  let compared = 0;
  for (const [formula, point] of fc.sample(
    fc.tuple(formulas(EVERYWHERE_DEFINED, 2, 2), fc.tuple(numbers, numbers)),
    60,
  )) {
    const found = orNothing(() =>
      trace(vector(point).nodes, (nodes) => formula(nodes.map((node) => new Real(node))).node),
    );
    const pairs = found && [backwards(found.inputs, found.result), jacobian(found.inputs, [found.result])[0]];
    const [first, second] = (pairs ?? []).map((nodes) => vector(nodes.map((node) => new Real(node))));
    if (!first?.enclose(doubles).every((side) => side.isBounded())) continue;
    compared++;
    expect(first.isApartFrom(second)).toBe(false);
  }
  expect(compared).toBeGreaterThan(30);
});

test("a second derivative has no bound on a box that holds a corner", () => {
  const { inputs, result } = trace([real(1).node], ([x]) => new Real(x).abs().node);
  const slope = new Branch(inputs, backwards(inputs, result), []);
  const on = (low) => slope.slopeOn([doubles.ofDouble(low).hull(doubles.one)], doubles);
  expect([on(-1), on(0.5)[0][0].log2() < -1000]).toEqual([undefined, true]);
});
