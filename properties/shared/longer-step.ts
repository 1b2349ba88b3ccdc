import type { Case } from "../../src/generators/case.js";
import { enclosePoint } from "../../src/numbers/box.js";
import { formatExact } from "../../src/numbers/decimal.js";
import { signByIntervals } from "../../src/numbers/precision.js";
import { compareRadicals } from "../../src/numbers/radicals.js";
import type { Subject } from "../../src/suite/subject.js";
import { fails, holds, undecided, type Verdict } from "../../src/suite/verdict.js";
import { exactObjective, objectiveChange } from "../../src/weber/objective.js";
import { ostreshMap } from "../../src/weiszfeld/repairs.js";

/** Whether x + λ(T(x) − x) does not raise f, with λ the case's parameter. */
export function longerStepDescends(
  { problem, start, parameters: [stretch] }: Case,
  { map }: Subject,
): Verdict {
  const next = ostreshMap(stretch, map).apply(problem, start);
  const byIntervals = (maxBits?: number): number | undefined =>
    signByIntervals(
      (arithmetic) =>
        objectiveChange(problem, enclosePoint(start, arithmetic), next.enclose(arithmetic), arithmetic),
      maxBits,
    );
  // f stays level at a fixed point, and when λ = 2 mirrors x in a flat hull. Either way the image is rational.
  const exactly = (): number | undefined => {
    const y = next.exact();
    return y ? compareRadicals(exactObjective(problem, y), exactObjective(problem, start)) : byIntervals();
  };
  const sign = byIntervals(53) ?? exactly();
  if (sign === undefined) return undecided("no precision within the limit told the two values of f apart");
  if (sign > 0)
    return fails("f rises", `With λ = ${formatExact(stretch)}, the step x + λ(T(x) − x) raises f.`);
  return holds(sign < 0 ? "f falls" : "f stays level");
}
