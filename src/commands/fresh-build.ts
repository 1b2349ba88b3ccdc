/** In a clone, the command builds itself again when the sources have changed. An installed package has none. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { setTimeout } from "node:timers/promises";
import { inPackage } from "../package-root.js";

const BUILD = inPackage(".ci", "build.mjs");
const STAMP = inPackage("dist", ".sources");
const LOCK = inPackage("dist", ".building");

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^\.|^testing$|\.(test|generated)\.ts$/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? sourcesIn(path) : entry.name.endsWith(".ts") ? [path] : [];
  });
}

export function cloneSources(): string[] {
  return existsSync(BUILD) ? ["src", "properties"].flatMap((name) => sourcesIn(inPackage(name))).sort() : [];
}

/** Of the contents, since a checkout or a copy changes the times of files that are the same. */
function digestOf(files: readonly string[]): string {
  const hash = createHash("sha1");
  for (const file of files) hash.update(`\0${relative(inPackage(), file)}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

function isFresh(): boolean {
  const files = cloneSources();
  return files.length === 0 || (existsSync(STAMP) && readFileSync(STAMP, "utf8") === digestOf(files));
}

/** Ends a build that began at this time. A file saved since then may not be in it. */
export function stampBuild(began: number): void {
  const files = cloneSources();
  const wasSavedMeanwhile = (file: string): boolean => {
    const { mtimeMs } = statSync(file);
    return mtimeMs > began && mtimeMs <= Date.now();
  };
  if (!files.some(wasSavedMeanwhile)) writeFileSync(STAMP, digestOf(files));
}

/** Commands that start together must not read each other's half-written files. */
async function takeLock(): Promise<void> {
  for (;;) {
    try {
      writeFileSync(LOCK, String(process.pid), { flag: "wx" });
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    await setTimeout(100);
    try {
      // Signal 0 only asks whether the holder is alive.
      process.kill(Number.parseInt(readFileSync(LOCK, "utf8"), 10), 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") rmSync(LOCK, { force: true });
    }
  }
}

/** Rejects with the reason if the build is stale and must stay so. */
export async function freshenBuild(): Promise<void> {
  if (isFresh()) return;
  await takeLock();
  try {
    if (isFresh()) return;
    if (process.stderr.isTTY) process.stderr.write("The sources have changed. Building…\n");
    const { spawnSync } = await import("node:child_process");
    const { status, stdout, stderr } = spawnSync(process.execPath, [BUILD], {
      cwd: inPackage(),
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(stdout + stderr);
  } finally {
    rmSync(LOCK, { force: true });
  }
}
