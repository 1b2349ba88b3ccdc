/** What one verdict adds to a batch's counts, and what some verdicts say of a case that the user brought. */
import type { Verdict } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { valueInWords } from "./best-value.js";
import type { BatchResult, CaseCounts } from "./findings.js";

type OwnResult = CaseCounts["ownCases"][number];

export const statusOf = (verdict: Verdict): OwnResult["status"] =>
  verdict.status === "undecided" && verdict.skipped ? "skipped" : verdict.status;

export function countsOf(value: Case, verdict: Verdict): Partial<BatchResult> {
  const each = (labels: readonly string[], count: number) =>
    Object.fromEntries(labels.map((label) => [label, count]));
  if (verdict.status !== "undecided") {
    const seen = verdict.status === "fails" ? verdict.kind : verdict.labels;
    return { cases: 1, labels: each(value.labels.concat(seen), 1) };
  }
  const reasons = [{ reason: verdict.reason, count: 1 }];
  // An undecided case has not tested its kind, so its labels do not count.
  if (!verdict.skipped) return { cases: 1, undecided: 1, undecidedReasons: reasons };
  return {
    skipped: 1,
    skipReasons: reasons,
    undefinedTerms: verdict.ownTerm ? 1 : 0,
    // A kind on which the map has no value is listed with a count of 0, so that it is not missed.
    labels: each(verdict.beyondMap ? value.labels : [], 0),
  };
}

/** The worst verdict speaks for the case. There are several if the variables named in `drawn` had to be drawn. */
export function ownResult(source: string, verdicts: readonly Verdict[], drawn: readonly string[]): OwnResult {
  const [verdict] = ["fails", "undecided", "holds", "skipped"].flatMap((status) =>
    verdicts.filter((one) => statusOf(one) === status),
  );
  const notes = [
    verdict.status === "fails" && verdict.explanation,
    verdict.status === "undecided" && `The reason: ${verdict.reason.replace(/\.$/, "")}.`,
    drawn.length > 0
      ? `It has no value for ${drawn.join(", ")}, so ${verdicts.length} were drawn.`
      : verdict.value && valueInWords(verdict.value.bounds()),
  ];
  return { source, status: statusOf(verdict), note: notes.filter(Boolean).join(" ") };
}
