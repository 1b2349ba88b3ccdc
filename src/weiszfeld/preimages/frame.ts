/** Coordinates for T(x) = y: the origin at y, orthonormal axes of the affine hull, and sizes near 1. */
import {
  add,
  type Box,
  combine,
  enclosePoint,
  inner,
  norm,
  normSquared,
  scale,
  subtract,
} from "../../numbers/box.js";
import type { Arithmetic } from "../../numbers/interval.js";
import { type Location, perPrecision } from "../../numbers/location.js";
import { maxNorm, minus, type Point, times } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { affineHull } from "../../problem/affine-hull.js";
import type { Problem } from "../../problem/problem.js";

export interface EnclosedFrame {
  readonly arithmetic: Arithmetic;
  /** b_j = a_j − y, and ‖b_j‖². */
  readonly offsets: readonly Box[];
  readonly squares: Box;
  readonly weights: Box;
  /** Back to the problem's coordinates. */
  toWorld(u: Box): Box;
}

/** What can be known of a target only by enclosures is given up at this precision. */
export const TARGET_BITS = 4096;

export interface Frame {
  /** The unit of length, in the problem's units. */
  readonly unit: Rational;
  /** Of the hull. */
  readonly dimension: number;
  at(arithmetic: Arithmetic): EnclosedFrame;
}

/** `others` are the anchors that are not y. y must lie in the problem's affine hull. */
export function frameAt(problem: Problem, others: readonly number[], target: Location): Frame {
  // Subtracting and scaling exactly lets doubles serve at any offset and scale.
  const exact = target.exact();
  const reference = exact ?? problem.anchors[0];
  const shifted = others.map((j) => minus(problem.anchors[j], reference));
  const unit = powerOfTwoNear(shifted.map(maxNorm)).mul(Rational.of(2));
  const shrink = unit.inverse();
  const heaviest = powerOfTwoNear(problem.weights);
  const { equations, directions, dimension } = affineHull(problem);

  const at = perPrecision((arithmetic): EnclosedFrame => {
    const y = target.enclose(arithmetic);
    const shift = exact
      ? undefined
      : scale(subtract(y, enclosePoint(reference, arithmetic)), arithmetic.of(shrink));
    const ambient = shifted.map((fromReference) => {
      const offset = enclosePoint(times(fromReference, shrink), arithmetic);
      return shift ? subtract(offset, shift) : offset;
    });
    const axes = equations.length > 0 ? orthonormal(directions, arithmetic) : undefined;
    return {
      arithmetic,
      offsets: axes ? ambient.map((offset) => axes.map((axis) => inner(offset, axis))) : ambient,
      squares: ambient.map(normSquared),
      weights: others.map((j) => arithmetic.of(problem.weights[j].div(heaviest))),
      toWorld: (u) => add(y, scale(axes ? combine(axes, u) : u, arithmetic.of(unit))),
    };
  });
  return { unit, dimension, at };
}

function powerOfTwoNear(values: Point): Rational {
  return Rational.dyadic(1n, maxNorm(values).roughLog2());
}

/** Gram–Schmidt in intervals, because a flat hull need have no rational orthonormal basis. */
export function orthonormal(directions: readonly Point[], arithmetic: Arithmetic): Box[] {
  const axes: Box[] = [];
  for (const direction of directions) {
    // It may have any size, so it is brought near 1 exactly.
    const whole = enclosePoint(times(direction, powerOfTwoNear(direction).inverse()), arithmetic);
    const rest = axes.reduce((left, axis) => subtract(left, scale(axis, inner(whole, axis))), whole);
    axes.push(scale(rest, arithmetic.one.div(norm(rest))));
  }
  return axes;
}
