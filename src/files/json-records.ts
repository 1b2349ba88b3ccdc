/** JSON records as a table, with a column for each field. */
import { LosslessNumber } from "lossless-json";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { roleOfName } from "./column-names.js";
import { isJsonObject, type JsonObject } from "./exact-json.js";
import type { CellTable } from "./table-columns.js";

/** A list or an object within a record gives columns too, named like "location.x" and "position.1". */
export function recordTable(records: readonly unknown[]): CellTable & { readonly header: readonly string[] } {
  const columns = new Map<string, number>();
  const rows = records.map((record, row) => {
    if (!isJsonObject(record)) throw new InputError(`record ${row + 1} is not an object, as record 1 is`);
    const cells: string[] = [];
    for (const [name, value] of Object.entries(record).flatMap(([key, field]) => partsOf(key, field))) {
      const column = columns.get(name) ?? columns.size;
      if (column >= LIMITS.dimension)
        throw new InputError(`the records have more fields than the limit of ${LIMITS.dimension}`);
      columns.set(name, column);
      cells[column] = cellOf(value);
    }
    return cells;
  });
  return { header: [...columns.keys()], rows, placeOf: (row) => `record ${row + 1}` };
}

/** pandas and R also save a table by columns, as {"x": [1, 3], "y": [2, 4]} or {"x": {"0": 1, "1": 3}, …}. */
export function recordsOfColumns(json: JsonObject): JsonObject[] | undefined {
  const columns = Object.entries(json).flatMap(([name, cells]) =>
    Array.isArray(cells) || isJsonObject(cells) ? [{ name, cells }] : [],
  );
  // Without names of axes, each list might as well be a point.
  if (columns.filter(({ name }) => ["axis", "angle"].includes(roleOfName(name) ?? "")).length < 2)
    return undefined;
  const records = new Map<string, Record<string, unknown>>();
  for (const { name, cells } of columns) {
    for (const [row, cell] of Object.entries(cells))
      records.set(row, Object.assign(records.get(row) ?? {}, { [name]: cell }));
  }
  return [...records.values()];
}

function partsOf(name: string, field: unknown): [name: string, value: unknown][] {
  if (Array.isArray(field)) return field.map((value, index) => [`${name}.${index + 1}`, value]);
  if (isJsonObject(field)) return Object.entries(field).map(([key, value]) => [`${name}.${key}`, value]);
  return [[name, field]];
}

export function cellOf(value: unknown): string {
  if (value instanceof LosslessNumber) return value.value;
  if (Array.isArray(value) || isJsonObject(value)) return "a nested value";
  return String(value ?? "");
}
