/** How a climb orders the cases that it has judged. */
import type { Claim } from "../../claim/definition.js";
import type { Verdict } from "../../claim/verdict.js";
import type { Case } from "../../generators/case.js";
import { exp2, log2 } from "../../numbers/portable.js";
import { bySlack, type Slack, tightest } from "../../numbers/real/truth.js";
import { distancesFromDegenerate, penaltyOf } from "./degeneracy.js";

export interface Judged {
  readonly value: Case;
  readonly verdict: Verdict;
}

/** What an ascent is after. */
export interface Aim {
  /** Which of several ways to fail it follows. The default is the nearest, which may never be the false one. */
  readonly way?: number;
  /** The kinds of degenerate case that it keeps away from, by their positions in `distancesFromDegenerate`. */
  readonly shunned?: readonly number[] | "all";
  /** A gain that is smaller than this, in a claim's margin or as a share of a bound's value, counts as none. */
  readonly tolerance?: number;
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
export function smoothScore(claim: Claim, { verdict, score }: Scored, { tolerance = 0 }: Aim): Slack {
  if (verdict.status !== "holds" || !verdict.value || score === WORST) return score;
  const value = verdict.value.smoothed(Math.sqrt(tolerance));
  return { ...score, margin: claim.goal === "maximise" ? -value : value };
}

export const byScore = (a: Scored, b: Scored): number => bySlack(a.score, b.score);

/** Whether a bound has the same value on both, but for rounding. */
export function isLevel(a: Judged | undefined, b: Judged | undefined): boolean {
  const [one, other] = [a, b].map(
    (judged) =>
      (judged?.verdict.status === "holds" ? judged.verdict.value?.estimate : undefined) ?? Number.NaN,
  );
  return Math.abs(one - other) <= 1e-12 * Math.abs(one);
}

const slackOf = (slacks: readonly Slack[], way?: number): Slack | undefined =>
  way === undefined ? tightest(slacks) : slacks[way % slacks.length];

/** A relative gap hardly changes while one side is many times the other. There the score follows their ratio. */
function stretched(margin: number): number {
  if (margin <= -1) return margin;
  return margin < -1e-12 ? -log2(1 - exp2(margin)) - 2 : 40 + margin;
}

export function scored(
  claim: Claim,
  { value, verdict }: Judged,
  { way, shunned = [], plateau }: Aim = {},
): Scored {
  if (isLevel({ value, verdict }, plateau)) return { value, verdict, score: WORST };
  const at = (untried: number, margin: number): Scored => ({ value, verdict, score: { untried, margin } });
  const margin = verdict.status === "holds" ? verdict.margin : undefined;
  const { slacks = margin === undefined ? [] : [{ margin, untried: 0 }] } = verdict;
  if (verdict.status === "fails") return at(FAILING, -(tightest(slacks)?.margin ?? -OUTSIDE));
  if (verdict.status === "holds" && verdict.value)
    return at(0, claim.goal === "maximise" ? -verdict.value.estimate : verdict.value.estimate);
  const slack = slackOf(slacks, way);
  if (!slack) return { value, verdict, score: WORST };
  const distances = shunned.length > 0 ? distancesFromDegenerate(value, claim) : [];
  const penalty =
    shunned === "all"
      ? penaltyOf(distances, REACH.ranking)
      : penaltyOf(
          distances.filter((_, kind) => shunned.includes(kind)),
          REACH.ascent,
        );
  return at(slack.untried + (verdict.status === "holds" ? 0 : OUTSIDE), stretched(slack.margin) + penalty);
}

export function gains(
  claim: Claim,
  { score: now }: Scored,
  { score: before }: Scored,
  tolerance = 0,
): boolean {
  const least = tolerance * (claim.goal && now.untried === 0 ? Math.abs(now.margin) : 1);
  return now.untried === before.untried ? before.margin - now.margin > least : now.untried < before.untried;
}

/** If the case is running into a tie: the kind of degenerate case to blame, or −1. With `leeway` it is quicker to say so. */
export function tieAt(claim: Claim, { value, verdict }: Judged, aim: Aim, leeway = 0): number | undefined {
  const { way, shunned = [] } = aim;
  const margin = slackOf(verdict.slacks ?? [], way)?.margin ?? 0;
  if (verdict.status !== "holds" || margin > SUSPECT_MARGIN + leeway) return undefined;
  const distances = distancesFromDegenerate(value, claim).map((distance, kind) =>
    distance > 1e-12 && shunned !== "all" && !shunned.includes(kind) ? distance : 1,
  );
  const least = Math.min(...distances);
  if (least < COLLAPSED * (1 + leeway)) return distances.indexOf(least);
  return margin < TIE_MARGIN ? -1 : undefined;
}
