/**
 * One norm that several linear maps all shrink, each where it is used. A map J is used only where some quadratic
 * forms Q are not negative. If P and every P − JᵀPJ − Σ τQ are positive definite, for some numbers τ > 0, then each
 * map lowers eᵀPe there. The entries of P and the τ are sought in doubles, and the conditions are proved in intervals.
 */

import { type Box, scale, subtract } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import { identity, multiply, transposed } from "../numbers/interval-matrix.js";
import { dot, lengthOf, moveInPlace } from "../numbers/linear-algebra.js";

export interface LinearPiece {
  readonly slope: readonly Box[];
  readonly forms: readonly Box[][];
}

export const scaled = (rows: readonly Box[], factor: Interval): Box[] =>
  rows.map((row) => scale(row, factor));

const triangular = (size: number): number => (size * (size + 1)) / 2;

/** P. The unknowns are its lower triangle, and then each τ. */
export const normOf = (unknowns: Box, axes: readonly unknown[]): Box[] =>
  axes.map((_, i) => axes.map((_, j) => unknowns[triangular(Math.max(i, j)) + Math.min(i, j)]));

/** The matrices that must be positive definite. */
export function conditionsOn(unknowns: Box, pieces: readonly LinearPiece[]): Box[][] {
  const norm = normOf(unknowns, pieces[0].slope);
  const shares = unknowns.slice(triangular(norm.length));
  const less = (a: Box[], b: Box[]): Box[] => a.map((row, i) => subtract(row, b[i]));
  let used = 0;
  const falls = pieces.map(({ slope, forms }) =>
    forms
      .map((form) => scaled(form, shares[used++]))
      .reduce(less, less(norm, multiply(multiply(transposed(slope), norm), slope))),
  );
  return [norm, ...falls, ...shares.map((share) => [[share]])];
}

const MOST_ROUNDS = 60;

/**
 * Unknowns that are likely to meet the conditions. Each round takes the ones whose matrices are nearest to the
 * identity, by least squares. If those are too far from it, it magnifies the directions in which they fall short.
 */
export function likelyUnknowns(pieces: readonly LinearPiece[], at: Arithmetic): number[] | undefined {
  const count = triangular(pieces[0].slope.length) + pieces.flatMap(({ forms }) => forms).length;
  const units = identity(count, at);
  const inDoubles = (rows: readonly Box[]): number[][] => rows.map((row) => row.map((x) => x.toNumber()));
  let terms = units.map((unit) => conditionsOn(unit, pieces).map(inDoubles));
  const ones = terms[0].map(({ length }) => inDoubles(identity(length, at)));
  const { length } = ones.flat(2);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Gram and Schmidt. After its entries, each vector keeps count of the terms that it is made of.
    const basis: { entries: number[]; whole: number[] }[] = [];
    for (const [k, matrices] of [...terms, ones].entries()) {
      const vector = [...matrices.flat(2), ...units.map((_, place) => -Number(place === k))];
      for (const { entries, whole } of basis)
        moveInPlace(vector, -dot(entries, vector) / dot(entries, entries), whole);
      basis.push({ entries: vector.slice(0, length), whole: vector });
    }
    const shortfall = basis[count].whole;
    const size = lengthOf(basis[count].entries);
    if (size < 0.9) return shortfall.slice(length);
    let place = 0;
    const lenses = ones.map((one) => one.map((row) => row.map((x) => x + (0.9 * shortfall[place++]) / size)));
    terms = terms.map((matrices) => matrices.map((matrix, i) => times(lenses[i], times(lenses[i], matrix))));
  }
  return undefined;
}

/** ABᵀ. */
const times = (a: number[][], b: number[][]): number[][] => a.map((row) => b.map((other) => dot(row, other)));
