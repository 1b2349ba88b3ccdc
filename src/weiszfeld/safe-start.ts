/**
 * A rational start whose orbit is proved to converge: the anchor of least f, with a little added to its first
 * coordinate. Each anchor has a level of f, at or below which no step lands on it unless it is optimal (safe-level.ts).
 * The best anchor lies below all the levels, and a nudge of t raises f by at most Wt. No anchor test is needed.
 *
 * For integer data, t = 1/(4W²) always serves. Here t is sized by the room that the problem really has, which suits any
 * rational data and keeps the start short.
 */
import { decade, powerOfTen } from "../numbers/decimal.js";
import type { Point } from "../numbers/point.js";
import { refineUntilAnswered } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import type { Problem } from "../problem/problem.js";
import { landingLevel } from "./safe-level.js";

export interface SafeStart {
  readonly point: Point;
  /** f(point) ≤ value < level ≤ f(a_i) + δ_i w_i²/(2W) for every anchor. A lone anchor needs none. */
  readonly certificate?: { readonly value: Rational; readonly level: Rational };
}

const nudged = (anchor: Point, nudge: Rational): Point => anchor.with(0, anchor[0].add(nudge));

export function safeStart(problem: Problem): SafeStart {
  const { anchors, weights } = problem;
  if (anchors.length === 1) return { point: nudged(anchors[0], Rational.ONE) };
  const W = Rational.sum(weights);
  return refineUntilAnswered((arithmetic) => {
    const parts = anchors.map((_, anchor) => landingLevel(problem, anchor, arithmetic));
    const levels = parts.map(({ level }) => level);
    if (!levels.every((level) => level.isBounded())) return undefined;
    const level = levels.reduce((a, b) => a.min(b)).lower();
    const values = parts.map(({ value }) => value.upper());
    const least = values.reduce((a, b) => a.min(b));
    if (level.compare(least) <= 0) return undefined;
    // The anchor's own level keeps this within a quarter of the way to any other anchor, so the start is none.
    const nudge = powerOfTen(decade(level.sub(least).div(W.add(W))));
    const best = anchors[values.findIndex((value) => value.equals(least))];
    return { point: nudged(best, nudge), certificate: { value: least.add(W.mul(nudge)), level } };
  });
}
