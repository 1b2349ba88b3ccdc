import type { Location } from "../numbers/location.js";
import { Real } from "../numbers/real/real.js";
import { all, type Truth } from "../numbers/real/truth.js";
import { Vector } from "../numbers/real/vector.js";
import type { Subject } from "../suite/subject.js";
import { affineHull } from "../weber/affine-hull.js";
import type { Problem } from "../weber/problem.js";
import { solveByNewton } from "../weiszfeld/newton.js";
import { inAffineHullOf, knownInHull, rationalPoint } from "./hull-terms.js";

/** The solutions x of T(x) = y, other than y itself. */
export interface Preimages {
  /** Where y lies in the convex hull, if that was decided. Only a point of the interior has preimages. */
  readonly position: "interior" | "boundary" | "outside" | undefined;
  /** Those in the affine hull, nearest to y first. Each is proved to exist. */
  readonly solutions: readonly Vector[];
  /** Those of them at which two solutions have merged. */
  readonly double: readonly Vector[];
  /** It is proved that none in the hull is missing. */
  readonly complete: boolean;
  /** Infinitely many lie off the hull. This can be unknown only if the list is not complete. */
  readonly continuum: boolean | undefined;
  /** Some of those off the hull. */
  readonly offHull: readonly Vector[];
}

/** Steps taken backward. These are always of Weiszfeld's own map. */
export interface PreimageTerms {
  /** Every point that one step sends to y. */
  preimages(y: Vector): Preimages;
  /** A second method, which may miss some: small boxes that Newton's method proves to hold a preimage of y. */
  newtonPreimages(y: Vector): readonly { contains(x: Vector): Truth }[];
}

const NONE: Preimages = {
  position: "outside",
  solutions: [],
  double: [],
  complete: true,
  continuum: false,
  offHull: [],
};

export function preimageTerms(problem: Problem, subject: Subject): PreimageTerms {
  const at = (location: Location): Vector => Vector.at(location, problem.dimension);
  return {
    preimages(y) {
      // The enumerator takes an irrational target to be in the hull.
      if (!y.known && !inAffineHullOf(problem, y).isTrue()) return NONE;
      const { position, solutions, complete, continuum, samples } = subject.preimages(problem, y);
      const points = solutions.map((solution) => knownInHull(problem, at(solution)));
      const double = points.filter((_, index) => solutions[index].multiplicity === 2);
      return { position, solutions: points, double, complete, continuum, offHull: samples.map(at) };
    },
    newtonPreimages: (y) =>
      solveByNewton(problem, rationalPoint(y)).map((box) => ({
        // These axes fix a point of the hull. Along the others the box may have no width.
        contains: ({ coordinates }) =>
          all(
            affineHull(problem).axes.flatMap((axis) => [
              () => Real.of(box[axis].lower()).atMost(coordinates[axis]),
              () => coordinates[axis].atMost(box[axis].upper()),
            ]),
          ),
      })),
  };
}
