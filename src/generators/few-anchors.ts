/**
 * Cases of T(x) = y with only k + 1 or k + 2 anchors in k dimensions, where the exact count can judge the sweep. The
 * start is the target y, a mean of the anchors. Each layout is hard for the sweep in another way.
 */
import { powerOfTen } from "../numbers/decimal.js";
import { minus, type Point, plus, times, unitVector, weightedMean } from "../numbers/point.js";
import { rationalSqrt } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { affineHullOf } from "../problem/affine-hull.js";
import { type Case, caseOf, integers, moved, type RawCase } from "./case.js";
import { CaseArbitrary } from "./case-arbitrary.js";
import type { Draw, Size } from "./draw.js";
import { weighted } from "./layouts.js";
import { embed, reflection } from "./motions.js";
import { thinHull } from "./thin-hulls.js";

/** Past this the exact count takes seconds. */
const MOST_DIMENSIONS = 4;

function rankFor(draw: Draw, space: number): number {
  return Math.max(Math.min(space, draw.size.maxAnchors - 2, MOST_DIMENSIONS), 1);
}

function spanning(draw: Draw, rank: number, anchor: () => Point): Point[] {
  return draw.until(() => {
    const points = draw.list(Math.min(rank + (draw.oneIn(6) ? 1 : 2), draw.size.maxAnchors), anchor);
    return affineHullOf(points).dimension === rank ? points : undefined;
  });
}

function scattered(draw: Draw, rank: number): RawCase {
  const reach = draw.pick([2, 9, 1000]);
  const points = spanning(draw, rank, () => integers(draw.vector(rank, reach)));
  const raw = weighted(draw, points);
  const shares = draw.oneIn(6) ? raw.weights : integers(points.map(() => draw.smallish(1, 30)));
  return { ...raw, start: weightedMean(points, shares) };
}

/** The curve turns a sharp corner where it meets a light anchor. */
function oneLight(draw: Draw, rank: number): RawCase {
  const raw = scattered(draw, rank);
  const weights = raw.weights.with(0, raw.weights[0].mul(powerOfTen(-draw.smallish(1, 12))));
  return { ...raw, weights };
}

function thin(draw: Draw, rank: number): RawCase {
  const squeeze = powerOfTen(-draw.smallish(1, 8));
  return moved(scattered(draw, rank), (point) => point.map((x, axis) => x.mul(squeeze.pow(axis))));
}

/**
 * Anchors on a sphere through the origin, at rational distances from it, and weights that send the origin to the
 * target. A point and its inverse in the sphere have the same image, so the origin is a double solution.
 */
function doubleOnSphere(draw: Draw, rank: number): RawCase {
  const diameter = unitVector(rank, 0);
  const points = spanning(draw, rank, () =>
    draw.until(() => {
      const direction = reflection(integers(draw.nonZeroVector(rank, 4)))(diameter);
      return direction[0].isZero() ? undefined : times(direction, direction[0]);
    }),
  );
  const shares = integers(points.map(() => draw.integer(1, 9)));
  // On this sphere, a point's first coordinate is the square of its distance from the origin.
  const weights = points.map(([first], j) => shares[j].mul(rationalSqrt(first) as Rational));
  return { points, weights, start: weightedMean(points, shares) };
}

/** A small move of one anchor splits the double solution in two, or takes it away. */
function nearlyDouble(draw: Draw, rank: number): RawCase {
  const { points, ...rest } = doubleOnSphere(draw, rank);
  const nudge = times(
    minus(points[0], rest.start),
    powerOfTen(-draw.smallish(2, 40)).mul(Rational.of(draw.sign())),
  );
  return { ...rest, points: points.with(0, plus(points[0], nudge)) };
}

export function fewAnchorCases(size: Size): CaseArbitrary {
  const recipe =
    (label: string, layout: (draw: Draw, rank: number) => RawCase, least = 1) =>
    (draw: Draw): Case => {
      const space = draw.dimension(least);
      return caseOf(embed(draw, layout(draw, rankFor(draw, space)), space), [label]);
    };
  const anywhere = [
    recipe("scattered anchors", scattered),
    recipe("one light anchor", oneLight),
    recipe("thin hull", thin),
  ];
  if (size.maxDimension < 2 || size.maxAnchors < 4) return new CaseArbitrary(anywhere, size);
  const close = recipe("next to a double solution", nearlyDouble, 2);
  const round = [...anywhere, close];
  // Each of these takes a tenth of a second, and the others a few milliseconds.
  const rare = [
    recipe("anchors on a sphere", doubleOnSphere, 2),
    recipe("many solutions", (draw, rank) => thinHull(draw, Math.min(rank, 3), draw.integer(2, 3)), 2),
  ];
  return new CaseArbitrary(
    rare.flatMap((last) => [...round, ...round, last]),
    size,
  );
}
