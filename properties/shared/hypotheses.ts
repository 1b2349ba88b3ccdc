import type { Case } from "../../src/generators/case.js";
import { START_KINDS } from "../../src/generators/recipes.js";
import { affineHull, inAffineHull, isCollinear } from "../../src/weber/affine-hull.js";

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
