/**
 * Anchor tests that are comparisons of sums of square roots.
 *
 * For a term c√k, write k − 1 = ‖u‖² and put anchors at (±u, sign c), each of weight |c|k. Together they pull on
 * the origin with (0, 2c√k). So an anchor of weight 2K there is optimal exactly when |Σ c√k| ≤ K.
 */
import { absolute, floorSqrt } from "../numbers/integers.js";
import { origin, type Point } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf } from "./case.js";
import { CaseArbitrary } from "./case-arbitrary.js";
import type { Draw, Size } from "./draw.js";
import { withSimplerEntry } from "./shrink-passes.js";

export interface RootSum {
  /** K. */
  readonly bound: bigint;
  readonly terms: readonly (readonly [c: bigint, k: bigint])[];
}

/** The greedy choice takes about log log n squares, and needs no factoring. */
function asSquares(n: bigint): bigint[] {
  const root = floorSqrt(n);
  return n === 0n ? [] : [root, ...asSquares(n - root * root)];
}

/** The parameters are K, c₁, k₁, c₂, k₂ and so on. The origin is the first anchor, and the start. */
export function rootSumCase({ bound, terms }: RootSum, labels: readonly string[] = []): Case {
  const arms = terms.map(([, k]) => asSquares(k - 1n));
  const width = Math.max(...arms.map((arm) => arm.length));
  const pairs = terms.flatMap(([c, k], j) =>
    [1n, -1n].map((side) => ({
      point: [
        ...origin(width).map((_, axis) => Rational.of(side * (arms[j][axis] ?? 0n))),
        Rational.of(c < 0n ? -1 : 1),
      ],
      weight: Rational.of(absolute(c) * k),
    })),
  );
  const start = origin(width + 1);
  const points = [start, ...pairs.map(({ point }) => point)];
  const weights = [Rational.of(2n * bound), ...pairs.map(({ weight }) => weight)];
  return caseOf(
    { points, weights, start },
    labels,
    [bound, ...terms.flat()].map((n) => Rational.of(n)),
  );
}

export function rootSumOf(parameters: Point): RootSum | undefined {
  if (parameters.length < 3 || parameters.length % 2 === 0 || !parameters.every((n) => n.isInteger()))
    return undefined;
  const [bound, ...rest] = parameters.map(({ numerator }) => numerator);
  const terms = rest.flatMap((c, index) => (index % 2 === 0 ? [[c, rest[index + 1]] as const] : []));
  return bound > 0n && terms.every(([, k]) => k > 0n) ? { bound, terms } : undefined;
}

const mostTerms = (draw: Draw): number => (draw.size.maxAnchors - 1) >> 1;

/** K is the integer just below or just above the sum. */
function plainSum(draw: Draw): RootSum {
  const terms = draw.list(
    draw.integer(1, Math.min(mostTerms(draw), 6)),
    () => [BigInt(draw.sign()), BigInt(draw.integer(2, 999))] as const,
  );
  const sum = terms.reduce((total, [c, k]) => total + Number(c) * Math.sqrt(Number(k)), 0);
  return { bound: BigInt(Math.max(Math.floor(Math.abs(sum)) + draw.integer(0, 1), 1)), terms };
}

/** a√k − √(a²k) + √(K²) = K, in which the roots cancel only as a class. */
function tie(draw: Draw): RootSum {
  const [a, k, bound] = draw.list(3, () => BigInt(draw.integer(2, 30)));
  const terms = [
    [1n, bound * bound],
    [a, k],
    [-1n, a * a * k],
  ] as const;
  return { bound, terms: mostTerms(draw) < 3 ? terms.slice(0, 1) : terms };
}

/** K ± the r-th difference of √N, which is about N^(1/2 − r). The sum is within 10^−digits of K. */
function nearTie(draw: Draw, digits: number): RootSum {
  const highest = Math.max(mostTerms(draw) - 2, 0);
  const order = draw.integer(Math.min(3, highest), Math.min(highest, 8));
  const base = BigInt(draw.integer(10, 99)) * 10n ** BigInt(Math.ceil((digits + 4) / Math.abs(order - 0.5)));
  const bound = BigInt(draw.integer(1, 9));
  if (order === 0) return { bound: base, terms: [[1n, base * base + BigInt(draw.sign())]] };
  let binomial = BigInt(draw.sign());
  const terms = draw.list(order + 1, (i) => {
    const term = [binomial, base + BigInt(i)] as const;
    binomial = (-binomial * BigInt(order - i)) / BigInt(i + 1);
    return term;
  });
  return { bound, terms: [[bound, 1n], ...terms] };
}

function* simplerSums({ parameters }: Case): Generator<Case> {
  const shorter = parameters.flatMap((_, index) => (index % 2 === 1 ? [parameters.toSpliced(index, 2)] : []));
  for (const simpler of [...shorter, ...withSimplerEntry(parameters)]) {
    const sum = rootSumOf(simpler);
    if (sum) yield rootSumCase(sum);
  }
}

const SUMS = {
  "plain sum": plainSum,
  "exact tie": tie,
  "margin below 1e-20": (draw: Draw) => nearTie(draw, draw.integer(20, 99)),
  "margin below 1e-100": (draw: Draw) => nearTie(draw, draw.integer(100, 200)),
};

export const ROOT_SUM_KINDS = Object.keys(SUMS);

/** The dimension is whatever the sums of squares need. */
export function rootSumCases(size: Size): CaseArbitrary {
  const recipes = Object.entries(SUMS).map(
    ([label, sum]) =>
      (draw: Draw) =>
        rootSumCase(sum(draw), [label]),
  );
  return new CaseArbitrary(size.maxAnchors < 3 ? [] : recipes, size, [simplerSums]);
}
