/** What an audit keeps of one kind of fault: how often it came, a few of the smallest cases, and the worst. */

import { type Input, isExtreme, type Scope } from "../cases/input.js";
import type { Examiner, Finding } from "../judge/examiner.js";
import { compareInputs, shrinkFindings } from "./shrink-finding.js";

/** Shrinking is greedy, so it starts from more than one case. */
const SHRINK_STARTS = 3;
const NOT_REPEATED =
  "(It did not do so when asked again, so this depends on chance, on earlier cases or on the machine's load.)";

/** Where there is no gap to compare, a failure is worse on several points in a plane than on one, or on a line. */
function plainness({ points }: Input): number {
  return Math.min(new Set(points.map(String)).size, 4) * Math.min(points[0].length, 2);
}

/** An ordinary input outranks an extreme one, and otherwise the larger error for its allowance does. */
function isWorse(a: Finding, b: Finding): boolean {
  const gravity = ({ mistake, input }: Finding): number => mistake?.gravity ?? plainness(input);
  const rank = Number(isExtreme(b.input)) - Number(isExtreme(a.input));
  return !a.hurried && (rank || gravity(a) - gravity(b)) > 0;
}

export class Sightings {
  count = 0;
  extremeCount = 0;
  private smallest: Finding[] = [];

  constructor(private worst: Finding) {}

  note(finding: Finding): void {
    this.count++;
    if (isExtreme(finding.input)) this.extremeCount++;
    if (isWorse(finding, this.worst)) this.worst = finding;
    this.smallest = [...this.smallest, finding]
      .sort((a, b) => compareInputs(a.input, b.input))
      .slice(0, SHRINK_STARTS);
  }

  /** Shrinks, and then asks the result once more with the whole timeout: a bug report should reproduce. */
  async examples(examiner: Examiner, scope: Scope): Promise<{ smallest: Finding; worst: Finding }> {
    const shrunk = await shrinkFindings(this.smallest, examiner, scope);
    const again = await examiner.examine(shrunk.input);
    const unconfirmed = shrunk.hurried
      ? this.worst
      : { ...shrunk, explanation: `${shrunk.explanation} ${NOT_REPEATED}` };
    const smallest = typeof again === "object" && again.kind === shrunk.kind ? again : unconfirmed;
    return { smallest, worst: isWorse(smallest, this.worst) ? smallest : this.worst };
  }
}
