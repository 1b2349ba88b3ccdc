/**
 * The search for many solutions of T(x) = 0. Climbing finds a surplus most easily among few anchors in few
 * dimensions, so it starts there. Two moves that lose no solution then bring it to the shape asked for.
 */
import type { Draw } from "../generators/draw.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";
import { type Climber, merit, type ScoredProblem } from "./climber.js";
import { between, lifted, nudged, randomCentred, withLightAnchor, withoutAnchor } from "./moves.js";

/** m anchors whose hull has dimension k < m. */
export interface Shape {
  readonly m: number;
  readonly k: number;
}

/** A climb that has not got there in this many steps does better to start again. */
const ATTEMPT = 800;

/** Scores about `budget` configurations, and returns the best. `from` must not have a dimension above k. */
export function search(climber: Climber, goal: Shape, budget: number, from?: CentredProblem): ScoredProblem {
  const { draw } = climber;
  const first = from ? { m: from.offsets.length, k: from.offsets[0].length } : openingShape(draw, goal);
  const lifts = goal.k - first.k;
  const extra = goal.m - first.m - lifts;
  const stages = Math.abs(extra) + lifts;
  if (from && stages === 0) {
    // Unless it is beaten, the record itself is the best start for more shrinking.
    const [given, found] = [climber.score(from), stage(climber, budget, () => from)];
    return found.count > given.count ? found : given;
  }
  const share = budget / (stages + (from ? 0 : 2));

  let best = from ? climber.score(from) : stage(climber, 2 * share, () => freshProblem(draw, first));
  for (let made = 0; made < stages; made++) {
    const { centred, positive } = best;
    best = stage(climber, share, () => {
      if (made >= Math.abs(extra)) return lifted(draw, centred);
      if (extra < 0) return withoutAnchor(draw, centred);
      return withLightAnchor(
        draw,
        centred,
        positive.length > 0 ? draw.pick(positive) : 1,
        between(draw, 0.001, 1),
      );
    });
  }
  return best;
}

function openingShape(draw: Draw, { m, k }: Shape): Shape {
  const dimension = draw.oneIn(4) ? draw.integer(Math.min(2, k), k) : Math.min(2, k);
  return { m: dimension + Math.min(2, m - k), k: dimension };
}

function freshProblem(draw: Draw, { m, k }: Shape): CentredProblem {
  if (m === k + 1) return randomCentred(draw, m, k);
  return withLightAnchor(draw, randomCentred(draw, m - 1, k), between(draw, 0.01, 4), between(draw, 0.05, 1));
}

/** Climbs from several of the proposals, then makes the best result firm enough to build on. */
function stage(climber: Climber, budget: number, propose: () => CentredProblem): ScoredProblem {
  const { draw } = climber;
  const nudge = (centred: CentredProblem): CentredProblem => nudged(draw, centred, between(draw, 0.003, 0.7));
  const attempts = Math.ceil((0.8 * budget) / ATTEMPT);
  const steps = (0.8 * budget) / attempts;
  const attempt = (): ScoredProblem =>
    climber.climb(climber.bestOf(0.1 * steps, Infinity, propose), 0.9 * steps, Infinity, nudge);
  const best = draw.list(attempts, attempt).reduce((a, b) => (merit(b, 0) > merit(a, 0) ? b : a));
  return climber.climb(best, 0.2 * budget, best.count, nudge);
}
