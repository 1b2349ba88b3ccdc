/** What a claim needs from the map under test. Weiszfeld's, its repairs and broken ones all fit. */
import { type Box, enclosePoint } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { type Arithmetic, provedSign } from "../numbers/interval.js";
import { type Location, locationOf, perPrecision } from "../numbers/location.js";
import { dot, type Hyperplane, type Point, unitVector } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import type { Problem } from "../weber/problem.js";

/** Where a map sends one point. */
export interface Image extends Location {
  /** Whether it lies on all of these, exactly. `undefined` if the map cannot tell. */
  liesOn(planes: readonly Hyperplane[]): boolean | undefined;
  /** How far rounding may have moved it from the true image. Zero for a map in real numbers. */
  readonly roundingBound: Rational;
  /** The image of this image. In real numbers it can be enclosed only if this one is not an anchor. */
  next(): Image;
}

export interface StepMap {
  readonly name: string;
  /** The λ of x + λ(T(x) − x), which sets how far f must fall. */
  readonly stretch: Rational;
  apply(problem: Problem, x: Point): Image;
}

/** Encloses a map's values on a box. The result is unbounded if the box meets an anchor. */
export type BoxStep = (problem: Problem, x: Box, arithmetic: Arithmetic) => Box;

type Known = Pick<Image, "enclose" | "exact" | "liesOn">;

/** An image in real numbers, whose orbit goes on by `step`. */
export function realImage(problem: Problem, step: BoxStep, known: Known): Image {
  const enclose = perPrecision(known.enclose);
  return {
    ...known,
    enclose,
    roundingBound: Rational.ZERO,
    next: () =>
      realImage(problem, step, {
        enclose: (arithmetic) => step(problem, enclose(arithmetic), arithmetic),
        exact: () => undefined,
        liesOn: () => undefined,
      }),
  };
}

export function knownExactly(point: Point): Known {
  return {
    ...locationOf(point),
    liesOn: (planes) => planes.every(({ normal, offset }) => dot(normal, point).equals(offset)),
  };
}

/** Whether an image is exactly this point. `undefined` if the map cannot tell. */
export function isAt(image: Image, point: Point): boolean | undefined {
  const near = enclosePoint(point, doubles);
  if (image.enclose(doubles).some((side, axis) => provedSign(side.sub(near[axis])) !== undefined))
    return false;
  return image.liesOn(point.map((offset, axis) => ({ normal: unitVector(point.length, axis), offset })));
}
