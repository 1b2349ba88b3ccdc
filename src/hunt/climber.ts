import type { Draw } from "../generators/draw.js";
import type { Star } from "../weiszfeld/preimages/height-curve.js";
import { merit, type Scored, scored } from "./score.js";

/** A hill-climb that counts what it scores. `goal` is as for `merit`. */
export class Climber {
  cases = 0;

  constructor(readonly draw: Draw) {}

  score(star: Star): Scored {
    this.cases++;
    return scored(star);
  }

  /** The best of `start` and some proposals, each made from the best so far. Ties move on, to cross plateaus. */
  climb(start: Scored, steps: number, goal: number, propose: (best: Star) => Star): Scored {
    let best = start;
    for (let step = 0; step < steps; step++) {
      const next = this.score(propose(best.star));
      if (merit(next, goal) >= merit(best, goal)) best = next;
    }
    return best;
  }

  /** The best of some independent proposals. */
  bestOf(count: number, goal: number, propose: () => Star): Scored {
    return this.climb(this.score(propose()), count - 1, goal, propose);
  }
}
