/** Every solution of T(x) = y, with proof. docs/conjecture.md explains the method. */
import { type Box, isBounded } from "../../numbers/box.js";
import { roughBitLength } from "../../numbers/integers.js";
import type { Arithmetic } from "../../numbers/interval.js";
import { type Location, lazily, locationOf } from "../../numbers/location.js";
import { type Point, plus, samePoint, squaredDistance, times } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { simplestBetween } from "../../numbers/simplest.js";
import { affineHull, inAffineHull } from "../../weber/affine-hull.js";
import { convexHull, type Position } from "../../weber/convex-hull.js";
import type { Problem } from "../../weber/problem.js";
import { isAt } from "../step-map.js";
import { weiszfeldMap } from "../weiszfeld-map.js";
import { endSigns } from "./end-signs.js";
import { type Frame, frameAt, TARGET_BITS } from "./frame.js";
import { doubleSolution } from "./simplex.js";
import { type Stretch, sweepCurve } from "./sweep.js";
import { pointOffHull, zeroBetween } from "./zeros.js";

interface Solution extends Location {
  readonly multiplicity: 1 | 2;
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
  /** Places that may hold further solutions, such as a double zero of h. Each is covered by some boxes. */
  readonly unresolved: readonly (readonly Box[])[];
  /** How many pieces the cover of the curve took. */
  readonly pieces: number;
}

const NONE = {
  solutions: [],
  complete: true,
  continuum: false,
  samples: [],
  unresolved: [],
  pieces: 0,
} as const;
const UNKNOWN = { ...NONE, complete: false, continuum: undefined } as const;
const SAMPLES = 4;

/** A target that is not known to be rational must lie in the affine hull, as every image and every trap does. */
export function preimagesOf(problem: Problem, target: Location): Preimages {
  const y = target.exact();
  const hull = affineHull(problem);
  const maxBits = precisionLimit(problem, y);
  const position = y
    ? convexHull(problem).locate(y)
    : refine(
        (arithmetic) => convexHull(problem).locateBox(target.enclose(arithmetic), arithmetic),
        TARGET_BITS,
      );
  if (position === undefined) return { position, ...UNKNOWN };
  if (position !== "interior") return { position, ...NONE };
  if (hull.dimension === 0) {
    const samples = hull.equations
      .slice(0, SAMPLES)
      .map(({ normal }) => locationOf(plus(problem.anchors[0], normal)));
    return { position, ...NONE, continuum: true, samples };
  }

  const own = y ? problem.indexOf(y) : -1;
  const others = [...problem.anchors.keys()].filter((j) => j !== own);
  if (y && others.length === hull.dimension + 1) {
    const double = doubleSolution(
      others.map((j) => problem.anchors[j]),
      others.map((j) => problem.weights[j]),
      y,
    );
    if (double) return { position, ...NONE, solutions: [{ ...locationOf(double), multiplicity: 2 }] };
  }
  const ends = endSigns(problem, target);
  if (!ends) return { position, ...UNKNOWN };

  const frame = frameAt(problem, others, target);
  const { stretches, finished, pieces } = sweepCurve(frame, ends, maxBits);
  const unresolved = stretches.flatMap((stretch) => (stretch.unresolved ? [stretch.unresolved] : []));
  const solutions = stretches
    .filter(({ from, to, unresolved }) => from.sign !== to.sign && !unresolved)
    .map((stretch) => solutionIn(problem, frame, stretch, y));
  const complete = finished && unresolved.length === 0;
  const negative =
    hull.equations.length === 0 ? [] : stretches.map(({ to }) => to).filter(({ sign, u }) => sign < 0 && u);
  const samples = spreadOut(negative).map((mark, index) => {
    const { normal } = hull.equations[(index >> 1) % hull.equations.length];
    return pointOffHull(frame, mark, times(normal, Rational.of(index % 2 === 0 ? 1 : -1)));
  });
  const continuum = negative.length > 0 || (complete || hull.equations.length === 0 ? false : undefined);
  return { position, solutions, complete, continuum, samples, unresolved, pieces };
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
  return Math.min(Math.max(512, 16 * length), 4096);
}

function solutionIn(problem: Problem, frame: Frame, stretch: Stretch, y: Point | undefined): Solution {
  const enclose = zeroBetween(frame, stretch, problem.dimension);
  const isOurs = (x: Point): boolean => {
    if (!y || samePoint(x, y) || !inAffineHull(affineHull(problem), x)) return false;
    const t = squaredDistance(x, y).div(frame.unit.pow(2));
    const tau = stretch.from.chart === "near" ? t : t.inverse();
    return (
      tau.compare(stretch.from.tau) !== tau.compare(stretch.to.tau) &&
      isAt(weiszfeldMap.apply(problem, x), y) === true
    );
  };
  const exact = lazily(() => {
    const guess = y && shortPointIn(enclose);
    return guess && isOurs(guess) ? guess : undefined;
  });
  return { enclose, exact, multiplicity: 1 };
}

/** A point with short coordinates that a narrow enclosure cannot tell from the true one. */
function shortPointIn(enclose: (arithmetic: Arithmetic) => Box): Point | undefined {
  // Doubles are too coarse to judge by, but they leave the search little to do at the next precision.
  const box = refine((arithmetic) => {
    const found = enclose(arithmetic);
    return arithmetic.bits >= 128 && isBounded(found) ? found : undefined;
  }, 256);
  if (!box) return undefined;
  const guesses = box.map((side) => simplestBetween(side.lower(), side.upper(), 1n << 48n));
  return guesses.every((guess) => guess !== undefined) ? guesses : undefined;
}
