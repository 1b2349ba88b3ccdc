/** Chooses the cases that stand for one kind of fault: the smallest, the worst, and a few that differ from each other. */
import { performance } from "node:perf_hooks";
import { shrinking } from "../../engine/shrink.js";
import { floorLog2, largestSize } from "../../numbers/portable.js";
import type { Fault, Severity } from "../audit-format.js";
import { featuresOf } from "../cases/features.js";
import { type Input, isInScope, keyOf, type Scope } from "../cases/input.js";
import type { Examiner } from "../judge/examiner.js";
import { type FailedCase, isOfKind } from "../judge/failure.js";
import { evidenceOf } from "./evidence.js";
import { countOf, type FeatureClass, fits, groupsOf } from "./feature-groups.js";
import { compareInputs, type FailureClass, isWorse, type KindTally } from "./kind-tally.js";
import { inputPasses } from "./simpler-inputs.js";

/** Shrinking is greedy, so it starts from more than one case. */
const SHRINK_STARTS = 3;
/** How many inputs to try, for the smallest case and for each further example. */
const TRIES = { smallest: 600, example: 200 };
const MOST_GROUPS = { defect: 3, inaccuracy: 2 };
const NOT_REPEATED =
  "(It did not do so when asked again, so this depends on chance, on earlier cases or on the machine's load.)";

/** The work allowed for each try, in machine words of the inputs made. One that is judged counts many times. */
const WORK = { perTry: 1_500, timesIfJudged: 10 };
/** Only a slow or hanging subject comes to this, for one kind of fault. Short of it the seed decides the result. */
const MOST_MILLISECONDS = 12_000;

/** Exact arithmetic needs as many words for a number as it takes to span the input's exponents. */
function wordsIn({ points, weights }: Input): number {
  const numbers = [...points.flat(), ...weights];
  const reach = largestSize(numbers.filter(Boolean).map(floorLog2));
  return numbers.length * (1 + (reach >> 6));
}

interface Goal {
  readonly tries: number;
  /** What must be kept, beside the kind: a severity, and a property of the input. */
  readonly severity?: Severity;
  readonly keeps?: (input: Input) => boolean;
}

interface Shrinker {
  readonly examiner: Examiner;
  readonly scope: Scope;
}

/** Shrinks the failures in turn, while the budget lasts, and returns the smallest result. */
async function smallestFrom(
  failures: readonly FailedCase[],
  { tries, severity, keeps }: Goal,
  { examiner, scope }: Shrinker,
  deadline: number,
): Promise<FailedCase> {
  const tried = new Set<string>();
  let work = 0;
  let [least] = failures;
  for (const first of failures) {
    let smallest = first;
    for (const input of shrinking(inputPasses(scope), () => smallest.input)) {
      if (work >= tries * WORK.perTry || tried.size >= tries || performance.now() >= deadline) break;
      work += wordsIn(input);
      if (compareInputs(input, smallest.input) >= 0 || !isInScope(input, scope) || keeps?.(input) === false)
        continue;
      const key = keyOf(input);
      if (tried.has(key)) continue;
      tried.add(key);
      work += WORK.timesIfJudged * wordsIn(input);
      const result = await examiner.examine(input, "may hurry");
      if (isOfKind(result, first.kind) && result.severity === (severity ?? result.severity))
        smallest = result;
    }
    if (compareInputs(smallest.input, least.input) < 0) least = smallest;
  }
  return least;
}

/** Without a shrinker the subject is asked nothing more, and the cases are shown as they were generated. */
export async function examplesOf(
  tally: KindTally,
  cases: readonly FeatureClass[],
  shrinker?: Shrinker,
): Promise<Pick<Fault, "smallest" | "worst" | "examples">> {
  const { worst, classes } = tally;
  const { severity } = worst;
  const deadline = performance.now() + MOST_MILLISECONDS;
  const shrink = async (from: readonly FailureClass[], goal: Goal): Promise<FailedCase> => {
    const starts = from.map(({ smallest }) => smallest);
    if (!shrinker) return starts[0];
    const shrunk = await smallestFrom(starts, goal, shrinker, deadline);
    // It is asked once more with the whole timeout, since a bug report should reproduce.
    const again = await shrinker.examiner.examine(shrunk.input);
    if (isOfKind(again, shrunk.kind)) return again;
    return shrunk.hurried ? worst : { ...shrunk, explanation: `${shrunk.explanation} ${NOT_REPEATED}` };
  };
  const smallest = await shrink(classes.slice(0, SHRINK_STARTS), { tries: TRIES.smallest });

  const gravest = classes.filter(({ smallest }) => smallest.severity === severity);
  const groups = groupsOf(gravest, cases, MOST_GROUPS[severity]);
  // Shrinking can make a defect look like an inaccuracy, and then it needs an example of its own.
  if (groups.length === 0 && smallest.severity !== severity)
    groups.push({ count: countOf(gravest), among: countOf(cases) });
  const examples: Fault["examples"] = [];
  for (const group of groups) {
    const goal = {
      tries: TRIES.example,
      severity,
      keeps: (input: Input) => fits(featuresOf(input), group),
    };
    const stands = (failure: FailedCase): boolean =>
      failure.severity === severity && goal.keeps(failure.input);
    const members = gravest.filter(({ features }) => fits(features, group));
    const example = stands(smallest) ? smallest : await shrink(members.slice(0, 1), goal);
    const { shared = null, count, among } = group;
    if (stands(example)) examples.push({ shared, count, among, evidence: evidenceOf(example) });
  }
  tally.noteGap(smallest);
  const isSmallestWorst = keyOf(smallest.input) === keyOf(worst.input) || isWorse(smallest, worst);
  return { smallest: evidenceOf(smallest), worst: evidenceOf(isSmallestWorst ? smallest : worst), examples };
}
