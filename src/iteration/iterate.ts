/** The loop behind every computed orbit. It imports nothing, so that the report's page can run it too. */

export interface Stepper<State> {
  /** The next state, or why there is none. */
  step(state: State, count: number): State | "overflows" | "undefined";
  isSame(a: State, b: State): boolean;
  /** It is asked of each state in turn, from the first. */
  hasArrived(state: State): boolean;
}

export type Ending<State> = { readonly steps: number; readonly state: State } & (
  | { readonly end: "arrived" | "overflows" | "undefined" | "out of steps" }
  | {
      /** `next` is the state that it had `period` steps before. */
      readonly end: "repeats";
      readonly next: State;
      readonly period: number;
    }
);

export function iterate<State>(
  first: State,
  { step, isSame, hasArrived }: Stepper<State>,
  maxSteps: number,
): Ending<State> {
  let landmark = { state: first, steps: 0 };
  for (let [state, steps] = [first, 0]; ; steps++) {
    if (hasArrived(state)) return { end: "arrived", steps, state };
    const next = step(state, steps);
    if (typeof next === "string") return { end: next as "overflows" | "undefined", steps, state };
    if (isSame(next, state) || isSame(next, landmark.state))
      return { end: "repeats", steps, state, next, period: steps + 1 - landmark.steps };
    if (steps === maxSteps) return { end: "out of steps", steps, state };
    // Brent's test for a cycle: the landmark moves at each power of two.
    if ((steps & (steps + 1)) === 0) landmark = { state: next, steps: steps + 1 };
    state = next;
  }
}

/** Of the points of a cycle of states, which may repeat sooner than the states do. */
export function leastPeriod<Point>(round: readonly Point[], isSame: (a: Point, b: Point) => boolean): number {
  return (
    round.findIndex((_, gap) => round.every((x, i) => isSame(x, round[(i + gap + 1) % round.length]))) + 1
  );
}
