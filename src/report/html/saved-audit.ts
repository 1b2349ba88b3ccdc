/** Reads `audit --json` back, and checks the numbers that a report draws. */
import { AUDIT_FORMAT, type Audit, auditSchema, type Evidence } from "../../audit/audit-format.js";
import { inputOfEvidence } from "../../audit/findings/evidence.js";
import { exactNumbers } from "../../files/exact-json.js";
import { at, InputError } from "../../input-error.js";
import { parseStored, type StoredFile } from "../../suite/stored-file.js";

export function parseSavedAudit(file: StoredFile): Audit {
  const audit = parseStored(file, AUDIT_FORMAT, auditSchema);
  for (const { kind, smallest, worst } of audit.faults) {
    at(`${file.path}: fault ${kind}`, () => [smallest, worst].forEach(checkEvidence));
  }
  return audit;
}

export function checkEvidence(evidence: Evidence): void {
  const { length: dimension } = inputOfEvidence(evidence).points[0];
  const { point, segmentEnd } = evidence.optimum;
  for (const end of [point, segmentEnd ?? point]) {
    const coordinates = at('"optimum"', () => exactNumbers(end, "coordinate"));
    if (coordinates.length !== dimension || !coordinates.every((x) => Number.isFinite(x.toNumber()))) {
      throw new InputError(`"optimum" must have ${dimension} coordinates within the range of doubles`);
    }
  }
}
