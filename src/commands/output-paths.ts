/** No command may destroy a user's work. Each asks here, before it starts, about the files that it will write. */
import { readFileSync } from "node:fs";
import { identityOf, onDisk, standardStream, statusOf } from "../files/disk.js";
import { InputError } from "../input-error.js";

export interface OutputPath {
  /** The option that named it, such as "--junit". */
  readonly flag: string;
  /** Missing if the option was not given. */
  readonly path: string | undefined;
  /** What is written there, such as "a JUnit report". */
  readonly holds: string;
  /** Whether a file with this text is an earlier output, which may be replaced. An empty file always may. */
  isOurs(text: string): boolean;
}

/** Far above any file that we write. */
const MOST_BYTES = 1 << 28;

/** For `isOurs`: JSON that names this format. */
export const hasFormat =
  ({ format }: { readonly format: string }) =>
  (text: string): boolean =>
    /"format"\s*:\s*"([^"]*)"/.exec(text)?.[1] === format;

/**
 * Refuses an output that is an input, another output, or a file that is not ours to replace, by whatever name.
 * `inputs` includes loaded code and what it imports.
 */
export function checkOutputPaths(outputs: readonly OutputPath[], inputs: readonly string[] = []): void {
  const taken = new Map(inputs.map((input) => [identityOf(input), `the input ${input}`]));
  for (const { flag, path, holds, isOurs } of outputs) {
    if (path === undefined) continue;
    const status = statusOf(path);
    if (path === "" || path === "-" || /[\\/]$/.test(path) || status?.isDirectory())
      throw new InputError(`${flag} needs the name of a file`);
    // A pipe or a device loses nothing by being written to.
    if (status && !status.isFile()) continue;
    const other = taken.get(identityOf(path));
    if (other) throw new InputError(`${flag} would overwrite ${other}; name another file`);
    taken.set(identityOf(path), `the file of ${flag}`);
    if (!status || status.size === 0n || standardStream(status)) continue;
    if (status.size > MOST_BYTES || !isOurs(onDisk("read", path, () => readFileSync(path, "utf8"))))
      throw new InputError(
        `${flag} would overwrite ${path}, which is not ${holds}; remove it, or name another file`,
      );
  }
}
