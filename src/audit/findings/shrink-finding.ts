/** Greedy shrinking, with the kind of fault held fixed. fast-check's own loop has no budget. */
import { compareSizes } from "../../generators/case-size.js";
import { floorLog2 } from "../../numbers/portable.js";
import type { Severity } from "../audit-format.js";
import { type Input, isExtreme, isInScope, keyOf, type Scope, sizeOfInput } from "../cases/input.js";
import type { Examiner } from "../judge/examiner.js";
import type { Finding, Outcome } from "../judge/finding.js";
import { INPUT_PASSES } from "./simpler-inputs.js";

/** The work allowed for each try, in machine words of the inputs made. One that is judged counts many times. */
const WORK = { perTry: 1_500, timesIfJudged: 10 };
/** Only a slow or hanging subject comes to this, for one kind of fault. Short of it the seed decides the result. */
const MOST_MILLISECONDS = 12_000;

const ranks = new WeakMap<Input, readonly number[]>();

function rankOf(input: Input): readonly number[] {
  const rank = ranks.get(input) ?? [Number(isExtreme(input)), ...sizeOfInput(input)];
  ranks.set(input, rank);
  return rank;
}

/** Ordinary before extreme, and then by size. */
export function compareInputs(a: Input, b: Input): number {
  return compareSizes(rankOf(a), rankOf(b));
}

/** Exact arithmetic needs as many words for a number as it takes to span the input's exponents. */
function wordsIn({ points, weights }: Input): number {
  const numbers = [...points.flat(), ...weights];
  const reach = numbers.reduce(
    (most, value) => (value ? Math.max(most, Math.abs(floorLog2(value))) : most),
    0,
  );
  return numbers.length * (1 + (reach >> 6));
}

export interface Goal {
  readonly tries: number;
  /** What must be kept, beside the kind: a severity, and a property of the input. */
  readonly severity?: Severity;
  readonly keeps?: (input: Input) => boolean;
}

function isOfKind(outcome: Outcome, { kind }: Finding): outcome is Finding {
  return typeof outcome === "object" && outcome.kind === kind;
}

/** For one kind of fault. */
export class Shrinker {
  private readonly deadline = performance.now() + MOST_MILLISECONDS;

  constructor(
    private readonly examiner: Examiner,
    private readonly scope: Scope,
  ) {}

  /** Shrinks the findings in turn, while the budget lasts, and returns the smallest result. */
  async smallest(findings: readonly Finding[], { tries, severity, keeps }: Goal): Promise<Finding> {
    const tried = new Set<string>();
    let work = 0;
    const hasBudget = (): boolean =>
      tried.size < tries && work < tries * WORK.perTry && performance.now() < this.deadline;

    const firstSmaller = async (than: Finding, inputs: Iterable<Input>): Promise<Finding | undefined> => {
      if (!hasBudget()) return undefined;
      for (const input of inputs) {
        if (!hasBudget()) break;
        work += wordsIn(input);
        const key = keyOf(input);
        if (tried.has(key) || compareInputs(input, than.input) >= 0) continue;
        if (!isInScope(input, this.scope) || keeps?.(input) === false) continue;
        tried.add(key);
        work += WORK.timesIfJudged * wordsIn(input);
        const outcome = await this.examiner.examine(input, { mayHurry: true });
        if (isOfKind(outcome, than) && outcome.severity === (severity ?? outcome.severity)) return outcome;
      }
      return undefined;
    };

    let smallest = findings[0];
    for (let current of findings) {
      for (let before: Finding | undefined; before !== current && hasBudget(); ) {
        before = current;
        for (const pass of INPUT_PASSES) {
          for (
            let next: Finding | undefined = current;
            next;
            next = await firstSmaller(next, pass(next.input))
          )
            current = next;
        }
      }
      if (compareInputs(current.input, smallest.input) < 0) smallest = current;
    }
    return smallest;
  }

  /** The same fault, if the subject shows it again when it has the whole timeout. */
  async confirmed(finding: Finding): Promise<Finding | undefined> {
    const again = await this.examiner.examine(finding.input);
    return isOfKind(again, finding) ? again : undefined;
  }
}
