/**
 * A bound's best case is seldom one to read. Any case that does nearly as well refutes "the value stays clear of the
 * best", so the shrinker can look for the simplest of those, as it does for a counterexample.
 */
import { isDeepStrictEqual } from "node:util";
import type { Claim } from "../../claim/definition.js";
import type { Subject } from "../../claim/subject.js";
import type { Case } from "../../generators/case.js";
import { CaseArbitrary } from "../../generators/case-arbitrary.js";
import { compareSizes, sizeOf } from "../../generators/case-size.js";
import { spreadOf } from "../../generators/motions.js";
import { decade, formatExact, roundToPlace } from "../../numbers/decimal.js";
import { Rational } from "../../numbers/rational.js";
import { certifiedOptimum } from "../../problem/optimum.js";
import type { BatchPlan } from "../batch.js";
import { type BestValue, improved, isNearly, type Simplest } from "../best-value.js";
import { caseFromJson, caseToJson } from "../fixture.js";
import { converse, ShrinkBudget, shrinking } from "../shrink.js";
import { Candidates } from "./candidates.js";
import type { Judged } from "./score.js";

/** In the unit of a climb's effort. A batch with a long climb gets this share of that on top. */
const EFFORT = { least: 0.3, ofClimb: 0.25 };
/** So many candidates may be made for each unit of effort. Most are never judged. */
const CANDIDATES_PER_EFFORT = 20_000;
const OPTIMUM_DIGITS = 5;

const boundsOf = ({ verdict }: Judged) => (verdict.status === "holds" ? verdict.value?.bounds() : undefined);

const startingOnAnchor = (value: Case): Case => ({ ...value, start: value.problem.anchors[0] });

/** Whether the value is the same from a start on an anchor, from one near the anchors, and from one far away. */
function ignoresStart(found: Judged, candidates: Candidates): boolean {
  const { anchors } = found.value.problem;
  return [0, 1, -1000].every((reach) => {
    const start = anchors[0].map((side, axis) =>
      side.add(spreadOf(anchors).mul(Rational.of(reach, axis + 7))),
    );
    return isDeepStrictEqual(boundsOf(candidates.judged({ ...found.value, start })), boundsOf(found));
  });
}

/** One batch's best, with its `simplest`. */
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
  const found = candidates.judged(caseFromJson(best.case));
  // A start that plays no part would only be in the way, so it is kept on the first anchor.
  const plain = ignoresStart(found, candidates) ? startingOnAnchor : (value: Case) => value;
  const first = plain(found.value);
  const leastDimension = Math.min(plan.leastDimension ?? 1, first.start.length);
  const budget = new ShrinkBudget({ work: effort * CANDIDATES_PER_EFFORT, tries: Infinity });
  const moves = {
    passes: [({ value }: Judged) => source.shrink(value).map((smaller) => plain(smaller.value))],
    keyOf: (value: Case) => JSON.stringify(caseToJson(value)),
    admits(value: Case, smallest: Judged): boolean {
      budget.spend(candidates.isSpent ? Infinity : 1);
      return value.start.length >= leastDimension && compareSizes(sizeOf(value), sizeOf(smallest.value)) <= 0;
    },
  };
  const { smallest } = converse(shrinking({ ...found, value: first }, moves, budget), (value) => {
    const judged = candidates.tried(value, first);
    const bounds = boundsOf(judged);
    return bounds && isNearly(bounds, best) ? judged : undefined;
  });
  const { problem } = smallest.value;
  const place = decade(spreadOf(problem.anchors)) - OPTIMUM_DIGITS;
  const { start, ...rest } = caseToJson(smallest.value, claim);
  const simplest: Simplest = {
    value: boundsOf(smallest) ?? best.value,
    case: ignoresStart(smallest, candidates) ? rest : { ...rest, start },
    optimum: certifiedOptimum(problem).point.map((side) => formatExact(roundToPlace(side, place))),
  };
  // Rounding may have found a still better value, which is credited to the case that it came from.
  const rounded = {
    value: smallest.value,
    bounds: simplest.value,
    cases: best.history[best.history.length - 1].cases,
  };
  return { ...improved({ ...best, case: caseToJson(first, claim) }, claim, rounded), simplest };
}
