/** Points of the curve to any precision: the zero of h between two marks, and the continuum where h < 0. */
import { add, type Box, centre, enclosePoint, scale } from "../../numbers/box.js";
import { type Arithmetic, provedSign } from "../../numbers/interval.js";
import { type Location, perPrecision } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { type Local, locate, predict } from "./curve.js";
import { encloseDirections, type Frame, orthonormal } from "./frame.js";
import { type Mark, type Stretch, worldPoint } from "./sweep.js";
import { type Tube, tubeAround } from "./tube.js";

function anywhere(dimension: number, { one, zero }: Arithmetic): Box {
  return Array.from({ length: dimension }, () => one.div(zero));
}

/** Encloses the one zero of h in a stretch whose ends differ in sign. */
export function zeroBetween(frame: Frame, { from, to }: Stretch, dimension: number): Location["enclose"] {
  const [low, high] = from.tau.compare(to.tau) < 0 ? [from, to] : [to, from];
  // The search carries over from one precision to the next.
  let [left, right] = [low.tau, high.tau];
  let tau = (low.u ? low : high).tau;
  let u = centre(low.u ?? high.u ?? []);

  /** Interval Newton: if τ − h(τ)/h′ stays in the piece it holds a zero, and in the stretch it can only be ours. */
  const prove = (local: Local, thin: Tube, arithmetic: Arithmetic): Box | undefined => {
    const speck = arithmetic.of(tau.mul(Rational.dyadic(1n, -arithmetic.bits)));
    const halfWidth = thin.middleValue
      .div(thin.slope)
      .abs()
      .add(speck)
      .mul(arithmetic.ofDouble(4))
      .upperEnd();
    const tube = tubeAround(local, halfWidth);
    const step = tube?.middleValue.div(tube.slope).neg();
    if (!tube || !step?.abs().isBelow(halfWidth)) return undefined;
    const root = local.tau.add(step);
    if (!arithmetic.of(low.tau).isBelow(root) || !root.isBelow(arithmetic.of(high.tau))) return undefined;
    return worldPoint(frame, from.chart, root, tube.curveAt(step), arithmetic);
  };

  const search = (arithmetic: Arithmetic): Box | undefined => {
    const chart = frame.at(arithmetic)[from.chart];
    let guess = enclosePoint(u, arithmetic);
    for (let step = 0; step < 4 * arithmetic.bits; step++) {
      const local = locate(chart, arithmetic.of(tau), guess);
      const thin = local && tubeAround(local, arithmetic.zero);
      if (!local || !thin) return undefined;
      u = centre(local.u);
      const sign = provedSign(thin.middleValue);
      if (!sign) return prove(local, thin, arithmetic);
      if (sign === low.sign) left = tau;
      if (sign === high.sign) right = tau;
      const newton = local.tau.sub(thin.middleValue.middle().div(thin.slope.middle())).middle();
      const next = newton.isBounded() ? newton.lower() : left;
      if (next.equals(tau)) return prove(local, thin, arithmetic);
      if (next.compare(left) > 0 && next.compare(right) < 0) tau = next;
      else tau = left.add(right).div(Rational.of(2));
      guess = predict(local, arithmetic.of(tau));
    }
    return undefined;
  };
  return perPrecision((arithmetic) => search(arithmetic) ?? anywhere(dimension, arithmetic));
}

/** The solution u + √(−h)·normal/‖normal‖ off the hull, at a mark where h is negative. */
export function pointOffHull(frame: Frame, mark: Mark, normal: Point): Location {
  const enclose = perPrecision((arithmetic): Box => {
    const tau = arithmetic.of(mark.tau);
    const guess = mark.u && enclosePoint(centre(mark.u), arithmetic);
    const local = locate(frame.at(arithmetic)[mark.chart], tau, guess);
    const tube = local && tubeAround(local, arithmetic.zero);
    if (!tube) return anywhere(normal.length, arithmetic);
    const depth = tube.middleValue.neg().sqrt().mul(arithmetic.of(frame.unit));
    const foot = worldPoint(frame, mark.chart, tau, tube.curveAt(arithmetic.zero), arithmetic);
    return add(
      foot,
      scale(
        orthonormal(encloseDirections([normal], arithmetic), arithmetic)[0],
        mark.chart === "near" ? depth : depth.div(tau),
      ),
    );
  });
  return { enclose, exact: () => undefined };
}
