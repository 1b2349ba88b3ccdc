/**
 * The search for many solutions of T(x) = 0. Climbing finds a surplus most easily among few anchors in few
 * dimensions, so it starts there. Two moves that lose no solution then bring it to the shape asked for.
 */
import type { Star } from "../weiszfeld/preimages/height-curve.js";
import type { Climber } from "./climber.js";
import { between, lifted, nudged, randomStar, withLightAnchor } from "./moves.js";
import { merit, type Scored } from "./score.js";

/** m anchors whose hull has dimension k < m. */
export interface Shape {
  readonly m: number;
  readonly k: number;
}

/** A climb that has not got there in this many steps does better to start again. */
const ATTEMPT = 800;

/** Scores about `budget` configurations, and returns the best. */
export function search(climber: Climber, { m, k }: Shape, budget: number): Scored {
  const { draw } = climber;
  const firstK = draw.oneIn(4) ? draw.integer(Math.min(2, k), k) : Math.min(2, k);
  const firstM = Math.min(firstK + 2, m - k + firstK);
  const share = budget / (2 + m - firstM);
  const fresh = (): Star =>
    firstM > firstK + 1
      ? withLightAnchor(
          draw,
          randomStar(draw, firstM - 1, firstK),
          between(draw, 0.01, 4),
          between(draw, 0.05, 1),
        )
      : randomStar(draw, firstM, firstK);

  let best = stage(climber, 2 * share, fresh);
  for (let anchors = firstM; anchors < m; anchors++) {
    const { star, positive } = best;
    const place = (): number => (positive.length > 0 ? draw.pick(positive) : 1);
    const lighten = (): Star => withLightAnchor(draw, star, place(), between(draw, 0.001, 1));
    best = stage(climber, share, anchors < m - k + firstK ? lighten : () => lifted(draw, star));
  }
  return best;
}

/** Climbs from several of the proposals, then makes the best result firm enough to build on. */
function stage(climber: Climber, budget: number, propose: () => Star): Scored {
  const { draw } = climber;
  const nudge = (star: Star): Star => nudged(draw, star, between(draw, 0.003, 0.7));
  const attempts = Math.ceil((0.8 * budget) / ATTEMPT);
  const steps = (0.8 * budget) / attempts;
  const attempt = (): Scored =>
    climber.climb(climber.bestOf(0.1 * steps, Infinity, propose), 0.9 * steps, Infinity, nudge);
  let best = attempt();
  for (let made = 1; made < attempts; made++) {
    const next = attempt();
    if (merit(next, 0) > merit(best, 0)) best = next;
  }
  return climber.climb(best, 0.2 * budget, best.count, nudge);
}
