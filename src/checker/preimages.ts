/** What `preimages` says: every x other than y with T(x) = y. curve.ts explains s and H. */
import { combine, dot, minus, plus, rankOf, square, sum } from "./algebra.js";
import { behaviour, type Centred, centredOf, readArc, solutionOn } from "./curve.js";
import { type Field, written } from "./field.js";
import { cancels, checkBall, type Problem } from "./problem.js";
import { atMost, below, demand, integer, isExact, isZero, ONE, type Reals, ZERO } from "./real.js";

/** What a proof shows. The points are distinct solutions in the affine hull. */
export type Found = { points: Reals[]; complete: boolean; continuum: boolean | null; isDouble?: true };
/** Checks the other fields of an item of a list, and puts them in words. */
type Describe = (item: Field, index: number) => string;

/** The signs of H on the parts of a cover of [0, 1]. Parts are left out where H is strictly monotone instead. */
function signsOn(centred: Centred, cover: Field): number[] {
  let reached = ZERO;
  const parts = cover.map((piece) => {
    const arc = readArc(centred, piece);
    demand(isZero(arc.from.sub(reached)), `${piece.place} does not start where the cover has got to`);
    reached = arc.to;
    const cuts = [integer(-1), ...piece.get("cuts").vector(), ONE];
    const found = cuts.slice(1).map((cut, i) => below(cuts[i], cut) && behaviour(arc, cuts[i], cut));
    demand(found.every(Boolean), `${piece.place} may hide solutions`);
    return found.filter((sign) => typeof sign === "number");
  });
  demand(isZero(reached.sub(ONE)), `${cover.place} does not end at 1`);
  return parts.flat();
}

function alongCurve(problem: Problem, y: Reals, proof: Field, rank: number): Found {
  const basis = proof.get("basis").map((direction) => direction.vector(y.length), y.length);
  const liesInHull = problem.rank(...basis.map((direction) => plus(problem.anchors[0], direction))) === rank;
  demand(liesInHull && basis.length === rank && rankOf(basis) === rank, `${proof.place}.basis is no basis`);
  const centred = centredOf(problem, y, proof.get("unit").real(), basis);
  let reached = ZERO;
  const points = proof.get("solutions").map((piece) => {
    const arc = readArc(centred, piece);
    const box = solutionOn(centred, arc);
    demand(box !== undefined && below(reached, arc.from), `${piece.place} shows no further solution`);
    reached = arc.to;
    if (!piece.has("exact")) return box;
    // A solution in the hull whose s is on the arc can only be the arc's.
    const x = piece.get("exact").vector(y.length);
    const s = square(minus(x, y)).div(square([...minus(x, y), centred.unit]));
    const isOnArc = atMost(arc.from, s) && atMost(s, arc.to) && problem.rank(x) === rank;
    demand(isOnArc && problem.stepsTo(x, y), `${piece.place}.exact is not that piece's solution`);
    return x;
  });
  if (!proof.has("cover")) return { points, complete: false, continuum: points.length > 0 || null };
  // H(0) and H(1) are squares. The first is zero if nothing pulls on y, and the second if y is the centroid.
  // H has at most one zero between neighbouring signs that differ, and none anywhere else in (0, 1).
  const signs = signsOn(centred, proof.get("cover"));
  if (!cancels(problem.pull(y))) signs.unshift(1);
  if (!combine(problem.offsets(y), problem.weights).every(isZero)) signs.push(1);
  const changes = signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
  return { points, complete: changes === points.length, continuum: signs.includes(-1) };
}

/**
 * The corners of a simplex have one linear dependence about y, so their distances from two solutions x and x′ are
 * proportional. Then ‖a − x′‖² − λ‖a − x‖² vanishes at the corners, and so on their sphere in the hull. If x is on
 * that sphere, putting a = x gives x′ = x: the two solutions have met.
 */
function onSphere(problem: Problem, y: Reals, proof: Field, rank: number): Found {
  const [x, centre] = [proof.get("double").vector(y.length), proof.get("centre").vector(y.length)];
  const corners = problem.without(y, problem.offsets(centre));
  const gaps = corners.map((corner) => square(corner).sub(square(minus(x, centre))));
  const isOnSphere = gaps.length === rank + 1 && gaps.every(isZero) && problem.rank(x) === rank;
  demand(isOnSphere && problem.stepsTo(x, y), `${proof.place}.double is no double solution`);
  return { points: [x], complete: true, continuum: false, isDouble: true };
}

/** y is exact, or else holds a solution found earlier, which is in the hull and is no anchor. */
export function readPreimages(problem: Problem, y: Reals, proof: Field): Found {
  if (proof.has("direction")) {
    // T(x) is a mean of all the anchors with positive shares, so it lies farther in this direction than y does.
    const direction = proof.get("direction").vector(y.length);
    const leads = problem.offsets(y).map((offset) => dot(direction, offset));
    const separates = leads.every((lead) => atMost(ZERO, lead)) && below(ZERO, sum(leads));
    demand(separates, `${proof.place}.direction does not part the target from the anchors`);
    return { points: [], complete: true, continuum: false };
  }
  const rank = problem.rank();
  demand(!y.every(isExact) || problem.rank(y) === rank, `${proof.place} needs a direction to the hull`);
  let found: Found = { points: [], complete: false, continuum: null };
  if (rank === 0) found = { points: [], complete: true, continuum: true };
  else if (proof.has("double")) found = onSphere(problem, y, proof, rank);
  else if (proof.has("basis")) found = alongCurve(problem, y, proof, rank);
  return rank === y.length ? { ...found, continuum: false } : found;
}

/** Compares a file's list with the points found. `complete` false and `continuum` null claim nothing. */
export function checkList(file: Field, key: string, found: Found, say: Describe): string[] {
  const [listed, shown] = [file.get(key).map((item) => item), found.points.length];
  demand(listed.length === shown, `${listed.length} ${key} are listed, but the proof shows ${shown}`);
  const complete = file.get("complete").oneOf(true, false);
  demand(!complete || found.complete, "the list is not shown to be complete");
  const continuum = file.get("continuum").oneOf(true, false, null);
  demand(continuum === null || continuum === found.continuum, `continuum is not shown to be ${continuum}`);
  return [
    `${complete ? "Exactly" : "At least"} ${shown} of them ${shown === 1 ? "lies" : "lie"} in the affine hull.`,
    ...listed.map((item, i) => `  ${checkBall(item, found.points[i])} ${say(item, i)}`),
    ...(continuum === null ? [] : [continuum ? "Infinitely many lie off it." : "None lies off it."]),
  ];
}

export function checkPreimages(problem: Problem, file: Field): string[] {
  const y = file.get("target").vector(problem.dimension);
  const number = problem.numbers[problem.indexOf(y)] ?? null;
  demand(file.get("anchor").value === number, `anchor should be ${number}`);
  const found = readPreimages(problem, y, file.get("proof"));
  const [multiplicity, kind] = found.isDouble ? [2, "double"] : [1, "simple"];
  const lines = checkList(file, "solutions", found, (item) => {
    demand(item.get("multiplicity").value === multiplicity, `${item.place} is a ${kind} solution`);
    return `is a ${kind} solution`;
  });
  return [`Take the points x ≠ y with T(x) = y, for y = ${written(file.get("target"))}.`, ...lines];
}
