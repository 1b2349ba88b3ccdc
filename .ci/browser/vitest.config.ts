import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: [".ci/browser/*.browser.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
});
