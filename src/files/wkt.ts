/** Well-known text: one MULTIPOINT, or any number of POINTs and MULTIPOINTs. */
import { InputError, quoted } from "../input-error.js";
import { type CellTable, checkDimensions } from "./cell-table.js";
import { lineAt } from "./text.js";

const OPENING =
  /^\s*(?:SRID=\d+;\s*)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON) ?(?:ZM?|M)?\s*\(\s*[(\d.+-]|GEOMETRYCOLLECTION\s*\()/i;
/** The points of a MULTIPOINT may each have brackets of their own. */
const GEOMETRY = /(?:SRID=(\d+);\s*)?(?:MULTI)?POINT ?(ZM?|M)?\s*\((\s*\(.*?\)\s*|[^()]*)\)[\s,;]*/isy;
const LONGITUDE_AND_LATITUDE = "4326";

export function isWkt(text: string): boolean {
  return OPENING.test(text.slice(0, 1_000));
}

export function wktTable(text: string): CellTable {
  const geometries: RegExpExecArray[] = [];
  for (let position = text.search(/\S/); position < text.length; position = GEOMETRY.lastIndex) {
    GEOMETRY.lastIndex = position;
    const geometry = GEOMETRY.exec(text);
    const refusal = (cause: string): InputError =>
      new InputError(`${lineAt(text, position)}: ${quoted(text.slice(position))} ${cause}`);
    if (!geometry) throw refusal("is not a complete POINT or MULTIPOINT, and no other geometry can be read");
    const kindOf = ([, system, letters]: RegExpExecArray): string => `${system} ${letters}`.toUpperCase();
    if (kindOf(geometry) !== kindOf(geometries[0] ?? geometry))
      throw refusal("differs from the first geometry in its SRID, Z or M");
    geometries.push(geometry);
  }
  const rows = geometries
    .flatMap(([, , , body]) => body.split(","))
    .map(
      (point) =>
        point
          .trim()
          .replace(/^\(|\)$/g, "")
          .match(/\S+/g) ?? [],
    );
  checkDimensions(rows);
  const [, system, letters = "zm".slice(0, Math.max(rows[0].length - 2, 0))] = geometries[0];
  const plane = system === LONGITUDE_AND_LATITUDE ? ["longitude", "latitude"] : ["x", "y"];
  const header = [...plane, ...letters.toLowerCase()];
  if (header.length !== rows[0].length)
    throw new InputError(`point 1 should be "${header.join(" ")}", but is ${quoted(rows[0].join(" "))}`);
  return { header, rows, placeOf: (row) => `point ${row + 1}` };
}
