/**
 * Proves what one problem's part of the page will say: its hull, its optimum, its orbits, and the solutions of each
 * equation T(x) = y that bears on it. All of it shares one limit of time. What runs out is left out, and the page says so.
 */

import { greatest, groups, sort } from "d3-array";
import type { UsedOrbit } from "../claim/illustration.js";
import { type Ball, ballsAround } from "../commands/balls.js";
import type { CaseJson } from "../engine/fixture.js";
import { LIMITS } from "../limits.js";
import type { Rows } from "../median/rows.js";
import { roundedSolution, solveExactly } from "../median/solution.js";
import { solveRows, type TimeLimit } from "../median/solve-rows.js";
import { locationOf } from "../numbers/location.js";
import { type Point, plus, pointOf, samePoint, times } from "../numbers/point.js";
import { type AffineHull, affineHull } from "../problem/affine-hull.js";
import { testAnchor } from "../problem/anchor-test.js";
import { sizeOf } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { type Enumeration, preimagesOf } from "../weiszfeld/preimages/preimages.js";
import { anchorNames } from "./notation.js";
import { computedPoints, type OrbitStudy, studyOrbit } from "./orbit-study.js";

/** A claim's variable, or something that it shows: a number, a point, or one point of a list. */
export interface Named {
  readonly name: string;
  /** The name, with its place in a list. */
  readonly label: string;
  readonly written: string;
  readonly point?: Point;
}

/** A problem, and what is to be shown of it. */
export interface Topic {
  readonly problem: Problem;
  readonly start: Point;
  /** The start is no start of an orbit, but the y of T(x) = y. */
  readonly isTarget?: boolean;
  /** The start plays no part in a bound's value, and is left out. */
  readonly hidesStart?: boolean;
  readonly orbits?: readonly UsedOrbit[];
  /** The claim asked for the traps. */
  readonly hasTraps?: boolean;
  /** Nobody did, but they are to be shown if they bear on the orbit. */
  readonly invitesTraps?: boolean;
  /** The equations T(x) = y that the claim solved. */
  readonly solved?: readonly Pick<Equation, "y" | "preimages">[];
  /** The values of the claim's variables, and those of them that are points. */
  readonly given?: CaseJson["given"];
  readonly variables?: readonly Named[];
  readonly shown?: readonly Named[];
  /** For a problem file: its rows, which are quicker to solve, each anchor's number there, and its names for the coordinates. */
  readonly rows?: Rows;
  readonly numbers?: readonly number[];
  readonly columns?: readonly string[];
}

export interface Equation {
  readonly y: Point;
  /** What the page calls it. */
  readonly name: string;
  /** The anchor at y, or −1. */
  readonly anchor: number;
  /** Whether that is an anchor that is not optimal, so that the solutions are traps. */
  readonly isTrap: boolean;
  readonly preimages: Enumeration;
  /** Around each solution. */
  readonly balls: readonly Ball[];
}

export interface Study extends Omit<Topic, "orbits"> {
  /** What the anchors are called. */
  readonly names: readonly string[];
  readonly hull?: AffineHull;
  readonly optimum?: Ball;
  /** The anchors that are optimal, if that is known. */
  readonly optimal?: readonly number[];
  /** The optimum, or the two ends of a segment of optima. */
  readonly optima: readonly Point[];
  /** One from the start comes first. */
  readonly orbits: readonly OrbitStudy[];
  readonly orbitsLeftOut: number;
  /** An orbit that lands on an anchor has no rate, so that of a nearby start is drawn beside it. */
  readonly nearby?: readonly Point[];
  readonly equations: readonly Equation[];
  /** The equation whose h(t) is drawn: where the orbit lands, or else the one with most to show. */
  readonly focus?: Equation;
}

const OPTIMUM_DIGITS = 12;
/** How far the nearby start is, as a share of the problem's size. */
export const NUDGE = 1e-3;
/** Of more solutions than `few`, less is asked: digits, and learning that one is rational, take a high precision. */
const SOLUTIONS = { few: 4, digits: 6, digitsOfMany: 4 };
/** As many as have a symbol. */
const MOST_ORBITS = 4;
/** Anchors times dimension. */
const MOST_FOR_TRAPS = 150;

export function studyOf(topic: Topic, inTime: TimeLimit): Study {
  const { problem, start, isTarget, orbits: used = [], solved = [] } = topic;
  const { anchors, dimension } = problem;
  const merged = { problem, firstRows: [...anchors.keys()] };
  const optimum = topic.rows
    ? solveRows(topic.rows, OPTIMUM_DIGITS, inTime).solution
    : inTime(() => roundedSolution(solveExactly(merged, OPTIMUM_DIGITS + 1), OPTIMUM_DIGITS));
  const optimal = optimum?.optimalRows?.map((row) => topic.numbers?.indexOf(row + 1) ?? row);
  const optima = optimal?.length ? optimal.map((anchor) => anchors[anchor]) : optimum ? [optimum.point] : [];
  const [hull, names] = [hullOf(problem, inTime), anchorNames(problem, topic.numbers)];
  const chosen = sort(used, (orbit) => !(orbit.start.known && samePoint(orbit.start.known, start))).slice(
    0,
    MOST_ORBITS,
  );
  const orbits = chosen.flatMap((orbit) => studyOrbit(problem, orbit, inTime) ?? []);

  const orbit = orbits.at(0);
  const landing = anchors[orbit?.landing ?? -1];
  const hasTraps =
    topic.hasTraps || (orbit?.isWeiszfeld && (topic.invitesTraps || orbit.document?.verdict === "trapped"));
  const targets = [
    ...(isTarget ? [start] : []),
    ...solved.map(({ y }) => y),
    ...(landing && anchors.length > 1 ? [landing] : []),
    ...(hasTraps && anchors.length > 1 && anchors.length * dimension <= MOST_FOR_TRAPS ? anchors : []),
  ];
  const equations = groups(targets, String).flatMap(
    ([, [y]]) => inTime(() => equationAt(topic, y, names)) ?? [],
  );
  const interest = ({ anchor, isTrap, balls }: Equation): number =>
    anchor === orbit?.landing ? Infinity : balls.length * (isTrap ? 100 : 1) + Number(isTrap) / 2;
  const focus = greatest(
    equations.filter(({ preimages }) => preimages.position === "interior"),
    interest,
  );
  const nearby =
    orbit &&
    landing &&
    inTime(() => computedPoints(problem, orbit.iteration, nudged(problem, orbit.points[0])));
  const orbitsLeftOut = used.length - orbits.length;
  return {
    ...topic,
    names,
    hull,
    optimum,
    optimal,
    optima,
    orbits,
    orbitsLeftOut,
    nearby,
    hasTraps,
    equations,
    focus,
  };
}

export function hullOf(problem: Problem, inTime: TimeLimit): AffineHull | undefined {
  return problem.dimension <= LIMITS.instrumentDimension ? inTime(() => affineHull(problem)) : undefined;
}

function nudged(problem: Problem, start: Point): Point {
  // The sines of whole numbers point in no special direction.
  return plus(start, times(pointOf(start.map((_, axis) => NUDGE * Math.sin(axis + 1))), sizeOf(problem)));
}

function equationAt({ problem, isTarget, solved = [] }: Topic, y: Point, names: readonly string[]): Equation {
  const anchor = problem.indexOf(y);
  const preimages =
    solved.find((known) => samePoint(known.y, y))?.preimages ?? preimagesOf(problem, locationOf(y));
  const { solutions } = preimages;
  const isFew = solutions.length <= SOLUTIONS.few;
  const places = isFew ? solutions : solutions.map((one) => ({ ...one, exact: () => undefined }));
  const balls = ballsAround(problem, places, isFew ? SOLUTIONS.digits : SOLUTIONS.digitsOfMany, true);
  const isTrap = anchor >= 0 && !testAnchor(problem, anchor).optimal;
  return { y, name: isTarget || anchor < 0 ? "y" : names[anchor], anchor, isTrap, preimages, balls };
}
