/**
 * What a map is, to all the code that follows or proves an orbit: a rule from one state to the next, with whatever
 * theorems are known of it. A state is the point, and what the map remembers. Users see it through step-map.ts.
 */

import type { Node } from "../numbers/real/graph.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import type { Real } from "../numbers/real/real.js";
import { noteLookAtAll } from "../numbers/real/trace.js";
import { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import type { OrbitFate } from "./fate.js";

/** What a map remembers between steps, besides the point. */
type Memory = Readonly<Record<string, Real | Vector>>;

export interface State {
  readonly x: Vector;
  readonly memory: Memory;
}

/** A map needs none of these. Each spares the general proof, or reaches cases that it cannot. */
export interface Theorems {
  fate?(problem: Problem, start: Vector, maxSteps: number): OrbitFate;
  /** The limit of the ratio of successive errors, from a generic start whose orbit converges. */
  rate?(problem: Problem): Real | undefined;
  /** An orbit converges once f is lower than at every anchor that is not optimal. */
  readonly descends?: boolean;
  /** Its preimages lie on one curve, so the enumerator and the certificates speak of it. */
  readonly isWeiszfeld?: boolean;
  /** The step as a careful program computes it. */
  inDoubles?(points: number[][], weights: number[], x: number[]): number[];
}

export interface Iteration {
  readonly name: string;
  readonly theorems: Theorems;
  readonly hasState?: boolean;
  begin(problem: Problem, x: Vector): State;
  /** `count` gives the number of steps already taken. A rule that never asks is the same at every step. */
  advance(problem: Problem, state: State, count: () => number): State;
}

/** One that remembers nothing, and is the same at every step. */
export function memoryless(
  name: string,
  step: (problem: Problem, x: Vector) => Vector,
  theorems: Theorems = {},
): Iteration {
  return {
    name,
    theorems,
    begin: (_, x) => ({ x, memory: {} }),
    advance: (problem, { x, memory }) => ({ x: step(problem, x), memory }),
  };
}

/** In the order in which their numbers are listed. */
export const partsOf = (memory: Memory): [string, Real | Vector][] =>
  Object.entries(memory).sort(([a], [b]) => (a < b ? -1 : 1));

/** All the numbers of a state, the point's first. */
export function flattened({ x, memory }: State): Vector {
  const rest = partsOf(memory).flatMap(([, part]) => (part instanceof Vector ? part.nodes : part.node));
  return rest.length === 0 ? x : new Vector([...x.nodes, ...rest]);
}

/** The state that has these numbers, and the shape of the model. */
export function stateLike(model: State, numbers: Vector): State {
  let used = 0;
  const take = (count: number): Vector => {
    used += count;
    const point = numbers.known?.slice(used - count, used);
    return point ? Vector.of(point) : new Vector(numbers.nodes.slice(used - count, used));
  };
  const x = take(model.x.dimension);
  const parts = partsOf(model.memory).map(([key, part]) => [
    key,
    part instanceof Vector ? take(part.dimension) : take(1).coordinates[0],
  ]);
  return { x, memory: Object.freeze(Object.fromEntries(parts)) };
}

/** The count to give a step in a proof about every step, which a rule that reads it must spoil. */
export function atAnyStep(): never {
  // The step may catch the error, and go on.
  noteLookAtAll();
  throw new OpenQuestion("the step reads k");
}

/** The step as a function of the numbers of a state that has the shape of the model. */
export function onNumbers(
  problem: Problem,
  iteration: Iteration,
  model: State,
  count: () => number = atAnyStep,
) {
  return (numbers: readonly Node[]): readonly Node[] =>
    flattened(iteration.advance(problem, stateLike(model, new Vector(numbers)), count)).nodes;
}
