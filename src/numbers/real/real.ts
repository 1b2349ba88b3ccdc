import { LIMITS } from "../../limits.js";
import { total } from "../box.js";
import { parseRational } from "../decimal.js";
import { doubles } from "../double-interval.js";
import { absolute } from "../integers.js";
import type { Arithmetic, Interval } from "../interval.js";
import { precisionOf } from "../precision.js";
import { Rational, type Sign } from "../rational.js";
import { type Decision, decide, exactly, TOO_CLOSE } from "./decide.js";
import { digitsToTell, toDigits, USUAL_DIGITS } from "./digits.js";
import { constantForm, type Field, type Form } from "./field.js";
import { Lazy } from "./lazy.js";
import { OpenQuestion, UndefinedTerm } from "./outcomes.js";
import { enclosePower, encloseRoot } from "./powers.js";
import { kindOf, Truth, undecided } from "./truth.js";

/** A `Real`, an integer, or a string such as "3/2", "0.1" or "1e-30", which is read exactly. */
export type RealLike = Real | number | bigint | string | Rational;

const RELATIONS = {
  below: { signs: [-1], kind: "not below" },
  atMost: { signs: [-1, 0], kind: "above" },
  equals: { signs: [0], kind: "not equal" },
};

/** An exact real number. Nothing is rounded: each comparison computes as many digits as it needs. */
export class Real extends Lazy<Interval, Form> {
  #rational?: Rational;

  /** @internal */
  static of(value: Rational): Real {
    const made = new Real(
      (arithmetic) => arithmetic.of(value),
      () => constantForm(value),
    );
    made.#rational = value;
    return made;
  }

  /** @internal */
  static sum(terms: readonly Real[]): Real {
    if (terms.length === 0) return real(0);
    return new Real(
      (at) => total(terms.map((part) => part.enclose(at))),
      (field) => field.sum(terms.map((part) => part.form(field))),
    );
  }

  /** This plus the other. */
  add(other: RealLike): Real {
    return Real.sum([this, real(other)]);
  }

  /** This minus the other. */
  sub(other: RealLike): Real {
    const that = real(other);
    return new Real(
      (at) => this.enclose(at).sub(that.enclose(at)),
      (field) => field.sub(this.form(field), that.form(field)),
    );
  }

  /** This times the other. */
  mul(other: RealLike): Real {
    const that = real(other);
    return new Real(
      (at) => this.enclose(at).mul(that.enclose(at)),
      (field) => field.mul(this.form(field), that.form(field)),
    );
  }

  /** This over the other. A case on which the other is zero is skipped. */
  div(other: RealLike): Real {
    const that = real(other);
    if (that.sign() === 0) throw new UndefinedTerm("a divisor is zero");
    return new Real(
      (at) => this.enclose(at).div(that.enclose(at)),
      (field) => field.mul(this.form(field), field.inverse(that.form(field))),
    );
  }

  /** Minus this. */
  neg(): Real {
    return new Real(
      (at) => this.enclose(at).neg(),
      (field) => field.scaled(this.form(field), -1),
    );
  }

  /** The absolute value. */
  abs(): Real {
    return new Real(
      (at) => this.enclose(at).abs(),
      (field) => field.scaled(this.form(field), field.sign(this.form(field))),
    );
  }

  /** The square root. A case on which this is negative is skipped. */
  sqrt(): Real {
    return this.#root(2);
  }

  /** This to a rational power, such as 2, -1 or "3/2". Only whole powers of a negative number are defined. */
  pow(exponent: RealLike): Real {
    const power = real(exponent).exact();
    if (!power || absolute(power.numerator) > LIMITS.power || power.denominator > LIMITS.power)
      throw new RangeError(`an exponent must be a fraction whose parts are at most ${LIMITS.power}`);
    if (power.isZero()) return real(1);
    if (power.sign() < 0) return real(1).div(this.pow(power.neg()));
    const [base, times] = [this.#root(Number(power.denominator)), Number(power.numerator)];
    return new Real(
      (at) => enclosePower(base.enclose(at), times),
      (field) => field.power(base.form(field), times),
    );
  }

  /** The lesser of the two. */
  min(other: RealLike): Real {
    const that = real(other);
    const isFirst = (field: Field): boolean => {
      const [a, b] = [this.enclose(precisionOf(128)), that.enclose(precisionOf(128))];
      return a.isBelow(b) || (!b.isBelow(a) && field.sign(field.sub(this.form(field), that.form(field))) < 0);
    };
    return new Real(
      (at) => this.enclose(at).min(that.enclose(at)),
      (field) => (isFirst(field) ? this : that).form(field),
    );
  }

  /** The greater of the two. */
  max(other: RealLike): Real {
    return this.neg().min(real(other).neg()).neg();
  }

  /** This < the other. */
  below(other: RealLike): Truth {
    return this.#is("below", real(other));
  }

  /** This ≤ the other. */
  atMost(other: RealLike): Truth {
    return this.#is("atMost", real(other));
  }

  /** This = the other, exactly. */
  equals(other: RealLike): Truth {
    return this.#is("equals", real(other));
  }

  /** −1, 0 or 1, proved. If that cannot be decided, neither can the case. */
  sign(): Sign {
    const sign = this.#rational?.sign() ?? this.#decide("inequality")?.sign;
    if (sign === undefined) throw new OpenQuestion(TOO_CLOSE);
    return sign;
  }

  /** The number as a fraction, if it is known to be one. */
  exact(): Rational | undefined {
    this.#rational ??= exactly((field) => field.rational(this.form(field)));
    return this.#rational;
  }

  /** The number to some significant digits, for a message. */
  override toString(digits: number = USUAL_DIGITS): string {
    return this.#decide("equality")?.sign === 0 ? "0" : toDigits((at) => this.enclose(at), digits);
  }

  #root(degree: number): Real {
    if (degree === 1) return this;
    const sign = this.sign();
    if (sign < 0) throw new UndefinedTerm("a root is taken of a negative number");
    if (sign === 0) return real(0);
    // Square roots are the ones that the exact test knows best.
    if (degree > 2 && degree % 2 === 0) return this.#root(2).#root(degree / 2);
    return new Real(
      (at) => encloseRoot(this.enclose(at), degree, at),
      (field) => field.root(this.form(field), degree),
    );
  }

  #decide(question: "equality" | "inequality"): Decision | undefined {
    return decide(
      (at) => [this.enclose(at)],
      (field) => [this.form(field)],
      question,
    );
  }

  #is(relation: keyof typeof RELATIONS, that: Real): Truth {
    const gap = this.sub(that);
    const known = this === that ? 0 : that.#rational && this.#rational?.compare(that.#rational);
    const decision =
      known === undefined
        ? gap.#decide(relation === "equals" ? "equality" : "inequality")
        : { sign: known, arithmetic: doubles };
    if (!decision) return undecided(TOO_CLOSE);
    const { sign, arithmetic } = decision;
    const { signs, kind } = RELATIONS[relation];
    const size = (term: Real): number => term.enclose(arithmetic).log2();
    const margin = size(gap) - Math.max(size(this), size(that));
    return new Truth({
      status: signs.includes(sign) ? "holds" : "fails",
      kind,
      margin: sign < 0 && Number.isFinite(margin) ? margin : undefined,
      account: () => bothSides(this, that, sign),
    });
  }
}

function bothSides(left: Real, right: Real, sign: Sign): string {
  if (sign === 0) return `Both sides are exactly equal, at ${left}.`;
  const gap = left.sub(right).abs();
  const way = sign < 0 ? "below" : "above";
  const digits = digitsToTell(
    (at) => left.enclose(at).abs().max(right.enclose(at).abs()),
    (at) => gap.enclose(at),
  );
  return digits
    ? `The left side, ${left.toString(digits)}, is ${way} the right side, ${right.toString(digits)}.`
    : `Both sides are near ${left}, and the left is ${way} the right by ${gap}.`;
}

/** A number as a `Real`. A JavaScript number must be an integer, because 0.1 and 1/3 are already rounded. */
export function real(value: RealLike): Real {
  if (value instanceof Real) return value;
  if (value instanceof Rational) return Real.of(value);
  if (typeof value === "string") return Real.of(parseRational(value));
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return Real.of(Rational.of(value));
  throw new TypeError(
    typeof value === "number"
      ? `${value} may have been rounded: write it as a string, such as "0.5", "1/3" or "1e30"`
      : `a Real, an integer or a string was expected, but got ${kindOf(value)}`,
  );
}

/** A number that is known only by its enclosures. */
export function enclosedReal(enclose: (arithmetic: Arithmetic) => Interval): Real {
  return new Real(enclose, (field) => field.unknown(enclose));
}

/** The least of one or more reals. */
export function min(terms: readonly RealLike[]): Real {
  return terms.map(real).reduce((least, next) => least.min(next));
}

/** The greatest of one or more reals. */
export function max(terms: readonly RealLike[]): Real {
  return terms.map(real).reduce((most, next) => most.max(next));
}

/** The first of one or more items at which `size` is least. */
export function argmin<Item>(items: readonly Item[], size: (item: Item) => Real): Item {
  const sizes = items.map((item) => size(item));
  return items[
    [...items.keys()].reduce((best, next) => (sizes[next].below(sizes[best]).isTrue() ? next : best))
  ];
}
