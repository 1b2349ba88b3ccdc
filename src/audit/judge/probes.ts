/** The other inputs that a wrong answer is compared with, to tell what went wrong. */
import { floorLog2, log2, powerOfTwo } from "../../numbers/portable.js";
import type { Rational } from "../../numbers/rational.js";
import type { FaultKind } from "../audit-format.js";
import { type Input, largestSize, rounded } from "../cases/input.js";
import { repeatWitness, weightWitness } from "../cases/witnesses.js";

/** A part of the input that a subject may leave out. */
export interface Omission {
  readonly kind: FaultKind;
  readonly explanation: string;
  /** The input as such a subject may see it. None if there is nothing to leave out. */
  readonly readings: (input: Input) => Input[];
  /** An input whose first point is optimal only because of that part. */
  readonly witness: (dimension: number) => Input;
}

export const OMISSIONS: readonly Omission[] = [
  {
    kind: "weights-ignored",
    explanation: "The answer fits the same points with equal weights.",
    witness: weightWitness,
    readings: ({ points, weights }) =>
      weights.every((weight) => weight === weights[0]) ? [] : [{ points, weights: weights.map(() => 1) }],
  },
  {
    kind: "repeats-ignored",
    explanation: "The answer fits the same points with each counted once.",
    witness: repeatWitness,
    readings({ points, weights }) {
      const keys = points.map(String);
      if (new Set(keys).size === keys.length) return [];
      return [keys.map((key) => keys.indexOf(key)), keys.map((key) => keys.lastIndexOf(key))].map((kept) => ({
        points: points.filter((_, row) => kept[row] === row),
        weights: weights.filter((_, row) => kept[row] === row),
      }));
    },
  },
];

interface Restatement {
  readonly input: Input;
  readonly kind: FaultKind;
  /** What it shows if the subject gets this one right. */
  readonly explanation: string;
}

/** In powers of two. A failure within these ranges is not put down to scale or offset. */
const EVERYDAY = { leastLength: -4, mostLength: 16, leastWeight: -1, mostWeight: 16, offset: 8 };
const PLAIN_LENGTH = 4;

/** In two steps, since the power itself may be beyond the doubles. */
const timesPowerOfTwo = (x: number, exponent: number): number =>
  x * powerOfTwo(exponent >> 1) * powerOfTwo(exponent - (exponent >> 1));

/** The same problem at the origin, at an everyday scale, and both, where it is not so already. */
export function restatements(input: Input, optimum: readonly number[], typical: Rational): Restatement[] {
  if (typical.isZero()) return [];
  const length = typical.roughLog2();
  const heaviest = floorLog2(largestSize(input.weights));
  const lightest = floorLog2(Math.min(...input.weights));
  const stretch = length < EVERYDAY.leastLength || length > EVERYDAY.mostLength ? PLAIN_LENGTH - length : 0;
  const reweigh = heaviest > EVERYDAY.mostWeight || heaviest <= EVERYDAY.leastWeight ? -lightest : 0;
  const rescaled = ({ points, weights }: Input, byLength: number, byWeight: number): Input => ({
    points: points.map((point) => point.map((x) => timesPowerOfTwo(x, byLength))),
    weights: weights.map((weight) => timesPowerOfTwo(weight, byWeight)),
  });
  const isFar = log2(largestSize(optimum)) > length + EVERYDAY.offset;
  const gaps = input.points.map((point) => largestSize(point.map((x, axis) => x - optimum[axis])));
  const centre = input.points[gaps.indexOf(Math.min(...gaps))];
  const centred = { ...input, points: input.points.map((point) => point.map((x, axis) => x - centre[axis])) };

  const list: Restatement[] = [];
  const offer = (kind: FaultKind, restated: Input, change: string): void => {
    const sendable = rounded({ ...restated, precision: input.precision });
    if (sendable) list.push({ kind, input: sendable, explanation: `It is right once ${change}.` });
  };
  const lengths = `the coordinates are multiplied by 2^${stretch}`;
  const weights = `the weights are multiplied by 2^${reweigh}`;
  const both = [...(stretch ? [lengths] : []), ...(reweigh ? [weights] : [])].join(" and ");
  if (isFar) offer("offset-dependent", centred, "the points are moved to the origin");
  if (stretch) offer("scale-dependent", rescaled(input, stretch, 0), lengths);
  if (reweigh) offer("scale-dependent", rescaled(input, 0, reweigh), weights);
  if (both && (isFar || (stretch && reweigh))) {
    const change = isFar ? `the points are moved to the origin and ${both}` : both;
    offer("scale-dependent", rescaled(isFar ? centred : input, stretch, reweigh), change);
  }
  return list;
}
