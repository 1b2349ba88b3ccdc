/** The optimum of a small, well-scaled problem by Newton's method in plain doubles. It is a guess, and may be far off. */
import {
  type Doubles,
  factorCholesky,
  lengthOf,
  moved,
  moveInPlace,
  solveCholesky,
} from "../numbers/linear-algebra.js";
import { toNumbers } from "../numbers/point.js";
import type { Problem } from "./problem.js";

/** Trying every anchor is quadratic in their number. */
const MOST_ANCHORS = 64;
const MOST_STEPS = 40;

export interface Guess {
  /** The anchor at which f is least. */
  readonly anchor: number;
  /** Missing if that anchor seems to be optimal. `nearest` is the distance from it to the anchors. */
  readonly off?: { readonly x: Doubles; readonly nearest: number };
}

/** With no `steps` to take, it tells only of an optimum on an anchor. */
export function guessOptimum(problem: Problem, steps = MOST_STEPS): Guess | undefined {
  if (problem.anchors.length > MOST_ANCHORS) return undefined;
  const [anchors, weights] = [problem.anchors.map(toNumbers), toNumbers(problem.weights)];
  const { dimension } = problem;
  const apart = (x: Doubles, a: Doubles): number => {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += (x[axis] - a[axis]) * (x[axis] - a[axis]);
    return Math.sqrt(squared);
  };
  const f = (x: Doubles): number => anchors.reduce((sum, a, j) => sum + weights[j] * apart(x, a), 0);

  /** −∇f and the Hessian, of the anchors other than x. */
  function slopesAt(x: Doubles): { pull: number[]; hessian: number[]; stiffness: number } {
    const [pull, hessian] = [dimension, dimension * dimension].map((size) => new Array<number>(size).fill(0));
    let stiffness = 0;
    for (const [j, a] of anchors.entries()) {
      const [offset, length] = [moved(a, -1, x), apart(x, a)];
      if (length === 0) continue;
      const share = weights[j] / length;
      stiffness += share;
      moveInPlace(pull, share, offset);
      for (let i = 0; i < dimension; i++) {
        hessian[i * dimension + i] += share;
        for (let k = 0; k <= i; k++)
          hessian[i * dimension + k] -= (share * offset[i] * offset[k]) / (length * length);
      }
    }
    return { pull, hessian, stiffness };
  }

  const values = anchors.map(f);
  const anchor = values.indexOf(Math.min(...values));
  if (anchor < 0) return undefined;
  const { pull, stiffness } = slopesAt(anchors[anchor]);
  if (!(lengthOf(pull) > weights[anchor])) return { anchor };
  // From here f is below its value at every anchor, so steps that lower it never meet a kink.
  let x = moved(anchors[anchor], (1 - weights[anchor] / lengthOf(pull)) / stiffness, pull);
  for (let taken = 0; taken < steps; taken++) {
    const { pull: step, hessian } = slopesAt(x);
    if (!factorCholesky(hessian, dimension)) return undefined;
    solveCholesky(hessian, step);
    const nearest = Math.min(...anchors.map((a) => apart(x, a)));
    const [reach, before] = [lengthOf(step) / nearest, f(x)];
    if (!(reach < 1e12)) return undefined;
    let share = 1;
    while (share * reach > 0.25 && !(f(moved(x, share, step)) < before)) share /= 2;
    x = moved(x, share, step);
    if (reach < 1e-8) return { anchor, off: { x, nearest } };
  }
  return undefined;
}
