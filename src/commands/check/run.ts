/**
 * Shares the claims out among the workers. Each task is one batch of a claim, or its last: to store what was found, and
 * judge the stored cases. A claim's seconds are those of all workers together.
 */
import type { Claim } from "../../claim/definition.js";
import { ClaimRun, DEFAULT_RUNS, type RunSettings } from "../../engine/claim-run.js";
import { runJob } from "../../engine/pool.js";
import { type Conclusion, shippedStore } from "../../engine/store.js";
import { plural } from "../../text.js";
import type { LoadedCode } from "../loaded-code.js";
import { remark, showProgress } from "../output.js";
import type { CheckFlags } from "./options.js";
import type { ClaimReply, ClaimTask, Work } from "./worker.js";

export const WORKER = new URL("worker.js", import.meta.url);

/** A batch that takes this long is named, since it may never end. */
const SLOW_SECONDS = 30;

interface Progress {
  readonly run: ClaimRun;
  seconds: number;
  workers: number;
  isEnding?: boolean;
  alarm?: NodeJS.Timeout;
}

export async function runClaims(
  claims: readonly Claim[],
  { source, subject, own }: LoadedCode,
  settings: RunSettings & Pick<CheckFlags, "store" | "seconds" | "workers">,
  onEnd: (conclusion: Conclusion, seconds: number) => void,
): Promise<void> {
  const { seed, runs, store, seconds, workers } = settings;
  const stores = settings.on ? [] : [store, shippedStore()];
  const open = new Map<string, Progress>();
  for (const claim of claims) {
    // A user's claim gets a short climb, and a run that is made short gets less. The soak climbs on the built-in ones.
    const {
      climb = own.includes(claim) ? Math.min((runs ?? claim.runs ?? DEFAULT_RUNS) / DEFAULT_RUNS, 1) : 0,
    } = settings;
    open.set(claim.id, { run: new ClaimRun(claim, subject, { ...settings, climb }), seconds: 0, workers: 0 });
  }
  let judged = 0;

  function workFor(progress: Progress): Work | undefined {
    const { run, isEnding } = progress;
    const plan = run.nextBatch();
    if (plan || !run.isOver || isEnding) return plan && { plan };
    progress.isEnding = true;
    return { fresh: run.result(), store, seed, stores };
  }

  await runJob<ClaimTask, ClaimReply>({
    module: WORKER,
    workers,
    nameOf: ({ claim }) => `claim ${claim}`,
    spoilsThread: ({ timeout }) => timeout !== undefined,
    next() {
      // A worker keeps to a claim of its own while there is one. It then compiles only that claim's code, and
      // begins no batch that an earlier one's failure makes useless.
      for (const [claim, progress] of [...open].sort(([, a], [, b]) => a.workers - b.workers)) {
        const work = workFor(progress);
        if (!work) continue;
        progress.workers++;
        const notice = `${claim} is slow: no batch of its cases has ended in ${SLOW_SECONDS} s. --seconds sets a limit.`;
        if (!seconds) progress.alarm ??= setTimeout(remark, 1000 * SLOW_SECONDS, notice).unref();
        // The stored cases have the whole time again, so that a slow claim can still store what it found.
        return { ...work, claim, source, seconds, used: "plan" in work ? progress.seconds : 0 };
      }
      return undefined;
    },
    done({ claim }, reply) {
      const progress = open.get(claim);
      if (!progress) return;
      progress.workers--;
      progress.seconds += reply.seconds;
      progress.alarm?.refresh();
      if ("found" in reply) {
        progress.run.record(reply.found, reply.timeout);
        judged += reply.found.cases;
      } else {
        open.delete(claim);
        clearTimeout(progress.alarm);
        onEnd(reply, progress.seconds);
      }
      showProgress(`${plural(judged, "case")} judged, ${plural(open.size, "claim")} to go`);
    },
  });
}
