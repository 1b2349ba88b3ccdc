/** Every solution of T(x) = y, with proof. docs/conjecture.md explains the method. */
import { LIMITS } from "../../limits.js";
import { BallMatrix } from "../../numbers/ball-matrix.js";
import { type Box, distance, enclosePoint, isBounded } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { roughBitLength } from "../../numbers/integers.js";
import { type Arithmetic, widen } from "../../numbers/interval.js";
import { type Location, lazily, locationOf, perPrecision } from "../../numbers/location.js";
import { origin, type Point, plus, samePoint, squaredDistance, times } from "../../numbers/point.js";
import { precisionOf, refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { simplestBetween } from "../../numbers/simplest.js";
import { affineHull, inAffineHull } from "../../weber/affine-hull.js";
import { convexHull, type Position } from "../../weber/convex-hull.js";
import type { Problem } from "../../weber/problem.js";
import { isAt } from "../step-map.js";
import { weiszfeldMap } from "../weiszfeld-map.js";
import { findCentre, isRunaway } from "./centre.js";
import { chartAt } from "./chart.js";
import { signAtEnd, signAtStart } from "./end-signs.js";
import { exactCount, type Solution } from "./exact-count.js";
import { type Frame, frameAt, TARGET_BITS } from "./frame.js";
import { type Examine, examine } from "./march.js";
import { type Hole, type Reason, Sweeper, squaredRadiusAt, type Task } from "./sweep.js";
import { Tube } from "./tube.js";
import { anywhere, type Crossing, pointOffHull, zeroAt } from "./zeros.js";

/** Why a list is not complete, and where the missing solutions would be. */
export interface Gap {
  readonly reason: Reason | "unknown position";
  /** The precision that was reached. */
  readonly bits: number;
  /** The least and the greatest squared distance from y. The second is `undefined` for infinity. */
  readonly from: Rational;
  readonly to: Rational | undefined;
}

export interface Preimages {
  /** Where y lies in the convex hull. Only an interior point has preimages other than itself. */
  readonly position: Position | undefined;
  /** Those in the affine hull, y itself left out, nearest to y first. Each is proved to exist. */
  readonly solutions: readonly Solution[];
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

/** A target that is not known to be rational must lie in the affine hull, as every image and every trap does. */
export function preimagesOf(problem: Problem, target: Location): Preimages {
  const swept = sweptPreimages(problem, target);
  const y = swept.complete ? undefined : target.exact();
  const counted = y && exactCount(problem, y);
  if (!counted) return swept;
  const solutions = counted.solutions.map((x) => {
    const others = counted.solutions.filter((other) => other !== x);
    const isOurs = (guess: Point): boolean => others.every((other) => isApart(other, guess));
    return { ...x, exact: lazily(() => x.exact() ?? shortSolution(problem, y, x.enclose, isOurs)) };
  });
  const continuum = counted.reachesOffHull && affineHull(problem).equations.length > 0;
  return { ...swept, solutions, complete: true, continuum, gaps: [], unresolved: [], method: "exact count" };
}

/** By the sweep alone. Tests put faults into it through `test`, which judges each piece. */
export function sweptPreimages(problem: Problem, target: Location, test: Examine = examine): Preimages {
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
    const unresolved = [[anywhere(problem.dimension, doubles)]];
    return { position, ...NONE, complete: false, continuum: undefined, gaps, unresolved };
  }
  if (position !== "interior") return { position, ...NONE };

  const { zeros, dips, holes, pieces, bits } = new Sweeper({
    frame,
    opening,
    maxBits: () => precisionLimit(problem, y),
    examine: test,
    signAtStart: () => signAtStart(problem, target),
    signAtEnd: () => signAtEnd(problem, target),
  }).run();
  const complete = holes.length === 0;
  const isFlat = hull.equations.length > 0;
  const samples = spreadOut(isFlat ? dips : []).map((dip, index) => {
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
    unresolved: holes.map((hole, i) => [hole.box ?? boxAround(target, gaps[i])]),
    method: "sweep",
    pieces,
  };
}

/**
 * Looks for the curve at t = 0 in doubles. That mostly shows where y is, and spares a linear program: a point of the
 * curve makes y a mean of all the other anchors, and a search that runs away separates y from them.
 */
function openCurve(frame: Frame): { opening?: Task["opening"]; side?: "interior" | "apart" } {
  const enclosed = frame.at(doubles);
  const u = origin(enclosed.spokes[0].length);
  const chart = chartAt(enclosed, { t: Rational.ZERO, u }, false);
  const search = chart && findCentre(chart, [1, 0, ...u.map(() => 0)], 1e-3);
  if (!chart || !search?.last) return {};
  const opening = { chart, guess: search.last };
  if (search.centre) return { opening, side: new Tube(chart, search.centre).deviation(0) && "interior" };
  const rises = chart.lengths.times(BallMatrix.ofColumns([search.last.with(0, 0)]));
  return isRunaway(rises) ? { side: "apart" } : {};
}

function positionOf(problem: Problem, target: Location): Position | undefined {
  const y = target.exact();
  const hull = convexHull(problem);
  return y
    ? hull.locate(y)
    : refine((arithmetic) => hull.locateBox(target.enclose(arithmetic), arithmetic), TARGET_BITS);
}

function boxAround(target: Location, { to }: Pick<Hole, "to">): Box {
  const arithmetic = precisionOf(128);
  const y = target.enclose(arithmetic);
  return to ? y.map((side) => widen(side, arithmetic.of(to).sqrt())) : anywhere(y.length, arithmetic);
}

function spreadOut<T>(items: readonly T[]): T[] {
  const count = Math.min(SAMPLES, 2 * items.length);
  return Array.from(
    { length: count },
    (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)],
  );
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

function solutionAt(problem: Problem, frame: Frame, zero: Crossing, y: Point | undefined): Solution {
  const find = zeroAt(frame, zero);
  const enclose = perPrecision((arithmetic) => find(arithmetic) ?? anywhere(problem.dimension, arithmetic));
  const isOurs = (x: Point): boolean => {
    const stretch = zero.stretch();
    const [from, to] = [stretch.from, stretch.to].map((delta) => squaredRadiusAt(stretch, delta));
    const t = squaredDistance(x, y ?? x).div(frame.unit.pow(2));
    return t.compare(from ?? Rational.ZERO) > 0 && (!to || t.compare(to) < 0);
  };
  return { enclose, exact: lazily(() => y && shortSolution(problem, y, enclose, isOurs)), multiplicity: 1 };
}

function isApart(location: Location, point: Point): boolean {
  const gap = (arithmetic: Arithmetic): true | undefined =>
    distance(location.enclose(arithmetic), enclosePoint(point, arithmetic)).isPositive() || undefined;
  return refine(gap, 1024) ?? false;
}

/** A solution with short coordinates that a narrow enclosure cannot tell from the true one, and that `isOurs`. */
function shortSolution(
  problem: Problem,
  y: Point,
  enclose: Location["enclose"],
  isOurs: (solution: Point) => boolean,
): Point | undefined {
  const box = refine((arithmetic) => {
    const found = arithmetic === doubles ? undefined : enclose(arithmetic);
    return found && isBounded(found) ? found : undefined;
  }, 256);
  const x = box?.map((side) => simplestBetween(side.lower(), side.upper(), 1n << 48n));
  if (!x?.every((guess) => guess !== undefined) || samePoint(x, y)) return undefined;
  const solves = inAffineHull(affineHull(problem), x) && isAt(weiszfeldMap.apply(problem, x), y) === true;
  return solves && isOurs(x) ? x : undefined;
}
