/** The answers that can be proved of an orbit, whichever proof gives them. */

import type { Box } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import type { Location } from "../numbers/location.js";
import type { Real } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";

/** What is proved of an orbit in real numbers. */
export type OrbitFate = Attractor & {
  /** The step at which it was proved, or given up. */
  readonly steps: number;
} & (
    | {
        /** It tends to an optimum, to another point, to a cycle of two or more, or to infinity. */
        readonly verdict: "converges" | "settles" | "cycles" | "diverges";
      }
    | {
        /** It lands on an anchor that is not optimal, and stays. */
        readonly verdict: "trapped";
        readonly anchor: number;
        /** The exact orbit, as far back from the anchor as it is known. */
        readonly path: readonly Vector[];
      }
    | { readonly verdict: "undecided"; readonly reason: string }
  );

/** What is known of the place that it tends to. */
export interface Attractor {
  /** The limit alone, or the points of the cycle in order. */
  readonly points?: readonly Vector[];
  /** The factor by which the point's distance to them falls at each step, in the end. */
  readonly rate?: () => Real | undefined;
  /** From `steps` on, the distance to the limit is at most radius × factor^(steps since then), by their upper ends. */
  readonly tail?: readonly [radius: Interval, factor: Interval];
  /** For a state near enough, a distance from the limit that no later point exceeds. */
  reachFrom?(state: Box, at: Arithmetic): Interval | undefined;
}

/** A start whose orbit lands on an anchor that is not optimal. */
export interface Trap {
  readonly location: Location;
  /** The anchor that it lands on, after `depth` steps. */
  readonly anchor: number;
  readonly depth: number;
  /** The trap that one step leads to, unless that is the anchor. */
  readonly next?: Trap;
}
