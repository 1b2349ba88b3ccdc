import type { Case } from "../../src/generators/case.js";
import { START_KINDS } from "../../src/generators/recipes.js";
import { samePoint } from "../../src/numbers/point.js";
import { affineHull, inAffineHull, isCollinear } from "../../src/weber/affine-hull.js";
import type { Problem } from "../../src/weber/problem.js";

export const STARTS_IN_HULL = START_KINDS.filter((start) => !start.includes(" off the "));

export function startsInHull({ problem, start }: Case): boolean {
  return inAffineHull(affineHull(problem), start);
}

export function startsOffAnchors({ problem, start }: Case): boolean {
  return problem.indexOf(start) < 0;
}

export function isNonCollinear({ problem }: Case): boolean {
  return !isCollinear(problem);
}

export function sameProblem(a: Problem, b: Problem): boolean {
  const [first, second] = [a, b].map(({ anchors, weights }) => [...anchors.flat(), ...weights]);
  return a.dimension === b.dimension && first.length === second.length && samePoint(first, second);
}
