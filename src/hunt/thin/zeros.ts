/** The two ways to improve a thin problem: give its lift one more zero, and make the zeros stand out from rounding. */

import { dot, lengthOf } from "../../numbers/linear-algebra.js";
import { exp2 } from "../../numbers/portable.js";
import type { Probe } from "./limit.js";
import { gapFrom, gapsOf, type Held, Linearisation, type Walker } from "./steps.js";

const FIRST_STRIDE = 0.3;
const LONGEST_STRIDE = 0.6;
const PUSHES = 100;
/** A lift below this share of its noise has no sign that could be trusted. */
export const FAINTEST = 2e-14;

/**
 * The step towards a zero at the first mark. What is driven to zero is the lift divided by the known zeros' factors
 * and by its value at the second mark. Otherwise a known zero would slide there, or the whole lift would fade.
 */
export function towardsMark(held: Held): { from: Linearisation; step: number[] } {
  const { limit, zeros, marks } = held;
  const [aim, reference] = marks;
  const from = new Linearisation(held);
  const row = from.emptyRow();
  limit.addGradient(row, "lift", aim, from.units);
  limit.addGradient(row, "lift", reference, from.units, -aim.lift / reference.lift);
  for (const [i, zero] of zeros.entries()) {
    const deflation = 1 / gapFrom(zero, aim) - 1 / gapFrom(zero, reference);
    row[from.slides.from + i] += aim.lift * from.slides.units[i] * deflation;
  }
  return { from, step: from.solve({ row, value: -aim.lift }) };
}

/** Walks until the first mark is a zero. */
export function withZeroAtMark(walker: Walker, start: Held): Held | undefined {
  let held = start;
  for (let push = 0, stride = FIRST_STRIDE; push < PUSHES && stride > 1e-3; push++) {
    const { from, step } = towardsMark(held);
    const length = lengthOf(step);
    if (!(length < 1e3) || strengthOf(held.marks[1]) < FAINTEST) return undefined;
    const next = walker.advance(from, step, stride);
    if (next && length <= stride) {
      const found = walker.corrected({ ...next, zeros: [...next.zeros, next.marks[0]], marks: [] }, stride);
      if (found) return found;
    }
    held = next ?? held;
    stride = next ? Math.min(LONGEST_STRIDE, 1.5 * stride) : Math.min(stride, length) / 3;
  }
  return undefined;
}

export const strengthOf = ({ lift, noise }: Probe): number => Math.abs(lift) / noise;

/** The probes at some share of the way from each zero to the nearest other one. */
function beside({ limit, zeros }: Held, share: number): Probe[] | undefined {
  const gaps = gapsOf(zeros);
  const probes = zeros.flatMap(({ t, u }, i) => limit.probe(t * exp2(share * gaps[i] * Math.LOG2E), u) ?? []);
  return probes.length === zeros.length ? probes : undefined;
}

/** The least strength of the lift on either side of a zero, or 0 if it does not change sign at one. */
export function firmnessOf(held: Held): number {
  const [before, after] = [beside(held, -0.1), beside(held, 0.1)];
  if (!before || !after || before.some(({ lift }, i) => !(lift * after[i].lift < 0))) return 0;
  return Math.min(...[...before, ...after].map(strengthOf));
}

const weaknessOf = (lobes: readonly Probe[] | undefined): number =>
  lobes?.reduce((sum, lobe) => sum + 1 / Math.sqrt(strengthOf(lobe)), 0) ?? Infinity;

/** Raises the lift between the zeros, the weakest places most. Each new zero costs digits, and this wins some back. */
export function firmer(walker: Walker, start: Held, rounds: number): Held {
  let [held, lobes] = [start, beside(start, 0.5)];
  for (let round = 0, stride = FIRST_STRIDE; lobes && round < rounds && stride > 0.01; round++) {
    const from = new Linearisation(held);
    const row = from.emptyRow();
    for (const lobe of lobes) addStrengthGradient(row, held, lobe, from);
    const next = walker.advance(from, from.solve({ row, value: lengthOf(row) }), stride);
    const theirs = next && beside(next, 0.5);
    const isBetter = weaknessOf(theirs) < weaknessOf(lobes);
    if (next && isBetter) [held, lobes] = [next, theirs];
    stride = isBetter ? Math.min(LONGEST_STRIDE, 1.5 * stride) : stride / 3;
  }
  return held;
}

/** Of the noise, only the part that weights and heights scale is taken into account. */
function addStrengthGradient(row: number[], { limit }: Held, lobe: Probe, { units }: Linearisation): void {
  const { t, u, q, shares, lift, noise } = lobe;
  const urgency = 1 / Math.sqrt(strengthOf(lobe));
  limit.addGradient(row, "lift", lobe, units, urgency / lift);
  for (const [j, offset] of limit.centred.offsets.entries()) {
    const height = limit.centred.heights[j];
    const perHeight = (urgency * shares[j] * (t + dot(offset, offset))) / (q[j] * noise);
    const weightColumn = j * (u.length + 2) + u.length;
    row[weightColumn] -= perHeight * Math.abs(height);
    row[weightColumn + 1] -= perHeight * Math.sign(height) * units.heights[j];
  }
}
