/** One shard's view of a hunt's folder: what is done already, and where to add to it. */
import { appendFileSync, existsSync, truncateSync } from "node:fs";
import { onDisk, writeAtomically } from "../../files/disk.js";
import { InputError, messageOf } from "../../input-error.js";
import { type BatchResult, Findings } from "../findings.js";
import { appendBatch, type LogState, readBatches } from "./batch-log.js";
import { logBeside, type Manifest, manifestText } from "./hunt-format.js";
import { manifestPath, shardFiles } from "./manifests.js";

export class HuntFolder {
  /** A shard has only its own batches here. A hunt that is not sharded takes up those of every shard. */
  readonly findings = new Findings();
  readonly warnings: string[] = [];
  /** Whether another process has been seen to write to this shard's log. */
  isShared = false;
  /** Decides which examples are worth a place in the log, whatever becomes of the other files. */
  private readonly written = new Findings();
  private readonly log: string;
  private logEnd: number | undefined;
  private failure: InputError | undefined;

  /** The manifest's settings must be those of the folder, if it has any. */
  constructor(
    folder: string,
    readonly manifest: Manifest,
  ) {
    const path = manifestPath(folder, manifest.shard);
    this.log = logBeside(path);
    const others = manifest.shard.of === 1 ? shardFiles(folder, /^shard-\d+-of-\d+\.jsonl$/) : [];
    for (const log of others) if (log !== this.log) this.read(log);
    this.mendEnd(this.read(this.log));
    writeAtomically(path, manifestText(manifest));
  }

  /** The shard's batches that are still to do, in order. */
  *pending(limit = Infinity): Generator<number, void> {
    const { index, of } = this.manifest.shard;
    for (let batch = index - 1; batch < limit; batch += of) if (!this.findings.has(batch)) yield batch;
  }

  store(result: BatchResult): void {
    // A line written after a torn one would be lost with it.
    if (this.failure) throw this.failure;
    const line = this.written.add(result);
    try {
      const { from, to } = appendBatch(this.log, this.manifest.settings, line);
      this.isShared ||= from !== (this.logEnd ?? from);
      this.logEnd = to;
    } catch (error) {
      this.failure = new InputError(
        `${messageOf(error)}; earlier batches are safe, and the same command resumes`,
      );
      throw this.failure;
    }
    this.findings.add(result);
  }

  private read(log: string): LogState {
    const state = readBatches(log, this.manifest.settings, (result) => this.findings.add(result));
    const manifest = log.slice(0, -1);
    if (state.isForeign && !existsSync(manifest)) {
      throw new InputError(
        `${log} is not from this hunt, and ${manifest} is missing: give the seed and options that made it, or another --out`,
      );
    }
    this.warnings.push(...state.warnings);
    return state;
  }

  /** New lines must start on a line of their own. */
  private mendEnd({ unended }: LogState): void {
    if (!unended) return;
    const { log } = this;
    onDisk("write", log, () => (unended.isTorn ? truncateSync(log, unended.at) : appendFileSync(log, "\n")));
  }
}
