import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { point, q } from "../../testing/cases.js";
import { doubles } from "../double-interval.js";
import { meter, workDone } from "../meter.js";
import { precisionOf } from "../precision.js";
import { between, endsOf, wholeLine } from "../testing/assertions.js";
import { chain, EVERYWHERE_DEFINED, formulas, holdsWide, Wide } from "../testing/formulas.js";
import { Branch, Piecewise } from "./branch.js";
import { apply, ONE, variables } from "./graph.js";
import { orNothing } from "./outcomes.js";
import { Real, real } from "./real.js";
import { trace } from "./trace.js";
import { vector } from "./vector.js";

const FINE = precisionOf(128);

function branchOf(fn, at) {
  const run = (inputs) =>
    [fn(...inputs.map((node) => new Real(node)))].flat().map((value) => real(value).node);
  const { inputs, result, guards } = trace(
    at.map((x) => real(x).node),
    run,
  );
  return new Branch(inputs, result, guards);
}

const valueOn = (map, low, high) =>
  map
    .valueOn([between(FINE, low, high)], FINE)
    ?.map(endsOf)
    .join();

test("on a box, a branch holds the function's values and its difference quotients, by decimal.js", () => {
  const isBelow = (a, b) => (a instanceof Real ? a.below(b).isTrue() : a.lt(b));
  const operations = {
    ...EVERYWHERE_DEFINED,
    choose: (a, b) => (isBelow(a, b.add("0.123")) ? a.mul(b) : a.sub(7)),
  };
  const sides = fc.tuple(fc.integer({ min: -24, max: 24 }), fc.constantFrom(2 ** -20, 2 ** -5, 0.5, 2));
  const shares = fc.noBias(fc.integer({ min: -8, max: 8 }));
  const seen = { answered: 0, refused: 0 };
  fc.assert(
    fc.property(
      formulas(operations, 2, 2),
      fc.tuple(sides, sides),
      fc.tuple(shares, shares),
      fc.boolean(),
      (formula, shape, place, isFine) => {
        const at = isFine ? FINE : doubles;
        const centre = shape.map(([middle]) => middle / 8);
        const box = shape.map(([, radius], axis) =>
          between(at, centre[axis] - radius, centre[axis] + radius),
        );
        const branch = branchOf((...values) => formula(values), centre.map(String));
        const [values, slopes] = [branch.valueOn(box, at), branch.slopeOn(box, at)];
        seen[values && slopes ? "answered" : "refused"]++;
        const inside = shape.map(([, radius], axis) =>
          new Wide(radius).mul(place[axis]).div("8.001").add(centre[axis]),
        );
        const value = formula(inside);
        if (values) expect(holdsWide(values[0], value, "1e-40")).toBe(true);
        // By the mean value theorem, which abs and min obey with both their slopes.
        for (const [axis, slope] of slopes?.[0].entries() ?? []) {
          const other = new Wide(centre[axis]).add(shape[axis][1]);
          const quotient = formula(inside.with(axis, other)).sub(value).div(other.sub(inside[axis]));
          expect(holdsWide(slope, quotient, "1e-40")).toBe(true);
        }
      },
    ),
    { numRuns: 120 },
  );
  expect([seen.answered > 60, seen.refused > 3]).toEqual([true, true]);
});

test("a slope has a row for each value, and both sides of a corner", () => {
  const branch = branchOf((x, y) => [x.abs(), x.min(y), y.mul(3)], [1, 2]);
  const slopes = branch.slopeOn([between(FINE, -1, 3), between(FINE, 2, 2)], FINE);
  expect(slopes.map((row) => row.map(endsOf))).toEqual([
    ["-1 1", "0 0"],
    ["0 1", "0 1"],
    ["0 0", "3 3"],
  ]);
});

test("a branch answers only where all its guards are proved, and none may be zero", () => {
  const branch = branchOf((x) => (x.atMost(4).and(x.equals(1).not()).isTrue() ? x.mul(2) : 0), [2]);
  const boxes = [
    [2, 3],
    [-1, 0],
    [0, 2],
    [3, 4],
    [4, 4],
    [5, 6],
  ];
  expect(boxes.map((box) => valueOn(branch, ...box))).toEqual(["4 6", "-2 0", ...Array(4).fill(undefined)]);
  expect(branch.slopeOn([between(FINE, 3, 5)], FINE)).toBeUndefined();
  expect([0, 1, 4, 5].map((x) => branch.inDoubles([x]))).toEqual([[0], undefined, [8], undefined]);
  expect(branchOf((x) => x.add(1), [0]).valueOn([wholeLine(FINE)], FINE)).toBeUndefined();
});

test("guards on one number are joined into the strictest", () => {
  for (const asks of [(x) => [x.sign(), real(1).div(x)], (x) => [real(1).div(x), x.sign()]]) {
    const { guards } = branchOf((x) => asks(x.sub(1)) && asks(x.sub(1)) && x, [2]);
    expect(guards.map(({ signs }) => signs)).toEqual([[1]]);
  }
});

test("a guard that no input moves is dropped, though it be zero", () => {
  const inner = () => new Real(trace([real(0).node], ([y]) => y).result);
  expect(
    valueOn(
      branchOf((x) => x.add(inner().sign()), [2]),
      1,
      2,
    ),
  ).toBe("1 2");
});

test("equal operations are done once, and only they", () => {
  const root = real(2).sqrt();
  const lengths = (x, y) =>
    [
      [x.sub(y), y],
      [y.sub(x), y],
      [x.add(y), y],
      [x.sub(1), y],
      [x.sub(y), x],
    ].map((sides) => vector(sides).norm());
  const others = (x, y) => [
    x.sub(1),
    x.sub(1),
    x.sub(y),
    y.sub(x),
    x.pow(2),
    x.pow(3),
    x.mul(root),
    x.mul(root.neg()),
  ];
  const firstPlaces = (fn) => branchOf(fn, [1, 2]).outputs.map((node, _, all) => all.indexOf(node));
  expect([lengths, others].map(firstPlaces)).toEqual([
    [0, 0, 2, 3, 4],
    [0, 0, 2, 3, 4, 5, 6, 7],
  ]);
});

test("a branch knows what it reads, and its formula at another point", () => {
  const root = real(2).sqrt();
  const branch = branchOf((x) => [x.pow(2).mul(root), 5], [1]);
  const varying = (one) => one.outputs.map((node) => one.dependsOnInputs(node));
  const branches = [branch, branchOf(() => root, [1]), branchOf((x) => x, [1])];
  expect(branches.map(varying)).toEqual([[true, false], [false], [true]]);
  expect(branch.fixed.map((node) => `${new Real(node)}`)).toEqual(["1.41421", "5"]);
  expect(new Real(branch.at(point(3))[0]).equals(root.mul(9)).status).toBe("holds");
  expect(branch.inDoubles([1])).toEqual([Math.SQRT2, 5]);
});

test("work is counted by operations and precision, the same each time", () => {
  const costOf = (action, count = () => meter.onBranches) => {
    const before = count();
    action();
    return count() - before;
  };
  const long = () => branchOf((x) => chain(100, x, (y) => y.neg()), [1]);
  const branch = long();
  const runs = [doubles, doubles, FINE].map((at) => () => branch.valueOn([at.one], at));
  expect([long, ...runs].map((action) => costOf(action))).toEqual([3000, 100, 100, 1000]);
  expect(costOf(runs[2], workDone)).toBe(50);
  expect(costOf(() => new Piecewise(() => undefined).inDoubles([1]))).toBe(20_000);
});

describe("a piecewise function", () => {
  function piecewise(fn) {
    const traces = [];
    const map = new Piecewise((at) => traces.push(`${at}`) && orNothing(() => branchOf(fn, at)));
    return { map, traces };
  }
  const bent = (x) => (x.below(0).isTrue() ? x.neg() : x.mul(3));

  test("traces each branch once, when a box first needs it", () => {
    const { map, traces } = piecewise(bent);
    expect(map.current).toBeUndefined();
    const boxes = [
      [1, 3],
      [-3, -1],
      [4, 5],
      [-1, 3],
      [-5, -4],
    ];
    expect(boxes.map((box) => valueOn(map, ...box))).toEqual(["3 9", "1 3", "12 15", undefined, "4 5"]);
    const slopes = [2, 3, -2].map((x) => endsOf(map.slopeOn([FINE.ofDouble(x)], FINE)[0][0]));
    expect([slopes, traces, valueOn(map.current, -1, -1)]).toEqual([
      ["3 3", "3 3", "-1 -1"],
      ["2", "-2"],
      "1 1",
    ]);
  });

  test("has no answer on a seam, where it has no value, or at a number too long to trace", () => {
    const { map, traces } = piecewise((x) => x.sqrt());
    const vast = real(2)
      .pow(2 ** 40)
      .enclose(FINE);
    for (const side of [FINE.zero, FINE.ofDouble(-1), wholeLine(FINE), vast, FINE.one.div(vast)])
      expect([map.valueOn([side], FINE), map.slopeOn([side], FINE)]).toEqual([undefined, undefined]);
    expect([map.current, traces]).toEqual([undefined, ["0", "0", "-1", "-1"]]);
  });

  test("forgets the branch that it has not used for longest", () => {
    const { map, traces } = piecewise((x) => x.floor());
    const visit = (...wholes) => wholes.map((whole) => valueOn(map, whole + 0.5, whole + 0.5));
    visit(...Array(16).keys(), 0, 5, 0, 5, 16);
    traces.length = 0;
    expect([visit(0, 2, 1), traces]).toEqual([["0 0", "2 2", "1 1"], ["3/2"]]);
  });

  test("in doubles takes the branch that a program would", () => {
    const { map, traces } = piecewise(bent);
    expect([[2, -2, 0, -1].map((x) => map.inDoubles([x])), traces]).toEqual([
      [[6], [2], [0], [1]],
      ["2", "-2"],
    ]);
    expect(piecewise((x) => x.sqrt()).map.inDoubles([-1])).toBeUndefined();
    expect(piecewise((x) => x.add(1e15).sub(1e15)).map.inDoubles([0.01])).toEqual([0]);
  });

  test("in doubles, where rounding upsets a guard at its own point, goes by the exact comparison", () => {
    // The double 0.1 is above 1/10, and equal to it once that is rounded.
    const { map } = piecewise((x) => (x.atMost(q("1/10")).isTrue() ? 0 : x.mul(2)));
    expect(map.inDoubles([0.1])).toEqual([0.2]);
  });
});

test("a derivative that would not fit in memory is not begun", () => {
  const inputs = variables(new Array(1500).fill(ONE));
  const branch = new Branch(
    inputs,
    inputs.map((x) => apply("exp", x)),
    [],
  );
  expect(() =>
    branch.slopeOn(
      inputs.map(() => doubles.one),
      doubles,
    ),
  ).toThrow(/too large to hold/);
});
