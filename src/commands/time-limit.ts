import { runInNewContext } from "node:vm";
import type { TimeLimit } from "../median/solve-rows.js";
import { within } from "../numbers/context.js";

/** Shares some seconds among pieces of synchronous work. Only a script's timeout can interrupt those. */
export function timeLimit(seconds: number): TimeLimit {
  let left = 1000 * seconds;
  return (work) => {
    if (left <= 0) return undefined;
    const began = performance.now();
    try {
      // Work that is cut off runs no `finally`, and would leave its context behind.
      return within({}, () => runInNewContext("work()", { work }, { timeout: Math.ceil(left) }));
    } catch (error) {
      if ((error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw error;
    } finally {
      left -= performance.now() - began;
    }
  };
}
