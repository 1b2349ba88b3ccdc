import {
  add,
  type Box,
  centre,
  enclosePoint,
  inner,
  isBounded,
  norm,
  scale,
  subtract,
  total,
} from "../box.js";
import { doubles } from "../double-interval.js";
import { type Arithmetic, provedSign, widthOf } from "../interval.js";
import type { Location } from "../location.js";
import { type Point, samePoint } from "../point.js";
import { refine } from "../precision.js";
import type { Rational } from "../rational.js";
import { decide, exactly, TOO_CLOSE } from "./decide.js";
import { digitsToTell, USUAL_DIGITS } from "./digits.js";
import { constantForm, type Field, type Form } from "./field.js";
import { Lazy } from "./lazy.js";
import { OpenQuestion, UndefinedTerm } from "./outcomes.js";
import { Real, type RealLike, real } from "./real.js";
import { kindOf, Truth, undecided } from "./truth.js";

/** An exact point or direction. */
export class Vector extends Lazy<Box, readonly Form[]> implements Location {
  /** `null` once it has been looked for in vain. */
  #point?: Point | null;
  #coordinates?: readonly Real[];

  /** @internal */
  constructor(
    /** The number of coordinates. */
    readonly dimension: number,
    ...ways: ConstructorParameters<typeof Lazy<Box, readonly Form[]>>
  ) {
    super(...ways);
  }

  /** @internal */
  static of(point: Point): Vector {
    const made = new Vector(
      point.length,
      (arithmetic) => enclosePoint(point, arithmetic),
      () => point.map(constantForm),
    );
    made.#point = point;
    return made;
  }

  /**
   * A point that may be known only by its enclosures.
   * @internal
   */
  static at(location: Location, dimension: number): Vector {
    if (location instanceof Vector) return location;
    const made: Vector = new Vector(
      dimension,
      (arithmetic) => location.enclose(arithmetic),
      (field) =>
        location.exact()?.map(constantForm) ??
        Array.from({ length: dimension }, (_, axis) => field.unknown((at) => made.enclose(at)[axis])),
    );
    return made;
  }

  /** @internal */
  static sum(terms: readonly Vector[]): Vector {
    const [first] = terms;
    for (const part of terms) first.#like(part);
    return new Vector(
      first.dimension,
      (at) => terms.map((part) => part.enclose(at)).reduce(add),
      (field) => first.form(field).map((_, axis) => field.sum(terms.map((part) => part.form(field)[axis]))),
    );
  }

  /** The coordinates, in order. */
  get coordinates(): readonly Real[] {
    this.#coordinates ??=
      this.#point?.map(Real.of) ??
      Array.from(
        { length: this.dimension },
        (_, axis) =>
          new Real(
            (at) => this.enclose(at)[axis],
            (field) => this.form(field)[axis],
          ),
      );
    return this.#coordinates;
  }

  /**
   * The point, if it has been found to be rational already.
   * @internal
   */
  get known(): Point | undefined {
    return this.#point ?? undefined;
  }

  /** This plus the other. */
  add(other: Vector): Vector {
    return Vector.sum([this, other]);
  }

  /** This minus the other. */
  sub(other: Vector): Vector {
    this.#like(other);
    return new Vector(
      this.dimension,
      (at) => subtract(this.enclose(at), other.enclose(at)),
      (field) => this.form(field).map((side, axis) => field.sub(side, other.form(field)[axis])),
    );
  }

  /** This times a number. */
  scale(factor: RealLike): Vector {
    const by = real(factor);
    return new Vector(
      this.dimension,
      (at) => scale(this.enclose(at), by.enclose(at)),
      (field) => this.form(field).map((side) => field.mul(side, by.form(field))),
    );
  }

  /** The inner product. */
  dot(other: Vector): Real {
    this.#like(other);
    return new Real(
      (at) => inner(this.enclose(at), other.enclose(at)),
      (field) => field.sum(this.form(field).map((side, axis) => field.mul(side, other.form(field)[axis]))),
    );
  }

  /** The Euclidean length. */
  norm(): Real {
    return new Real(
      (at) => norm(this.enclose(at)),
      (field) => this.#polar(field).length,
    );
  }

  /** The vector of length 1 in this direction. A case on which this is zero is skipped. */
  unit(): Vector {
    if (this.isZero().isTrue()) throw new UndefinedTerm("the zero vector has no direction");
    return new Vector(
      this.dimension,
      (at) => scale(this.enclose(at), at.one.div(norm(this.enclose(at)))),
      (field) => this.#polar(field).direction(),
    );
  }

  /** Every coordinate is exactly zero. */
  isZero(): Truth {
    const decision = decide(
      (at) => this.enclose(at),
      (field) => this.form(field),
      "equality",
    );
    if (!decision) return undecided(TOO_CLOSE);
    const status = decision.sign === 0 ? "holds" : "fails";
    return new Truth({ status, kind: "not zero", account: () => `The vector is ${this}.` });
  }

  /** This = the other, exactly. */
  equals(other: Vector): Truth {
    this.#like(other);
    const [a, b] = [this.#point, other.#point];
    const isSame = this === other || (a && b ? samePoint(a, b) : undefined);
    const status = isSame === undefined ? this.sub(other).isZero().status : isSame ? "holds" : "fails";
    if (status === "undecided") return undecided(TOO_CLOSE);
    const account = (): string =>
      status === "holds" ? `Both sides are exactly ${this}.` : bothSides(this, other);
    return new Truth({ status, kind: "not equal", account });
  }

  /**
   * For points that have no exact form, such as preimages, which can be proved different but never equal. It
   * fails on any difference that shows, and holds once the distance is proved to be below `within`.
   */
  agreesWith(other: Vector, within: RealLike): Truth {
    const [gap, bound] = [distance(this, other), real(within)];
    const status = refine((at) =>
      gap.enclose(at).isPositive()
        ? "fails"
        : gap.enclose(at).isBelow(bound.enclose(at))
          ? "holds"
          : undefined,
    );
    if (!status) return undecided(TOO_CLOSE);
    const account = (): string =>
      status === "holds" ? `Both sides are near ${this}.` : bothSides(this, other);
    return new Truth({ status, kind: "not equal", account });
  }

  /** A rational point less than `within` from this one. Rounding each step keeps a long orbit cheap. */
  rounded(within: RealLike): Vector {
    const bound = real(within);
    const point = refine((at) => {
      const box = this.enclose(at);
      return isBounded(box) && total(box.map(widthOf)).isBelow(bound.enclose(at)) ? centre(box) : undefined;
    });
    if (!point) throw new OpenQuestion("no precision within the limit rounded a point closely enough");
    return Vector.of(point);
  }

  /** The coordinates as fractions, if they are known to be. */
  exact(): Point | undefined {
    if (this.#point === undefined) this.#point = exactly((field) => this.#rationals(field)) ?? null;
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

  #rationals(field: Field): Point | undefined {
    const point: Rational[] = [];
    for (const side of this.form(field)) {
      const value = field.rational(side);
      if (!value) return undefined;
      point.push(value);
    }
    return point;
  }

  #polar(field: Field): ReturnType<Field["polar"]> {
    const coordinates = this.form(field);
    return field.remember(coordinates, () => field.polar(coordinates));
  }

  #like(other: Vector): void {
    asVector(other, this.dimension);
  }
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
  const digits = digitsToTell(
    (at) => norm(left.enclose(at)),
    (at) => gap.enclose(at),
  );
  return digits
    ? `The left side is ${left.toString(digits)}, and the right side is ${right.toString(digits)}.`
    : `Both sides are near ${left}, and ${gap} apart.`;
}

/** A `Vector` with these coordinates. */
export function vector(coordinates: readonly RealLike[]): Vector {
  const sides = coordinates.map(real);
  if (sides.length === 0) throw new TypeError("a Vector needs at least one coordinate");
  return new Vector(
    sides.length,
    (at) => sides.map((side) => side.enclose(at)),
    (field) => sides.map((side) => side.form(field)),
  );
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
  return terms[0] instanceof Vector
    ? Vector.sum(terms as readonly Vector[])
    : Real.sum((terms as readonly RealLike[]).map(real));
}
