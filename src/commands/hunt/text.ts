/** A hunt in words: its line of progress, and at the end its records, or the same facts that `check` gives of a claim. */
import type { Summary } from "../../engine/findings.js";
import { numeral, paragraphs, plain, plural } from "../../text.js";
import { boundText } from "../check/bound-facts.js";
import { detailLines, unjudgedFacts } from "../check/result-facts.js";
import { climbNote, MISSED_THE_MAP, missedTheMap, summaryLine } from "../check/text.js";
import { factLines } from "../facts.js";
import type { HuntDocument } from "./document.js";

export function totals({ batches, cases, undecided, skipped, climbed }: Summary): string {
  const rest = skipped > 0 ? `, ${numeral(skipped)} more skipped` : "";
  return `${plural(batches, "batch", "batches")}, ${plural(cases, "case")}, ${numeral(undecided)} undecided${rest}${climbNote({ climbed })}`;
}

export function closeness({ margin, bits }: NonNullable<Summary["closest"]>): string {
  const precision = `decided with ${bits} bits`;
  return margin === undefined ? precision : `relative room 2^${margin.toFixed(1)}, ${precision}`;
}

/** One line, with the best so far. */
export function progressText(summary: Summary, milliseconds: number): string {
  const { records, failures, best, closest, batches, cases, undecided } = summary;
  const seconds = Math.floor(milliseconds / 1000);
  const done = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}  ${batches} done`;
  if (records.length > 0)
    return `${done}  best ${records.map(({ m, k, count }) => `${m},${k}:${count}`).join(" ")}`;
  const nearest = best ? boundText(best) : closest ? closeness(closest) : "";
  const found = failures.length > 0 ? `refuted: ${plain(failures[0].kind)}` : nearest;
  return `${done}  ${plural(cases, "case")}  ${undecided} undecided  ${found}`.trimEnd();
}

function recordLines({ records }: Summary): string[] {
  const rows = records.map(({ m, k, count, problem, fixture }) => {
    const largest = Math.max(
      ...[...problem.points.flat(), ...problem.weights].map((text) => Math.abs(Number(text))),
    );
    return [
      m,
      k,
      count,
      largest < 1e9 ? largest : largest.toExponential(1).replace("+", ""),
      fixture ?? "",
    ].map(String);
  });
  return factLines([
    [
      "",
      rows.length > 0 &&
        "The most solutions of T(x) = y found for m anchors in dimension k. Each count is proved.",
      {
        rows: [["m", "k", "solutions", "largest integer", "fixture, if above 2(m − k)"], ...rows],
        right: [0, 1, 2, 3],
      },
    ],
  ]);
}

export function huntText(document: HuntDocument): string {
  const { results, closest, failures } = document;
  return paragraphs(
    recordLines(document),
    ...results.map(detailLines),
    // A hunt goes on after a counterexample, so its other cases still matter.
    factLines(
      failures.length > 0
        ? unjudgedFacts(document, false)
        : [["The closest call", closest && `${closeness(closest)}.`, closest?.case]],
    ),
    [
      totals(document),
      results.length > 0 && summaryLine({ ...results[0], foundBy: results[0].foundBy ?? "the hunt" }),
      missedTheMap(results) && MISSED_THE_MAP,
    ],
  );
}
