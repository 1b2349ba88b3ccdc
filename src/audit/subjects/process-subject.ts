/** A subject in another process, which is started again whenever it hangs, dies or floods its output. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { onDisk } from "../../files/disk.js";
import { InputError } from "../../input-error.js";
import { easyInput, type Input, type Scope } from "../cases/input.js";
import type { WAITS } from "../settings.js";
import { Child, type Exchange, type Launch } from "./child.js";
import type { Ask } from "./reply.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const PROTOCOL_HINT =
  'A subject must answer each line as it comes, with a line such as {"id": 7, "point": [0.5, 1]}, and flush its output. If it is only slow to start, raise --startup.';

export function moduleLaunch(file: string): Launch {
  onDisk("read", file, () => statSync(file));
  const host = fileURLToPath(new URL("module-host.js", import.meta.url));
  return { command: [process.execPath, host, resolve(file)], channel: 3 };
}

export class SolverProcess {
  /** Lines of its output that were not replies. */
  logs = 0;
  private child?: Child;
  private nextId = 1;

  /** A case that it is known to answer. A new process gets it first, so that starting up counts against no case. */
  private greeting?: Input;

  constructor(
    private readonly launch: Launch,
    private readonly timeouts: typeof WAITS,
  ) {}

  /** Throws an `InputError` if the subject cannot start. Dying on one case is a crash, so it is offered three. */
  async start({ minDimension, maxDimension, step }: Scope): Promise<void> {
    process.on("exit", this.close);
    for (const signal of SIGNALS) process.on(signal, this.passOn);
    let reason = "";
    for (const [wanted, rows] of [
      [2, 6],
      [3, 4],
      [1, 1],
    ]) {
      const easy = easyInput(Math.min(Math.max(wanted, minDimension), maxDimension), rows);
      const greeting = step ? { ...easy, x: easy.points[0].map(() => 0) } : easy;
      const exchange = await this.greet(greeting);
      if (!("end" in exchange)) {
        this.greeting = greeting;
        return;
      }
      // A command that stays silent may be running and hanging, which the cases will show.
      if (exchange.end === "silent" && this.launch.channel === 1) return;
      reason ||= exchange.end === "silent" ? "did not load in time; raise --startup" : exchange.detail;
      if (exchange.end !== "died") break;
    }
    throw new InputError(`the subject cannot start: it ${reason}`);
  }

  readonly ask: Ask = async (input, within = Infinity) => {
    const began = performance.now();
    const timeout = Math.min(within, this.timeouts.timeout);
    this.child ??= this.spawn();
    const exchange = await this.child.exchange(this.nextId++, input, timeout);
    if (!("end" in exchange)) {
      this.greeting ??= input;
      return exchange;
    }
    this.stop();
    if (this.greeting) await this.greet(this.greeting);
    const lost = performance.now() - began;
    if (exchange.end !== "silent") return { fault: "crash", explanation: `It ${exchange.detail}`, lost };
    const output = exchange.detail && `Its last output was not a reply to this case: ${exchange.detail}`;
    return {
      fault: "hang",
      explanation: [`It gave no answer within ${timeout} ms.`, output, !this.greeting && PROTOCOL_HINT]
        .filter(Boolean)
        .join(" "),
      lost,
      hurried: timeout < this.timeouts.timeout,
    };
  };

  /** Ends its input, and gives it some milliseconds to tidy up. */
  async finish(wait = 500): Promise<void> {
    await this.child?.finish(wait);
    this.close();
  }

  /** This or `finish` must follow `start`, even one that failed. */
  readonly close = (): void => {
    this.stop();
    process.off("exit", this.close);
    for (const signal of SIGNALS) process.off(signal, this.passOn);
  };

  /** The subject is in a group of its own, so Ctrl-C does not reach it. */
  private readonly passOn = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };

  /** Node reports a missing program later, as an event, but throws on a path through a file, a loop or a long name. */
  private spawn(): Child {
    return onDisk("start", "the subject", () => new Child(this.launch, () => this.logs++));
  }

  private stop(): void {
    this.child?.kill();
    this.child = undefined;
  }

  private async greet(greeting: Input): Promise<Exchange> {
    this.child = this.spawn();
    const exchange = await this.child.exchange(0, greeting, this.timeouts.startup + this.timeouts.timeout);
    if ("end" in exchange) this.stop();
    return exchange;
  }
}
