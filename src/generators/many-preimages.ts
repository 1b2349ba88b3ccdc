/**
 * Problems in R^k in which T(x) = 0 has 2(n₁ − 1)…(n_{k−1} − 1) solutions, from k − 1 groups of n_i anchors and two more.
 *
 * 1. Project space onto a sphere, so that x becomes (v₀, …, v_k), with x_i = v_i/(1 − v₀). Put group i on the great
 *    circle in the plane of v_{i−1} and v_i, and make each group far lighter than the one before.
 * 2. Coordinate i of T(x) = 0 then depends, nearly, on group i alone, and so on v_{i−1} and v_i alone.
 * 3. It is linear in that group's weights. Choose them to give it n_i − 1 zeros in v_{i−1} when v_i = 0. A weight that
 *    comes out negative moves its anchor to the other side of the circle.
 * 4. Put the next group's zeros so near to v_i = 0 that these zeros survive at each of them.
 * 5. The last two anchors hold v_{k−1} as near to 0. So each choice of one zero a group gives two solutions, which
 *    have either sign of v_k.
 */
import { InputError } from "../input-error.js";
import { decade, powerOfTen, roundToDigits } from "../numbers/decimal.js";
import { Span } from "../numbers/echelon.js";
import { floorSqrt } from "../numbers/integers.js";
import { dot, origin, type Point, squaredNorm, sumNorm, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { sameProblem } from "../problem/problem.js";
import { type Case, caseOf, integers } from "./case.js";
import { CaseArbitrary } from "./case-arbitrary.js";
import type { Draw, Size } from "./draw.js";

/** Each further group multiplies the digits that the numbers need by about its size. */
const MOST_DIMENSIONS = 4;
const MOST_IN_GROUP = 30;

const { ONE, ZERO, of } = Rational;

/** A power of ten that is at most a tenth of this. */
const wellBelow = (value: Rational): Rational => powerOfTen(decade(value) - 1);

/** 1/√value, to this many places. */
const inverseRoot = (value: Rational, places: number): Rational =>
  of(
    floorSqrt(
      powerOfTen(2 * places)
        .div(value)
        .floor(),
    ),
  ).div(powerOfTen(places));

/** The parameters are a shift in (0, 1), which turns the anchors along their circles, and then the groups' sizes. */
export function manyPreimages(parameters: Point): Case {
  const [shift, ...sizes] = parameters;
  const start = origin(sizes.length + 1);
  const points: Point[] = [];
  const weights: Rational[] = [];
  // How far from 0 the next group's zeros may lie, and how much it may weigh.
  let [reach, load] = [of(3, 4), ONE];
  for (const [axis, size] of sizes.entries()) {
    const n = size.toNumber();
    // The point (β, γ) of the circle at which the tangent of half the angle is s, and its anchor on the two axes.
    const places = origin(n).map((_, j) => {
      const s = shift.add(of(j)).div(size.sub(shift).sub(of(j)));
      const γ = s.add(s).div(s.pow(2).add(ONE));
      const β = s.mul(γ).sub(ONE);
      return { β, anchor: axis === 0 ? [ZERO, s] : [β, γ] };
    });
    // Each anchor's term in the equation, for a weight of 1, at evenly spaced values z. Every other z is to be a zero.
    const terms = origin(2 * n - 1).map((_, step) => {
      const z = reach.mul(of(step + 1 - n, n));
      return places.map(({ β, anchor }) => {
        const squaredDistance = squaredNorm(anchor)
          .add(ONE)
          .mul(ONE.sub(β.mul(z)));
        return anchor[1].mul(inverseRoot(squaredDistance, n * (2 - decade(reach))));
      });
    });
    const zeros = new Span();
    for (const [step, row] of terms.entries()) if (step % 2 === 1) zeros.add(row);
    const [normal] = zeros.normals(n);
    const signed = times(normal, load.div(sumNorm(normal)));

    // Nothing may disturb the equation by as much as it swings between its zeros.
    const swings = terms.flatMap((row, step) => (step % 2 === 0 ? dot(signed, row).abs() : []));
    const swing = swings.reduce((a, b) => a.min(b));
    [reach, load] = [wellBelow(swing.div(load)), wellBelow(swing)];
    for (const [j, { anchor }] of places.entries()) {
      const own = start.with(axis, anchor[1].mul(of(signed[j].sign())));
      points.push(axis === 0 ? own : own.with(axis - 1, anchor[0]));
      weights.push(roundToDigits(signed[j].abs(), 1 - decade(reach)));
    }
  }
  // The pulls of these two cancel at every solution, so they need not be light.
  const last = start.with(-2, ONE).with(-1, reach);
  const raw = {
    points: [...points, last, times(last, ONE.neg())],
    weights: [...weights, ONE, ONE],
    start,
  };
  return caseOf(raw, [`${sizes.length + 1} dimensions`], parameters);
}

export function isBuiltForManyPreimages({ problem, start, parameters }: Case): boolean {
  const [shift, ...sizes] = parameters;
  const isSize = (n: Rational): boolean => n.isInteger() && n.floor() >= 2 && n.floor() <= MOST_IN_GROUP;
  if (sizes.length === 0 || sizes.length >= MOST_DIMENSIONS || !sizes.every(isSize)) return false;
  if (shift.sign() <= 0 || shift.compare(ONE) >= 0 || !squaredNorm(start).isZero()) return false;
  return sameProblem(problem, manyPreimages(parameters).problem);
}

/** Takes an anchor from a group, and the group itself with its last but one. Any other change loses solutions. */
function* smallerGroups({ parameters }: Case): Generator<Case> {
  for (let place = 1; place < parameters.length; place++) {
    if (parameters[place].floor() > 2)
      yield manyPreimages(parameters.with(place, parameters[place].sub(ONE)));
    else if (parameters.length > 2) yield manyPreimages(parameters.toSpliced(place, 1));
  }
}

/** Such problems in each dimension in turn, with the start as the target. */
export function manyPreimageCases(size: Size): CaseArbitrary {
  const least = Math.max(2, size.minDimension);
  const most = Math.min(size.maxDimension, size.maxAnchors >> 1, MOST_DIMENSIONS);
  if (most < least)
    throw new InputError(
      `these problems need from 2 to ${MOST_DIMENSIONS} dimensions, and twice as many anchors`,
    );
  const recipes = origin(most - least + 1).map((_, more) => (draw: Draw) => {
    const groups = least + more - 1;
    const largest = Math.min(Math.floor((size.maxAnchors - 2) / groups), MOST_IN_GROUP);
    const sizes = draw.list(groups, () => largest + 2 - draw.smallish(2, largest));
    return manyPreimages([draw.fraction(), ...integers(sizes)]);
  });
  return new CaseArbitrary(recipes, size, [smallerGroups]);
}
