/**
 * Decides an orbit's fate from its step alone. It is followed exactly while that may show a repeat, and then in
 * enclosures of rising precision. Now and then, attractors.ts tries to prove where the enclosure is heading.
 */

import { areApart, type Box, converted, isBounded, middle } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { meter } from "../numbers/meter.js";
import { refine } from "../numbers/precision.js";
import { given } from "../numbers/real/graph.js";
import { OpenQuestion, UndefinedTerm } from "../numbers/real/outcomes.js";
import { LOOKS_AT_DIGITS } from "../numbers/real/trace.js";
import { Vector } from "../numbers/real/vector.js";
import { testAnchor } from "../problem/anchor-test.js";
import { objective } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";
import { sharedOptima } from "../problem/terms.js";
import { Attractors } from "./attractors.js";
import { EnclosedOrbit } from "./enclosed-orbit.js";
import { ExactOrbit } from "./exact-orbit.js";
import type { OrbitFate } from "./fate.js";
import { flattened, type Iteration, type State, stateLike } from "./iteration.js";
import { READS_COUNT, TracedStep } from "./traced-step.js";

export interface Effort {
  readonly steps: number;
  /** In operations on intervals of doubles. Some twenty million take a second. */
  readonly work: number;
}

const MOST_BITS = 2048;
const COST_OF_AN_ELLIPSOID = 300;
const LOST = `${MOST_BITS} bits did not follow it further: it comes too near a place where the step branches or has no value, or to a rest that does not attract it`;
/** The share of the work that the exact orbit may take. */
const EXACT_SHARE = 1 / 4;

export function proveFate(
  problem: Problem,
  iteration: Iteration,
  start: State,
  effort: Effort,
  needsRate = false,
): OrbitFate {
  const step = new TracedStep(problem, iteration, start);
  const attractors = new Attractors(problem, iteration, step, needsRate);
  const began = meter.onBranches;
  let otherWork = 0;
  const isSpent = (): boolean => meter.onBranches - began + otherWork > effort.work;
  let furthest: EnclosedOrbit | undefined;

  function giveUp(steps: number, cause: string): OrbitFate {
    const seen = furthest && observation(problem, furthest);
    return {
      verdict: "undecided",
      steps: Math.max(steps, furthest?.last ?? 0),
      reason: seen ? `${cause}; ${seen}` : cause,
    };
  }

  /** A fate, an exact orbit to go on with, or nothing if the precision is too low. */
  function follow(exact: ExactOrbit, at: Arithmetic): OrbitFate | ExactOrbit | undefined {
    const box = flattened(exact.states[exact.states.length - 1]).enclose(at);
    const orbit = new EnclosedOrbit(step, box, exact.last, at);
    const { boxes } = orbit;
    const attempt = (count: number): OrbitFate | undefined => {
      const steps = exact.last + count - 1;
      if (iteration.theorems.descends && !needsRate && isBelowHazards(problem, boxes[count - 1], at))
        return { verdict: "converges", steps };
      const fate = attractors.find(boxes.slice(0, count), steps, at);
      return step.readsCount ? giveUp(steps, READS_COUNT) : fate;
    };
    for (let checkpoint = 2; isBounded(boxes[0]); ) {
      if (orbit.last >= (furthest?.last ?? 0)) furthest = orbit;
      const isEnd = orbit.last >= effort.steps || isSpent();
      if (boxes.length >= checkpoint || isEnd) {
        checkpoint = Math.ceil(1.5 * boxes.length);
        const fate = attempt(boxes.length);
        if (fate) return fate;
        if (isEnd)
          return giveUp(orbit.last, "no limit, cycle or escape was proved within the effort allowed");
        if (isBlurred(boxes, boxes.length - 1)) return undefined;
      }
      // An orbit that rushes to an anchor is lost between two checkpoints.
      if (!orbit.advance())
        return (
          attractors.guarded(boxes[boxes.length - 1], orbit.last, at) ??
          (boxes.length > 1 ? attempt(boxes.length - 1) : undefined)
        );
      otherWork += COST_OF_AN_ELLIPSOID;
      const branch = step.pieces.current;
      if (branch?.isConstant && !step.readsCount)
        return new ExactOrbit(problem, iteration, stateLike(start, new Vector(branch.outputs)), orbit.last);
    }
    return undefined;
  }

  function settle(exact: ExactOrbit): OrbitFate | ExactOrbit {
    try {
      exact.open(effort.steps, EXACT_SHARE * effort.work);
      const fate = exact.fate(step);
      if (fate) return fate;
    } catch (error) {
      // A start at which the map has no value is outside its domain. Later, that is news about the map.
      if (error instanceof UndefinedTerm && exact.last > 0)
        return giveUp(exact.last, `step ${exact.last + 1} has no value: ${error.message}`);
      if (!(error instanceof OpenQuestion)) throw error;
    }
    otherWork += exact.work;
    if (exact.readsCount) return giveUp(exact.last, READS_COUNT);
    return (
      refine((at) => follow(exact, at), MOST_BITS) ??
      giveUp(
        furthest?.last ?? exact.last,
        step.isOpaque ? `its step ${LOOKS_AT_DIGITS}` : step.gap ? `${LOST} (${step.gap})` : LOST,
      )
    );
  }

  const opening = new ExactOrbit(problem, iteration, start);
  let next = settle(opening);
  while (next instanceof ExactOrbit) next = settle(next);
  opening.checkRepeatable();
  return next;
}

/** The orbit moves less than its enclosure is wide, so more steps at this precision would show nothing new. */
function isBlurred(boxes: readonly Box[], place: number): boolean {
  return place > 0 && !areApart(boxes[place - 1], boxes[place]);
}

function isBelowHazards(problem: Problem, state: Box, at: Arithmetic): boolean {
  const value = objective(problem, state.slice(0, problem.dimension), at);
  return anchorVectors(problem).every(
    (anchor, j) =>
      value.isBelow(seenFrom(problem, anchor).objective().enclose(at)) || testAnchor(problem, j).optimal,
  );
}

/** In words, and with no proof. */
function observation(problem: Problem, { boxes, last }: EnclosedOrbit): string | undefined {
  const [optimum, otherEnd] = sharedOptima(problem);
  const points = boxes.map((box) => box.slice(0, problem.dimension));
  const end = points.findLastIndex((_, place) => !isBlurred(points, place));
  if (otherEnd || end < 4) return undefined;
  const places = [end >> 1, end];
  const [before, now] = places.map((place) =>
    new Vector(given(problem.dimension, { enclose: (at) => converted(middle(boxes[place]), at) }))
      .sub(optimum)
      .norm(),
  );
  const [then, latest] = places.map((place) => last - boxes.length + 1 + place);
  return `it was about ${before.toString(2)} from the optimum at step ${then}, and ${now.toString(2)} at step ${latest}`;
}
