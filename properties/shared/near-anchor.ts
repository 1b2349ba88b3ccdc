import { distance, total } from "../../src/numbers/box.js";
import type { Arithmetic, Interval } from "../../src/numbers/interval.js";
import { distances } from "../../src/weber/objective.js";
import type { Problem } from "../../src/weber/problem.js";
import { pullRatio } from "../../src/weiszfeld/rate.js";
import type { Enclosed } from "./agreement.js";

/**
 * How far ‖y − a‖/‖x − a‖ is from ρ = ‖R‖/w at an anchor a, and how far it may be if y = T(x): (1 + ρ) r L(x)/w,
 * with r = ‖x − a‖ and L(x) = Σ w_j/d_j over the other anchors. The bound vanishes with r, which is Kuhn's limit.
 */
export function departureFromPullRatio(
  problem: Problem,
  anchor: number,
  [x, y]: readonly Enclosed[],
  arithmetic: Arithmetic,
): [departure: Interval, bound: Interval] {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const lengths = distances(problem, x.enclose(arithmetic), arithmetic);
  const others = total(lengths.map((length, j) => (j === anchor ? arithmetic.zero : weights[j].div(length))));
  const limit = pullRatio(problem, anchor, arithmetic);
  const ratio = distance(y.enclose(arithmetic), anchors[anchor]).div(lengths[anchor]);
  return [
    ratio.sub(limit).abs(),
    arithmetic.one.add(limit).mul(lengths[anchor]).mul(others).div(weights[anchor]),
  ];
}
