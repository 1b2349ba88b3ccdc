/** What `preimages` prints. The text is made from the JSON document, so the two cannot disagree. */
import { pointToJson } from "../files/problem-json.js";
import type { Point } from "../numbers/point.js";
import { affineHull } from "../weber/affine-hull.js";
import type { Problem } from "../weber/problem.js";
import type { Preimages } from "../weiszfeld/preimages/preimages.js";
import { type BallJson, ballsAround, ballText, ballToJson, unresolvedToJson } from "./balls.js";
import { indent, plural, tuple } from "./text.js";

interface PreimagesDocument {
  readonly target: readonly string[];
  readonly anchor: number | null;
  readonly position: Preimages["position"];
  readonly dimension: number;
  readonly hullDimension: number;
  readonly solutions: readonly (BallJson & { readonly multiplicity: number })[];
  /** Null only if the list is not complete. */
  readonly continuum: boolean | null;
  readonly samples: readonly BallJson[];
  readonly complete: boolean;
  readonly unresolved: readonly (BallJson | null)[];
  readonly pieces: number;
}

export function preimagesDocument(
  problem: Problem,
  target: Point,
  found: Preimages,
  digits: number,
): PreimagesDocument {
  const anchor = problem.indexOf(target);
  return {
    target: pointToJson(target),
    anchor: anchor < 0 ? null : problem.numberOf(anchor),
    position: found.position,
    dimension: problem.dimension,
    hullDimension: affineHull(problem).dimension,
    solutions: ballsAround(problem, found.solutions, digits, true).map((ball, i) => ({
      ...ballToJson(ball),
      multiplicity: found.solutions[i].multiplicity,
    })),
    continuum: found.continuum ?? null,
    samples: ballsAround(problem, found.samples, digits).map(ballToJson),
    complete: found.complete,
    unresolved: unresolvedToJson(found.unresolved),
    pieces: found.pieces,
  };
}

const POSITIONS = { interior: "inside", boundary: "on the boundary of", outside: "outside" };

export function preimagesText(document: PreimagesDocument): string {
  const { target, anchor, position, solutions, complete, unresolved } = document;
  const name = anchor === null ? tuple(target) : `anchor ${anchor} at ${tuple(target)}`;
  const count = `${plural(solutions.length, "solution")} of T(x) = y in the affine hull, y itself left out`;
  return [
    `The target y is ${name}${position ? `, ${POSITIONS[position]} the convex hull` : ""}.`,
    "",
    `${count}. ${complete ? "It is proved that none is missing." : "Undecided: there may be more."}`,
    ...indent(
      solutions.map((ball) => `${ballText(ball)}${ball.multiplicity > 1 ? " (a double solution)" : ""}`),
    ),
    ...(unresolved.length > 0
      ? [
          "Here h comes too near zero to tell two solutions from one or none:",
          ...indent(unresolved.map(ballText)),
        ]
      : []),
    "",
    ...offHullLines(document),
  ].join("\n");
}

function offHullLines({ dimension, hullDimension, continuum, samples }: PreimagesDocument): string[] {
  if (hullDimension === dimension) return ["The affine hull is the whole space, so there is no continuum."];
  const flat = `The hull is flat (dimension ${hullDimension} of ${dimension})`;
  if (continuum)
    return [
      `${flat}, and a continuum of solutions lies off it. Some of them:`,
      ...indent(samples.map(ballText)),
    ];
  return [
    continuum === null
      ? `${flat}. Whether solutions lie off it is undecided.`
      : `${flat}, but no solution lies off it.`,
  ];
}
