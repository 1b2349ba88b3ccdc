/** Random formulas, each of which can be evaluated in `Real` and in decimal.js. The two share no code. */
import Decimal from "decimal.js";
import fc from "fast-check";
import { Real, real } from "../real/real.js";
import { sum, vector } from "../real/vector.js";

/** About 200 bits, with exponents up to 9e15. */
export const Wide = Decimal.clone({ precision: 60 });

export const wideOf = ({ numerator, denominator }) => new Wide(`${numerator}`).div(`${denominator}`);

/** The ends of a bounded interval. Those of an extreme exponent are too long to be fractions. */
export function wideEnds(interval) {
  if (interval.exponent === undefined) return [interval.lower(), interval.upper()].map(wideOf);
  const { floor, ceiling, exponent } = interval.ends;
  const unit = Wide.pow(2, exponent);
  return [floor, ceiling].map((end) => unit.mul(`${end}`));
}

/** It allows for the rounding of decimal.js, which is far finer than that of the intervals that it judges. */
export function holdsWide(interval, value, slack = value.abs().mul("1e-50")) {
  if (!interval.isBounded()) return true;
  const [low, high] = wideEnds(interval);
  return low.lte(value.add(slack)) && high.gte(value.sub(slack));
}

const either = (onReals, onWides) => (a, b) => (a instanceof Real ? onReals : onWides)(a, b);
const squashed = (a) => a.div(a.abs().add(1));

/** These have exact forms. Like all the others, they are defined everywhere. */
export const ALGEBRAIC = {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b.pow(2).add(1)),
  neg: (a) => a.neg(),
  abs: (a) => a.abs(),
  sqrt: (a) => a.pow(2).add(1).sqrt(),
  cube: (a) => a.pow(3),
  inverse: (a) => a.abs().add(2).pow(-1),
  min: either(
    (a, b) => a.min(b),
    (a, b) => Wide.min(a, b),
  ),
  max: either(
    (a, b) => a.max(b),
    (a, b) => Wide.max(a, b),
  ),
  sum: either(
    (a, b) => sum([a, b, a]),
    (a, b) => Wide.sum(a, b, a),
  ),
  dot: either(
    (a, b) => vector([a, 3]).dot(vector([b, a])),
    (a, b) => b.add(3).mul(a),
  ),
  norm: either(
    (a, b) => vector([a, b]).norm(),
    (a, b) => Wide.hypot(a, b),
  ),
  cubeRoot: (a) => (a instanceof Real ? a.abs().add(1).pow("2/3") : a.abs().add(1).cbrt().pow(2)),
};

export const EVERYWHERE_DEFINED = {
  ...ALGEBRAIC,
  exp: (a) => squashed(a).mul(3).exp(),
  log: (a) => a.abs().add("0.5")[a instanceof Real ? "log" : "ln"](),
  pow: (a, b) => a.abs().add("0.5").pow(squashed(b)),
  // No formula here comes out at a step of this one, where decimal.js could round to the wrong side.
  floor: (a) => a.add("0.123456789").floor(),
};

/** A formula is a function of its leaves' values, and prints as it would be written. */
export function formulas(operations, leafCount, depth) {
  const named = (text, formula) => Object.assign(formula, { toString: () => text });
  const leaves = fc.nat(leafCount - 1).map((i) => named(`x${i}`, (values) => values[i]));
  if (depth === 0) return leaves;
  const parts = fc.oneof({ arbitrary: formulas(operations, leafCount, depth - 1), weight: 5 }, leaves);
  return fc
    .tuple(fc.noBias(fc.constantFrom(...Object.keys(operations))), parts, parts)
    .map(([name, ...both]) => {
      const operands = both.slice(0, operations[name].length);
      return named(`${name}(${operands.join(", ")})`, (values) =>
        operations[name](...operands.map((operand) => operand(values))),
      );
    });
}

/** Small fractions and their roots, as [Real, Wide]. There are few enough that ties are common. */
const smallNumbers = fc
  .tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 1, max: 4 }), fc.boolean())
  .map(([top, bottom, rooted]) => {
    const pair = [real(`${top}/${bottom}`), new Wide(top).div(bottom)];
    return rooted ? pair.map((value) => value.abs().sqrt()) : pair;
  });

/** A formula's value at some such numbers, as [Real, Wide]. */
export const terms = (operations, depth) =>
  fc
    .tuple(formulas(operations, 3, depth), smallNumbers, smallNumbers, smallNumbers)
    .map(([formula, ...leaves]) => [0, 1].map((side) => formula(leaves.map((pair) => pair[side]))));

/** `step`, taken so many times. */
export function chain(length, start, step) {
  let value = start;
  for (let i = 0; i < length; i++) value = step(value, i);
  return value;
}
