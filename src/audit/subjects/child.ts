/** One life of a subject's process: a request goes in, and a reply, a death, a flood or silence comes back. */
import { type ChildProcess, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { systemCause } from "../../files/disk.js";
import { LIMITS } from "../../limits.js";
import type { Input } from "../cases/input.js";
import { excerpt, parseReply, type Reply, requestLine } from "./reply.js";

export interface Launch {
  readonly command: readonly string[];
  /** The descriptor that replies come on. */
  readonly channel: 1 | 3;
}

/** How a process came to give no reply. */
interface Ending {
  readonly end: "died" | "flooded" | "silent";
  readonly detail: string;
}

export type Exchange = Reply | Ending;

const KEPT_CHARACTERS = 4_000;

/**
 * Nothing of ours runs after `kill -9`, and a busy subject does not notice that its input has closed. So a shell
 * waits on a pipe from this process, and kills the subject's group when the pipe closes. On Windows, Node's children
 * end with it anyway.
 */
function watchOver(group: number | undefined): ChildProcess | undefined {
  if (group === undefined || process.platform === "win32") return undefined;
  return spawn("/bin/sh", ["-c", 'read -r _; kill -s KILL -- "-$0"', String(group)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  }).on("error", () => {
    // A system without a shell can still be audited.
  });
}

export class Child {
  private readonly process: ChildProcess;
  private readonly watcher: ChildProcess | undefined;
  private errors = "";
  private unfinished = "";
  private lastLog = "";
  private received = 0;
  private ended?: Ending;
  private killed = false;
  private waiting?: { id: number; dimension: number; settle: (exchange: Exchange) => void };

  /** `onLog` is told of each line that is not a reply. */
  constructor(
    { command: [program, ...words], channel }: Launch,
    private readonly onLog: () => void,
  ) {
    // It leads its own process group, so that whatever it starts ends with it.
    this.process = spawn(program, words, {
      stdio: channel === 1 ? ["pipe", "pipe", "pipe"] : ["pipe", "ignore", "pipe", "pipe"],
      detached: process.platform !== "win32",
    });
    this.watcher = watchOver(this.process.pid);
    // A broken pipe means a death, which "close" reports.
    this.process.stdin?.on("error", () => {});
    this.process.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.errors = (this.errors + text).slice(-KEPT_CHARACTERS);
    });
    (this.process.stdio[channel] as Readable)
      .setEncoding("utf8")
      .on("data", (text: string) => this.read(text));
    this.process.on("error", (error: NodeJS.ErrnoException) => {
      this.end("died", `could not be run: ${systemCause(error) ?? error.message}`);
    });
    this.process.on("exit", () => this.killGroup());
    this.process.on("close", (status, signal) => {
      this.read("\n");
      // Node and Java print their stack after the message, where it would crowd the message out.
      const said = this.errors.replace(/^[ \t]+at .*$/gm, "").trim() || this.lastLog;
      const how = signal ? `was killed by ${signal}` : `exited with status ${status}`;
      const text = said ? `${how}: ${excerpt(said, "end")}` : `${how}, and printed nothing`;
      this.end(
        "died",
        status === 0 ? `${text} (a subject must keep running, and answer line after line)` : text,
      );
    });
  }

  async exchange(id: number, input: Input, timeout: number): Promise<Exchange> {
    if (this.ended) return this.ended;
    [this.received, this.errors, this.lastLog] = [0, "", ""];
    return new Promise((resolve) => {
      const giveUp = (): void => {
        if (this.waiting?.id === id) this.end("silent", excerpt(this.unfinished || this.lastLog));
      };
      // If it was this process that was held up, a reply may be waiting to be read.
      const timer = setTimeout(() => setImmediate(giveUp), timeout);
      const settle = (exchange: Exchange): void => {
        clearTimeout(timer);
        this.waiting = undefined;
        resolve(exchange);
      };
      this.waiting = { id, dimension: input.points[0].length, settle };
      this.process.stdin?.write(requestLine(id, input));
    });
  }

  /** Closes its input, and waits at most this many milliseconds for it to leave. */
  async finish(wait: number): Promise<void> {
    if (this.killed) return;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, wait);
      this.process.on("exit", () => resolve(clearTimeout(timer)));
      this.process.stdin?.end();
    });
  }

  kill(): void {
    this.killGroup();
    for (const stream of this.process.stdio) stream?.destroy();
  }

  /** Once only: afterwards the number may belong to another process. */
  private killGroup(): void {
    const { pid } = this.process;
    if (this.killed || pid === undefined) return;
    this.killed = true;
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // The group is empty already, or this system has none.
      this.process.kill("SIGKILL");
    }
    this.watcher?.kill("SIGKILL");
  }

  private end(end: Ending["end"], detail: string): void {
    this.ended ??= { end, detail };
    this.kill();
    this.waiting?.settle(this.ended);
  }

  private read(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const { waiting } = this;
      const reply = waiting && parseReply(line, waiting.id, waiting.dimension);
      if (reply) waiting.settle(reply);
      else if (line.trim()) {
        this.lastLog = line;
        this.onLog();
      }
    }
    this.received += text.length;
    if (Math.max(this.received, this.unfinished.length) > LIMITS.subjectOutput) {
      this.end("flooded", `printed over ${LIMITS.subjectOutput / 1e6} MB without a reply`);
    }
  }
}
