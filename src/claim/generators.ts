import { prescribedOptimum, withWeightSplitInHalf } from "../generators/balanced.js";
import { type Case, caseOf, integers, isInDoubles } from "../generators/case.js";
import { CaseArbitrary, cases } from "../generators/case-arbitrary.js";
import { CURVE_KINDS, curveCases } from "../generators/curves.js";
import { DEEP_TRAPS } from "../generators/deep-traps.js";
import { DEFAULT_SIZE, type Draw, reduced, type Size } from "../generators/draw.js";
import { fewAnchorCases } from "../generators/few-anchors.js";
import { innerAnchorCases, innerAnchorsOfAllSizes, targetCases } from "../generators/inner-anchors.js";
import { isBuiltForManyPreimages, manyPreimageCases } from "../generators/many-preimages.js";
import {
  ON_AN_ANCHOR,
  PLACED_STARTS,
  PROBLEM_KINDS,
  type ProblemKind,
  START_KINDS,
  type StartKind,
} from "../generators/recipes.js";
import { ROOT_SUM_KINDS, rootSumCase, rootSumCases, rootSumOf } from "../generators/root-sums.js";
import { type ShrinkPass, withSimplerEntry } from "../generators/shrink-passes.js";
import { inConvexHull } from "../generators/starts.js";
import { thinHullCases } from "../generators/thin-hulls.js";
import { InputError } from "../input-error.js";
import { type Point, samePoint } from "../numbers/point.js";
import { Real, type RealLike } from "../numbers/real/real.js";
import { type Vector, vector } from "../numbers/real/vector.js";
import { affineHull, inAffineHull } from "../problem/affine-hull.js";
import { testAnchor } from "../problem/anchor-test.js";
import { Problem, sameProblem } from "../problem/problem.js";
import { landingAnchor } from "../weiszfeld/step.js";
import { rationalPoint } from "./hull-terms.js";

/** A source of cases, given the limits on their size. */
export interface Family {
  (size: Size): CaseArbitrary;
  /**
   * Whether a case from a file is one of the family.
   * @internal
   */
  readonly admits?: (value: Case) => boolean;
  /**
   * The labels of its parts.
   * @internal
   */
  readonly needs?: readonly string[];
  /**
   * What a counterexample calls its `parameters`.
   * @internal
   */
  readonly names?: readonly string[];
}

/** A problem and a start, in rational numbers. */
export interface BuiltCase {
  readonly anchors: readonly (readonly RealLike[])[];
  readonly weights: readonly RealLike[];
  readonly start: readonly RealLike[];
}

const family = (draw: Family, facts: Pick<Family, "admits" | "needs" | "names">): Family =>
  Object.assign((size: Size) => draw(size), facts);

const landsFromOffHull = ({ problem, start }: Case): boolean =>
  !inAffineHull(affineHull(problem), start) && landingAnchor(problem, start) >= 0;

/** With this spacing, a routine run of 200 cases meets each costly source. */
const COSTLY_ONE_IN = 24;

/** What a claim draws unless it names its `cases`. It gets the costly kinds too, unless it names others. */
export function usualCases(kinds?: readonly ProblemKind[], named?: readonly StartKind[]): Family {
  // A problem that is built around its start would refute a claim about, say, collinear anchors.
  const starts = named ?? (kinds && !kinds.includes("general position") ? PLACED_STARTS : undefined);
  const deepTraps = DEEP_TRAPS.map(
    (trap): Family =>
      (size) =>
        cases({ ...size, kinds, starts: [trap] }),
  );
  const costly = starts
    ? []
    : [...deepTraps, ...(kinds ? [] : [innerAnchorCases, fewAnchorCases, thinHullCases])];
  return (size) => {
    const fitting = costly.flatMap((source) => {
      try {
        return source(size);
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    return cases({ ...size, kinds, starts }).sprinkled(fitting, COSTLY_ONE_IN);
  };
}

const isOptimumOffAnchors = ({ problem }: Case): boolean =>
  problem.anchors.every((_, anchor) => !testAnchor(problem, anchor).optimal);

function offAnchors(size: Size = DEFAULT_SIZE): CaseArbitrary {
  if (size.maxAnchors < 3)
    throw new InputError("an optimum off the anchors needs three of them; raise maxAnchors");
  const kinds = PROBLEM_KINDS.filter((kind) => !ON_AN_ANCHOR.includes(kind));
  const minDimension = Math.max(size.minDimension, 2);
  const source = cases({ ...size, minDimension, kinds, starts: [...PLACED_STARTS, "start at the optimum"] });
  const orAnother = (value: Case, draw: Draw): Case | undefined => {
    if (isOptimumOffAnchors(value)) return value;
    // A kind is drawn again, but some have no such case at a small size.
    if (!draw.oneIn(8)) return undefined;
    const balanced = prescribedOptimum(draw, value.start.length);
    const start = inConvexHull(draw, balanced.points);
    return [caseOf({ ...balanced, start }, ["prescribed optimum"])].find(isOptimumOffAnchors);
  };
  return source.adapted(orAnother, source.region).keeping(isOptimumOffAnchors);
}

/** The names of the kinds of case, and the sources that a claim's `cases` can draw on. */
export const generators = {
  /** Every kind of problem, such as "collinear" and "pull equal to weight". */
  kinds: PROBLEM_KINDS,
  /** Every kind of start, such as "start next to an anchor". */
  starts: START_KINDS,
  /** The kinds of start that lie in the affine hull. */
  startsInHull: START_KINDS.filter((start) => !start.includes(" off the ")),
  /** Further kinds of start in the affine hull: traps of two or more steps. A claim that names its `starts` must name these too, to get them. */
  deepTraps: DEEP_TRAPS,
  /** Problems and starts of every kind, or of those named. */
  cases,
  /** Up to 6 anchors in general position in 2 or 3 dimensions, with a start among them. Orbits are quick to decide there. */
  plain: (size: Size = DEFAULT_SIZE): CaseArbitrary =>
    cases({
      minDimension: Math.max(size.minDimension, Math.min(size.maxDimension, 2)),
      maxDimension: Math.max(size.minDimension, Math.min(size.maxDimension, 3)),
      maxAnchors: Math.min(size.maxAnchors, 6),
      kinds: ["general position"],
      starts: ["start in the convex hull"],
    }),
  /** Cases in which no anchor is optimal, as most theorems assume. That stays so while shrinking. */
  optimumOffAnchors: Object.assign(offAnchors, { admits: isOptimumOffAnchors }) as typeof offAnchors,
  /** Takes from each of some sources in turn. */
  mixing: (...parts: CaseArbitrary[]): CaseArbitrary => CaseArbitrary.mixing(parts),
  /** The same cases, each with a list of further numbers. For a few named ones, use a claim's `given`. */
  withParameters: (source: Family, numbers: (draw: Draw) => readonly RealLike[]): Family =>
    family((size) => source(size).withParameters((draw) => rationalPoint(vector(numbers(draw)))), source),
  /** A smaller size, for a claim whose cases are costly. */
  reduced,
  /** Cases of every kind, in which every number is a double. */
  doubles: family((size) => cases(size).inDoubles(), { admits: isInDoubles }),
  /**
   * Cases of every kind, by turns with starts of one kind that land on an anchor from off the hull. Such a start shows
   * a continuum, so it is kept while shrinking.
   */
  landingsFirst:
    (start: StartKind): Family =>
    (size) =>
      CaseArbitrary.mixing([cases({ ...size, starts: [start] }), cases(size)]).keeping(landsFromOffHull),
  /** Problems with most of their anchors inside the convex hull, where alone an anchor has preimages. */
  innerAnchors: innerAnchorCases as Family,
  /** The same, mostly of reduced size, and now and then with as many anchors as the size allows. */
  innerAnchorsOfAllSizes: innerAnchorsOfAllSizes as Family,
  /** The same problems, with x as a target: an anchor, the centroid, or another point of the hull. */
  targets: targetCases as Family,
  /** At most k + 2 anchors in a hull of dimension k, with x as a target inside. Some have a double solution. */
  fewAnchors: fewAnchorCases as Family,
  /** k + 2 anchors very close to a hyperplane in R^k, with x as a target that has up to 2k + 2 preimages. */
  thinHulls: thinHullCases as Family,
  /**
   * Problems in 2 to 4 dimensions whose start has 2(n₁ − 1)(n₂ − 1)… preimages. The parameters are a shift that
   * places the anchors, and then n₁, n₂ and so on.
   */
  manyPreimages: family(manyPreimageCases, { admits: isBuiltForManyPreimages }),
  /** Anchors on a line. In a third of the cases the weight splits exactly in half. */
  lines: ((size) => {
    const lines = cases({ ...size, kinds: ["collinear"], starts: ["start on an anchor"] });
    return CaseArbitrary.mixing([lines, lines, lines.adapted(withWeightSplitInHalf)]);
  }) as Family,
  /** Problems whose anchor test compares a sum of roots Σ c√k with K. The parameters are K, c₁, k₁, c₂, k₂, … */
  rootSums: family(rootSumCases, {
    needs: ROOT_SUM_KINDS,
    admits({ problem, parameters }) {
      const sum = rootSumOf(parameters);
      return sum !== undefined && sameProblem(problem, rootSumCase(sum).problem);
    },
  }),
  /**
   * Cases that are built from a few numbers, which become their `parameters`. Shrinking simplifies the numbers and
   * builds again. `build` gives nothing for numbers that are outside the family. A counterexample calls them by `names`.
   */
  builtFrom(
    numbers: (draw: Draw) => readonly RealLike[],
    build: (numbers: readonly Real[]) => BuiltCase | undefined,
    names?: readonly string[],
  ): Family {
    const caseFor = (parameters: Point): Case | undefined => {
      const built = parameters.length > 0 ? build(parameters.map(Real.of)) : undefined;
      if (!built) return undefined;
      const [weights, start, ...points] = [built.weights, built.start, ...built.anchors].map((row) =>
        rationalPoint(vector(row)),
      );
      return caseOf({ points, weights, start }, [], parameters);
    };
    const recipe = (draw: Draw): Case => draw.until(() => caseFor(rationalPoint(vector(numbers(draw)))));
    const rebuild: ShrinkPass = ({ parameters }) =>
      [...withSimplerEntry(parameters)].flatMap((simpler) => caseFor(simpler) ?? []);
    return family((size) => new CaseArbitrary([recipe], size, [rebuild]), {
      names,
      admits(value) {
        const own = caseFor(value.parameters);
        return (
          own !== undefined && sameProblem(own.problem, value.problem) && samePoint(own.start, value.start)
        );
      },
    });
  },
  /** One problem in integers, with starts along a rational curve. */
  alongCurve(anchors: readonly number[][], weights: readonly number[], curve: (t: Real) => Vector): Family {
    const printed = (): Problem => Problem.of(anchors.map(integers), integers(weights));
    return family((size) => curveCases(size, printed, (t) => rationalPoint(curve(Real.of(t)))), {
      needs: CURVE_KINDS,
      admits: ({ problem }) => sameProblem(problem, printed()),
    });
  },
};
