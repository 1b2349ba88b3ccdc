import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { mapNamed } from "../weiszfeld/repairs.js";
import { type Claim, claimNamed, judge } from "./claim.js";
import type { Fixture } from "./fixture.js";
import { type Subject, shipped } from "./subject.js";

export interface Replay {
  /** Whether the case was proved again to fail in the same way. */
  readonly reproduced: boolean;
  readonly undecided: boolean;
  /** What the check says now. */
  readonly explanation: string;
}

/** The fixtures that come with the package. */
export function shippedStore(): string {
  return join(
    dirname(createRequire(import.meta.url).resolve("weiszfeld-check/package.json")),
    "counterexamples",
  );
}

export function subjectWith(map: string | undefined): Subject {
  return map === undefined ? shipped : { ...shipped, map: mapNamed(map) };
}

/** Judges a fixture again from its values alone. */
export function replayFixture(
  fixture: Fixture,
  claims: readonly Claim[],
  subject = subjectWith(fixture.map),
): Replay {
  const claim = claimNamed(claims, fixture.claim);
  const no = (explanation: string): Replay => ({ reproduced: false, undecided: false, explanation });
  if (claim.assuming?.(fixture.value) === false) return no("The case does not meet the claim's hypothesis.");
  const verdict = judge(claim, fixture.value, subject);
  if (verdict.status === "holds") return no("The claim holds on this case.");
  if (verdict.status === "undecided") return { ...no(`Undecided: ${verdict.reason}.`), undecided: true };
  if (verdict.kind !== fixture.kind)
    return no(`It fails in another way (${verdict.kind}). ${verdict.explanation}`);
  return { reproduced: true, undecided: false, explanation: verdict.explanation };
}
