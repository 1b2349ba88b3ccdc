/** `check --watch`. Each run is a process of its own, so nothing is cached, and a run that hangs can be ended. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../input-error.js";
import { asTyped } from "../command-line.js";
import { exitOnSignal } from "../exit.js";
import { cloneSources } from "../fresh-build.js";
import { pathsBehind } from "../loaded-code.js";
import { remark } from "../output.js";
import type { CheckFlags } from "./options.js";

/** Polling sees a file that an editor replaces, or one on a mounted folder, where `fs.watch` may not. */
const POLL_MILLISECONDS = 250;

function stateOf(paths: readonly string[]): string {
  return JSON.stringify(
    [...paths, ...cloneSources()].map((path) => {
      const { mtimeMs, size, ino } = statSync(path, { throwIfNoEntry: false }) ?? {};
      return [path, mtimeMs, size, ino];
    }),
  );
}

export async function watch(ids: readonly string[], flags: CheckFlags): Promise<never> {
  const options = asTyped({ ...flags, watch: undefined }).map((parts) => parts.join("="));
  let child: ChildProcess | undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      child?.kill();
      exitOnSignal(signal);
    });
  }
  for (;;) {
    const paths = await pathsBehind(flags);
    const before = stateOf(paths());
    if (before === "[]")
      throw new InputError("--watch has no file to watch: give --claims or --map with a path");
    child = spawn(process.execPath, [process.argv[1], "check", ...options, "--", ...ids], {
      stdio: "inherit",
    });
    const ended = once(child, "exit").then(([, signal]) => {
      if (signal === null) remark("\nWaiting for a change. Ctrl-C ends this.");
    });
    while (stateOf(paths()) === before) await setTimeout(POLL_MILLISECONDS);
    child.kill();
    await ended;
    remark("\nA file has changed.\n");
  }
}
