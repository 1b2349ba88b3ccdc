/** The changes that no small step makes: one anchor more or fewer, and a start or a variable that begins afresh. */
import { split, type Variable } from "../../claim/given.js";
import { type Case, caseOf, integers, type RawCase, rawCaseOf } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { spreadOf } from "../../generators/motions.js";
import { inConvexHull } from "../../generators/starts.js";
import { minus, type Point, plus, times } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";

type Jump = (draw: Draw, raw: RawCase) => RawCase;

const HALF = Rational.of(1, 2);

/** A step along the hull, of up to the distance between two anchors. */
function along(draw: Draw, points: readonly Point[]): Point {
  const [a, b] = draw.shuffle(points);
  return times(minus(a, b ?? a), Rational.dyadic(1n, -draw.integer(0, 4)));
}

/** The halves share the weight, which keeps the value. Now and then each has all of it, which keeps weights equal. */
const splitAnchor: Jump = (draw, { points, weights, start }) => {
  const j = draw.integer(0, points.length - 1);
  const step = times(along(draw, points), Rational.of(1, 4));
  const weight = draw.oneIn(3) ? weights[j] : weights[j].mul(HALF);
  return {
    points: [...points.with(j, plus(points[j], step)), minus(points[j], step)],
    weights: [...weights.with(j, weight), weight],
    start,
  };
};

const addAnchor: Jump = (draw, { points, weights, start }) => ({
  points: [...points, plus(draw.pick(points), along(draw, points))],
  weights: [...weights, draw.pick(weights).mul(Rational.dyadic(1n, -3 * draw.integer(0, 1)))],
  start,
});

const removeAnchor: Jump = (draw, raw) => {
  const { points, weights, start } = raw;
  const j = draw.integer(0, points.length - 1);
  return points.length < 2
    ? raw
    : { points: points.toSpliced(j, 1), weights: weights.toSpliced(j, 1), start };
};

/** Out of a flat hull, which a neighbourhood never leaves. */
const shakeAnchors: Jump = (draw, raw) => {
  const unit = spreadOf(raw.points).mul(Rational.of(1, 256));
  const points = raw.points.map((a) => plus(a, times(integers(draw.vector(a.length, 16)), unit)));
  return { ...raw, points };
};

const moveStart: Jump = (draw, raw) =>
  raw.points.length < 2
    ? raw
    : { ...raw, start: plus(inConvexHull(draw, raw.points), along(draw, raw.points)) };

const JUMPS = [splitAnchor, splitAnchor, splitAnchor, addAnchor, removeAnchor, shakeAnchors, moveStart];

export function jumped(draw: Draw, value: Case, variables: readonly Variable<unknown>[]): Case {
  const values = split(variables, value);
  if (!values?.length || !draw.oneIn(4))
    return caseOf(draw.pick(JUMPS)(draw, rawCaseOf(value)), [], value.parameters);
  const part = draw.integer(0, variables.length - 1);
  return { ...value, parameters: values.with(part, variables[part].draw(draw, value)).flat(), labels: [] };
}
