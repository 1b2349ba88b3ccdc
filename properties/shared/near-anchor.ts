import { distance, type Real, sum, type Terms, type Vector } from "weiszfeld-check/claim";

/**
 * How far ‖y − a‖/‖x − a‖ is from ρ = ‖R‖/w at an anchor a, and how far it may be if y = T(x): (1 + ρ) r L/w, with
 * r = ‖x − a‖ and L = Σ w_j/‖x − a_j‖ over the other anchors. The bound vanishes with r, which is Kuhn's limit.
 */
export function departureFromPullRatio(
  { anchors, weights, pull }: Terms,
  index: number,
  [x, y]: readonly Vector[],
): { departure: Real; bound: Real } {
  const [a, w] = [anchors[index], weights[index]];
  const ρ = pull(a).norm().div(w);
  const L = sum(anchors.flatMap((other, j) => (j === index ? [] : weights[j].div(distance(x, other)))));
  return {
    departure: distance(y, a).div(distance(x, a)).sub(ρ).abs(),
    bound: ρ.add(1).mul(distance(x, a)).mul(L).div(w),
  };
}
