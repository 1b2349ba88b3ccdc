import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The built command. `npm test` builds it first. */
export const mainScript = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

/** Runs `weiszfeld` as a user would. `options` are those of `spawnSync`. */
export function weiszfeld(words, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [mainScript, ...words], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/** A folder with these files in it, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "weiszfeld-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
