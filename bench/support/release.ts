/** The last release, built from its commit, so that a benchmark can run it and this tree in turn. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const RELEASE = process.env.RELEASE ?? "2144741";

/** The folder that holds its dist/. BASELINE names one that is built already. */
export function releaseFolder() {
  const folder = process.env.BASELINE ?? join(tmpdir(), `weiszfeld-release-${RELEASE}`);
  if (process.env.BASELINE || existsSync(join(folder, "dist/.sources"))) return resolve(folder);
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE], { maxBuffer: 1 << 30 });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  const run = (...words) =>
    execFileSync("npm", words, { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  run("ci", "--ignore-scripts");
  run("run", "build");
  return folder;
}

/** A module of a build, such as "numbers/rational". */
export const moduleOf = (folder, name) => import(pathToFileURL(resolve(folder, `dist/src/${name}.js`)).href);

/** Milliseconds of CPU so far, on every thread of this process. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
