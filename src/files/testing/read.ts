import { pointAt, reduced } from "../../median/rows.js";
import { formatExact } from "../../numbers/decimal.js";
import { parseProblemFile } from "../problem-file.js";

/** Rows as "x y:weight", exactly. */
export function read(content, options?) {
  const { rows, ...rest } = parseProblemFile(Buffer.from(content), options);
  const written = Array.from(
    { length: rows.count },
    (_, row) =>
      `${pointAt(rows, row).map(formatExact).join(" ")}:${formatExact(reduced(rows.exactWeight(row)))}`,
  );
  return { rows: written.join(", "), ...rest };
}
