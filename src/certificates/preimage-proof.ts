/** Turns the enumerator's answer into a proof. Only its solutions are used: the cover is made afresh. */

import { centredOf } from "../checker/curve.js";
import type { Problem as Stated } from "../checker/problem.js";
import { demand, type Reals } from "../checker/real.js";
import { pointToJson } from "../files/problem-json.js";
import { spreadOf } from "../generators/motions.js";
import { centre, isBounded } from "../numbers/box.js";
import { invert, Span } from "../numbers/echelon.js";
import { widthOf } from "../numbers/interval.js";
import type { Location } from "../numbers/location.js";
import {
  combination,
  dot,
  maxNorm,
  minus,
  type Point,
  plus,
  samePoint,
  squaredDistance,
  squaredNorm,
  times,
} from "../numbers/point.js";
import { refine } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { affineHull } from "../problem/affine-hull.js";
import { convexHull } from "../problem/convex-hull.js";
import type { Problem } from "../problem/problem.js";
import type { Enumeration } from "../weiszfeld/preimages/preimages.js";
import { OutOfReach, realOf, vectorOf } from "./checker-arithmetic.js";
import { coverOf, type PieceJson, pieceAround } from "./cover.js";

/** One problem, as the search and as the checker hold it, and the checker's precision. */
export interface Setting {
  readonly problem: Problem;
  readonly stated: Stated;
  readonly bits: number;
}

/** A point, and what the checker knows of it. */
interface Known {
  readonly location: Location;
  readonly box: Reals;
}

type Written = readonly string[];

export interface PreimageProof {
  readonly direction?: Written;
  readonly double?: Written;
  readonly centre?: Written;
  readonly unit?: string;
  readonly basis?: readonly Written[];
  readonly solutions?: readonly PieceJson[];
  readonly cover?: readonly PieceJson[];
}

/** The proof, and the solutions as the checker will find them in it. */
export function provePreimages(
  { problem, stated, bits }: Setting,
  target: Known,
  found: Pick<Enumeration, "position" | "solutions" | "complete">,
): { proof: PreimageProof; boxes: Reals[] } {
  const hull = affineHull(problem);
  const unit = spreadOf(problem.anchors);
  const y = pointNear(target.location, unit, bits);
  if (found.position === undefined) return { proof: {}, boxes: [] };
  if (found.position !== "interior") {
    const direction = directionAway(problem, y, target.location.exact() !== undefined);
    return { proof: { direction: pointToJson(direction) }, boxes: [] };
  }
  if (hull.dimension === 0) return { proof: {}, boxes: [] };

  const multiple = found.solutions.find(({ multiplicity }) => multiplicity > 1);
  if (multiple) {
    const [x, corners] = [multiple.exact(), problem.anchors.filter((anchor) => !samePoint(anchor, y))];
    if (!x || corners.length > hull.dimension + 1)
      throw new OutOfReach("the checker knows a multiple solution only in a simplex");
    const proof = { double: pointToJson(x), centre: pointToJson(circumcentre(corners)) };
    return { proof, boxes: [vectorOf(x)] };
  }

  const basis = plainBasis(hull.directions);
  const centred = centredOf(stated, target.box, realOf(unit), basis.map(vectorOf));
  const solved = found.solutions.map((location) => {
    const square = squaredDistance(pointNear(location, unit, bits), y);
    const s = square.div(square.add(unit.pow(2)));
    const { piece, box } = pieceAround(centred, s, bits);
    const exact = target.location.exact() && location.exact();
    return {
      box: exact ? vectorOf(exact) : box,
      piece: { ...piece, exact: exact && pointToJson(exact) },
    };
  });
  const proof = {
    unit: `${unit}`,
    basis: basis.map(pointToJson),
    solutions: solved.map(({ piece }) => piece),
    cover: found.complete ? coverOf(centred, bits) : undefined,
  };
  return { proof, boxes: solved.map(({ box }) => box) };
}

/** A point close enough to a location for Newton's method to go on at this precision. */
function pointNear(location: Location, unit: Rational, precision: number): Point {
  const bits = Math.min(precision / 4, 512);
  const point =
    location.exact() ??
    refine((arithmetic) => {
      if (arithmetic.bits < bits) return undefined;
      const box = location.enclose(arithmetic);
      const isSharp = isBounded(box) && box.every((side) => widthOf(side).log2() < unit.roughLog2() - bits);
      return isSharp ? centre(box) : undefined;
    }, precision);
  demand(point !== undefined, "a solution could not be located precisely enough");
  return point;
}

/** A basis in reduced echelon form, each vector of size 1. For the whole space it is the axes. */
function plainBasis(directions: readonly Point[]): Point[] {
  const span = new Span();
  for (const direction of directions) span.add(direction);
  return span.axes
    .map((axis) => span.basisVector(axis))
    .map((vector) => times(vector, maxNorm(vector).inverse()));
}

function circumcentre([first, ...rest]: readonly Point[]): Point {
  const edges = rest.map((corner) => minus(corner, first));
  const halves = edges.map((edge) => squaredNorm(edge).div(Rational.of(2)));
  const inverse = invert(edges.map((row) => edges.map((column) => dot(row, column))));
  return plus(
    first,
    combination(
      edges,
      inverse.map((row) => dot(row, halves)),
    ),
  );
}

/** A direction in which no anchor is behind y, for y outside the hull or on its boundary. */
function directionAway(problem: Problem, y: Point, isExact: boolean): Point {
  const missed = affineHull(problem).equations.find(
    ({ normal, offset }) => isExact && !dot(normal, y).equals(offset),
  );
  if (missed) return times(missed.normal, Rational.of(missed.offset.compare(dot(missed.normal, y))));
  return convexHull(problem)
    .outwardNormal(y)
    .map((entry) => entry.neg());
}
