/** What there is to say of a claim's result beyond its one line, as facts: for `check`, `hunt`, JUnit, the page and `assertClaim`. */
import type { ClaimResult, Regression } from "../../engine/claim-run.js";
import type { CaseCounts } from "../../engine/findings.js";
import type { ClaimReport } from "../../engine/result-format.js";
import type { Reason } from "../../engine/tally.js";
import { indent, numeral, plural } from "../../text.js";
import { type Fact, factLines, type Part } from "../facts.js";
import { boundFacts } from "./bound-facts.js";
import { mapNote } from "./text.js";

const fixtureFact = (file: string | null): Fact => ["fixture", file && { copy: file }];

/** A stored case, and what is wrong with it. */
export function storedFacts(complaint: string, stored: Omit<Regression, "status">): Fact[] {
  return [
    ["In the store", `a case ${complaint}${mapNote(stored.mapUse)}.`, stored.explanation, stored.case],
    fixtureFact(stored.file),
  ];
}

export const regressionFacts = (id: string, regressions: readonly Regression[]): Fact[] =>
  regressions.flatMap((one) =>
    storedFacts(`${one.status === "fails" ? "still refutes" : "may still refute"} ${id}`, one),
  );

/** What a reader should know of a counterexample and its file. */
export const caveatsOf = (found: Partial<ClaimResult>): (string | false | undefined)[] => [
  found.shrinkingCutShort && "Shrinking was cut short, so a smaller case may exist.",
  found.fixtureIsAnother && "The fixture holds another case, stored earlier, that shows as much.",
];

/** The case that decides the result. The page gives it an article of its own instead. */
function findFacts(result: ClaimResult): Fact[] {
  const { counterexample, explanation, ownCases, storedCase, regressions } = result;
  const wasBrought = ownCases.some(({ status }) => status === "fails");
  if (counterexample) {
    return [
      [
        wasBrought ? "After shrinking" : "",
        explanation || "It fails on this case.",
        counterexample,
        ...caveatsOf(result),
      ],
      fixtureFact(result.fixture),
    ];
  }
  if (storedCase && regressions.length === 0)
    return [["From the store", `${explanation}`, storedCase], fixtureFact(result.refutedByStored)];
  return boundFacts(result);
}

/** A table that would only repeat the first reason is left out. */
const reasonTable = (reasons: readonly Reason[], first?: string | null): Part =>
  reasons.some(({ reason }) => reason !== first) && {
    rows: reasons.map(({ count, reason }) => [numeral(count), reason]),
    right: [0],
  };

const firstOf = (count: number, reason: string | null | undefined, what = ""): Part =>
  count > 0 &&
  `${plural(count, "case")}${what}.${reason ? ` The first reason: ${reason.replace(/\.$/, "")}.` : ""}`;

/** The cases that got no verdict. Skips are routine, and are told only `withSkips` or where they may hide a counterexample. */
export function unjudgedFacts(counts: CaseCounts, withSkips: boolean): Fact[] {
  const { firstUndecided: open, firstUndefined: hidden, whySkipped } = counts;
  return [
    [
      "Undecided",
      firstOf(counts.undecided, open?.reason),
      open?.case,
      reasonTable(counts.undecidedReasons, open?.reason),
    ],
    [
      "Skipped",
      (withSkips || (hidden && counts.skipped > counts.undefinedTerms)) &&
        (firstOf(counts.skipped, whySkipped) || whySkipped),
      reasonTable(counts.skipReasons, whySkipped),
    ],
    [
      "Not judged",
      firstOf(counts.undefinedTerms, hidden?.reason, " on which a term of your own is undefined"),
      hidden?.case,
    ],
  ];
}

/** Of a claim's examples and files, only those that have something to say, unless `all` are wanted. */
export const ownCaseFacts = ({ ownCases }: CaseCounts, all = false): Fact[] =>
  ownCases.map(({ source, status, note }) => [
    "Tried",
    (all || status !== "holds" || note) && `${source}: ${status}. ${note}`,
  ]);

/** All that is not routine. The facts about the `cases` come in the middle. */
export function reportFacts(report: ClaimReport, cases: readonly Fact[]): Fact[] {
  const { id, surprise, regressions, fixture, fixtureIsAnother, timeout, reproduce } = report;
  const unshown = regressions.filter(({ file }) => file !== fixture || fixtureIsAnother);
  return [
    ["Surprise", surprise && `${surprise}.`],
    ...regressionFacts(id, unshown),
    ...cases,
    [
      "Out of time",
      timeout && `Its ${timeout.seconds} s ran out ${timeout.case ? "on this case" : "between two cases"}.`,
      timeout?.case,
    ],
    ["reproduce", reproduce && { copy: reproduce }],
  ];
}

/** A claim's statement, with facts set in below it. */
export const statedLines = (
  { id, statement }: Pick<ClaimResult, "id" | "statement">,
  facts: readonly Fact[],
): string[] => [...factLines([[id, statement || " "]]), ...indent(factLines(facts))];

/** The shrunk case, why it fails, and how to see it again. Nothing for a claim that simply held. */
export function detailLines(report: ClaimReport): string[] {
  const { counterexample, runs, timeout } = report;
  const facts = reportFacts(report, [
    ...ownCaseFacts(report),
    ...findFacts(report),
    ...(counterexample ? [] : unjudgedFacts(report, runs === 0 && !timeout)),
  ]);
  return facts.some(([name, first]) => first && name !== "reproduce") ? statedLines(report, facts) : [];
}
