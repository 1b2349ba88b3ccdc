/**
 * A claim's fixtures are found by its id, so a claim that is renamed would lose its regression tests in silence. This
 * looks for a folder of the store that no known claim has, and whose fixtures seem to be those of a claim being run.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Claim } from "../claim/definition.js";
import { parseFixture } from "./fixture.js";
import { readStored } from "./stored-file.js";

/** A store need not exist, and may hold other things than fixtures. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/**
 * One warning for each such folder. A fixture is taken for a claim's if it has that claim's statement. One from an
 * earlier release has no statement, and may then belong to any claim that has no folder.
 */
export function renamedWarnings(store: string, claims: readonly Claim[], known: readonly string[]): string[] {
  const folders = orNone(() => readdirSync(store));
  return folders.flatMap((folder) => {
    const path = join(store, folder);
    const fixtures = orNone(() =>
      known.includes(folder)
        ? []
        : readdirSync(path)
            .filter((name) => name.endsWith(".json"))
            .map((name) => parseFixture(readStored(join(path, name)))),
    );
    const isHeir = ({ id, statement }: Claim): boolean =>
      fixtures.some((fixture) =>
        fixture.statement ? fixture.statement === statement : !folders.includes(id),
      );
    return claims.some(isHeir)
      ? `the fixtures in ${path} are not judged, since no claim here has that id. If that claim was renamed, give the folder its new id, and the "claim" in each file too`
      : [];
  });
}
