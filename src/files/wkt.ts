/** Well-known text: POINTs and MULTIPOINTs, as a file of their own or as a column of a table. */
import { InputError, quoted } from "../input-error.js";
import { isInDegrees } from "./globe.js";
import type { CellTable } from "./table-columns.js";
import { lineAt } from "./text.js";

/** How any geometry begins. */
export const WKT_OPENING = String.raw`(?:SRID=\d+;\s*)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(?:(?:ZM?|M)\s*)?(?:EMPTY\b|\(\s*(?:[(\d.+-]|EMPTY|NAN|MULTI|POINT))`;
const OPENING = new RegExp(String.raw`^\s*${WKT_OPENING}`, "i");
/** The points of a MULTIPOINT may each have brackets of their own. */
const GEOMETRY =
  /(?:SRID=(\d+);\s*)?(?:MULTI)?POINT\s*(?:(ZM?|M)\s*)?(?:EMPTY|\(([^()]*(?:\(.*?\)\s*(?:,\s*EMPTY\s*)*)?)\))[\s,;]*/isy;

export function isWkt(text: string): boolean {
  return OPENING.test(text.slice(0, 1_000));
}

/** Reads the geometries of one file, which must all be of one kind. */
export class Geometries {
  private first?: { readonly system?: string; readonly letters?: string; readonly width: number };
  private empty = 0;

  pointsIn(text: string, placeOf: (position: number) => string): string[][] {
    const points: string[][] = [];
    for (let position = text.search(/\S/); position < text.length; position = GEOMETRY.lastIndex) {
      const refusal = (cause: string): InputError =>
        new InputError(`${placeOf(position)}: ${quoted(text.slice(position))} ${cause}`);
      GEOMETRY.lastIndex = position;
      const geometry = GEOMETRY.exec(text);
      if (!geometry)
        throw refusal("is not a complete POINT or MULTIPOINT, and no other geometry can be read");
      const [system, letters, body = "EMPTY"] = [geometry[1], geometry[2]?.toLowerCase(), geometry[3]];
      for (const member of body.split(",")) {
        const point =
          member
            .trim()
            .replace(/^\(|\)$/g, "")
            .match(/\S+/g) ?? [];
        if (point.join().toUpperCase() === "EMPTY") {
          this.empty++;
          continue;
        }
        this.first ??= { system, letters, width: point.length };
        if (system !== this.first.system || letters !== this.first.letters)
          throw refusal("differs from the first geometry in its SRID, Z or M");
        if (point.length !== this.names.length)
          throw refusal(
            `has the point ${quoted(point.join(" "))}, which should be "${this.names.join(" ")}"`,
          );
        points.push(point);
      }
    }
    return points;
  }

  get names(): string[] {
    const { system = "", width = 2, letters = "zm".slice(0, Math.max(width - 2, 0)) } = this.first ?? {};
    return [...(isInDegrees(system) ? ["longitude", "latitude"] : ["x", "y"]), ...letters];
  }

  get facts(): Pick<CellTable, "warnings" | "system"> {
    return {
      warnings: [this.empty > 0 && `EMPTY is no point, so ${this.empty} of them were passed over`],
      system: this.first?.system ?? "",
    };
  }
}

export function wktTable(text: string): CellTable {
  const geometries = new Geometries();
  const rows = geometries.pointsIn(text, (position) => lineAt(text, position));
  return { header: geometries.names, rows, placeOf: (row) => `point ${row + 1}`, ...geometries.facts };
}
