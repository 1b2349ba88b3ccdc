/** The terms that take a step backward: the solutions of T(x) = y, by the sweep and by two methods that check it. */
import type { Location } from "../numbers/location.js";
import { UndefinedTerm } from "../numbers/real/outcomes.js";
import { Real } from "../numbers/real/real.js";
import { all, type Truth, truth, undecided } from "../numbers/real/truth.js";
import { Vector } from "../numbers/real/vector.js";
import { affineHull, isFlat } from "../problem/affine-hull.js";
import type { Problem } from "../problem/problem.js";
import { solveByNewton } from "../weiszfeld/newton.js";
import { type CountedPreimage, exactCount } from "../weiszfeld/preimages/exact-count.js";
import { inAffineHullOf, rationalPoint } from "./hull-terms.js";
import { noteWeiszfeldTerm } from "./map-use.js";
import type { Subject } from "./subject.js";

/** The solutions x of T(x) = y, other than y itself. */
export interface Preimages {
  /** Where y lies in the convex hull, if that was decided. Only a point of the interior has preimages. */
  readonly position: "interior" | "boundary" | "outside" | undefined;
  /** Those in the affine hull, nearest to y first. Each is proved to exist. */
  readonly solutions: readonly Vector[];
  /** Those of them at which two or more solutions have merged. */
  readonly double: readonly Vector[];
  /** It is proved that none in the hull is missing. */
  readonly complete: boolean;
  /** The same as a condition, which is undecided, with the reason, if the list is not complete. */
  readonly isWhole: Truth;
  /** Infinitely many lie off the hull. This can be unknown only if the list is not complete. */
  readonly continuum: boolean | undefined;
  /** Some of those off the hull. */
  readonly offHull: readonly Vector[];
  /** The list comes from the sweep along the curve, and not from the exact count that stands in for it. */
  readonly isSwept: boolean;
}

/** Steps taken backward. These are always of Weiszfeld's own map. */
export interface PreimageTerms {
  /** Every point that one step sends to y. */
  preimages(y: Vector): Preimages;
  /** The same by algebra, for a rational y and at most `rank() + 2` other anchors. A case with more is skipped. */
  exactPreimages(y: Vector): Pick<Preimages, "solutions" | "double" | "continuum">;
  /** A third method, which may miss some: small boxes that Newton's method proves to hold a preimage of y. */
  newtonPreimages(y: Vector): readonly { contains(x: Vector): Truth }[];
}

const NONE: Preimages = {
  position: "outside",
  solutions: [],
  double: [],
  complete: true,
  isWhole: truth(true),
  continuum: false,
  offHull: [],
  isSwept: true,
};

export function preimageTerms(problem: Problem, subject: Subject): PreimageTerms {
  const at = (location: Location): Vector => Vector.at(location, problem.dimension);
  const listed = (found: readonly CountedPreimage[]): Pick<Preimages, "solutions" | "double"> => {
    const solutions = found.map((solution) =>
      Vector.at(solution, problem.dimension, { inAffineHullOf: problem }),
    );
    return { solutions, double: solutions.filter((_, index) => found[index].multiplicity > 1) };
  };
  return {
    preimages(y) {
      noteWeiszfeldTerm("preimages");
      // The enumerator takes an irrational target to be in the hull.
      if (!y.known && !inAffineHullOf(problem, y).isTrue()) return NONE;
      const { position, solutions, complete, continuum, samples, gaps, method } = subject.preimages(
        problem,
        y,
      );
      const reasons = [...new Set(gaps.map(({ reason }) => reason))].join(", ");
      const isWhole = complete ? truth(true) : undecided(`the list of preimages is not complete: ${reasons}`);
      return {
        position,
        ...listed(solutions),
        complete,
        isWhole,
        continuum,
        offHull: samples.map(at),
        isSwept: method === "sweep",
      };
    },
    exactPreimages(y) {
      const found = exactCount(problem, rationalPoint(y));
      if (!found) throw new UndefinedTerm("there are too many anchors for the exact count");
      return { ...listed(found.solutions), continuum: found.reachesOffHull && isFlat(problem) };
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
