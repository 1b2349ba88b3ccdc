/** Reads what `report` is given. Each file is known by its content, and a case that comes twice is shown once. */

import {
  AUDIT_FIXTURE_FORMAT,
  AUDIT_FORMAT,
  type Audit,
  type AuditFixture,
  auditSchema,
  type Evidence,
} from "../audit/audit-format.js";
import { parseAuditFixture } from "../audit/findings/audit-fixture.js";
import { inputOfEvidence } from "../audit/findings/evidence.js";
import { FIXTURE_FORMAT, parseFixture } from "../engine/fixture.js";
import { HUNT_FORMAT } from "../engine/hunt/hunt-format.js";
import { type Merged, mergeHunts } from "../engine/hunt/merge.js";
import { SUMMARY_FORMAT } from "../engine/hunt/saved-summary.js";
import { CHECK_FORMAT, type CheckDocument, parseSavedCheck } from "../engine/result-format.js";
import { parseStored, type StoredFile, storedFrom } from "../engine/stored-file.js";
import { exactNumbers } from "../files/exact-json.js";
import { isNpy } from "../files/npy.js";
import { nameOf, parseProblemFile, readBytes } from "../files/problem-file.js";
import type { TableOptions } from "../files/table.js";
import { decodeText } from "../files/text.js";
import { at, InputError, quoted } from "../input-error.js";
import {
  caseOfFixture,
  caseOfProblem,
  casesOfHunts,
  casesOfResult,
  distinct,
  type PageCase,
  type Stated,
  type StudiedCase,
} from "./cases.js";

type From<Document> = readonly (Document & { readonly file: string })[];

/** Everything that a report shows. */
export interface Contents<Case extends PageCase = StudiedCase> {
  readonly checks: From<CheckDocument>;
  readonly audits: From<Audit>;
  /** Those that are not in one of the audits. */
  readonly auditFixtures: From<AuditFixture>;
  readonly hunts: Merged;
  readonly cases: readonly Case[];
  /** The claims that were loaded, and those that the results state. */
  readonly claims: readonly Stated[];
}

const OURS = /"format"\s*:\s*"weiszfeld-check\//;
const HUNT_LOG = /^\{"batch":\d+,.*"checksum":"/;
const FORMATS = [
  FIXTURE_FORMAT,
  CHECK_FORMAT,
  AUDIT_FORMAT,
  AUDIT_FIXTURE_FORMAT,
  HUNT_FORMAT,
  SUMMARY_FORMAT,
];
const READABLE = "report reads fixtures, hunts, problems, and what check, hunt and audit print with --json";

export async function readContents(
  paths: readonly string[],
  options: TableOptions,
): Promise<Contents<PageCase>> {
  const stored: StoredFile[] = [];
  const problems: PageCase[] = [];
  for (const path of paths) {
    const [name, bytes] = [nameOf(path), await readBytes(path)];
    const text = isNpy(bytes) ? "" : at(name, () => decodeText(bytes));
    if (OURS.test(text)) stored.push(recognised(storedFrom(path === "-" ? name : path, text)));
    else if (HUNT_LOG.test(text))
      throw new InputError(`${name}: this is a hunt's log; name its folder instead`);
    else problems.push(at(name, () => caseOfProblem(name, parseProblemFile(bytes, options))));
  }
  const filesOf = ({ format }: { format: string }): StoredFile[] =>
    stored.filter((file) => file.format === format);

  const checks = filesOf(CHECK_FORMAT).map((file) => ({ file: file.path, ...parseSavedCheck(file) }));
  const audits = filesOf(AUDIT_FORMAT).map((file) => ({
    file: file.path,
    ...parseStored(file, AUDIT_FORMAT, auditSchema),
  }));
  const identity = (subject: string, kind: string, { points, weights }: Evidence): string =>
    JSON.stringify([subject, kind, points, weights]);
  const audited = audits.flatMap(({ subject, faults }) =>
    faults.map(({ kind, smallest }) => identity(subject, kind, smallest)),
  );
  const faults = filesOf(AUDIT_FIXTURE_FORMAT)
    .map(parseAuditFixture)
    .map(({ file, record }) => ({ file, ...record }));
  const auditFixtures = faults.filter(
    (fault) => !audited.includes(identity(fault.subject, fault.kind, fault)),
  );
  for (const fault of faults) at(fault.file, () => [fault, fault.worst].forEach(checkEvidence));
  for (const { file, faults, newFaults = [] } of audits)
    for (const { kind, smallest, worst, examples } of [...faults, ...newFaults])
      at(`${file}: fault ${kind}`, () =>
        [smallest, worst, ...examples.map(({ evidence }) => evidence)].forEach(checkEvidence),
      );
  const hunts = mergeHunts(
    filesOf(HUNT_FORMAT).map(({ path }) => path),
    filesOf(SUMMARY_FORMAT),
  );
  const cases = distinct([
    ...filesOf(FIXTURE_FORMAT).map((file) =>
      caseOfFixture(file.path, parseFixture(file), paths.includes(file.path) ? file.path : undefined),
    ),
    ...checks.flatMap((check) => check.claims.flatMap((result) => casesOfResult(check.file, check, result))),
    ...casesOfHunts(hunts),
  ]);
  const claims = [
    ...checks.flatMap((check) => check.claims),
    ...hunts.hunts.flatMap(({ results = [] }) => results),
  ];
  return { checks, claims, audits, auditFixtures, hunts, cases: [...cases, ...problems] };
}

function recognised(file: StoredFile): StoredFile {
  if (FORMATS.some(({ format }) => format === file.format)) return file;
  const found =
    file.format === undefined
      ? 'it has no "format" at its top level'
      : `its format is ${quoted(file.format)}`;
  throw new InputError(`${nameOf(file.path)}: ${found}; ${READABLE}`);
}

/** A schema sees only that a number is a string, and these are drawn. */
function checkEvidence(evidence: Evidence): void {
  const { length: dimension } = inputOfEvidence(evidence).points[0];
  const { optimum, start, image } = evidence;
  const drawn = { optimum: optimum.point, segmentEnd: optimum.segmentEnd, start, image };
  for (const [name, numbers] of Object.entries(drawn)) {
    if (!numbers) continue;
    const coordinates = at(`"${name}"`, () => exactNumbers(numbers, "coordinate"));
    if (coordinates.length !== dimension || !coordinates.every((x) => Number.isFinite(x.toNumber()))) {
      throw new InputError(`"${name}" must have ${dimension} coordinates within the range of doubles`);
    }
  }
}
