/** Shrinks a trap of two or more steps. Each move changes the anchors or the orbit, and new weights are found to suit. */
import { locationOf } from "../numbers/location.js";
import {
  integerScale,
  isOrigin,
  minus,
  type Point,
  squaredNorm,
  times,
  unitVector,
} from "../numbers/point.js";
import { square } from "../numbers/portable.js";
import { rationalSqrt } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { Vector } from "../numbers/real/vector.js";
import { fateOf } from "../weiszfeld/fate.js";
import { type Case, caseOf, integers, moved, type RawCase, rawCaseOf } from "./case.js";
import { type Course, trapAlong } from "./deep-traps.js";
import { reflection } from "./motions.js";
import { smallestOf } from "./shrink-passes.js";

const DEEPEST = 12;

export function* shrinkDeepTrap(value: Case): Generator<Case> {
  const course = courseOf(value);
  if (!course) return;
  for (let depth = 1; depth <= course.orbit.length; depth++) {
    for (const dimension of [1, 2]) yield* smallestOf(laidAfresh(depth, dimension), value);
  }
  yield caseOf(aligned(rawCaseOf(value), course), [], value.parameters);
  const traps = [...varied(course)].map((other) =>
    trapAlong(
      other,
      other.points.map(() => 1),
    ),
  );
  yield* smallestOf(traps, value);
}

function courseOf({ problem, start }: Case): Course | undefined {
  const fate = fateOf(problem, locationOf(start), DEEPEST);
  if (fate.verdict !== "trapped" || fate.steps < 2) return undefined;
  const { anchors } = problem;
  return {
    orbit: fate.path.slice(0, -1),
    points: [anchors[fate.anchor], ...anchors.toSpliced(fate.anchor, 1)],
  };
}

/** With the target at the origin, the first step along the first axis if it can be, and no axis that is not used. */
function aligned(raw: RawCase, { orbit, points: [target] }: Course): RawCase {
  let view = moved({ ...raw, points: [orbit[1].exact() ?? target, ...raw.points] }, (x) => minus(x, target));
  for (const axis of target.keys()) {
    const tails = [minus(view.start, view.points[0]), ...view.points].map((x) =>
      x.map((entry, other) => (other < axis ? Rational.ZERO : entry)),
    );
    const [normal] = tails.flatMap((tail) => {
      const length = !isOrigin(tail) && rationalSqrt(squaredNorm(tail));
      return length ? [minus(tail, times(unitVector(tail.length, axis), length))] : [];
    });
    if (normal && !isOrigin(normal)) view = moved(view, reflection(normal));
  }
  const all = [view.start, ...view.points];
  const factor = integerScale(all.flat());
  const isUsed = (_: Rational, axis: number): boolean => all.some((x) => !x[axis].isZero());
  return moved({ ...view, points: view.points.slice(1) }, (x) => times(x.filter(isUsed), factor));
}

/**
 * Small traps of some depth, with even steps down the first axis. Weights grow with every coordinate, so moving
 * one anchor at a time seldom gets here. In the plane, a pair of anchors stands on either side of the target.
 */
function* laidAfresh(depth: number, dimension: number): Generator<RawCase | undefined> {
  const at = (place: number, height = 0): Point => integers([place, height].slice(0, dimension));
  for (const last of [1, 2, 3]) {
    for (const gap of depth === 1 ? [0] : [2, 3, 4]) {
      const stops = Array.from({ length: depth }, (_, step) => last + gap * (depth - 1 - step));
      const suits = (height: number): boolean =>
        stops.slice(0, -1).every((stop) => Number.isInteger(Math.sqrt(square(stop) + square(height))));
      const height = [1, 3, 4, 12].find(suits);
      if (dimension > 1 && !height) continue;
      const needed = dimension > 1 ? [at(0), at(0, height), at(0, -Number(height))] : [at(0)];
      const orbit = stops.map((stop) => Vector.of(at(stop)));
      // A heavy anchor beyond the target keeps that from being optimal.
      const least = [...needed.map(() => 1), needed.length + 2];
      for (const side of [-1, 1]) {
        const brakes = stops.slice(0, Math.max(depth - 1, 1)).map((stop) => at(stop + side));
        for (const far of [1, 2, 4, 8])
          yield trapAlong({ orbit, points: [...needed, at(-far * stops[0]), ...brakes] }, least);
      }
    }
  }
}

/**
 * Without an anchor, or with one size of coordinate changed wherever it stands on its axis, so that mirror images move
 * together. An irrational point of the orbit stays where it is.
 */
function* varied({ orbit, points }: Course): Generator<Course> {
  for (let j = 1; j < points.length; j++) yield { orbit, points: points.toSpliced(j, 1) };
  const stops = orbit.map((x) => x.exact());
  const all = [...points, ...stops.filter((stop) => stop !== undefined)];
  for (const axis of all[0].keys()) {
    for (const size of new Set(all.map((x) => x[axis].abs().round()))) {
      for (const other of new Set([0n, size / 2n, (3n * size) / 4n, size - 2n, size - 1n, size + 1n])) {
        if (size === 0n || other === size) continue;
        const resized = (x: Point): Point =>
          x[axis].abs().equals(Rational.of(size))
            ? x.with(axis, Rational.of(BigInt(x[axis].sign()) * other))
            : x;
        yield {
          orbit: stops.map((stop, step) => (stop ? Vector.of(resized(stop)) : orbit[step])),
          points: points.map(resized),
        };
      }
    }
  }
}
