/** A change of view that a case's parameters stand for: two reflections, a scaling, a shift, and a new order. */
import { type Case, integers } from "../../src/generators/case.js";
import type { Draw } from "../../src/generators/draw.js";
import { reflection, spreadOf } from "../../src/generators/motions.js";
import { add, combine, enclosePoint } from "../../src/numbers/box.js";
import { powerOfTen } from "../../src/numbers/decimal.js";
import { isOrigin, type Point, plus, times, unitVector } from "../../src/numbers/point.js";
import type { Rational } from "../../src/numbers/rational.js";
import { Problem } from "../../src/weber/problem.js";
import type { Enclosed } from "./agreement.js";

const PATTERN = 7;

export interface Similarity {
  /** The anchors moved and in reverse order, and the weights scaled. */
  readonly problem: Problem;
  point(x: Point): Point;
  enclosed(x: Enclosed): Enclosed;
}

/** Factors for lengths and for weights, then a pattern that is repeated to fill vectors of any dimension. */
export function drawSimilarity(draw: Draw): Point {
  const factor = (): Rational => draw.fraction().mul(powerOfTen(draw.oneIn(4) ? draw.integer(-30, 30) : 1));
  return [factor(), factor(), ...integers(draw.vector(PATTERN, 3))];
}

export function hasSimilarity({ parameters }: Case): boolean {
  return parameters.length === 2 + PATTERN && parameters[0].sign() > 0 && parameters[1].sign() > 0;
}

export function similarityOf({ problem, parameters: [stretch, heavier, ...pattern] }: Case): Similarity {
  const [first, second, offset] = [0, 2, 4].map((skip) =>
    problem.anchors[0].map((_, axis) => pattern[(axis + skip) % PATTERN]),
  );
  const shift = times(offset, spreadOf(problem.anchors).mul(stretch));
  const mirrors = [first, second].filter((normal) => !isOrigin(normal)).map(reflection);
  const linear = (x: Point): Point =>
    times(
      mirrors.reduce((turned, mirror) => mirror(turned), x),
      stretch,
    );
  const point = (x: Point): Point => plus(linear(x), shift);
  const columns = shift.map((_, axis) => linear(unitVector(shift.length, axis)));
  return {
    problem: Problem.of(problem.anchors.map(point).reverse(), times(problem.weights, heavier).toReversed()),
    point,
    enclosed: (x) => ({
      enclose: (arithmetic) =>
        add(
          enclosePoint(shift, arithmetic),
          combine(
            columns.map((column) => enclosePoint(column, arithmetic)),
            x.enclose(arithmetic),
          ),
        ),
    }),
  };
}
