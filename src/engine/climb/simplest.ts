/**
 * A bound's best case is seldom one to read. Any case that does nearly as well refutes "the value stays clear of the
 * best", so the shrinker can look for the simplest of those, as it does for a counterexample.
 */
import { isDeepStrictEqual } from "node:util";
import type { Claim } from "../../claim/definition.js";
import type { Subject } from "../../claim/subject.js";
import type { ValueBounds } from "../../claim/verdict.js";
import type { Case } from "../../generators/case.js";
import { CaseArbitrary } from "../../generators/case-arbitrary.js";
import { compareSizes, sizeOf } from "../../generators/case-size.js";
import { spreadOf } from "../../generators/motions.js";
import { decade, formatExact, roundToPlace } from "../../numbers/decimal.js";
import { Rational } from "../../numbers/rational.js";
import { certifiedOptimum } from "../../problem/optimum.js";
import type { BatchPlan } from "../batch.js";
import { type BestValue, improved, isNearly } from "../best-value.js";
import { caseFromJson, caseToJson } from "../fixture.js";
import { shrinking } from "../shrink.js";
import { Candidates } from "./candidates.js";

/** In the unit of a climb's effort. A batch with a long climb gets this share of that on top. */
const EFFORT = { least: 0.12, ofClimb: 0.28 };
/** For each unit of effort, so many characters of candidates may be made. Most candidates are never judged. */
const CHARACTERS_PER_EFFORT = 3_000_000;
const OPTIMUM_DIGITS = 5;

/** A start on the first anchor, or at some multiple of the problem's size from it. */
function startingAt(reach: number, value: Case): Case {
  const { anchors } = value.problem;
  return {
    ...value,
    start: anchors[0].map((side, axis) => side.add(spreadOf(anchors).mul(Rational.of(reach, axis + 7)))),
  };
}

/** One batch's best, with its `simplest`. That keeps to the claim's kinds of case, as a climb does. */
export function simplified(
  best: BestValue,
  claim: Claim,
  subject: Subject,
  plan: BatchPlan,
  source: unknown,
): BestValue {
  // A run that draws nothing is about the user's own cases alone.
  if (!(source instanceof CaseArbitrary) || plan.runs === 0) return best;
  const effort = EFFORT.least + EFFORT.ofClimb * (plan.climb?.effort ?? 0);
  const candidates = new Candidates(claim, subject, source.region, effort);
  const ignoresStart = (value: Case, bounds: ValueBounds): boolean =>
    [0, 1, -1000].every((reach) =>
      isDeepStrictEqual(candidates.judged(startingAt(reach, value)).verdict.value?.bounds(), bounds),
    );
  const found = caseFromJson(best.case);
  const isIdle = ignoresStart(found, best.value);
  // A start that plays no part would only be in the way, so it is kept on the first anchor.
  const plain = (value: Case): Case => (isIdle ? startingAt(0, value) : value);
  const first = plain(found);
  // A better value that rounding finds is credited to the case that it came from.
  const { cases } = best.history[best.history.length - 1];
  let record = { ...best, case: caseToJson(first, claim) };
  let [value, bounds] = [first, best.value];

  const tried = new Set<string>();
  let characters = 0;
  const smallerThan = (from: Case) => source.shrink(from).map((smaller) => plain(smaller.value));
  for (const smaller of shrinking([smallerThan], () => value)) {
    if (candidates.isSpent || characters >= effort * CHARACTERS_PER_EFFORT) break;
    if (smaller.start.length < plan.size.minDimension || compareSizes(sizeOf(smaller), sizeOf(value)) > 0)
      continue;
    const text = JSON.stringify(caseToJson(smaller));
    characters += text.length;
    const reached = !tried.has(text) && candidates.tried(smaller, first).verdict.value?.bounds();
    tried.add(text);
    if (!reached) continue;
    // Even one that falls short tells what short numbers can reach.
    record = improved(record, claim, { value: smaller, bounds: reached, cases });
    if (isNearly(reached, record)) [value, bounds] = [smaller, reached];
  }

  const place = decade(spreadOf(value.problem.anchors)) - OPTIMUM_DIGITS;
  const optimum = certifiedOptimum(value.problem).point.map((side) => formatExact(roundToPlace(side, place)));
  const { start, ...rest } = caseToJson(value, claim);
  return {
    ...record,
    simplest: { value: bounds, case: ignoresStart(value, bounds) ? rest : { ...rest, start }, optimum },
  };
}
