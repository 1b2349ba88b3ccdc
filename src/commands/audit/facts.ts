/**
 * An audit in words. Each function gives some facts about the audit, a fault or a case, and the terminal (`text.ts`),
 * JUnit (`junit.ts`) and the page (`page/sections/audits.ts`) only lay them out.
 */
import {
  type Audit,
  type Change,
  conclusionOf,
  doubtAbout,
  type Evidence,
  type Fault,
  MISSING,
  TOO_LARGE,
} from "../../audit/audit-format.js";
import { parseRational } from "../../numbers/decimal.js";
import { numeral, plural, tuple } from "../../text.js";
import type { Fact, Part } from "../facts.js";

/** From here on, a tolerance would let an answer be about as far off as the points are apart. */
const USELESS_TOLERANCE = 0.1;

/** Short text that any language reads as the same double. */
export function asDoubles(numbers: readonly string[]): string[] {
  return numbers.map((text) => {
    if (text === MISSING) return text;
    const x = parseRational(text).toNumber();
    const scientific = x.toExponential().replace("+", "");
    return Math.abs(x) > Number.MAX_SAFE_INTEGER || scientific.length + 3 < `${x}`.length
      ? scientific
      : `${x}`;
  });
}

function optimumText({ point, radius, segmentEnd }: Evidence["optimum"]): string {
  const exact = tuple(asDoubles(point));
  const place = segmentEnd && `any point from ${exact} to ${tuple(asDoubles(segmentEnd))}`;
  return radius === "0" ? (place ?? exact) : `${place ?? tuple(point)} ± ${radius}`;
}

/** The two answers, and how far apart they are. A row with no text is to be left out. */
export function answerRows(evidence: Evidence): [name: string, text?: string | null][] {
  const { answer, image, optimum, gap, relativeGap, distance } = evidence;
  const relative = relativeGap ? ` (relative: ${relativeGap})` : "";
  return [
    ["its answer", answer && tuple(answer)],
    ["Weiszfeld's step", image && tuple(image)],
    [image ? "optimum" : "right answer", optimumText(optimum)],
    ["off by", gap && `at least ${gap} in f${relative}, and ${distance} in distance`],
  ];
}

export function frequency({ count, extremeCount, defectCount }: Fault, runs: number): string {
  const extreme = extremeCount === 0 ? "" : `, ${extremeCount === count ? "all" : extremeCount} extreme`;
  const mild = defectCount && defectCount < count ? `, ${numeral(count - defectCount)} only inaccurate` : "";
  return `${numeral(count)} of ${plural(runs, "case")}${extreme}${mild}`;
}

/** The cases that stand for a fault, each under a heading. An example that is the smallest again is only named. */
export function casesShown({
  smallest,
  worst,
  examples = [],
}: Pick<Fault, "smallest" | "worst"> & Partial<Fault>): [heading: string, evidence?: Evidence][] {
  const keyOf = ({ points, weights, start }: Evidence): string => JSON.stringify([points, weights, start]);
  const isSmallest = (evidence: Evidence): boolean => keyOf(evidence) === keyOf(smallest);
  const headed = (name: string, evidence: Evidence): [string, Evidence] => {
    const notes = [...evidence.labels, evidence.extreme && "extreme", evidence.precision].filter(Boolean);
    return [notes.length > 0 ? `${name} (${notes.join("; ")})` : name, evidence];
  };
  return [
    ...(isSmallest(worst)
      ? [headed("smallest and worst", smallest)]
      : [headed("smallest", smallest), headed("worst", worst)]),
    ...examples.map(({ shared, count, among, evidence }, index): [string, Evidence?] => {
      const where = shared ? `${index === 0 ? "" : "or else "}where ${shared}` : "elsewhere";
      const name =
        shared || index > 0
          ? `${where} (${numeral(count)} of ${numeral(among)} such cases)`
          : "smallest that is a defect";
      return isSmallest(evidence) ? [`${name}: see the smallest`] : headed(name, evidence);
    }),
  ];
}

export function faultFacts({ fixture, reproduce }: Pick<Fault, "fixture" | "reproduce">): Fact[] {
  return [
    ["fixture", fixture && { copy: fixture }],
    ["reproduce", { copy: reproduce }],
  ];
}

/** A row for each fault. One from an earlier release knows only the gap of its worst case. */
export function faultTable(faults: readonly Fault[], runs: number): Part {
  const rows = faults.map((fault) => {
    const { all, ordinary } = fault.worstRelativeGap ?? { all: fault.worst.relativeGap };
    const aside = ordinary && ordinary !== all ? ` (${ordinary} on ordinary inputs)` : "";
    return [
      fault.severity,
      fault.kind,
      frequency(fault, runs),
      all ? `worst relative gap ${all}${aside}` : "",
    ];
  });
  return rows.length > 0 && { rows };
}

export function changeFact(name: string, changes: readonly Change[] = [], most = 20): Fact {
  const rows = changes
    .slice(0, most)
    .map(({ case: n, was, now }) => [`case ${n}`, `was: ${was}`, `now: ${now}`]);
  const rest = changes.length - rows.length;
  return [name, rows.length > 0 && { rows }, rest > 0 && `and ${numeral(rest)} more, which --json lists`];
}

export function countsLine(audit: Audit): string {
  const { faults, runs, undecided, unsupported, skipped, tolerance, step, precision, grid } = audit;
  const wrong = faults.reduce((sum, { count }) => sum + count, 0);
  const judged = runs - unsupported;
  const proved = step
    ? "proved to descend and to stay in the hull"
    : `proved right at tolerance ${tolerance}${grid ? ` on a grid of ${grid}` : ""}`;
  const counts = `${numeral(judged - wrong - undecided)} of ${plural(judged, step ? "step" : "answer")} ${proved}`;
  const found = faults.length === 0 ? "No fault found" : `${plural(faults.length, "kind")} of fault`;
  return `${found}; ${counts}${precision === "float32" ? " in float32" : ""}${nonZero({ undecided, skipped })}.`;
}

/** Such as ", 3 undecided". */
const nonZero = (counts: Record<string, number | undefined>): string =>
  Object.entries(counts)
    .map(([name, count]) => (count ? `, ${numeral(count)} ${name}` : ""))
    .join("");

function toleranceText({ toleranceMet, faults }: Audit): Part {
  if (!toleranceMet) return undefined;
  const { always, atEverydayScale, median, uncovered } = toleranceMet;
  const aside = faults.some(({ severity }) => severity === "defect") ? "Defects aside, it" : "It";
  const but = uncovered > 0 ? `, but for ${numeral(uncovered)} whose points all coincide` : "";
  const isNews = (tolerance: string): boolean =>
    tolerance !== always && Number(tolerance) < USELESS_TOLERANCE;
  const sentences = [
    Number(always) < USELESS_TOLERANCE
      ? `${aside} meets tolerance ${always} on these cases${but}.`
      : "No tolerance worth having covers all of its inaccuracies.",
    isNews(atEverydayScale) && `At everyday sizes, ${aside.toLowerCase()} meets ${atEverydayScale}.`,
    isNews(median) && `Half of its inaccurate answers meet ${median}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** What the audit comes to. Against a baseline, the table has only the faults that got worse. */
export function summaryFacts(audit: Audit): Fact[] {
  const { faults, regressions, mended = [], unsupported, step, failOn } = audit;
  const hasNews = (regressions ?? faults).length > 0;
  const declined = step ? "got no point" : `${unsupported === 1 ? "was" : "were"} unsupported`;
  const parts = [
    faultTable(audit.newFaults ?? faults, audit.runs),
    ...audit.own.map(({ case: number, source, result }) => `Case ${number}, from ${source}: ${result}.`),
    unsupported > 0 &&
      `${plural(unsupported, "case")} ${declined}. The first reason: ${audit.unsupportedReason}`,
    ...Object.entries(audit.skippedShapes).map(([shape, count]) =>
      shape === TOO_LARGE
        ? `Skipped ${plural(count, "case")} where ${shape}, since it outlasts the timeout there. It may be only slow; to have them judged, raise --timeout.`
        : `Skipped ${plural(count, "case")}, since it keeps hanging or dying when ${shape}.`,
    ),
    countsLine(audit),
    regressions
      ? `Against the baseline: ${plural(regressions.length, "regression")}, ${numeral(mended.length)} mended${nonZero({ "newly undecided": audit.newlyUndecided })}.`
      : toleranceText(audit),
    // To record it again would accept the regressions too.
    mended.length > 0 && !hasNews && "Add --update-baseline, so that the mended cases must stay mended.",
    ...audit.hints,
    doubtAbout(audit),
    failOn &&
      hasNews &&
      conclusionOf(audit) !== "failed" &&
      "None is a defect, and only defects fail this audit.",
  ];
  return parts.map((part) => ["", part]);
}
