/** Puts a command's answer together with its proof. Nothing leaves here that the checker has not accepted. */

import { Field, MOST } from "../checker/field.js";
import { Problem as Stated } from "../checker/problem.js";
import { COMMANDS, FORMAT, verify } from "../checker/verify.js";
import { pointToJson } from "../files/problem-json.js";
import type { OrbitFate } from "../iteration/fate.js";
import { type MergedRows, mergeRows, pointAt, type Rows, reduced } from "../median/rows.js";
import { formatExact } from "../numbers/decimal.js";
import { locationOf } from "../numbers/location.js";
import type { Point } from "../numbers/point.js";
import type { Problem } from "../problem/problem.js";
import type { Enumeration } from "../weiszfeld/preimages/preimages.js";
import type { TrapTree } from "../weiszfeld/traps.js";
import { OutOfReach, vectorOf, withEnoughBits } from "./checker-arithmetic.js";
import { proveOptimum } from "./optimum-proof.js";
import { proveFate, proveTree } from "./orbit-proof.js";
import { provePreimages, type Setting } from "./preimage-proof.js";

/** A problem, with the rows that it was merged from. */
interface Posed {
  readonly problem: Problem;
  readonly rows: Rows;
}

/** The checker's matrices have the square of this many entries. */
const MOST_DIMENSION = 300;

function checkSize({ count, dimension }: Rows): void {
  if (count * dimension > MOST.items || dimension > MOST_DIMENSION) {
    throw new OutOfReach(
      `a problem may have at most ${MOST.items} coordinates in all, and ${MOST_DIMENSION} a point`,
    );
  }
}

/** Longer numbers can hide closer calls, so they earn more precision before we give up. */
function precisionLimit(statement: object): number {
  let longest = 0;
  JSON.stringify(statement, (_, value: unknown) => {
    if (typeof value === "string")
      longest = Math.max(longest, value.length + Math.abs(Number(value.split("e")[1]) || 0));
    return value;
  });
  return Math.max(4096, 32 * longest);
}

/** `document` is what the command prints as JSON. The certificate keeps the fields that the checker can prove. */
function certificateOf(
  command: keyof typeof COMMANDS,
  { problem, rows }: Posed,
  document: object,
  prove: (setting: Setting) => object,
): object {
  checkSize(rows);
  const points = Array.from({ length: rows.count }, (_, row) => pointToJson(pointAt(rows, row)));
  const weights = points.map((_, row) => formatExact(reduced(rows.exactWeight(row))));
  const answer = Object.entries(document).filter(([key]) => COMMANDS[command].fields.includes(key));
  const statement = { ...FORMAT, command, points, weights, ...Object.fromEntries(answer) };
  const stated = new Stated(new Field(statement));
  return withEnoughBits(precisionLimit(statement), (bits) => {
    const certificate = { ...statement, bits, proof: prove({ problem, stated, bits }) };
    verify(certificate);
    return certificate;
  });
}

export function solveCertificate(
  rows: Rows,
  document: { readonly anchor?: number | null; readonly radius?: string },
  point: Point | undefined,
): object {
  if (document.anchor === undefined) throw new OutOfReach("it is open whether an anchor is optimal");
  checkSize(rows);
  const { problem } = mergeRows(rows, Infinity) as MergedRows;
  return certificateOf("solve", { problem, rows }, document, (setting) =>
    document.anchor === null ? proveOptimum(setting, document.radius === "0" ? point : undefined) : {},
  );
}

export function orbitCertificate(posed: Posed, document: object, start: Point, fate: OrbitFate): object {
  if (fate.verdict === "undecided") throw new OutOfReach("the orbit is undecided");
  return certificateOf("orbit", posed, document, (setting) => proveFate(setting, start, fate));
}

export function preimagesCertificate(posed: Posed, document: object, y: Point, found: Enumeration): object {
  const target = { location: locationOf(y), box: vectorOf(y) };
  return certificateOf(
    "preimages",
    posed,
    document,
    (setting) => provePreimages(setting, target, found).proof,
  );
}

export function trapsCertificate(
  posed: Posed,
  document: { readonly depth: number },
  found: TrapTree,
): object {
  return certificateOf("traps", posed, document, (setting) =>
    proveTree(setting, found.nonOptimal, document.depth),
  );
}
