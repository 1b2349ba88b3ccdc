/** Crosses the kinds of problem with the kinds of start. */
import { samePoint } from "../numbers/point.js";
import { affineHullOf } from "../problem/affine-hull.js";
import { guessOptimum } from "../problem/optimum-guess.js";
import { Problem } from "../problem/problem.js";
import { anchorWithRatio, PULL_RATIOS, prescribedOptimum } from "./balanced.js";
import { type Case, caseOf, type RawCase } from "./case.js";
import { DEEP_TRAPS, type DeepTrapKind, deepTrap } from "./deep-traps.js";
import { DEFAULT_SIZE, type Draw, type Size } from "./draw.js";
import {
  clusters,
  collinear,
  extremeWeights,
  flatHull,
  generalPosition,
  type Layout,
  nearlyCollinear,
  outliers,
  smallLattice,
} from "./layouts.js";
import { embed, offsetFar, scaleFar } from "./motions.js";
import {
  inConvexHull,
  nextTo,
  nextToAnchor,
  offAffineHull,
  onAnchor,
  outsideConvexHull,
  type Start,
} from "./starts.js";
import { nearlySymmetric, symmetric } from "./symmetric.js";
import { landing } from "./traps.js";

export type Recipe = (draw: Draw) => Case;

const withRatio =
  (kind: keyof typeof PULL_RATIOS): Layout =>
  (draw, dimension) =>
    anchorWithRatio(draw, dimension, PULL_RATIOS[kind](draw));

const anyPlain: Layout = (draw, dimension) =>
  draw.pick([generalPosition, smallLattice, flatHull, prescribedOptimum])(draw, dimension);

const LAYOUTS = {
  "general position": generalPosition,
  "small lattice": smallLattice,
  "flat hull": flatHull,
  collinear,
  "nearly collinear": nearlyCollinear,
  clusters,
  outliers,
  "extreme scale": anyPlain,
  "large offset": anyPlain,
  "extreme weights": extremeWeights,
  "prescribed optimum": prescribedOptimum,
  "zero pull": withRatio("zero pull"),
  "pull far below weight": withRatio("pull far below weight"),
  "pull just below weight": withRatio("pull just below weight"),
  "pull equal to weight": withRatio("pull equal to weight"),
  "pull just above weight": withRatio("pull just above weight"),
  symmetric,
  "nearly symmetric": nearlySymmetric,
} satisfies Record<string, Layout>;

const PLACES = {
  "start in the convex hull": inConvexHull,
  "start outside the convex hull": outsideConvexHull,
  "start off the affine hull": offAffineHull,
  "start on an anchor": onAnchor,
  "start next to an anchor": nextToAnchor,
} satisfies Record<string, Start>;

/** Starts that need a problem built for them. */
const LANDINGS = {
  "start on a trap in the hull": { offHull: false, optimal: false },
  "start on a trap off the hull": { offHull: true, optimal: false },
  "start next to a trap": { offHull: false, optimal: false },
  "start that lands on the optimum in the hull": { offHull: false, optimal: true },
  "start that lands on the optimum off the hull": { offHull: true, optimal: true },
} as const;

export type ProblemKind = keyof typeof LAYOUTS;
type BuiltStart = keyof typeof LANDINGS | DeepTrapKind | "start at the optimum";
export type StartKind = keyof typeof PLACES | BuiltStart;

export const PROBLEM_KINDS = Object.keys(LAYOUTS) as readonly ProblemKind[];
/** The starts that are added to a problem of any kind. Each of the others builds a problem of its own. */
export const PLACED_STARTS = Object.keys(PLACES) as readonly StartKind[];

export const START_KINDS = [
  ...PLACED_STARTS,
  ...Object.keys(LANDINGS),
  "start at the optimum",
] as readonly StartKind[];

/** Kinds that are similarities of other kinds, and so can be laid over a finished start. */
const DISTORTIONS: Partial<Record<ProblemKind, (draw: Draw, raw: RawCase) => RawCase>> = {
  "extreme scale": scaleFar,
  "large offset": offsetFar,
};

/** The least dimension and number of anchors, for the kinds that need more than two anchors on a line. */
const ROOM: Partial<Record<ProblemKind | StartKind, readonly [dimension: number, anchors: number]>> = {
  "flat hull": [2, 2],
  "nearly collinear": [2, 3],
  clusters: [1, 3],
  outliers: [1, 3],
  "zero pull": [1, 3],
  "start off the affine hull": [2, 2],
  "start on a trap in the hull": [1, 3],
  "start on a trap off the hull": [2, 3],
  "start next to a trap": [1, 3],
  "start that lands on the optimum in the hull": [1, 3],
  "start that lands on the optimum off the hull": [2, 3],
  "start on a trap of depth 2, anchors not on a line": [2, 5],
  "start on a trap of depth 3, anchors not on a line": [2, 6],
  "start on a trap of depth 4 or more, anchors on a line": [1, 5],
  "start on a trap with an irrational orbit": [2, 6],
};

function fits(kind: ProblemKind | StartKind, { maxDimension, maxAnchors }: Size): boolean {
  const [dimension, anchors] = ROOM[kind] ?? [1, 2];
  return dimension <= maxDimension && anchors <= maxAnchors;
}

/** These kinds have an optimal anchor by design. */
export const ON_AN_ANCHOR: readonly (ProblemKind | StartKind)[] = [
  "collinear",
  "zero pull",
  "pull far below weight",
  "pull just below weight",
  "pull equal to weight",
  "start that lands on the optimum in the hull",
  "start that lands on the optimum off the hull",
];
const FEW_ANCHORS = 8;

/**
 * A third of the kinds have their optimum on an anchor by design, and most problems of few anchors have it there by
 * chance. Those are drawn again, so that about half of all cases have it elsewhere.
 */
function evened(kind: ProblemKind | StartKind, redraws: number, rawCaseFor: () => RawCase): RawCase {
  const raw = rawCaseFor();
  if (redraws === 0 || ON_AN_ANCHOR.includes(kind) || raw.points.length > FEW_ANCHORS) return raw;
  const isOnAnchor = guessOptimum(Problem.of(raw.points, raw.weights), 0) !== undefined;
  return isOnAnchor ? evened(kind, redraws - 1, rawCaseFor) : raw;
}

function placed(kind: ProblemKind, place: keyof typeof PLACES, redraws: number): Recipe {
  const offHull = place === "start off the affine hull";
  const leastDimension = (ROOM[kind]?.[0] ?? 1) + (offHull ? 1 : 0);
  return (draw) =>
    draw.until(() => {
      const raw = evened(kind, redraws, () => {
        const dimension = draw.dimension(leastDimension);
        const inner = offHull && kind !== "flat hull" && dimension > 1 ? dimension - 1 : dimension;
        const layout = LAYOUTS[kind](draw, inner);
        return inner < dimension ? embed(draw, layout, dimension) : layout;
      });
      const { points } = raw;
      if (points.every((point) => samePoint(point, points[0]))) return undefined;
      if (offHull && affineHullOf(points).dimension === points[0].length) return undefined;
      // The pull ratios matter most near their own anchor.
      const focus = place === "start next to an anchor" && kind in PULL_RATIOS && draw.oneIn(2);
      const start = focus ? nextTo(draw, points, points[0]) : PLACES[place](draw, points);
      const whole = { ...raw, start };
      return caseOf(DISTORTIONS[kind]?.(draw, whole) ?? whole, [kind, place]);
    });
}

const isDeep = (start: StartKind): start is DeepTrapKind => DEEP_TRAPS.some((kind) => kind === start);

/** A problem that is built around its start, and now and then distorted in a way that was asked for. */
function built(start: BuiltStart, kinds: readonly ProblemKind[], redraws: number): Recipe {
  const rawCaseFor = (draw: Draw): RawCase => {
    if (start === "start at the optimum") return prescribedOptimum(draw, draw.dimension());
    if (isDeep(start)) return deepTrap(draw, draw.dimension(ROOM[start]?.[0]), start);
    const plan = LANDINGS[start];
    const raw = landing(draw, draw.dimension(plan.offHull ? 3 : 1), plan);
    if (start !== "start next to a trap") return raw;
    return { ...raw, start: nextTo(draw, Problem.of(raw.points).anchors, raw.start) };
  };
  return (draw) => {
    const raw = evened(start, isDeep(start) ? 0 : redraws, () => rawCaseFor(draw));
    const kind = draw.pick(PROBLEM_KINDS);
    const distort = kinds.includes(kind) ? DISTORTIONS[kind] : undefined;
    return distort ? caseOf(distort(draw, raw), [start, kind]) : caseOf(raw, [start]);
  };
}

/**
 * Every pairing that fits, in rounds. Each round has every kind of problem and every built start, so few runs see all.
 * An audit's baselines depend on what these give with no `redraws`, which is for `evened`.
 */
export function recipesFor(
  kinds: readonly ProblemKind[],
  starts: readonly StartKind[],
  size = DEFAULT_SIZE,
  redraws = 0,
): Recipe[] {
  const isPlaced = (start: StartKind): start is keyof typeof PLACES => start in PLACES;
  const possible = starts.filter((start) => fits(start, size));
  const places = possible.filter(isPlaced);
  const special = possible.flatMap((start) => (isPlaced(start) ? [] : [built(start, kinds, redraws)]));
  if (places.length === 0) return special;
  return places.flatMap((_, round) => [
    ...kinds.flatMap((kind, index) => {
      const place = places[(index + round) % places.length];
      // Off a hull that is only nearly a line takes a third dimension.
      const taken = kind === "nearly collinear" && place === "start off the affine hull" ? 1 : 0;
      return fits(kind, { ...size, maxDimension: size.maxDimension - taken })
        ? placed(kind, place, redraws)
        : [];
    }),
    ...special,
  ]);
}
