/** An audit as JUnit XML: a test for each kind of fault, so that the list is the same from run to run. */
import {
  type Audit,
  doubtAbout,
  FAULT_KINDS,
  FAULT_TITLES,
  type FaultKind,
  isFailing,
  STEP_KINDS,
} from "../../audit/audit-format.js";
import { faultIn } from "../../audit/baseline/entry.js";
import { plural } from "../../text.js";
import { factLines } from "../facts.js";
import { type JunitCase, junitXml } from "../junit.js";
import { changeFact, countsLine, frequency, summaryFacts } from "./facts.js";
import { faultLines } from "./text.js";

/** A solver and a step can both have these. */
const NO_POINT: readonly FaultKind[] = ["crash", "hang", "misshapen", "non-finite"];

/** A fault that is known, or too mild to fail the run, is shown as a skipped test. */
function kindCase(audit: Audit, kind: FaultKind): JunitCase {
  const [seen, fresh] = [audit.faults, audit.newFaults ?? audit.faults].map((faults) =>
    faults.find((fault) => fault.kind === kind),
  );
  if (!seen) return { name: kind, status: "passed" };
  if (!fresh) return { name: kind, status: "skipped", message: `known: ${frequency(seen, audit.runs)}` };
  const regressions = audit.regressions?.filter(({ now }) => faultIn(now)?.kind === kind);
  return {
    name: kind,
    status: isFailing(fresh, audit.failOn) ? "failure" : "skipped",
    message: `${fresh.severity}: ${FAULT_TITLES[kind]} (${frequency(fresh, audit.runs)})`,
    details: [...faultLines(fresh, audit.runs), ...factLines([changeFact("Regressions", regressions)])],
  };
}

function coverageCase(audit: Audit): JunitCase {
  const name = "cases-judged";
  const declined = audit.regressions?.filter(({ now }) => now === "unsupported") ?? [];
  if (declined.length > 0) {
    const message = `no longer supported: ${plural(declined.length, "case")}`;
    return { name, status: "failure", message, details: factLines([changeFact("Regressions", declined)]) };
  }
  const doubt = doubtAbout(audit);
  return {
    name,
    status: doubt ? "error" : "passed",
    message: doubt ?? countsLine(audit),
    details: factLines(summaryFacts(audit)),
  };
}

/** Every case is tried for every kind at once, so all of the time is put down to the last test. */
export function auditJunit(audit: Audit, seconds: number): string {
  const kinds = FAULT_KINDS.filter(
    (kind) => NO_POINT.includes(kind) || STEP_KINDS.includes(kind) === audit.step,
  );
  return junitXml(
    "weiszfeld audit",
    { subject: audit.subject, seed: audit.seed, reproduce: audit.reproduce },
    [...kinds.map((kind) => kindCase(audit, kind)), { ...coverageCase(audit), seconds }],
  );
}
