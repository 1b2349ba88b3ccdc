/**
 * Decides an orbit's fate from its step alone. It is followed exactly while that may show a repeat, and then in
 * enclosures of rising precision. Now and then, attractors.ts tries to prove where the enclosure is heading.
 */

import { areApart, type Box, converted, isBounded } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { lazily } from "../numbers/location.js";
import { meter } from "../numbers/meter.js";
import { refine } from "../numbers/precision.js";
import type { Branch } from "../numbers/real/branch.js";
import { withPrecisionCap } from "../numbers/real/decide.js";
import { given } from "../numbers/real/graph.js";
import { OpenQuestion, UndefinedTerm } from "../numbers/real/outcomes.js";
import { LOOKS_AT_DIGITS } from "../numbers/real/trace.js";
import { Vector } from "../numbers/real/vector.js";
import { testAnchor } from "../problem/anchor-test.js";
import { objective } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";
import { attractorsOf } from "./attractors.js";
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
const MOST_PAUSES = 2;
const LOST =
  "it comes too near a place where the step branches or has no value, or to a rest that does not attract it";
/** The share of the work that the exact orbit may take. */
const EXACT_SHARE = 1 / 4;

export function proveFate(
  problem: Problem,
  iteration: Iteration,
  start: State,
  effort: Effort,
  needsRate: boolean,
): OrbitFate {
  const step = new TracedStep(problem, iteration, start);
  const attractors = lazily(() => attractorsOf(problem, iteration, step, needsRate));
  const began = meter.onBranches;
  let otherWork = 0;
  const isSpent = (): boolean => meter.onBranches - began + otherWork > effort.work;
  let furthest = 0;
  let pauses = 0;

  const giveUp = (steps: number, reason: string): OrbitFate => ({
    verdict: "undecided",
    steps: Math.max(steps, furthest),
    reason,
  });

  /**
   * Only exact numbers show a rest or a landing. So they take over when the last step gave a state that does not
   * depend on the one before, and a few times when it kept the point, or gave a point that does not.
   */
  function resumed(
    orbit: EnclosedOrbit,
    again: (at: Arithmetic) => EnclosedOrbit,
    proof: Arithmetic,
  ): ExactOrbit | undefined {
    const { last, latest, boxes } = orbit;
    const branch = orbit.branch as Branch;
    const isFixed = branch.outputs.map((node) => !branch.dependsOnInputs(node));
    const isStill = start.x.nodes.every((_, i) => isFixed[i] || branch.outputs[i] === branch.inputs[i]);
    if (!isStill || step.readsCount) return undefined;
    // If the point may have been on a trap already, this step is not known to be the one that lands.
    const isArrival = anchorVectors(problem).every(
      (anchor, j) =>
        areApart(anchor.enclose(proof), boxes[boxes.length - 2]) || testAnchor(problem, j).optimal,
    );
    if (!isArrival || (isFixed.includes(false) && ++pauses > MOST_PAUSES)) return undefined;
    const followed = given(latest.length, {
      enclose: (at) => again(at).boxAt(last) ?? converted(latest, at),
    });
    const numbers = branch.outputs.map((node, i) => (isFixed[i] ? node : followed[i]));
    return new ExactOrbit(problem, iteration, stateLike(start, new Vector(numbers)), last);
  }

  /** A fate, an exact orbit to go on with, or nothing if the precision is too low. */
  function follow(exact: ExactOrbit, at: Arithmetic): OrbitFate | ExactOrbit | undefined {
    const from = flattened(exact.latest);
    const enclosed = (bits: Arithmetic): EnclosedOrbit => new EnclosedOrbit(step, from, exact.last, bits);
    const orbit = enclosed(at);
    const { boxes } = orbit;
    const attempt = (count: number): OrbitFate | undefined => {
      const steps = exact.last + count - 1;
      if (iteration.theorems.descends && !needsRate && isBelowHazards(problem, boxes[count - 1], at))
        return { verdict: "converges", steps };
      const fate = attractors().find(boxes.slice(0, count), steps, at);
      return step.readsCount ? giveUp(steps, READS_COUNT) : fate;
    };
    for (let checkpoint = 2; isBounded(boxes[0]); ) {
      furthest = Math.max(furthest, orbit.last);
      const isEnd = orbit.last >= effort.steps || isSpent();
      if (boxes.length >= checkpoint || isEnd) {
        checkpoint = Math.ceil(1.5 * boxes.length);
        const fate = attempt(boxes.length);
        // A limit on which the orbit may land is no news, if the very next step does land.
        if (fate?.verdict === "undecided" && orbit.advance()) return resumed(orbit, enclosed, at) ?? fate;
        if (fate) return fate;
        if (isEnd)
          return giveUp(orbit.last, "no limit, cycle or escape was proved within the effort allowed");
        // If the orbit moves less than its enclosure is wide, more steps at this precision would show nothing new.
        if (!areApart(boxes[boxes.length - 2], orbit.latest)) return undefined;
      }
      // An orbit that rushes to an anchor is lost between two checkpoints.
      if (!orbit.advance())
        return (
          attractors().guarded(orbit.latest, orbit.last, at) ??
          (boxes.length > 1 ? attempt(boxes.length - 1) : undefined)
        );
      otherWork += COST_OF_AN_ELLIPSOID;
      const rest = resumed(orbit, enclosed, at);
      if (rest) return rest;
    }
    return undefined;
  }

  function settle(exact: ExactOrbit): OrbitFate | ExactOrbit {
    try {
      // A restart makes ties that are long work for the exact test, and plain to a trace.
      withPrecisionCap(
        () => exact.open(effort.steps, EXACT_SHARE * effort.work),
        iteration.hasState ? undefined : Infinity,
      );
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
        exact.last,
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

function isBelowHazards(problem: Problem, state: Box, at: Arithmetic): boolean {
  const value = objective(problem, state.slice(0, problem.dimension), at);
  return anchorVectors(problem).every(
    (anchor, j) =>
      value.isBelow(seenFrom(problem, anchor).objective().enclose(at)) || testAnchor(problem, j).optimal,
  );
}
