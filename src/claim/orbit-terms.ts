import { iterationOf } from "../iteration/step-map.js";
import { OpenQuestion, UndefinedTerm } from "../numbers/real/outcomes.js";
import type { Real } from "../numbers/real/real.js";
import type { Truth } from "../numbers/real/truth.js";
import { asVector, Vector } from "../numbers/real/vector.js";
import { mustBeCalled } from "../numbers/real/verdict-log.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { fateOf } from "../weiszfeld/fate.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { predictRate } from "../weiszfeld/rate.js";
import { trapsOf } from "../weiszfeld/traps.js";
import { noteWeiszfeldTerm } from "./map-use.js";
import { isIsolatedTrap } from "./orbit.js";

/** What becomes of an orbit x, T(x), T(T(x)), … */
export type Fate =
  | { readonly verdict: "converges" }
  | {
      /** It lands exactly on an anchor that is not optimal, and stays there. Its start is a trap. */
      readonly verdict: "trapped";
      /** After how many steps. */
      readonly steps: number;
      /** Where. */
      readonly anchor: Vector;
      /** For a start in the affine hull: no other start near it in that hull lands after as many steps. */
      isIsolated(): Truth;
    };

/** How fast an orbit nears the optimum, by Katz's theorem. */
export interface Rate {
  /** Whether the limit of ‖T(x) − x*‖/‖x − x*‖ is 0, between 0 and 1, or 1. */
  readonly regime: "superlinear" | "linear" | "sublinear";
  /** That limit. Off the anchors it has no exact form, and is known to about 50 digits. */
  readonly ratio: Real;
  /** For an optimum off the anchors, the direction from which it is approached most slowly, found in doubles. */
  readonly slowest?: Vector;
}

/** The starts whose orbits land on an anchor that is not optimal. */
export interface Traps {
  /** Those in the affine hull, each with its number of steps and its anchor. */
  readonly found: readonly { readonly point: Vector; readonly steps: number; readonly anchor: Vector }[];
  /** It is proved that none in the hull is missing, up to the number of steps asked for. */
  readonly complete: boolean;
  /** It is proved that there are no others at all in the hull. */
  readonly exhausted: boolean;
  /** Some of the infinitely many off the hull, if there are any. */
  readonly offHull: Traps["found"];
}

/** Whole orbits. These are always of Weiszfeld's own map, since their proofs rest on its theory. */
export interface OrbitTerms {
  /** The fate of the orbit from x, proved. */
  fate(x: Vector): Fate;
  /** The rate of convergence. It is undefined when the optimum is not unique. */
  rate(): Rate;
  /** The traps that land within this many steps. */
  traps(steps: number): Traps;
}

export function orbitTerms(problem: Problem): OrbitTerms {
  const anchors = anchorVectors(problem);
  return {
    fate(x) {
      noteWeiszfeldTerm("fate");
      const fate = fateOf(problem, asVector(x, problem.dimension));
      if (fate.verdict === "undecided") throw new OpenQuestion(fate.reason);
      if (fate.verdict !== "trapped") return { verdict: "converges" };
      const isIsolated = (): Truth => isIsolatedTrap(problem, iterationOf(weiszfeldMap), x, fate);
      return mustBeCalled(
        { verdict: "trapped", steps: fate.steps, anchor: anchors[fate.anchor], isIsolated } as const,
        "isIsolated",
      );
    },
    rate() {
      noteWeiszfeldTerm("rate");
      const rate = predictRate(problem);
      if (!rate) throw new UndefinedTerm("there is no rate when the optimum is not unique");
      return {
        regime: rate.regime,
        ratio: rate.ratio(),
        slowest: rate.slowest && Vector.of(rate.slowest),
      };
    },
    traps(steps) {
      noteWeiszfeldTerm("traps");
      if (!Number.isInteger(steps) || steps < 1)
        throw new RangeError("traps takes a number of steps, from 1 up");
      const { traps, samples, complete, exhausted } = trapsOf(problem, steps);
      const [found, offHull] = [traps, samples].map((list) =>
        list.map(({ location, depth, anchor }) => ({
          point: Vector.at(
            location,
            problem.dimension,
            list === traps ? { inAffineHullOf: problem } : undefined,
          ),
          steps: depth,
          anchor: anchors[anchor],
        })),
      );
      return { found, complete, exhausted, offHull };
    },
  };
}
