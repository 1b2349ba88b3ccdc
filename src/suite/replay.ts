import { join } from "node:path";
import { packageRoot } from "../package-root.js";
import { mapNamed } from "../weiszfeld/repairs.js";
import { type Claim, claimNamed, judge } from "./claim.js";
import type { ClaimResult } from "./claim-run.js";
import { bySize, type Fixture, storedFixtures } from "./fixture.js";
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
  return join(packageRoot(), "counterexamples");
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

/** Lets the smallest stored counterexample that still stands refute a rare claim, when a run found none. */
export function orFromStore(
  result: ClaimResult,
  claim: Claim,
  stores: readonly string[],
  subject?: Subject,
): ClaimResult {
  if (!claim.rare || claim.expected !== "refuted" || result.counterexample) return result;
  for (const { file, fixture } of stores.flatMap((store) => storedFixtures(store, claim.id)).sort(bySize)) {
    const { reproduced, explanation } = replayFixture(fixture, [claim], subject);
    if (reproduced)
      return { ...result, outcome: "refuted", surprise: null, explanation, refutedByStored: file };
  }
  return result;
}
