/**
 * The one accumulator. It counts the cases of a batch, and sums the batches of a run or a hunt. The sum is the same in
 * whatever order and however often the batches come, since every tie goes to the batch with the lower number.
 */
import type { z } from "zod";
import { joinMapUses, type MapUse } from "../claim/map-use.js";
import { compareSizes, sizeOf } from "../generators/case-size.js";
import { BestValues } from "./best-value.js";
import { type CaseJson, caseFromJson } from "./fixture.js";
import { type batchResult, type caseCounts, FIRSTS, REASONS, SUMS, type summary } from "./result-format.js";
import { Best, Counts, Reasons } from "./tally.js";

export type CaseCounts = z.output<typeof caseCounts>;
export type Summary = z.output<typeof summary>;
/** Plain data, so that it can cross threads and be stored. What is absent is left out: earlier releases refuse a null. */
export type BatchResult = z.input<typeof batchResult>;
export type Failure = Summary["failures"][number];
export type PreimageRecord = Summary["records"][number];
type CloseCall = NonNullable<Summary["closest"]>;
type Closeness = Omit<CloseCall, "case">;

/** The least margin first, and of equal ones the most bits. */
export const byCloseness = (a: Closeness, b: Closeness): number =>
  (a.margin ?? Infinity) - (b.margin ?? Infinity) || b.bits - a.bits;

const bySize = (a: CaseJson, b: CaseJson): number =>
  compareSizes(sizeOf(caseFromJson(a)), sizeOf(caseFromJson(b)));

const byMerit = (a: PreimageRecord, b: PreimageRecord): number =>
  b.count - a.count || bySize(a.problem, b.problem);
const byShape = (a: PreimageRecord, b: PreimageRecord): number => a.k - b.k || a.m - b.m;
const shapeOf = ({ m, k }: PreimageRecord): string => `${m},${k}`;

/** The most solutions for each m and k, and of those the smallest problem. */
export function bestRecords(records: readonly PreimageRecord[]): PreimageRecord[] {
  const best = new Best(byMerit);
  for (const record of records) best.offer(shapeOf(record), record);
  return best.values().sort(byShape);
}

const namesIn = Object.keys as <Group>(group: Group) => (keyof Group & string)[];

/** A value for each field of a group in the schema. */
const each = <Group, T>(group: Group, valueFor: (name: keyof Group & string) => T) =>
  Object.fromEntries(namesIn(group).map((name) => [name, valueFor(name)])) as Record<keyof Group, T>;

type Firsts = Pick<Summary, keyof typeof FIRSTS>;

export class Findings {
  cases = 0;
  private batches = 0;
  /** The cases that each batch sampled and climbed, at its number. */
  private readonly efforts: number[] = [];
  private readonly sums = each(SUMS, () => 0);
  private readonly reasons = each(REASONS, () => new Reasons());
  private readonly firsts = new Best<unknown>();
  private readonly labels = new Counts();
  private readonly ownCases: Summary["ownCases"][number][] = [];
  private mapUse?: MapUse;
  private readonly records = new Best(byMerit);
  private readonly failures = new Best<Failure>((a, b) => bySize(a.counterexample, b.counterexample));
  private readonly closest = new Best<CloseCall>(byCloseness);
  private readonly bestValues = new BestValues();

  has(batch: number): boolean {
    return batch in this.efforts;
  }

  /** Adds the counts of one case, or of one batch. */
  count(part: Partial<BatchResult>): void {
    this.cases += part.cases ?? 0;
    for (const name of namesIn(SUMS)) this.sums[name] += part[name] ?? 0;
    for (const name of namesIn(REASONS)) this.reasons[name].add(part[name], part.batch);
    for (const [label, count] of Object.entries(part.labels ?? {})) this.labels.add(label, count);
    this.ownCases.push(...(part.ownCases ?? []));
    this.mapUse = joinMapUses(this.mapUse, part.mapUse ?? undefined);
  }

  counts() {
    const { cases, sums, reasons, labels, ownCases, mapUse } = this;
    const commonest = each(REASONS, (name) => reasons[name].commonest());
    return { cases, ...sums, labels: labels.toRecord(), ...commonest, ownCases, mapUse };
  }

  /** Returns the batch without the examples that were no improvement, which is all that is worth storing. */
  add(result: BatchResult): BatchResult {
    const { batch, cases, climbed = 0, records = [], failures = [], best } = result;
    if (!this.has(batch)) {
      this.efforts[batch] = cases + climbed;
      this.batches++;
      this.count(result);
    }
    const ifBest = <T>(held: Best<T>, key: string, value: T | null | undefined): T | undefined =>
      value != null && held.offer(key, value, batch) ? value : undefined;
    return {
      ...result,
      ...(each(FIRSTS, (name) => ifBest(this.firsts, name, result[name])) as Firsts),
      records: records.filter((record) => ifBest(this.records, shapeOf(record), record)),
      failures: failures.filter((failure) => ifBest(this.failures, failure.kind, failure)),
      closest: ifBest(this.closest, "", result.closest),
      best: best && this.bestValues.offer(batch, best) ? best : undefined,
    };
  }

  summary(): Summary {
    return {
      batches: this.batches,
      ...this.counts(),
      ...(each(FIRSTS, (name) => this.firsts.get(name) ?? null) as Firsts),
      mapUse: this.mapUse ?? null,
      ...this.bestValues.sum(this.efforts),
      records: this.records.values().sort(byShape),
      failures: this.failures.values(),
      closest: this.closest.get("") ?? null,
    };
  }
}
