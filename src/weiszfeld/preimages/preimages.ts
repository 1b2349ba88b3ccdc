/** Every solution of T(x) = y, with proof. docs/conjecture.md explains the method. */
import { LIMITS } from "../../limits.js";
import type { Box } from "../../numbers/box.js";
import { roughBitLength } from "../../numbers/integers.js";
import { widen } from "../../numbers/interval.js";
import { type Location, locationOf } from "../../numbers/location.js";
import { type Point, plus, times } from "../../numbers/point.js";
import { precisionOf, refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { affineHull, inAffineHull } from "../../problem/affine-hull.js";
import { convexHull, type Position } from "../../problem/convex-hull.js";
import type { Problem } from "../../problem/problem.js";
import { signAtEnd, signAtStart } from "./end-signs.js";
import { type CountedPreimage, exactCount } from "./exact-count.js";
import { frameAt, TARGET_BITS } from "./frame.js";
import { examine } from "./march.js";
import { openCurve } from "./opening.js";
import { solutionAt, withShortPoints } from "./solutions.js";
import { anywhere, pointOffHull } from "./stretch.js";
import { type HoleCause, sweep, type Task } from "./sweep.js";

/** Why a list is not complete, and where the missing solutions would be. */
export interface Gap {
  readonly reason: HoleCause | "unknown position";
  /** The precision that was reached. */
  readonly bits: number;
  /** The least and the greatest squared distance from y. The second is `undefined` for infinity. */
  readonly from: Rational;
  readonly to: Rational | undefined;
}

export interface Enumeration {
  /** Where y lies in the convex hull. Only an interior point has preimages other than itself. */
  readonly position: Position | undefined;
  /** Those in the affine hull, y itself left out, nearest to y first. Each is proved to exist. */
  readonly solutions: readonly CountedPreimage[];
  /** Whether it is proved that no solution in the hull is missing. */
  readonly complete: boolean;
  /** Whether infinitely many lie off the hull. It can be unknown only if the list is not complete. */
  readonly continuum: boolean | undefined;
  /** Some points of the continuum. */
  readonly samples: readonly Location[];
  /** There is at least one unless the list is complete. */
  readonly gaps: readonly Gap[];
  /** For each gap, boxes that cover it. They are unbounded if it is. */
  readonly unresolved: readonly (readonly Box[])[];
  /** "exact count" where the sweep left a gap and algebra could close it. */
  readonly method: "sweep" | "exact count";
  /** How many pieces the cover of the curve took. */
  readonly pieces: number;
}

const NONE = {
  solutions: [],
  complete: true,
  continuum: false,
  samples: [],
  gaps: [],
  unresolved: [],
  method: "sweep",
  pieces: 0,
} as const;
const SAMPLES = 4;
/** In tubes tried. The curve can bend sharply at each anchor, and at each scale. */
const BUDGET = { base: 40_000, perAnchor: 4_000 };

/** A target that is not known to be rational must lie in the affine hull, as every image and every trap does. */
export function preimagesOf(problem: Problem, target: Location): Enumeration {
  const swept = sweptPreimages(problem, target);
  const y = swept.complete ? undefined : target.exact();
  const counted = y && exactCount(problem, y);
  if (!counted) return swept;
  const solutions = withShortPoints(problem, y, counted.solutions);
  const continuum = counted.reachesOffHull && affineHull(problem).equations.length > 0;
  return { ...swept, solutions, complete: true, continuum, gaps: [], unresolved: [], method: "exact count" };
}

/** By the sweep alone. Tests use `changes` to plant faults in it, or to lower its limits. */
export function sweptPreimages(problem: Problem, target: Location, changes?: Partial<Task>): Enumeration {
  const y = target.exact();
  const hull = affineHull(problem);
  if (y && !inAffineHull(hull, y)) return { position: "outside", ...NONE };
  if (hull.dimension === 0) {
    const samples = hull.equations
      .slice(0, SAMPLES)
      .map(({ normal }) => locationOf(plus(problem.anchors[0], normal)));
    return { position: "interior", ...NONE, continuum: true, samples };
  }

  const own = y ? problem.indexOf(y) : -1;
  const others = [...problem.anchors.keys()].filter((j) => j !== own);
  const frame = frameAt(problem, others, target);
  const { opening, side } = openCurve(frame);
  const position =
    side === "apart" ? (own < 0 ? "outside" : "boundary") : (side ?? positionOf(problem, target));
  if (position === undefined) {
    const gaps = [
      { reason: "unknown position", bits: TARGET_BITS, from: Rational.ZERO, to: undefined } as const,
    ];
    const unresolved = [[boxAround(target)]];
    return { position, ...NONE, complete: false, continuum: undefined, gaps, unresolved };
  }
  if (position !== "interior") return { position, ...NONE };

  const { zeros, dips, holes, pieces, bits } = sweep({
    frame,
    opening,
    maxBits: () => precisionLimit(problem, y),
    examine,
    budget: BUDGET.base + BUDGET.perAnchor * others.length,
    signAtStart: () => signAtStart(problem, target),
    signAtEnd: () => signAtEnd(problem, target),
    ...changes,
  });
  const complete = holes.length === 0;
  const isFlat = hull.equations.length > 0;
  // They are spread along the dips, and on both sides of the hull.
  const count = isFlat ? Math.min(SAMPLES, 2 * dips.length) : 0;
  const samples = Array.from({ length: count }, (_, index) => {
    const dip = dips[Math.floor(((index + 0.5) * dips.length) / count)];
    const { normal } = hull.equations[(index >> 1) % hull.equations.length];
    return pointOffHull(frame, dip, times(normal, Rational.of(index % 2 === 0 ? 1 : -1)));
  });
  const area = frame.unit.pow(2);
  const gaps = holes.map(({ reason, from, to }) => ({
    reason,
    bits,
    from: from.mul(area),
    to: to?.mul(area),
  }));
  return {
    position,
    solutions: zeros.map((zero) => solutionAt(problem, frame, zero, y)),
    complete,
    continuum: samples.length > 0 || (complete || !isFlat ? false : undefined),
    samples,
    gaps,
    unresolved: holes.map((hole, i) => [hole.box ?? boxAround(target, gaps[i].to)]),
    method: "sweep",
    pieces,
  };
}

function positionOf(problem: Problem, target: Location): Position | undefined {
  const y = target.exact();
  const hull = convexHull(problem);
  return y
    ? hull.locate(y)
    : refine((arithmetic) => hull.locateBox(target.enclose(arithmetic), arithmetic), TARGET_BITS);
}

function boxAround(target: Location, to?: Rational): Box {
  const arithmetic = precisionOf(128);
  const y = target.enclose(arithmetic);
  return to ? y.map((side) => widen(side, arithmetic.of(to).sqrt())) : anywhere(y.length, arithmetic);
}

/** Longer numbers can bring zeros closer together, so they earn more precision before we give up. */
function precisionLimit({ anchors, weights }: Problem, y: Point | undefined): number {
  const length = [...anchors.flat(), ...weights, ...(y ?? [])].reduce(
    (most, { numerator, denominator }) =>
      Math.max(most, roughBitLength(numerator) + roughBitLength(denominator)),
    0,
  );
  return Math.min(Math.max(512, 16 * length), LIMITS.bits);
}
