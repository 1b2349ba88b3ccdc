/**
 * Keeps a user's code from taking a command with it. V8 ends the whole process when the main thread runs out of
 * memory, but only the worker when a worker does. So a command that loads such code is run again on a worker, which
 * parses the same words, and sends back what it printed and its exit status.
 */
import { isMainThread } from "node:worker_threads";
import type { Command } from "commander";
import { runJob } from "../../engine/pool.js";
import { readBytes } from "../../files/problem-file.js";
import { print } from "../output.js";

export interface CommandTask {
  /** The URL of the module whose `define` sets the command up. */
  readonly module: string;
  readonly words: string[];
  /** Standard input, which only the main thread can read. */
  readonly input?: ArrayLike<number>;
}

export interface CommandReply {
  readonly printed: string;
  readonly status: typeof process.exitCode;
}

/** For `command.action`. `module` is the caller's `import.meta.url`. */
export function onOwnThread<Files, Options extends { readonly map?: string; readonly claims?: unknown }>(
  module: string,
  action: (files: Files, options: Options) => Promise<void>,
): (files: Files, options: Options, command: Command) => Promise<void> {
  return async (files, options, { args, parent }) => {
    if (!isMainThread || !(options.map ?? options.claims)) return action(files, options);
    const input = args.includes("-") ? await readBytes("-") : undefined;
    const tasks = [{ module, words: parent?.args.slice(1) ?? [], input }];
    await runJob<CommandTask, CommandReply>({
      module: new URL("worker.js", import.meta.url),
      next: () => tasks.pop(),
      nameOf: () => (options.map ? `--map ${options.map}` : "--claims"),
      done(_, { printed, status }) {
        if (printed) print(printed.trimEnd());
        process.exitCode = status;
      },
    });
  };
}
