/**
 * The term `orbit(x, map)`. `RealOrbit` does the proving. This turns what it proves into verdicts and values for a
 * claim, and takes care that what it could not prove leaves the case undecided.
 */
import { stepsTo } from "../iteration/approach.js";
import type { OrbitFate } from "../iteration/fate.js";
import type { Iteration } from "../iteration/iteration.js";
import { RealOrbit } from "../iteration/orbit.js";
import type { Effort } from "../iteration/prove-fate.js";
import { iterationOf, type StepMap } from "../iteration/step-map.js";
import { LIMITS } from "../limits.js";
import { context } from "../numbers/context.js";
import { derivative } from "../numbers/real/calculus.js";
import { isZero } from "../numbers/real/graph.js";
import { determinant } from "../numbers/real/matrix.js";
import { OpenQuestion, orNothing } from "../numbers/real/outcomes.js";
import { type Real, type RealLike, real } from "../numbers/real/real.js";
import { markSolved } from "../numbers/real/solved.js";
import { noteLookAtAll } from "../numbers/real/trace.js";
import { kindOf, type Truth, truth, undecided, verdict } from "../numbers/real/truth.js";
import { asVector, Vector } from "../numbers/real/vector.js";
import { mustBeCalled } from "../numbers/real/verdict-log.js";
import { affineHull } from "../problem/affine-hull.js";
import type { Problem } from "../problem/problem.js";
import { isIsolatedPreimage } from "../weiszfeld/isolation.js";

/** The orbit of one start under one map, in real numbers. Nothing is computed until it is asked for. */
export interface Orbit {
  /** The point after k steps. It is exact, and costs time about linear in k. */
  at(k: number): Vector;
  /**
   * The least k for which `at(k)` is within this distance of an optimum: that point is proved to be, and every earlier
   * one proved further. It works for every map. If some seconds' work finds no such k, the case is undecided.
   */
  stepsTo(radius: RealLike): number;
  /**
   * It tends to an optimum of f, whatever the map was made for. This fails if it is proved to do anything else, and
   * is otherwise undecided.
   */
  converges(): Truth;
  /**
   * What is proved of it:
   * - "converges": it tends to an optimum.
   * - "trapped": it lands on an anchor that is not optimal, and stays.
   * - "settles": it tends to another point, which is not optimal.
   * - "cycles": it tends to a cycle of two or more points, or lands on one.
   * - "diverges": it leaves every bounded set.
   * - "undecided": none of these was proved. The case is then undecided too, whatever the check answers.
   */
  readonly verdict: "converges" | "trapped" | "settles" | "cycles" | "diverges" | "undecided";
  /** The point that it tends to, or `undefined` if it is proved to have none. */
  readonly limit: Vector | undefined;
  /** The points of its cycle in order, or `undefined` if it is proved to have none. */
  readonly cycle: readonly Vector[] | undefined;
  /**
   * The factor by which each step shrinks the distance to the limit or the cycle in the end, from a generic start
   * near it. It is `undefined` for an orbit that is trapped or diverges.
   */
  readonly rate: Real | undefined;
  /** For a trapped orbit, the step that lands. */
  readonly landing: number | undefined;
  /** It is trapped, and no other start near its own in the affine hull lands after as many steps. */
  isIsolatedTrap(): Truth;
}

/** About a third of a second. */
const EFFORT: Effort = { steps: 100_000, work: 6_000_000 };

const unknownFate = (reason: string): string => `the orbit's fate is not known: ${reason}`;

export function orbitOf(problem: Problem, x: Vector, map: StepMap): Orbit {
  if (typeof map?.apply !== "function" || !map.stretch) {
    const hint = typeof map === "function" ? "; call it with its parameter" : "";
    throw new TypeError(`orbit takes what map({ … }) makes, but got ${kindOf(map)}${hint}`);
  }
  const iteration = iterationOf(map);
  const orbit = new RealOrbit(problem, iteration, asVector(x, problem.dimension), EFFORT);
  // A trace cannot follow what is proved by enclosures.
  noteLookAtAll();

  /** What has not been proved is not `undefined`, which would say that there is none. */
  function unknown(name: string): never {
    const fate = orbit.fate();
    throw new OpenQuestion(`the orbit's ${name} is not known${"reason" in fate ? `: ${fate.reason}` : ""}`);
  }
  const attractor = (): readonly Vector[] | undefined => {
    for (const { nodes } of orbit.attractor() ?? []) markSolved(nodes);
    return orbit.attractor();
  };
  const isOneOf = (...verdicts: Orbit["verdict"][]): boolean => verdicts.includes(orbit.fate().verdict);

  const terms: Orbit = {
    at(k) {
      if (!Number.isInteger(k) || k < 0 || k > LIMITS.steps)
        throw new RangeError(`at takes a whole number of steps from 0 to ${LIMITS.steps}, such as at(10)`);
      return orbit.at(k);
    },
    stepsTo(radius) {
      if (real(radius).sign() < 0)
        throw new RangeError('stepsTo takes a distance of 0 or more, such as stepsTo("1e-9")');
      return stepsTo(problem, orbit, radius);
    },
    converges() {
      const fate = orbit.fate();
      if (fate.verdict === "undecided") return undecided(unknownFate(fate.reason));
      const account = (): string => accountOf(fate, orbit.attractor());
      return fate.verdict === "converges"
        ? verdict({ status: "holds", labels: ["converges"], account })
        : verdict({ status: "fails", kind: fate.verdict, account });
    },
    get verdict() {
      const fate = orbit.fate();
      if (fate.verdict === "undecided") context().doubts?.push(unknownFate(fate.reason));
      return fate.verdict;
    },
    get limit() {
      return isOneOf("cycles", "diverges") ? undefined : (attractor()?.[0] ?? unknown("limit"));
    },
    get cycle() {
      if (isOneOf("cycles")) return attractor();
      return isOneOf("undecided") && !orbit.attractor() ? unknown("cycle") : undefined;
    },
    get rate() {
      const rate = orbit.rate();
      if (rate) markSolved([rate.node]);
      return rate || isOneOf("trapped", "diverges") ? rate : unknown("rate");
    },
    get landing() {
      const fate = orbit.fate();
      if (fate.verdict === "undecided") unknown("landing");
      return fate.verdict === "trapped" ? fate.steps : undefined;
    },
    isIsolatedTrap() {
      const fate = orbit.fate();
      if (fate.verdict === "undecided") return undecided(fate.reason);
      if (fate.verdict !== "trapped") return truth(false).otherwise("no trap", "The orbit is not trapped.");
      return isIsolatedTrap(problem, iteration, x, fate);
    },
  };
  return mustBeCalled(terms, "converges", "isIsolatedTrap");
}

interface Proved {
  readonly verdict: OrbitFate["verdict"];
  readonly steps: number;
  /** The number of the anchor that it ends on. */
  readonly anchor: number | null;
  readonly period?: number;
}

/** What an orbit is proved to do, for a claim's explanation, the command and the page alike. */
export function fateInWords({ verdict, steps, anchor, period }: Proved): string {
  // A user's map may be made for another objective, so a verdict against it names ours.
  const notOptimal = "is not optimal for f, the weighted sum of Euclidean distances";
  if (verdict === "settles") return `settles at a point that ${notOptimal}`;
  if (verdict === "cycles") return `tends to a cycle of ${period} points`;
  if (verdict === "diverges") return "diverges: it leaves every bounded set";
  if (verdict === "converges")
    return `converges to ${anchor ? `anchor ${anchor}, the optimum` : "an optimum"}`;
  return `trapped: ${steps === 0 ? "it starts" : `step ${steps} lands exactly`} on anchor ${anchor}, which ${notOptimal}`;
}

function accountOf(fate: OrbitFate, points: readonly Vector[] = []): string {
  const anchor = fate.verdict === "trapped" ? fate.anchor + 1 : null;
  const words = fateInWords({ ...fate, anchor, period: points.length });
  const shown = points.length > 0 && !anchor ? `: ${points.slice(0, 4).join(", ")}` : "";
  return `The orbit ${anchor ? "is " : ""}${words}${shown}${points.length > 4 ? " and so on" : ""}.`;
}

/** Beyond this, the formula for all the steps together is too long to differentiate. */
const MOST_STEPS = 40;

export function isIsolatedTrap(
  problem: Problem,
  iteration: Iteration,
  start: Vector,
  { steps, path }: OrbitFate & { verdict: "trapped" },
): Truth {
  const singular = undecided("the start is a trap at which the step is singular");
  const { directions } = affineHull(problem);
  if (steps === 0 || directions.length === 0) return truth(true);
  if (iteration.theorems.isWeiszfeld)
    return path.slice(1).every((y, step) => isIsolatedPreimage(problem, path[step], y))
      ? truth(true)
      : singular;
  const landing = (x: Vector): Vector => {
    let state = iteration.begin(problem, x);
    for (let step = 0; step < steps; step++) state = iteration.advance(problem, state, () => step);
    return state.x;
  };
  const slope = steps <= MOST_STEPS ? orNothing(() => derivative(landing, start)) : undefined;
  if (!slope) return singular;
  // A formula that does not mention x, under guards that are all strict, holds for every start nearby.
  if (slope.rows.every(({ nodes }) => nodes.every(isZero)))
    return truth(false).otherwise("open set of traps", "Every start near this one is trapped as well.");
  const images = directions.map((direction) => slope.times(Vector.of(direction)));
  const volume = orNothing(() => determinant(images.map((a) => images.map((b) => a.dot(b)))).sign());
  return volume ? truth(true) : singular;
}
