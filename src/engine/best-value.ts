/**
 * The best value that a `bound` reached, how it improved with effort, and the simplest case that comes near it. Batches
 * may come in any order, so the sum keeps each one's find for as long as some later batch could make it matter.
 */
import type { z } from "zod";
import type { Claim, Goal } from "../claim/definition.js";
import type { ValueBounds } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { type CaseSize, compareSizes, roughSizeOf, sizeOf } from "../generators/case-size.js";
import { parseRational } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import { type CaseJson, caseFromJson, caseToJson } from "./fixture.js";
import type { bestValue, simplest } from "./result-format.js";

/** The simplest case found whose value is within 0.1% of the best. */
type Simplest = z.output<typeof simplest>;
/** Only one batch's best has its `simplest` inside. In a sum the two stand side by side. */
export type BestValue = z.output<typeof bestValue> & { readonly simplest?: Simplest };

/** A start that plays no part is left out of a simplest case. This puts one back. */
export const withStart = (json: CaseJson): CaseJson => ({ ...json, start: json.start ?? json.points[0] });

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

const TOLERANCE = Rational.of(1, 1000);

/** Whether a value is proved to fall short of the best by 0.1% at most. */
export function isNearly(value: ValueBounds, best: Pick<BestValue, "goal" | "value">): boolean {
  const [reached, record] = [value, best.value].map((one) => gainOf(best.goal, reachedBy(best.goal, one)));
  return record.sub(reached).compare(record.abs().mul(TOLERANCE)) <= 0;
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

/** A search of no more cases than this has not had time to stall. */
const FEW_CASES = 100;

/** Those that do better than all before them. */
function recordsAmong<T>(goal: Goal, list: readonly T[], reached: (one: T) => string): T[] {
  const records: T[] = [];
  for (const one of list) {
    const last = records.at(-1);
    if (isBetter(goal, reached(one), last && reached(last))) records.push(one);
  }
  return records;
}

export class BestValues {
  /** The batches that did better than all with lower numbers, in order. */
  private leaders: { readonly batch: number; readonly best: BestValue }[] = [];
  /** The cases that did better than all simpler ones, in order. A later record may leave the first few behind. */
  private simple: { readonly rank: CaseSize; readonly simplest: Simplest }[] = [];
  private withShortNumbers: string | null = null;

  /** Whether the sum would be any different without this batch's best. */
  offer(batch: number, best: BestValue): boolean {
    const { goal, withShortNumbers: short, simplest } = best;
    const isBestShort = short !== null && isBetter(goal, short, this.withShortNumbers);
    if (isBestShort) this.withShortNumbers = short;
    const inOrder = [...this.leaders, { batch, best }].sort((a, b) => a.batch - b.batch);
    this.leaders = recordsAmong(goal, inOrder, (one) => reachedBy(goal, one.best.value));
    if (simplest) {
      const rank = [...sizeOf(caseFromJson(withStart(simplest.case))), batch];
      const bySize = [...this.simple, { rank, simplest }].sort((a, b) => compareSizes(a.rank, b.rank));
      this.simple = recordsAmong(goal, bySize, (one) => reachedBy(goal, one.simplest.value));
    }
    return (
      isBestShort ||
      this.leaders.some((one) => one.best === best) ||
      this.simple.some((one) => one.simplest === simplest)
    );
  }

  /** As if the batches had run one after another. `efforts` has the cases of each, at its number. */
  sum(efforts: readonly number[]): { best: BestValue | null; simplest: Simplest | null } {
    const leader = this.leaders.at(-1);
    if (!leader) return { best: null, simplest: null };
    const { simplest, ...last } = leader.best;
    const { goal, value } = last;
    const effortBefore = (batch?: number): number =>
      efforts.slice(0, batch).reduce((sum, cases) => sum + cases, 0);
    const steps = this.leaders.flatMap(({ batch, best }) => {
      const before = effortBefore(batch);
      return best.history.map((step) => ({ ...step, cases: before + step.cases }));
    });
    const history = recordsAmong(goal, steps, (step) => step.value);
    const { withShortNumbers } = this;
    const best = {
      ...{ ...last, history, withShortNumbers },
      seemsUnbounded: seemsUnbounded(goal, reachedBy(goal, value), withShortNumbers),
      mayHaveStalled:
        value.lower === value.upper && effortBefore() > 2 * history[history.length - 1].cases + FEW_CASES,
    };
    // There is none if the best came from a release that did not look for one.
    return {
      best,
      simplest: this.simple.find((one) => isNearly(one.simplest.value, best))?.simplest ?? null,
    };
  }
}
