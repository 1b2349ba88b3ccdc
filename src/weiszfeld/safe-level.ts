/**
 * A step onto a non-optimal anchor a_i comes from where f exceeds f(a_i) by more than δ_i w_i²/(2W), with δ_i
 * the distance to the nearest other anchor. Since f never rises, an orbit below all those levels is safe.
 * docs/mathematics.md has the proof.
 */
import { inner, total } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import { distances } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";

interface LandingLevel {
  /** f(a_i). */
  readonly value: Interval;
  /** f(a_i) + δ_i w_i²/(2W). */
  readonly level: Interval;
}

/** For a problem with two or more anchors. */
export function landingLevel(problem: Problem, anchor: number, arithmetic: Arithmetic): LandingLevel {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const lengths = distances(problem, anchors[anchor], arithmetic);
  const nearest = lengths.filter((_, j) => j !== anchor).reduce((least, length) => least.min(length));
  const share = weights[anchor].div(total(weights).mul(arithmetic.ofDouble(2)));
  const value = inner(weights, lengths);
  return { value, level: value.add(nearest.mul(weights[anchor]).mul(share)) };
}
