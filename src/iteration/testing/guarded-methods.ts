/** Methods that test their step, by a comparison that is a tie at the optimum. */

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

/** It is given the vocabulary, since the tests take that from the source and the benchmark from the build. */
export function guardedMethods({ map, argmin }) {
  const written = (step, state?) => map({ name: "test", step, state });
  const restarting = (β, isGood) =>
    written(
      (terms) => {
        const { x, T, state } = terms;
        const y = T(x).add(x.sub(state.before).scale(β));
        return { x: isGood(terms, y).isTrue() ? y : T(x), state: { before: x } };
      },
      ({ x }) => ({ before: x }),
    );

  return {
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
    "momentum 3/4, set to zero unless it helps": written(
      ({ x, T, f, state }) => {
        const y = T(x).add(state.velocity.scale("3/4"));
        return f(y)
          .atMost(f(T(x)))
          .isTrue()
          ? { x: y, state: { velocity: y.sub(x) } }
          : { x: T(x), state: { velocity: x.scale(0) } };
      },
      ({ x }) => ({ velocity: x.scale(0) }),
    ),
    "Nesterov's 9/10, begun afresh if it heads uphill": written(
      ({ x, T, gradient, state }) => {
        const velocity = x.sub(state.before);
        return gradient(x).dot(velocity).atMost(0).isTrue()
          ? { x: T(x.add(velocity.scale("9/10"))), state: { before: x } }
          : { x: T(x), state: { before: T(x) } };
      },
      ({ x }) => ({ before: x }),
    ),
    "Newton, backtracking": written((terms) => backtracked(terms, newtonStep(terms))),
    "λ = 8, backtracking": written((terms) => backtracked(terms, stretched(terms, 8).sub(terms.x))),
  };
}
