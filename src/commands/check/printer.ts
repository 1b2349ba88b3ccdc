/**
 * Prints results as their claims end, a group at a time. Claims that were named are each a group of their own, and are
 * shown in full. A run of all the built-in claims is grouped by subject, and is brief about what came out as expected.
 */
import type { Claim } from "../../claim/definition.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { hanging, indent, table } from "../../text.js";
import { isOnTerminal, print, remark } from "../output.js";
import type { CheckFlags } from "./options.js";
import { closingLines, type Group, KUHN } from "./overview.js";
import { detailLines } from "./result-facts.js";
import { markOf, summaryLine } from "./text.js";

const isRoutine = (report: ClaimReport): boolean =>
  markOf(report) === "ok" &&
  !(report.undecided || report.mapUse || report.refutedByStored || report.missing.length);

function labelLines({ id, labels, missing, runs }: ClaimReport): string[] {
  const rows = [...Object.entries(labels), ...missing.map((label) => [label, 0] as const)].map(
    ([label, count]) => [`${count}`, `${((100 * count) / Math.max(runs, 1)).toFixed(1)}%`, label],
  );
  return [`${id}: kinds of case`, ...indent(table(rows, [0, 1]))];
}

export class Printer {
  /** A claim that is left out has no report. */
  private readonly ended = new Map<string, ClaimReport | undefined>();
  private readonly unprinted: Set<Group>;
  private readonly claims: readonly Claim[];
  private isAfterGap = true;

  constructor(
    groups: readonly Group[],
    private readonly flags: CheckFlags,
  ) {
    this.unprinted = new Set(groups);
    this.claims = groups.flatMap(({ claims }) => claims);
  }

  take(id: string, report: ClaimReport | undefined): void {
    const { claims, ended, unprinted } = this;
    if (this.flags.json) {
      if (report && claims.length > 1) remark(summaryLine(report, claims));
      return;
    }
    ended.set(id, report);
    for (const group of unprinted) {
      if (group.claims.every(({ id }) => ended.has(id))) {
        unprinted.delete(group);
        this.show(
          group,
          group.claims.flatMap(({ id }) => ended.get(id) ?? []),
        );
        // Only on a terminal may a named claim overtake another, so that a file is the same whatever the workers.
      } else if (group.subject || !isOnTerminal()) return;
    }
  }

  close(reports: readonly ClaimReport[]): void {
    print(!this.isAfterGap && "", closingLines(reports));
  }

  private show({ subject, isBrief }: Group, reports: readonly ClaimReport[]): void {
    const named = reports.filter((report) => isBrief && isRoutine(report));
    const lines = reports
      .filter((report) => !named.includes(report))
      .map((report) => summaryLine(report, this.claims));
    for (const outcome of ["held", "refuted"]) {
      const ids = named.filter((report) => report.outcome === outcome).map(({ id }) => id);
      if (ids.length > 0) lines.push(...hanging("ok    ", `${outcome}, as expected: ${ids.join(", ")}`));
    }
    if (subject && lines.length > 0) this.paragraph([subject, ...lines]);
    for (const report of reports) {
      // Cases on which a user's map has no value may hide a counterexample.
      if (!subject || report.id === KUHN || markOf(report) !== "ok" || report.undefinedTerms)
        this.paragraph(detailLines(report));
      if (this.flags.labels) this.paragraph(labelLines(report));
    }
    if (subject || lines.length === 0) return;
    print(lines[0]);
    this.isAfterGap = false;
  }

  private paragraph(lines: readonly string[]): void {
    if (lines.length === 0) return;
    print(!this.isAfterGap && "", lines, "");
    this.isAfterGap = true;
  }
}
