/** Whether an audit passes. The exit status, `assertSolver` and the JUnit file all ask here. */
import type { Audit, Severity } from "./audit-format.js";

export function isFailing({ severity }: { readonly severity: Severity }, failOn: Severity): boolean {
  return severity === "defect" || failOn === "inaccuracy";
}

/** Why a run with nothing failing has still not shown that the subject passes. */
export function doubtAbout({
  runs,
  unsupported,
  undecided,
  newlyUndecided,
  cutShort,
}: Audit): string | undefined {
  if (cutShort) return `The audit was cut short: ${cutShort}.`;
  if (runs === unsupported) return "Nothing was judged, since no case was supported.";
  if ((newlyUndecided ?? undecided) > 0)
    return "Some answers could not be told from the edge of the tolerance.";
  return undefined;
}

export function conclusionOf(audit: Audit, failOn: Severity): "passed" | "failed" | "unproved" {
  if ((audit.regressions ?? audit.faults).some((fault) => isFailing(fault, failOn))) return "failed";
  return doubtAbout(audit) ? "unproved" : "passed";
}
