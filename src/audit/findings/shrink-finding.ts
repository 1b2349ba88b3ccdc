/** Greedy shrinking, with the kind of fault held fixed. fast-check's own loop has no budget for hangs. */
import { compareSizes } from "../../generators/case-size.js";
import { type Input, isExtreme, isInScope, type Scope, sizeOfInput } from "../cases/input.js";
import type { Examiner, Finding } from "../judge/examiner.js";
import { INPUT_PASSES } from "./simpler-inputs.js";

/** For each kind of fault: inputs to try, and milliseconds to lose to hangs and restarts. */
const BUDGET = { inputs: 600, lostTime: 10_000 };

/** Ordinary before extreme, and then by size. */
export function compareInputs(a: Input, b: Input): number {
  return Number(isExtreme(a)) - Number(isExtreme(b)) || compareSizes(sizeOfInput(a), sizeOfInput(b));
}

/** Shrinks findings of one kind in turn, while the budget lasts, and returns the smallest result. */
export async function shrinkFindings(
  findings: readonly Finding[],
  examiner: Examiner,
  scope: Scope,
): Promise<Finding> {
  const tried = new Set<string>();
  const lostBefore = examiner.losses.time;
  const hasBudget = (): boolean =>
    tried.size < BUDGET.inputs && examiner.losses.time - lostBefore < BUDGET.lostTime;

  const firstSmaller = async (than: Finding, inputs: Iterable<Input>): Promise<Finding | undefined> => {
    for (const input of inputs) {
      if (!hasBudget()) break;
      const key = JSON.stringify(input);
      if (tried.has(key) || compareInputs(input, than.input) >= 0 || !isInScope(input, scope)) continue;
      tried.add(key);
      const outcome = await examiner.examine(input, { mayHurry: true });
      if (typeof outcome === "object" && outcome.kind === than.kind) return outcome;
    }
    return undefined;
  };

  let smallest = findings[0];
  for (let current of findings) {
    for (let before: Finding | undefined; before !== current && hasBudget(); ) {
      before = current;
      for (const pass of INPUT_PASSES) {
        for (let next: Finding | undefined = current; next; next = await firstSmaller(next, pass(next.input)))
          current = next;
      }
    }
    if (compareInputs(current.input, smallest.input) < 0) smallest = current;
  }
  return smallest;
}
