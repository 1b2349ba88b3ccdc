/** Greedy shrinking, for `check`, `hunt` and `audit`. fast-check's own loop has no budget. */

/**
 * Yields the candidates that the passes make from the `smallest` so far. Each pass is repeated while it succeeds, and
 * then all again, until none does.
 *
 * The caller judges each candidate, in its own time, and takes it for the smallest only if it fails in the same way:
 * if any failure counted, shrinking would slide from one bug to another. The caller also stops when its budget is
 * spent. That is counted in work, and not timed, so that a seed repeats.
 */
export function* shrinking<Candidate>(
  passes: readonly ((smallest: Candidate) => Iterable<Candidate>)[],
  smallest: () => Candidate,
): Generator<Candidate> {
  for (let pass = 0, idle = 0; idle < passes.length; ) {
    const from = smallest();
    for (const candidate of passes[pass](from)) {
      yield candidate;
      if (smallest() !== from) break;
    }
    if (smallest() === from) [pass, idle] = [(pass + 1) % passes.length, idle + 1];
    else idle = 0;
  }
}
