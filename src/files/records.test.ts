import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RecordScanner } from "./records.js";

test("splits records as csv-parse does", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1,;\t"\n '), maxLength: 5 }).map((text) => `<${text}>`);
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 4 });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n", "\r"),
      (rows, delimiter, end) => {
        const written = (text) =>
          /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = rows.map((cells) => cells.map(written).join(delimiter)).join(end);
        const scanner = new RecordScanner(text, delimiter);
        const records = [];
        while (scanner.next()) records.push(scanner.cells().map((found) => found.replaceAll('""', '"')));
        expect(records).toEqual(parse(text, { delimiter, record_delimiter: end, relax_column_count: true }));
      },
    ),
    { numRuns: 500 },
  );
});
