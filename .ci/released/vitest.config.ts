import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: [".ci/released/*.test.ts"], testTimeout: 180_000 } });
