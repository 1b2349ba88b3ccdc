import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  resolve: base.resolve,
  test: { include: [".ci/commands/*.test.ts"], testTimeout: 300_000, expect: { poll: { timeout: 60_000 } } },
});
