/** What `solve` prints. The text is made from the JSON document, so the two cannot disagree. */

import type { ColumnsUsed } from "../../files/written-rows.js";
import type { Rows } from "../../median/rows.js";
import type { Answer, Obstacle } from "../../median/solve-rows.js";
import { decade, formatExact } from "../../numbers/decimal.js";
import type { AnchorTest } from "../../problem/anchor-test.js";
import { type Lines, linesOf, plain, type Row, table, tuple } from "../../text.js";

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

export interface Group extends Omit<SolveDocument, "dimension" | "point"> {
  readonly group: string;
  /** Null if all its rows are left out. */
  readonly point?: readonly string[] | null;
}

/** What `solve --by` prints. */
export interface GroupsDocument
  extends Pick<SolveDocument, "rows" | "dimension" | "columns" | "dropped" | "unproved"> {
  readonly groups: readonly Group[];
}

const TOO_LARGE = "the problem is too large for exact arithmetic";
const OBSTACLES: Record<Obstacle, string> = {
  size: `doubles are not enough, and ${TOO_LARGE}`,
  time: "exact arithmetic ran out of time (see --seconds)",
  precision: "exact arithmetic reached the limit of precision",
};
const COMPARISONS = ["less than", "equal to", "greater than"];

export function solveDocument({
  rows,
  columns,
  dropped,
  places,
  digits,
  answer,
  test,
}: SolveFindings): SolveDocument {
  const { solution } = answer;
  const anchors = solution?.optimalRows?.map((row) => (places?.[row] ?? row) + 1);
  const result = typeof test?.result === "object" ? test.result : undefined;
  const untested =
    typeof test?.result === "string" &&
    `Anchor ${test.anchor} was not tested: ${test.result === "size" ? TOO_LARGE : OBSTACLES[test.result]}.`;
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
    unproved: linesOf([solutionShortfall(answer, digits), untested]).join(" ") || undefined,
  };
}

function solutionShortfall({ solution, obstacle }: Answer, digits: number): string | undefined {
  if (!obstacle) return undefined;
  const ratio = solution?.radius.sign() ? solution.typicalDistance.div(solution.radius) : undefined;
  const proved = ratio?.sign() ? Math.max(decade(ratio), 0) : 0;
  const lack =
    proved < digits ? `${proved} of ${digits} digits are proved` : "It is open whether an anchor is optimal";
  return `${lack}: ${OBSTACLES[obstacle]}.`;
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

function fileRows({ rows, dimension, dropped, columns }: SolveDocument): Row[] {
  const leftOut = dropped === undefined ? "" : `; ${dropped} left out for a missing value`;
  return [
    ["rows", `${rows}, in dimension ${dimension}${leftOut}`],
    columns && ["columns", describeColumns(columns)],
  ];
}

export function groupsText(document: GroupsDocument): Lines {
  const { groups, unproved } = document;
  const rows = groups.map(({ group, rows, point, radius = "", segment, anchor, unproved = "" }) => [
    group,
    `${rows}`,
    point === null ? "none: every row is left out" : point ? tuple(point) : "",
    radius,
    segment?.join(" to ") ?? `${anchor ?? ""}`,
    unproved,
  ]);
  return [
    table([...fileRows(document), unproved !== undefined && ["unproved", unproved]]),
    "",
    table([["group", "rows", "optimum", "radius", "anchor"], ...rows], [1]),
  ];
}

export function solveText(document: SolveDocument): Lines {
  const { point, radius = "", objective, anchorTest: test, unproved } = document;
  return table([
    ...fileRows(document),
    point && ["optimum", tuple(point)],
    point && ["radius", radius],
    objective && ["objective", `from ${objective.lower} to ${objective.upper}`],
    ["anchor", describeAnchor(document)],
    test && [
      "test",
      `anchor ${test.anchor} is ${test.optimal ? "" : "not "}optimal: the pull on it is ${test.pull} its weight (decided at ${test.bits} bits)`,
    ],
    unproved !== undefined && ["unproved", unproved],
  ]);
}

function describeAnchor({ anchor, segment, anchorBits }: SolveDocument): string {
  if (anchor === undefined) return "undecided";
  if (anchor === null) return "none is optimal; the optimum is unique";
  if (segment) return `${segment.join(" and ")} are optimal, and so is the segment between them`;
  return `${anchor} is the only optimum (${anchorBits ? `decided at ${anchorBits} bits` : "the weighted median of a line"})`;
}
