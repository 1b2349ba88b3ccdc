/**
 * Starts that land exactly on an anchor.
 *
 * If the distances from x to some lattice points are rational multiples of one another, T(x) is rational for
 * any rational weights. An anchor placed there adds nothing to the equation T(x) = y, so its weight is free to
 * make it optimal or not. Pairs mirrored about it, at right angles to x, add other square roots and dimensions.
 */

import { norm } from "../numbers/box.js";
import {
  dot,
  integerScale,
  isOrigin,
  minus,
  type Point,
  plus,
  times,
  weightedMean,
} from "../numbers/point.js";
import { square } from "../numbers/portable.js";
import { precisionOf } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { affineHullOf, inAffineHull } from "../problem/affine-hull.js";
import { pullOn, testAnchor } from "../problem/anchor-test.js";
import { Problem } from "../problem/problem.js";
import { integers, moved, type RawCase } from "./case.js";
import type { Draw } from "./draw.js";
import { subspace } from "./layouts.js";
import { embed, spreadOf } from "./motions.js";

export interface LandingPlan {
  readonly offHull: boolean;
  readonly optimal: boolean;
}

/** n = core × root², with no square in the core. */
function splitSquare(n: number): { core: number; root: number } {
  let [core, root] = [n, 1];
  for (let factor = 2; factor * factor <= core; factor++) {
    for (; core % (factor * factor) === 0; root *= factor) core /= factor * factor;
  }
  return { core, root };
}

interface Shell {
  readonly point: number[];
  /** The distance from the start, in units of the class's square root. */
  readonly root: number;
}

/** The largest class of sampled points whose distances from the start are commensurable. */
function commensurable(samples: readonly number[][], start: readonly number[]): Shell[] {
  const classes = new Map<number, Shell[]>();
  for (const point of samples) {
    const squared = point.reduce((sum, entry, axis) => sum + square(entry - start[axis]), 0);
    if (squared === 0) continue;
    const { core, root } = splitSquare(squared);
    const shells = classes.get(core) ?? [];
    if (shells.length === 0) classes.set(core, shells);
    const isSame = (shell: Shell): boolean =>
      shell.root === root && shell.point.every((entry, axis) => entry === point[axis]);
    if (!shells.some(isSame)) shells.push({ point, root });
  }
  return [...classes.values()].reduce((most, next) => (next.length > most.length ? next : most), []);
}

/** Adds an anchor at `target`, with `share` of the pull on it as its weight, or the reciprocal if it is to be optimal. */
export function withTarget(
  raw: RawCase,
  target: Point,
  optimal: boolean,
  share: Rational,
): RawCase | undefined {
  const points = [...raw.points, target];
  const trial = Problem.of(points, [...raw.weights, Rational.ONE]);
  const anchor = trial.indexOf(target);
  if (trial.anchorOfRow.indexOf(anchor) < raw.points.length || trial.indexOf(raw.start) >= 0)
    return undefined;
  const size = norm(pullOn(trial, anchor, precisionOf(128)).force);
  if (!size.isBounded()) return undefined;
  const ideal = size.upper().mul(optimal ? share.inverse() : share);
  const whole = optimal ? ideal.ceil() : ideal.floor();
  const weight = whole > 0n ? Rational.of(whole) : optimal ? Rational.ONE : ideal.roundToBits(2);
  if (weight.isZero()) return undefined;
  const weights = [...raw.weights, weight];
  return testAnchor(Problem.of(points, weights), anchor).optimal === optimal
    ? { ...raw, points, weights }
    : undefined;
}

function mirrorPair(first: Point, second: Point, toStart: Point, spread: Rational): Point[] {
  const across = minus(times(first, dot(second, toStart)), times(second, dot(first, toStart)));
  if (isOrigin(across)) return [];
  const arm = times(across, spread.div(spreadOf([across, minus(across, across)])));
  return [arm, times(arm, Rational.of(-1))];
}

function attemptLanding(draw: Draw, space: number, { offHull, optimal }: LandingPlan): RawCase | undefined {
  const dimension = draw.oneIn(3) ? draw.integer(Math.min(offHull ? 3 : 1, space), space) : space;
  const fullest = offHull ? dimension - 1 : dimension;
  const rank = Math.min(draw.oneIn(2) ? fullest : draw.integer(1, fullest), draw.size.maxAnchors - 2);
  const sample =
    rank === dimension ? (reach: number) => draw.vector(rank, reach) : subspace(draw, rank, dimension);
  const reach = Math.max(Math.round(draw.pick([6, 12, 24]) / rank), 1);
  const start = offHull ? draw.vector(dimension, 4) : sample(reach);
  const wanted = draw.count(rank + 1, 1);
  const shells = commensurable(
    draw.list(40 + 12 * wanted, () => sample(reach)),
    start,
  ).slice(0, wanted);
  if (shells.length < 2) return undefined;

  const shares = shells.map(() => Rational.of(draw.smallish(1, 9)));
  const points = shells.map(({ point }) => integers(point));
  const weights = shells.map(({ root }, j) => shares[j].mul(Rational.of(root)));
  const target = weightedMean(points, shares);
  const x = integers(start);
  const pairs = draw.oneIn(3) ? draw.integer(1, 3) : 0;
  for (let pair = 0; pair < pairs && points.length + 3 <= draw.size.maxAnchors; pair++) {
    const [first, second] = draw.list(2, () =>
      integers(draw.oneIn(2) ? sample(2) : draw.vector(dimension, 1)),
    );
    const weight = Rational.of(draw.integer(1, 9));
    for (const arm of mirrorPair(first, second, minus(x, target), spreadOf(points))) {
      points.push(plus(target, arm));
      weights.push(weight);
    }
  }
  if (inAffineHull(affineHullOf(points), x) === offHull) return undefined;
  const raw = withTarget({ points, weights, start: x }, target, optimal, draw.fraction());
  if (!raw) return undefined;
  const factor = draw.oneIn(4) ? Rational.ONE : integerScale([...raw.points, x].flat());
  const order = draw.shuffle([...raw.points.keys()]);
  const shuffled = {
    points: order.map((j) => raw.points[j]),
    weights: order.map((j) => raw.weights[j]),
    start: x,
  };
  return embed(
    draw,
    moved(shuffled, (point) => times(point, factor)),
    space,
  );
}

/** A start off the hull needs a space of two or more dimensions. */
export function landing(draw: Draw, dimension: number, plan: LandingPlan): RawCase {
  return draw.until(() => attemptLanding(draw, dimension, plan));
}
