#!/usr/bin/env node
import { EXIT } from "../commands/exit.js";
import { freshenBuild } from "../commands/fresh-build.js";

await freshenBuild().then(
  // The program is imported only now, so that it is the one just built.
  async () => (await import("./program.js")).run(process.argv.slice(2)),
  async ({ message }: Error) => {
    const { remark } = await import("../commands/output.js");
    remark(`error: the sources have changed, and "npm run build" fails:\n${message.trim()}`);
    process.exitCode = EXIT.badInput;
  },
);
