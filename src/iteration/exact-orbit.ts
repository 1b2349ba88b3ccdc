/**
 * An orbit in exact numbers. It alone can pass a tie, such as a start on an anchor, or show that a state repeats, or
 * that the point has come to rest on an anchor while the memory goes on changing.
 */

import { quoted } from "../input-error.js";
import { doubles } from "../numbers/double-interval.js";
import { roughBitLength } from "../numbers/integers.js";
import type { Point } from "../numbers/point.js";
import { precisionOf } from "../numbers/precision.js";
import { exactly } from "../numbers/real/exact.js";
import { type Node, variables } from "../numbers/real/graph.js";
import type { Real } from "../numbers/real/real.js";
import { everyTrace } from "../numbers/real/trace.js";
import { rationalsOf, Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";
import type { OrbitFate } from "./fate.js";
import { leastPeriod } from "./iterate.js";
import { flattened, type Iteration, onNumbers, type State, stateLike } from "./iteration.js";
import { rateAt } from "./point-rate.js";
import type { TracedStep } from "./traced-step.js";

/** Irrational states nest their roots, so only this many in a row are worth testing exactly. */
const IRRATIONAL_STEPS = 3;
/** For the exact tests of whether a state is rational, and whether it is an earlier one. */
const WORK = { rational: 5_000, repeat: 300_000 };
/** Rational states mostly lengthen geometrically. */
const LONGEST = 4_096;
/** What a step costs beside the length of its numbers, in the units of `meter.onBranches`. */
const COST_OF_A_STEP = 5_000;

const lengthOf = (point: Point): number =>
  Math.max(...point.map(({ numerator, denominator }) => roughBitLength(numerator * denominator || 1n)));

export class ExactOrbit {
  /** From step `first` on. */
  private readonly states: State[] = [];
  /** The place in `states` of the one that follows the last, once the orbit has repeated itself. */
  repeatsFrom?: number;
  readsCount = false;
  work = 0;
  /** Only the point repeats, and the memory of later states is not known. */
  private isMemoryLeftOut = false;
  private readonly numbers: Vector[] = [];
  private readonly places = new Map<string, number>();
  /** Of the latest state's longest fraction. */
  private length = 0;
  private irrational = 0;
  private second?: Vector;

  constructor(
    private readonly problem: Problem,
    private readonly iteration: Iteration,
    start: State,
    readonly first = 0,
  ) {
    this.record(start);
  }

  get last(): number {
    return this.first + this.states.length - 1;
  }

  get latest(): State {
    return this.states[this.states.length - 1];
  }

  stateAt(step: number): State | undefined {
    const { states, repeatsFrom } = this;
    const place = step - this.first;
    if (place < states.length || repeatsFrom === undefined) return states[place];
    return states[repeatsFrom + ((place - repeatsFrom) % (states.length - repeatsFrom))];
  }

  /** Goes on for as long as an exact coincidence is likely enough to be worth the work. */
  open(maxSteps: number, maxWork: number): void {
    while (this.repeatsFrom === undefined && this.irrational <= IRRATIONAL_STEPS && this.last <= maxSteps) {
      if (this.states.length > 2 && (this.work > maxWork || this.length >= LONGEST)) return;
      this.extend();
    }
  }

  extend(): void {
    const next = this.stepFrom(this.states.length - 1);
    this.second ??= flattened(next);
    if (this.last <= 1) this.checkRepeatable();
    this.record(next);
    if (this.repeatsFrom === undefined && this.keepsPoint(this.latest)) {
      this.repeatsFrom = this.states.length - 1;
      this.isMemoryLeftOut = true;
    }
  }

  /** Whether the point is on an anchor that no step leaves, whatever the memory holds. */
  private keepsPoint(state: State): boolean {
    const { problem, iteration } = this;
    const { x } = state;
    const memory = flattened(state).nodes.slice(x.dimension);
    if (memory.length === 0 || !x.known || problem.indexOf(x.known) < 0) return false;
    const stays = (numbers: Node[]): boolean => {
      const next = onNumbers(problem, iteration, state)([...x.nodes, ...numbers]);
      const y = new Vector(next.slice(0, x.dimension));
      return !y.varies && y.equals(x).isTrue();
    };
    return everyTrace(variables(memory), stays, () => [-1, 0, 1])?.every(({ result }) => result) === true;
  }

  /** Takes the first step again. A step that remembers in a variable of its own would make any proof false. */
  checkRepeatable(): void {
    const again = this.second && flattened(this.stepFrom(0));
    if (again && [doubles, precisionOf(128)].some((at) => this.second?.isApartFrom(again, at))) {
      throw new TypeError(
        `map ${quoted(this.iteration.name)} gave two answers for one point: keep what it remembers in its state`,
      );
    }
  }

  private stepFrom(place: number): State {
    return this.iteration.advance(this.problem, this.states[place], () => {
      this.readsCount = true;
      return this.first + place;
    });
  }

  /** What a repeat shows. */
  fate(step: TracedStep): OrbitFate | undefined {
    const { problem, states, repeatsFrom } = this;
    if (repeatsFrom === undefined) return undefined;
    const steps = this.first + repeatsFrom;
    const round = states.slice(repeatsFrom).map(({ x }) => x);
    const points = round.slice(
      0,
      leastPeriod(round, (a, b) => a.equals(b).isTrue()),
    );
    const rate = (): Real | undefined =>
      this.isMemoryLeftOut ? undefined : rateAt(step, this.numbers[repeatsFrom], round.length);
    if (points.length > 1) return { verdict: "cycles", steps, points, rate };
    const view = seenFrom(problem, points[0]);
    if (view.isOptimal().isTrue()) return { verdict: "converges", steps, points, rate };
    if (view.anchor() < 0) return { verdict: "settles", steps, points, rate };
    const path = states.map(({ x }) => x);
    const arrival = path.findLastIndex((x) => seenFrom(problem, x).anchor() !== view.anchor()) + 1;
    return {
      verdict: "trapped",
      steps: this.first + arrival,
      anchor: view.anchor(),
      path: path.slice(0, arrival + 1),
    };
  }

  private record(given: State): void {
    const state = this.irrational <= IRRATIONAL_STEPS ? this.simplified(given) : given;
    const numbers = flattened(state);
    const constants = numbers.known ?? numbers.nodes.flatMap(({ rational }) => rational ?? []);
    const fractions = constants.length === numbers.dimension ? constants : undefined;
    const key = fractions
      ?.map(({ numerator: a, denominator: b }) => `${a.toString(16)}/${b.toString(16)}`)
      .join();
    this.length = fractions ? lengthOf(fractions) : 0;
    this.work += COST_OF_A_STEP + this.length * 50;
    const place = key ? this.places.get(key) : this.placeOfIrrational(numbers);
    if (place !== undefined && !this.readsCount) {
      this.repeatsFrom = place;
      return;
    }
    if (key) this.places.set(key, this.states.length);
    this.irrational = fractions ? 0 : this.irrational + 1;
    this.states.push(state);
    this.numbers.push(fractions ? Vector.of(fractions) : numbers);
  }

  /** With fractions in place of formulas, where they are. After an irrational state, only an anchor is likely. */
  private simplified(state: State): State {
    const numbers = flattened(state);
    if (numbers.known) return state;
    const point =
      this.irrational === 0
        ? exactly((exact) => rationalsOf(numbers.nodes, exact), WORK.rational)
        : undefined;
    if (point) return stateLike(state, Vector.of(point));
    const anchor = seenFrom(this.problem, state.x).anchor();
    return anchor < 0 ? state : { ...state, x: anchorVectors(this.problem)[anchor] };
  }

  private placeOfIrrational(numbers: Vector): number | undefined {
    if (this.irrational > IRRATIONAL_STEPS) return undefined;
    const place = this.numbers.findLastIndex(
      (earlier, i) =>
        i >= this.numbers.length - IRRATIONAL_STEPS - 1 &&
        !numbers.isApartFrom(earlier) &&
        !numbers.isApartFrom(earlier, precisionOf(512)) &&
        exactly(({ areZero }) => areZero(numbers.sub(earlier).nodes), WORK.repeat),
    );
    return place < 0 ? undefined : place;
  }
}
