/** Counting cases, and keeping the best example of each kind, for `check`, `hunt` and `audit`. */

const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => (a < b ? -1 : 1);

/** How often each name came. Names are users' text, so they are kept in a map, where "constructor" is no trouble. */
export class Counts {
  private readonly counts = new Map<string, number>();

  add(name: string, amount = 1): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + amount);
  }

  /** In order of name, so it does not show in which order the cases came. */
  toRecord(): Record<string, number> {
    return Object.fromEntries([...this.counts].sort(byName));
  }
}

/** The least value under each key. Ties go to the lower `place`, such as a batch's number, and then to the first offered. */
export class Best<T> {
  private readonly held = new Map<string, { value: T; place: number }>();

  constructor(private readonly compare: (a: T, b: T) => number = () => 0) {}

  /** Whether it is the best so far. */
  offer(key: string, value: T, place = 0): boolean {
    const rival = this.held.get(key);
    if (rival && (this.compare(value, rival.value) || place - rival.place) >= 0) return false;
    this.held.set(key, { value, place });
    return true;
  }

  get(key: string): T | undefined {
    return this.held.get(key)?.value;
  }

  /** In order of key. */
  values(): T[] {
    return [...this.held].sort(byName).map(([, { value }]) => value);
  }
}

export interface Reason {
  /** As the first such case gave it. */
  readonly reason: string;
  readonly count: number;
}

const MOST_REASONS = 10;

/** Reasons that differ only in their numbers count as one. */
export class Reasons {
  private readonly counts = new Counts();
  private readonly first = new Best<string>();

  add(reasons: readonly Reason[] = [], place = 0): void {
    for (const { reason, count } of reasons) {
      const wording = reason.replace(/-?\d[\d./]*(e[+-]?\d+)?(, )?/g, "");
      this.counts.add(wording, count);
      this.first.offer(wording, reason, place);
    }
  }

  commonest(): Reason[] {
    return Object.entries(this.counts.toRecord())
      .map(([wording, count]) => ({ reason: this.first.get(wording) ?? wording, count }))
      .sort((a, b) => b.count - a.count)
      .slice(0, MOST_REASONS);
  }
}
