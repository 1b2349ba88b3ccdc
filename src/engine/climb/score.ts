/** How a climb orders the cases that it has judged. */
import type { Claim } from "../../claim/definition.js";
import type { Verdict } from "../../claim/verdict.js";
import type { Case } from "../../generators/case.js";
import { exp2, log2 } from "../../numbers/portable.js";
import { bySlack, type Slack, tightest } from "../../numbers/real/truth.js";
import { distancesFromDegenerate, penaltyOf } from "./degeneracy.js";

export interface Judged {
  readonly claim: Claim;
  readonly value: Case;
  readonly verdict: Verdict;
}

/** What an ascent is after. */
export interface Aim {
  /** Which of several ways to fail it follows. The default is the nearest, which may never be the false one. */
  readonly way?: number;
  /** The kinds of degenerate case that it keeps away from, by their positions in `distancesFromDegenerate`. */
  readonly shunned?: readonly number[] | "all";
  /** Where a bound has the same value as here, it counts as having none. */
  readonly plateau?: Judged;
}

/** A lower score is better. Its `untried` orders a failure, a case that holds, and one outside the hypothesis. */
export interface Scored extends Judged {
  readonly score: Slack;
}

export const FAILING = -1;
export const OUTSIDE = 1_000;
export const WORST: Slack = { untried: 2 * OUTSIDE, margin: 0 };
/** A climb that gets this near without crossing is running into a tie. */
const TIE_MARGIN = -30;
/** From here on it is, if the case is also within `COLLAPSED` of a degenerate one. */
const SUSPECT_MARGIN = -16;
const COLLAPSED = 0.003;
/** How far from a degenerate case the penalty begins, when starts are ranked and during an ascent. */
const REACH = { ranking: 0.03, ascent: 0.3 };

/** What an ascent learns its way from. It would stall on the sharp ridges of a minimum. */
export function smoothScore({ verdict: { value }, score }: Scored, tolerance: number): Slack {
  return value && score !== WORST ? { ...score, margin: value.smoothedCost(Math.sqrt(tolerance)) } : score;
}

export const byScore = (a: Scored, b: Scored): number => bySlack(a.score, b.score);

/** Whether a bound has the same value on both, but for rounding. */
export function isLevel(a: Judged | undefined, b: Judged | undefined): boolean {
  const [one, other] = [a, b].map((judged) => judged?.verdict.value?.cost ?? Number.NaN);
  return Math.abs(one - other) <= 1e-12 * Math.abs(one);
}

const slackOf = (slacks: readonly Slack[], way?: number): Slack | undefined =>
  way === undefined ? tightest(slacks) : slacks[way % slacks.length];

/** A relative gap hardly changes while one side is many times the other. There the score follows their ratio. */
function stretched(margin: number): number {
  if (margin <= -1) return margin;
  return margin < -1e-12 ? -log2(1 - exp2(margin)) - 2 : 40 + margin;
}

export function scoreOf(judged: Judged, { way, shunned = [], plateau }: Aim = {}): Slack {
  const { verdict } = judged;
  if (verdict.value) return isLevel(judged, plateau) ? WORST : { untried: 0, margin: verdict.value.cost };
  const margin = verdict.status === "holds" ? verdict.margin : undefined;
  const { slacks = margin === undefined ? [] : [{ margin, untried: 0 }] } = verdict;
  if (verdict.status === "fails")
    return { untried: FAILING, margin: -(tightest(slacks)?.margin ?? -OUTSIDE) };
  const slack = slackOf(slacks, way);
  if (!slack) return WORST;
  const distances = shunned.length > 0 ? distancesFromDegenerate(judged.value, judged.claim) : [];
  const penalty = penaltyOf(
    distances.filter((_, kind) => shunned === "all" || shunned.includes(kind)),
    shunned === "all" ? REACH.ranking : REACH.ascent,
  );
  return {
    untried: slack.untried + (verdict.status === "holds" ? 0 : OUTSIDE),
    margin: stretched(slack.margin) + penalty,
  };
}

export const scored = (judged: Judged, aim?: Aim): Scored => ({ ...judged, score: scoreOf(judged, aim) });

/** A gain that is smaller than `tolerance`, in a claim's margin or as a share of a bound's value, counts as none. */
export function gains(
  { verdict, score: now }: Scored,
  { score: before }: Scored,
  tolerance: number,
): boolean {
  const least = tolerance * (verdict.value ? Math.abs(now.margin) : 1);
  return now.untried === before.untried ? before.margin - now.margin > least : now.untried < before.untried;
}

/** If the case is running into a tie: the kind of degenerate case to blame, or −1. With `leeway` it is quicker to say so. */
export function tieAt(
  { claim, value, verdict }: Judged,
  { way, shunned = [] }: Aim,
  leeway = 0,
): number | undefined {
  const margin = slackOf(verdict.slacks ?? [], way)?.margin ?? 0;
  if (verdict.status !== "holds" || margin > SUSPECT_MARGIN + leeway) return undefined;
  const distances = distancesFromDegenerate(value, claim).map((distance, kind) =>
    distance > 1e-12 && shunned !== "all" && !shunned.includes(kind) ? distance : 1,
  );
  const least = Math.min(...distances);
  if (least < COLLAPSED * (1 + leeway)) return distances.indexOf(least);
  return margin < TIE_MARGIN ? -1 : undefined;
}
