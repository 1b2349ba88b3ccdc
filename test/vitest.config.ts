// These tests start processes or a browser, or try many seeds, which is too slow for `npm test`.
import { defineConfig } from "vitest/config";
import base from "../vitest.config.js";

export default defineConfig({
  resolve: base.resolve,
  test: {
    include: ["test/*/*.test.ts", "{src,properties,test}/**/*.slow.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: base.test.maxWorkers,
    execArgv: base.test.execArgv,
    setupFiles: base.test.setupFiles,
  },
});
