/** The known repairs of Weiszfeld's iteration, as maps that the claims can be run on. */
import { InputError, quoted } from "../input-error.js";
import { add, type Box, enclosePoint, norm, scale, subtract } from "../numbers/box.js";
import { parseRational } from "../numbers/decimal.js";
import type { Arithmetic } from "../numbers/interval.js";
import {
  combination,
  dot,
  minus,
  type Point,
  plus,
  squaredDistance,
  squaredNorm,
  times,
} from "../numbers/point.js";
import { compareRadicals, radicalsCancel, rationalSqrt } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { pullOn, testAnchor } from "../weber/anchor-test.js";
import { exactObjective, exactPull } from "../weber/objective.js";
import type { Problem } from "../weber/problem.js";
import { type BoxStep, knownExactly, realImage, type StepMap } from "./step-map.js";
import { encloseStep, weiszfeldMap } from "./weiszfeld-map.js";

/** a + (1 − w/‖R‖) R/L. */
function encloseEscape(problem: Problem, anchor: number, arithmetic: Arithmetic): Box {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const { force, stiffness } = pullOn(problem, anchor, arithmetic);
  return add(
    anchors[anchor],
    scale(force, arithmetic.one.sub(weights[anchor].div(norm(force))).div(stiffness)),
  );
}

/** The same step in rationals, when the lengths in it are rational multiples of one another, as on a line. */
function rationalEscape({ anchors, weights }: Problem, anchor: number): Point | undefined {
  const from = anchors[anchor];
  const squaredUnit = squaredDistance(anchors[anchor === 0 ? 1 : 0], from);
  const shares: Rational[] = [];
  for (const [j, other] of anchors.entries()) {
    const length = rationalSqrt(squaredDistance(other, from).div(squaredUnit));
    if (!length) return undefined;
    shares.push(j === anchor ? Rational.ZERO : weights[j].div(length));
  }
  const force = combination(
    anchors.map((other) => minus(other, from)),
    shares,
  );
  const size = rationalSqrt(squaredNorm(force).div(squaredUnit));
  return (
    size && plus(from, times(force, Rational.ONE.sub(weights[anchor].div(size)).div(Rational.sum(shares))))
  );
}

/** Vardi and Zhang's map: Weiszfeld's, except that it steps off an anchor that is not optimal. */
export const vardiZhangMap: StepMap = {
  name: "vardi-zhang",
  stretch: Rational.ONE,
  apply(problem, x) {
    const anchor = problem.indexOf(x);
    if (anchor < 0 || testAnchor(problem, anchor).optimal) return weiszfeldMap.apply(problem, x);
    const rational = rationalEscape(problem, anchor);
    if (rational) return realImage(problem, encloseStep, knownExactly(rational));
    return realImage(problem, encloseStep, {
      enclose: (arithmetic) => encloseEscape(problem, anchor, arithmetic),
      exact: () => undefined,
      // The step is a positive multiple of the pull, so it stays on a plane exactly when the pull does.
      liesOn: (planes) =>
        knownExactly(x).liesOn(planes)
          ? radicalsCancel(
              exactPull(problem, x).map(({ coefficient, radicand }) => ({
                coefficient: planes.map(({ normal }) => dot(normal, coefficient)),
                radicand,
              })),
            )
          : undefined,
    });
  },
};

/** Ostresh's map x + λ(T(x) − x), for λ > 0. */
export function ostreshMap(stretch: Rational, base: StepMap = weiszfeldMap): StepMap {
  const stretched = (from: Box, to: Box, arithmetic: Arithmetic): Box =>
    add(from, scale(subtract(to, from), arithmetic.of(stretch)));
  const step: BoxStep = (problem, x, arithmetic) =>
    stretched(x, encloseStep(problem, x, arithmetic), arithmetic);
  return {
    name: `ostresh=${stretch}`,
    stretch,
    apply(problem, x) {
      const plain = base.apply(problem, x);
      return realImage(problem, step, {
        enclose: (arithmetic) =>
          stretched(enclosePoint(x, arithmetic), plain.enclose(arithmetic), arithmetic),
        exact() {
          const to = plain.exact();
          return to && plus(x, times(minus(to, x), stretch));
        },
        liesOn: (planes) =>
          plain.liesOn(
            planes.map(({ normal, offset }) => {
              const height = dot(normal, x);
              return { normal, offset: height.add(offset.sub(height).div(stretch)) };
            }),
          ),
      });
    },
  };
}

/** An anchor of least f, ties included, from which Beck and Sabach start with a Vardi–Zhang step. */
export function bestAnchor(problem: Problem): number {
  const values = problem.anchors.map((anchor) => exactObjective(problem, anchor));
  return [...values.keys()].reduce((best, j) => (compareRadicals(values[j], values[best]) < 0 ? j : best));
}

/** The inverse of `StepMap.name`. */
export function mapNamed(name: string): StepMap {
  const plain = [weiszfeldMap, vardiZhangMap].find((map) => map.name === name);
  if (plain) return plain;
  const stretch = name.startsWith("ostresh=") ? parseRational(name.slice("ostresh=".length)) : Rational.ZERO;
  if (stretch.sign() > 0) return ostreshMap(stretch);
  throw new InputError(
    `there is no map ${quoted(name)}; use weiszfeld, vardi-zhang, or ostresh=λ with λ > 0`,
  );
}
