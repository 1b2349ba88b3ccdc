/** A claim's outcome in one line, and the exit status of some claims. `result-facts.ts` has the details. */
import type { MapUse } from "../../claim/map-use.js";
import type { ClaimResult } from "../../engine/claim-run.js";
import type { CaseJson } from "../../engine/fixture.js";
import type { Reason } from "../../engine/tally.js";
import { indent, numeral, plain, plural, problemLines, table, wrap } from "../../text.js";
import { EXIT } from "../exit.js";
import { factLines } from "../facts.js";
import { bestSentences, boundFacts, boundText } from "./bound-facts.js";

const REASONS_SHOWN = 3;

/** "ok" only for the expected outcome. */
export function markOf({ surprise, outcome }: ClaimResult): "ok" | "FAIL" | "open" {
  return surprise ? "FAIL" : outcome === "undecided" ? "open" : "ok";
}

/** Some were judged under a map other than Weiszfeld's, and none of those took a step of it. */
export function missedTheMap(judged: readonly { readonly mapUse?: MapUse | null }[]): boolean {
  return judged.some(({ mapUse }) => mapUse) && !judged.some(({ mapUse }) => mapUse?.onTrial);
}

export const MISSED_THE_MAP = "No claim was about the map on trial, so this run says nothing of it.";

export function statusOf(results: readonly ClaimResult[]): number {
  const marks = results.map(markOf);
  if (marks.includes("FAIL")) return EXIT.surprise;
  return marks.includes("open") || missedTheMap(results) ? EXIT.unproved : EXIT.asExpected;
}

/** What goes after an outcome that is not wholly about the map on trial. */
export function mapNote(mapUse: MapUse | null | undefined): string {
  if (!mapUse) return "";
  const { onTrial, weiszfeldTerms: terms } = mapUse;
  const others = `${terms.join(", ")} ${terms.length > 1 ? "are" : "is"} about Weiszfeld's own map`;
  if (onTrial) return terms.length > 0 ? ` (only partly about the map on trial: ${others})` : "";
  return ` (not about the map on trial: ${terms.length > 0 ? others : "it takes no step of it"})`;
}

export const climbNote = ({ climbed }: Pick<ClaimResult, "climbed">): string =>
  climbed > 0 ? `, and a climb through ${numeral(climbed)} more` : "";

export function outcomeText(result: ClaimResult): string {
  const { outcome, expected, runs, undecided, skipped, surprise, refutedByStored, timeout, best } = result;
  const open = undecided > 0 ? `, ${undecided} undecided` : "";
  const rest = `${open}${skipped > 0 ? `, ${numeral(skipped)} more skipped` : ""}`;
  if (refutedByStored) return `refuted by a stored fixture, not by ${plural(runs, "fresh case")}${open}`;
  if (outcome === "refuted")
    return `refuted by ${plain(result.foundBy ?? `case ${runs}`)}${expected === "refuted" ? ", as expected" : ""}${open}`;
  const counted = `${plural(runs - undecided, "case")}${rest}${climbNote(result)}`;
  if (outcome === "held") return best ? `${boundText(best)}, from ${counted}` : `held on ${counted}`;
  if (timeout) return `undecided: out of time after ${plural(runs, "case")}${rest}`;
  if (runs === 0) return "not tested: no case bore any evidence";
  return `${surprise ? "not established" : "undecided"} after ${plural(runs, "case")}${rest}`;
}

export function summaryOf(result: ClaimResult): string {
  const { outcome, missing, mapUse } = result;
  const unseen = outcome === "held" && missing.length > 0;
  return (
    outcomeText(result) +
    (unseen ? ` (no room for ${plural(missing.length, "kind")} of case)` : "") +
    mapNote(mapUse)
  );
}

/** It lines up with those of the claims that it is `among`. */
export function summaryLine(result: ClaimResult, among: readonly { readonly id: string }[] = []): string {
  const width = Math.max(...among.map(({ id }) => id.length));
  return [markOf(result).padEnd(among.length > 1 ? 4 : 0), result.id.padEnd(width), summaryOf(result)].join(
    "  ",
  );
}

export const sentenceLines = (text: string): string[] => wrap(plain(text));

/** A sentence, and the case that it is about. */
export function caseLines(sentence: string, value: CaseJson | null): string[] {
  return [...sentenceLines(sentence), ...(value ? indent(problemLines(value)) : [])];
}

export function counterexampleLines(result: ClaimResult): string[] {
  const { counterexample, explanation, shrinkingCutShort, fixture, fixtureIsAnother, ownCases } = result;
  if (!counterexample) return [];
  const another = fixtureIsAnother ? " (another case, stored earlier, that fails in the same way)" : "";
  return [
    ...caseLines(
      `${ownCases.some(({ status }) => status === "fails") ? "After shrinking: " : ""}${explanation}`,
      counterexample,
    ),
    ...(shrinkingCutShort ? ["Shrinking was cut short, so a smaller case may exist."] : []),
    ...(fixture ? [`fixture:   ${plain(fixture)}${another}`] : []),
  ];
}

export const bestLines = (result: ClaimResult): string[] => factLines(boundFacts(result));
export { bestSentences, boundText };

/** Of a claim's examples, only those that have something to say. */
export function ownCaseLines({ ownCases }: Pick<ClaimResult, "ownCases">): string[] {
  const told = ownCases.filter(({ status, note }) => status !== "holds" || note !== "");
  return told.flatMap(({ source, status, note }) => sentenceLines(`${source}: ${status}. ${note}`));
}

function reasonLines(title: string, reasons: readonly Reason[]): string[] {
  if (reasons.length < 2) return [];
  const rows = reasons.slice(0, REASONS_SHOWN).map(({ count, reason }) => [`${count}`, plain(reason)]);
  return [title, ...indent(table(rows, [0]))];
}

/** The cases that have no verdict, where they could hide a counterexample. */
export function unjudgedLines(result: ClaimResult): string[] {
  const { runs, whySkipped, undefinedTerms, firstUndefined, firstUndecided, timeout } = result;
  const where = timeout?.case ? "on this case" : "between two cases";
  const late = timeout ? caseLines(`Its ${timeout.seconds} s ran out ${where}.`, timeout.case) : [];
  if (result.counterexample) return late;
  const hidden = `Skipped, and not judged: ${plural(undefinedTerms, "case")} on which a term of your own is undefined.`;
  return [
    ...late,
    ...(firstUndecided
      ? caseLines(
          `The first undecided case: ${firstUndecided.reason.replace(/\.$/, "")}.`,
          firstUndecided.case,
        )
      : []),
    ...reasonLines("The commonest reasons for an undecided case:", result.undecidedReasons),
    ...(runs === 0 && whySkipped && !timeout ? sentenceLines(`Every case was skipped: ${whySkipped}.`) : []),
    ...(firstUndefined
      ? [
          ...caseLines(`${hidden} The first: ${firstUndefined.reason}.`, firstUndefined.case),
          ...reasonLines("The commonest reasons for a skip:", result.skipReasons),
        ]
      : []),
  ];
}
