/** Vectors of intervals. */
import type { Arithmetic, Interval } from "./interval.js";
import type { Point } from "./point.js";

export type Box = readonly Interval[];

export function enclosePoint(point: Point, arithmetic: Arithmetic): Box {
  return point.map((coordinate) => arithmetic.of(coordinate));
}

/** The sum of one or more terms. */
export function total(terms: Box): Interval {
  let sum = terms[0];
  for (let index = 1; index < terms.length; index++) sum = sum.add(terms[index]);
  return sum;
}

export function add(a: Box, b: Box): Box {
  return a.map((side, axis) => side.add(b[axis]));
}

export function subtract(a: Box, b: Box): Box {
  return a.map((side, axis) => side.sub(b[axis]));
}

export function scale(box: Box, factor: Interval): Box {
  return box.map((side) => side.mul(factor));
}

export function inner(a: Box, b: Box): Interval {
  let sum = a[0].mul(b[0]);
  for (let axis = 1; axis < a.length; axis++) sum = sum.add(a[axis].mul(b[axis]));
  return sum;
}

export function normSquared(box: Box): Interval {
  let sum = box[0].square();
  for (let axis = 1; axis < box.length; axis++) sum = sum.add(box[axis].square());
  return sum;
}

export function norm(box: Box): Interval {
  return normSquared(box).sqrt();
}

export function distance(a: Box, b: Box): Interval {
  return norm(subtract(a, b));
}

/** Σ factors_j · boxes_j, of one or more boxes. */
export function combine(boxes: readonly Box[], factors: Box): Box {
  return boxes[0].map((first, axis) => {
    let sum = first.mul(factors[0]);
    for (let j = 1; j < boxes.length; j++) sum = sum.add(boxes[j][axis].mul(factors[j]));
    return sum;
  });
}

export function isBounded(box: Box): boolean {
  return box.every((side) => side.isBounded());
}

/** A box of no width near the middle. */
export function middle(box: Box): Box {
  return box.map((side) => side.middle());
}

/** An exact point near the middle of a bounded box. */
export function centre(box: Box): Point {
  return box.map((side) => side.middle().lower());
}

/** The position of the smallest value, by their upper ends. For heuristics. */
export function indexOfSmallest(values: Box): number {
  const sizes = values.map((value) => value.log2());
  return sizes.reduce((best, size, index) => (size < sizes[best] ? index : best), 0);
}
