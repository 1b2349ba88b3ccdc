/** Reads a stack, to name the line of a user's code at which something went wrong. */
import { SourceMap, type SourceMapping } from "node:module";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError, messageOf } from "../input-error.js";
import { inPackage } from "../package-root.js";

const afterBase64 = (text: string): string =>
  Buffer.from(text.slice(text.lastIndexOf("base64,") + "base64,".length).split("\n")[0], "base64").toString();

/** The code of `--claims` and `--map` runs from a data URL, which ends with its own source map. */
function original(place: string, line: number, column: number): [file: string, line: number] | undefined {
  if (place.startsWith("file:")) return [fileURLToPath(place), line];
  if (!place.startsWith("data:")) return isAbsolute(place) ? [place, line] : undefined;
  const code = afterBase64(place);
  if (!code.includes("//# sourceMappingURL=data:")) return undefined;
  const map = new SourceMap(JSON.parse(afterBase64(code)));
  const { originalSource, originalLine = 0 } = map.findEntry(line - 1, column - 1) as Partial<SourceMapping>;
  return originalSource ? [resolve(decodeURIComponent(originalSource)), originalLine + 1] : undefined;
}

const inOurs = (...folders: string[]): string[] => folders.map((folder) => inPackage(folder, sep));
const OURS = inOurs("dist", "src", "properties");
const OUR_CLAIMS = inOurs("properties", "dist/properties").flatMap((folder) => [
  folder,
  pathToFileURL(folder).href,
]);

const isUsersFile = (file: string): boolean =>
  !file.split(sep).includes("node_modules") && !OURS.some((folder) => file.startsWith(folder));

/** Whether the innermost call from outside the vocabulary is in a built-in claim. */
export function isCalledByOurClaims(): boolean {
  const caller = new Error().stack
    ?.split("\n")
    .slice(1)
    .find((frame) => !/src[\\/]claim[\\/][\w-]+\.[jt]s:/.test(frame));
  return OUR_CLAIMS.some((folder) => caller?.includes(folder)) && !caller?.includes(".test.");
}

/** "file:line" of the innermost call in a user's own code, if the error's stack has one. */
export function thrownAt(error: unknown): string | undefined {
  const stack = (error instanceof Error && error.stack) || "";
  for (const [, place, row, column] of stack.matchAll(/^ +at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm)) {
    const [file, line] = original(place, Number(row), Number(column)) ?? [];
    if (file && isUsersFile(file)) return `${relative(".", file)}:${line}`;
  }
  return undefined;
}

/** One line for an error that nothing caught. It is never a finding. */
export function describeFault(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const frame = error instanceof Error ? /^ +at (.{1,200})$/m.exec(error.stack ?? "")?.[1] : undefined;
  return `${thrownAt(error) ?? `an error that nothing caught${frame ? `, at ${frame}` : ""}`}: ${messageOf(error)}`;
}

export function threw(error: unknown): string {
  const place = thrownAt(error);
  return `threw an error${place ? ` at ${place}` : ""}: ${messageOf(error)}`;
}
