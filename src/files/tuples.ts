/**
 * Points in brackets, as programs print them: Python's [(1, 2), (3, 4)], array([[1., 2.], [3., 4.]]) and the like from
 * NumPy, PyTorch and TensorFlow, and the [1 2; 3 4] of MATLAB and Julia. The innermost brackets hold the points.
 */
import { InputError, quoted } from "../input-error.js";
import type { CellTable } from "./table-columns.js";
import { lineAt } from "./text.js";

const ASSIGNMENT = /^\s*(?:\w+ *= *)?/;
/** A call that only wraps a list, up to its opening bracket. */
const WRAPPER = String.raw`\b[a-zA-Z.]{0,30}(?:[aA]rray|[tT]ensor|matrix)\((?=\s*[([])`;
/** A list of points, or a point with another after it. A title such as "(1) Depots" is neither. */
const OPENING =
  /^(?:[([]\s*){2,3}(?:[\d.+'"-]|np\.|tensor|nan|inf)|^[([] *[\d.+-][^\n()[\]]*[)\]]+,?\s*[([] *[\d.+-]/;
/** Its rows end in semicolons. Ends of lines count alone only after an assignment, since NumPy wraps a long list. */
const MATRIX = /^\s*(?:\[\s*[\d.+-][^()[\]]*;|\w+ *= *\[[^()[\]]*(?:;|[\d.] *[\r\n]\s*[\d.+-]))/;
/** In turn: a wrapper, a wrapped number, a text, a comment, an argument such as dtype=…, a word, and any other sign. */
const TOKEN = new RegExp(
  String.raw`(${WRAPPER})|(?:np\.\w+|tensor)\(([^()]*)\)|'[^'\n]*'|"[^"\n]*"|[#%].*|(\w{1,30}=(?:\([^()]*\)|[^\s,()]+))|[^\s,;()[\]]+|\S|\r\n?|\n`,
  "g",
);

export function isTuples(text: string): boolean {
  const opening = text.slice(0, 200_000);
  return (
    MATRIX.test(opening) ||
    OPENING.test(opening.replace(ASSIGNMENT, "").replace(new RegExp(`${WRAPPER}\\s*`, "g"), ""))
  );
}

export function tupleTable(text: string): CellTable {
  const rows: string[][] = [];
  /** Those of the innermost brackets, until these close. */
  let tokens: string[] | undefined;
  /** For each bracket that is open, whether it is a list's and not a wrapper's. */
  const open: boolean[] = [];
  let depthOfPoints: number | undefined;
  let hasClosedList = false;
  const isMatrix = MATRIX.test(text.slice(0, 200_000));
  TOKEN.lastIndex = ASSIGNMENT.exec(text)?.[0].length ?? 0;
  for (const { 0: token, 1: wrapper, 2: unwrapped, 3: argument, index } of text.matchAll(TOKEN)) {
    const outOfPlace = (found: string): InputError =>
      new InputError(
        `${lineAt(text, index)}: ${quoted(found)} is out of place in a list like ${isMatrix ? "[1 2; 3 4], with a point in each row" : "[(1, 2), (3, 4)]"}`,
      );
    // NumPy prints this for the part of a large array that it leaves out.
    if (token === "...") throw outOfPlace(token);
    if (/^[#%]/.test(token) || (argument && !tokens)) continue;
    if (/^[;\r\n]/.test(token)) {
      if (isMatrix && tokens?.length) rows.push(cellsOf(tokens.splice(0)));
      else if (token === ";" && open.length > 0) throw outOfPlace(token);
    } else if (wrapper || token === "(" || token === "[") {
      if (tokens?.length) throw outOfPlace(tokens[0]);
      tokens = [];
      open.push(!wrapper);
    } else if (token === ")" || token === "]") {
      if (tokens) {
        depthOfPoints ??= open.length;
        if (open.length !== depthOfPoints || hasClosedList) throw outOfPlace(token);
        if (tokens.length > 0 || !isMatrix) rows.push(cellsOf(tokens));
      }
      if (open.length === 0) throw outOfPlace(token);
      if (open.pop() && (isMatrix || !tokens)) hasClosedList = true;
      tokens = undefined;
    } else if (tokens) tokens.push(unwrapped ?? token.replace(/^(['"])(.*)\1$/, "$2 "));
    else if (token !== ",") throw outOfPlace(token);
  }
  if (open.length > 0) throw new InputError("a bracket is never closed; is the list cut short?");
  return { rows, placeOf: (row) => `point ${row + 1}` };
}

/** Commas divide the cells, unless there are none. Python allows one after the last. */
function cellsOf(tokens: readonly string[]): string[] {
  if (!tokens.includes(",")) return tokens.map((token) => token.trim());
  const cells = [""];
  for (const token of tokens.at(-1) === "," ? tokens.slice(0, -1) : tokens) {
    if (token === ",") cells.push("");
    else cells[cells.length - 1] += ` ${token}`;
  }
  return cells.map((cell) => cell.trim());
}
