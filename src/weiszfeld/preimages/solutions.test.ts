/** A solution is printed as exact only if it is one, and only for the zero that it belongs to. */
import { describe, expect, test } from "vitest";
import { isBounded } from "../../numbers/box.js";
import { widen } from "../../numbers/interval.js";
import { locationOf } from "../../numbers/location.js";
import { origin } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { point } from "../../testing/cases.js";
import { examine } from "./march.js";
import { openCurve } from "./opening.js";
import { solutionAt, withShortPoints } from "./solutions.js";
import { anywhere, pointOffHull } from "./stretch.js";
import { sweep } from "./sweep.js";
import { frameOf, written } from "./testing/problems.js";
import { searchAlong, zeroInDoubles } from "./zero-search.js";

/** T sends (0, −1, 0), (0, −4, 0) and the circle through them to the origin. */
const KITE = written("1 0 0, -1 0 0, 0 2 0, 0 -2 0", "1 1 3 1");
const Y = origin(3);

describe("of a list known by enclosures", () => {
  const enclosed = (...x) => ({ enclose: locationOf(point(...x)).enclose, exact: () => undefined });
  const recognised = (...list) => withShortPoints(KITE, Y, list).map((x) => x.exact()?.join());
  const [near, far] = [enclosed(0, -1, 0), enclosed(0, -4, 0)];

  test("short solutions are recognised", () => {
    expect(recognised(near, far)).toEqual(["0,-1,0", "0,-4,0"]);
  });

  test("a short point that T sends elsewhere is not, nor a solution off the hull", () => {
    expect(recognised(enclosed(0, -3, 0), enclosed(0, "-1.6", "1.2"))).toEqual([undefined, undefined]);
  });

  test("neither of two that cannot be told apart is", () => {
    const twin = enclosed(0, `-1.${"0".repeat(400)}1`, 0);
    expect(recognised(near, twin, far)).toEqual([undefined, undefined, "0,-4,0"]);
  });

  test("a poor enclosure is passed over for a better one, up to 256 bits", () => {
    const poorUpTo = (bits) => ({
      ...far,
      enclose(at) {
        if (at.bits > bits) return far.enclose(at);
        return at.bits < 128 ? far.enclose(at).map((side) => widen(side, at.one)) : anywhere(3, at);
      },
    });
    expect([53, 128, 256].flatMap((bits) => recognised(poorUpTo(bits)))).toEqual([
      "0,-4,0",
      "0,-4,0",
      undefined,
    ]);
  });
});

describe("of the sweep", () => {
  function swept() {
    const frame = frameOf(KITE);
    const [signAtStart, signAtEnd] = [() => 1, () => 1];
    const task = { frame, ...openCurve(frame), maxBits: () => 128, examine, budget: 1e3 };
    return { frame, zeros: sweep({ ...task, signAtStart, signAtEnd }).zeros };
  }

  test("an exact solution is not credited to another zero's stretch", () => {
    const { frame, zeros } = swept();
    const credited = zeros.map((zero) =>
      zeros.map(({ stretch }) =>
        solutionAt(KITE, frame, { ...zero, stretch }, Y)
          .exact()
          ?.join(),
      ),
    );
    expect(credited).toEqual([
      ["0,-1,0", undefined],
      [undefined, "0,-4,0"],
    ]);
  });

  test("a zero in doubles counts only within its piece", () => {
    const [{ piece }] = swept().zeros;
    const ranges = [{}, { from: piece.to }, { to: piece.from }];
    expect(ranges.map((range) => zeroInDoubles({ ...piece, ...range }) !== undefined)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("a search gives nothing on a stretch without a zero, or far from the curve", () => {
    const { frame, zeros } = swept();
    const [{ stretch, before }] = zeros;
    const { arc, from, to } = stretch();
    const astray = { arc: arc.with(0, [...arc[0].slice(0, 2), ...point(99, 99)]), from, to };
    const finds = (along) => searchAlong(frame, along, before)(precisionOf(64)) !== undefined;
    expect([stretch(), { arc, from, to: from }, astray].map(finds)).toEqual([true, false, false]);
    expect(isBounded(pointOffHull(frame, () => astray, point(0, 0, 1)).enclose(precisionOf(64)))).toBe(false);
  });
});
