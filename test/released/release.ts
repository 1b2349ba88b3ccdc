/** What the tests of each release share. A release's folder has `stored/`, which it wrote, and `program/`. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

export const textOf = (folder, file) => readFileSync(join(folder, file), "utf8");

/** The fields that `now` lacks, or has with another type. Counts by label depend on the cases drawn. */
export function lostFields(then, now, path = "") {
  if (then === null || now === null) return [];
  if (typeof then !== typeof now || Array.isArray(then) !== Array.isArray(now)) return [path];
  if (typeof then !== "object" || path.endsWith(".labels")) return [];
  const keys = Array.isArray(then) ? (then.length > 0 && now.length > 0 ? [0] : []) : Object.keys(then);
  return keys.flatMap((key) => lostFields(then[key], now[key], `${path}.${key}`));
}

export function storedBy(commit) {
  const STORED = resolve("test/released", commit, "stored");

  /** A copy of the stored files, and the command run in it. */
  function workspace() {
    const folder = scratchFolder();
    cpSync(STORED, folder, { recursive: true });
    return { folder, run: (line) => weiszfeld(line.split(" "), { cwd: folder }) };
  }

  return {
    STORED,
    workspace,
    stored: (file) => JSON.parse(textOf(STORED, file)),
    filesIn: (folder) =>
      readdirSync(join(STORED, folder), { recursive: true })
        .filter((name) => /\.jsonl?$/.test(name))
        .map((name) => join(folder, name))
        .sort(),
    /** The words on the page that `report` makes of these arguments. */
    report(input) {
      const { folder, run } = workspace();
      const { status, stderr } = run(`report ${input} --out page.html`);
      expect(status, stderr).toBe(0);
      return textOf(folder, "page.html")
        .replace(/<[^>]*>/g, "")
        .replaceAll("&#39;", "'");
    },
  };
}

const LATEST = "2144741";

/** Each command's flags, as that release's `--help` listed them. */
function flagsOf(commit) {
  const lines = textOf(storedBy(commit).STORED, "flags.txt").trim().split("\n");
  return new Map(lines.map((line) => line.split(" ")).map(([command, ...flags]) => [command, flags]));
}

export function testFlagsAndProgram(commit) {
  // Today's help is held to the latest release's flags, and those to the earlier ones', which saves a process each.
  test.each([...flagsOf(commit)])("%s keeps its flags", (command, flags) => {
    const kept =
      commit === LATEST
        ? weiszfeld([command, "--help"]).stdout.match(/--[a-z-]+/g)
        : flagsOf(LATEST).get(command);
    expect(kept).toEqual(expect.arrayContaining(flags));
  });

  test("a program written against the exports compiles and runs", () => {
    const program = join("test/released", commit, "program");
    const folder = scratchFolder({ "package.json": '{"type": "module"}' });
    cpSync(program, folder, { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(resolve("."), join(folder, "node_modules/weiszfeld-check"));
    symlinkSync(resolve("node_modules/@types"), join(folder, "node_modules/@types"));
    const sources = readdirSync(program);
    const compile = [
      resolve("node_modules/typescript/bin/tsc"),
      ..."--strict --module nodenext --types node --skipLibCheck".split(" "),
      ...sources,
    ];
    for (const words of [compile, ...sources.map((source) => [source.replace(/ts$/, "js")])]) {
      const { status, stdout, stderr } = spawnSync(process.execPath, words, {
        cwd: folder,
        encoding: "utf8",
      });
      expect({ status, printed: stdout + stderr }).toEqual({ status: 0, printed: "" });
    }
  });
}

/** Each row is a store of fixtures, and the options that load the code which they need. `own` loads it for a page. */
export function testFixtures(commit, rows, own) {
  const { stored, filesIn, workspace, report } = storedBy(commit);
  test.each(rows)("the fixtures in %s reproduce, and are shown", (store, code) => {
    const { status, json } = workspace().run(`replay ${store} ${code} --json`);
    expect(status).toBe(0);
    expect(json.fixtures.map(({ file, reproduced }) => [file, reproduced]).sort()).toEqual(
      filesIn(store).map((file) => [file, true]),
    );
    const page = report(`${store} ${own}`);
    for (const file of filesIn(store)) expect(page).toContain(stored(file).claim ?? stored(file).kind);
  });
}

export function testCertificates(commit) {
  const { stored, filesIn, workspace } = storedBy(commit);
  test("each kind of certificate proves what it proved", () => {
    const files = filesIn("certificates");
    expect(new Set(files.map((file) => stored(file).command))).toEqual(
      new Set(["solve", "orbit", "preimages", "traps"]),
    );
    const { status, json } = workspace().run(`verify ${files.join(" ")} --json`);
    expect(status).toBe(0);
    const byFile = ({ certificates }) => Object.fromEntries(certificates.map((entry) => [entry.file, entry]));
    expect(byFile(json)).toMatchObject(byFile(stored("json/verify.json")));
  });
}

/** Each row is a hunt's folder, its target with any options, and the batches that it has. */
export function testHunts(commit, rows, own) {
  const { STORED, stored, filesIn, workspace, report } = storedBy(commit);
  test.each(rows)("the %s hunt gives its summary again", (name, target, batches) => {
    const { status, json } = workspace().run(`hunt ${target} --out ${name} --batches ${batches} --json`);
    expect(status).toBe(0);
    expect(json).toMatchObject(stored(`json/${name}.json`));
    expect(report(`${name} ${own}`)).toContain(json.target);
  });

  test.each(rows)("the %s hunt resumes, and keeps its batches", (name, target, batches) => {
    const { folder, run } = workspace();
    const { status, json } = run(`hunt ${target} --out ${name} --batches ${2 * batches} --json`);
    const before = stored(`json/${name}.json`);
    expect([status, json.seed, json.batches]).toEqual([0, "released", 2 * before.batches]);
    expect(json.cases).toBeGreaterThan(before.cases);
    const log = filesIn(name).find((file) => file.endsWith(".jsonl"));
    expect(textOf(folder, log).startsWith(textOf(STORED, log))).toBe(true);
  });
}

/** Each row is a saved document in json/, and a command that prints one like it. */
export function testFields(commit, rows) {
  const { stored, workspace } = storedBy(commit);
  test.each(rows)("every field of the saved %s is still printed", (name, line) => {
    expect(lostFields(stored(`json/${name}.json`), workspace().run(`${line} --json`).json)).toEqual([]);
  });
}
