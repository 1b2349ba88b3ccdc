/** The best value that a `bound` reached, and how it improved with effort. Batches may come in any order. */
import { isDeepStrictEqual } from "node:util";
import type { Claim, Goal } from "../claim/definition.js";
import { judge } from "../claim/judgement.js";
import type { Subject } from "../claim/subject.js";
import type { ValueBounds } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { roughSizeOf } from "../generators/case-size.js";
import { parseRational } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import { hastily } from "../numbers/real/decide.js";
import { type CaseJson, caseFromJson, caseToJson } from "./fixture.js";

export interface BestValue {
  readonly goal: Goal;
  readonly value: ValueBounds;
  readonly case: CaseJson;
  /** Each improvement, with the number of cases sampled and climbed until then. The last is `value`. */
  readonly history: readonly { readonly cases: number; readonly value: string }[];
  /** The best among cases whose numbers have few digits, if there was one. */
  readonly withShortNumbers: string | null;
  /** An observation, and no proof: long numbers do far better than short ones. */
  readonly seemsUnbounded: boolean;
}

/** The end that the best constant is proved to reach. */
export const reachedBy = (goal: Goal, { lower, upper }: ValueBounds): string =>
  goal === "maximise" ? lower : upper;

export const valueInWords = ({ lower, upper }: ValueBounds): string =>
  `The value is proved to be ${lower === upper ? `exactly ${lower}` : `between ${lower} and ${upper}`}.`;

const gainOf = (goal: Goal, value: string): Rational =>
  goal === "maximise" ? parseRational(value) : parseRational(value).neg();

export function isBetter(goal: Goal, value: string, rival: string | null | undefined): boolean {
  return rival == null || gainOf(goal, value).compare(gainOf(goal, rival)) > 0;
}

/** Whether both can be true of one number. */
export const overlap = (a: ValueBounds, b: ValueBounds): boolean =>
  !isBetter("maximise", a.lower, b.upper) && !isBetter("maximise", b.lower, a.upper);

/** Below this, a value that doubles says little. Even a logarithm passes it on the numbers that we draw. */
const LARGE = Rational.of(10);

/** There are only finitely many cases with short numbers, so an unbounded value must go on growing with their length. */
export function seemsUnbounded(goal: Goal, reached: string, withShortNumbers: string | null): boolean {
  if (withShortNumbers === null) return false;
  const [best, short] = [reached, withShortNumbers].map((value) => gainOf(goal, value));
  return best.compare(LARGE) > 0 && best.sub(short).compare(short.abs()) > 0;
}

/** About five digits above and below the line. */
const SHORT_BITS = 21;

/** The best of one batch, whose cases are offered in their order. */
export function improved(
  best: BestValue | undefined,
  claim: Claim,
  { value, bounds, cases }: { value: Case; bounds: ValueBounds; cases: number },
): BestValue {
  const { goal = "maximise" } = claim;
  const reached = reachedBy(goal, bounds);
  const isBestShort = isBetter(goal, reached, best?.withShortNumbers) && roughSizeOf(value)[2] <= SHORT_BITS;
  const withShortNumbers = isBestShort ? reached : (best?.withShortNumbers ?? null);
  if (best && !isBetter(goal, reached, reachedBy(goal, best.value))) return { ...best, withShortNumbers };
  const history = [...(best?.history ?? []), { cases, value: reached }];
  return {
    goal,
    value: bounds,
    case: caseToJson(value, claim),
    history,
    withShortNumbers,
    seemsUnbounded: false,
  };
}

/** A start that plays no part in the value would only puzzle the reader, so it is put on the first anchor. */
export function withPlainStart(best: BestValue, claim: Claim, subject: Subject): BestValue {
  const found = caseFromJson(best.case);
  const value = { ...found, start: found.problem.anchors[0] };
  const verdict = hastily(() => judge(claim, value, subject));
  const isSame = verdict.status === "holds" && isDeepStrictEqual(verdict.value?.bounds(), best.value);
  return isSame ? { ...best, case: caseToJson(value, claim) } : best;
}

export class BestValues {
  /** The cases of each batch, at its number. */
  private readonly efforts: number[] = [];
  /** The batches that did better than all with lower numbers, in order. */
  private leaders: { readonly batch: number; readonly best: BestValue }[] = [];
  private withShortNumbers: string | null = null;

  /** Whether the sum would be any different without this batch's best. */
  offer(batch: number, best: BestValue): boolean {
    const { goal, withShortNumbers: short } = best;
    const beats = (one: BestValue, other?: BestValue): boolean =>
      isBetter(goal, reachedBy(goal, one.value), other && reachedBy(goal, other.value));
    const isBestShort = short !== null && isBetter(goal, short, this.withShortNumbers);
    if (isBestShort) this.withShortNumbers = short;
    const before = this.leaders.filter((leader) => leader.batch <= batch);
    if (!beats(best, before.at(-1)?.best)) return isBestShort;
    const after = this.leaders.filter((leader) => leader.batch > batch && beats(leader.best, best));
    this.leaders = [...before, { batch, best }, ...after];
    return true;
  }

  count(batch: number, cases: number): void {
    this.efforts[batch] = cases;
  }

  /** As if the batches had run one after another. */
  sum(): BestValue | null {
    const last = this.leaders.at(-1)?.best;
    if (!last) return null;
    const { goal } = last;
    const history: BestValue["history"][number][] = [];
    let [counted, before] = [0, 0];
    for (const { batch, best } of this.leaders) {
      for (; counted < batch; counted++) before += this.efforts[counted] ?? 0;
      for (const { cases, value } of best.history)
        if (isBetter(goal, value, history.at(-1)?.value)) history.push({ cases: before + cases, value });
    }
    const { withShortNumbers } = this;
    const isUnbounded = seemsUnbounded(goal, reachedBy(goal, last.value), withShortNumbers);
    return { ...last, history, withShortNumbers, seemsUnbounded: isUnbounded };
  }
}
