#!/usr/bin/env node
import { EXIT } from "./exit.js";
import { freshenBuild } from "./fresh-build.js";

// The program is imported only now, so that it is the one just built.
const fault = await freshenBuild();
if (fault === undefined) {
  await (await import("./program.js")).run(process.argv.slice(2));
} else {
  process.exitCode = EXIT.badInput;
  (await import("./output.js")).remark(`error: ${fault}`);
}
