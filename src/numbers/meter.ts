/**
 * The one meter of work. Arithmetic adds to it as it runs, and a budget is the difference of two readings. Unlike a
 * clock it repeats, so a search that stops on a budget stops at the same place on every machine.
 */
export const meter = {
  /** Arithmetic beyond doubles, at about one for each microsecond. */
  work: 0,
  /** The same for long gcds. Only the exact test of ties reads it, and passes its own share on to `work`. */
  reducing: 0,
  /** One for each interval in doubles that is made, and more for what costs more. Ten take about a microsecond. */
  operations: 0,
  /** The operations of traced formulas, each by its cost in doubles. No cache affects it, as one may the others. */
  onBranches: 0,
  /** The highest precision since `withPrecisionUsed` began. */
  bits: 0,
};

export const workDone = (): number => meter.work;

export function addWork(units: number): void {
  meter.work += Math.ceil(units);
}

/** What `action` costs, in the unit of `work`. This also counts what is done in doubles, and is good to a factor of about 3. */
export function costOf(action: () => unknown): number {
  const { operations, work } = meter;
  action();
  return Math.ceil((meter.operations - operations) / 10) + meter.work - work;
}

/** Runs `action`, and says what precision it climbed to. It measures how close a call was. */
export function withPrecisionUsed<T>(action: () => T): { result: T; bits: number } {
  const outer = meter.bits;
  meter.bits = 53;
  const measured = { result: action(), bits: meter.bits };
  meter.bits = Math.max(outer, meter.bits);
  return measured;
}
