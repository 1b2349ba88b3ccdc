/**
 * What a run of many claims says as a whole: the subjects under which the built-in claims are grouped, and the closing
 * lines, which put the four results that people come for into words.
 */
import type { Claim } from "../../claim/definition.js";
import type { ClaimResult } from "../../engine/claim-run.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { hanging, type Lines, linesOf, plural, wrap } from "../../text.js";
import { commandLine } from "../command-line.js";
import { MISSED_THE_MAP, markOf, missedTheMap, summaryOf } from "./text.js";

export const KUHN = "kuhn-convergence";

/** A claim belongs to the first subject that matches the name of its file, so a new claim needs no entry here. */
const SUBJECTS: Readonly<Record<string, RegExp>> = {
  "The three properties": /^(monotone-decrease|hull-containment|affine-start-convergence)/,
  "Kuhn's theorem, and the starts that never reach an optimum":
    /^(kuhn-conv|paper|conjecture|katz-finite|every-hull|safe-)/,
  "Other iterations": /^gallery|ostresh|vardi/,
  "Preimages: the points that one step sends to a given point": /preimage|continuum|count/,
  "Precision, rounding and stopping": /precision|rounding|double|solver|stop|anchor-test/,
  "More on Weiszfeld's step and on f": /./,
};

export interface Group {
  readonly subject?: string;
  /** The claims that simply came out as expected are only named, and get no line of their own. */
  readonly isBrief?: boolean;
  readonly claims: readonly Claim[];
}

/** The first two subjects are what people come for, and have a line for each claim. */
export async function bySubject(claims: readonly Claim[]): Promise<Group[]> {
  // Loaded only now, so that the command can start a worker first.
  const { fileOf } = await import("../../../properties/index.js");
  const subjects = Object.keys(SUBJECTS);
  return subjects.map((subject, place) => ({
    subject,
    isBrief: place > 1,
    claims: claims.filter(
      (claim) => subject === subjects.find((one) => SUBJECTS[one].test(`${fileOf.get(claim)}`)),
    ),
  }));
}

/** For each of four claims, its name and what it means that it came out as expected under Weiszfeld's own map. */
const HEADLINES = [
  [
    "monotone-decrease",
    "Monotone decrease",
    "Every step that moved lowered f, the weighted sum of distances to the anchors.",
  ],
  ["hull-containment", "Hull containment", "Every step ended in the convex hull of the anchors."],
  [
    "affine-start-convergence",
    "Convergence from the affine hull",
    "Every start converged to an optimum, or was an isolated trap: a start that lands on an anchor that is not optimal.",
  ],
  [
    KUHN,
    "Kuhn's theorem",
    "It says that all but countably many starts converge, yet a whole continuum of starts is trapped.",
  ],
];

export function countLines(results: readonly ClaimResult[]): string[] {
  const others = results.filter((result) => markOf(result) !== "ok").map(({ id }) => id);
  const aside = results.filter(({ mapUse }) => mapUse?.onTrial === false).length;
  return linesOf([
    `${results.length - others.length} of ${plural(results.length, "claim")} came out as expected.`,
    others.length > 0 && results.length > 1 && `Not as expected: ${others.join(", ")}.`,
    missedTheMap(results)
      ? MISSED_THE_MAP
      : aside > 0 && `Not about the map on trial: ${plural(aside, "claim")}.`,
  ]);
}

function nextStep(reports: readonly ClaimReport[]): string {
  const odd = reports.find((report) => markOf(report) !== "ok");
  if (odd) return `run the first unexpected claim alone:\n  ${odd.reproduce}`;
  const { fixture, mapUse } = reports.find(({ id }) => id === KUHN) ?? {};
  return fixture && !mapUse
    ? `draw the case that refutes Kuhn:\n  ${commandLine("report", fixture, { out: "kuhn.html" })}`
    : `see Kuhn's theorem fail:\n  ${commandLine("check", KUHN)}`;
}

/** The count, and in a run of several claims what it showed of the four, with a command to try next. */
export function closingLines(reports: readonly ClaimReport[]): Lines {
  const headlines = HEADLINES.flatMap(([id, name, meaning]) => {
    const report = reports.find((one) => one.id === id);
    if (!report || reports.length === 1) return [];
    const isUsual =
      report.outcome === (id === KUHN ? "refuted" : "held") && !report.mapUse && !report.undecided;
    return hanging("- ", `${name}: ${summaryOf(report)}.${isUsual ? ` ${meaning}` : ""}`);
  });
  return [
    countLines(reports).map((line) => wrap(line)),
    headlines.length > 0 && [
      headlines,
      "Each verdict on a case is proved. That a claim held on many cases is evidence for it, and no proof.",
      `\nNext, ${nextStep(reports)}`,
    ],
  ];
}
