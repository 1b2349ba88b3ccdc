/**
 * Checks a certificate, trusting nothing outside this folder. docs/certificates.md gives the format. Read in this
 * order: real, algebra, field, problem, optimum, polynomial, curve, preimages, orbits.
 */
import { Field, MOST } from "./field.js";
import { checkOptimum } from "./optimum.js";
import { checkOrbit, checkTraps } from "./orbits.js";
import { checkPreimages } from "./preimages.js";
import { Problem } from "./problem.js";
import { setPrecision } from "./real.js";

export const FORMAT = { format: "weiszfeld-check/certificate", version: 1 } as const;

/** Any other field is refused, so that a file cannot carry a statement that nobody checked. */
const SHARED = ["format", "version", "command", "points", "weights", "bits", "proof"];
export const COMMANDS = {
  solve: { check: checkOptimum, fields: ["point", "radius", "objective", "anchor", "unique"] },
  orbit: { check: checkOrbit, fields: ["start", "verdict", "anchor", "steps"] },
  preimages: { check: checkPreimages, fields: ["target", "anchor", "solutions", "continuum", "complete"] },
  traps: { check: checkTraps, fields: ["depth", "traps", "continuum", "complete", "exhausted", "safeStart"] },
};

/** Takes parsed JSON, and says in words what it proves. Otherwise it throws `Unreadable` or `Unproved`. */
export function verify(json: unknown): string[] {
  const file = new Field(json);
  for (const [key, value] of Object.entries(FORMAT)) file.get(key).oneOf(value);
  const { check, fields } = COMMANDS[file.get("command").oneOf("solve", "orbit", "preimages", "traps")];
  const known = [...SHARED, ...fields];
  for (const key in json as object) file.expect(known.includes(key), `made of ${known.join(", ")} alone`);
  for (const key of known) file.get(key).expect(file.has(key), "given");
  setPrecision(file.get("bits").count(MOST.bits));
  const problem = new Problem(file);
  return [`Anchors: ${problem.anchors.length}, in dimension ${problem.dimension}.`, ...check(problem, file)];
}
