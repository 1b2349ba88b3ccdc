/** TSPLIB and CVRPLIB files with Euclidean node coordinates. Distances are the true ones, not TSPLIB's rounded ones. */
import { InputError, quoted } from "../input-error.js";
import { type Rows, someRows } from "../median/rows.js";
import { PLAIN } from "./notation.js";
import { RecordScanner } from "./records.js";
import type { ColumnOptions, Columns } from "./table-columns.js";
import { readRows } from "./table-rows.js";
import type { ProblemFile } from "./written-rows.js";

/** Each rounds the Euclidean distance in its own way. ATT first divides it by √10, which moves no median. */
const EUCLIDEAN = ["EUC_2D", "EUC_3D", "CEIL_2D", "FLOOR_2D", "EXACT_2D", "ATT"];
const KEYWORD_LINE = /^[ \t]*(?:(EOF|[A-Z_]+_SECTION)\b.*|([A-Z_]+)[ \t]*:[ \t]*(\S*).*)/gim;

/** The first word after a keyword, and the lines from there to the next keyword. */
interface Entry {
  readonly value?: string;
  /** The file up to the end of those lines, so that a message can give its line numbers. */
  readonly text: string;
  readonly start: number;
}

export function isTsplib(text: string): boolean {
  return /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|NODE_COORD_SECTION\b)/im.test(text.slice(0, 20_000));
}

export function readTsplib(text: string, { weight }: ColumnOptions): ProblemFile {
  const entries = entriesOf(text);
  const type = entries.get("EDGE_WEIGHT_TYPE")?.value?.toUpperCase();
  const nodes = entries.get("NODE_COORD_SECTION");
  const hasMatrix = type === "EXPLICIT" && nodes !== undefined;
  if (!hasMatrix && !EUCLIDEAN.includes(type ?? ""))
    throw new InputError(`${whyNotEuclidean(type)}; the types that can be read are ${EUCLIDEAN.join(", ")}`);
  if (!nodes) throw new InputError("there is no NODE_COORD_SECTION, so the nodes have no coordinates");
  const axes = (hasMatrix ? firstRow(nodes).length > 3 : type === "EUC_3D") ? ["x", "y", "z"] : ["x", "y"];
  const rows = readSection(nodes, axes, { coordinates: axes.map((_, axis) => axis + 1) });
  const declared = entries.get("DIMENSION")?.value;
  if (declared && Number(declared) !== rows.count) {
    throw new InputError(
      `DIMENSION is ${quoted(declared)}, but ${rows.count} nodes have coordinates; is the file cut short?`,
    );
  }
  const warnings = hasMatrix
    ? [
        "EDGE_WEIGHT_TYPE is EXPLICIT, but its distances are not used: only the Euclidean ones between the coordinates are",
      ]
    : [];

  const demands = entries.get("DEMAND_SECTION");
  const hasOneEach = demands && firstRow(demands).length === 2;
  if (weight === undefined || weight === "none") {
    if (!demands) return { rows, warnings };
    const advice = hasOneEach ? "give --weight demand to weigh the nodes by it, or" : "to accept that, give";
    if (!weight) warnings.push(`the DEMAND_SECTION is not used; ${advice} --weight none`);
    return { rows, warnings, columns: { coordinates: axes, weight: null, ignored: ["demand"] } };
  }
  if (!/^demands?(?:_section)?$/i.test(weight))
    throw new InputError(`--weight: a TSPLIB file has no column ${quoted(weight)}; give demand or none`);
  if (!hasOneEach) throw new InputError("--weight: there is no DEMAND_SECTION with one demand for each node");
  return {
    rows: { ...rows, ...demandsOfNodes(nodes, demands) },
    warnings,
    columns: { coordinates: axes, weight: "demand", ignored: [] },
  };
}

/** A specification may stand before the data or after it. */
function entriesOf(text: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const lines = [...text.matchAll(KEYWORD_LINE)];
  for (const [number, { 0: line, 1: section, 2: field, 3: value, index }] of lines.entries()) {
    const keyword = (section ?? field).toUpperCase();
    if (keyword === "EOF") break;
    if (!entries.has(keyword))
      entries.set(keyword, {
        value,
        start: index + line.length,
        text: text.slice(0, lines[number + 1]?.index),
      });
    else if (keyword === "NODE_COORD_SECTION" || keyword === "DEMAND_SECTION")
      throw new InputError(`${quoted(keyword)} is given twice; remove one`);
  }
  return entries;
}

function firstRow({ text, start }: Entry): string[] {
  const scanner = new RecordScanner(text, " ", start);
  return scanner.next() ? scanner.cells() : [];
}

function readSection(
  { text, start }: Entry,
  names: readonly string[],
  columns: Pick<Columns, "coordinates" | "weight">,
): Rows {
  const layout = { delimiter: " ", header: ["node", ...names], width: names.length + 1, start } as const;
  return readRows(text, layout, columns, { notation: PLAIN, wayOut: "mend the line" }).rows;
}

/** Demands are matched to the nodes by number, in whatever order they are listed. */
function demandsOfNodes(
  nodes: Entry,
  demands: Entry,
): Pick<Rows, "weights" | "weightRemainders" | "exactWeight"> {
  const listed = readSection(demands, ["demand"], { coordinates: [0], weight: 1 });
  const unmatched = new Map(Array.from(listed.coordinates, (node, row) => [node, row]));
  const order: number[] = [];
  for (const scanner = new RecordScanner(nodes.text, " ", nodes.start); scanner.next(); ) {
    const [node] = scanner.cells();
    const row = unmatched.get(Number(node));
    if (row === undefined)
      throw scanner.fault(`node ${quoted(node)} has no line of its own in the DEMAND_SECTION`);
    unmatched.delete(Number(node));
    order.push(row);
  }
  if (order.length !== listed.count)
    throw new InputError(`there are ${order.length} nodes, but ${listed.count} demands`);
  const { weights, weightRemainders, exactWeight } = someRows(listed, order);
  return { weights, weightRemainders, exactWeight };
}

function whyNotEuclidean(type: string | undefined): string {
  if (!type) return 'there is no EDGE_WEIGHT_TYPE, so add a line like "EDGE_WEIGHT_TYPE: EUC_2D"';
  if (type === "EXPLICIT")
    return "EDGE_WEIGHT_TYPE is EXPLICIT: the file lists distances, and has no coordinates that give them";
  if (type.startsWith("GEO"))
    return `EDGE_WEIGHT_TYPE is ${quoted(type)}: the coordinates are geographic, and distances are on a sphere`;
  return `EDGE_WEIGHT_TYPE is ${quoted(type)}, which is not the Euclidean distance`;
}
