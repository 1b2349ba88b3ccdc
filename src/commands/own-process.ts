/**
 * Keeps a user's code from taking a command with it. When memory runs out, V8 prints a page of its own stack and
 * aborts the process, at times even if only a worker thread ran out. So a command that loads such code is run again
 * in a child process, whose abort becomes one message. The child reads and prints for itself.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { InputError } from "../input-error.js";
import { exitOnSignal } from "./exit.js";

/** Set in the child's environment. */
const IS_CHILD = "WEISZFELD_CHILD";
const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The place where V8's last words begin. */
const LAST_WORDS = /\n<--- Last few GCs|\n#\n# Fatal|FATAL ERROR/;

/** For `command.action`. */
export function inOwnProcess<Files, Options extends { readonly map?: string; readonly claims?: unknown }>(
  action: (files: Files, options: Options) => Promise<void>,
): typeof action {
  return async (files, options) => {
    if (process.env[IS_CHILD] || !(options.map ?? options.claims)) return action(files, options);
    const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      stdio: ["inherit", "inherit", "pipe"],
      env: { ...process.env, [IS_CHILD]: "1" },
    });
    for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
    let held = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      const cut = held ? 0 : (LAST_WORDS.exec(text)?.index ?? text.length);
      process.stderr.write(text.slice(0, cut));
      held += text.slice(cut);
    });
    const [status, signal] = await once(child, "close");
    if (PASSED_ON.includes(signal)) exitOnSignal(signal);
    // Windows has no signals, and gives this status for an abort.
    if (signal || status === 134) {
      const source = options.map ? `--map ${options.map}` : "--claims";
      throw new InputError(
        `${source}: the run ${held ? "used up the memory" : `was ended by ${signal ?? "an abort"}`}`,
      );
    }
    // Those words were the user's own, then.
    process.stderr.write(held);
    process.exitCode = status;
  };
}
