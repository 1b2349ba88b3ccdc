/**
 * What a run of many claims says as a whole: the subjects under which the built-in claims are grouped, and the closing
 * lines, which put the four results that people come for into words.
 */
import type { ClaimResult } from "../../engine/claim-run.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { plural, wrap } from "../../text.js";
import { commandLine } from "../command-line.js";
import { MISSED_THE_MAP, markOf, missedTheMap, summaryOf } from "./text.js";

export const KUHN = "kuhn-convergence";

/** A claim belongs to the first subject that matches the name of its file, so a new claim needs no entry here. */
export const SUBJECTS: Readonly<Record<string, RegExp>> = {
  "The three properties": /^(monotone-decrease|hull-containment|affine-start-convergence)/,
  "Kuhn's theorem, and the starts that never reach an optimum":
    /^(kuhn-conv|paper|conjecture|katz-finite|every-hull|safe-)/,
  "Other iterations": /^gallery|ostresh|vardi/,
  "Preimages: the points that one step sends to a given point": /preimage|continuum|count/,
  "Precision, rounding and stopping": /precision|rounding|double|solver|stop|anchor-test/,
  "More on Weiszfeld's step and on f": /./,
};

/** What it means that one of these claims came out as expected, under Weiszfeld's own map. */
const MEANINGS = new Map([
  [
    "monotone-decrease",
    ["Monotone decrease", "Every step that moved lowered f, the weighted sum of distances to the anchors"],
  ],
  ["hull-containment", ["Hull containment", "Every step ended in the convex hull of the anchors"]],
  [
    "affine-start-convergence",
    [
      "Convergence from the affine hull",
      "Every start converged to an optimum, or was an isolated trap: a start that lands on an anchor that is not optimal",
    ],
  ],
  [
    KUHN,
    [
      "Kuhn's theorem",
      "It says that all but countably many starts converge, yet a whole continuum of starts is trapped",
    ],
  ],
]);

export function countLines(results: readonly ClaimResult[]): string[] {
  const others = results.filter((result) => markOf(result) !== "ok").map(({ id }) => id);
  const aside = results.filter(({ mapUse }) => mapUse?.onTrial === false).length;
  return [
    `${results.length - others.length} of ${plural(results.length, "claim")} came out as expected.`,
    others.length > 0 && results.length > 1 && `Not as expected: ${others.join(", ")}.`,
    missedTheMap(results)
      ? MISSED_THE_MAP
      : aside > 0 && `Not about the map on trial: ${plural(aside, "claim")}.`,
  ].filter((line) => line !== false);
}

function headlineOf(result: ClaimResult): string[] {
  const [name, meaning] = MEANINGS.get(result.id) ?? [];
  const isUsual = result.outcome === (result.id === KUHN ? "refuted" : "held") && !result.mapUse;
  return name
    ? wrap(`${name}: ${summaryOf(result)}.${isUsual ? ` ${meaning}.` : ""}`).map(
        (line, row) => (row ? "  " : "- ") + line,
      )
    : [];
}

/** The count, and in a run of several claims what it showed of the four, with a command to try next. */
export function closingLines(reports: readonly ClaimReport[]): string[] {
  const lines = countLines(reports).flatMap((line) => wrap(line));
  const headlines = reports.length > 1 ? reports.flatMap(headlineOf) : [];
  if (headlines.length === 0) return lines;
  const odd = reports.find((report) => markOf(report) !== "ok");
  const { fixture, mapUse } = reports.find(({ id }) => id === KUHN) ?? {};
  const next = (odd && ["to run the first unexpected one alone", odd.reproduce]) ||
    (fixture &&
      !mapUse && [
        "to draw the case that refutes Kuhn",
        commandLine("report", fixture, { out: "kuhn.html" }),
      ]) || ["to see Kuhn's theorem fail", commandLine("check", KUHN)];
  return [
    ...lines,
    ...headlines,
    "Each verdict on a case is proved. That a claim held on many cases is evidence for it, and no proof.",
    "",
    `Next, ${next[0]}:`,
    `  ${next[1]}`,
  ];
}
