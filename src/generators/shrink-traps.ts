/**
 * Shrinks a start that lands on an anchor. Any plain move destroys the landing, so each move here is followed by
 * a repair: the target goes to where the start now lands, or a new start and weights are found for a coarser shape.
 */

import { gcd } from "../numbers/integers.js";
import { dot } from "../numbers/linear-algebra.js";
import { minus, type Point, toNumbers } from "../numbers/point.js";
import { hypot } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { affineHull, inAffineHull } from "../problem/affine-hull.js";
import { testAnchor } from "../problem/anchor-test.js";
import { Problem } from "../problem/problem.js";
import { landingAnchor, rationalStep } from "../weiszfeld/step.js";
import { type Case, caseOf, integers, type RawCase } from "./case.js";
import { rawCaseAt } from "./motions.js";
import { removeAnchors, smallestOf } from "./shrink-passes.js";
import { turned } from "./shrink-shape.js";
import { type LandingPlan, withTarget } from "./traps.js";

/** Integer corners of a segment or a triangle, with the target at the origin. */
type Simplex = readonly (readonly number[])[];

const COARSEST = 5;
const START_REACH = 6;

export function* shrinkLanding(value: Case): Generator<Case> {
  const { problem, start, parameters } = value;
  const target = landingAnchor(problem, start);
  if (target < 0 || problem.anchors.length < 3) return;
  const plan = {
    optimal: testAnchor(problem, target).optimal,
    offHull: !inAffineHull(affineHull(problem), start),
  };
  const others = {
    points: problem.anchors.toSpliced(target, 1),
    weights: problem.weights.toSpliced(target, 1),
    start,
  };
  const spokes = others.points.map((point) => minus(point, problem.anchors[target]));
  for (const fewer of removeAnchors(others)) {
    const landing = rationalStep(Problem.of(fewer.points, fewer.weights), start);
    const raw = landing && withTarget(fewer, landing, plan.optimal, Rational.of(1, 2));
    if (raw) yield caseOf(raw, [], parameters);
  }
  for (const rank of [1, 2]) {
    const shapes = [...coarseSimplices(spokes, rank), ...neighbours(spokes, rank)];
    yield* smallestOf(
      shapes.flatMap((shape) => repair(shape, plan)),
      value,
    );
  }
}

/** A few runs of `rank` + 1 anchors, laid flat about their mean and rounded to small lattices. */
function* coarseSimplices(spokes: readonly Point[], rank: number): Generator<Simplex> {
  for (let first = 0; first + rank < Math.min(spokes.length, 8); first++) {
    const run = spokes.slice(first, first + rank + 1);
    const corners = turned(rawCaseAt(run, []), run[0]).points.map(toNumbers);
    const columns = [0, 1].slice(0, rank).map((axis) => {
      const heights = corners.map((corner) => corner[axis]);
      const centred = heights.map(
        (height) => height - heights.reduce((sum, next) => sum + next) / heights.length,
      );
      return centred.map((height) => height / Math.max(...centred.map(Math.abs)));
    });
    for (let size = 1; size <= COARSEST; size++) {
      yield corners.map((_, j) => columns.map((column) => Math.round(size * column[j])));
    }
  }
}

function lattice(dimension: number, reach: number): number[][] {
  if (dimension === 0) return [[]];
  const steps = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  return lattice(dimension - 1, reach).flatMap((rest) => steps.map((step) => [...rest, step]));
}

/** A simplex that is small already, with one corner moved near the origin. */
function* neighbours(spokes: readonly Point[], rank: number): Generator<Simplex> {
  const isSmall = (value: Rational): boolean => value.isInteger() && Math.abs(value.toNumber()) <= COARSEST;
  if (spokes.length !== rank + 1 || !spokes.flat().every(isSmall)) return;
  const corners = spokes.map((spoke) => toNumbers(spoke.slice(0, rank)));
  for (const j of corners.keys()) for (const corner of lattice(rank, 2)) yield corners.with(j, corner);
}

/** Positive c with Σ c_j b_j = 0, if the origin is inside. */
function balance(corners: Simplex): number[] | undefined {
  const shares = corners.map((_, j) => {
    const [a, b] = [corners[(j + 1) % corners.length], corners[(j + 2) % corners.length]];
    return corners.length === 2 ? (1 - 2 * j) * a[0] : a[0] * b[1] - a[1] * b[0];
  });
  return shares.every((share) => share * shares[0] > 0) ? shares.map(Math.abs) : undefined;
}

/** Every lattice start at commensurable distances from the corners, with weights w_j ∝ c_j d_j. */
function repair(shape: Simplex, { offHull, optimal }: LandingPlan): RawCase[] {
  const shares = balance(shape);
  if (!shares) return [];
  const corners = offHull ? shape.map((corner) => [...corner, 0]) : shape;
  const starts = lattice(corners[0].length, START_REACH).filter((x) =>
    offHull ? x[x.length - 1] > 0 : dot(x, x) > 0,
  );
  return starts.flatMap((start) => {
    const squared = corners.map((corner) => dot(corner, corner) - 2 * dot(corner, start) + dot(start, start));
    const scaled = squared.map((length, j) => shares[j] * Math.sqrt(length * squared[0]));
    if (!scaled.every((weight) => weight > 0 && Number.isInteger(weight))) return [];
    const divisor = Number(scaled.map(BigInt).reduce(gcd));
    const weights = scaled.map((weight) => weight / divisor);
    const pull = hypot(
      start.map((_, i) =>
        dot(
          weights,
          corners.map((b) => b[i] / hypot(b)),
        ),
      ),
    );
    // Doubles only rank the candidates: the claim judges each one exactly.
    if (!optimal && pull < 1.001) return [];
    return {
      points: [start.map(() => 0), ...corners].map(integers),
      weights: integers([optimal ? Math.floor(pull) + 1 : 1, ...weights]),
      start: integers(start),
    };
  });
}
