/** Weiszfeld's map and its known repairs, with the theorems that spare their orbits the general proof. */

import { InputError, quoted } from "../input-error.js";
import type { OrbitFate } from "../iteration/fate.js";
import { memoryless } from "../iteration/iteration.js";
import { type StepMap, stepMapOf } from "../iteration/step-map.js";
import { parseRational } from "../numbers/decimal.js";
import { lazily } from "../numbers/location.js";
import { Rational } from "../numbers/rational.js";
import { type Real, real } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, weiszfeldStep } from "../problem/seen-from.js";
import { functionTerms } from "../problem/terms.js";
import { doubleStep } from "./double-step.js";
import { fateOf } from "./fate.js";
import { predictRate } from "./rate.js";
import { rationalStep, stepLiesOn } from "./step.js";

const katzRatio = (problem: Problem): Real | undefined => predictRate(problem)?.ratio();

const plainMap = stepMapOf(
  memoryless("weiszfeld", weiszfeldStep, {
    fate: fateOf,
    rate: katzRatio,
    isWeiszfeld: true,
    inDoubles: doubleStep,
  }),
);

export const weiszfeldMap: StepMap = {
  ...plainMap,
  apply(problem, x) {
    const image = plainMap.apply(problem, x);
    if (problem.indexOf(x) >= 0) return image;
    const exact = lazily(() => rationalStep(problem, x));
    return { ...image, exact, liesOn: (planes) => stepLiesOn(problem, x, planes) };
  },
};

/** Vardi and Zhang's map: Weiszfeld's, except that an anchor that is not optimal goes to a + (1 − w/‖R‖) R/L. */
export const vardiZhangMap = stepMapOf(
  memoryless("vardi-zhang", stepOffAnchors, { fate: fateWithEscapes, rate: katzRatio }),
);

function stepOffAnchors(problem: Problem, x: Vector): Vector {
  const { T, L, pull, weights, indexOf, isOptimal } = functionTerms(problem);
  if (indexOf(x) < 0 || isOptimal(x).isTrue()) return T(x);
  const excess = pull(x).sub(pull(x).unit().scale(weights[indexOf(x)]));
  return x.add(excess.scale(real(1).div(L(x))));
}

/** The orbit is Weiszfeld's, taken up again after each anchor that would trap it. f falls, so none is met twice. */
function fateWithEscapes(problem: Problem, start: Vector, maxSteps: number): OrbitFate {
  let [from, steps] = [start, 0];
  for (;;) {
    const fate = fateOf(problem, from, Math.max(maxSteps - steps, 0));
    if (fate.verdict !== "trapped") return { ...fate, steps: steps + fate.steps };
    from = stepOffAnchors(problem, anchorVectors(problem)[fate.anchor]);
    steps += fate.steps + 1;
  }
}

/**
 * x + λ(T(x) − x), a step λ > 0 times as long as Weiszfeld's. Below 2 it lowers f too (docs/mathematics.md). Its flag is
 * named for Ostresh's step length, and it has none of his step off an anchor.
 */
function stretchedMap(λ: Rational): StepMap {
  const step = (problem: Problem, x: Vector): Vector => {
    const y = weiszfeldStep(problem, x);
    return y === x ? x : x.add(y.sub(x).scale(λ));
  };
  return stepMapOf(memoryless(`ostresh=${λ}`, step, { descends: λ.compare(Rational.of(2)) < 0 }), λ);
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
