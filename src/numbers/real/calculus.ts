/** Derivatives and zeros of a user's function. It is run once on variables, which gives its formula as a graph. */

import { holdsPoint, isShort } from "../box.js";
import { isolateZero, newton, zeroIn } from "../krawczyk.js";
import { precisionOf, refine } from "../precision.js";
import { simplestIn } from "../simplest.js";
import { Branch, Piecewise } from "./branch.js";
import { jacobian } from "./derivative.js";
import { constant, given, type Node, type Source } from "./graph.js";
import { Matrix } from "./matrix.js";
import { OpenQuestion, UndefinedTerm } from "./outcomes.js";
import { Real, type RealLike, real } from "./real.js";
import { markSolved } from "./solved.js";
import { LOOKS_AT_DIGITS, noteLook, type Trace, trace } from "./trace.js";
import { kindOf } from "./truth.js";
import { Vector, vector } from "./vector.js";

type Value = Real | Vector;

function traced<Argument extends Value>(
  name: string,
  fn: (x: Argument) => Vector | RealLike,
  x: Argument,
): Trace<readonly Node[]> {
  if (typeof fn !== "function") throw new TypeError(`${name} takes a function, but got ${kindOf(fn)}`);
  const nodesOf = (value: Vector | RealLike): readonly Node[] =>
    value instanceof Vector ? value.nodes : [real(value).node];
  const found = trace(nodesOf(x), (inputs) =>
    nodesOf(fn((x instanceof Vector ? new Vector(inputs) : new Real(inputs[0])) as Argument)),
  );
  if (found.isOpaque) throw new OpenQuestion(`${name} needs a formula, and its function ${LOOKS_AT_DIGITS}`);
  return found;
}

/**
 * The derivative of `fn` at x, exactly: a row for each coordinate of its value. A case on which `fn` has a corner
 * at x, or chooses between two formulas there, is skipped.
 */
export function derivative(fn: (x: Vector) => Vector | RealLike, x: Vector): Matrix;
/** The same for a function of one number. */
export function derivative(fn: (x: Real) => RealLike, x: RealLike): Real;
export function derivative(fn: (x: never) => Vector | RealLike, x: Vector | RealLike): Matrix | Real {
  const { inputs, result, guards } = traced("derivative", fn, (x instanceof Vector ? x : real(x)) as never);
  const corners = new Set(guards.map(({ node }) => node));
  const rows = jacobian(inputs, result, (corner) => corners.add(corner));
  if ([...corners].some((node) => new Real(node).equals(0).isTrue()))
    throw new UndefinedTerm("a derivative is taken where its function has a corner or a branch", false);
  if (x instanceof Vector) return new Matrix(rows.map((row) => new Vector(row)));
  if (rows.length > 1) throw new TypeError("the derivative by a number needs a function that gives a number");
  return new Real(rows[0][0]);
}

/** How often a step of Newton's method may be halved. */
const PATIENCE = 40;
const MOST_BITS = 1024;

/**
 * A point at which `fn` is zero, found by Newton's method from `near`. It is proved to exist, and to be the only
 * one in a small box around it. If none is found, or the derivative is singular there, the case is undecided.
 */
export function zeroOf(fn: (x: Vector) => Vector, near: Vector): Vector;
/** The same for a function of one number. */
export function zeroOf(fn: (x: Real) => RealLike, near: RealLike): Real;
export function zeroOf(fn: (x: never) => Vector | RealLike, near: Vector | RealLike): Value {
  const start = near instanceof Vector ? near : vector([near]);
  const argument = (x: Vector): never => (near instanceof Vector ? x : x.coordinates[0]) as never;
  const map = new Piecewise((point) => {
    try {
      const { inputs, result, guards } = traced("zeroOf", fn, argument(Vector.of(point)));
      if (result.length !== point.length)
        throw new TypeError(
          `zeroOf needs one equation for each of ${point.length} unknowns, but got ${result.length}`,
        );
      const branch = new Branch(inputs, result, guards);
      // The zero moves with whatever else the function reads, in a way that no formula gives.
      noteLook(branch.fixed);
      return branch;
    } catch (error) {
      if (error instanceof UndefinedTerm) return undefined;
      throw error;
    }
  });
  const found = refine((at) => {
    const guess = newton(map, start.enclose(at), at, PATIENCE);
    const isolated = guess && isolateZero(map, guess, at);
    return isolated && isShort(isolated.region) ? isolated : undefined;
  }, MOST_BITS);
  if (!found) throw new OpenQuestion(`Newton's method proved no zero near ${start}`);
  // `fn` must not be called again: by the time more digits are wanted, a variable that it reads may have changed.
  const branch = map.current as Branch;
  const enclose = zeroIn(branch, found.region, found.zero);
  const point = simplestIn(enclose(precisionOf(256)));
  // A fraction outside the region could be another zero, very near.
  const define: Source["define"] =
    point &&
    ((areZero) =>
      holdsPoint(found.region, point) && areZero(branch.at(point)) ? point.map(constant) : undefined);
  const nodes = given(start.dimension, { enclose, define }, branch.fixed);
  markSolved(nodes);
  return argument(new Vector(nodes));
}
