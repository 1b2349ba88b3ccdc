/** The part of `replay` that concerns the fixtures of claims. */

import { claimNamed } from "../../claim/definition.js";
import type { Fixture } from "../../engine/fixture.js";
import { type Replay, replayFixture } from "../../engine/store.js";
import { at, InputError, quoted } from "../../input-error.js";
import type { LoadedCode } from "../loaded-code.js";
import type { Skipped } from "./faults.js";

export interface ClaimRow extends Replay {
  readonly file: string;
  readonly claim: string;
  readonly expected: "holds" | "refuted";
  /** The map that it was judged under. */
  readonly map: string;
}

/**
 * Each fixture is judged under the map that it names. A given map that none of them names, such as a mended copy,
 * gets them all. A name in a fixture never loads code: a file is not trusted that far.
 */
export function replayClaims(
  fixtures: readonly { readonly file: string; readonly fixture: Fixture }[],
  loadedCode: LoadedCode,
  mapWasGiven: boolean,
): (ClaimRow | Skipped)[] {
  const getsAll = mapWasGiven && !fixtures.some(({ fixture }) => fixture.map === loadedCode.mapName);
  return fixtures.map(({ file, fixture }) =>
    at(file, () => {
      const claim = claimNamed(loadedCode.claims, fixture.claim);
      const subject = getsAll ? loadedCode.subject : loadedCode.subjectFor(fixture.map);
      if (subject)
        return {
          file,
          claim: claim.id,
          expected: claim.expected,
          map: subject.map.name,
          ...replayFixture(fixture, claim, subject),
        };
      const reason = `there is no map ${quoted(fixture.map ?? "")}; name its file with --map`;
      if (!mapWasGiven) throw new InputError(reason);
      return { file, reason };
    }),
  );
}
