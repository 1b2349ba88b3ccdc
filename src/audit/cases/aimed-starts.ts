/**
 * Problems that put a solver's usual start in a chosen role.
 *
 * Each is built around the origin. Two anchors of equal weight on opposite sides of it add nothing to the pull
 * there, so such pairs can move the centroid or the coordinate-wise median onto it and leave its role alone. They
 * do add to S = Σ w/d, and the step from the origin is pull/S, so a trap leaves room in S for them.
 */

import { integers, type RawCase } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { rawCaseAt } from "../../generators/motions.js";
import {
  combination,
  integerScale,
  isOrigin,
  maxNorm,
  origin,
  type Point,
  times,
  unitVector,
} from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { testAnchor } from "../../problem/anchor-test.js";
import { Problem } from "../../problem/problem.js";
import type { Precision } from "./input.js";
import { scaled } from "./variations.js";

export const STARTS = [
  "weighted centroid",
  "centroid",
  "coordinate-wise median",
  "origin",
  "first point",
] as const;
export const ROLES = ["a non-optimal anchor", "an optimal anchor", "the optimum", "a trap"] as const;

interface Aim {
  readonly start: (typeof STARTS)[number];
  readonly role: (typeof ROLES)[number];
  readonly dimension: number;
  readonly unweighted: boolean;
  readonly precision?: Precision;
}

const { of, ONE, ZERO } = Rational;
/** Whole numbers up to these are exact, with room left for sums. */
const LARGEST = { float64: Rational.dyadic(1n, 40), float32: Rational.dyadic(1n, 20) };

/** Rows around the origin, which is the start. */
class Rows {
  readonly points: Point[] = [];
  readonly weights: Rational[] = [];
  /** S at the origin, over the rows whose distance was given. */
  stiffness: Rational = ZERO;

  constructor(readonly dimension: number) {}

  add(point: Point, weight: Rational = ONE, distance?: Rational): void {
    this.points.push(point);
    this.weights.push(weight);
    if (distance) this.stiffness = this.stiffness.add(weight.div(distance));
  }

  addPair(axis: number, ahead: Rational, behind: Rational, weight: Rational = ONE): void {
    const unit = unitVector(this.dimension, axis);
    this.add(times(unit, ahead), weight, ahead);
    this.add(times(unit, behind.neg()), weight, behind);
  }

  isOptimal(anchor: Point): boolean {
    const problem = Problem.of(this.points, this.weights);
    return testAnchor(problem, problem.indexOf(anchor)).optimal;
  }
}

/** Pairs, no nearer than `reach`, that bring the centroid to the origin. */
function centreMean(rows: Rows, masses: readonly Rational[], reach: Rational): void {
  for (const [axis, moment] of combination(rows.points, masses).entries()) {
    if (!moment.isZero()) rows.addPair(axis, reach.sub(moment.min(ZERO)), reach.add(moment.max(ZERO)));
  }
}

/** Pairs on other axes, until zero is the only median of each coordinate, by count and by weight. */
function centreMedian(rows: Rows, reach: Rational): void {
  const isLopsided = (axis: number): boolean =>
    [rows.weights, rows.weights.map(() => ONE)].some((masses) => {
      const mass = (sign: number): Rational =>
        Rational.sum(masses.filter((_, j) => rows.points[j][axis].sign() === sign));
      return mass(1).sub(mass(-1)).abs().compare(mass(0)) >= 0;
    });
  for (let axis = 0; axis < rows.dimension; axis++) {
    while (isLopsided(axis)) rows.addPair(axis === 0 ? 1 : 0, reach, reach, maxNorm(rows.weights));
  }
}

function centre(rows: Rows, { start }: Aim, reach: Rational): void {
  const masses = start === "centroid" ? rows.weights.map(() => ONE) : rows.weights;
  if (start === "coordinate-wise median") centreMedian(rows, reach);
  else if (start.endsWith("centroid")) centreMean(rows, masses, reach);
}

function anyWeight(draw: Draw, { unweighted }: Aim): Rational {
  return unweighted ? ONE : of(draw.smallish(1, 5));
}

function onAnchor(draw: Draw, aim: Aim): Rows | undefined {
  const rows = new Rows(aim.dimension);
  const here = origin(aim.dimension);
  rows.add(here);
  const reach = draw.pick([1, 2, 5]);
  for (let left = draw.smallish(2, 5); left > 0; left--) {
    rows.add(integers(draw.nonZeroVector(aim.dimension, reach)), anyWeight(draw, aim));
  }
  if (aim.role === "an optimal anchor") while (!rows.isOptimal(here)) rows.add(here, anyWeight(draw, aim));
  else if (rows.isOptimal(here)) return undefined;
  centre(rows, aim, of(draw.integer(1, 3)));
  return rows;
}

function onOptimum(draw: Draw, aim: Aim): Rows {
  const rows = new Rows(aim.dimension);
  if (aim.start === "first point") rows.add(origin(aim.dimension));
  for (let left = draw.integer(2, 3); left > 0; left--) {
    const [direction, weight] = [integers(draw.nonZeroVector(aim.dimension, 3)), anyWeight(draw, aim)];
    for (const side of [1, -1]) rows.add(times(direction, of(side * draw.integer(1, 3))), weight);
  }
  centre(rows, aim, of(draw.integer(1, 3)));
  return rows;
}

/** Two legs and their hypotenuse. */
const TRIPLES = [
  [1, 0, 1],
  [2, 0, 2],
  [3, 4, 5],
  [4, 3, 5],
] as const;

/** The step from the origin lands on a non-optimal anchor. As the first point, the origin skips its own row. */
function onTrap(draw: Draw, aim: Aim): Rows | undefined {
  const { dimension } = aim;
  const rows = new Rows(dimension);
  const shares = draw.list(draw.integer(2, 4), () => {
    const [along, across, length] = draw.pick(dimension > 1 ? TRIPLES : TRIPLES.slice(0, 2));
    const [axis, weight] = [draw.integer(1, Math.max(dimension - 1, 1)), anyWeight(draw, aim)];
    const spoke = draw.list(dimension, (i) => (i === 0 ? along : i === axis ? across * draw.sign() : 0));
    rows.add(integers(spoke), weight, of(length));
    return weight.div(of(length));
  });
  const stiffness = of(rows.stiffness.ceil() * 2n + 2n);
  const target = times(combination(rows.points, shares), stiffness.inverse());
  // Its own term is on both sides of T(x) = target, and cancels.
  rows.add(target);
  centre(rows, aim, of(draw.integer(2, 6)));
  const room = stiffness.sub(rows.stiffness);
  if (room.sign() <= 0 || isOrigin(target)) return undefined;
  const radius = of(2).div(room);
  rows.addPair(draw.integer(0, dimension - 1), radius, radius);
  if (aim.start === "first point") {
    rows.points.unshift(origin(dimension));
    rows.weights.unshift(ONE);
  }
  return rows.isOptimal(target) ? undefined : rows;
}

/** Whole numbers that the precision holds exactly. A coordinate-wise median needs two dimensions or more. */
export function aimedProblem(draw: Draw, aim: Aim): RawCase {
  const build = aim.role === "a trap" ? onTrap : aim.role === "the optimum" ? onOptimum : onAnchor;
  return draw.until(() => {
    const rows = build(draw, aim);
    if (!rows) return undefined;
    const order = draw.shuffle([...rows.points.keys()]);
    if (aim.start === "first point") order.sort((i, j) => Math.sign(i) - Math.sign(j));
    const shuffled = rawCaseAt(
      order.map((j) => rows.points[j]),
      order.map((j) => rows.weights[j]),
    );
    const raw = scaled(shuffled, integerScale(rows.points.flat()));
    return maxNorm(raw.points.flat()).compare(LARGEST[aim.precision ?? "float64"]) <= 0 ? raw : undefined;
  });
}
