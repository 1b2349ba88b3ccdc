/** What an audit keeps of one kind of fault: how often it came, the worst case, and the smallest of each sort. */
import type { Severity } from "../audit-format.js";
import { type Input, isExtreme } from "../cases/input.js";
import type { Finding } from "../judge/finding.js";
import type { Class } from "./census.js";
import { compareInputs } from "./shrink-finding.js";

/** The sightings that have the same features and severity. */
export interface Sort extends Class {
  readonly smallest: Finding;
}

/** Where there is no gap to compare, a failure is worse on several points in a plane than on one, or on a line. */
function plainness({ points }: Input): number {
  return Math.min(new Set(points.map(String)).size, 4) * Math.min(points[0].length, 2);
}

/** A defect outranks an inaccuracy, then an ordinary input an extreme one, and then the larger error. */
export function isWorse(a: Finding, b: Finding): boolean {
  const rank = ({ severity, input }: Finding): number =>
    2 * Number(severity === "defect") - Number(isExtreme(input));
  // The error at a lone anchor has no scale, so it cannot be compared with another's.
  const [one, other] = [a, b].map(({ size, input }) =>
    new Set(input.points.map(String)).size > 1 ? size : undefined,
  );
  const larger = one && other ? one.compare(other) : plainness(a.input) - plainness(b.input);
  return !a.hurried && (rank(a) - rank(b) || larger) > 0;
}

export class Sightings {
  count = 0;
  extremeCount = 0;
  defectCount = 0;
  private readonly byKey = new Map<string, Sort>();

  constructor(public worst: Finding) {}

  note(finding: Finding, features: readonly string[]): void {
    this.count++;
    if (isExtreme(finding.input)) this.extremeCount++;
    if (finding.severity === "defect") this.defectCount++;
    if (isWorse(finding, this.worst)) this.worst = finding;
    const key = [finding.severity, ...features].join();
    const { count, smallest } = this.byKey.get(key) ?? { count: 0, smallest: finding };
    const isSmaller = count > 0 && compareInputs(finding.input, smallest.input) < 0;
    this.byKey.set(key, { features, count: count + 1, smallest: isSmaller ? finding : smallest });
  }

  /** That of its gravest case. */
  get severity(): Severity {
    return this.defectCount > 0 ? "defect" : "inaccuracy";
  }

  /** Smallest first. */
  get sorts(): Sort[] {
    return [...this.byKey.values()].sort((a, b) => compareInputs(a.smallest.input, b.smallest.input));
  }
}
