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
export type Simplest = z.output<typeof simplest>;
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

export class BestValues {
  /** The cases of each batch, at its number. */
  private readonly efforts: number[] = [];
  /** The batches that did better than all with lower numbers, in order. */
  private leaders: { readonly batch: number; readonly best: BestValue }[] = [];
  private withShortNumbers: string | null = null;
  /** Simplest first, and each with a better value than those before. A later record may leave the first few behind. */
  private simple: { readonly batch: number; readonly size: CaseSize; readonly simplest: Simplest }[] = [];

  /** Whether the sum would be any different without this batch's best. */
  offer(batch: number, best: BestValue): boolean {
    const { goal, withShortNumbers: short } = best;
    const beats = (one: BestValue, other?: BestValue): boolean =>
      isBetter(goal, reachedBy(goal, one.value), other && reachedBy(goal, other.value));
    const isBestShort = short !== null && isBetter(goal, short, this.withShortNumbers);
    if (isBestShort) this.withShortNumbers = short;
    const isSimple = this.offerSimplest(batch, best);
    const before = this.leaders.filter((leader) => leader.batch <= batch);
    if (!beats(best, before.at(-1)?.best)) return isBestShort || isSimple;
    const after = this.leaders.filter((leader) => leader.batch > batch && beats(leader.best, best));
    this.leaders = [...before, { batch, best }, ...after];
    return true;
  }

  private offerSimplest(batch: number, { goal, simplest }: BestValue): boolean {
    if (!simplest) return false;
    const offered = { batch, size: sizeOf(caseFromJson(withStart(simplest.case))), simplest };
    let record: string | undefined;
    this.simple = [...this.simple, offered]
      .sort((a, b) => compareSizes(a.size, b.size) || a.batch - b.batch)
      .filter((one) => {
        const reached = reachedBy(goal, one.simplest.value);
        if (!isBetter(goal, reached, record)) return false;
        record = reached;
        return true;
      });
    return this.simple.includes(offered);
  }

  /** There is none if the best came from a release that did not look for one. */
  simplest(): Simplest | null {
    const [last] = this.leaders.slice(-1);
    return this.simple.find(({ simplest }) => isNearly(simplest.value, last.best))?.simplest ?? null;
  }

  count(batch: number, cases: number): void {
    this.efforts[batch] = cases;
  }

  /** As if the batches had run one after another. */
  sum(): BestValue | null {
    const leader = this.leaders.at(-1);
    if (!leader) return null;
    const { simplest, ...last } = leader.best;
    const { goal, value } = last;
    const history: BestValue["history"][number][] = [];
    let [counted, before] = [0, 0];
    for (const { batch, best } of this.leaders) {
      for (; counted < batch; counted++) before += this.efforts[counted] ?? 0;
      for (const { cases, value } of best.history)
        if (isBetter(goal, value, history.at(-1)?.value)) history.push({ cases: before + cases, value });
    }
    const { withShortNumbers } = this;
    const isUnbounded = seemsUnbounded(goal, reachedBy(goal, value), withShortNumbers);
    const effort = this.efforts.reduce((sum, cases) => sum + cases, 0);
    const mayHaveStalled =
      value.lower === value.upper && effort > 2 * history[history.length - 1].cases + FEW_CASES;
    return { ...last, history, withShortNumbers, seemsUnbounded: isUnbounded, mayHaveStalled };
  }
}
