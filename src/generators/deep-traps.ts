/**
 * Traps that take two or more steps. The orbit is laid out first, along an axis. Then anchors are offered whose
 * distances from it are simple, and orbit-weights.ts finds weights under which it is followed.
 */
import { type Point, samePoint } from "../numbers/point.js";
import { square } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { real } from "../numbers/real/real.js";
import { Vector, vector } from "../numbers/real/vector.js";
import { affineHullOf, inAffineHull } from "../problem/affine-hull.js";
import { testAnchor } from "../problem/anchor-test.js";
import { Problem } from "../problem/problem.js";
import { integers, type RawCase } from "./case.js";
import type { Draw } from "./draw.js";
import { embed, translate } from "./motions.js";
import { weightsAlong } from "./orbit-weights.js";

export interface Course {
  /** From the start, which is rational, to the last point before the target. */
  readonly orbit: readonly Vector[];
  /** The target, then the anchors on offer. */
  readonly points: readonly Point[];
}

/** The trap that follows a course, if there is one. `least` is as for `weightsAlong`. */
export function trapAlong({ orbit, points }: Course, least: readonly number[]): RawCase | undefined {
  const distinct = points.filter((point, j) => points.findIndex((other) => samePoint(other, point)) === j);
  const all = weightsAlong(distinct, [...orbit, Vector.of(points[0])], least);
  const start = orbit[0].exact();
  if (!all || !start) return undefined;
  const [anchors, weights] = [distinct.filter((_, j) => !all[j].isZero()), all.filter((w) => !w.isZero())];
  return testAnchor(Problem.of(anchors, weights), 0).optimal
    ? undefined
    : { points: anchors, weights, start };
}

const LONGEST_LEG = 100;
/** For each height, the signed lengths that make a right triangle with it whose third side is whole. */
const LEGS = Array.from({ length: 61 }, (_, height) =>
  Array.from({ length: 2 * LONGEST_LEG + 1 }, (_, index) => LONGEST_LEG - index).filter(
    (leg) => height > 0 && Number.isInteger(Math.sqrt(square(leg) + square(height))),
  ),
);

/** Places on the axis, for an orbit that moves down it: two far on to draw it, and one by each stop to brake it. */
function beside(draw: Draw, stops: readonly number[], end: number): number[] {
  const span = stops[0] - end;
  const far = draw.list(2, () => end - draw.integer(1, 4 * span));
  return [...far, ...stops.map((stop) => stop + draw.sign())];
}

function onLine(draw: Draw): Course {
  const depth = draw.smallish(4, Math.min(draw.size.maxAnchors - 1, 8));
  const gaps = draw.list(depth, () => draw.integer(4, 9));
  const stops = gaps.map((_, step) => gaps.slice(step).reduce((sum, gap) => sum + gap));
  return {
    orbit: stops.map((stop) => Vector.of(integers([stop]))),
    points: [0, ...beside(draw, stops, 0)].map((place) => integers([place])),
  };
}

/** The places off the axis whose distances from all these stops are whole. */
function sitesFor(stops: readonly number[]): { place: number; height: number }[] {
  const sites: { place: number; height: number }[] = [];
  for (let height = 1; height < LEGS.length; height++) {
    for (const leg of LEGS[height]) {
      const place = stops[0] - leg;
      if (stops.every((stop) => LEGS[height].includes(stop - place))) sites.push({ place, height });
    }
  }
  return sites;
}

/** The target has no say in the last step, so only its distance from the start must be whole. The orbit turns to it. */
function turning(draw: Draw): Course | undefined {
  const rise = draw.integer(3, 12);
  const run = LEGS[rise][0];
  const stops = [run - draw.integer(rise, 2 * rise), 0];
  if (stops[0] < run / 2) return undefined;
  const sites = draw
    .shuffle(sitesFor(stops))
    .slice(0, 6)
    .flatMap(({ place, height }) => [
      [place, height],
      [place, -height],
    ]);
  const onAxis = beside(draw, stops, stops[0] - run).map((place) => [place, 0]);
  return {
    orbit: stops.map((stop) => Vector.of(integers([stop, 0]))),
    points: [[stops[0] - run, rise], ...sites, ...onAxis].map(integers),
  };
}

/** Three stops have few, so the orbit stays on the axis, between pairs of anchors that mirror each other. */
function straight(draw: Draw, space: number): Course {
  const stops = draw
    .shuffle(LEGS[12 * draw.integer(1, 5)])
    .slice(0, 3)
    .sort((a, b) => b - a);
  const target = stops[2] - draw.integer(1, stops[0] - stops[2]);
  const dimension = draw.integer(2, Math.min(space, 3));
  const at = (place: number, height = 0, axis = 1): Point =>
    integers(draw.list(dimension, (other) => (other === 0 ? place : other === axis ? height : 0)));
  const pairs = draw
    .shuffle(sitesFor(stops))
    .slice(0, 2)
    .flatMap(({ place, height }, index) =>
      [height, -height].map((side) => at(place, side, 1 + (index % (dimension - 1)))),
    );
  return {
    orbit: stops.map((stop) => Vector.of(at(stop))),
    points: [at(target), ...pairs, ...beside(draw, stops, target).map((place) => at(place))],
  };
}

/**
 * A pair of anchors on either side of the target has no say in the last step. Its distance √k from the start is
 * irrational, and so is the point α + β√k in between.
 */
function throughRoot(draw: Draw): Course | undefined {
  const [start, height] = [draw.integer(6, 24), draw.integer(1, 12)];
  const root = Math.sqrt(square(start) + square(height));
  const beta = draw.fraction().mul(Rational.of(draw.sign()));
  const alpha = Math.round(draw.integer(start >> 1, start - 3) - beta.toNumber() * root);
  // The pair's weight is positive only if α and β differ in sign.
  if (Number.isInteger(root) || alpha * beta.sign() >= 0) return undefined;
  // The equation of the last step also has the root α − β√k, which wants an anchor on either side.
  const conjugate = Math.floor(alpha - beta.toNumber() * root);
  const places = [
    ...beside(draw, [start], 0),
    conjugate - draw.integer(0, 2),
    conjugate + draw.integer(1, 3),
  ];
  const between = real(square(start) + square(height))
    .sqrt()
    .mul(beta)
    .add(alpha);
  return {
    orbit: [Vector.of(integers([start, 0])), vector([between, 0])],
    points: [[0, 0], [0, height], [0, -height], ...places.map((place) => [place, 0])].map(integers),
  };
}

const COURSES = {
  "start on a trap of depth 2, anchors not on a line": turning,
  "start on a trap of depth 3, anchors not on a line": straight,
  "start on a trap of depth 4 or more, anchors on a line": onLine,
  "start on a trap with an irrational orbit": throughRoot,
} satisfies Record<string, (draw: Draw, space: number) => Course | undefined>;

export type DeepTrapKind = keyof typeof COURSES;

/** Starts in the affine hull. They are slow to build, so `cases` gives them only by name. */
export const DEEP_TRAPS = Object.keys(COURSES) as readonly DeepTrapKind[];

export function deepTrap(draw: Draw, space: number, kind: DeepTrapKind): RawCase {
  const raw = draw.until(() => {
    const course = COURSES[kind](draw, space);
    const trap = course && trapAlong(course, COURSES[kind] === straight ? [1, 1] : [1]);
    if (!trap || trap.points.length > draw.size.maxAnchors) return undefined;
    // The weights may have left only a line of anchors through the target, and the start off it.
    return inAffineHull(affineHullOf(trap.points), trap.start) ? trap : undefined;
  });
  const order = draw.shuffle([...raw.points.keys()]);
  const [points, weights] = [order.map((j) => raw.points[j]), order.map((j) => raw.weights[j])];
  return translate(draw, embed(draw, { ...raw, points, weights }, space));
}
