/** From a thin problem to real problems: it is given a thickness, and rounded to integers of any length. */
import { type Case, caseOf } from "../../generators/case.js";
import { origin } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import type { Found } from "./search.js";

/** The errors that are tried, in units of the firmness. That is a cautious measure, so the first often does. */
const ERRORS = [100, 10, 1, 0.1, 0.01];

/** Problems that should have two solutions for each zero, ever more surely and in ever longer integers. */
export function thickened({ limit, zeros, firmness }: Found): Case[] {
  const { offsets, weights, heights } = limit.centred;
  const units = limit.unitsAt(zeros);
  return ERRORS.map((share) => {
    const error = Math.min(0.05, share * firmness);
    // Rounding, and the heights' share in each distance, must each disturb the lift by no more than the error.
    const perHeight = 1 / (error * Math.min(...units.heights));
    const perWeight = 1 / (error * Math.min(...weights));
    const perPlace =
      Math.max(...heights.map((height, j) => (1 + Math.abs(height) * perHeight) / units.places[j])) / error;
    return caseOf({
      points: offsets.map((offset, j) => [
        ...offset.map((value) => whole(value * perPlace)),
        whole(heights[j] * perHeight),
      ]),
      weights: weights.map((weight) => whole(weight * perWeight)),
      start: origin(offsets[0].length + 1),
    });
  });
}

const whole = (value: number): Rational => Rational.of(Rational.fromDouble(value).round());
