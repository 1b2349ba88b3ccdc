/** TSPLIB files with Euclidean node coordinates. Distances are the true ones, not TSPLIB's rounded ones. */
import { InputError, quoted } from "../input-error.js";
import { PLAIN } from "./notation.js";
import { readRows } from "./table.js";
import type { ProblemFile } from "./written-rows.js";

const DIMENSIONS: Readonly<Record<string, number>> = { EUC_2D: 2, CEIL_2D: 2, EUC_3D: 3 };
const SPECIFICATION_LENGTH = 20_000;

export function isTsplib(text: string): boolean {
  return /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|NODE_COORD_SECTION\b)/im.test(
    text.slice(0, SPECIFICATION_LENGTH),
  );
}

export function readTsplib(text: string): ProblemFile {
  const opening = text.slice(0, SPECIFICATION_LENGTH);
  const field = (name: string): string | undefined =>
    new RegExp(`^[ \\t]*${name}[ \\t]*:[ \\t]*(\\S+)`, "im").exec(opening)?.[1];
  const type = field("EDGE_WEIGHT_TYPE")?.toUpperCase();
  const dimension = DIMENSIONS[type ?? ""];
  if (!dimension)
    throw new InputError(`${whyNotEuclidean(type)}; only EUC_2D, CEIL_2D and EUC_3D can be read`);
  const section = /^[ \t]*NODE_COORD_SECTION\b.*/im.exec(opening);
  if (!section) throw new InputError("there is no NODE_COORD_SECTION, so the nodes have no coordinates");

  const start = section.index + section[0].length;
  const length = text.slice(start).search(/^[ \t]*(?:EOF|[A-Z_]+_SECTION)\b/im);
  const header = ["node", "x", "y", "z"].slice(0, dimension + 1);
  const rows = readRows(
    length < 0 ? text : text.slice(0, start + length),
    { delimiter: " ", header, width: header.length, start, sample: [], warnings: [] },
    { coordinates: [1, 2, 3].slice(0, dimension), warnings: [] },
    PLAIN,
  );
  const declared = field("DIMENSION");
  if (declared !== undefined && Number(declared) !== rows.count) {
    throw new InputError(
      `DIMENSION is ${quoted(declared)}, but ${rows.count} nodes have coordinates; is the file cut short?`,
    );
  }
  return { rows, warnings: [] };
}

function whyNotEuclidean(type: string | undefined): string {
  if (type === undefined) return "there is no EDGE_WEIGHT_TYPE";
  if (type === "EXPLICIT")
    return "EDGE_WEIGHT_TYPE is EXPLICIT: the file lists distances, and has no coordinates that give them";
  if (type.startsWith("GEO"))
    return `EDGE_WEIGHT_TYPE is ${quoted(type)}: the coordinates are geographic, and distances are on a sphere`;
  return `EDGE_WEIGHT_TYPE is ${quoted(type)}, which is not the Euclidean distance`;
}
