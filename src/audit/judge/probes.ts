/** The other inputs that a wrong answer is compared with, to tell what went wrong. */
import { minIndex, sum } from "d3-array";
import { toNumbers } from "../../numbers/point.js";
import { floorLog2, largestSize, log2, powerOfTwo } from "../../numbers/portable.js";
import { asSent, easyInput, fromSent, type Input, isExtreme } from "../cases/input.js";
import type { Diagnosis } from "./failure.js";
import type { Mistake, Tolerances } from "./judge.js";

/** A part of the input that a subject may leave out. */
export interface Omission extends Diagnosis {
  /** The input as such a subject may see it. None if there is nothing to leave out. */
  readonly readings: (input: Input) => Input[];
  /** An input whose first point is optimal only because of that part. */
  readonly witness: (dimension: number) => Input;
}

export const OMISSIONS: readonly Omission[] = [
  {
    kind: "weights-ignored",
    explanation: "The answer fits the same points with equal weights.",
    witness(dimension) {
      const { points, weights } = easyInput(dimension);
      return { points, weights: weights.with(0, 6) };
    },
    readings: ({ points, weights }) =>
      weights.every((weight) => weight === weights[0]) ? [] : [{ points, weights: weights.map(() => 1) }],
  },
  {
    kind: "repeats-ignored",
    explanation: "The answer fits the same points with each counted once.",
    witness(dimension) {
      const { points } = easyInput(dimension);
      const rows = [...points, ...points.slice(1).map(() => points[0])];
      return { points: rows, weights: rows.map(() => 1) };
    },
    readings({ points, weights }) {
      const keyed = points.map((point, row) => [String(point), row] as const);
      // Of each repeated point, the first row or the last.
      const kept = [keyed.toReversed(), keyed].map((entries) => [...new Map(entries).values()]);
      if (kept[0].length === points.length) return [];
      return kept.map((rows) => ({
        points: rows.map((row) => points[row]),
        weights: rows.map((row) => weights[row]),
      }));
    },
  },
];

/** A plainer form of an input, and what it shows if the subject gets that one right. */
interface Restatement extends Diagnosis {
  readonly input: Input;
}

/** The point that is moved to the origin, and the powers of two for the lengths and for the weights. */
interface Change {
  readonly centre?: readonly number[];
  readonly stretch?: number;
  readonly reweigh?: number;
}

/** The range of the typical distance and of the total weight, and how far out the optimum lies, in typical distances. */
const EVERYDAY = { least: 0.01, most: 1e6, reach: 1e5 };

/** Whether real data often have these sizes, so that a gross error there has no excuse. */
export function hasEverydaySizes(input: Input, { reference, nearest }: Mistake): boolean {
  const length = reference.typical.toNumber();
  const isWithin = [length, sum(input.weights)].every(
    (size) => size >= EVERYDAY.least && size <= EVERYDAY.most,
  );
  return isWithin && largestSize(toNumbers(nearest)) <= EVERYDAY.reach * length && !isExtreme(input);
}

/** In powers of two. A failure within these ranges is not put down to scale or offset. */
const PLAIN = { leastLength: -4, mostLength: 16, leastWeight: -1, mostWeight: 16, offset: 8 };
const PLAIN_LENGTH = 4;

/** In two steps, since the power itself may be beyond the doubles. */
const timesPowerOfTwo = (x: number, exponent: number): number =>
  x * powerOfTwo(exponent >> 1) * powerOfTwo(exponent - (exponent >> 1));

/** None if a number would leave the range of its precision. */
function restated(original: Input, { centre, stretch = 0, reweigh = 0 }: Change): Restatement | [] {
  const { points, weights, precision } = asSent(original);
  const input = fromSent({
    points: points.map((point) =>
      point.map((x, axis) => timesPowerOfTwo(x - (centre?.[axis] ?? 0), stretch)),
    ),
    weights: weights.map((weight) => timesPowerOfTwo(weight, reweigh)),
    precision,
  });
  const clauses = [
    centre && "the points are moved to the origin",
    stretch && `the coordinates are multiplied by 2^${stretch}`,
    reweigh && `the weights are multiplied by 2^${reweigh}`,
  ];
  const explanation = `It is right once ${clauses.filter(Boolean).join(" and ")}.`;
  return input
    ? { input, kind: stretch || reweigh ? "scale-dependent" : "offset-dependent", explanation }
    : [];
}

/** The same problem at the origin, at a plain scale, and both, where it is not so already. On a grid, lengths stay. */
export function restatements(
  input: Input,
  { reference: { typical }, nearest }: Mistake,
  { grid }: Tolerances,
): Restatement[] {
  if (typical.isZero()) return [];
  const { points, weights } = input;
  const optimum = toNumbers(nearest);
  const length = typical.roughLog2();
  const heaviest = floorLog2(largestSize(weights));
  const reweigh = -floorLog2(Math.min(...weights));
  const changes: Change[] = [];
  if (log2(largestSize(optimum)) > length + PLAIN.offset) {
    const row = minIndex(points, (point) => largestSize(point.map((x, axis) => x - optimum[axis])));
    changes.push({ centre: points[row] });
  }
  if (!grid && (length < PLAIN.leastLength || length > PLAIN.mostLength))
    changes.push({ stretch: PLAIN_LENGTH - length });
  if (reweigh && (heaviest > PLAIN.mostWeight || heaviest <= PLAIN.leastWeight)) changes.push({ reweigh });
  if (changes.length > 1) changes.push(Object.assign({}, ...changes));
  return changes.flatMap((change) => restated(input, change));
}
