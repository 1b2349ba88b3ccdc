/** Maps as a user would write them. */
import { hyperboloid } from "../../../properties/gallery/hyperboloid.js";
import { lpStep } from "../../../properties/gallery/lp-norm.js";
import { momentum } from "../../../properties/gallery/momentum.js";
import { argmin, distance, map, real, sum } from "../../claim/index.js";
import { orbitOf } from "../../claim/orbit.js";
import { Vector } from "../../numbers/real/vector.js";
import { point, problemOf } from "../../testing/cases.js";

export const written = (step, state?) => map({ name: "test", step, ...(state && { state }) });

/** Weiszfeld's step with no help from the vocabulary, and each distance written twice, once in each direction. */
export function rawStep({ x, anchors, weights }) {
  const moment = sum(anchors.map((a, j) => a.scale(weights[j].div(distance(a, x)))));
  return moment.scale(real(1).div(sum(anchors.map((a, j) => weights[j].div(distance(x, a))))));
}

export const MAPS = {
  relaxed: (t) => written(({ x, T }) => x.add(T(x).sub(x).scale(t))),
  gradient: (t) => written(({ x, gradient }) => x.sub(gradient(x).scale(t))),
  momentum,
  smoothed: hyperboloid,
  lp: (p) => lpStep(real(p)),
};

export const orbitFor = ({ points, weights, start }, iteration) =>
  orbitOf(problemOf(points, weights), Vector.of(point(...start)), iteration);

const newtonStep = ({ x, gradient, hessian }) => hessian(x).solve(gradient(x)).scale(-1);
export const stretched = ({ x, T }, λ) => x.add(T(x).sub(x).scale(λ));
const passesArmijo = ({ x, f, gradient }, d) =>
  f(x.add(d))
    .atMost(f(x).add(gradient(x).dot(d).mul("1e-4")))
    .isTrue();

function backtracked(terms, direction) {
  let d = direction;
  while (!passesArmijo(terms, d)) d = d.scale("1/2");
  return terms.x.add(d);
}

function restarting(β, isGood) {
  return written(
    (terms) => {
      const { x, T, state } = terms;
      const y = T(x).add(x.sub(state.before).scale(β));
      return { x: isGood(terms, y).isTrue() ? y : T(x), state: { before: x } };
    },
    ({ x }) => ({ before: x }),
  );
}

/** Methods that test their step, by a comparison that is a tie at the optimum. */
export const GUARDED = {
  "Newton, or else Weiszfeld": written((terms) => {
    const d = newtonStep(terms);
    return passesArmijo(terms, d) ? terms.x.add(d) : terms.T(terms.x);
  }),
  "the better of Newton and Weiszfeld": written((terms) =>
    argmin([terms.T(terms.x), terms.x.add(newtonStep(terms))], terms.f),
  ),
  "the best of λ = 1, 2 and 4": written((terms) =>
    argmin(
      [1, 2, 4].map((λ) => stretched(terms, λ)),
      terms.f,
    ),
  ),
  "λ = 3 if f falls": written((terms) => {
    const { x, T, f } = terms;
    const y = stretched(terms, 3);
    return f(y).below(f(x)).isTrue() ? y : T(x);
  }),
  "momentum 1/2, unless f rises": restarting("1/2", ({ x, f }, y) => f(y).atMost(f(x))),
  "momentum 9/10, unless it heads uphill": restarting("9/10", ({ x, gradient }, y) =>
    gradient(x).dot(y.sub(x)).below(0),
  ),
  "Newton, backtracking": written((terms) => backtracked(terms, newtonStep(terms))),
  "λ = 8, backtracking": written((terms) => backtracked(terms, stretched(terms, 8).sub(terms.x))),
};
