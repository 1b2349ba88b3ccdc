/** Fates, trees of traps, safe starts, rates and computed orbits, on problems worked by hand. */
import { describe, expect, test } from "vitest";
import { followOrbit, inBits, inDoubles } from "../iteration/computed-orbit.js";
import { doubles } from "../numbers/double-interval.js";
import { locationOf } from "../numbers/location.js";
import { toNumbers } from "../numbers/point.js";
import { precisionOf } from "../numbers/precision.js";
import { point, problemOf, q } from "../testing/cases.js";
import { fateOf } from "./fate.js";
import { isIsolatedPreimage } from "./isolation.js";
import { weiszfeldMap } from "./maps.js";
import { predictRate } from "./rate.js";
import { safeStart } from "./safe-start.js";
import { encloseStep } from "./step.js";
import { kuhnVerdict, trapsOf } from "./traps.js";

const KITE = [
  [59, 0],
  [20, 0],
  [-20, 48],
  [-20, -48],
];
const KUHNS_TRAP = problemOf(KITE, [5, 5, 13, 13]);
const at = (...coordinates) => locationOf(point(...coordinates));

describe("the tree of traps", () => {
  test("each trap's orbit reaches its anchor after its depth", () => {
    const { traps, complete, exhausted } = trapsOf(KUHNS_TRAP, 4);
    expect([traps.map(({ depth }) => depth), complete, exhausted]).toEqual([
      [1, 1, 2, 2, 3, 3, 4, 4],
      true,
      false,
    ]);
    const arithmetic = precisionOf(256);
    for (const { location, depth, anchor } of traps) {
      let x = location.enclose(arithmetic);
      for (let step = 0; step < depth; step++) x = encloseStep(KUHNS_TRAP, x, arithmetic);
      const misses = x.map((side, axis) => side.sub(arithmetic.of(KUHNS_TRAP.anchors[anchor][axis])));
      expect(Math.max(...misses.map((miss) => miss.log2()))).toBeLessThan(-150);
    }
  });

  test.each([
    ["holds", KUHNS_TRAP],
    [
      "fails",
      problemOf(
        KITE.map((anchor) => [...anchor, 0]),
        [5, 5, 13, 13],
      ),
    ],
    [
      "holds",
      problemOf([
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ]),
    ],
    [
      "does not apply",
      problemOf(
        [
          [0, 0],
          [-1, 0],
          [1, 0],
        ],
        [1, 3, 1],
      ),
    ],
  ])("Kuhn's theorem %s", (verdict, problem) => {
    expect(kuhnVerdict(problem, trapsOf(problem, 1))).toBe(verdict);
  });

  test("a search that is not complete does not say that it holds", () => {
    expect(kuhnVerdict(KUHNS_TRAP, { ...trapsOf(KUHNS_TRAP, 1), complete: false })).toBe("undecided");
  });
});

test.each([
  [
    "a non-optimal anchor next to the optimum",
    problemOf(
      [
        [0, 0],
        [1, 1],
        [-1, 1],
      ],
      [7, 5, 5],
    ),
  ],
  [
    "an optimal anchor",
    problemOf(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      [9, 1, 1],
    ),
  ],
  ["a segment of optima", problemOf([[0], [1]])],
  ["one anchor", problemOf([[3, 4]])],
])("the safe start is no anchor, and is certified at once, with %s", (_, problem) => {
  const { point: start } = safeStart(problem);
  expect([problem.indexOf(start), fateOf(problem, locationOf(start))]).toEqual([
    -1,
    { verdict: "converges", steps: 0 },
  ]);
});

test.each([
  [
    "linear",
    0.5,
    problemOf([
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]),
  ],
  [
    "linear",
    2 / 3,
    problemOf([
      [1, 0],
      [-1, 0],
      [0, 2],
      [0, -2],
    ]),
  ],
  [
    "linear",
    5 / 6,
    problemOf(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      [6, 3, 4],
    ),
  ],
  [
    "sublinear",
    1,
    problemOf(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      [5, 3, 4],
    ),
  ],
  [
    "superlinear",
    0,
    problemOf([
      [0, 0],
      [1, 0],
      [-2, 0],
    ]),
  ],
])("the rate is %s, with ratio %d", (regime, ratio, problem) => {
  const rate = predictRate(problem);
  expect(rate.regime).toBe(regime);
  for (const end of [rate.lower.toNumber(), ...rate.ratio().enclose(doubles).bounds()])
    expect(end).toBeCloseTo(ratio, 8);
});

test("no rate is predicted for a segment of optima", () => {
  expect(predictRate(problemOf([[0], [1]]))).toBeUndefined();
});

describe("a computed orbit", () => {
  const { iteration } = weiszfeldMap;
  const follow = (bits, start, maxSteps = 500, problem = KUHNS_TRAP) =>
    followOrbit(problem, inBits(problem, iteration, point(...start), bits), point(...start), {
      digits: 12,
      maxSteps,
    });

  test("rounds each iterate correctly, at exact zeros and exact ties too", () => {
    // T(0, 5) is (0, 5/2) exactly, by symmetry, and 5/2 is halfway between two numbers of two bits.
    const problem = problemOf([
      [1, 2.5],
      [-1, 2.5],
      [2, 2.5],
      [-2, 2.5],
    ]);
    expect(
      [2, 3].map((bits) => toNumbers(inBits(problem, iteration, point(0, 5), bits).step(point(0, 5)))),
    ).toEqual([
      [0, 2],
      [0, 2.5],
    ]);
  });

  test("arrives, sticks, stalls or runs out of steps", () => {
    const nearTrap = [q(44).add(q("1e-40")), 0];
    expect(follow(160, nearTrap).end).toBe("arrived");
    expect(follow(120, nearTrap)).toMatchObject({ end: "stuck", anchor: 1, steps: 1 });
    expect(follow(160, nearTrap, 5)).toMatchObject({ end: "out of steps", steps: 5 });
    const triangle = problemOf([
      [0, 0],
      [4, 0],
      [0, 3],
    ]);
    expect(follow(10, [1, 1], 500, triangle).end).toBe("stalled");
  });

  test("is not run in doubles beyond their range", () => {
    for (const far of ["1e400", "1e-400"])
      expect(inDoubles(problemOf([[far], [0]]), iteration, point(1))).toBeUndefined();
  });
});

test("a trap at which T is singular is proved isolated among k + 2 other anchors, but not among more", () => {
  const simplex = problemOf(
    [
      [25, 0],
      [-7, 24],
      [-7, -24],
      [0, 0],
    ],
    [14, 15, 15, 1],
  );
  expect(isIsolatedPreimage(simplex, at(-25, 0), at(0, 0))).toBe(true);
  const line = problemOf([[-1], [-5], [2], [0]], [70, 6, 125, 1]);
  expect(isIsolatedPreimage(line, at(-3), at(0))).toBe(true);
  const longer = problemOf([[-1], [-5], [2], [7], [0]], [280, 34, 125, 250, 1]);
  expect(isIsolatedPreimage(longer, at(-3), at(0))).toBe(false);
});
