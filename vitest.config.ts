import "./.ci/list-claims.mjs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const isClaims = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith("/claims.test.ts"));

/** The claims are a short file and the longest run. Started last, they would leave the other cores idle. */
class ClaimsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => isClaims(b) - isClaims(a));
  }
}

export default defineConfig({
  // The claims import the package by name. Under test that must be the source, or every class would exist twice.
  resolve: {
    alias: { "weiszfeld-check/claim": fileURLToPath(new URL("src/claim/index.ts", import.meta.url)) },
  },
  test: {
    include: ["src/**/*.test.ts", "properties/**/*.test.ts", "test/*.test.ts"],
    exclude: ["**/*.slow.test.ts"],
    sequence: { sequencer: ClaimsFirst },
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
    // As in src/engine/pool.ts: each test heats other functions for a moment, and most garbage dies young.
    execArgv: [
      "--max-semi-space-size=64",
      ...(process.versions.v8.startsWith("11.") ? ["--interrupt-budget=700000"] : []),
    ],
    setupFiles: ["src/testing/seeded.ts"],
  },
});
