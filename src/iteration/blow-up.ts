/**
 * A step has no derivative at an anchor, nor at infinity. In polar coordinates z = centre + t·v, or centre + v/t, it
 * usually has one, right down to t = 0. This rewrites a traced step in those coordinates, with the powers of t
 * cancelled by hand, so that the result is an ordinary branch that boxes can evaluate at t = 0 too.
 */

import { type Box, halves, middle } from "../numbers/box.js";
import { type Arithmetic, type Interval, widthOf } from "../numbers/interval.js";
import { memoised } from "../numbers/location.js";
import { meter } from "../numbers/meter.js";
import { refine, signByIntervals } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { Branch } from "../numbers/real/branch.js";
import { exactly, type Rewriting } from "../numbers/real/exact.js";
import { constant, type Node, product, quotient, translation, variables } from "../numbers/real/graph.js";
import { enclose } from "../numbers/real/intervals.js";
import type { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { Expander, type Expansion, NO_EXPANSION } from "./expansion.js";

interface PolarFrame {
  readonly centre: Vector;
  /** 1 for z = centre + unit·t·v, and −1 for z = centre + unit·v/t. */
  readonly side: 1 | -1;
  readonly unit: Rational;
  /** What the exact test may know of the centre. */
  readonly rewrite?: Rewriting;
}

/** A power of two near the least or the greatest distance from a point to another anchor. */
export function unitAt(problem: Problem, point: Vector, pick = Math.min): Rational {
  const sizeOf = (offset: Vector): number =>
    refine((at) => {
      const length = enclose(offset.norm().node, at);
      return length.isBounded() && widthOf(length).isBelow(length) ? length.log2() : undefined;
    }) ?? 0;
  const unitOf = (from: Vector): Rational => {
    const sizes = anchorVectors(problem).flatMap((anchor) =>
      anchor === from ? [] : sizeOf(anchor.sub(from)),
    );
    return Rational.dyadic(1n, sizes.length > 0 ? Math.floor(pick(...sizes)) : 0);
  };
  return problem.remember(pick, () => memoised(unitOf))(point);
}

/** step(z) − origin = unit × t^order × G(t, v), wherever the guards hold. The branch is G. */
export interface Polar {
  readonly order: number;
  readonly branch: Branch;
}

const WORK_OF_A_ZERO = 20_000;
const MOST_FAILURES = 8;
const RATIONAL_OPERATIONS = ["sum", "sub", "neg", "mul", "div", "power"];

export function blowUp(
  step: Branch,
  { centre, side, unit, rewrite }: PolarFrame,
  origin: Vector = centre,
): Polar | undefined {
  // Any point will do that is special in no way: its values only say which leads are worth testing.
  const sample = [
    Rational.of(1, 1021),
    ...centre.nodes.map((_, axis) => Rational.of(101 + axis, 97 + 13 * axis)),
  ];
  const inputs = variables(sample.map(constant));
  const [t, ...v] = inputs;
  // An identity between rational functions holds at every t and v, and one that used a root's sign might not.
  const generically: Rewriting = (node, exact) => {
    if (node.batch < t.batch) return rewrite?.(node, exact);
    return RATIONAL_OPERATIONS.includes(node.operation) ? undefined : "unknown";
  };
  let failures = 0;
  // A zero that is missed costs only an order.
  const vanishes = (lead: Node): boolean => {
    if (failures >= MOST_FAILURES || signByIntervals((at) => enclose(lead, at), 256)) return false;
    const isZero = exactly(({ areZero }) => areZero([lead]), WORK_OF_A_ZERO, generically);
    if (!isZero) failures++;
    return isZero === true;
  };
  try {
    const expander = new Expander(t, vanishes);
    const fixed = (node: Node): Expansion => expander.reduced(0, node);
    const points = v.map((along, axis) =>
      expander.sum([fixed(centre.nodes[axis]), expander.of(side, product(constant(unit), along))]),
    );
    const expanded = translation(step.inputs, points, fixed, (node, operands) =>
      expander.operate(node, operands),
    );
    const offsets = expander.aligned(
      step.outputs.map((output, axis) => expander.sub(expanded(output), fixed(origin.nodes[axis]))),
    );
    const outputs = offsets.map(({ whole }) => quotient(whole, constant(unit)));
    const guards = step.guards.map((guard) => ({ ...guard, node: expanded(guard.node).whole }));
    // A guard that no longer depends on the direction is not tested on boxes, so it is settled here.
    for (const { node, signs } of guards)
      if (
        node.batch < t.batch &&
        !signs.some((sign) => sign === signByIntervals((at) => enclose(node, at), 1024))
      )
        return undefined;
    return { order: offsets[0].order, branch: new Branch(inputs, outputs, guards) };
  } catch (error) {
    if (error === NO_EXPANSION) return undefined;
    throw error;
  }
}

const WORK_OF_A_COVER = 1_500_000;

/**
 * Whether `fits` holds on boxes that cover every direction, for all t up to `reach`. The directions are the faces of
 * a cube. `undefined` if that took too much work, where false means that some one direction does not fit.
 */
export function holdsAllRound(
  dimension: number,
  reach: Interval,
  fits: (box: Box) => boolean,
  at: Arithmetic,
): boolean | undefined {
  const limit = meter.onBranches + WORK_OF_A_COVER;
  const cube = new Array<Interval>(dimension).fill(at.one.hull(at.one.neg()));
  const boxes: Box[] = cube.flatMap((_, axis) =>
    [at.one, at.one.neg()].map((end) => [at.zero.hull(reach), ...cube.with(axis, end)]),
  );
  // The loop also visits what it appends.
  for (const box of boxes) {
    if (fits(box)) continue;
    if (!fits(middle(box).with(0, box[0]))) return false;
    if (meter.onBranches > limit) return undefined;
    boxes.push(...halves(box, 1));
  }
  return true;
}
