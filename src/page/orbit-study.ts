/**
 * One orbit for the page: its first points, and what `weiszfeld orbit` would say of it. The points are the real ones,
 * located as sharply as a picture needs, unless the problem is so large that only rounded ones can be afforded.
 */

import type { UsedOrbit } from "../claim/illustration.js";
import { type OrbitDocument, type OrbitFindings, orbitDocument } from "../commands/orbit/document.js";
import { messageOf } from "../input-error.js";
import { type InDoubles, inBits, inDoubles } from "../iteration/computed-orbit.js";
import type { OrbitFate } from "../iteration/fate.js";
import { iterate } from "../iteration/iterate.js";
import type { Iteration } from "../iteration/iteration.js";
import { RealOrbit } from "../iteration/orbit.js";
import { iterationOf } from "../iteration/step-map.js";
import type { TimeLimit } from "../median/solve-rows.js";
import { doubles } from "../numbers/double-interval.js";
import { maxNorm, minus, type Point, samePoint } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { orNothing } from "../numbers/real/outcomes.js";
import type { Vector } from "../numbers/real/vector.js";
import { sizeOf } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { predictRate } from "../weiszfeld/rate.js";
import { landingAnchor } from "../weiszfeld/step.js";

export interface OrbitStudy {
  readonly map: string;
  readonly iteration: Iteration;
  /** Traps, the curve h and the step in the page's script are those of one map, and are kept off any other's orbit. */
  readonly isWeiszfeld?: boolean;
  /** From its start. */
  points: Point[];
  /** How many steps the claim is about, unless it is about the whole orbit. */
  readonly stepsUsed?: number;
  /** The distance from an optimum that the claim counted steps to. */
  readonly radius?: number;
  /** The first few steps, written out. */
  readonly written: string[];
  /** There are more points than are drawn, or else `trouble` says why they end early. */
  isCutOff?: boolean;
  trouble?: string;
  /** For a whole orbit. Its reason is `BEYOND_LIMITS` if nothing was proved in time. */
  document?: OrbitDocument;
  /** The limit alone, or the cycle. */
  attractor?: readonly Point[];
  /** The same, unless it is known to be an optimum or an anchor, which have their own marks. */
  ends?: readonly Point[];
  /** The anchor on which Weiszfeld's map puts the last point exactly. */
  landing?: number;
}

export const BEYOND_LIMITS = "it is beyond the limits of a report";
const NOT_SETTLED: OrbitFate = { verdict: "undecided", steps: 0, reason: BEYOND_LIMITS };

const EFFORT = { steps: 100_000, work: 6_000_000 };
const STEPS = { written: 4, later: 10, fewest: 25, most: 200, coordinates: 100_000 };
/** The fate is proved up to so many coordinates. Real points and a rate are given up to so many times the dimension. */
const MOST_FOR = { fate: 1_000, realPoints: 2_000, rate: 60_000 };
/** log₂ of lengths over the problem's size: an error that no chart shows, one that no picture shows, and far off. */
const LOG = { unseen: -44, unseenInPicture: -12, far: 30 };

/** Near enough to draw, in a problem of this size. */
export function drawable(x: Vector, size: Rational): Point {
  return x.known ?? (x.rounded(size.mul(Rational.dyadic(1n, 2 * LOG.unseen))).known as Point);
}

/** A user's map may throw, or never return. What was found until then is kept. */
export function studyOrbit(problem: Problem, used: UsedOrbit, inTime: TimeLimit): OrbitStudy | undefined {
  const { map, start, steps, isStepwise } = used;
  // T(T(x)) forgets a map's state, where its orbit would keep it.
  const iteration = iterationOf(
    isStepwise && map.iteration?.hasState ? { ...map, iteration: undefined } : map,
  );
  const { isWeiszfeld, rate: hasKatzRate } = iteration.theorems;
  const size = sizeOf(problem, start.known);
  const first = start.known ?? inTime(() => orNothing(() => drawable(start, size)));
  if (!first) return undefined;
  const coordinates = problem.anchors.length * problem.dimension;
  const isSmall = coordinates <= MOST_FOR.fate;
  const landing =
    (isWeiszfeld && isSmall && start.known ? inTime(() => landingAnchor(problem, first)) : -1) ?? -1;
  // A step that lands on an anchor is the whole orbit.
  const isWhole = used.isWhole || landing >= 0;
  const study: OrbitStudy = {
    map: map.name,
    iteration,
    isWeiszfeld,
    points: [first],
    written: [],
    radius: used.radius?.enclose(doubles).toNumber(),
    stepsUsed: isWhole ? undefined : steps,
    landing: landing < 0 ? undefined : landing,
  };
  const attempt = (work: () => unknown): void => {
    try {
      if (!inTime(() => [work()])) study.trouble ??= "time ran out";
    } catch (error) {
      study.trouble ??= messageOf(error);
    }
  };

  const orbit = new RealOrbit(problem, iteration, start, EFFORT);
  const documentOf = (findings: Pick<OrbitFindings, "fate" | "attractor" | "rate">): OrbitDocument =>
    orbitDocument(problem, {
      ...findings,
      map: map.name,
      start: first,
      digits: findings.fate.verdict === "cycles" ? 6 : 12,
    });
  const prove = (): void => {
    const [fate, attractor] = isSmall ? [orbit.fate(), orNothing(orbit.attractor)] : [NOT_SETTLED];
    // Katz's rate is that of a generic start, so it stands beside a trapped orbit too.
    const rate = hasKatzRate
      ? coordinates * problem.dimension <= MOST_FOR.rate && predictRate(problem)
      : isSmall && orNothing(orbit.rate);
    study.document = documentOf({ fate, attractor, rate: rate || undefined });
    study.attractor = attractor?.map((point) => drawable(point, size));
    if (fate.verdict !== "trapped" && fate.verdict !== "converges") study.ends = study.attractor;
    if (isWeiszfeld && fate.verdict === "trapped") study.landing = fate.anchor;
  };
  if (isWhole) {
    study.document = documentOf({ fate: NOT_SETTLED });
    attempt(prove);
  }

  const last = Math.min(stepsAffordable(problem), isWhole ? Infinity : steps + STEPS.later);
  attempt(() => {
    if (coordinates * problem.dimension > MOST_FOR.realPoints)
      study.points = computedPoints(problem, iteration, first, last).with(0, first);
    else {
      while (study.points.length <= last && !hasEnded(study, problem, size)) {
        const next = orbit.at(study.points.length);
        if (study.points.length <= Math.min(steps || Infinity, STEPS.written)) study.written.push(`${next}`);
        study.points.push(drawable(next, size));
      }
    }
    study.isCutOff = study.points.length > last && (isWhole || steps > last);
  });
  return study;
}

function stepsAffordable({ anchors, dimension }: Problem): number {
  return Math.max(
    STEPS.fewest,
    Math.min(STEPS.most, Math.floor(STEPS.coordinates / (anchors.length * dimension))),
  );
}

/** It has landed, or come nearer to where it ends than can be seen, or gone far off. */
function hasEnded(
  { points, attractor = [], document, stepsUsed = Infinity }: OrbitStudy,
  { anchors }: Problem,
  size: Rational,
): boolean {
  if (document?.verdict === "trapped") return points.length > document.steps;
  const gap = (x: Point, y: Point): number => maxNorm(minus(x, y)).roughLog2() - size.roughLog2();
  const [first, x] = [points[0], points[points.length - 1]];
  // Steps that the claim did not use are not worth a proof of where they go.
  if (points.length > stepsUsed + 1 && gap(x, points[points.length - 2]) < LOG.unseen) return true;
  const near = attractor.length > 1 ? LOG.unseenInPicture : LOG.unseen;
  const isThere = attractor.some((end) => gap(x, end) < near) && points.length > attractor.length;
  return isThere || gap(x, first) > LOG.far + Math.max(gap(first, anchors[0]), 0);
}

/** The bits that the anchors' offset costs. */
function offsetBits(problem: Problem): number {
  const size = sizeOf(problem);
  return maxNorm(problem.anchors[0]).add(size).div(size).roughLog2();
}

/** The map in doubles, if they can hold the problem. */
export function ifDoublesHold(problem: Problem, iteration: Iteration, start: Point): InDoubles | undefined {
  return offsetBits(problem) < 16 ? inDoubles(problem, iteration, start) : undefined;
}

/** An orbit with rounding, for where the real one would cost too much. */
export function computedPoints(
  problem: Problem,
  iteration: Iteration,
  start: Point,
  steps = stepsAffordable(problem),
): Point[] {
  const { begin, step } =
    ifDoublesHold(problem, iteration, start) ?? inBits(problem, iteration, start, 53 + offsetBits(problem));
  const points: Point[] = [];
  const hasArrived = (state: Point): boolean => {
    points.push(state.slice(0, start.length));
    return false;
  };
  iterate(
    begin(start),
    { step: (state, k) => step(state, k) ?? "overflows", isSame: samePoint, hasArrived },
    steps,
  );
  return points;
}
