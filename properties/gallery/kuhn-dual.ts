/**
 * A bound from the dual problem. Vectors u_j with ‖u_j‖ ≤ w_j and Σ u_j = 0 give the lower bound Σ u_j·(x − a_j) on f*. The
 * gradients of f's terms at x are nearly such vectors: share out their sum by weight, and shorten them to fit.
 */
import { claim, generators, type Real, sum, type Terms, type Vector } from "weiszfeld-check/claim";

function dualBound({ anchors, weights, f, gradient }: Terms, x: Vector): Real {
  const W = sum(weights);
  const fromCentroid = sum(anchors.map((a, j) => x.sub(a).scale(weights[j].div(W))));
  return f(x).sub(gradient(x).dot(fromCentroid)).div(gradient(x).norm().div(W).add(1));
}

export const dualBoundIsBelow = claim({
  id: "kuhn-dual-bound",
  statement:
    "With c the weighted centroid and W the total weight, (f(x) − ∇f(x)·(x − c))/(1 + ‖∇f(x)‖/W) is at most f*.",
  source: "weak duality",
  expected: "holds",
  runs: 60,
  check: (terms) => dualBound(terms, terms.x).atMost(terms.f(terms.optimum)),
});

export const dualBoundRises = claim({
  id: "kuhn-dual-rises",
  statement:
    "With c the weighted centroid and W the total weight, the lower bound (f(x) − ∇f(x)·(x − c))/(1 + ‖∇f(x)‖/W) on f* never falls in a step.",
  source: "a natural guess",
  expected: "refuted",
  runs: 600,
  cases: (size) => generators.cases({ ...generators.reduced(size), starts: ["start next to an anchor"] }),
  check: (terms) => dualBound(terms, terms.x).atMost(dualBound(terms, terms.T(terms.x))),
});
