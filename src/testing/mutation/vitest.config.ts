import { defineConfig } from "vitest/config";
import base from "../../../vitest.config.js";
import { tests } from "./layer.js";

export default defineConfig({
  test: {
    ...base.test,
    include: [`${tests}.test.ts`],
    setupFiles: [...base.test.setupFiles, "src/testing/mutation/fail-fast.ts"],
  },
});
