/** `map`, which turns a user's options into an iteration. The user's functions are run only through `guarded`. */

import { z } from "zod";
import { at, quoted } from "../input-error.js";
import type { Iteration } from "../iteration/iteration.js";
import { type StepMap, stepMapOf } from "../iteration/step-map.js";
import { within } from "../numbers/context.js";
import { UndefinedStep, UndefinedTerm } from "../numbers/real/outcomes.js";
import { type Real, type RealLike, real } from "../numbers/real/real.js";
import { isSteered } from "../numbers/real/trace.js";
import type { Vector } from "../numbers/real/vector.js";
import { thrownByMaps } from "./assertions.js";
import { memoryFrom, stateFrom } from "./map-answers.js";
import { aFunction, checkOptions } from "./options.js";
import { probed } from "./probe.js";
import { shipped } from "./subject.js";
import { type Terms, termsOf } from "./terms.js";

/** What a state holds: reals and vectors, by name. */
export type Remembered = Readonly<Record<string, Vector | RealLike>>;

/** A state as a step is given it. */
type StateOf<State> = { readonly [Name in keyof State]: State[Name] extends Vector ? Vector : Real };

/** What a map's `step` is given. Here `T` is Weiszfeld's map. */
export interface StepTerms extends Terms {
  /** The number of steps already taken. The fate of a map that reads it cannot be decided. */
  readonly k: number;
}

/** What `map` takes. */
export interface MapOptions {
  /** What reports and stored counterexamples call it. */
  readonly name: string;
  /** Where one step sends x. It must depend on nothing but its terms. */
  step(terms: StepTerms): Vector;
  /** For a step λ times as long as Weiszfeld's, that λ. It sets `descent`. The default is 1. */
  readonly stretch?: RealLike;
}

/** What `map` takes for an iteration that remembers something between steps. */
export interface MapWithState<State extends Remembered> extends Omit<MapOptions, "step"> {
  /** The state at the start x. */
  state(terms: Terms): State;
  /** The next point and the next state. */
  step(terms: StepTerms & { readonly state: StateOf<State> }): {
    readonly x: Vector;
    readonly state: { readonly [Name in keyof State]: State[Name] extends Vector ? Vector : RealLike };
  };
}

const OPTIONS = z.looseObject({
  name: z.string("a text that is not empty").min(1),
  step: aFunction,
  state: z.instanceof(Function, { error: "a function, such as ({ x }) => ({ before: x })" }).optional(),
  stretch: z
    .custom(
      (factor) =>
        real(factor as RealLike)
          .exact()
          ?.sign() === 1,
      "a positive fraction",
    )
    .optional(),
});

/** An iteration. Give it to `orbit`, or make it a file's default export and run `weiszfeld check --map FILE`. */
export function map<State extends Remembered>(options: MapWithState<State>): StepMap;
export function map(options: MapOptions): StepMap;
export function map(options: MapOptions | MapWithState<Remembered>): StepMap {
  const { name, state, stretch = 1 } = options as MapWithState<Remembered>;
  const title = `map ${quoted(name ?? "")}`;
  at(title, () => checkOptions(OPTIONS, options));
  const refuse = (fault: string): never => {
    throw new TypeError(`${title} ${fault}`);
  };
  const [begin, step] = [state && guarded(state), guarded(options.step)];
  const iteration: Iteration = {
    name,
    theorems: {},
    hasState: !!begin,
    begin: (problem, x) => ({
      x,
      memory: begin ? memoryFrom(begin(termsOf(problem, x, shipped, true)), refuse) : {},
    }),
    advance(problem, before, count) {
      const terms = Object.defineProperties(termsOf(problem, before.x, shipped, true), {
        state: { value: before.memory, enumerable: true },
        k: { get: count, enumerable: true },
      });
      return stateFrom(step(terms), before, !!begin, refuse);
    },
  };
  return stepMapOf(iteration, real(stretch).exact());
}

/** A user's function, with its mistakes and errors marked as the map's. */
function guarded(own: (terms: never) => unknown): (terms: Terms) => unknown {
  const checked = probed(own);
  return (terms) => {
    try {
      // What a map uses inside says nothing of what a claim is about. And a probe compares several runs, which
      // steering would send different ways.
      return within({ mapUse: undefined }, () => (isSteered() ? own : checked)(terms as never));
    } catch (error) {
      thrownByMaps.add(Object(error));
      if (!(error instanceof UndefinedTerm)) throw error;
      throw new UndefinedStep(`in the map's step, ${error.message}`, error.isExpected);
    }
  };
}
