/** Orbits as a computer has them: in doubles, or with each state rounded to some bits. They prove nothing of the real one. */

import { LIMITS } from "../limits.js";
import { enclosePoint, norm } from "../numbers/box.js";
import { powerOfTen } from "../numbers/decimal.js";
import { lazily } from "../numbers/location.js";
import { minus, nearestOnSegment, type Point, pointOf, samePoint, toNumbers } from "../numbers/point.js";
import { floorLog2, powerOfTwo } from "../numbers/portable.js";
import { precisionOf } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { exactly } from "../numbers/real/exact.js";
import { constant, difference, type Node } from "../numbers/real/graph.js";
import { enclose } from "../numbers/real/intervals.js";
import { OpenQuestion, orNothing } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { testAnchor } from "../problem/anchor-test.js";
import { typicalDistance } from "../problem/objective.js";
import { certifiedOptimum } from "../problem/optimum.js";
import type { Problem } from "../problem/problem.js";
import { iterate, leastPeriod } from "./iterate.js";
import { flattened, type Iteration, type State, stateLike } from "./iteration.js";
import { TracedStep } from "./traced-step.js";

/** A way of computing an orbit. A state is all its numbers, the point's first. */
export interface Computation {
  readonly bits: number;
  round(numbers: Point): Point;
  begin(x: Point): Point;
  /** `undefined` if the numbers run out of range. It throws where the map has no value. */
  step(state: Point, count: number): Point | undefined;
  /** Whether a step has read the count, so that a repeat shows nothing. */
  readsCount(): boolean;
}

export interface ComputedOrbit {
  /**
   * "arrived" is within the accuracy asked for, "stuck" on an anchor that is not optimal, and "stalled" at rest
   * elsewhere, or moving only by rounding. "undefined" is where the map has no value.
   */
  readonly end: "arrived" | "stuck" | "stalled" | "cycles" | "overflows" | "undefined" | "out of steps";
  readonly steps: number;
  readonly point: Point;
  /** The anchor that it is stuck on. */
  readonly anchor?: number;
  readonly period?: number;
  /** About the distance from the last iterate to the optimum. */
  readonly error: Rational;
  /** About log₂ of that over the typical distance. */
  readonly logRelativeError: number;
  /** About the last error over the one before it. */
  readonly ratio?: Rational;
}

export interface InDoubles extends Computation {
  /** `step` without the cost of fractions. */
  onDoubles(state: number[], count: number): number[] | undefined;
}

/** Every operation in doubles. `undefined` if a number is beyond their range. */
export function inDoubles(problem: Problem, iteration: Iteration, start: Point): InDoubles | undefined {
  const [points, weights] = [problem.anchors.map(toNumbers), toNumbers(problem.weights)];
  const underflows = [...problem.anchors.flat(), ...problem.weights].some(
    (x) => !x.isZero() && x.toNumber() === 0,
  );
  if (underflows || ![...points.flat(), ...weights, ...toNumbers(start)].every(Number.isFinite))
    return undefined;
  const round = (numbers: Point): Point => pointOf(toNumbers(numbers));
  const exactly = inBits(problem, iteration, start, 53);
  const traced = lazily(() => new TracedStep(problem, iteration, iteration.begin(problem, Vector.of(start))));
  const onDoubles: InDoubles["onDoubles"] = (numbers, count) => {
    const next =
      iteration.theorems.inDoubles?.(points, weights, numbers) ??
      traced().after(count).inDoubles(numbers) ??
      exactly.step(pointOf(numbers), count)?.map((number) => number.toNumber());
    return next?.every(Number.isFinite) ? next : undefined;
  };
  return {
    ...exactly,
    round,
    onDoubles,
    step(state, count) {
      const next = onDoubles(toNumbers(state), count);
      return next && pointOf(next);
    },
    readsCount: () => traced().readsCount || exactly.readsCount(),
  };
}

/** Beyond 2 to this power a number has overflowed, and below its inverse it is taken for zero. */
const RANGE = 20_000;

/** The exact step, with each number of each state correctly rounded to `bits` significant bits. */
export function inBits(problem: Problem, iteration: Iteration, start: Point, bits: number): Computation {
  const model = lazily(() => iteration.begin(problem, Vector.of(start)));
  const rounded = (state: State, before: Point = []): Point =>
    flattened(state).nodes.map((node, place) => roundToBits(node, bits, before[place]?.isZero() === true));
  let readsCount = false;
  return {
    bits,
    round: (numbers) => numbers.map((number) => number.roundToBits(bits)),
    begin: (x) => rounded(iteration.begin(problem, Vector.of(x))),
    step(state, count) {
      const next = rounded(
        iteration.advance(problem, stateLike(model(), Vector.of(state)), () => {
          readsCount = true;
          return count;
        }),
        state,
      );
      return next.every((number) => number.roughLog2() < RANGE) ? next : undefined;
    },
    readsCount: () => readsCount,
  };
}

/**
 * No precision decides a number that is exactly zero or exactly halfway. The exact test is far dearer than more bits,
 * so it comes last, unless the number `wasZero` a step ago, as symmetry often keeps it.
 */
function roundToBits(node: Node, bits: number, wasZero: boolean): Rational {
  const first = powerOfTwo(floorLog2(bits + 47) + 1);
  const last = Math.max(8 * first, LIMITS.bits);
  for (let precision = first; precision <= last; precision *= 2) {
    const side = enclose(node, precisionOf(precision));
    if (!side.isBounded()) continue;
    if (side.log2() < -RANGE) return Rational.ZERO;
    if (side.log2() > 2 * RANGE) return Rational.dyadic(1n, 2 * RANGE);
    const [low, high] = [side.lower().roundToBits(bits), side.upper().roundToBits(bits)];
    if (low.equals(high)) return low;
    if (!wasZero && precision < last) continue;
    const tie = low.sign() === high.sign() ? low.add(high).div(Rational.of(2)) : Rational.ZERO;
    if (exactly(({ areZero }) => areZero([difference(node, constant(tie))]))) return tie.roundToBits(bits);
  }
  throw new OpenQuestion("no precision within the limit rounded an iterate");
}

/** Follows an orbit until it is within 10^−digits times the typical distance of an optimum, or can get no nearer. */
export function followOrbit(
  problem: Problem,
  computation: Computation,
  start: Point,
  { digits, maxSteps }: { readonly digits: number; readonly maxSteps: number },
): ComputedOrbit {
  const optimum = certifiedOptimum(problem, digits + 12, Infinity);
  const [from, to] = optimum.anchors.map((anchor) => problem.anchors[anchor]);
  const lengthOf = (offset: Point): Rational => norm(enclosePoint(offset, precisionOf(64))).upper();
  const errorAt = (x: Point): Rational =>
    lengthOf(minus(x, to ? nearestOnSegment(from, to, x) : optimum.point));
  const typical = typicalDistance(problem, optimum.point);
  const accuracy = typical.mul(powerOfTen(-digits));
  // It is the rounded anchors that a rounded orbit can land on.
  const anchors = problem.anchors.map(computation.round);

  const first = computation.round(start);
  let error: Rational | undefined;
  let ratio: Rational | undefined;
  /** Where the point is, and since which step. The memory may go on changing long after. */
  let rest = { point: first, since: 0 };
  const pointIn = (state: Point): Point => state.slice(0, problem.dimension);
  const ending = iterate<Point>(
    orNothing(() => computation.begin(first)) ?? first,
    {
      step(state, count) {
        if (!samePoint(pointIn(state), rest.point)) rest = { point: pointIn(state), since: count };
        return orNothing(() => computation.step(state, count) ?? "overflows") ?? "undefined";
      },
      isSame: (a, b) => samePoint(a, b) && !computation.readsCount(),
      hasArrived(state) {
        const now = errorAt(pointIn(state));
        [error, ratio] = [now, error && now.div(error)];
        return now.compare(accuracy) <= 0;
      },
    },
    maxSteps,
  );
  const { steps, state } = ending;
  const point = pointIn(state);
  const last = errorAt(point);
  const logRelativeError = last.isZero() ? -Infinity : last.roughLog2() - typical.roughLog2();
  const here = { steps, point, error: last, logRelativeError, ratio };
  if (ending.end !== "repeats") return { ...here, end: ending.end };
  const states = [ending.next];
  while (states.length < ending.period)
    states.push(computation.step(states[states.length - 1], steps) as Point);
  const round = states.map(pointIn);
  const blur = lengthOf(point).roughLog2() - computation.bits / 2;
  if (round.some((other) => !samePoint(other, point) && lengthOf(minus(other, point)).roughLog2() > blur))
    return { ...here, end: "cycles", period: leastPeriod(round, samePoint) };
  const anchor = anchors.findIndex((other) => samePoint(other, point));
  const still = { ...here, steps: rest.since };
  return anchor >= 0 && !testAnchor(problem, anchor).optimal
    ? { ...still, end: "stuck", anchor }
    : { ...still, end: "stalled" };
}
