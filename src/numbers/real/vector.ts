// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.

import { type Box, centre, converted, enclosePoint, isBounded, isShort, total } from "../box.js";
import { doubles } from "../double-interval.js";
import { type Arithmetic, provedSign, widthOf } from "../interval.js";
import type { Location } from "../location.js";
import { type Point, samePoint } from "../point.js";
import { refine } from "../precision.js";
import type { Rational } from "../rational.js";
import { decide, TOO_CLOSE } from "./decide.js";
import { digitsToTell, USUAL_DIGITS } from "./digits.js";
import { type Exact, exactly } from "./exact.js";
import { apply, constant, given, Node } from "./graph.js";
import { encloseAll } from "./intervals.js";
import { OpenQuestion, UndefinedTerm } from "./outcomes.js";
import { asList, Quantity, Real, type RealLike, real, refuseMore } from "./real.js";
import { noteLook, noteSign, varies } from "./trace.js";
import { kindOf, type Truth, undecided, verdict } from "./truth.js";
import { mustBeCalled } from "./verdict-log.js";

/** What a point is by its construction, and its enclosures could never show. Each names the problem. */
export interface Facts {
  /** The gradient of f is zero here. */
  readonly stationaryIn?: object;
  readonly inAffineHullOf?: object;
}

const NO_FACTS: Facts = {};

/** An exact point or direction. */
export class Vector extends Quantity implements Location {
  /** The number of coordinates. */
  readonly dimension: number;
  /** `null` once it has been looked for in vain. */
  #point?: Point | null;
  #nodes?: readonly Node[];
  #coordinates?: readonly Real[];
  #length?: Real;

  /** @internal */
  constructor(
    content: readonly Node[] | { readonly point: Point },
    /** @internal */
    readonly facts: Facts = NO_FACTS,
  ) {
    super();
    if ("point" in content) this.#point = content.point;
    else this.#nodes = content;
    this.dimension = "point" in content ? content.point.length : content.length;
  }

  /** @internal */
  static of(point: Point): Vector {
    return new Vector({ point });
  }

  /**
   * A point that may be known only by its enclosures.
   * @internal
   */
  static at(location: Location, dimension: number, facts?: Facts): Vector {
    if (location instanceof Vector) return facts ? new Vector(location.nodes, facts) : location;
    const define = (): Node[] | undefined => location.exact()?.map(constant);
    return new Vector(given(dimension, { enclose: (at) => location.enclose(at), define }), facts);
  }

  /** @internal */
  get nodes(): readonly Node[] {
    this.#nodes ??= (this.#point as Point).map(constant);
    return this.#nodes;
  }

  /**
   * Whether a running trace follows it.
   * @internal
   */
  get varies(): boolean {
    return this.#nodes?.some(varies) === true;
  }

  /** The coordinates, in order. */
  get coordinates(): readonly Real[] {
    this.#coordinates ??= this.nodes.map((node) => new Real(node));
    return this.#coordinates;
  }

  /**
   * The point, if it has been found to be rational already.
   * @internal
   */
  get known(): Point | undefined {
    return this.#point ?? undefined;
  }

  /** @internal */
  enclose(arithmetic: Arithmetic): Box {
    if (!this.#nodes) return enclosePoint(this.#point as Point, arithmetic);
    noteLook(this.#nodes);
    return encloseAll(this.#nodes, arithmetic);
  }

  /** This plus the other. */
  add(other: Vector): Vector {
    refuseMore("add", arguments);
    return new Vector(this.#paired("sum", other));
  }

  /** This minus the other. */
  sub(other: Vector): Vector {
    refuseMore("sub", arguments);
    return new Vector(this.#paired("sub", other));
  }

  /** This times a number. */
  scale(factor: RealLike): Vector {
    refuseMore("scale", arguments);
    const { node } = real(factor);
    return new Vector(this.nodes.map((side) => apply("mul", side, node)));
  }

  /** The inner product. */
  dot(other: Vector): Real {
    refuseMore("dot", arguments);
    return new Real(new Node("sum", this.#paired("mul", other)));
  }

  /** The Euclidean length. */
  norm(): Real {
    if (arguments.length > 0) throw new TypeError("norm is the Euclidean length, and takes no argument");
    this.#length ??= new Real(new Node("norm", this.nodes));
    return this.#length;
  }

  /** The vector of length 1 in this direction. A case on which this is zero is skipped. */
  unit(): Vector {
    if (this.isZero().isTrue()) throw new UndefinedTerm("the zero vector has no direction", false);
    return new Vector(this.nodes.map((side) => apply("div", side, this.norm().node)));
  }

  /** Every coordinate is exactly zero. */
  isZero(): Truth {
    const status = this.#vanishes();
    if (!status) return undecided(TOO_CLOSE);
    return verdict({ status, kind: "not zero", account: () => `The vector is ${this}.` });
  }

  /** This = the other, exactly. */
  equals(other: Vector): Truth {
    refuseMore("equals", arguments);
    const [a, b] = [this.#point, asVector(other, this.dimension).#point];
    const isSame = this === other || (a && b ? samePoint(a, b) : undefined);
    const status = isSame === undefined ? this.sub(other).#vanishes() : isSame ? "holds" : "fails";
    if (!status) return undecided(TOO_CLOSE);
    const account = (): string =>
      status === "holds" ? `Both sides are exactly ${this}.` : bothSides(this, other);
    return verdict({ status, kind: "not equal", account });
  }

  /** The distance between the two is at most `within`. Use it for points that have no exact form. */
  agreesWith(other: Vector, within: RealLike): Truth {
    const gap = distance(this, other);
    const { finding } = gap.atMost(within);
    const account = (): string => `${this} and ${other} are ${gap} apart, and ${real(within)} is allowed.`;
    return verdict(finding.status === "undecided" ? finding : { ...finding, kind: "too far", account });
  }

  /**
   * For two computations of one point that has no exact form, which can be proved different but never equal. It
   * fails on any difference that shows, however small, and holds once the distance is proved to be below `within`.
   */
  isIndistinguishableFrom(other: Vector, within: RealLike): Truth {
    const [gap, bound] = [distance(this, other), real(within)];
    const status = refine((at) => {
      if (gap.enclose(at).isPositive()) return "fails";
      return gap.enclose(at).isBelow(bound.enclose(at)) ? "holds" : undefined;
    });
    if (!status) return undecided(TOO_CLOSE);
    const account = (): string =>
      status === "holds" ? `Both sides are near ${this}.` : bothSides(this, other);
    return verdict({ status, kind: "not equal", account });
  }

  /** Some rational point less than `within` from this one. It is another point, with another orbit. */
  rounded(within: RealLike): Vector {
    const bound = real(within);
    const point = refine((at) => {
      const found = this.enclose(at);
      const box = isShort(found) ? found : converted(found, at);
      return isBounded(box) && total(box.map(widthOf)).isBelow(bound.enclose(at)) ? centre(box) : undefined;
    });
    if (!point) throw new OpenQuestion("no precision within the limit rounded a point closely enough");
    return Vector.of(point);
  }

  /** The coordinates as fractions, if they are known to be. */
  exact(): Point | undefined {
    if (this.#point !== undefined) return this.known;
    noteLook(this.nodes);
    this.#point = exactly((exact) => rationalsOf(this.nodes, exact)) ?? null;
    return this.known;
  }

  /** The coordinates to some significant digits, for a message. */
  override toString(digits: number = USUAL_DIGITS): string {
    return `(${this.coordinates.map((side) => side.toString(digits)).join(", ")})`;
  }

  /**
   * Whether one precision shows that the two differ. It spares most pairs a full comparison.
   * @internal
   */
  isApartFrom(other: Vector, at: Arithmetic = doubles): boolean {
    const box = other.enclose(at);
    return this.enclose(at).some((side, axis) => provedSign(side.sub(box[axis])));
  }

  #paired(operation: Node["operation"], other: Vector): Node[] {
    const { nodes } = asVector(other, this.dimension);
    return this.nodes.map((side, axis) => new Node(operation, [side, nodes[axis]]));
  }

  #vanishes(): "holds" | "fails" | undefined {
    const decision = decide(this.nodes, "equality");
    if (!decision) return undefined;
    const sign = decision.sign === 0 ? 0 : 1;
    if (this.varies) noteSign(this.norm().node, [sign]);
    return sign === 0 ? "holds" : "fails";
  }
}

export function rationalsOf(nodes: readonly Node[], exact: Exact): Point | undefined {
  const point: Rational[] = [];
  for (const node of nodes) {
    const value = exact.rational(node);
    if (!value) return undefined;
    point.push(value);
  }
  return point;
}

/** Checks an argument, for callers that no compiler has checked. */
export function asVector(value: unknown, dimension?: number): Vector {
  if (!(value instanceof Vector)) throw new TypeError(`a Vector was expected, but got ${kindOf(value)}`);
  if (dimension !== undefined && value.dimension !== dimension)
    throw new TypeError(`a Vector of dimension ${dimension} was expected, but it has ${value.dimension}`);
  return value;
}

function bothSides(left: Vector, right: Vector): string {
  const gap = distance(left, right);
  const digits = digitsToTell(left.norm().node, gap.node);
  return digits
    ? `The left side is ${left.toString(digits)}, and the right side is ${right.toString(digits)}.`
    : `Both sides are near ${left}, and ${gap} apart.`;
}

/** A `Vector` with these coordinates. */
export function vector(coordinates: readonly RealLike[]): Vector {
  if (asList("vector", coordinates).length === 0)
    throw new TypeError("a Vector needs at least one coordinate");
  return new Vector(coordinates.map((side) => real(side).node));
}

/** ‖u − v‖. */
export function distance(u: Vector, v: Vector): Real {
  return asVector(u).sub(v).norm();
}

/** The sum of some vectors. */
export function sum(terms: readonly Vector[]): Vector;
/** The sum of some reals. The sum of none is 0. */
export function sum(terms: readonly RealLike[]): Real;
export function sum(terms: readonly (Vector | RealLike)[]): Vector | Real {
  const [first] = asList("sum", terms);
  if (terms.length === 0) return real(0);
  const added = (nodes: Node[]): Node => new Node("sum", nodes);
  if (!(first instanceof Vector)) return new Real(added(terms.map((term) => real(term as RealLike).node)));
  const rows = terms.map((term) => asVector(term, first.dimension).nodes);
  return new Vector(first.nodes.map((_, axis) => added(rows.map((row) => row[axis]))));
}

mustBeCalled(Vector.prototype, "isZero");
