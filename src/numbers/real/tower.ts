/**
 * Exact arithmetic on polynomials whose symbols are roots, each of a polynomial in earlier symbols, or numbers
 * known only by their enclosures. It proves that a polynomial is zero. It never proves that one is not: intervals
 * do that. So nothing here relies on the roots being independent.
 */

import { encloseRoot, wholePower } from "../elementary.js";
import { roughBitLength } from "../integers.js";
import type { Arithmetic, Interval } from "../interval.js";
import { meter } from "../meter.js";
import { signByIntervals } from "../precision.js";
import { Rational, type Sign } from "../rational.js";
import { given, type Node } from "./graph.js";
import { enclose } from "./intervals.js";
import {
  addTerm,
  byPowersOf,
  constantOf,
  leadingTerm,
  type Monomial,
  monomialProduct,
  type SparsePolynomial,
  symbolsOf,
  term,
  textOf,
} from "./polynomial.js";
import { SquareClasses } from "./square-classes.js";

/** Thrown when the work allowed is spent. */
export const OUT_OF_WORK = Symbol("out of work");

interface Meaning {
  /** Its value. As a node, a root of a root of a root is enclosed with no recursion. */
  readonly node: Node;
  /** For a root: the symbol to this degree is the radicand. */
  readonly root?: { readonly degree: number; readonly radicand: SparsePolynomial };
}

/** What finding a root's place among the others costs, in units of work. */
const WORK_OF_A_ROOT = 20;
/** A long monomial costs more to sort. */
const SYMBOLS_IN_A_UNIT = 16;
/** Copying a term or comparing two factors is quicker than arithmetic, but a long chain does it over and over. */
const LOOKS_IN_A_UNIT = 4;
/** Symbols that one proof of a zero may remove, each by a call within the last. The stack has room for these. */
const DEEPEST = 1000;
/** A coefficient of more bits could take seconds to reduce, before that work is counted. */
const LONGEST = 1 << 17;
/** A sign that this precision does not show is taken for a likely zero. */
const LIKELY_ZERO_BITS = 512;

export class Tower {
  private readonly meanings: Meaning[] = [];
  private readonly classes = new SquareClasses();
  private readonly symbolOfClass: string[] = [];
  private readonly symbolOfRoot = new Map<string, string>();
  private reduced = meter.reducing;

  /** A unit of work is one product or sum of two terms with short coefficients. */
  constructor(public work: number) {}

  unknown(node: Node): SparsePolynomial {
    return term(Rational.ONE, this.newSymbol({ node }));
  }

  /** Counts work on so many terms or factors that involves no arithmetic. */
  lookAt(count: number): void {
    this.charge(count / LOOKS_IN_A_UNIT);
  }

  sum(parts: readonly SparsePolynomial[]): SparsePolynomial {
    const sum = new Map<Monomial, Rational>();
    this.lookAt(parts[0].size);
    parts.forEach((part, place) => {
      part.forEach((coefficient, monomial) => {
        if (place > 0) this.spend(sum.get(monomial) ?? Rational.ONE);
        addTerm(sum, monomial, coefficient);
      });
    });
    return sum;
  }

  times(a: SparsePolynomial, b: SparsePolynomial): SparsePolynomial {
    const product = new Map<Monomial, Rational>();
    // `forEach` makes no pair for each term, as `for` would.
    a.forEach((first, left) => {
      b.forEach((second, right) => {
        this.accumulate(product, monomialProduct(left, right), first.mul(second));
      });
    });
    return product;
  }

  scaled(polynomial: SparsePolynomial, factor: Rational): SparsePolynomial {
    return factor.equals(Rational.ONE) ? polynomial : this.times(polynomial, term(factor));
  }

  /** The root of a polynomial whose value is not negative. Equal roots share a symbol. */
  root(radicand: SparsePolynomial, degree: number): SparsePolynomial {
    if (this.sign(radicand) === 0) return term(Rational.ZERO);
    if (degree !== 2) return term(Rational.ONE, this.rootSymbol(radicand, degree));
    const constant = constantOf(radicand);
    if (constant) return this.rationalRoot(constant);
    const size = leadingTerm(radicand)[1].abs();
    const symbol = this.rootSymbol(this.scaled(radicand, size.inverse()), 2);
    return this.times(this.rationalRoot(size), term(Rational.ONE, symbol));
  }

  /** The rational whose square root this symbol is, if it is such a root. */
  rationalSquare(symbol: string): Rational | undefined {
    const { root } = this.meanings[symbol.charCodeAt(0)];
    return root?.degree === 2 ? constantOf(root.radicand) : undefined;
  }

  /** True is a proof. False says only that none was found. */
  provesZero(polynomial: SparsePolynomial, depth = 0): boolean {
    if (polynomial.size === 0) return true;
    if (depth > DEEPEST) throw OUT_OF_WORK;
    const isZero = (simpler: SparsePolynomial): boolean => this.provesZero(simpler, depth + 1);
    const last = symbolsOf(polynomial).findLast((symbol) => !this.rationalSquare(symbol));
    if (last === undefined || this.visibleSign(polynomial, LIKELY_ZERO_BITS)) return false;
    const parts = byPowersOf(polynomial, last);
    if (parts.every(isZero)) return true;
    const { root } = this.meanings[last.charCodeAt(0)];
    if (!root || parts.slice(1, -1).some((part) => part.size > 0)) return false;
    // It is a + b, where the root is gone from aⁿ and bⁿ.
    const [a, b] = [
      parts[0],
      this.times(parts[parts.length - 1], term(Rational.ONE, last.repeat(parts.length - 1))),
    ];
    const raised = (base: SparsePolynomial): SparsePolynomial =>
      wholePower(base, root.degree, (p, q) => this.times(p, q));
    const minus = (p: SparsePolynomial, q: SparsePolynomial): SparsePolynomial =>
      this.sum([p, this.scaled(q, Rational.ONE.neg())]);
    if (root.degree % 2 === 1) return isZero(this.sum([raised(a), raised(b)]));
    // aⁿ = bⁿ now leaves a + b = 0 or a − b = 0.
    return isZero(minus(raised(a), raised(b))) && this.visibleSign(minus(a, b)) !== undefined;
  }

  sign(polynomial: SparsePolynomial): Sign {
    const sign =
      this.visibleSign(polynomial, LIKELY_ZERO_BITS) ??
      (this.provesZero(polynomial) ? 0 : this.visibleSign(polynomial));
    if (sign === undefined) throw OUT_OF_WORK;
    return sign;
  }

  private visibleSign(polynomial: SparsePolynomial, maxBits?: number): Sign | undefined {
    return constantOf(polynomial)?.sign() ?? signByIntervals((at) => this.enclose(polynomial, at), maxBits);
  }

  private enclose(polynomial: SparsePolynomial, arithmetic: Arithmetic): Interval {
    this.charge(polynomial.size * (1 + arithmetic.bits / 128));
    let sum = arithmetic.zero;
    for (const [monomial, coefficient] of polynomial) {
      const factors = monomial.split("").map((symbol) => this.meanings[symbol.charCodeAt(0)]);
      sum = sum.add(
        factors.reduce((rest, next) => rest.mul(enclose(next.node, arithmetic)), arithmetic.of(coefficient)),
      );
    }
    return sum;
  }

  /** Adds a term, with each full power of a root replaced by its radicand. */
  private accumulate(sum: Map<Monomial, Rational>, monomial: Monomial, coefficient: Rational): void {
    this.spend(coefficient);
    this.charge(monomial.length / SYMBOLS_IN_A_UNIT);
    for (let end = monomial.length; end > 1; end--) {
      const { root } = this.meanings[monomial.charCodeAt(end - 1)];
      if (!root || monomial[end - root.degree] !== monomial[end - 1]) continue;
      const rest = monomial.slice(0, end - root.degree) + monomial.slice(end);
      for (const [inner, factor] of root.radicand)
        this.accumulate(sum, monomialProduct(rest, inner), coefficient.mul(factor));
      return;
    }
    // Short terms can make a long sum, when their denominators differ.
    if (sum.has(monomial)) this.spend(sum.get(monomial) as Rational, 0);
    addTerm(sum, monomial, coefficient);
  }

  private rationalRoot(radicand: Rational): SparsePolynomial {
    this.charge(WORK_OF_A_ROOT);
    this.spend(radicand);
    const { factor, members } = this.classes.express(radicand);
    if (this.symbolOfClass.length < this.classes.members.length)
      this.symbolOfClass.push(this.newRoot(term(radicand), 2));
    return term(factor, members.map((member) => this.symbolOfClass[member]).join(""));
  }

  private rootSymbol(radicand: SparsePolynomial, degree: number): string {
    const key = `${degree} ${textOf(radicand)}`;
    if (!this.symbolOfRoot.has(key)) this.symbolOfRoot.set(key, this.newRoot(radicand, degree));
    return this.symbolOfRoot.get(key) as string;
  }

  private newRoot(radicand: SparsePolynomial, degree: number): string {
    const inputs = symbolsOf(radicand).map((symbol) => this.meanings[symbol.charCodeAt(0)].node);
    const [node] = given(
      1,
      { enclose: (at) => [encloseRoot(this.enclose(radicand, at), degree, at)] },
      inputs,
    );
    return this.newSymbol({ node, root: { degree, radicand } });
  }

  private newSymbol(meaning: Meaning): string {
    // One character has no room for more.
    if (this.meanings.length > 0xffff) throw OUT_OF_WORK;
    return String.fromCharCode(this.meanings.push(meaning) - 1);
  }

  private spend({ numerator, denominator }: Rational, atLeast = 1): void {
    const length = roughBitLength(numerator) + roughBitLength(denominator);
    if (length > LONGEST) throw OUT_OF_WORK;
    this.charge(atLeast + length / 1024);
  }

  private charge(units: number): void {
    // Fractions are reduced all through the exact test, so that is counted where it happens.
    this.work -= units + (meter.reducing - this.reduced);
    this.reduced = meter.reducing;
    if (this.work < 0) throw OUT_OF_WORK;
  }
}
