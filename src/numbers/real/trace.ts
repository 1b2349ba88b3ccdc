/**
 * Runs a user's function once, on variables, to learn its formula. The function may branch, but only on what it
 * learns of the variables. Each sign that it asks for is kept as a guard, so the formula is right wherever all the
 * guards have those signs. If it learns anything else, the formula is right at that one point only.
 *
 * A trace can also be steered: the function is told the signs that it asks for, whatever they are at the point.
 * Trying each answer in turn gives every formula that it can use in a region.
 */
import type { Sign } from "../rational.js";
import { Node, variables } from "./graph.js";
import { OpenQuestion } from "./outcomes.js";

export interface Guard {
  readonly node: Node;
  /** The signs that lead the same way. */
  readonly signs: readonly Sign[];
}

export interface Trace<Result> {
  readonly inputs: readonly Node[];
  readonly result: Result;
  readonly guards: readonly Guard[];
  /** The function looked at a variable's digits, or at a comparison that was undecided. */
  readonly isOpaque: boolean;
}

export const LOOKS_AT_DIGITS =
  "uses a term that has no formula in x, such as rounded, exact, toString, zeroOf, orbit or the hull's";

interface Recording {
  readonly batch: number;
  readonly guards: Guard[];
  isOpaque: boolean;
  /** The sign to give a node, when so many guards come before it. With none, its true sign is found. */
  steer?(node: Node, place: number): Sign | undefined;
}

const running: Recording[] = [];

/** Whether a trace that is running may follow this node. A source must not read such a node. */
export const varies = (node: Node): boolean => running.length > 0 && node.batch >= running[0].batch;

export function noteSign(node: Node, signs: readonly Sign[]): void {
  for (const { batch, guards } of running) if (node.batch >= batch) guards.push({ node, signs });
}

export function noteLook(nodes: readonly Node[]): void {
  for (const trace of running) trace.isOpaque ||= nodes.some((node) => node.batch >= trace.batch);
}

/** For work that may read any variable, in ways that cannot be followed. */
export function noteLookAtAll(): void {
  for (const trace of running) trace.isOpaque = true;
}

export const isSteered = (): boolean => running.some(({ steer }) => steer);

/** The answer that a steered trace gives for a number's sign, or for that of a vector's length. */
export function steeredSign(nodes: readonly Node[]): Sign | undefined {
  const steered = running.findLast(({ steer, batch }) => steer && nodes.some((node) => node.batch >= batch));
  return steered?.steer?.(nodes.length > 1 ? new Node("norm", nodes) : nodes[0], steered.guards.length);
}

export function traceOn<Result>(
  inputs: Node[],
  run: (inputs: Node[]) => Result,
  steer?: Recording["steer"],
): Trace<Result> {
  const record = { batch: inputs[0].batch, guards: [], isOpaque: false, steer };
  running.push(record);
  try {
    const result = run(inputs);
    return { inputs, result, guards: record.guards, isOpaque: record.isOpaque };
  } finally {
    running.pop();
  }
}

export function trace<Result>(values: readonly Node[], run: (inputs: Node[]) => Result): Trace<Result> {
  return traceOn(variables(values), run);
}

/** A loop that is steered may never end. */
const MOST = { branches: 24, guards: 1_000 };

/**
 * One trace for each way through a function of these variables, if each number that it asks about may have any of
 * `signsOf` it. Some of the ways may be impossible. `undefined` if there are too many, if one has no formula, or if
 * `signsOf` offers no sign.
 */
export function everyTrace<Result>(
  inputs: Node[],
  run: (inputs: Node[]) => Result,
  signsOf: (node: Node) => readonly Sign[],
): Trace<Result>[] | undefined {
  const traces: Trace<Result>[] = [];
  // A script lists the signs still to be tried for each of the first guards. The loop also visits what it appends.
  const scripts: (readonly Sign[])[][] = [[]];
  for (const script of scripts) {
    const first = script.length - 1;
    const steer = (node: Node, place: number): Sign => {
      script[place] ??= place < MOST.guards ? signsOf(node) : [];
      if (script[place].length > 0) return script[place][0];
      // The function may catch the error, and go on.
      noteLook([node]);
      throw new OpenQuestion("its branches could not be listed");
    };
    let found: Trace<Result>;
    try {
      found = traceOn(inputs, run, steer);
    } catch {
      // Even an error of the function's own is no news, since this way may be impossible.
      return undefined;
    }
    if (found.isOpaque || scripts.length > MOST.branches) return undefined;
    traces.push(found);
    for (const [place, { signs }] of found.guards.entries()) {
      const others = script[place].slice(1).filter((sign) => !signs.includes(sign));
      if (place >= first && others.length > 0) scripts.push([...script.slice(0, place), others]);
    }
  }
  return traces;
}
