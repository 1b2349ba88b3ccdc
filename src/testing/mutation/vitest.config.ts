import { statSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import base from "../../../vitest.config.js";
import { tests } from "./layer.js";

/** The first failure ends a mutant's run, and a short file of tests is mostly a quick one. */
class ShortestFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => statSync(a.moduleId).size - statSync(b.moduleId).size);
  }
}

export default defineConfig({
  resolve: base.resolve,
  test: {
    ...base.test,
    // Stryker runs the tests on threads, which take no flags for V8.
    execArgv: [],
    include: [`${tests}.test.ts`],
    sequence: { sequencer: ShortestFirst },
    setupFiles: [...base.test.setupFiles, "src/testing/mutation/fail-fast.ts"],
  },
});
