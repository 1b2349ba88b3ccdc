/** Quotients of the tower's polynomials. The divisor is kept in factors, so that the usual identities cancel early. */
import { wholePower } from "../elementary.js";
import { Rational, type Sign } from "../rational.js";
import type { Node } from "./graph.js";
import {
  constantOf,
  dividedBySymbol,
  leadingTerm,
  ratioOf,
  type SparsePolynomial,
  samePolynomial,
  term,
} from "./polynomial.js";
import { Tower } from "./tower.js";

/** top / ∏ bottom. No factor's value is zero. Each is one symbol, or a sum whose leading coefficient is 1. */
export interface Form {
  readonly top: SparsePolynomial;
  readonly bottom: readonly SparsePolynomial[];
}

const whole = (top: SparsePolynomial): Form => ({ top, bottom: [] });

const isWhole = ({ bottom }: Form): boolean => bottom.length === 0;

export const constantForm = (value: Rational): Form => whole(term(value));

/** The numbers of one exact question, with the work allowed for it. */
export class Field {
  readonly tower: Tower;
  private readonly known = new Map<object, unknown>();

  constructor(work: number) {
    this.tower = new Tower(work);
  }

  /** Computes once for each key, since a term is often used many times. */
  remember<T>(key: object, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as T;
  }

  unknown(node: Node): Form {
    return whole(this.tower.unknown(node));
  }

  sum(parts: readonly Form[]): Form {
    const { tops, bottom } = this.overOneDivisor(parts);
    return this.cancelled(this.tower.sum(tops), bottom);
  }

  sub(a: Form, b: Form): Form {
    return a === b ? constantForm(Rational.ZERO) : this.sum([a, this.scaled(b, -1)]);
  }

  scaled({ top, bottom }: Form, sign: number): Form {
    return { top: this.tower.scaled(top, Rational.of(sign)), bottom };
  }

  mul(a: Form, b: Form): Form {
    if (isWhole(a) && isWhole(b)) return whole(this.tower.times(a.top, b.top));
    const [left, right] = [this.cancelled(a.top, b.bottom), this.cancelled(b.top, a.bottom)];
    return { top: this.tower.times(left.top, right.top), bottom: [...left.bottom, ...right.bottom] };
  }

  /** Of a number that is not zero. */
  inverse(form: Form): Form {
    let [top, rest] = [this.product(form.bottom), form.top];
    const bottom: SparsePolynomial[] = [];
    for (const symbol of leadingTerm(rest)[0].split("")) {
      const quotient = dividedBySymbol(rest, symbol);
      if (!quotient) continue;
      rest = quotient;
      const square = this.tower.rationalSquare(symbol);
      if (square) top = this.tower.times(top, term(square.inverse(), symbol));
      else bottom.push(term(Rational.ONE, symbol));
    }
    const scale = leadingTerm(rest)[1].inverse();
    if (rest.size > 1) bottom.push(this.tower.scaled(rest, scale));
    return { top: this.tower.scaled(top, scale), bottom };
  }

  power(base: Form, exponent: number): Form {
    return wholePower(base, exponent, (a, b) => this.mul(a, b));
  }

  /** Of a number that is not negative: the root of t/b is that of t·b^(degree − 1), over b, with b > 0. */
  root({ top, bottom }: Form, degree: number): Form {
    const sign = this.signOfProduct(bottom);
    const divisor = this.scaled(whole(this.product(bottom)), sign);
    const radicand = this.mul(this.scaled(whole(top), sign), this.power(divisor, degree - 1));
    return this.scaled({ top: this.tower.root(radicand.top, degree), bottom }, sign);
  }

  /** A vector's length, and the unit vector along it if it is not zero. */
  polar(coordinates: readonly Form[]): { length: Form; direction(): Form[] } {
    const { tops, bottom } = this.overOneDivisor(coordinates);
    // Along a line with a rational direction, a length needs no nested root.
    const common = tops.find((top) => top.size > 0) ?? term(Rational.ONE);
    const ratios = constantOf(common) ? [] : tops.flatMap((top) => ratioOf(top, common) ?? []);
    const [factor, parts] =
      ratios.length === tops.length
        ? [common, ratios.map((ratio) => term(ratio))]
        : [term(Rational.ONE), tops];
    const root = whole(this.tower.root(this.tower.sum(parts.map((part) => this.tower.times(part, part))), 2));
    const sign = this.signOfProduct([factor, ...bottom]);
    return {
      length: this.scaled(this.mul({ top: factor, bottom }, root), sign),
      direction: () => {
        const inverse = this.scaled(this.inverse(root), sign);
        return parts.map((part) => this.mul(whole(part), inverse));
      },
    };
  }

  sign({ top, bottom }: Form): Sign {
    return this.signOfProduct([top, ...bottom]);
  }

  provesZero({ top }: Form): boolean {
    return this.tower.provesZero(top);
  }

  /** The number, if its form shows that it is rational. */
  rational({ top, bottom }: Form): Rational | undefined {
    return ratioOf(top, this.product(bottom));
  }

  private signOfProduct(factors: readonly SparsePolynomial[]): Sign {
    this.tower.lookAt(factors.length);
    const signs = factors.map((factor) => this.remember(factor, () => this.tower.sign(factor)));
    return signs.includes(0) ? 0 : signs.filter((sign) => sign < 0).length % 2 === 0 ? 1 : -1;
  }

  private product(factors: readonly SparsePolynomial[], first = term(Rational.ONE)): SparsePolynomial {
    return factors.reduce((product, factor) => this.tower.times(product, factor), first);
  }

  overOneDivisor(parts: readonly Form[]): { tops: SparsePolynomial[]; bottom: SparsePolynomial[] } {
    let bottom: SparsePolynomial[] = [];
    if (parts.every(isWhole)) return { tops: parts.map(({ top }) => top), bottom };
    for (const part of parts) bottom = bottom.concat(this.without(part.bottom, bottom));
    return { tops: parts.map((part) => this.product(this.without(bottom, part.bottom), part.top)), bottom };
  }

  /** The factors that are left when each of `others` has been matched with one of them. */
  private without(
    factors: readonly SparsePolynomial[],
    others: readonly SparsePolynomial[],
  ): SparsePolynomial[] {
    this.tower.lookAt(factors.length * (1 + others.length));
    const unmatched = [...others];
    return factors.filter((factor) => {
      const match = unmatched.findIndex((other) => samePolynomial(factor, other));
      if (match >= 0) unmatched.splice(match, 1);
      return match < 0;
    });
  }

  private cancelled(numerator: SparsePolynomial, factors: readonly SparsePolynomial[]): Form {
    this.tower.lookAt(factors.length * numerator.size);
    let top = numerator;
    const bottom = factors.filter((factor) => {
      const ratio = ratioOf(top, factor);
      const [monomial] = factor.keys();
      const quotient = ratio ? term(ratio) : factor.size === 1 ? dividedBySymbol(top, monomial) : undefined;
      top = quotient ?? top;
      return !quotient;
    });
    return { top, bottom };
  }
}
