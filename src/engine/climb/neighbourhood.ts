/**
 * Coordinates for the cases around one case, in doubles. What a hypothesis is likely to ask for, and no random move
 * would keep, is kept exactly: a flat hull, a start in that hull, and a start on an anchor.
 */
import { split, type Variable } from "../../claim/given.js";
import { type Case, caseOf } from "../../generators/case.js";
import { spreadOf } from "../../generators/motions.js";
import { Span } from "../../numbers/echelon.js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { combination, type Point, plus, samePoint } from "../../numbers/point.js";
import { exp2, floorLog2, powerOfTwo } from "../../numbers/portable.js";
import { Rational } from "../../numbers/rational.js";
import { affineHull, inAffineHull } from "../../problem/affine-hull.js";

/** A number is a position among the claim's variables. */
export type Part = "anchors" | "weights" | "start" | number;

/** Numbers lie on a grid this many bits below their scale, so that they are doubles and stay short. */
const GRID_BITS = 40;
/** A weight changes by about 2 to this power while an anchor crosses the whole problem. */
const WEIGHT_OCTAVES = 3;

function onGrid(value: number, scale: number): Rational {
  const exponent = floorLog2(scale) - GRID_BITS;
  return Rational.dyadic(BigInt(Math.round(value / powerOfTwo(exponent))), exponent);
}

/** Whether doubles on the grid can tell a problem's anchors apart, and move them. */
export function isClimbable({ problem: { anchors, weights }, start, parameters }: Case): boolean {
  const spread = spreadOf(anchors).roughLog2();
  return (
    [spread, ...weights.map((weight) => weight.roughLog2())].every((size) => Math.abs(size) < 200) &&
    [...anchors[0], ...start].every((side) => side.roughLog2() < spread + 30) &&
    parameters.every((number) => number.roughLog2() < 200)
  );
}

export interface Neighbourhood {
  /** The number of coordinates. */
  readonly size: number;
  /** There is no case beyond the range of doubles. */
  caseAt(offsets: Doubles): Case | undefined;
}

/** Only the `parts` move, and of the anchors only those at the positions `moving`. */
export function neighbourhoodOf(
  origin: Case,
  variables: readonly Variable<unknown>[],
  parts: readonly Part[],
  moving: readonly number[],
): Neighbourhood {
  const { anchors, weights, dimension } = origin.problem;
  const spread = spreadOf(anchors).toNumber();
  const hull = affineHull(origin.problem);
  const span = new Span();
  if (hull.dimension < dimension) for (const direction of hull.directions) span.add(direction);
  /** For a flat hull: the direction that goes with each of the axes that fix a point of it. */
  const basis = span.axes.map((axis) => span.basisVector(axis));

  function build(next: () => number): Case {
    const shifted = (side: Rational): Rational => onGrid(side.toNumber() + spread * next(), spread);
    const inHull = (point: Point): Point => {
      if (basis.length === 0) return point.map(shifted);
      const amounts = span.axes.map((axis) => shifted(point[axis]).sub(anchors[0][axis]));
      return plus(anchors[0], combination(basis, amounts));
    };
    const points = anchors.map((a, j) => (parts.includes("anchors") && moving.includes(j) ? inHull(a) : a));
    const placed = (point: Point, part: Part): Point => {
      const anchor = anchors.findIndex((a) => samePoint(a, point));
      if (anchor >= 0) return points[anchor];
      if (!parts.includes(part)) return point;
      return inAffineHull(hull, point) ? inHull(point) : point.map(shifted);
    };
    const reweighed = weights.map((weight, j) => {
      if (!parts.includes("weights") || !moving.includes(j)) return weight;
      const changed = weight.toNumber() * exp2(WEIGHT_OCTAVES * next());
      return onGrid(changed, changed);
    });
    const start = placed(origin.start, "start");
    const parameters = split(variables, origin)?.flatMap((own, part) => {
      const { range } = variables[part];
      if (!range) return placed(own, part);
      if (!parts.includes(part)) return own;
      const { low, high, isWhole } = range;
      const width = (high?.sub(low) ?? own[0].sub(low)).toNumber() || 1;
      const changed = own[0].toNumber() + width * next();
      const number = isWhole ? Rational.of(Math.round(changed)) : onGrid(changed, width);
      return number.min(high ?? number).max(low);
    });
    return caseOf({ points, weights: reweighed, start }, [], parameters ?? origin.parameters);
  }

  let size = 0;
  build(() => 0 * size++);
  return {
    size,
    caseAt(offsets) {
      let taken = 0;
      try {
        return build(() => offsets[taken++] ?? 0);
      } catch (error) {
        if (error instanceof RangeError) return undefined;
        throw error;
      }
    },
  };
}
