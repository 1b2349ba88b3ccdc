/** What an audit keeps of one kind of fault: how often it came, the worst case, and the smallest of each class. */

import { compareSizes } from "../../generators/case-size.js";
import { memoised } from "../../numbers/location.js";
import type { Rational } from "../../numbers/rational.js";
import { type Input, isExtreme, sizeOfInput } from "../cases/input.js";
import type { FailedCase } from "../judge/failure.js";
import type { FeatureClass } from "./feature-groups.js";

/** The failures that have the same features and severity. */
export interface FailureClass extends FeatureClass {
  readonly smallest: FailedCase;
}

/** Whether it is extreme, its rows, its dimension, and how hard it is to read. */
export const rankOf = memoised(
  (input: Input): readonly number[] => [Number(isExtreme(input)), ...sizeOfInput(input)],
  new WeakMap(),
);

/** Ordinary before extreme, and then by size. */
export function compareInputs(a: Input, b: Input): number {
  return compareSizes(rankOf(a), rankOf(b));
}

/** Where there is no gap to compare, a failure is worse on several points in a plane than on one, or on a line. */
function plainness({ points }: Input): number {
  return Math.min(new Set(points.map(String)).size, 4) * Math.min(points[0].length, 2);
}

/** A defect outranks an inaccuracy, then an ordinary input an extreme one, and then the larger error. */
export function isWorse(a: FailedCase, b: FailedCase): boolean {
  const rank = ({ severity, input }: FailedCase): number =>
    2 * Number(severity === "defect") - Number(isExtreme(input));
  // The error at a lone anchor has no scale, so it cannot be compared with another's.
  const [one, other] = [a, b].map(({ size, input }) =>
    new Set(input.points.map(String)).size > 1 ? size : undefined,
  );
  const larger = one && other ? one.compare(other) : plainness(a.input) - plainness(b.input);
  return !a.hurried && (rank(a) - rank(b) || larger) > 0;
}

export class KindTally {
  readonly counts = { count: 0, extremeCount: 0, defectCount: 0 };
  /** The largest relative gaps. */
  readonly gaps: { all?: Rational; ordinary?: Rational } = {};
  private readonly byKey = new Map<string, FailureClass>();

  /** A defect outranks an inaccuracy, so the severity of `worst` is that of the kind. */
  constructor(public worst: FailedCase) {}

  note(failure: FailedCase, features: readonly string[]): void {
    this.counts.count++;
    if (isExtreme(failure.input)) this.counts.extremeCount++;
    this.noteGap(failure);
    if (failure.severity === "defect") this.counts.defectCount++;
    if (isWorse(failure, this.worst)) this.worst = failure;
    const key = [failure.severity, ...features].join();
    const { count, smallest } = this.byKey.get(key) ?? { count: 0, smallest: failure };
    const isSmaller = count > 0 && compareInputs(failure.input, smallest.input) < 0;
    this.byKey.set(key, { features, count: count + 1, smallest: isSmaller ? failure : smallest });
  }

  noteGap({ input, mistake }: FailedCase): void {
    const gap = mistake?.relativeGap;
    if (gap) this.gaps.all = gap.max(this.gaps.all ?? gap);
    if (gap && !isExtreme(input)) this.gaps.ordinary = gap.max(this.gaps.ordinary ?? gap);
  }

  /** Smallest first. */
  get classes(): FailureClass[] {
    return [...this.byKey.values()].sort((a, b) => compareInputs(a.smallest.input, b.smallest.input));
  }
}
