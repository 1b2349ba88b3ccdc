import { defineConfig } from "vitest/config";
import base from "../../../vitest.config.js";
import { modules } from "./layer.js";

export default defineConfig({
  test: {
    ...base.test,
    include: [`${modules}.test.ts`],
    setupFiles: [...base.test.setupFiles, "src/testing/mutation/fail-fast.ts"],
  },
});
