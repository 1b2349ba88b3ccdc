import { type StepMap, stepWith } from "../iteration/step-map.js";
import { lazily, memoised } from "../numbers/location.js";
import { Rational } from "../numbers/rational.js";
import { derivative, zeroOf } from "../numbers/real/calculus.js";
import type { Matrix } from "../numbers/real/matrix.js";
import { type Real, type RealLike, real } from "../numbers/real/real.js";
import { asVector, type Vector, vector } from "../numbers/real/vector.js";
import { Problem } from "../problem/problem.js";
import { type FunctionTerms, functionTerms, optimaOf, sharedOptima } from "../problem/terms.js";
import { type HullTerms, hullTerms, rationalPoint } from "./hull-terms.js";
import { noteMapOnTrial } from "./map-use.js";
import { type Orbit, orbitOf } from "./orbit.js";
import { type OrbitTerms, orbitTerms } from "./orbit-terms.js";
import { type PreimageTerms, preimageTerms } from "./preimage-terms.js";
import type { Subject } from "./subject.js";
import { type Routines, routinesOf } from "./trial-terms.js";

/** What `check`, `assuming` and `step` are given. Take what you need: nothing else is computed. */
export interface Terms extends FunctionTerms, HullTerms, OrbitTerms, PreimageTerms {
  /** The start. */
  readonly x: Vector;
  /** A point at which f is least. It never comes from Weiszfeld's iteration. */
  readonly optimum: Vector;
  /** The one optimum, or the two ends of a segment of optima. */
  readonly optima: readonly Vector[];
  /** The c in the fall c·S(x)‖T(x) − x‖² that the map on trial promises. It is 1/2 for Weiszfeld's. */
  readonly descent: Real;
  /** The orbit of x under a map, by default the one on trial. */
  orbit(x: Vector, map?: StepMap): Orbit;
  /** The matrix of second derivatives of f. It is undefined on an anchor. */
  hessian(x: Vector): Matrix;
  /** The same as the function that the package exports. */
  readonly derivative: typeof derivative;
  /** The same as the function that the package exports. */
  readonly zeroOf: typeof zeroOf;
  /** The package's other routines, for claims about them. */
  readonly routines: Routines;
  /** The same terms for another problem, whose anchors and weights are rational. */
  withAnchors(anchors: readonly Vector[], weights: readonly RealLike[]): Terms;
}

type OnDemand = { readonly [Name in "optimum" | "optima" | "descent"]: () => Terms[Name] };
const ON_DEMAND = Symbol();

/** All cases share these. V8 keeps a getter until a full collection, and one made for a case would keep the case too. */
const GETTERS = Object.fromEntries(
  (["optimum", "optima", "descent"] as const).map((name) => {
    function get(this: { [ON_DEMAND]: OnDemand }): unknown {
      return this[ON_DEMAND][name]();
    }
    return [name, { get, enumerable: true, configurable: true }];
  }),
);

/** In a map's step, `optimum` is one term for all x, so that it cancels from step to step. */
export function termsOf(problem: Problem, x: Vector, subject: Subject, isInStep = false): Terms {
  const optima = lazily(() => (isInStep || x.varies ? sharedOptima(problem) : optimaOf(problem, x)));
  const step = memoised((from: Vector) => stepWith(subject.map, problem, from), new WeakMap());
  const own: Omit<Terms, keyof (OnDemand & FunctionTerms & HullTerms & OrbitTerms & PreimageTerms)> &
    Pick<Terms, "T"> = {
    x,
    // T(x) written twice is one term, and so cancels at once.
    T(from) {
      asVector(from, problem.dimension);
      noteMapOnTrial();
      return step(from);
    },
    orbit(from, map) {
      if (!map) noteMapOnTrial();
      return orbitOf(problem, from, map ?? subject.map);
    },
    hessian: (at) => derivative(functionTerms(problem).gradient, asVector(at, problem.dimension)),
    derivative,
    zeroOf,
    routines: routinesOf(problem, subject),
    withAnchors: (anchors, weights) =>
      termsOf(Problem.of(anchors.map(rationalPoint), rationalPoint(vector(weights))), x, subject),
  };
  const onDemand: OnDemand = {
    optimum: () => optima()[0],
    optima,
    // (2 − λ)/2λ for a step stretched by λ.
    descent: () => real(subject.map.stretch.inverse().sub(Rational.of(1, 2)).max(Rational.ZERO)),
  };
  const all = Object.assign(
    Object.assign(functionTerms(problem), hullTerms(problem), orbitTerms(problem)),
    preimageTerms(problem, subject),
    own,
    { [ON_DEMAND]: onDemand },
  );
  return Object.defineProperties(all, GETTERS) as unknown as Terms;
}
