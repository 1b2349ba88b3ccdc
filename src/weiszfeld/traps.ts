/**
 * The starts whose orbits land on an anchor that is not optimal. They form a tree: the preimages of each such anchor,
 * then theirs, and so on. For Weiszfeld's map the whole affine hull is searched, and for any other map a ball.
 */

import type { Trap } from "../iteration/fate.js";
import { type BallSearch, merged } from "../iteration/map-preimages.js";
import { LIMITS } from "../limits.js";
import type { Box } from "../numbers/box.js";
import { type Location, locationOf } from "../numbers/location.js";
import { distance, Vector } from "../numbers/real/vector.js";
import { isCollinear, isFlat } from "../problem/affine-hull.js";
import { nonOptimalAnchors } from "../problem/anchor-test.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { type Enumeration, preimagesOf } from "./preimages/preimages.js";

export interface TrapTree {
  /** By depth. */
  readonly traps: readonly Trap[];
  readonly nonOptimal: readonly number[];
  /** Whether it is proved that none in the hull is missing, down to the depth asked for. */
  readonly complete: boolean;
  /** Whether it is proved that there are no deeper ones either. */
  readonly exhausted: boolean;
  /** Whether infinitely many lie off the hull, down to that depth. It can be unknown only if the list is not complete. */
  readonly continuum: boolean | undefined;
  /** Some of those off the hull. */
  readonly samples: readonly Trap[];
  /** Places that may hold further traps. */
  readonly unresolved: readonly (readonly Box[])[];
}

type Found = Pick<Enumeration, "unresolved" | "complete"> &
  Record<"solutions" | "samples", readonly Location[]>;

interface Search {
  /** The anchors whose traps are wanted. Default: all that are not optimal. */
  readonly nonOptimal?: readonly number[];
  /** Finds the preimages of one target among those known so far. Nothing ends the search. */
  preimages?(target: Trap, done: number, known: number): Found | undefined;
}

export function trapsOf(problem: Problem, maxDepth: number, search: Search = {}): TrapTree {
  const {
    nonOptimal = nonOptimalAnchors(problem),
    preimages = ({ location }: Trap) => preimagesOf(problem, location),
  } = search;
  const tree: Trap[] = nonOptimal.map((anchor) => ({
    location: locationOf(problem.anchors[anchor]),
    anchor,
    depth: 0,
  }));
  const unresolved: (readonly Box[])[] = [];
  let samples: Trap[] = [];
  let complete = true;
  // The loop also visits what it appends.
  for (const [done, target] of tree.entries()) {
    if (target.depth === maxDepth) break;
    const found = tree.length - nonOptimal.length < LIMITS.traps && preimages(target, done, tree.length);
    if (!found) {
      complete = false;
      break;
    }
    const before = (location: Location): Trap => ({
      location,
      anchor: target.anchor,
      depth: target.depth + 1,
      next: target.depth > 0 ? target : undefined,
    });
    tree.push(...found.solutions.map(before));
    unresolved.push(...found.unresolved);
    if (samples.length === 0) samples = found.samples.map(before);
    complete &&= found.complete;
  }
  const traps = tree.slice(nonOptimal.length);
  const continuum = samples.length > 0 || (complete || !isFlat(problem) ? false : undefined);
  const exhausted = complete && traps.every(({ depth }) => depth < maxDepth);
  return { traps, nonOptimal, complete, exhausted, continuum, samples, unresolved };
}

/**
 * The traps of any map within a ball. One outside it is listed only if a trap inside passes through it. `nonOptimal`
 * leaves out the anchors that the map steps off. At those in `undefinedAt` it has no value, or none that is known, and
 * an orbit that lands there ends all the same.
 */
export function trapsInBall(
  search: BallSearch,
  depth: number,
): TrapTree & { undefinedAt: readonly number[] } {
  const { problem, centre, radius } = search;
  const anchors = anchorVectors(problem);
  const stays = (j: number): string | undefined => search.imageOf(anchors[j])?.equals(anchors[j]).status;
  const nonOptimal = nonOptimalAnchors(problem).filter((j) => stays(j) !== "fails");
  // An orbit may leave the ball on its way, so its later points are sought in larger ones.
  const radii = [radius];
  let isBounded = true;
  while (radii.length < depth && nonOptimal.length > 0) {
    const larger = search.imageRadius(radii[0]);
    if (!larger) isBounded = false;
    radii.unshift(larger ?? radii[0]);
  }
  const tree = trapsOf(problem, depth, {
    nonOptimal,
    preimages({ location, anchor, depth }) {
      const { solutions, unresolved } = search.preimages(
        depth > 0 ? (location as Vector) : anchors[anchor],
        radii[depth],
      );
      return { solutions, unresolved: [unresolved], samples: [], complete: unresolved.length === 0 };
    },
  });
  const wanted = new Set<Trap | undefined>();
  for (const trap of tree.traps.toReversed())
    if (
      wanted.has(trap) ||
      distance(trap.location as Vector, Vector.of(centre)).atMost(radius).status !== "fails"
    )
      wanted.add(trap).add(trap.next);
  const complete = tree.complete && isBounded;
  return {
    ...tree,
    traps: tree.traps.filter((trap) => wanted.has(trap)),
    undefinedAt: nonOptimal.filter((j) => stays(j) !== "holds"),
    complete,
    exhausted: false,
    continuum: complete ? false : undefined,
    unresolved: (isBounded ? merged(tree.unresolved.flat()) : [search.boxOver(radius)]).map((box) => [box]),
  };
}

/**
 * Whether all but countably many starts converge. For a full hull with traps deeper than the search went, "holds"
 * rests on the argument in docs/conjecture.md. A search that is not complete has not borne that argument out.
 */
export function kuhnVerdict(
  problem: Problem,
  { continuum, complete, exhausted }: TrapTree,
): "fails" | "holds" | "does not apply" | "undecided" {
  if (isCollinear(problem)) return "does not apply";
  if (continuum) return "fails";
  return exhausted || (complete && !isFlat(problem)) ? "holds" : "undecided";
}
