/** How one case went, as a baseline's line says it, and whether that has changed. A right answer has no line. */
import { formatDigits, parseRational } from "../../numbers/decimal.js";
import { Rational } from "../../numbers/rational.js";
import { FAULT_KINDS, SEVERITIES, type Severity } from "../audit-format.js";
import type { CaseResult } from "../judge/failure.js";

/** By the case's number, from 1. Such as "defect crash", "inaccuracy stopped-early 0.00021" or "unsupported". */
export type Entries = Readonly<Record<string, string>>;

export const RIGHT = "right";
export const ENTRY = new RegExp(
  `^(?:unsupported|undecided|skipped|(${SEVERITIES.join("|")}) (${FAULT_KINDS.join("|")})(?: (\\d{1,20}(?:\\.\\d{1,20})?(?:e-?\\d{1,3})?))?)$`,
);

/** An error is far worse at this many times its recorded size, or at fewer if it has become another defect. */
const FAR_WORSE = { same: Rational.of(10), otherDefect: Rational.of(2) };

export function entryOf(result: CaseResult): string {
  if (typeof result === "string") return result;
  const { severity, kind, size } = result;
  return `${severity} ${kind}${size ? ` ${formatDigits(size, 2, "up")}` : ""}`;
}

export function faultIn(entry: string): { severity: Severity; kind: string; size?: Rational } | undefined {
  const [, severity, kind, size] = ENTRY.exec(entry) ?? [];
  return kind
    ? { severity: severity as Severity, kind, size: size ? parseRational(size) : undefined }
    : undefined;
}

export function isRegression(was: string, now: string): boolean {
  const [before, after] = [faultIn(was), faultIn(now)];
  if (!after) return was === RIGHT && now === "unsupported";
  // An undecided answer was at the edge of the tolerance, and nothing is known of a skipped case.
  if (!before) return was === "undecided" ? after.severity === "defect" : was !== "skipped";
  if (after.kind === "hang") return before.kind !== "hang";
  // Losing a finite answer is worse, and so is a wrong point where the failure used to be plain to see.
  if (!after.size) return before.size !== undefined;
  if (!before.size) return after.severity === "defect";
  // Only the distance fails in this kind, so its size is in another unit.
  if ((before.kind === "far-from-optimum") !== (after.kind === "far-from-optimum"))
    return before.kind === "far-from-optimum";
  const isOtherDefect =
    after.severity === "defect" && (before.severity !== "defect" || before.kind !== after.kind);
  return after.size.compare(before.size.mul(isOtherDefect ? FAR_WORSE.otherDefect : FAR_WORSE.same)) > 0;
}

export function isMended(was: string, now: string): boolean {
  if (now === "unsupported") return faultIn(was) !== undefined;
  return now === RIGHT && was !== RIGHT && was !== "undecided";
}

/** The old line, unless the change is more than another machine's rounding could make. This keeps diffs quiet. */
export function steadied(was: string, now: string): string {
  const [before, after] = [faultIn(was), faultIn(now)];
  if (!before?.size || !after?.size || before.kind !== after.kind || before.severity !== after.severity)
    return now;
  const [least, most] = [before.size.min(after.size), before.size.max(after.size)];
  return most.compare(least.add(least)) <= 0 ? was : now;
}
