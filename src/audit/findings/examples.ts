/** Chooses the cases that stand for one kind of fault: the smallest, the worst, and a few that differ from each other. */
import type { Fault } from "../audit-format.js";
import type { AuditCase } from "../cases/audit-cases.js";
import { featuresOf } from "../cases/features.js";
import { keyOf } from "../cases/input.js";
import type { Finding } from "../judge/finding.js";
import { type Class, countOf, fits, type Group, groupsOf } from "./census.js";
import { evidenceOf } from "./evidence.js";
import type { Goal, Shrinker } from "./shrink-finding.js";
import { isWorse, type Sightings, type Sort } from "./sightings.js";

/** Shrinking is greedy, so it starts from more than one case. */
const SHRINK_STARTS = 3;
/** How many inputs to try, for the smallest case and for each further example. */
const TRIES = { smallest: 600, example: 200 };
const MOST_GROUPS = { defect: 3, inaccuracy: 2 };
const NOT_REPEATED =
  "(It did not do so when asked again, so this depends on chance, on earlier cases or on the machine's load.)";

const withLabels = (finding: Finding): Fault["worst"] =>
  evidenceOf(finding, (finding.input as Partial<AuditCase>).labels);

/** Without a shrinker the subject is asked nothing more, and the cases are shown as they were generated. */
export async function examplesOf(
  { severity, worst, sorts }: Sightings,
  cases: readonly Class[],
  shrinker?: Shrinker,
): Promise<Pick<Fault, "smallest" | "worst" | "examples">> {
  /** What is shrunk is asked once more with the whole timeout, since a bug report should reproduce. */
  const shrink = async (from: readonly Sort[], goal: Goal): Promise<Finding> => {
    if (!shrinker) return from[0].smallest;
    const shrunk = await shrinker.smallest(
      from.map((sort) => sort.smallest),
      goal,
    );
    const unconfirmed = shrunk.hurried
      ? worst
      : { ...shrunk, explanation: `${shrunk.explanation} ${NOT_REPEATED}` };
    return (await shrinker.confirmed(shrunk)) ?? unconfirmed;
  };
  const smallest = await shrink(sorts.slice(0, SHRINK_STARTS), { tries: TRIES.smallest });

  const gravest = sorts.filter((sort) => sort.smallest.severity === severity);
  const groups: Group[] = groupsOf(gravest, cases, MOST_GROUPS[severity]);
  // Shrinking can make a defect look like an inaccuracy, and then it needs an example of its own.
  if (groups.length === 0 && smallest.severity !== severity)
    groups.push({ shared: undefined, excluded: [], count: countOf(gravest), among: countOf(cases) });
  const examples: Fault["examples"] = [];
  for (const group of groups) {
    const goal = {
      tries: TRIES.example,
      severity,
      keeps: (input: Finding["input"]) => fits(featuresOf(input), group),
    };
    const stands = (finding: Finding): boolean => finding.severity === severity && goal.keeps(finding.input);
    const members = gravest.filter(({ features }) => fits(features, group));
    const example = stands(smallest) ? smallest : await shrink(members.slice(0, 1), goal);
    const { shared = null, count, among } = group;
    if (stands(example)) examples.push({ shared, count, among, evidence: withLabels(example) });
  }
  const isSmallestWorst = keyOf(smallest.input) === keyOf(worst.input) || isWorse(smallest, worst);
  return { smallest: withLabels(smallest), worst: withLabels(isSmallestWorst ? smallest : worst), examples };
}
