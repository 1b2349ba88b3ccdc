// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.
import { LIMITS } from "../../limits.js";
import { parseRational } from "../decimal.js";
import { doubles } from "../double-interval.js";
import { absolute } from "../integers.js";
import { type Arithmetic, type Interval, widthOf } from "../interval.js";
import { refine } from "../precision.js";
import { Rational, type Sign } from "../rational.js";
import { decide, TOO_CLOSE } from "./decide.js";
import { digitsToTell, toDigits, USUAL_DIGITS } from "./digits.js";
import { exactly } from "./exact.js";
import { apply, constant, given, Node, power } from "./graph.js";
import { enclose } from "./intervals.js";
import { marginOf } from "./margin.js";
import { OpenQuestion, UndefinedTerm } from "./outcomes.js";
import { noteLook, noteSign, varies } from "./trace.js";
import { kindOf, type Truth, undecided, verdict } from "./truth.js";

/** A `Real`, an integer, or a string such as "3/2", "0.1" or "1e-30", which is read exactly. */
export type RealLike = Real | number | bigint | string | Rational;

const RELATIONS = {
  below: { holds: [-1], fails: [0, 1], kind: "not below" },
  atMost: { holds: [-1, 0], fails: [1], kind: "above" },
  equals: { holds: [0], fails: [-1, 1], kind: "not equal" },
} as const;

/** What reals, vectors and matrices share: they print as their digits, and refuse JavaScript's operators. */
export abstract class Quantity {
  /**
   * The operators would compare two of them as text, in silence.
   * @internal
   */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new TypeError(
      "+, -, *, / and < do not work on a Real or a Vector: use add, sub, mul, div and below",
    );
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A method that takes one operand would drop a second in silence. */
export function refuseMore(method: string, all: IArguments): void {
  // `map` and `reduce` pass a position and the list.
  if (all.length > 1 && !Array.isArray(all[2]))
    throw new TypeError(`${method} takes one argument, but got ${all.length}`);
}

/** An exact real number. Nothing is rounded: each comparison computes as many digits as it needs. */
export class Real extends Quantity {
  #rational?: Rational;

  /** @internal */
  constructor(
    /** @internal */
    readonly node: Node,
  ) {
    super();
  }

  /** @internal */
  static of(value: Rational): Real {
    return new Real(constant(value));
  }

  /** @internal */
  enclose(arithmetic: Arithmetic): Interval {
    noteLook([this.node]);
    return enclose(this.node, arithmetic);
  }

  /** This plus the other. */
  add(other: RealLike): Real {
    return this.#with("sum", other, "add", arguments);
  }

  /** This minus the other. */
  sub(other: RealLike): Real {
    return this.#with("sub", other, "sub", arguments);
  }

  /** This times the other. */
  mul(other: RealLike): Real {
    return this.#with("mul", other, "mul", arguments);
  }

  /** This over the other. A case on which the other is zero is skipped. */
  div(other: RealLike): Real {
    const that = real(other);
    if (that.#sign([-1, 1]) === 0) throw new UndefinedTerm("a divisor is zero", false);
    return this.#with("div", that, "div", arguments);
  }

  /** Minus this. */
  neg(): Real {
    return new Real(apply("neg", this.node));
  }

  /** The absolute value. */
  abs(): Real {
    return new Real(apply("abs", this.node));
  }

  /** The square root. A case on which this is negative is skipped. */
  sqrt(): Real {
    if (arguments.length > 0)
      throw new TypeError('sqrt takes no argument: for another root, write pow("1/3")');
    return this.#root(2);
  }

  /** e to this power. */
  exp(): Real {
    const { operation, operands } = this.node;
    return new Real(operation === "log" ? operands[0] : apply("exp", this.node));
  }

  /** The natural logarithm. A case on which this is not positive is skipped. */
  log(): Real {
    if (arguments.length > 0) throw new TypeError("log is the natural logarithm, and takes no base");
    const { operation, operands } = this.node;
    if (operation === "exp") return new Real(operands[0]);
    if (this.sign() <= 0)
      throw new UndefinedTerm("a logarithm is taken of a number that is not positive", false);
    return new Real(apply("log", this.node));
  }

  /** This to any power, such as 2, -1, "3/2" or a `Real`. Only whole powers of a negative number are defined. */
  pow(exponent: RealLike): Real {
    refuseMore("pow", arguments);
    const times = real(exponent);
    const fraction = varies(times.node) ? undefined : times.exact();
    if (!fraction) return this.#powByLog(times);
    if (fraction.isZero()) return real(1);
    if (fraction.sign() < 0) return real(1).div(this.pow(fraction.neg()));
    const { numerator, denominator } = fraction;
    // The exact test knows roots, and little of logarithms.
    if (denominator <= LIMITS.rootDegree && numerator <= Number.MAX_SAFE_INTEGER)
      return new Real(power(this.#root(Number(denominator)).node, Number(numerator)));
    if (denominator > 1n || this.sign() >= 0) return this.#powByLog(times);
    const size = this.neg().#powByLog(times);
    return absolute(numerator) % 2n === 0n ? size : size.neg();
  }

  /** The lesser of the two. */
  min(other: RealLike): Real {
    return this.#with("min", other, "min", arguments);
  }

  /** The greater of the two. */
  max(other: RealLike): Real {
    return this.neg().#with("min", real(other).neg(), "max", arguments).neg();
  }

  /** The greatest whole number that is at most this. */
  floor(): Real {
    const near = refine((at) => {
      const value = enclose(this.node, at);
      const isSharp = value.isBounded() && widthOf(value).log2() < -1 && value.log2() < LIMITS.bits;
      return isSharp ? (value.log2() < -1 ? 0n : value.upper().floor()) : undefined;
    });
    if (near === undefined)
      throw new OpenQuestion("no precision within the limit gave a number's whole part");
    const whole = this.below(near).isTrue() ? near - 1n : near;
    // A steered trace may be told that the number lies in another unit, where this answer would be wrong.
    if (varies(this.node) && !(this.sub(whole).#sign([0, 1]) >= 0 && this.sub(whole + 1n).#sign([]) < 0)) {
      // The function may catch the error, and go on.
      noteLook([this.node]);
      throw new OpenQuestion("a number's whole part is not the same throughout");
    }
    return real(whole);
  }

  /** This < the other. */
  below(other: RealLike): Truth {
    return this.#is("below", real(other), arguments);
  }

  /** This ≤ the other. */
  atMost(other: RealLike): Truth {
    return this.#is("atMost", real(other), arguments);
  }

  /** This = the other, exactly. */
  equals(other: RealLike): Truth {
    return this.#is("equals", real(other), arguments);
  }

  /** −1, 0 or 1, proved. If that cannot be decided, neither can the case. */
  sign(): Sign {
    return this.#sign([]);
  }

  /** The number as a fraction, if it is known to be one. */
  exact(): Rational | undefined {
    noteLook([this.node]);
    this.#rational ??= this.node.rational ?? exactly((exact) => exact.rational(this.node));
    return this.#rational;
  }

  /** The number to some significant digits, for a message. */
  override toString(digits: number = USUAL_DIGITS): string {
    noteLook([this.node]);
    return decide([this.node], "equality")?.sign === 0 ? "0" : toDigits(this.node, digits);
  }

  #with(operation: Node["operation"], other: RealLike, method: string, all: IArguments): Real {
    refuseMore(method, all);
    return new Real(new Node(operation, [this.node, real(other).node]));
  }

  /** The caller does the same for all the signs that are `alike`. */
  #sign(alike: readonly Sign[]): Sign {
    const sign = this.node.rational?.sign() ?? decide([this.node], "inequality")?.sign;
    if (sign === undefined) throw new OpenQuestion(TOO_CLOSE);
    noteSign(this.node, alike.includes(sign) ? alike : [sign]);
    return sign;
  }

  #root(degree: number): Real {
    if (degree === 1) return this;
    const sign = this.sign();
    if (sign < 0) throw new UndefinedTerm("a root is taken of a negative number", false);
    if (sign === 0) return real(0);
    // Square roots are the ones that the exact test knows best.
    if (degree > 2 && degree % 2 === 0) return this.#root(2).#root(degree / 2);
    return new Real(new Node("root", [this.node], degree));
  }

  #powByLog(exponent: Real): Real {
    const sign = this.sign();
    if (sign > 0) return this.log().mul(exponent).exp();
    if (sign === 0) return real(0).pow(exponent.sign());
    const whole = exponent.floor();
    if (exponent.equals(whole).isTrue()) return this.pow(whole);
    throw new UndefinedTerm("a negative number is raised to a power that is not whole", false);
  }

  #is(relation: keyof typeof RELATIONS, that: Real, all: IArguments): Truth {
    refuseMore(relation, all);
    const [left, right] = [this.node, that.node];
    const gap = new Node("sub", [left, right]);
    const known = left === right ? 0 : right.rational && left.rational?.compare(right.rational);
    const decision =
      known === undefined
        ? decide([gap], relation === "equals" ? "equality" : "inequality")
        : { sign: known, arithmetic: doubles };
    if (!decision) return undecided(TOO_CLOSE);
    const { sign, arithmetic } = decision;
    const status = RELATIONS[relation].holds.some((allowed) => allowed === sign) ? "holds" : "fails";
    if (known === undefined) noteSign(gap, RELATIONS[relation][status]);
    const margin = sign === 0 || relation === "equals" ? Number.NaN : marginOf(gap, arithmetic);
    return verdict({
      status,
      kind: RELATIONS[relation].kind,
      slacks: Number.isFinite(margin) ? [{ margin, untried: 0 }] : undefined,
      account: () => bothSides(this, that, sign),
    });
  }
}

function bothSides(left: Real, right: Real, sign: Sign): string {
  if (sign === 0) return `Both sides are exactly equal, at ${left}.`;
  const gap = left.sub(right).abs();
  const way = sign < 0 ? "below" : "above";
  const digits = digitsToTell(left.abs().max(right.abs()).node, gap.node);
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
export function enclosedReal(enclosure: (arithmetic: Arithmetic) => Interval): Real {
  return new Real(given(1, { enclose: (at) => [enclosure(at)] })[0]);
}

/** Checks an argument, for callers that no compiler has checked. */
export function asList<Item>(name: string, items: readonly Item[]): readonly Item[] {
  if (!Array.isArray(items)) throw new TypeError(`${name} takes a list, but got ${kindOf(items)}`);
  return items;
}

function someOf<Item>(name: string, items: readonly Item[]): readonly Item[] {
  if (asList(name, items).length === 0) throw new UndefinedTerm(`${name} is taken of an empty list`, false);
  return items;
}

/** The least of one or more reals. */
export function min(terms: readonly RealLike[]): Real {
  return someOf("min", terms)
    .map(real)
    .reduce((least, next) => least.min(next));
}

/** The greatest of one or more reals. */
export function max(terms: readonly RealLike[]): Real {
  return someOf("max", terms)
    .map(real)
    .reduce((most, next) => most.max(next));
}

/** The first of one or more items at which `size` is least. */
export function argmin<Item>(items: readonly Item[], size: (item: Item) => Real): Item {
  const sizes = someOf("argmin", items).map((item) => size(item));
  return items[
    [...items.keys()].reduce((best, next) => (sizes[next].below(sizes[best]).isTrue() ? next : best))
  ];
}
