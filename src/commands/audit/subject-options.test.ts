import { expect, test, vi } from "vitest";
import { solverFrom } from "./subject-options.js";

vi.mock("node:path", async (original) => (await original()).win32);
vi.mock("../../audit/subjects/process-subject.js");

test.each([
  ["lib\\solver.mjs", "--module lib/solver.mjs"],
  [".\\my lib/solver.mjs", "--module 'my lib/solver.mjs'"],
])("on Windows, the module %s has the name that it has elsewhere", (module, name) => {
  expect(solverFrom([], { module }).name).toBe(name);
});
