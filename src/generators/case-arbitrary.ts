/** The fast-check arbitrary of cases: recipes draw them, passes shrink them, and a region says where a climb may take them. */
import fc from "fast-check";
import { InputError, quoted } from "../input-error.js";
import type { Point } from "../numbers/point.js";
import { Problem } from "../problem/problem.js";
import { problemToJson } from "../problem/problem-text.js";
import { type Case, isInDoubles, roundToDoubles } from "./case.js";
import { compareSizes, isSlightGain, sizeOf } from "./case-size.js";
import { DEEP_TRAPS } from "./deep-traps.js";
import { DEFAULT_SIZE, Draw, type Size } from "./draw.js";
import {
  PROBLEM_KINDS,
  type ProblemKind,
  type Recipe,
  recipesFor,
  START_KINDS,
  type StartKind,
} from "./recipes.js";
import { inPlace, type Region, regionOf } from "./region.js";
import { shrinkDeepTrap } from "./shrink-deep-traps.js";
import { GENERAL_PASSES, type ShrinkPass, tryTwoAnchors } from "./shrink-passes.js";
import { SHAPE_PASSES } from "./shrink-shape.js";
import { shrinkLanding } from "./shrink-traps.js";

/** Boldest first. Changes of one number at a time, the last two general passes, would spoil a shape that can be kept. */
const ALL_PASSES = [
  shrinkDeepTrap,
  shrinkLanding,
  ...GENERAL_PASSES.toSpliced(-2, 0, ...SHAPE_PASSES),
  tryTwoAnchors,
];

/** fast-check's bias: how often an arbitrary draws from its small and extreme values. */
const EDGES_ONE_IN = 3;

/** fast-check's report then shows the case as a problem file. The method is hidden, so equal cases still compare equal. */
function printable(value: Case): fc.Value<Case> {
  const print = (): string => JSON.stringify(problemToJson(value));
  return new fc.Value(Object.defineProperty({ ...value }, fc.toStringMethod, { value: print }), undefined);
}

/** Generates by recipes, and shrinks by values alone, so that a case from a file shrinks as well as a fresh one. */
export class CaseArbitrary extends fc.Arbitrary<Case> {
  constructor(
    private readonly recipes: readonly Recipe[],
    private readonly size: Size,
    private readonly passes: readonly ShrinkPass[] = ALL_PASSES,
    /** @internal */
    readonly region: Region = inPlace,
    private readonly arbitraries: readonly [string, fc.Arbitrary<unknown>][] = [],
  ) {
    super();
    if (recipes.length === 0) {
      throw new InputError(
        `none of the kinds of case asked for fits in dimension ${size.maxDimension} with ${size.maxAnchors} anchors; raise maxDimension or maxAnchors`,
      );
    }
  }

  /** Takes from each of these in turn, at its own size. */
  static mixing(parts: readonly CaseArbitrary[]): CaseArbitrary {
    const rounds = Math.max(...parts.map(({ recipes }) => recipes.length));
    const round = (_: unknown, turn: number): Recipe[] =>
      parts.map(
        ({ recipes, size }) =>
          (draw) =>
            recipes[turn % recipes.length](draw.within(size)),
      );
    const inAny: Region = (value, origin) => parts.some(({ region }) => region(value, origin));
    return new CaseArbitrary(Array.from({ length: rounds }, round).flat(), parts[0].size, ALL_PASSES, inAny);
  }

  /**
   * The same, with a case from each of some costly sources in turn, one after each so many others.
   * @internal
   */
  sprinkled(sources: readonly CaseArbitrary[], spacing: number): CaseArbitrary {
    if (sources.length === 0) return this;
    const rounds = Math.ceil((sources.length * spacing) / this.recipes.length);
    const usual = Array.from({ length: rounds }, () => this.recipes).flat();
    const mixed = usual.flatMap((recipe, turn): Recipe[] => {
      if ((turn + 1) % spacing !== 0) return [recipe];
      const { recipes, size } = sources[Math.floor(turn / spacing) % sources.length];
      return [recipe, (draw) => draw.pick(recipes)(draw.within(size))];
    });
    return new CaseArbitrary(mixed, this.size, this.passes, this.region);
  }

  generate(random: fc.Random): fc.Value<Case> {
    return this.generateInTurn(random, random.nextInt(0, this.recipes.length - 1));
  }

  /** Takes the recipes in turn, so that a short run cannot miss a kind by chance. */
  generateInTurn(random: fc.Random, turn: number): fc.Value<Case> {
    const value = this.recipes[turn % this.recipes.length](new Draw(random, this.size));
    const drawn = this.arbitraries.map(([name, arbitrary]) => [
      name,
      arbitrary.generate(random, EDGES_ONE_IN),
    ]);
    return printable(drawn.length > 0 ? { ...value, values: Object.fromEntries(drawn) } : value);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return (value as Partial<Case> | null)?.problem instanceof Problem;
  }

  shrink(value: Case): fc.Stream<fc.Value<Case>> {
    return fc.stream(this.smallerThan(value)).map(printable);
  }

  /** Slight gains come last. A shift by an anchor takes 12 off a number near 10³⁶, and would do so for ever. */
  private *smallerThan(value: Case): Generator<Case> {
    const { values } = value;
    for (const [name, arbitrary] of this.arbitraries) {
      const own = values?.[name];
      if (own && (own.context !== undefined || arbitrary.canShrinkWithoutContext(own.value_)))
        for (const smaller of arbitrary.shrink(own.value_, own.context))
          yield { ...value, values: { ...values, [name]: smaller }, labels: [] };
    }
    const size = sizeOf(value);
    const slight: Case[] = [];
    for (const pass of this.passes) {
      for (const made of pass(value)) {
        const candidate = values ? { ...made, values } : made;
        const smaller = sizeOf(candidate);
        if (compareSizes(smaller, size) >= 0) continue;
        if (isSlightGain(candidate, smaller, value, size)) slight.push(candidate);
        else yield candidate;
      }
    }
    yield* slight;
  }

  /** Changes each generated case, and tries again where `change` gives nothing. */
  adapted(change: (value: Case, draw: Draw) => Case | undefined, region?: Region): CaseArbitrary {
    const recipes = this.recipes.map(
      (recipe) => (draw: Draw) => draw.until(() => change(recipe(draw), draw)),
    );
    return new CaseArbitrary(recipes, this.size, this.passes, region);
  }

  /** The same cases, each with further numbers for the claim. */
  withParameters(parameters: (draw: Draw, value: Case) => Point): CaseArbitrary {
    return this.adapted((value, draw) => ({ ...value, parameters: parameters(draw, value) }), this.region);
  }

  /**
   * The same cases, each with a value from each of these. Call it last.
   * @internal
   */
  withValues(arbitraries: readonly [string, fc.Arbitrary<unknown>][]): CaseArbitrary {
    return new CaseArbitrary(this.recipes, this.size, this.passes, this.region, arbitraries);
  }

  /** The same cases, with other moves for shrinking. */
  shrunkBy(change: (passes: readonly ShrinkPass[]) => readonly ShrinkPass[]): CaseArbitrary {
    return new CaseArbitrary(this.recipes, this.size, change(this.passes), this.region);
  }

  /**
   * The same cases, which keep a property that they have while they shrink.
   * @internal
   */
  keeping(has: (value: Case) => boolean): CaseArbitrary {
    return this.shrunkBy((passes) =>
      passes.map(
        (pass) =>
          function* (value) {
            const had = has(value);
            for (const simpler of pass(value)) if (!had || has(simpler)) yield simpler;
          },
      ),
    );
  }

  /** The same cases, rounded so that every number is a double, and kept so while shrinking. */
  inDoubles(): CaseArbitrary {
    const region: Region = (value, origin) => isInDoubles(value) && this.region(value, origin);
    return this.adapted(roundToDoubles, region).keeping(isInDoubles);
  }
}

export interface CaseOptions extends Partial<Size> {
  /** Default: all of them. */
  readonly kinds?: readonly ProblemKind[];
  /** Default: all but the deep traps. Traps, landings and the start at the optimum bring their own problems. */
  readonly starts?: readonly StartKind[];
}

const LEAST_ANCHORS = 2;
const REDRAWS = 2;

function checkNames(option: string, given: readonly string[], known: readonly string[]): void {
  const unknown = given.find((name) => !known.includes(name));
  if (given.length > 0 && unknown === undefined) return;
  const fault = unknown === undefined ? "is empty" : `has ${quoted(String(unknown))}`;
  throw new InputError(`${option} ${fault}; choose from: ${known.join(", ")}`);
}

export function sizeFrom(options: Partial<Size>): Size {
  const { minDimension = 1, maxAnchors = DEFAULT_SIZE.maxAnchors } = options;
  const { maxDimension = Math.max(DEFAULT_SIZE.maxDimension, minDimension) } = options;
  const size = { minDimension, maxDimension, maxAnchors };
  const least = { minDimension: 1, maxDimension: minDimension, maxAnchors: LEAST_ANCHORS };
  for (const name of ["minDimension", "maxDimension", "maxAnchors"] as const) {
    if (!Number.isInteger(size[name]) || size[name] < least[name]) {
      throw new InputError(`${name} is ${size[name]}, but must be a whole number of at least ${least[name]}`);
    }
  }
  return size;
}

/** Problems with starts, of every kind or of those named. Kinds that do not fit the size are left out. */
export function cases(options: CaseOptions = {}): CaseArbitrary {
  const { kinds = PROBLEM_KINDS, starts = START_KINDS } = options;
  checkNames("kinds", kinds, PROBLEM_KINDS);
  checkNames("starts", starts, [...START_KINDS, ...DEEP_TRAPS]);
  const size = sizeFrom(options);
  return new CaseArbitrary(
    recipesFor(kinds, starts, size, REDRAWS),
    size,
    ALL_PASSES,
    regionOf(kinds, starts, size),
  );
}
