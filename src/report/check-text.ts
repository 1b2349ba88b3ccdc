import type { ClaimResult } from "../suite/claim-run.js";
import { indent, plain, plural, problemLines, table, wrap } from "./text.js";

type Outcome = Pick<
  ClaimResult,
  "outcome" | "expected" | "runs" | "undecided" | "surprise" | "refutedByStored"
>;

/** "ok" only for the expected outcome. */
export function markOf({ surprise, outcome }: Outcome): "ok" | "FAIL" | "open" {
  return surprise ? "FAIL" : outcome === "undecided" ? "open" : "ok";
}

export function outcomeText({
  outcome,
  expected,
  runs,
  undecided,
  surprise,
  refutedByStored,
}: Outcome): string {
  const open = undecided > 0 ? `, ${undecided} undecided` : "";
  if (refutedByStored) return `refuted by a stored fixture, not by ${plural(runs, "fresh case")}${open}`;
  if (outcome === "refuted")
    return `refuted by case ${runs}${expected === "refuted" ? ", as expected" : ""}${open}`;
  if (outcome === "held") return `held on ${plural(runs - undecided, "case")}${open}`;
  return `${surprise ? "not established" : "undecided"} after ${plural(runs, "case")}${open}`;
}

export function summaryLines(results: readonly ClaimResult[]): string[] {
  return table(results.map((result) => [markOf(result), result.id, outcomeText(result)]));
}

/** The shrunk case, why it fails, and how to see it again. Nothing for a claim that simply held. */
export function detailLines(result: ClaimResult, reproduce: string): string[] {
  const { id, statement, surprise, counterexample, explanation, fixture, firstUndecided } = result;
  const { refutedByStored } = result;
  if (!surprise && !counterexample && !firstUndecided && !refutedByStored) return [];
  const open = counterexample ? null : firstUndecided;
  return [
    ...wrap(plain(`${id}: ${statement}`)),
    ...indent([
      ...(surprise ? wrap(plain(`Surprise: ${surprise}.`)) : []),
      ...(counterexample ? [...wrap(plain(explanation ?? "")), ...indent(problemLines(counterexample))] : []),
      ...(refutedByStored
        ? [...wrap(plain(`From the store: ${explanation}`)), `fixture:   ${plain(refutedByStored)}`]
        : []),
      ...(open
        ? [...wrap(plain(`The first undecided case: ${open.reason}.`)), ...indent(problemLines(open.case))]
        : []),
      ...(fixture ? [`fixture:   ${plain(fixture)}`] : []),
      `reproduce: ${reproduce}`,
    ]),
  ];
}

export function labelLines({ id, labels, runs }: ClaimResult): string[] {
  const rows = Object.entries(labels).map(([label, count]) => [
    `${count}`,
    `${((100 * count) / runs).toFixed(1)}%`,
    plain(label),
  ]);
  return [`${id}: kinds of case`, ...indent(table(rows, [0, 1]))];
}
