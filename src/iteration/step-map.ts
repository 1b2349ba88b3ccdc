/**
 * The public face of a map, and the two ways between it and an `Iteration`. Users can also write a `StepMap` by hand,
 * and someone's step in doubles is one: those can be taken only from rational points.
 */

import { areApart, enclosePoint } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import type { Location } from "../numbers/location.js";
import { dot, type Hyperplane, type Point, unitVector } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { type Truth, truth } from "../numbers/real/truth.js";
import { Vector, vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { type Iteration, memoryless, type State } from "./iteration.js";

/** Where a map sends one rational point. */
export interface Image extends Location {
  /** Whether it lies on all of these, exactly. `undefined` if the map cannot tell. */
  liesOn(planes: readonly Hyperplane[]): boolean | undefined;
  /** How far rounding may have moved it from the true image. Zero for a map in real numbers. */
  readonly roundingBound: Rational;
  /** The next point of the same orbit. */
  next(): Image;
}

/** What `map` makes. */
export interface StepMap {
  readonly name: string;
  /** The λ of x + λ(T(x) − x), which sets how far f must fall. */
  readonly stretch: Rational;
  apply(problem: Problem, x: Point): Image;
  /** The first step from any real point. A step in doubles has none. */
  readonly step?: (problem: Problem, x: Vector) => Vector;
  /** @internal */
  readonly iteration?: Iteration;
}

export function liesOnAll(x: Vector, planes: readonly Hyperplane[]): Truth {
  if (planes.length === 0) return truth(true);
  const point = x.known;
  if (point) return truth(planes.every(({ normal, offset }) => dot(normal, point).equals(offset)));
  return vector(planes.map(({ normal, offset }) => x.dot(Vector.of(normal)).sub(offset))).isZero();
}

export function imageAt(y: Vector, next: () => Image, roundingBound = Rational.ZERO): Image {
  return {
    enclose: (arithmetic) => y.enclose(arithmetic),
    exact: () => y.exact(),
    liesOn: (planes) => ({ holds: true, fails: false, undecided: undefined })[liesOnAll(y, planes).status],
    roundingBound,
    next,
  };
}

export function stepMapOf(iteration: Iteration, stretch = Rational.ONE): StepMap {
  const imageOf = (problem: Problem, state: State, count: number): Image => {
    const next = iteration.advance(problem, state, () => count);
    return imageAt(next.x, () => imageOf(problem, next, count + 1));
  };
  return {
    name: iteration.name,
    stretch,
    step: (problem, x) => iteration.advance(problem, iteration.begin(problem, x), () => 0).x,
    apply: (problem, x) => imageOf(problem, iteration.begin(problem, Vector.of(x)), 0),
    iteration,
  };
}

const images = new WeakMap<Vector, { map: StepMap; image: Image }>();

/** Any map at a real point. One that has no `step` can go on only from a rational point or from its own images. */
export function stepWith(map: StepMap, problem: Problem, x: Vector): Vector {
  if (map.step) return map.step(problem, x);
  const point = x.exact();
  const before = images.get(x);
  const image = point ? map.apply(problem, point) : before?.map === map && before.image.next();
  if (!image) throw new OpenQuestion(`the map "${map.name}" takes only rational points`);
  const y = Vector.at(image, problem.dimension);
  images.set(y, { map, image });
  return y;
}

export function iterationOf(map: StepMap): Iteration {
  return map.iteration ?? memoryless(map.name, (problem, x) => stepWith(map, problem, x));
}

/** Whether an image is exactly this point. `undefined` if the map cannot tell. */
export function isAt(image: Image, point: Point): boolean | undefined {
  if (areApart(image.enclose(doubles), enclosePoint(point, doubles))) return false;
  return image.liesOn(point.map((offset, axis) => ({ normal: unitVector(point.length, axis), offset })));
}
