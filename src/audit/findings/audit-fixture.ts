/** Stored faults, in `<store>/audit/<subject>/<kind>-<hash>.json`, and putting one to a subject again. */

import { join } from "node:path";
import {
  digestOf,
  noLargerThan,
  parseStored,
  readableJson,
  type StoredFile,
  storedIn,
  storeOnce,
} from "../../engine/stored-file.js";
import { at } from "../../input-error.js";
import {
  AUDIT_FIXTURE_FORMAT,
  type AuditFixture,
  auditFixtureSchema,
  type Evidence,
  type FaultKind,
  type Severity,
  withNulls,
} from "../audit-format.js";
import { type Input, isInScope, type Scope } from "../cases/input.js";
import type { Examiner } from "../judge/examiner.js";
import { isOfKind } from "../judge/failure.js";
import { tolerancesOf } from "../settings.js";
import { evidenceOf, inputOfEvidence } from "./evidence.js";
import { rankOf } from "./kind-tally.js";

export interface StoredFault {
  readonly file: string;
  readonly record: AuditFixture;
  readonly smallest: Input;
  readonly worst: Input;
}

export function parseAuditFixture(file: StoredFile): StoredFault {
  const record = parseStored(file, AUDIT_FIXTURE_FORMAT, auditFixtureSchema);
  return at(file.path, () => {
    // For its complaints, which here name the file.
    tolerancesOf(record, (name) => `"${name}"`);
    return {
      file: file.path,
      record,
      smallest: inputOfEvidence(record),
      worst: at('"worst"', () => inputOfEvidence(record.worst)),
    };
  });
}

export function isFaultInScope({ smallest, worst }: StoredFault, scope: Scope): boolean {
  return isInScope(smallest, scope) && isInScope(worst, scope);
}

/** Readable by its last words, and distinct by its hash. */
function folderOf(store: string, subject: string): string {
  const words = subject.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return join(
    store,
    "audit",
    [...words.slice(-3).map((word) => word.slice(0, 20)), digestOf(JSON.stringify(subject)).slice(0, 8)].join(
      "-",
    ),
  );
}

/** A subject's name, and the one that earlier releases gave it on Windows, with backslashes in a module's path. */
export function namesOf(subject: string): string[] {
  const path = /^--module '?(.*\/.*?)'?$/.exec(subject)?.[1];
  return path ? [subject, `--module '${path.replaceAll("/", "\\")}'`] : [subject];
}

/** A subject's fixtures in a store. A damaged one is an error. */
export function storedAuditFixtures(store: string, subject: string): StoredFault[] {
  return namesOf(subject).flatMap((name) => storedIn(folderOf(store, name)).map(parseAuditFixture));
}

/** Coarse, so that another seed's slightly smaller case is not worth a file. */
function roughSize(input: Input): number[] {
  return rankOf(input).slice(0, 3);
}

/** Stores a fault under a name that its values decide, unless one of `stored` stands for it. Returns the file. */
export async function keepAuditFixture(
  store: string,
  record: AuditFixture,
  stored: readonly StoredFault[],
  examiner: Examiner,
): Promise<string> {
  const { subject, kind, points, weights, tolerance, distanceTolerance, start, precision, grid } = record;
  const values = [points, weights, tolerance, distanceTolerance, ...[start, precision, grid].filter(Boolean)];
  const termsOf = (of: AuditFixture): string =>
    String([of.kind, of.tolerance, of.distanceTolerance, of.grid]);
  const rivals = stored.filter((other) => termsOf(other.record) === termsOf(record));
  const size = roughSize(inputOfEvidence(record));
  for (const { file, smallest } of noLargerThan(size, rivals, (rival) => roughSize(rival.smallest))) {
    if (isOfKind(await examiner.examine(smallest), kind)) return file;
  }
  return storeOnce(
    join(folderOf(store, subject), `${kind}-${digestOf(JSON.stringify(values))}.json`),
    readableJson(withNulls({ ...AUDIT_FIXTURE_FORMAT, ...record })),
  );
}

export interface FaultReplay {
  /** Whether the smallest or the worst case still shows this kind of fault. */
  readonly reproduced: boolean;
  /** Whether both are now proved right, or declined as unsupported. */
  readonly mended: boolean;
  readonly undecided: boolean;
  readonly explanation: string;
  /** What is wrong now. */
  readonly now: (Evidence & { readonly kind: FaultKind; readonly severity: Severity }) | null;
}

export async function replayFault(
  { record, smallest, worst }: StoredFault,
  examiner: Examiner,
): Promise<FaultReplay> {
  const neither = { reproduced: false, mended: false, undecided: false, now: null };
  let replay: FaultReplay = {
    ...neither,
    mended: true,
    explanation: "Both of its cases are now answered rightly.",
  };
  for (const [name, input] of Object.entries({ smallest, worst })) {
    const result = await examiner.examine(input);
    if (result === "unsupported" && replay.mended)
      replay = { ...replay, explanation: `No case fails any more: the ${name} is now unsupported.` };
    if (result === "undecided" && replay.mended)
      replay = { ...neither, undecided: true, explanation: `The ${name} case is undecided.` };
    if (typeof result === "string") continue;
    const { kind, severity } = result;
    const now = { kind, severity, ...evidenceOf(result) };
    // Earlier releases did not tell these two apart.
    if (kind === record.kind || (kind === "not-robust" && record.kind === "stopped-early"))
      return { ...neither, reproduced: true, now, explanation: `The ${name} case still fails (${kind}).` };
    if (!replay.now)
      replay = { ...neither, now, explanation: `The ${name} case fails in another way (${kind}).` };
  }
  return replay;
}
