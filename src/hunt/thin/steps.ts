/**
 * Newton's method on a thin problem, with some zeros of its lift held. Many zeros lie in a valley so narrow that a
 * random change always loses one, but the shortest step that keeps them all stays in it.
 */
import { lengthOf } from "../../numbers/linear-algebra.js";
import { mapDoubles, mapRows, zeroRow } from "../../numbers/packed.js";
import { exp2, log2 } from "../../numbers/portable.js";
import { type LinearEquation, leastNorm } from "./least-norm.js";
import { Limit, type Probe, type Units } from "./limit.js";

export interface Held {
  readonly limit: Limit;
  /** They may slide along the continuum. */
  readonly zeros: readonly Probe[];
  /** Other places that a step watches. Their t is fixed. */
  readonly marks: readonly Probe[];
}

/** A lift this far below its noise is zero. */
const ROUNDING = 2e-15;
const CORRECTIONS = 8;
/** A probe is near the end of its continuum when −h is below this share of every d_j². */
const SHALLOW = 0.3;

const grown = (value: number, logarithm: number): number => value * exp2(logarithm * Math.LOG2E);

/** log(b.t/a.t). */
export const gapFrom = (a: Probe, b: Probe): number => log2(b.t / a.t) * Math.LN2;

/** From each zero to the nearest other one, but at most ±1. */
export function gapsOf(zeros: readonly Probe[]): number[] {
  const places = zeros.map(({ t }) => log2(t) * Math.LN2);
  return mapDoubles(places, (place, i) =>
    places.reduce(
      (gap, other, l) => (l !== i && Math.abs(other - place) < Math.abs(gap) ? other - place : gap),
      1,
    ),
  );
}

/** The linear equations of one step. Its unknowns are the anchors', then the zeros' log t, then a slack for each h. */
export class Linearisation {
  readonly units: Units;
  /** The column of the first zero, and how far one unit moves each. */
  readonly slides: { readonly from: number; readonly units: readonly number[] };
  private readonly probes: readonly Probe[];
  private readonly equations: LinearEquation[];

  constructor(private readonly held: Held) {
    const { limit, zeros, marks } = held;
    const { offsets } = limit.centred;
    this.probes = [...zeros, ...marks];
    this.units = limit.unitsAt(this.probes);
    this.slides = {
      from: offsets.length * (offsets[0].length + 2),
      units: mapDoubles(gapsOf(zeros), Math.abs),
    };
    this.equations = zeros.map((zero, i) => ({ row: this.gradient("lift", i), value: -zero.lift }));
  }

  emptyRow(): number[] {
    return zeroRow(this.slides.from + this.held.zeros.length + this.probes.length);
  }

  /** The shortest step that keeps the zeros and meets `goal`, where it costs to bring a probe nearer to h = 0. */
  solve(goal?: LinearEquation): number[] {
    if (!goal) return leastNorm(this.equations);
    for (const [i, { h, q }] of this.probes.entries()) {
      if (-h > SHALLOW * Math.min(...q)) continue;
      const row = this.gradient("h", i);
      row[this.slides.from + this.held.zeros.length + i] = h / 2;
      this.equations.push({ row, value: 0 });
    }
    return leastNorm([...this.equations, goal]);
  }

  /** Where a share of the step leads, unless some probe falls off the continuum. */
  taken(step: readonly number[], share: number): Held | undefined {
    const { units, slides, held } = this;
    const { offsets, weights, heights } = held.limit.centred;
    const n = offsets[0].length;
    const change = (j: number, i: number): number => share * step[j * (n + 2) + i];
    const limit = new Limit({
      offsets: mapRows(offsets, (offset, j) =>
        mapDoubles(offset, (value, i) => value + units.places[j] * change(j, i)),
      ),
      weights: mapDoubles(weights, (weight, j) => grown(weight, change(j, n))),
      heights: mapDoubles(heights, (height, j) => height + units.heights[j] * change(j, n + 1)),
    });
    const moved: Probe[] = [];
    for (const [i, { t, u }] of this.probes.entries()) {
      const probe = limit.probe(grown(t, share * (slides.units[i] ?? 0) * step[slides.from + i]), u);
      if (!probe || !(probe.h < 0)) return undefined;
      moved.push(probe);
    }
    return { limit, zeros: moved.slice(0, held.zeros.length), marks: moved.slice(held.zeros.length) };
  }

  private gradient(of: "lift" | "h", index: number): number[] {
    const row = this.emptyRow();
    const slope = this.held.limit.addGradient(row, of, this.probes[index], this.units);
    if (index < this.held.zeros.length) row[this.slides.from + index] = slope * this.slides.units[index];
    return row;
  }
}

/** Takes steps, and counts the problems that they lead to. */
export class Walker {
  cases = 0;

  /** Takes a step of at most this length, and makes the zeros exact again. */
  advance(from: Linearisation, step: readonly number[], longest: number): Held | undefined {
    this.cases++;
    const moved = from.taken(step, Math.min(1, longest / lengthOf(step)));
    return moved && this.corrected(moved, longest);
  }

  /** Newton's method, given up as soon as a correction is longer than the one before. */
  corrected(start: Held, longest: number): Held | undefined {
    let held: Held | undefined = start;
    for (let round = 0, bound = longest; held && round < CORRECTIONS; round++) {
      if (bound < 1e-8 || held.zeros.every(({ lift, noise }) => Math.abs(lift) < ROUNDING * noise))
        return held;
      const from: Linearisation = new Linearisation(held);
      const step = from.solve();
      const length = lengthOf(step);
      if (!(length < bound)) return undefined;
      this.cases++;
      [held, bound] = [from.taken(step, 1), length];
    }
    return undefined;
  }
}
