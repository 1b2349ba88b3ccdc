import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { describeFault } from "../claim/thrown-at.js";
import { EXIT, exitOnPurpose, isExitExpected } from "../commands/exit.js";
import { guardOutput, outputFlushed, print, remark, reportError } from "../commands/output.js";

/** Each command has a folder of its name in `commands/`, but for `report`, whose folder is `page/`. */
const SUMMARIES = {
  check: "test the claims on generated cases, and store the counterexamples",
  replay: "judge stored counterexamples again from their values",
  solve: "find a problem's optimum, with a proved error bound",
  orbit: "say what one start's orbit does, in real numbers and in doubles",
  preimages: "list every solution of T(x) = y, with proof",
  traps: "list the starts that land on a non-optimal anchor, and give a safe one",
  verify: "check certificates with a small checker that trusts nothing else",
  audit: "test any geometric-median implementation against the proved optimum",
  hunt: "search for records, or soak a claim, for as long as you like",
  report: "write an HTML page of what was found, or one figure as SVG",
};

async function dispatch(words: readonly string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)("weiszfeld-check/package.json") as { version: string };
  const program = new Command("weiszfeld")
    .description("Tests claims about Weiszfeld's algorithm. Every verdict is proved, or called undecided.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => print(text.trimEnd()),
      writeErr: (text) => remark(text.trimEnd()),
    })
    .addHelpText("after", "\nExample:\n  weiszfeld check kuhn-convergence --seed demo");
  const named = words[0] === "help" ? words[1] : words[0];
  for (const [name, summary] of Object.entries(SUMMARIES)) {
    const command = program.command(name).description(summary);
    // Only the command that was named is loaded, which keeps `--help` and every start-up quick.
    if (name !== named) continue;
    const folder = name === "report" ? "page" : `commands/${name}`;
    const module: { define(command: Command): void } = await import(`../${folder}/command.js`);
    module.define(command);
  }
  await program.parseAsync(words, { from: "user" });
}

export async function run(words: readonly string[]): Promise<void> {
  process.on("exit", () => {
    if (!isExitExpected())
      reportError("the run was cut short: code that it loaded called process.exit, or waits for ever");
  });
  // Node would print a stack and exit with 1, which means that a claim was refuted.
  const abandon = (error: unknown): void => {
    reportError(describeFault(error));
    exitOnPurpose();
  };
  process.on("uncaughtException", abandon).on("unhandledRejection", abandon);
  guardOutput();
  try {
    await dispatch(words);
  } catch (error) {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? EXIT.asExpected : EXIT.badInput;
    else reportError(describeFault(error));
  }
  // Loaded code may have left a timer, which must neither keep the command alive nor change its status.
  await outputFlushed();
  exitOnPurpose();
}
