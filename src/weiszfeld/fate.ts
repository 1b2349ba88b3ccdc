/**
 * What the real-number orbit of a start does.
 *
 * The orbit is followed in a ball, until the ball is clear of every non-optimal anchor and below the level from
 * which any of them can be reached (safe-level.ts). Kuhn's argument then gives convergence. If the ball meets
 * such an anchor, the orbit is retraced in rationals to prove a landing; failing that, the precision grows.
 */
import { type Box, inner, middle, norm, subtract, total } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import type { Location } from "../numbers/location.js";
import type { Point } from "../numbers/point.js";
import { refine } from "../numbers/precision.js";
import { testAnchor } from "../weber/anchor-test.js";
import { convexHull } from "../weber/convex-hull.js";
import { distances } from "../weber/objective.js";
import type { Problem } from "../weber/problem.js";
import { landingLevel } from "./safe-level.js";
import { nonOptimalAnchors, trapsOf } from "./traps.js";
import { encloseStep, weiszfeldMap } from "./weiszfeld-map.js";

export type Fate =
  | { readonly verdict: "converges"; readonly steps: number }
  | {
      readonly verdict: "trapped";
      readonly steps: number;
      readonly anchor: number;
      /** The exact orbit, from the start to the anchor. */
      readonly path: readonly Point[];
    }
  | { readonly verdict: "undecided"; readonly steps: number; readonly reason: string };

/** After this many steps it is worth a linear program each to set aside anchors that nothing lands on. */
const SLOW = 48;
/** After this many it is worth listing their traps: an orbit that has outlasted them all is none of them. */
const VERY_SLOW = { steps: 1_000, depth: 3 };
/** Rational iterates lengthen geometrically. Retracing stops at the working precision, and always at this many bits. */
const LONGEST_RATIONAL = 6_000;

export function fateOf(problem: Problem, start: Location, maxSteps = 100_000): Fate {
  const hazards = nonOptimalAnchors(problem);
  if (hazards.length === 0) return { verdict: "converges", steps: 0 };
  const first = start.exact();
  const path = first ? [first] : [];
  let reached = 0;
  const shallow = new Map<number, boolean>();
  const hasOnlyShallowTraps = (anchor: number): boolean => {
    if (!shallow.has(anchor))
      shallow.set(anchor, trapsOf(problem, VERY_SLOW.depth, { nonOptimal: [anchor] }).exhausted);
    return shallow.get(anchor) === true;
  };

  const follow = (arithmetic: Arithmetic): Fate | undefined => {
    const { weights } = problem.enclosed(arithmetic);
    const levels = hazards.map((anchor) => {
      const { value, margin } = landingLevel(problem, anchor, arithmetic);
      return { anchor, height: value.add(margin) };
    });
    let ball = ballAround(problem, start.enclose(arithmetic), arithmetic);
    let open = levels;
    let tooClose = 0;
    for (let steps = 0; steps <= maxSteps; steps++) {
      reached = Math.max(reached, steps);
      const { radius, lengths } = ball;
      if (!hazards.every((anchor) => radius.isBelow(lengths[anchor])))
        return retrace(problem, path, steps, arithmetic.bits);
      const value = inner(weights, lengths);
      const spread = total(weights).mul(radius);
      open = open.filter(({ height }) => !value.add(spread).isBelow(height));
      if (steps === SLOW) open = open.filter(({ anchor }) => canBeReached(problem, anchor));
      if (steps === VERY_SLOW.steps && open.every(({ anchor }) => hasOnlyShallowTraps(anchor))) open = [];
      if (open.length === 0) return { verdict: "converges", steps };
      // One comparison that is too close to call may be a true tie. Several mean too little precision.
      if (!open.some(({ height }) => height.isBelow(value.sub(spread))) && ++tooClose > 2) return undefined;
      ball = advance(problem, ball, arithmetic);
    }
    return { verdict: "undecided", steps: maxSteps, reason: `it earned no certificate in ${maxSteps} steps` };
  };

  const reason = "no precision within the limit told it apart from a non-optimal anchor";
  return refine(follow) ?? { verdict: "undecided", steps: reached, reason };
}

/** Every image is in the relative interior of the hull. */
function canBeReached(problem: Problem, anchor: number): boolean {
  return convexHull(problem).locate(problem.anchors[anchor]) === "interior";
}

/** Extends the exact orbit to `steps` steps while it is rational, and reports a landing. */
function retrace(problem: Problem, path: Point[], steps: number, bits: number): Fate | undefined {
  const longest = 1n << BigInt(Math.min(bits, LONGEST_RATIONAL));
  for (let x = path.at(-1); x; ) {
    const anchor = problem.indexOf(x);
    if (anchor >= 0) {
      const landed = { steps: path.length - 1, anchor, path };
      return testAnchor(problem, anchor).optimal
        ? { verdict: "converges", steps: landed.steps }
        : { verdict: "trapped", ...landed };
    }
    if (path.length > steps || (path.length > 1 && x.some(({ denominator }) => denominator > longest))) break;
    x = weiszfeldMap.apply(problem, x).exact();
    if (x) path.push(x);
  }
  return undefined;
}

interface Ball {
  readonly centre: Box;
  readonly radius: Interval;
  /** From the centre to each anchor. */
  readonly lengths: Box;
}

function ballAround(problem: Problem, box: Box, arithmetic: Arithmetic): Ball {
  const centre = middle(box);
  const radius = norm(subtract(box, centre)).upperEnd();
  return { centre, radius, lengths: distances(problem, centre, arithmetic) };
}

/**
 * With c_j = w_j/d_j, T(x′) − T(x) = Σ (c′_j − c_j)(a_j − T(x))/S(x′). Bounding that lets the radius grow about
 * as fast as true orbits part, where boxes would gain bits at every step.
 */
function advance(problem: Problem, { centre, radius, lengths }: Ball, arithmetic: Arithmetic): Ball {
  const { weights } = problem.enclosed(arithmetic);
  const image = ballAround(problem, encloseStep(problem, centre, arithmetic), arithmetic);
  const levers = lengths.map((length, j) =>
    image.lengths[j].add(image.radius).div(length.mul(length.sub(radius).max(arithmetic.zero))),
  );
  const leastStiffness = total(lengths.map((length, j) => weights[j].div(length.add(radius))));
  const carried = radius.mul(inner(weights, levers)).div(leastStiffness);
  return { ...image, radius: image.radius.add(carried).upperEnd() };
}
