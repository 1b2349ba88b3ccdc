/** A claim's outcome in one line, and the exit status of some claims. `result-facts.ts` has the details. */
import type { MapUse } from "../../claim/map-use.js";
import type { ClaimResult } from "../../engine/claim-run.js";
import { numeral, plain, plural } from "../../text.js";
import { EXIT } from "../exit.js";
import { boundText } from "./bound-facts.js";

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

function outcomeText(result: ClaimResult): string {
  const { outcome, expected, runs, undecided, skipped, surprise, refutedByStored, timeout, best, missing } =
    result;
  const open = undecided > 0 ? `, ${undecided} undecided` : "";
  const rest = `${open}${skipped > 0 ? `, ${numeral(skipped)} more skipped` : ""}`;
  if (refutedByStored) return `refuted by a stored fixture, not by ${plural(runs, "fresh case")}${open}`;
  if (outcome === "refuted")
    return `refuted by ${plain(result.foundBy ?? `case ${runs}`)}${expected === "refuted" ? ", as expected" : ""}${open}`;
  const counted = `${plural(runs - undecided, "case")}${rest}${climbNote(result)}`;
  const unseen = missing.length > 0 ? ` (no room for ${plural(missing.length, "kind")} of case)` : "";
  if (outcome === "held") return `${best ? `${boundText(best)}, from` : "held on"} ${counted}${unseen}`;
  if (runs === 0 && !timeout) return "not tested: no case bore any evidence";
  return `${timeout ? "undecided: out of time" : surprise ? "not established" : "undecided"} after ${plural(runs, "case")}${rest}`;
}

export const summaryOf = (result: ClaimResult): string => outcomeText(result) + mapNote(result.mapUse);

/** It lines up with those of the claims that it is `among`. */
export function summaryLine(result: ClaimResult, among: readonly { readonly id: string }[] = []): string {
  const width = Math.max(...among.map(({ id }) => id.length));
  return [markOf(result).padEnd(among.length > 1 ? 4 : 0), result.id.padEnd(width), summaryOf(result)].join(
    "  ",
  );
}
