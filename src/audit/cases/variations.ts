/** Changes that are laid over any problem, since faults hide in combinations. */

import { integers, moved, type RawCase } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { offsetFar, scaleFar, spreadOf, translate } from "../../generators/motions.js";
import { powerOfTen } from "../../numbers/decimal.js";
import { plus, times } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import type { Input } from "./input.js";

export interface Variation {
  readonly label: string;
  readonly vary: (draw: Draw, raw: RawCase) => RawCase;
  /** Only a change of "rows" takes the centroid and the median out of their roles. */
  readonly changes: "scale" | "place" | "weights" | "rows";
}

export function scaled(raw: RawCase, factor: Rational): RawCase {
  return moved(raw, (point) => times(point, factor));
}

function pointsTimes(label: string, factor: (draw: Draw) => Rational): Variation {
  return { label, changes: "scale", vary: (draw, raw) => scaled(raw, factor(draw)) };
}

function weightsTimes(label: string, factor: (draw: Draw, raw: RawCase) => Rational): Variation {
  return {
    label,
    changes: "weights",
    vary: (draw, raw) => ({ ...raw, weights: times(raw.weights, factor(draw, raw)) }),
  };
}

function outlier(label: string, least: number, most: number): Variation {
  return {
    label,
    changes: "rows",
    vary(draw, { points, weights, start }) {
      const reach = spreadOf(points).mul(powerOfTen(draw.smallish(least, most)));
      const far = plus(points[0], times(integers(draw.nonZeroVector(start.length, 9)), reach));
      const row = draw.integer(0, points.length);
      return {
        points: points.toSpliced(row, 0, far),
        weights: weights.toSpliced(row, 0, draw.pick(weights)),
        start,
      };
    },
  };
}

export const ORDINARY_VARIATIONS: readonly Variation[] = [
  { label: "shifted", changes: "place", vary: translate },
  {
    label: "offset",
    changes: "place",
    vary: (draw, raw) => translate(draw, raw, powerOfTen(draw.integer(3, 8))),
  },
  // Tenths are not doubles, so a start that was on an anchor is now a rounding error away from it.
  pointsTimes("decimal fractions", (draw) => powerOfTen(-draw.smallish(1, 5))),
  pointsTimes("rescaled", (draw) => Rational.dyadic(1n, draw.integer(-18, 24))),
  weightsTimes("fractional weights", (draw) => draw.fraction()),
  weightsTimes("small weights", (draw) => Rational.dyadic(1n, -draw.integer(4, 18))),
  weightsTimes("large weights", (draw) => powerOfTen(draw.integer(2, 8))),
  outlier("an outlier", 2, 6),
  {
    label: "repeats",
    changes: "rows",
    vary(draw, { points, weights, start }) {
      const again = draw.list(draw.integer(1, 4), () => draw.integer(0, Math.min(points.length - 1, 1)));
      const rows = draw.shuffle([...points.keys(), ...again]);
      return { points: rows.map((j) => points[j]), weights: rows.map((j) => weights[j]), start };
    },
  },
];

export const EXTREME_VARIATIONS: readonly Variation[] = [
  { label: "extreme scale", changes: "scale", vary: scaleFar },
  pointsTimes("tiny scale", (draw) => Rational.dyadic(1n, -draw.integer(24, 100))),
  pointsTimes("huge scale", (draw) => Rational.dyadic(1n, draw.integer(30, 100))),
  { label: "large offset", changes: "place", vary: offsetFar },
  weightsTimes("tiny weights", (draw) => Rational.dyadic(1n, -draw.smallish(24, 900))),
  weightsTimes("huge weights", (draw) => Rational.dyadic(1n, draw.smallish(30, 900))),
  outlier("a far outlier", 9, 100),
];

/** As federated learning has them. */
export const SUM_TO_ONE = weightsTimes("weights that sum to 1", (_, { weights }) =>
  Rational.sum(weights).inverse(),
);

/** Adds rows that lack some coordinates or all. What they do have lies off to one side, so that to use it shows. */
export function withIncompleteRows(draw: Draw, input: Input): Input {
  const { points, weights } = input;
  const count = draw.pick([1, 1, 2, Math.min(points.length + 1, 9)]);
  const rows = draw.list(count, () => draw.integer(0, points.length)).sort((a, b) => a - b);
  const corner = points[0].map((_, axis) =>
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  );
  const incomplete = rows.map((row, earlier) => {
    const [lacking, lacksAll] = [draw.integer(0, corner.length - 1), draw.oneIn(3)];
    const point = corner.map((value, axis) => (lacksAll || axis === lacking ? Number.NaN : value));
    return { row: row + earlier, point, weight: draw.pick(weights) };
  });
  return { ...input, incomplete };
}
