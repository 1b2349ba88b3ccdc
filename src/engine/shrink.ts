/** Greedy shrinking, for `check`, `hunt` and `audit`. fast-check's own loop has no budget. */

import { performance } from "node:perf_hooks";

/**
 * A loop that yields its questions and is sent the answers. It is written once, and serves both a claim, which
 * `assertClaim` must judge synchronously, and an audit's subject, which answers in its own time.
 */
export type Coroutine<Question, Answer, Result> = Generator<Question, Result, Answer>;

export function drive<Question, Answer, Result>(
  coroutine: Coroutine<Question, Answer, Result>,
  answer: (question: Question) => Answer,
): Result {
  let turn = coroutine.next();
  while (!turn.done) turn = coroutine.next(answer(turn.value));
  return turn.value;
}

export async function driveAsync<Question, Answer, Result>(
  coroutine: Coroutine<Question, Answer, Result>,
  answer: (question: Question) => Promise<Answer>,
): Promise<Result> {
  let turn = coroutine.next();
  while (!turn.done) turn = coroutine.next(await answer(turn.value));
  return turn.value;
}

/** What one or more shrinks may cost together. Work is counted, and not timed, so that a seed repeats. */
export class ShrinkBudget {
  /** The keys of the candidates judged so far. None is judged twice. */
  readonly tried = new Set<string>();
  private work = 0;

  /** `deadline`, by `performance.now()`, is for a subject whose work cannot be counted. */
  constructor(
    private readonly most: { readonly work: number; readonly tries: number; readonly deadline?: number },
  ) {}

  /** The caller says what making and judging candidates cost, in a unit of its own. */
  spend(work: number): void {
    this.work += work;
  }

  isSpent(): boolean {
    const { work, tries, deadline = Infinity } = this.most;
    return this.work >= work || this.tried.size >= tries || performance.now() >= deadline;
  }
}

export interface ShrinkMoves<Candidate, Found> {
  /** Each is repeated while it succeeds, and then all again, until none does. */
  readonly passes: readonly ((smallest: Found) => Iterable<Candidate>)[];
  keyOf(candidate: Candidate): string;
  /** Whether a candidate is worth judging. It is asked of each one made, so it may spend what that cost. */
  admits?(candidate: Candidate, smallest: Found): boolean;
}

export interface Shrunk<Found> {
  readonly smallest: Found;
  /** The budget ran out, so a smaller case may exist. */
  readonly isCutShort: boolean;
}

/**
 * Yields candidates. Answer each with what was found if it fails in the same way, and otherwise with `undefined`:
 * if any failure counted, shrinking would slide from one bug to another.
 */
export function* shrinking<Candidate, Found>(
  first: Found,
  { passes, keyOf, admits }: ShrinkMoves<Candidate, Found>,
  budget: ShrinkBudget,
): Coroutine<Candidate, Found | undefined, Shrunk<Found>> {
  let smallest = first;
  for (let pass = 0, idle = 0; idle < passes.length; ) {
    if (budget.isSpent()) return { smallest, isCutShort: true };
    let found: Found | undefined;
    for (const candidate of passes[pass](smallest)) {
      if (budget.isSpent()) return { smallest, isCutShort: true };
      if (admits?.(candidate, smallest) === false) continue;
      const key = keyOf(candidate);
      if (budget.tried.has(key)) continue;
      budget.tried.add(key);
      found = yield candidate;
      if (found !== undefined) break;
    }
    if (found === undefined) [pass, idle] = [(pass + 1) % passes.length, idle + 1];
    else [smallest, idle] = [found, 0];
  }
  return { smallest, isCutShort: false };
}
