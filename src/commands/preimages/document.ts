/** What `preimages` prints. The text is made from the JSON document, so the two cannot disagree. */

import { pointToJson } from "../../files/problem-json.js";
import type { BallSearch } from "../../iteration/map-preimages.js";
import { formatDigits } from "../../numbers/decimal.js";
import type { Location } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { affineHull } from "../../problem/affine-hull.js";
import type { Problem } from "../../problem/problem.js";
import { indent, type Lines, plural, tuple } from "../../text.js";
import type { Enumeration, Gap } from "../../weiszfeld/preimages/preimages.js";
import { type BallJson, ballsAround, ballText, ballToJson, unresolvedToJson } from "../balls.js";
import { ballHeading, ballJson, type Coverage, unresolvedLines } from "../map-search.js";

interface GapJson {
  readonly reason: Gap["reason"];
  readonly bits: number;
  /** Bounds on the distance from y. Null is infinity. */
  readonly nearest: string;
  readonly farthest: string | null;
}

/** A search in a ball finds only simple solutions, and knows nothing of the hull. */
type Found = Pick<Enumeration, "complete" | "continuum" | "unresolved"> &
  Partial<Omit<Enumeration, "solutions">> & {
    readonly solutions: readonly (Location & { readonly multiplicity?: number })[];
  };

export interface PreimagesDocument extends Coverage, Pick<Found, "position" | "method" | "pieces"> {
  readonly target: readonly string[];
  readonly anchor: number | null;
  readonly dimension: number;
  readonly hullDimension: number;
  readonly solutions: readonly (BallJson & { readonly multiplicity: number })[];
  readonly samples: readonly BallJson[];
  /** Why, for each entry of `unresolved` in the affine hull. */
  readonly gaps: readonly GapJson[];
}

export function preimagesDocument(
  problem: Problem,
  target: Point,
  { position, solutions, continuum, samples = [], complete, unresolved, gaps = [], method, pieces }: Found,
  digits: number,
  ball?: BallSearch,
): PreimagesDocument {
  const anchor = problem.indexOf(target);
  return {
    ...(ball && ballJson(ball)),
    target: pointToJson(target),
    anchor: anchor < 0 ? null : problem.numberOf(anchor),
    position,
    dimension: problem.dimension,
    hullDimension: affineHull(problem).dimension,
    solutions: ballsAround(problem, solutions, digits, true).map((around, i) => ({
      ...ballToJson(around),
      multiplicity: solutions[i].multiplicity ?? 1,
    })),
    continuum: continuum ?? null,
    samples: ballsAround(problem, samples, digits).map(ballToJson),
    complete,
    unresolved: unresolvedToJson(unresolved),
    gaps: gaps.map(gapToJson),
    method,
    pieces,
  };
}

function gapToJson({ reason, bits, from, to }: Gap): GapJson {
  const { of } = precisionOf(128);
  return {
    reason,
    bits,
    nearest: formatDigits(of(from).sqrt().lower(), 6, "down"),
    farthest: to ? formatDigits(of(to).sqrt().upper(), 6, "up") : null,
  };
}

const POSITIONS = { interior: "inside", boundary: "on the boundary of", outside: "outside" };

export function preimagesText(document: PreimagesDocument): Lines {
  const { target, anchor, position, solutions, complete, gaps, within } = document;
  const what = `of T(x) = y in the ${within ? "ball" : "affine hull"}, y itself left out`;
  return [
    ballHeading(document),
    `The target y is ${anchor ? `anchor ${anchor} at ` : ""}${tuple(target)}${position ? `, ${POSITIONS[position]} the convex hull` : ""}.`,
    "",
    // Only a complete list gets a count.
    complete
      ? `${plural(solutions.length, "solution")} ${what}. It is proved that none is missing.`
      : `Undecided: the list of solutions ${what}, is not complete.${solutions.length > 0 ? "\nThese are proved to exist:" : ""}`,
    indent(solutions.map((ball) => ballText(ball) + multiplicityText(ball.multiplicity))),
    gaps.map(gapText),
    unresolvedLines(document),
    !within && ["", offHullLines(document)],
  ];
}

function multiplicityText(multiplicity: number): string {
  return ["", " (a double solution)"][multiplicity - 1] ?? ` (a solution of multiplicity ${multiplicity})`;
}

function gapText({ reason, bits, nearest, farthest }: GapJson): string {
  const why: Record<Gap["reason"], string> = {
    "close zeros": `${bits} bits cannot tell two solutions from one double solution or none`,
    "unknown start": "y is too near the optimum to tell whether a solution lies next to it",
    "unknown end": "y is too near the centroid to tell whether a solution lies far out",
    "unknown position": "y is too near the boundary of the convex hull to tell whether it is inside",
    precision: `following the curve of solutions further takes more than the limit of ${bits} bits`,
    scales: "the weights or lengths that matter there are hundreds of orders of magnitude apart",
    budget: "the curve of solutions took more pieces than the limit allows",
  };
  const range = farthest === null ? `${nearest} or more` : `${nearest} to ${farthest}`;
  return `Solutions may be missing at a distance of ${range} from y, because ${why[reason]}.`;
}

function offHullLines({ dimension, hullDimension, continuum, samples }: PreimagesDocument): Lines {
  if (hullDimension === dimension) return "The affine hull is the whole space, so there is no continuum.";
  const flat = `The hull is flat (dimension ${hullDimension} of ${dimension})`;
  if (continuum)
    return [
      `${flat}, and a continuum of solutions lies off it. Some of them:`,
      indent(samples.map(ballText)),
    ];
  return (
    flat +
    (continuum === null ? ". Whether solutions lie off it is undecided." : ", but no solution lies off it.")
  );
}
