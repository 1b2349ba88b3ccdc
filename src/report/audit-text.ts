/** An audit as a bug report. */
import { type Audit, type Evidence, FAULT_TITLES, type Fault } from "../audit/audit-format.js";
import { parseRational } from "../numbers/decimal.js";
import { indent, plain, plural, table, tuple, wrap } from "./text.js";

/** Larger inputs are left to the JSON output and the fixture. */
const MOST_NUMBERS_SHOWN = 60;

/** Short text that any language reads as the same double. */
export function asDoubles(numbers: readonly string[]): string[] {
  return numbers.map((text) => {
    const x = parseRational(text).toNumber();
    const scientific = x.toExponential().replace("+", "");
    return Math.abs(x) > Number.MAX_SAFE_INTEGER || scientific.length + 3 < `${x}`.length
      ? scientific
      : `${x}`;
  });
}

export function optimumText({ point, radius, segmentEnd }: Evidence["optimum"]): string {
  if (segmentEnd) return `any point from ${tuple(asDoubles(point))} to ${tuple(asDoubles(segmentEnd))}`;
  return radius === "0" ? tuple(asDoubles(point)) : `${tuple(point)} ± ${radius}`;
}

/** The input in a form to paste, the two answers, and how far apart they are. */
export function evidenceLines(evidence: Evidence): string[] {
  const { points, weights, answer, gap, relativeGap, distance } = evidence;
  const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
  const dimension = points[0].length;
  const input =
    points.length * dimension > MOST_NUMBERS_SHOWN
      ? [
          [
            "points",
            `${plural(points.length, "point")} in ${plural(dimension, "dimension")}, too many to show`,
          ],
        ]
      : [
          ["points", list(points.map((point) => list(asDoubles(point))))],
          ...(weights.every((weight) => weight === "1") ? [] : [["weights", list(asDoubles(weights))]]),
        ];
  const relative = relativeGap === null ? "" : ` (relative: ${relativeGap})`;
  return [
    ...wrap(plain(evidence.explanation)),
    ...table([
      ...input,
      ...(answer ? [["its answer", tuple(answer)]] : []),
      ["right answer", optimumText(evidence.optimum)],
      ...(gap === null ? [] : [["off by", `at least ${gap} in f${relative}, and ${distance} in distance`]]),
    ]),
  ];
}

export function frequency({ count, extremeCount }: Fault, runs: number): string {
  const extreme = extremeCount === 0 ? "" : `, ${extremeCount === count ? "all" : extremeCount} extreme`;
  return `${count.toLocaleString("en")} of ${plural(runs, "case")}${extreme}`;
}

function faultLines(fault: Fault, runs: number): string[] {
  const { kind, smallest, worst, fixture, reproduce } = fault;
  const isSame =
    JSON.stringify([smallest.points, smallest.weights]) === JSON.stringify([worst.points, worst.weights]);
  const built = worst.labels.length > 0 ? ` (${worst.labels.join("; ")})` : "";
  return [
    `${kind}: ${FAULT_TITLES[kind]} (${frequency(fault, runs)})`,
    ...indent([
      isSame ? "smallest and worst:" : "smallest:",
      ...indent(evidenceLines(smallest)),
      ...(isSame ? [] : [`worst${built}:`, ...indent(evidenceLines(worst))]),
      ...(fixture ? [`fixture:   ${plain(fixture)}`] : []),
      `reproduce: ${reproduce}`,
    ]),
  ];
}

function summaryLines({ faults, runs, undecided, cutShort, tolerance, reproduce }: Audit): string[] {
  const wrong = faults.reduce((sum, { count }) => sum + count, 0);
  const rows = faults.map((fault) => [
    fault.kind,
    frequency(fault, runs),
    fault.worst.relativeGap === null ? "" : `worst relative gap ${fault.worst.relativeGap}`,
  ]);
  const counts = `${(runs - wrong - undecided).toLocaleString("en")} of ${plural(runs, "answer")} proved right at tolerance ${tolerance}`;
  const found = faults.length === 0 ? "No fault found" : `${plural(faults.length, "kind")} of fault`;
  return [
    ...table(rows),
    ...(cutShort ? [`The audit was cut short: ${cutShort}.`] : []),
    `${found}; ${counts}${undecided > 0 ? `, ${undecided} undecided` : ""}.`,
    ...(faults.length > 0 ? [`To repeat the audit: ${reproduce}`] : []),
  ];
}

export function auditText(audit: Audit): string {
  const sections = audit.faults.map((fault) => faultLines(fault, audit.runs));
  const firstExtreme = audit.faults.findIndex(({ smallest }) => smallest.extreme);
  if (firstExtreme >= 0)
    sections.splice(firstExtreme, 0, ["Seen only at extreme scales, offsets or weights:"]);
  return [...sections, summaryLines(audit)].map((lines) => lines.join("\n")).join("\n\n");
}
