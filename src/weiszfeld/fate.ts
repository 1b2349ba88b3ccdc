/**
 * What the real-number orbit of a start does.
 *
 * The orbit is followed in a ball, until the ball is clear of every non-optimal anchor and below the level from
 * which any of them can be reached (safe-level.ts). Kuhn's argument then gives convergence. If the ball meets
 * such an anchor, the orbit is retraced exactly to prove a landing; failing that, the precision grows.
 */
import type { OrbitFate } from "../iteration/fate.js";
import { inner, total } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { type Location, memoised } from "../numbers/location.js";
import { refine } from "../numbers/precision.js";
import { Vector } from "../numbers/real/vector.js";
import { nonOptimalAnchors } from "../problem/anchor-test.js";
import { convexHull } from "../problem/convex-hull.js";
import type { Problem } from "../problem/problem.js";
import { advance, ballAround } from "./orbit-ball.js";
import { retrace } from "./retrace.js";
import { landingLevel } from "./safe-level.js";
import { trapsOf } from "./traps.js";

/** After this many steps it is worth a linear program each to set aside anchors that nothing lands on. */
const SLOW = 48;
/** After this many it is worth listing their traps: an orbit that has outlasted them all is none of them. */
const VERY_SLOW = { steps: 1_000, depth: 3 };

export function fateOf(problem: Problem, start: Location, maxSteps = 100_000): OrbitFate {
  const hazards = nonOptimalAnchors(problem);
  const path = [Vector.at(start, problem.dimension)];
  let reached = 0;
  const hasOnlyShallowTraps = memoised(
    (anchor: number) => trapsOf(problem, VERY_SLOW.depth, { nonOptimal: [anchor] }).exhausted,
  );

  const follow = (arithmetic: Arithmetic): OrbitFate | undefined => {
    const { weights } = problem.enclosed(arithmetic);
    let ball = ballAround(problem, start.enclose(arithmetic), arithmetic);
    let open = hazards.map((anchor) => ({ anchor, ...landingLevel(problem, anchor, arithmetic) }));
    let tooClose = 0;
    for (let steps = 0; steps <= maxSteps; steps++) {
      reached = Math.max(reached, steps);
      const { radius, lengths } = ball;
      if (!hazards.every((anchor) => radius.isBelow(lengths[anchor])))
        return retrace(problem, path, steps, arithmetic.bits);
      const value = inner(weights, lengths);
      const spread = total(weights).mul(radius);
      open = open.filter(({ level }) => !value.add(spread).isBelow(level));
      // Every image is in the relative interior of the hull.
      if (steps === SLOW)
        open = open.filter(
          ({ anchor }) => convexHull(problem).locate(problem.anchors[anchor]) === "interior",
        );
      if (steps === VERY_SLOW.steps && open.every(({ anchor }) => hasOnlyShallowTraps(anchor))) open = [];
      if (open.length === 0) return { verdict: "converges", steps };
      // One comparison that is too close to call may be a true tie. Several mean too little precision.
      if (!open.some(({ level }) => level.isBelow(value.sub(spread))) && ++tooClose > 2) return undefined;
      ball = advance(problem, ball, arithmetic);
    }
    return { verdict: "undecided", steps: maxSteps, reason: `it earned no certificate in ${maxSteps} steps` };
  };

  const reason = "no precision within the limit told it apart from a non-optimal anchor";
  return refine(follow) ?? { verdict: "undecided", steps: reached, reason };
}
