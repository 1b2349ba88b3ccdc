/** Drawing a claim's cases with fast-check: the recipes in turn, and only cases that meet the hypothesis. */
import fc from "fast-check";
import type { Claim } from "../claim/definition.js";
import { threw } from "../claim/thrown-at.js";
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import type { Size } from "../generators/draw.js";
import { InputError } from "../input-error.js";

const REDRAWS = 1_000;

/** The claim has no case of this size, or none that meets its hypothesis. */
export class NoCase extends InputError {}

export function casesOf(claim: Claim, size: Size): fc.Arbitrary<Case> {
  try {
    return claim.cases(size);
  } catch (error) {
    if (error instanceof InputError) throw new NoCase(error.message);
    throw new InputError(`claim ${claim.id}: "cases" ${threw(error)}`);
  }
}

/** The cases that meet a claim's hypothesis, with the recipes taken in turn. Each comes with what shrinks it. */
export class Admissible extends fc.Arbitrary<fc.Value<Case>> {
  constructor(
    private readonly source: fc.Arbitrary<Case>,
    private turn: number,
    private readonly admits: (value: Case) => boolean,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<fc.Value<Case>> {
    const { source } = this;
    const turn = this.turn++;
    for (let redraws = 0; redraws < REDRAWS; redraws++) {
      // A recipe that seldom meets the hypothesis gives way to the others.
      const inTurn = source instanceof CaseArbitrary && redraws < 10;
      const drawn = inTurn ? source.generateInTurn(random, turn) : source.generate(random, bias);
      if (this.admits(drawn.value)) return new fc.Value(drawn, undefined);
    }
    throw new NoCase(`none of ${REDRAWS} cases met its hypothesis`);
  }

  canShrinkWithoutContext(_: unknown): _ is fc.Value<Case> {
    return false;
  }

  /** That is left to `Counterexample`, which has a budget. */
  shrink(): fc.Stream<never> {
    return fc.Stream.nil();
  }
}
