/** Holds a run against a baseline, case by case. */
import type { Audit, FaultKind } from "../audit-format.js";
import type { Input } from "../cases/input.js";
import { inputToJson } from "../findings/evidence.js";
import { type Entries, faultIn, isMended, isRegression, RIGHT } from "./entry.js";

const isLoss = (entry: string): boolean =>
  ["skipped", "hang", "crash"].includes(faultIn(entry)?.kind ?? entry);

export class Comparison {
  /** The newly undecided were right, and now cannot be told from the edge of the tolerance. */
  readonly changes: Required<Pick<Audit, "regressions" | "mended" | "newlyUndecided">> = {
    regressions: [],
    mended: [],
    newlyUndecided: 0,
  };
  /** Once a new hang or crash has failed the run, nothing is hidden by sparing the subject more of them. */
  hasNewLoss = false;

  /** Cases after the `recorded` ones are new, and must be right. */
  constructor(
    private readonly known: Entries,
    private readonly recorded = Infinity,
  ) {}

  /** A case that used to be answered must be asked, or a regression could hide among the skipped. */
  maySkip(number: number): boolean {
    return this.hasNewLoss || isLoss(this.was(number));
  }

  isRegression(number: number, now: string): boolean {
    return isRegression(this.was(number), now);
  }

  knows(kind: FaultKind): boolean {
    return Object.values(this.known).some((entry) => faultIn(entry)?.kind === kind);
  }

  note(number: number, input: Input, now: string): void {
    const change = { case: number, was: this.was(number), now };
    if (isMended(change.was, now)) this.changes.mended.push(change);
    if (change.was === RIGHT && now === "undecided") this.changes.newlyUndecided++;
    if (!isRegression(change.was, now)) return;
    this.changes.regressions.push({
      ...change,
      ...(number > this.recorded && { was: "not recorded" }),
      // Declining a case that used to be answered rightly counts as a defect.
      severity: faultIn(now)?.severity ?? "defect",
      ...inputToJson(input),
    });
    this.hasNewLoss ||= isLoss(now);
  }

  private was(number: number): string {
    return this.known[number] ?? RIGHT;
  }
}
