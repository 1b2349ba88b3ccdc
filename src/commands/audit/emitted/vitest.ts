/** An audit's faults as a file for vitest, which imports the audited module if there was one. */
import { sep } from "node:path";
import { excess } from "./test-cases.js";
import { EXCESS_NOTE, fieldsOf, preambleOf, type TestFile } from "./test-file.js";

/** An expression in ASCII that imports a module. Vite cannot load a path with # or ? in it, so Node itself must. */
function importing(path: string): string {
  const parts = path.split(sep);
  const literal = (names: readonly string[]): string =>
    JSON.stringify([...(names[0] === ".." ? [] : ["."]), ...names].join("/")).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  if (!/[#?%\p{Cc}]/u.test(path)) return `import(${literal(parts)})`;
  const load =
    'vm.runInThisContext("(url) => import(url)", { importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER })';
  return `${load}(new URL(${literal(parts.map(encodeURIComponent))}, import.meta.url).href)`;
}

export function vitestFile(file: TestFile): string {
  const { cases, seconds, module } = file;
  const entries = cases.map((test) => {
    const fields = fieldsOf(test, String).map(([name, value]) => `    ${name}: ${value},\n`);
    return `  // ${test.title}.\n  "${test.name}": {\n${fields.join("")}  },\n`;
  });
  const names = file.names.join(", ");
  const call = `solve(...structuredClone([${names}]))`;
  // Only a script's timeout can interrupt a busy loop.
  const guarded = `vm.runInNewContext("call()", { call: () => ${call} }, { timeout: ${seconds}_000 })`;
  const solver = module
    ? `const solve = (await ${importing(module)}).default; // EDIT this line to test other code`
    : `function solve(${names}) {\n  throw new Error("call your code here"); // EDIT this line: return its answer\n}`;
  return `${preambleOf("//", file)}
${seconds || solver.includes("vm.runIn") ? 'import vm from "node:vm";\n' : ""}import { expect, test } from "vitest";

${solver}

const CASES = {
${entries.join("")}};

const apart = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

/** ${EXCESS_NOTE} */
${excess}

test.each(Object.entries(CASES))("%s", async (_, { ${names}, right, allowed, within = Infinity }) => {
  const answer = Array.from(await ${seconds ? guarded : call});
  const message = \`the answer is [\${answer}], and a right one is [\${right}]\`;
  expect(answer.length === right.length && answer.every(Number.isFinite), message).toBe(true);
  expect(excess(answer, right, points, weights), message).toBeLessThanOrEqual(allowed);
  expect(apart(answer, right), message).toBeLessThanOrEqual(within);
});
`;
}
