/** A hill-climb on the sign changes of h, and on how near its turning points are to zero. Nothing is proved. */
import type { Draw } from "../generators/draw.js";
import { lengthOf } from "../numbers/linear-algebra.js";
import { type CentredProblem, HeightCurve } from "../weiszfeld/preimages/height-curve.js";

export interface ScoredProblem {
  readonly centred: CentredProblem;
  /** The sign changes of h, or −1 if the curve could not be followed. */
  readonly count: number;
  /** In [0, 1): high when a turning point that does not cross zero nearly does. */
  readonly promise: number;
  /** In [0, 1): high when the crossings are deep and the numbers alike in size, so that rounding is safe. */
  readonly firmness: number;
  /** Values of t at which h is positive. */
  readonly positive: readonly number[];
}

const STRIDE = 0.5;

const spreadOf = (values: readonly number[]): number => Math.max(...values) / Math.min(...values);

export function scored(centred: CentredProblem): ScoredProblem {
  const points = new HeightCurve(centred).trace(STRIDE);
  if (!points) return { centred, count: -1, promise: 0, firmness: 0, positive: [] };
  let count = 0;
  let shortfall = Infinity;
  let excess = 1e6;
  for (let i = 1; i < points.length; i++) {
    const { level } = points[i];
    const before = points[i - 1].level;
    const after = points[i + 1]?.level ?? level;
    if (level < 0 !== before < 0) count++;
    if ((level - before) * (after - level) >= 0) continue;
    const hasCrossed = level < before ? level < 0 : level > 0;
    if (hasCrossed) excess = Math.min(excess, Math.abs(level));
    else shortfall = Math.min(shortfall, Math.abs(level));
  }
  const spread = spreadOf(centred.weights) * spreadOf(centred.offsets.map(lengthOf));
  return {
    centred,
    count,
    promise: 1 / (2 + shortfall),
    firmness: 1 / (1 + spread + 1 / excess),
    positive: points.filter(({ level }) => level > 0).map(({ t }) => t),
  };
}

/** Seeks more solutions until there are `goal`, and from then on firmer ones. */
export function merit({ count, promise, firmness }: ScoredProblem, goal: number): number {
  return count + (count < goal ? promise : firmness);
}

/** It counts what it scores. `goal` is as for `merit`. */
export class Climber {
  cases = 0;

  constructor(readonly draw: Draw) {}

  score(centred: CentredProblem): ScoredProblem {
    this.cases++;
    return scored(centred);
  }

  /** The best of `start` and some proposals, each made from the best so far. Ties move on, to cross plateaus. */
  climb(
    start: ScoredProblem,
    steps: number,
    goal: number,
    propose: (best: CentredProblem) => CentredProblem,
  ): ScoredProblem {
    let best = start;
    for (let step = 0; step < steps; step++) {
      const next = this.score(propose(best.centred));
      if (merit(next, goal) >= merit(best, goal)) best = next;
    }
    return best;
  }

  /** The best of some independent proposals. */
  bestOf(count: number, goal: number, propose: () => CentredProblem): ScoredProblem {
    return this.climb(this.score(propose()), count - 1, goal, propose);
  }
}
