import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: [".ci/commands/*.test.ts"], testTimeout: 300_000, expect: { poll: { timeout: 60_000 } } },
});
