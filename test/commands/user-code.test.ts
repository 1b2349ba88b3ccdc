/** A user's file keeps its own name and place, though it runs from a bundle. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compile } from "../../src/commands/user-code.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";
import { guessFile } from "./sources.js";

const check = (files, name) => {
  const cwd = scratchFolder(files);
  const { status, stderr } = weiszfeld(["check", "--claims", name, "--runs=5", "--climb=0", "--workers=1"], {
    cwd,
  });
  return { cwd, status, stderr };
};

test.each(["c (1).mjs", "100% é.mjs"])("an error names %s as it is", (name) => {
  expect(check({ [name]: guessFile("!f(x).below(0)") }, name).stderr).toContain(`${name}:4: a verdict`);
});

test("import.meta.resolve is from the claim's file, and a text that only mentions it is left alone", () => {
  const before = `const names = ["./b.json", "fs", "weiszfeld-check/claim"].map((name) => import.meta.resolve(name));
    console.error(names.join(" "), "import.meta.url", /import(x)/.source);`;
  const { cwd, status, stderr } = check({ "in/a.ts": guessFile("true", { before }) }, "in/a.ts");
  expect(status).toBe(0);
  expect(stderr).toContain(`${pathToFileURL(join(cwd, "in/b.json"))} node:fs file:`);
  expect(stderr).toContain("claim/index.js import.meta.url import(x)");
});

test("a syntax error names its line, in a file that reads import.meta too", () => {
  const { status, stderr } = check({ "a.mjs": "import.meta.url;\nconst a = (;\n" }, "a.mjs");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: a\.mjs:2: /)]);
});

test("the digest changes with the text, and not with its line ends", async () => {
  const texts = ["export {};\n\n", "export {};\r\n\r\n", "export {}; \n\n"];
  const [lf, crlf, other] = await Promise.all(
    texts.map((text) => compile([join(scratchFolder({ "a.mjs": text }), "a.mjs")])),
  );
  expect([crlf.digest, other.digest === lf.digest]).toEqual([lf.digest, false]);
  expect(lf.formerDigests).toContain(crlf.formerDigests[0]);
});
