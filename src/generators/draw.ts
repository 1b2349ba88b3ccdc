import type fc from "fast-check";
import seedrandom from "seedrandom";
import { Rational } from "../numbers/rational.js";

/** An independent 32-bit seed for each list of names. JSON delimits them, since seedrandom cycles its key. */
export function deriveSeed(...names: readonly (string | number)[]): number {
  return seedrandom(`weiszfeld-check ${JSON.stringify(names)};`.replace(/[^ -~]/g, escapeUnit)).int32();
}

/** seedrandom keeps only the low byte of each character. */
function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0)};`;
}

export interface Size {
  readonly minDimension: number;
  readonly maxDimension: number;
  readonly maxAnchors: number;
}

export const DEFAULT_SIZE: Size = { minDimension: 1, maxDimension: 8, maxAnchors: 30 };

/** For work that is costly on ill-conditioned cases: half the dimensions and a quarter of the anchors. */
export function reduced({ minDimension, maxDimension, maxAnchors }: Size): Size {
  return {
    minDimension,
    maxDimension: Math.max(maxDimension >> 1, minDimension, Math.min(maxDimension, 3)),
    maxAnchors: Math.max(maxAnchors >> 2, Math.min(maxAnchors, 6)),
  };
}

const ATTEMPTS = 1_000;
const GRAINS = 1 << 30;

/** The random choices that recipes make, from fast-check's generator. */
export class Draw {
  constructor(
    private readonly random: Pick<fc.Random, "nextInt">,
    readonly size: Size = DEFAULT_SIZE,
  ) {}

  /**
   * For a search, which makes too many choices to take them from fast-check.
   * @internal
   */
  static seeded(key: string, size?: Size): Draw {
    const random = seedrandom(key);
    return new Draw(
      {
        nextInt: (least: number = 0, most: number = 1) =>
          least + Math.floor(random.quick() * (most - least + 1)),
      },
      size,
    );
  }

  /** Uniform, both ends included. */
  integer(least: number, most: number): number {
    return this.random.nextInt(least, most);
  }

  /** Anywhere in the range, but more often low: small cases are quick, and meet more coincidences. */
  smallish(least: number, most: number): number {
    return this.integer(least, this.integer(least, Math.max(least, most)));
  }

  oneIn(count: number): boolean {
    return this.integer(1, count) === 1;
  }

  sign(): number {
    return this.oneIn(2) ? 1 : -1;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.integer(0, options.length - 1)];
  }

  list<T>(length: number, item: (index: number) => T): T[] {
    const items: T[] = [];
    for (let index = 0; index < length; index++) items.push(item(index));
    return items;
  }

  shuffle<T>(items: readonly T[]): T[] {
    const order = [...items];
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  }

  /** Integers within ±reach. */
  vector(dimension: number, reach: number): number[] {
    const entries: number[] = [];
    while (entries.length < dimension) entries.push(this.integer(-reach, reach));
    return entries;
  }

  nonZeroVector(dimension: number, reach: number): number[] {
    return this.until(() => {
      const vector = this.vector(dimension, reach);
      return vector.some((entry) => entry !== 0) ? vector : undefined;
    });
  }

  /** In (0, 1]. */
  uniform(): number {
    return this.integer(1, GRAINS) / GRAINS;
  }

  /** Roughly normal, with mean 0 and variance 1. */
  bell(): number {
    return 2 * (this.uniform() + this.uniform() + this.uniform()) - 3;
  }

  /** In (0, 1), with a small denominator. */
  fraction(): Rational {
    const parts = this.integer(2, 12);
    return Rational.of(this.integer(1, parts - 1), parts);
  }

  /** The dimension of the space, at least `least` if the size allows that. */
  dimension(least = 1): number {
    const { minDimension, maxDimension } = this.size;
    const low = Math.min(Math.max(least, minDimension), maxDimension);
    // A line is a special case, and should not be the commonest.
    return low === 1 && maxDimension > 1 && !this.oneIn(4)
      ? this.smallish(2, maxDimension)
      : this.smallish(low, maxDimension);
  }

  /** A number of anchors that leaves room for `spare` more. */
  count(least = 2, spare = 0): number {
    const most = this.size.maxAnchors - spare;
    return this.smallish(Math.min(least, most), most);
  }

  /** The same stream of choices, for another size. */
  within(size: Size): Draw {
    return new Draw(this.random, size);
  }

  /** Repeats a recipe that may come to nothing. */
  until<T>(attempt: () => T | undefined): T {
    for (let tries = 0; tries < ATTEMPTS; tries++) {
      const value = attempt();
      if (value !== undefined) return value;
    }
    throw new Error(
      `a generator found no case in ${ATTEMPTS} attempts: is its size too small for what is asked?`,
    );
  }
}
