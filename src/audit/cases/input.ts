/** What a subject is asked: rows of doubles. Unlike a `Problem`, it keeps repeats and their order. */
import { range, sum } from "d3-array";
import type { RawCase } from "../../generators/case.js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { type Point, toNumbers } from "../../numbers/point.js";
import { LOG2_OF_TEN, largestSize, log2, powerOfTwo } from "../../numbers/portable.js";
import { Rational } from "../../numbers/rational.js";
import { Problem } from "../../problem/problem.js";
import type { Precision } from "../../weiszfeld/double-step.js";

export type { Precision };
/** The formats that a subject may work in. Every float32 is also a double, and is held as one. */
export const PRECISIONS = ["float64", "float32"] as const satisfies readonly Precision[];

/** The double with the shortest decimal that rounds to this number: 0.6 for the float32 0.60000002384…. */
export function shortestFor(precision: Precision | undefined, value: number): number {
  for (let digits = 1; precision === "float32" && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

export interface Input {
  /** The rows that are whole, which alone decide the right answer. */
  readonly points: readonly Doubles[];
  readonly weights: Doubles;
  /** Rows with NaN for a missing coordinate, each with its place among all that are sent, in order. */
  readonly incomplete?: readonly { readonly row: number; readonly point: Doubles; readonly weight: number }[];
  /** Where a step starts. A whole solver is given none. */
  readonly x?: Doubles;
  /** What every number is exact in, and rounding is paid for in. Default: float64. */
  readonly precision?: Precision;
}

/** The inputs that a subject accepts. Where `step`, `precision` or `missing` is left out, it accepts either. */
export interface Scope {
  readonly unweighted: boolean;
  readonly minDimension: number;
  readonly maxDimension: number;
  readonly extremes: boolean;
  readonly step?: boolean;
  readonly precision?: Precision;
  readonly missing?: boolean;
  /** Generated coordinates are multiples of it. */
  readonly grid?: Rational;
}

const MOST_REPEATS = 100;

/** With every number within 2 to the ± this power, no square or quotient in a plain step overflows or underflows. */
export const MODERATE_BITS = { float64: 200, float32: 30 } as const;

/** As the subject sees it, with the incomplete rows among the others. */
export function asSent({ incomplete, ...input }: Input): Input {
  if (!incomplete) return input;
  const [points, weights] = [[...input.points], [...input.weights]];
  for (const { row, point, weight } of incomplete) {
    points.splice(row, 0, point);
    weights.splice(row, 0, weight);
  }
  return { ...input, points, weights };
}

const isWhole = (point: Doubles): boolean => !point.some(Number.isNaN);

/** The reverse of `asSent`, with the nearest numbers of its precision, unless one is beyond their range. */
export function fromSent(sent: Input): Input | undefined {
  const { precision } = sent;
  // Adding zero turns −0, which JSON cannot carry, into 0.
  const round = (values: Doubles): number[] =>
    values.map((value) => (precision === "float32" ? Math.fround(value) : value) + 0);
  const [points, weights, x] = [sent.points.map(round), round(sent.weights), sent.x && round(sent.x)];
  if ([...points, x ?? []].some((row) => row.includes(Infinity) || row.includes(-Infinity))) return undefined;
  if (!weights.every((weight) => weight > 0 && weight < Infinity)) return undefined;
  if (points.every(isWhole)) return { points, weights, x, precision };
  return {
    points: points.filter(isWhole),
    weights: weights.filter((_, row) => isWhole(points[row])),
    incomplete: points.flatMap((point, row) => (isWhole(point) ? [] : { row, point, weight: weights[row] })),
    x,
    precision,
  };
}

/** An incomplete row has no weight in it, so that anchors are numbered by the rows that were sent. */
export function problemOf(input: Input): Problem {
  const { points, weights } = asSent(input);
  return Problem.ofDoubles(
    points.map((point) => point.map((value) => value || 0)),
    weights.map((weight, row) => (isWhole(points[row]) ? weight : 0)),
  );
}

export function inputOf(
  { points, weights, start }: RawCase,
  { step, precision, grid }: Partial<Scope>,
): Input | undefined {
  const onGrid = (point: Point): Point =>
    grid ? point.map((x) => Rational.of(x.div(grid).round()).mul(grid)) : point;
  const x = step ? toNumbers(start) : undefined;
  return fromSent({ points: points.map(onGrid).map(toNumbers), weights: toNumbers(weights), x, precision });
}

const COLUMNS = [
  [19, -9, 2, -4, -15, 7],
  [14, 6, -13, 1, -7, -3],
  [-11, 8, 3, -6, 12, -14],
];

/** Up to six points of weight 1, with nothing special about them. The first is far from their optimum, and no usual start is one of the six. */
export function easyInput(dimension: number, rows = 6): Input {
  const points = range(rows).map((row) =>
    range(dimension).map((axis) => COLUMNS[axis % COLUMNS.length][row]),
  );
  return { points, weights: points.map(() => 1) };
}

/** Its coordinates, a step's start and its weights. */
function numbersOf({ points, weights, x = [] }: Input): number[] {
  return [...points, x, weights].flat();
}

/** Equal for inputs with the same numbers. */
export function keyOf(input: Input): string {
  const { points, weights, x } = asSent(input);
  return JSON.stringify([points, weights, x]);
}

/** The same problem with each weight written as that many rows, if the weights are small whole numbers. */
export function asRepeats({ points, weights, start }: RawCase): RawCase | undefined {
  if (!weights.every((w) => w.isInteger()) || Rational.sum(weights).toNumber() > MOST_REPEATS)
    return undefined;
  const rows = points.flatMap((point, j) => range(weights[j].toNumber()).map(() => point));
  return { points: rows, weights: rows.map(() => Rational.ONE), start };
}

export function isUnweighted({ weights }: Input): boolean {
  return weights.every((weight) => weight === 1);
}

/** The least distance between distinct points, by the coordinate that differs most. Infinite if all coincide. */
export function leastSeparation(points: Input["points"]): number {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  let least = Infinity;
  for (let j = 1; j < sorted.length; j++) {
    for (let k = j - 1; k >= 0 && sorted[j][0] - sorted[k][0] < least; k--) {
      let apart = 0;
      for (let axis = 0; axis < sorted[j].length && apart < least; axis++)
        apart = Math.max(apart, Math.abs(sorted[j][axis] - sorted[k][axis]));
      // The rest of this point's neighbours are those of its repeat.
      if (apart === 0) break;
      least = Math.min(least, apart);
    }
  }
  return least;
}

/**
 * Whether data would seldom look like this: a coordinate above 1e9, a weight outside 1e-6 to 1e9, or two distinct
 * points nearer than 1e-6 or than 1e-9 of the largest coordinate. It sorts cases, and decides no verdict.
 */
export function isExtreme({ points, weights }: Input): boolean {
  const largest = largestSize(points.map(largestSize));
  if (largest > 1e9 || (largest > 0 && largest < 1e-6)) return true;
  if (weights.some((weight) => weight < 1e-6 || weight > 1e9)) return true;
  return leastSeparation(points) < Math.max(1e-6, 1e-9 * largest);
}

export function isModerate(input: Input): boolean {
  const most = powerOfTwo(MODERATE_BITS[input.precision ?? "float64"]);
  return numbersOf(input).every(
    (value) => value === 0 || (Math.abs(value) <= most && Math.abs(value) >= 1 / most),
  );
}

export function isInScope(input: Input, scope: Scope): boolean {
  const { points, x, precision = "float64" } = input;
  return (
    points[0].length >= scope.minDimension &&
    points[0].length <= scope.maxDimension &&
    precision === (scope.precision ?? precision) &&
    (scope.missing !== false || !input.incomplete) &&
    scope.step !== (x === undefined) &&
    (!x || isModerate(input)) &&
    (!scope.unweighted || isUnweighted(input)) &&
    (scope.extremes || !isExtreme(input))
  );
}

/** How hard a double is to read: its digits, its distance from 1 in decades, and any fraction or sign. */
function readingCost(value: number): number {
  if (!value) return 0;
  const size = Math.abs(value);
  const digits = size.toExponential().split("e")[0].replace(".", "").length;
  const decades = Math.abs(log2(size)) / LOG2_OF_TEN;
  return digits + 2 * decades + (Number.isInteger(size) ? 0 : 2) + (value < 0 ? 0.1 : 0);
}

/** Rows, dimension, and the cost of reading the numbers as decimals, for `compareSizes`. Shrinking lowers it. */
export function sizeOfInput(input: Input): [rows: number, dimension: number, cost: number] {
  const sent = asSent(input);
  const { points, precision } = sent;
  const cost = sum(numbersOf(sent), (value) => Math.round(100 * readingCost(shortestFor(precision, value))));
  return [points.length, points[0].length, cost];
}
