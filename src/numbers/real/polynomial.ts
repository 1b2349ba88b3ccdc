/** Sparse polynomials with rational coefficients. What the symbols stand for is the business of tower.ts. */
import { Rational } from "../rational.js";

/** One character for each factor, in order, whose code is the number of a symbol. "" is the constant term. */
export type Monomial = string;

/** No coefficient is zero. */
export type SparsePolynomial = ReadonlyMap<Monomial, Rational>;

export function term(coefficient: Rational, monomial: Monomial = ""): SparsePolynomial {
  const polynomial = new Map<Monomial, Rational>();
  return coefficient.isZero() ? polynomial : polynomial.set(monomial, coefficient);
}

export function constantOf(polynomial: SparsePolynomial): Rational | undefined {
  return polynomial.size === 0 ? Rational.ZERO : polynomial.size === 1 ? polynomial.get("") : undefined;
}

export function monomialProduct(a: Monomial, b: Monomial): Monomial {
  return a === "" || b === "" || a[a.length - 1] <= b[0] ? a + b : (a + b).split("").sort().join("");
}

export function addTerm(sum: Map<Monomial, Rational>, monomial: Monomial, coefficient: Rational): void {
  const total = sum.get(monomial)?.add(coefficient) ?? coefficient;
  if (total.isZero()) sum.delete(monomial);
  else sum.set(monomial, total);
}

/** The first term in dictionary order, of a polynomial that is not zero. */
export function leadingTerm(polynomial: SparsePolynomial): [Monomial, Rational] {
  return [...polynomial].reduce((first, next) => (next[0] < first[0] ? next : first));
}

/** The number r with a = r·b, if there is one. b is not zero. */
export function ratioOf(a: SparsePolynomial, b: SparsePolynomial): Rational | undefined {
  if (a === b) return Rational.ONE;
  if (a.size !== b.size) return a.size === 0 ? Rational.ZERO : undefined;
  let ratio: Rational | undefined;
  for (const [monomial, coefficient] of a) {
    const next = b.has(monomial) ? coefficient.div(b.get(monomial) as Rational) : undefined;
    if (!next || (ratio && !ratio.equals(next))) return undefined;
    ratio = next;
  }
  return ratio;
}

export function samePolynomial(a: SparsePolynomial, b: SparsePolynomial): boolean {
  return (
    a === b || (a.size === b.size && [...a].every(([monomial, value]) => b.get(monomial)?.equals(value)))
  );
}

/** Equal polynomials, and only they, have one text. */
export function textOf(polynomial: SparsePolynomial): string {
  const terms = [...polynomial].map(([monomial, { numerator, denominator }]) =>
    JSON.stringify([monomial, numerator.toString(16), denominator.toString(16)]),
  );
  return `${terms.sort()}`;
}

/** Each once, in order. */
export function symbolsOf(polynomial: SparsePolynomial): string[] {
  return [...new Set([...polynomial.keys()].flatMap((monomial) => monomial.split("")))].sort();
}

/** The quotient by one symbol, if every term has it. */
export function dividedBySymbol(polynomial: SparsePolynomial, symbol: string): SparsePolynomial | undefined {
  const terms = [...polynomial];
  if (!terms.every(([monomial]) => monomial.includes(symbol))) return undefined;
  return new Map(terms.map(([monomial, coefficient]) => [monomial.replace(symbol, ""), coefficient]));
}

/** The coefficients of the powers 0, 1, 2, … of one symbol. */
export function byPowersOf(polynomial: SparsePolynomial, symbol: string): SparsePolynomial[] {
  const parts: Map<Monomial, Rational>[] = [];
  for (const [monomial, coefficient] of polynomial) {
    const rest = monomial.replaceAll(symbol, "");
    const power = monomial.length - rest.length;
    while (parts.length <= power) parts.push(new Map());
    parts[power].set(rest, coefficient);
  }
  return parts;
}
