import { parseProblemFile } from "../problem-file.js";

/** Doubles become their shortest decimals, which doubles do not hold exactly. */
export const rowsFrom = (json) => parseProblemFile(Buffer.from(JSON.stringify(json))).rows;
