/** What an iteration is: a rule for the next state, and whatever theorems are known of it. */

import { messageOf, quoted } from "../input-error.js";
import type { Node } from "../numbers/real/graph.js";
import { OpenQuestion, UndefinedStep, UndefinedTerm } from "../numbers/real/outcomes.js";
import { Quantity, type Real, real } from "../numbers/real/real.js";
import { kindOf } from "../numbers/real/truth.js";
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
  readonly hasCurve?: boolean;
  /** The step as a careful program computes it. */
  inDoubles?(points: number[][], weights: number[], x: number[]): number[];
}

export interface Iteration {
  readonly name: string;
  readonly theorems: Theorems;
  readonly hasState: boolean;
  begin(problem: Problem, x: Vector): State;
  /** `count` gives the number of steps already taken. A rule that never asks is the same at every step. */
  advance(problem: Problem, state: State, count: () => number): State;
}

/** A map as its author writes it. It is given `Terms`, with `x`, and in a step `state` and `k` as well. */
export interface Rule<Terms> {
  readonly name: string;
  state?(terms: Terms & { readonly x: Vector }): unknown;
  step(terms: Terms & { readonly x: Vector; readonly state: never; readonly k: number }): unknown;
}

export function iterationFrom<Terms extends object>(
  { name, state: initial, step }: Rule<Terms>,
  termsAt: (problem: Problem, x: Vector) => Terms,
  theorems: Theorems = {},
): Iteration {
  const refuse = (fault: string): never => {
    throw new TypeError(`map ${quoted(name)} ${fault}`);
  };

  function pointFrom(y: unknown, { dimension }: Vector): Vector {
    if (y instanceof Vector && y.dimension === dimension) return y;
    const got = y instanceof Vector ? `one of dimension ${y.dimension}` : kindOf(y);
    const hint = !initial && "state" in Object(y) ? '; a map with a state needs the option "state"' : "";
    return refuse(`must return a Vector of dimension ${dimension}, but returned ${got}${hint}`);
  }

  function memoryFrom(record: unknown): Memory {
    if (Object(record) !== record || record instanceof Quantity || Array.isArray(record))
      refuse(`must give its state as a record, such as { before: x }, but gave ${kindOf(record)}`);
    const parts = Object.entries(record as object).map(([key, part]) => {
      try {
        return [key, part instanceof Vector ? part : real(part)];
      } catch (error) {
        const fault =
          typeof part === "number"
            ? messageOf(error)
            : `it is ${Array.isArray(part) ? "a list" : kindOf(part)}`;
        return refuse(`may keep only a Real or a Vector in its state's ${quoted(key)}, but ${fault}`);
      }
    });
    return Object.freeze(Object.fromEntries(parts));
  }

  function stateFrom(answer: unknown, before: State): State {
    if (!initial) return { x: pointFrom(answer, before.x), memory: before.memory };
    const { x, state } = Object(answer);
    if (!x || !state) refuse("has a state, so its step must return { x, state }");
    const memory = memoryFrom(state);
    const [was, is] = [before.memory, memory].map(shapeOf);
    if (was !== is) refuse(`must keep the shape of its state, but turned { ${was} } into { ${is} }`);
    return { x: pointFrom(x, before.x), memory };
  }

  return {
    name,
    theorems,
    hasState: initial !== undefined,
    begin: (problem, x) => ({
      x,
      memory: initial ? memoryFrom(inStep(() => initial(Object.assign(termsAt(problem, x), { x })))) : {},
    }),
    advance(problem, before, count) {
      const terms = Object.assign(termsAt(problem, before.x), { x: before.x, state: before.memory as never });
      Object.defineProperty(terms, "k", { get: count, enumerable: true });
      return stateFrom(
        inStep(() => step(terms as typeof terms & { k: number })),
        before,
      );
    },
  };
}

function inStep<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof UndefinedTerm
      ? new UndefinedStep(`in the map's step, ${error.message}`, error.isExpected)
      : error;
  }
}

const partsOf = (memory: Memory): [string, Real | Vector][] =>
  Object.entries(memory).sort(([a], [b]) => (a < b ? -1 : 1));

function shapeOf(memory: Memory): string {
  return partsOf(memory)
    .map(([key, part]) => `${key}: ${part instanceof Vector ? `Vector of ${part.dimension}` : "Real"}`)
    .join(", ");
}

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
