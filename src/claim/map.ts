import { InputError, quoted } from "../input-error.js";
import { iterationFrom, type Rule } from "../iteration/iteration.js";
import { type StepMap, stepMapOf } from "../iteration/step-map.js";
import { within } from "../numbers/context.js";
import { type Real, type RealLike, real } from "../numbers/real/real.js";
import { isSteered } from "../numbers/real/trace.js";
import type { Vector } from "../numbers/real/vector.js";
import { thrownByMaps } from "./assertions.js";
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

/** An iteration. Give it to `orbit`, or make it a file's default export and run `weiszfeld check --map FILE`. */
export function map<State extends Remembered>(options: MapWithState<State>): StepMap;
export function map(options: MapOptions): StepMap;
export function map(options: MapOptions | MapWithState<Remembered>): StepMap {
  const { name, step, stretch = 1 } = options;
  if (typeof name !== "string" || name === "") throw new InputError('a map needs a "name"');
  const refuse = (fault: string): never => {
    throw new InputError(`map ${quoted(name)}: ${fault}`);
  };
  if (typeof step !== "function") refuse('"step" must be a function');
  if ("state" in options && typeof options.state !== "function")
    refuse('"state" must be a function, such as ({ x }) => ({ before: x })');
  const factor = real(stretch).exact();
  if (factor?.sign() !== 1) refuse('"stretch" must be a positive fraction');
  // What a map uses inside says nothing of what a claim is about.
  function unrecorded<Given, Answer>(rule: (terms: Given) => Answer): (terms: Given) => Answer {
    const checked = probed(rule);
    return (terms) => {
      try {
        // A probe compares several runs, which steering would send different ways.
        return within({ mapUse: undefined }, () => (isSteered() ? rule : checked)(terms));
      } catch (error) {
        thrownByMaps.add(Object(error));
        throw error;
      }
    };
  }
  const rule = {
    name,
    state: "state" in options ? unrecorded(options.state) : undefined,
    step: unrecorded(step as Rule<Terms>["step"]),
  };
  const iteration = iterationFrom(rule, (problem, x) => termsOf(problem, x, shipped, true));
  return stepMapOf(iteration, factor);
}
