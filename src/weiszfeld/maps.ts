/** Weiszfeld's map and its known repairs, written as a user would write them, with their theorems. */

import { InputError, quoted } from "../input-error.js";
import type { OrbitFate } from "../iteration/fate.js";
import { iterationFrom, type Rule, type Theorems } from "../iteration/iteration.js";
import { type StepMap, stepMapOf, stepWith } from "../iteration/step-map.js";
import { parseRational } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import { real } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { type FunctionTerms, functionTerms } from "../problem/terms.js";
import { doubleStep } from "./double-step.js";
import { fateOf } from "./fate.js";
import { katzRatio } from "./rate.js";
import { imageOf } from "./step.js";

function builtInMap(rule: Rule<FunctionTerms>, theorems: Theorems, stretch?: Rational): StepMap {
  return stepMapOf(iterationFrom(rule, functionTerms, theorems), stretch);
}

export const weiszfeldMap: StepMap = {
  ...builtInMap(
    { name: "weiszfeld", step: ({ x, T }) => T(x) },
    { fate: fateOf, rate: katzRatio, hasCurve: true, inDoubles: doubleStep },
  ),
  apply: imageOf,
};

/** Vardi and Zhang's map: Weiszfeld's, except that an anchor that is not optimal goes to a + (1 − w/‖R‖) R/L. */
export const vardiZhangMap: StepMap = builtInMap(
  {
    name: "vardi-zhang",
    step({ x, T, L, pull, weights, indexOf, isOptimal }) {
      if (indexOf(x) < 0 || isOptimal(x).isTrue()) return T(x);
      const excess = pull(x).sub(pull(x).unit().scale(weights[indexOf(x)]));
      return x.add(excess.scale(real(1).div(L(x))));
    },
  },
  { fate: fateWithEscapes, rate: katzRatio },
);

/** The orbit is Weiszfeld's, taken up again after each anchor that would trap it. f falls, so none is met twice. */
function fateWithEscapes(problem: Problem, start: Vector, maxSteps: number): OrbitFate {
  let [from, steps] = [start, 0];
  for (;;) {
    const fate = fateOf(problem, from, Math.max(maxSteps - steps, 0));
    if (fate.verdict !== "trapped") return { ...fate, steps: steps + fate.steps };
    from = stepWith(vardiZhangMap, problem, anchorVectors(problem)[fate.anchor]);
    steps += fate.steps + 1;
  }
}

/**
 * x + λ(T(x) − x), a step λ > 0 times as long as Weiszfeld's. Below 2 it lowers f too (docs/mathematics.md). Its flag is
 * named for Ostresh's step length, and it has none of his step off an anchor.
 */
function stretchedMap(λ: Rational): StepMap {
  return builtInMap(
    { name: `ostresh=${λ}`, step: ({ x, T }) => (T(x) === x ? x : x.add(T(x).sub(x).scale(λ))) },
    { descends: λ.compare(Rational.of(2)) < 0 },
    λ,
  );
}

/** The inverse of `StepMap.name`. */
export function mapNamed(name: string): StepMap {
  const plain = [weiszfeldMap, vardiZhangMap].find((map) => map.name === name);
  if (plain) return plain;
  const stretch = name.startsWith("ostresh=") ? parseRational(name.slice("ostresh=".length)) : Rational.ZERO;
  if (stretch.sign() > 0) return stretchedMap(stretch);
  throw new InputError(
    `there is no map ${quoted(name)}; use weiszfeld, vardi-zhang, or ostresh=λ with λ > 0`,
  );
}
