/** A subject that is a function in this process, and so shares its test's clock, which may be a fake one. */
import { clearTimeout, setTimeout } from "node:timers";
import { isDeepStrictEqual } from "node:util";
import { createContext, Script } from "node:vm";
import { type Ask, type Reply, replyOfValue, thrownReply } from "./reply.js";

type Answer = ArrayLike<number> | { readonly unsupported: string };

/** A geometric-median implementation. It may change its arguments, which are copies. */
export type Solver = (
  points: number[][],
  weights: number[],
) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;

/** A solver that may decline a case, by returning `{ unsupported: "why" }`. */
export type PartialSolver = (points: number[][], weights: number[]) => Answer | PromiseLike<Answer>;

const script = new Script("call()");
const context = createContext();

/** Only a script's timeout can interrupt a busy loop. It throws an error for which `isTimeout` holds. */
export function callWithin<T>(timeout: number, call: () => T): T {
  context.call = call;
  return script.runInContext(context, { timeout });
}

export const isTimeout = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";

export function askFunction(solver: PartialSolver, usualTimeout: number): Ask {
  return async ({ points, weights }, within = Infinity) => {
    const timeout = Math.min(within, usualTimeout);
    const explanation = `It gave no answer within ${timeout} ms.`;
    const hang: Reply = { fault: "hang", explanation, lost: timeout, hurried: timeout < usualTimeout };
    const copies: [number[][], number[]] = [points.map((point) => [...point]), [...weights]];
    const replyOf = (value: unknown): Reply =>
      replyOfValue(value, points[0].length, !isDeepStrictEqual(copies, [points, weights]));
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<Reply>((resolve) => {
      timer = setTimeout(resolve, timeout, hang);
    });
    try {
      const answer = Promise.resolve<unknown>(callWithin(timeout, () => solver(...copies)));
      return await Promise.race([answer.then(replyOf), late]);
    } catch (error) {
      return isTimeout(error) ? hang : thrownReply(error);
    } finally {
      clearTimeout(timer);
    }
  };
}
