/**
 * The rate at which the point nears a limit or a cycle. Near it the whole state is multiplied by a matrix J in each
 * round, but not every eigenvalue of J counts: some parts of a state never reach the point, and some are never set
 * going by a start. So the rate is enclosed from both sides, and is given only if the two sides meet.
 *
 * From above: leave out the numbers that the point's formula never depends on, however indirectly. The rate is at
 * most the spectral radius of what is left of J, and so at most the Nth root of ‖Jᴺ‖.
 *
 * From below: a small change in the start changes the point, m rounds later, by h(m) = CJᵐB. Here B is the
 * derivative of the first state, and C picks out the point. That sequence obeys a recurrence of order n at most, the
 * size of J. If its roots are within σ ≤ 1, then dividing zᴺ⁺ⁿ by its polynomial, in Newton's form, shows that
 * ‖h(N + n)‖ ≤ σᴺ‖B‖(2N(n + 1)(‖J‖ + 1))ⁿ. That bounds σ.
 *
 * So this is the rate from a generic start near the limit. A far start may begin with another memory, so the bound
 * must also be met when B changes the point alone.
 */

import { type Box, norm } from "../numbers/box.js";
import { enclosePower, encloseRoot, wholeLine } from "../numbers/elementary.js";
import { type Arithmetic, type Interval, isExactZero, widthOf } from "../numbers/interval.js";
import { identity, multiply } from "../numbers/interval-matrix.js";
import { repeated } from "../numbers/krawczyk.js";
import { refine } from "../numbers/precision.js";
import type { Branch } from "../numbers/real/branch.js";
import { jacobian } from "../numbers/real/derivative.js";
import { isZero } from "../numbers/real/graph.js";
import { enclosedReal, type Real } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";
import { scaled } from "./lyapunov.js";
import type { TracedStep } from "./traced-step.js";

/** Enough for about 45 digits. */
const MOST_SQUARINGS = 170;

/** `state` returns after `period` steps. `only` is the step's formula beside it, if no trace there would give that. */
export function rateAt(step: TracedStep, state: Vector, period: number, only?: Branch): Real | undefined {
  const { dimension } = step.problem;
  const rate = enclosedReal((at) => {
    const box = state.enclose(at);
    const start = step.beginning.slopeOn(box.slice(0, dimension), at);
    const whole = repeated(only ?? step.pieces, period).slopeOn(box, at);
    if (!start || !whole) return wholeLine(at);
    const kept = period > 1 ? [...box.keys()] : feeding(only ?? (step.pieces.current as Branch), dimension);
    const slope = kept.map((i) => kept.map((j) => whole[i][j]));
    const [fresh, nudged] = [start, identity(box.length, at)].map((change) =>
      seenRadius(
        slope,
        kept.map((i) => change[i].slice(0, dimension)),
        at,
      ),
    );
    return perStep(fresh.min(nudged), period, at);
  });
  // An orbit can land on a cycle that repels, and nothing then tends to it.
  const attracts = refine(
    (at) => (widthOf(rate.enclose(at)).log2() < -30 ? rate.enclose(at).isBelow(at.one) : undefined),
    1024,
  );
  return attracts ? rate : undefined;
}

/** The places in a state on which the point or a guard comes to depend, with the point's own first. */
function feeding({ inputs, outputs, guards }: Branch, dimension: number): number[] {
  const rows = jacobian(inputs, [...outputs, ...guards.map(({ node }) => node)]);
  const needed = new Set([...rows.keys()].filter((i) => i < dimension || i >= inputs.length));
  // The loop also visits what it adds.
  for (const i of needed) for (const [j, entry] of rows[i].entries()) if (!isZero(entry)) needed.add(j);
  return [...needed].filter((i) => i < inputs.length);
}

/** The two bounds above, for J and B. Each squaring doubles N, and so halves the doubt that remains. */
function seenRadius(slope: Box[], start: Box[], at: Arithmetic): Interval {
  const size = slope.length;
  const sizeOf = (rows: readonly Box[]): Interval => norm(rows.flat());
  const moved = slope.reduce((rows) => multiply(slope, rows), start);
  const bounds = (power: Box[], base: Interval, squarings: number): Interval => {
    const seen = sizeOf(multiply(power.slice(0, start[0].length), moved));
    const least = seen.div(sizeOf(start).mul(enclosePower(base, size))).lowerEnd();
    const most = sizeOf(power).upperEnd();
    if (squarings === 0 || !norm(power.flat().map(widthOf)).isBelow(most)) return least.hull(most);
    const unit = scaled(power, at.one.div(most));
    return bounds(multiply(unit, unit), base.add(base), squarings - 1)
      .sqrt()
      .mul(most)
      .max(least)
      .min(most);
  };
  const base = sizeOf(slope)
    .add(at.one)
    .mul(at.ofDouble(2 * size + 2));
  return bounds(slope, base, Math.min(at.bits, MOST_SQUARINGS));
}

/** From a factor that is not negative, over so many steps, to the mean factor of one. */
export function perStep(factor: Interval, steps: number, at: Arithmetic): Interval {
  if (steps === 1 || isExactZero(factor)) return factor;
  return factor.isPositive()
    ? encloseRoot(factor, steps, at)
    : at.zero.hull(encloseRoot(factor.upperEnd(), steps, at));
}
