/** Problems with most of their anchors inside the hull, where alone an anchor can have preimages. */

import { powerOfTen } from "../numbers/decimal.js";
import { origin, type Point, times, weightedMean } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf, integers, type RawCase, rawCaseOf } from "./case.js";
import { CaseArbitrary, cases } from "./case-arbitrary.js";
import { type Draw, reduced, type Size } from "./draw.js";
import { generalPosition, weighted } from "./layouts.js";
import { embed, rawCaseAt, translate } from "./motions.js";
import { PROBLEM_KINDS, type Recipe, recipesFor, type StartKind } from "./recipes.js";

/** Any kind of problem, with more anchors added strictly inside it than it had. */
function filledIn(recipe: Recipe): Recipe {
  return (draw) => {
    const frame = recipe(draw.within(reduced(draw.size)));
    const { length } = frame.problem.anchors;
    return withInnerAnchors(
      draw,
      frame,
      Math.min(length + draw.integer(1, 3), draw.size.maxAnchors - length),
    );
  };
}

function withInnerAnchors(draw: Draw, frame: Case, count: number): Case {
  const { points, weights, start } = rawCaseOf(frame);
  const inside = draw.list(count, () =>
    weightedMean(
      points,
      points.map(() => Rational.of(draw.smallish(1, 9))),
    ),
  );
  const added = inside.map(() => draw.pick(weights).mul(draw.fraction()));
  return caseOf({ points: [...points, ...inside], weights: [...weights, ...added], start }, frame.labels);
}

/** A large simplex around a scatter of lattice points. */
function withinSimplex(draw: Draw): Case {
  const space = draw.dimension();
  const dimension = Math.min(draw.oneIn(3) ? draw.integer(1, space) : space, (draw.size.maxAnchors - 3) >> 1);
  const reach = draw.pick([2, 10, 100]);
  const corners = draw.list(dimension + 1, (corner) =>
    draw.list(dimension, (axis) => (axis === corner ? draw.integer(3, 6) * dimension * reach : -reach - 1)),
  );
  const inside = draw.list(draw.count(dimension + 2, corners.length), () => draw.vector(dimension, reach));
  const raw = weighted(draw, draw.shuffle([...corners, ...inside]).map(integers));
  return caseOf(embed(draw, raw, space), ["within a simplex"]);
}

/**
 * A mirror-symmetric frame with light anchors on its axis. T keeps the axis, and near a light anchor it takes
 * every value between that anchor and where the frame alone would send it, twice. So preimages are many.
 */
function beadsOnAnAxis(draw: Draw): Case {
  const space = draw.dimension();
  const dimension = Math.min(draw.integer(1, space), (draw.size.maxAnchors - 4) >> 1, 3);
  const onAxis = (place: number): Point => origin(dimension).with(0, Rational.of(place));
  const pairs = draw.list(dimension - 1, (axis) => {
    const arm = onAxis(draw.integer(20, 60)).with(axis + 1, Rational.of(draw.integer(10, 60)));
    return [arm, arm.with(axis + 1, arm[axis + 1].neg())];
  });
  const frame = [onAxis(-60), onAxis(60), ...pairs.flat()];
  const beads = draw.list(Math.min(draw.integer(7, 9), draw.size.maxAnchors - frame.length), () =>
    onAxis(draw.integer(-40, 10)),
  );
  const raw: RawCase = rawCaseAt(
    [...frame, ...beads],
    [
      ...times(integers(frame.map((_, j) => (j === 1 ? 3 : 1))), Rational.of(draw.integer(20, 200))),
      ...beads.map(() => Rational.of(draw.integer(1, 3))),
    ],
  );
  return caseOf(translate(draw, embed(draw, raw, space)), ["light anchors on an axis"]);
}

/** Weights up to six orders of magnitude apart. */
function unevenWeights(draw: Draw): Case {
  const raw = generalPosition(draw, draw.dimension());
  const weights = raw.points.map(() => powerOfTen(draw.integer(0, 6)));
  return caseOf({ ...raw, weights }, ["uneven weights"]);
}

/** Weights 60 orders apart put corners in the curve that take thousands of pieces for each target. `planted-preimage` has those. */
const ENUMERABLE_KINDS = PROBLEM_KINDS.filter((kind) => kind !== "extreme weights");

export function innerAnchorCases(size: Size): CaseArbitrary {
  return new CaseArbitrary(innerRecipes(size), size);
}

function innerRecipes(size: Size): Recipe[] {
  const filled = [...recipesFor(ENUMERABLE_KINDS, ["start in the convex hull"], size), unevenWeights].map(
    filledIn,
  );
  const traps = recipesFor(
    ENUMERABLE_KINDS,
    ["start on a trap in the hull", "start on a trap off the hull"],
    size,
  );
  const simplex = size.maxAnchors < 5 ? undefined : withinSimplex;
  const beads = size.maxAnchors < 6 ? undefined : beadsOnAnAxis;
  return filled.flatMap((recipe, index) => [
    recipe,
    [simplex, beads, simplex, traps[(index >> 2) % traps.length]][index % 4] ?? recipe,
  ]);
}

/** Frames of any kind, filled in until they have as many anchors as the size allows. */
function fullSizeRecipes(size: Size): Recipe[] {
  const half = { ...size, maxAnchors: Math.max(size.maxAnchors >> 1, reduced(size).maxAnchors) };
  return recipesFor(ENUMERABLE_KINDS, ["start in the convex hull"], half).map(
    (recipe): Recipe =>
      (draw) => {
        const frame = recipe(draw.within(half));
        const value = withInnerAnchors(draw, frame, size.maxAnchors - frame.problem.anchors.length);
        return { ...value, labels: [...value.labels, "full size"] };
      },
  );
}

/** Every inner anchor costs an enumeration, so of 32 cases 27 are of reduced size, 4 of any size and 1 of full size. */
export function innerAnchorsOfAllSizes(size: Size): CaseArbitrary {
  const small = innerRecipes(reduced(size)).map(
    (recipe): Recipe =>
      (draw) =>
        recipe(draw.within(reduced(size))),
  );
  const usual = innerRecipes(size);
  const rounds = fullSizeRecipes(size).flatMap((full, round) => {
    const take = (recipes: readonly Recipe[], count: number): Recipe[] =>
      Array.from({ length: count }, (_, turn) => recipes[(round * count + turn) % recipes.length]);
    return [...take(usual, 4), ...take(small, 27), full];
  });
  return new CaseArbitrary(rounds, size);
}

/** The same problems, with the start as a target y for T(x) = y: an anchor, the centroid, or any point of the hull. */
export function targetCases(size: Size): CaseArbitrary {
  const aim = (value: Case, draw: Draw): Case => {
    const { anchors, weights } = value.problem;
    const [label, start] = draw.pick<[string, Point]>([
      ["target is an anchor", draw.pick(anchors)],
      ["target is an anchor", draw.pick(anchors.slice(anchors.length >> 1))],
      ["target is the centroid", weightedMean(anchors, weights)],
      ["target is inside", weightedMean(anchors, integers(anchors.map(() => draw.smallish(1, 9))))],
    ]);
    return {
      ...value,
      start,
      labels: [...value.labels.filter((other) => !other.startsWith("start")), label],
    };
  };
  const simplex = (draw: Draw): Case => {
    const dimension = Math.min(draw.dimension(), draw.size.maxAnchors - 1);
    const corners = draw.list(dimension + 1, () => integers(draw.vector(dimension, 20)));
    return caseOf(weighted(draw, corners));
  };
  const plain = (start: StartKind): CaseArbitrary =>
    cases({ ...reduced(size), kinds: ENUMERABLE_KINDS, starts: [start] });
  const filled = innerAnchorCases(size).adapted(aim);
  return CaseArbitrary.mixing([
    filled,
    new CaseArbitrary([simplex], size).adapted(aim),
    plain("start in the convex hull"),
    filled,
    plain("start at the optimum"),
  ]);
}
