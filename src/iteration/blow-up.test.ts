import { describe, expect, test } from "vitest";
import { real, vector } from "../claim/index.js";
import { holdsPoint } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { Branch } from "../numbers/real/branch.js";
import { variables } from "../numbers/real/graph.js";
import { Real } from "../numbers/real/real.js";
import { anchorVectors } from "../problem/seen-from.js";
import { point, problemOf, q } from "../testing/cases.js";
import { blowUp, holdsAllRound, unitAt } from "./blow-up.js";

test.each([
  [[[0], [5], [100]], 4, 64],
  [[[0], ["1/100"], [-3]], "1/128", 2],
  [[[1], [q(1).add(q("1e-40")).toString()]], `1/${2n ** 133n}`, `1/${2n ** 133n}`],
  [[[7]], 1, 1],
])("the units at the first of %j are powers of two just below its distances", (points, least, greatest) => {
  const problem = problemOf(points);
  const units = [Math.min, Math.max].map((pick) => unitAt(problem, anchorVectors(problem)[0], pick));
  expect(units).toEqual([q(least), q(greatest)]);
});

describe("about 3, with a unit of 2", () => {
  /** `guard` is a number that the step needs to be positive, as a function of the offset from 3. */
  function polarOf(step, { side = 1, guard, origin } = {}) {
    const centre = vector([3]);
    const inputs = variables([real(4).node]);
    const offset = new Real(inputs[0]).sub(3);
    const guards = guard ? [{ node: guard(offset).node, signs: [1] }] : [];
    const branch = new Branch(inputs, [step(offset).add(3).node], guards);
    return blowUp(branch, { centre, side, unit: q(2) }, origin);
  }
  const valueAt = ({ branch }, t, v) => branch.valueOn([t, v].map(doubles.ofDouble, doubles), doubles);

  test.each([
    ["e/2 is t·v/2", (e) => e.div(2), {}, 1, "-5/2"],
    ["1/e is 1/(4tv)", (e) => real(1).div(e), {}, -1, "-1/20"],
    ["at infinity, e² is 2v²/t²", (e) => e.mul(e), { side: -1 }, -2, 50],
    ["seen from 9, e is −3 + tv", (e) => e, { origin: vector([9]) }, 0, -3],
  ])("%s", (_, step, frame, order, value) => {
    const polar = polarOf(step, frame);
    expect([polar.order, holdsPoint(valueAt(polar, 0, -5), point(value))]).toEqual([order, true]);
  });

  test("e|e| is 2t²·v|v|, however many powers of t are taken out", () => {
    const polar = polarOf((e) => e.mul(e.abs()));
    const rest = q(-50).div(q(4 ** (2 - polar.order)));
    expect(holdsPoint(valueAt(polar, 0.25, -5), [rest])).toBe(true);
  });

  test("a guard on the direction is kept, down to t = 0", () => {
    const polar = polarOf((e) => e, { guard: (e) => e });
    expect([1, -1].map((v) => valueAt(polar, 0, v) !== undefined)).toEqual([true, false]);
  });

  test("a guard that has become a constant must hold", () => {
    const withSign = (sign) => polarOf((e) => e, { guard: (e) => e.mul(2).sub(e).sub(e).add(sign) });
    expect([1, 0, -1].map((sign) => withSign(sign) !== undefined)).toEqual([true, false, false]);
  });

  test("a lead that is tiny is not taken for zero", () => {
    const orderWith = (rest) => polarOf((e) => e.add(real(2).sqrt().pow(2).sub(2).add(rest))).order;
    expect([0, "1e-30", "1e-300"].map(orderWith)).toEqual([1, 0, 0]);
  });
});

describe("a cover of all directions", () => {
  const reach = doubles.ofDouble(0.25);
  const isNarrow = (box) => box.slice(1).every((side) => side.bounds()[1] - side.bounds()[0] < 0.6);

  test("holds every point of the cube's faces, for t from 0 to the reach", () => {
    const boxes = [];
    expect(holdsAllRound(3, reach, (box) => isNarrow(box) && boxes.push(box) > 0, doubles)).toBe(true);
    const corners = [0, 1, 2].flatMap((axis) =>
      [1, -1].flatMap((end) => [0, "1/4"].map((t) => point(t, ...["-9/10", "1/3", 1].with(axis, end)))),
    );
    expect(corners.filter((x) => !boxes.some((box) => holdsPoint(box, x)))).toEqual([]);
  });

  test("fails if one direction does not fit", () => {
    const fits = (box) => !holdsPoint(box, point("1/8", -1, "1/2"));
    expect(holdsAllRound(2, reach, fits, doubles)).toBe(false);
  });
});
