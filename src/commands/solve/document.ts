/** What `solve` prints. The text is made from the JSON document, so the two cannot disagree. */

import type { ColumnsUsed } from "../../files/written-rows.js";
import type { Rows } from "../../median/rows.js";
import type { Answer, Obstacle } from "../../median/solve-rows.js";
import { decade, formatExact } from "../../numbers/decimal.js";
import type { AnchorTest } from "../../problem/anchor-test.js";
import { plain, table, tuple } from "../../text.js";

interface SolveFindings {
  readonly rows: Rows;
  readonly columns?: ColumnsUsed;
  readonly dropped?: number;
  /** Where each row stands in the file, from 0, if they are only some of its rows. */
  readonly places?: readonly number[];
  readonly digits: number;
  readonly answer: Answer;
  readonly test?: { readonly anchor: number; readonly result: AnchorTest | Obstacle };
}

/** What is not proved is left out: a null `anchor` says that no anchor is optimal. */
interface SolveDocument {
  readonly rows: number;
  readonly dimension: number;
  readonly columns?: ColumnsUsed;
  /** With `--drop-missing` or `--nodata`: how many of the rows were left out. */
  readonly dropped?: number;
  readonly point?: readonly string[];
  readonly radius?: string;
  readonly objective?: { readonly lower: string; readonly upper: string };
  readonly anchor?: number | null;
  readonly unique?: boolean;
  /** The anchors at the ends of a segment of optima. */
  readonly segment?: readonly number[];
  readonly anchorBits?: number;
  readonly anchorTest?: {
    readonly anchor: number;
    readonly optimal: boolean;
    readonly pull: string;
    readonly bits: number;
  };
  readonly unproved?: string;
}

/** A group whose rows are all left out has a null `point`. */
export type Group = { readonly group: string } & (
  | Omit<SolveDocument, "dimension">
  | { readonly rows: number; readonly point: null }
);

/** What `solve --by` prints. */
export interface GroupsDocument
  extends Pick<SolveDocument, "rows" | "dimension" | "columns" | "dropped" | "unproved"> {
  readonly groups: readonly Group[];
}

const OBSTACLES: Record<Obstacle, string> = {
  size: "doubles are not enough, and the problem is too large for exact arithmetic",
  time: "exact arithmetic ran out of time (see --seconds)",
  precision: "exact arithmetic reached the limit of precision",
};
const COMPARISONS = ["less than", "equal to", "greater than"];

export function solveDocument(findings: SolveFindings): SolveDocument {
  const { rows, columns, dropped, places, answer, test } = findings;
  const { solution } = answer;
  const anchors = solution?.optimalRows?.map((row) => (places?.[row] ?? row) + 1);
  const result = typeof test?.result === "object" ? test.result : undefined;
  return {
    rows: rows.count,
    dimension: rows.dimension,
    columns,
    dropped,
    ...(solution && {
      point: solution.point.map(formatExact),
      radius: formatExact(solution.radius),
      objective: {
        lower: formatExact(solution.objective.lower),
        upper: formatExact(solution.objective.upper),
      },
    }),
    ...(anchors && {
      anchor: anchors[0] ?? null,
      unique: anchors.length < 2,
      segment: anchors.length > 1 ? anchors : undefined,
      anchorBits: solution?.anchorBits,
    }),
    anchorTest: test &&
      result && {
        anchor: test.anchor,
        optimal: result.optimal,
        pull: COMPARISONS[result.sign + 1],
        bits: result.bits,
      },
    unproved: shortfalls(findings).join(" ") || undefined,
  };
}

function shortfalls({ answer: { solution, obstacle }, digits, test }: SolveFindings): string[] {
  const sentences: string[] = [];
  if (obstacle) {
    const ratio =
      solution && !solution.radius.isZero() ? solution.typicalDistance.div(solution.radius) : undefined;
    const proved = ratio?.sign() ? Math.max(decade(ratio), 0) : 0;
    const lack =
      proved < digits
        ? `${proved} of ${digits} digits are proved`
        : "It is open whether an anchor is optimal";
    sentences.push(`${lack}: ${OBSTACLES[obstacle]}.`);
  }
  if (typeof test?.result === "string") {
    const cause =
      test.result === "size" ? "the problem is too large for exact arithmetic" : OBSTACLES[test.result];
    sentences.push(`Anchor ${test.anchor} was not tested: ${cause}.`);
  }
  return sentences;
}

/** "coordinates x, y; weights w; ignored name". */
export function describeColumns({ coordinates, weight, ignored, by }: ColumnsUsed): string {
  const list = (names: readonly string[]): string =>
    (names.length > 12 ? [...names.slice(0, 3), "…", names.at(-1)] : names).join(", ");
  const parts = [
    `coordinates ${list(coordinates)}`,
    weight === null ? "no weights" : `weights ${weight}`,
    by !== undefined && `grouped by ${by}`,
    ignored.length > 0 && `ignored ${list(ignored)}`,
  ];
  return plain(parts.filter(Boolean).join("; "));
}

type Line = [label: string, text: string | undefined];

function labelled(lines: readonly Line[]): string[] {
  return lines.flatMap(([label, text]) => (text === undefined ? [] : [`${label.padEnd(11)}${text}`]));
}

function fileLines({ rows, dimension, dropped, columns }: SolveDocument): Line[] {
  return [
    [
      "rows",
      `${rows}, in dimension ${dimension}${dropped === undefined ? "" : `; ${dropped} left out for a missing value`}`,
    ],
    ["columns", columns && describeColumns(columns)],
  ];
}

export function groupsText(document: GroupsDocument): string {
  const rows = document.groups.map((one) => [
    plain(one.group),
    `${one.rows}`,
    ...(one.point === null
      ? ["none: every row is left out"]
      : [
          one.point ? tuple(one.point) : "",
          one.radius ?? "",
          one.segment?.join(" to ") ?? `${one.anchor ?? ""}`,
          one.unproved ?? "",
        ]),
  ]);
  return [
    ...labelled([...fileLines(document), ["unproved", document.unproved]]),
    "",
    ...table([["group", "rows", "optimum", "radius", "anchor"], ...rows], [1]),
  ].join("\n");
}

export function solveText(document: SolveDocument): string {
  const { point, radius, objective, anchorTest: test, unproved } = document;
  const lines: Line[] = [
    ...fileLines(document),
    ["optimum", point && tuple(point)],
    ["radius", radius],
    ["objective", objective && `from ${objective.lower} to ${objective.upper}`],
    ["anchor", describeAnchor(document)],
    [
      "test",
      test &&
        `anchor ${test.anchor} is ${test.optimal ? "" : "not "}optimal: the pull on it is ${test.pull} its weight (decided at ${test.bits} bits)`,
    ],
    ["unproved", unproved],
  ];
  return labelled(lines).join("\n");
}

function describeAnchor({ anchor, segment, anchorBits }: SolveDocument): string {
  if (anchor === undefined) return "undecided";
  if (anchor === null) return "none is optimal; the optimum is unique";
  if (segment) return `${segment.join(" and ")} are optimal, and so is the segment between them`;
  return `${anchor} is the only optimum (${anchorBits ? `decided at ${anchorBits} bits` : "the weighted median of a line"})`;
}
