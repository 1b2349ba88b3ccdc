/** An audit as a bug report for the terminal: the facts of `facts.ts`, with each case in a form to paste. */
import { type Audit, type Evidence, FAULT_TITLES, type Fault } from "../../audit/audit-format.js";
import { indent, plural, table } from "../../text.js";
import { factLines } from "../facts.js";
import {
  answerRows,
  asDoubles,
  casesShown,
  changeFact,
  faultFacts,
  frequency,
  summaryFacts,
} from "./facts.js";

/** Larger inputs are left to the JSON output and the fixture. */
const MOST_NUMBERS_SHOWN = 60;
const MOST_COORDINATES_SHOWN = 4;

export function evidenceLines(evidence: Evidence): string[] {
  const { points, weights, start, explanation } = evidence;
  const list = (numbers: readonly string[]): string => `[${asDoubles(numbers).join(", ")}]`;
  const dimension = points[0].length;
  const isLarge = points.length * dimension > MOST_NUMBERS_SHOWN;
  const input = isLarge
    ? [["points", `${plural(points.length, "point")} in ${plural(dimension, "dimension")}, too many to show`]]
    : [
        ["points", `[${points.map(list).join(", ")}]`],
        ["weights", weights.some((weight) => weight !== "1") && list(weights)],
        ["x", start && list(start)],
      ];
  // The last row is the only one that has no coordinates.
  const answers = answerRows(evidence).slice(isLarge && dimension > MOST_COORDINATES_SHOWN ? -1 : 0);
  const rows = [...input, ...answers].filter((row): row is string[] => Boolean(row[1]));
  return [...factLines([["", explanation]]), ...table(rows)];
}

export function faultLines(fault: Fault, runs: number): string[] {
  const cases = casesShown(fault).flatMap(([heading, evidence]) =>
    evidence ? [`${heading}:`, ...indent(evidenceLines(evidence))] : heading,
  );
  return [
    `${fault.kind}: ${FAULT_TITLES[fault.kind]} (${frequency(fault, runs)})`,
    ...indent([...cases, ...factLines(faultFacts(fault))]),
  ];
}

const headingOf = ({ severity, worst }: Fault): string =>
  `${severity === "defect" ? "Defects" : "Inaccuracies"}${worst.extreme ? " seen only at extreme scales, offsets or weights" : ""}:`;

/** Against a baseline, only what changed is shown. */
export function auditText(audit: Audit): string {
  const { faults, newFaults = faults, regressions, mended, runs, reproduce } = audit;
  const headings = newFaults.map(headingOf);
  return [
    ...newFaults.flatMap((fault, index) => [
      headings[index] === headings[index - 1] ? [] : [headings[index]],
      faultLines(fault, runs),
    ]),
    factLines([changeFact("Regressions", regressions)]),
    factLines([changeFact("Mended", mended)]),
    factLines([
      ...summaryFacts(audit),
      ["To repeat the audit", (regressions ?? faults).length > 0 && { copy: reproduce }],
    ]),
  ]
    .map((lines) => lines.join("\n"))
    .filter(Boolean)
    .join("\n\n");
}
