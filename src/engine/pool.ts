/**
 * Worker threads. Even one worker is a thread: code that exits, runs out of memory or leaves a timer then cannot
 * take the command with it, and signals are handled meanwhile. The pools on npm wait for ever on a thread that exits.
 */
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { parentPort, Worker } from "node:worker_threads";
import { describeFault } from "../claim/thrown-at.js";
import { InputError } from "../input-error.js";

/** Tasks and results must be plain data. */
export interface Job<Task, Result> {
  /** It calls `serve`. */
  readonly module: URL;
  /** Default: one for each core. */
  readonly workers?: number;
  /** Asked whenever a worker is free, so it can react to results. `undefined` retires that worker. */
  next(): Task | undefined;
  done(task: Task, result: Result): void;
  /** For a message about a worker's end, such as "claim conjecture". */
  nameOf(task: Task): string;
  /** Whether the work was broken off, so that its thread is in no state to go on. */
  spoilsThread?(result: Result): boolean;
}

type Message<Result> =
  { readonly result: Result } | { readonly printed: string } | { readonly fault: string };

/** A worker's side. What its code prints goes to standard error, so that it cannot corrupt a document. */
export function serve<Task, Result>(work: (task: Task) => Promise<Result>): void {
  const post = (message: Message<Result>): void => parentPort?.postMessage(message);
  const fail = (error: unknown): void => post({ fault: describeFault(error) });
  // A thread's own streams lose what is still queued when it is ended.
  process.stdout.write = process.stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    post({ printed: Buffer.from(chunk).toString() });
    for (const callback of rest) if (typeof callback === "function") process.nextTick(callback);
    return true;
  };
  process.on("uncaughtException", fail).on("unhandledRejection", fail);
  parentPort?.on("message", (task: Task) =>
    work(task)
      // The wait lets a promise that the work left rejected be noticed first.
      .then((result) => setImmediate({ result }))
      .then(post)
      .catch(fail),
  );
}

let early: { readonly module: string; readonly thread: Worker } | undefined;

/** Starts a job's first thread, which then loads its modules while this one compiles the user's. */
export function startEarly(module: URL): void {
  early = { module: module.href, thread: threadFor(module) };
}

function threadFor(module: URL): Worker {
  // Each claim heats other functions for a moment, and a third of the time went on optimising them. This makes V8
  // wait ten times as long before it does. Later versions tier differently, and lack the flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=700000");
  // Most garbage dies with its case, so a larger nursery means fewer collections that each copy as little.
  const resourceLimits = { maxYoungGenerationSizeMb: 96 };
  const thread = early?.module === module.href ? early.thread : new Worker(module, { resourceLimits });
  early = undefined;
  return thread;
}

/** Runs tasks until `next` has no more. One a worker exists at a time, so memory stays flat. */
export function runJob<Task, Result>(job: Job<Task, Result>): Promise<void> {
  const { module, workers = availableParallelism() } = job;
  const threads = new Set<Worker>();
  const retire = (thread: Worker): void => {
    threads.delete(thread);
    void thread.terminate();
  };
  return new Promise<void>((resolve, reject) => {
    function start(first: Task): void {
      let task = first;
      const thread = threadFor(module);
      threads.add(thread);
      const fail = (cause: string): void => {
        if (threads.has(thread)) reject(new InputError(`${job.nameOf(task)}: ${cause}`));
      };
      const finish = (result: Result): void => {
        job.done(task, result);
        const next = job.next();
        if (next !== undefined && !job.spoilsThread?.(result)) {
          task = next;
          thread.postMessage(task);
          return;
        }
        retire(thread);
        if (next !== undefined) start(next);
        if (threads.size === 0) resolve();
      };
      thread.on("message", (message: Message<Result>) => {
        try {
          if (!threads.has(thread)) return;
          if ("printed" in message) process.stderr.write(message.printed);
          else if ("fault" in message) reject(new InputError(message.fault));
          else finish(message.result);
        } catch (error) {
          reject(error);
        }
      });
      thread.on("error", (error: NodeJS.ErrnoException) =>
        fail(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "a worker ran out of memory" : describeFault(error)),
      );
      thread.on("exit", (status) =>
        fail(
          `the run was cut short: a worker exited with status ${status}; does a claim or map call process.exit?`,
        ),
      );
      thread.postMessage(task);
    }
    for (let started = 0; started < workers; started++) {
      const task = job.next();
      if (task !== undefined) start(task);
    }
    if (threads.size === 0) resolve();
  }).finally(() => threads.forEach(retire));
}
