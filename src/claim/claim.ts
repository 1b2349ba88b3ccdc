/** `claim`: turns a statement in the vocabulary, with its hypothesis and variables, into a claim that the engine can run. */
import type fc from "fast-check";
import { z } from "zod";
import type { Case } from "../generators/case.js";
import { cases } from "../generators/case-arbitrary.js";
import type { ProblemKind, StartKind } from "../generators/recipes.js";
import { at, InputError } from "../input-error.js";
import { within } from "../numbers/context.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { Quantity, Real } from "../numbers/real/real.js";
import { Truth, tightest, truth } from "../numbers/real/truth.js";
import { Vector } from "../numbers/real/vector.js";
import { asserting, refutedByAssertions } from "./assertions.js";
import { type ByMap, type Claim, checkedClaim, placeOfClaim, type Share } from "./definition.js";
import { type Family, usualCases } from "./generators.js";
import {
  type Declared,
  isArbitrary,
  type Variable,
  type Variables,
  valuesOf,
  variablesOf,
  withVariables,
  writtenValues,
} from "./given.js";
import { noteUses } from "./illustration.js";
import { refuseAnswer } from "./judgement.js";
import { aFunction, allowing, checkOptions } from "./options.js";
import { type Example, ownCasesOf } from "./own-case.js";
import { probed } from "./probe.js";
import { type Subject, shipped } from "./subject.js";
import { type Terms, termsOf } from "./terms.js";
import { fails, OUTSIDE_HYPOTHESIS, skipped, undecided, type Verdict, verdictOfError } from "./verdict.js";

/** The terms of one case, with the claim's own variables by their names. A variable hides a term of its name. */
export type CaseTerms<Given extends Declared = Record<never, never>> = Omit<
  Terms & {
    /** The further numbers that the case holds, for a generator that lays them out itself. */
    readonly parameters: readonly Real[];
  },
  string extends keyof Given ? never : keyof Given
> & {
  readonly [Name in keyof Given]: Given[Name] extends Variable<infer Value> | fc.Arbitrary<infer Value>
    ? Value
    : never;
};

/** What `claim` takes. Only `id`, `statement`, `expected` and `check` are required. */
export interface ClaimOptions<Given extends Declared = Record<never, never>> {
  /** Lower-case words joined by hyphens. It names the folder in which counterexamples are stored. */
  readonly id: string;
  /** The sentence that `check` decides. */
  readonly statement: string;
  /** What you expect. The other outcome makes the command exit with status 1. */
  readonly expected: "holds" | "refuted";
  /** The statement, on one case. An `expect` or `assert` that fails in it refutes the claim. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a check that only calls `expect` returns nothing.
  check(terms: CaseTerms<Given>): Truth | boolean | void;
  /** The hypothesis. A case that misses it is skipped. */
  assuming?(terms: CaseTerms<Given>): Truth | boolean;
  /** Further variables, such as `{ y: anyPoint(), t: numberIn(0, 1), n: fc.nat(9) }`. They shrink with the case. */
  readonly given?: Given;
  /** Points, lists of points and numbers, by name, for a report to show beside a counterexample. */
  shows?(terms: CaseTerms<Given>): Readonly<Record<string, Vector | readonly Vector[] | Real>>;
  /** Cases of your own, which are judged before any is drawn. */
  readonly examples?: readonly Example[];
  /** Who said it. */
  readonly source?: string;
  /** How many cases a routine run judges. The default is 200. */
  readonly runs?: number;
  /** The kinds of problem to draw, from `generators.kinds`. A climb keeps to them. The default is all. */
  readonly kinds?: readonly ProblemKind[];
  /** The kinds of start to draw, from `generators.starts`. A climb keeps to them. The default is all. */
  readonly starts?: readonly StartKind[];
  /** Another source of cases, in place of `kinds` and `starts`. */
  readonly cases?: Family;
  /** Labels that a run must see, or it has not tested the claim. */
  readonly needs?: ByMap<readonly string[]>;
  /**
   * The share of undecided cases with which the claim may still hold, such as "1/5". They are counted and shown
   * all the same. The default is less than one in a thousand.
   */
  readonly undecided?: ByMap<Share | undefined>;
  /** For a false claim whose counterexamples a routine run seldom meets. A stored one may then refute it. */
  readonly rare?: boolean;
  /** Takes the place of `check` for a step in doubles, whose answer stands for any point within `allowance`. */
  whenRounded?(terms: CaseTerms<Given>, answer: Vector, allowance: Real): Truth | boolean;
}

/** What a claim and a bound both take. */
export type CommonOptions<Given extends Declared> = Omit<
  ClaimOptions<Given>,
  "expected" | "check" | "undecided" | "rare" | "whenRounded"
>;

const COMMON_OPTIONS = {
  ...allowing(["id", "statement", "runs"]),
  ...allowing(["assuming", "examples", "source", "kinds", "starts", "cases", "needs", "shows"]),
  given: z
    .record(
      z.string(),
      z.custom(
        (one) => Object(one).read || isArbitrary(one),
        "numberIn(…), integerIn(…), oneOf([…]), anyPoint() or an arbitrary of fast-check",
      ),
    )
    .optional(),
};

export function refuseOptions(options: { readonly id: string } | undefined, fault: string): never {
  throw new InputError(`${placeOfClaim(options)}: ${fault}`);
}

export function validate<Given extends Declared>(
  options: CommonOptions<Given>,
  further: z.ZodRawShape,
): void {
  // A misspelt "assuming" would change the claim in silence.
  at(placeOfClaim(options), () => checkOptions(z.strictObject({ ...COMMON_OPTIONS, ...further }), options));
  const { kinds, starts } = options;
  if (options.cases && (kinds || starts))
    refuseOptions(options, 'give "cases", or "kinds" and "starts", but not both');
  if (kinds || starts) cases({ kinds, starts });
}

const NOT_YET = new Proxy(shipped, {
  get() {
    throw new Error("the code on trial is not known yet");
  },
});

/** A function is no answer here, though `all` takes one: it is a call that was forgotten. */
function answerOf(name: string, answer: unknown): Truth {
  if (answer instanceof Truth || typeof answer === "boolean") return truth(answer);
  return refuseAnswer(name, answer, "a comparison such as a.atMost(b), or a boolean");
}

/** To JavaScript an orbit's verdict "undecided" is one more text, which would pass `!== "cycles"`. */
export function unlessFateUnknown<T>(work: () => T): T {
  const doubts: string[] = [];
  const answer = within({ doubts }, work);
  if (doubts.length > 0) throw new OpenQuestion(doubts[0]);
  return answer;
}

function verdictOf(answer: Truth, given: Variables, value: Case): Verdict {
  const { status, kind = "false", labels = [], slacks, vacuous } = answer.finding;
  if (status === "undecided") return undecided(answer.explanation);
  if (vacuous) return { ...skipped("the case meets no premise"), slacks };
  if (status === "holds") return { status, labels, margin: tightest(slacks)?.margin, slacks };
  const written = writtenValues(given, value);
  const named = Object.entries(valuesOf(given, value)).map(
    ([name, own]) => `${name} = ${own instanceof Quantity && !given[name].names ? own : written?.[name]}`,
  );
  const explanation = answer.explanation || "The statement is false on this case.";
  return {
    ...fails(kind, named.length > 0 ? `${explanation} Here ${named.join(", ")}.` : explanation),
    slacks,
  };
}

/**
 * A claim to investigate. Export it from a file, and run `weiszfeld check --claims FILE`.
 *
 * A case on which a term is undefined, such as S(x) on an anchor, is skipped.
 */
export function claim<Given extends Declared = Record<never, never>>(options: ClaimOptions<Given>): Claim {
  validate(options, { check: aFunction, ...allowing(["expected", "undecided", "rare", "whenRounded"]) });
  const { expected, rare } = options;
  const given = variablesOf(options.given);
  const check = probed(asserting(options.check.bind(options)), options.check);
  const whenRounded =
    options.whenRounded && probed(asserting(options.whenRounded.bind(options)), options.whenRounded);
  return claimFrom(options, { expected, rare, undecided: options.undecided }, (terms, value, { map }) => {
    const image = whenRounded && !map.step ? map.apply(value.problem, value.start) : undefined;
    const rounded = image && !image.roundingBound.isZero() && image.exact();
    const answer = unlessFateUnknown(() =>
      refutedByAssertions(() =>
        rounded ? whenRounded?.(terms, Vector.of(rounded), Real.of(image.roundingBound)) : check(terms),
      ),
    );
    return verdictOf(answerOf("check", answer), given, value);
  });
}

/** `decide` is asked only about a case that meets the hypothesis. */
export function claimFrom<Given extends Declared>(
  options: CommonOptions<Given>,
  particulars: Pick<Claim, "expected" | "rare" | "undecided" | "goal">,
  decide: (terms: CaseTerms<Given>, value: Case, subject: Subject) => Verdict,
): Claim {
  const { id, statement, source, runs, kinds, starts } = options;
  const given = variablesOf(options.given);
  const assuming = options.assuming && probed(options.assuming.bind(options), options.assuming);
  const family = options.cases ?? usualCases(kinds, starts);

  function termsFor(value: Case, subject: Subject): CaseTerms<Given> {
    const extras = { parameters: value.parameters.map(Real.of), ...valuesOf(given, value) };
    const terms = termsOf(value.problem, Vector.of(value.start), subject);
    // Assigning would fail on a term that is a getter.
    return Object.defineProperties(
      terms,
      Object.getOwnPropertyDescriptors(extras),
    ) as unknown as CaseTerms<Given>;
  }

  /** What can be told of the hypothesis without the code on trial. The rest, and any error, is left to `check`. */
  function mayAssume(value: Case): boolean {
    if (family.admits?.(value) === false) return false;
    try {
      return !assuming || answerOf("assuming", assuming(termsFor(value, NOT_YET))).status !== "fails";
    } catch {
      return true;
    }
  }

  function check(value: Case, subject: Subject): Verdict {
    try {
      const terms = termsFor(value, subject);
      noteUses(terms as unknown as Terms, subject, () => ({
        variables: valuesOf(given, value),
        shows: () => options.shows?.(termsFor(value, subject)) ?? {},
      }));
      const premise = assuming && answerOf("assuming", assuming(terms));
      if (premise?.isTrue() === false) return { ...OUTSIDE_HYPOTHESIS, slacks: premise.finding.slacks };
      return decide(terms, value, subject);
    } catch (error) {
      const verdict = verdictOfError(error);
      if (verdict) return verdict;
      throw error;
    }
  }

  const { needs = [] } = options;
  const needsUnder = (map: { readonly name: string }): string[] => [
    ...(family.needs ?? []),
    ...(typeof needs === "function" ? needs(map) : needs),
  ];

  return checkedClaim({
    ...{ id, statement, source, runs, ...particulars },
    needs: needsUnder(shipped.map),
    needsUnder: typeof needs === "function" ? needsUnder : undefined,
    cases: (size) => withVariables(family(size), given),
    assuming: mayAssume,
    variables: given,
    parameterNames: family.names,
    examples: at(placeOfClaim(options), () => ownCasesOf(options.examples ?? [], given)),
    check,
  });
}
